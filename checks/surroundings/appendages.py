"""3.7 and 4.2.3: the seismic force on an appendage."""

from dataclasses import replace
from math import inf

from eak_ifc.model.action import Site
from eak_ifc.model.brief.ground import AppendageKind
from eak_ifc.model.case import Case
from eak_ifc.model.records import frozen
from eak_ifc.model.text import Text
from eak_ifc.model.verdict import Check, Figure, Judgement, Status, Verdict
from eak_ifc.seismic.storeys import main_storeys

APPENDAGE = Check(
    "appendage.force",
    "4.2.3",
    Text("Seismic force on an appendage and its fixings"),
    Text("Strengthen it and its fixings, or brace it."),
)

_BRITTLE = ("parapet", "sign", "chimney", "high_risk")  # q_p = 1.00; all others take 2.50
_LIGHT_EQUIPMENT = 2.0  # kN


@frozen
class Attached:
    guid: str
    name: str
    kind: AppendageKind
    weight: float
    height: float  # z, above the seismic base
    periods: tuple[float, float] = (0.0, inf)  # the range that T_π lies in
    anchorage: float | None = None
    face: float | None = None  # m², of a wall
    lever: float | None = None  # of its weight above its foot, where it is a cantilever


def reduction_factor(kind: AppendageKind) -> float:
    """q_p of 4.2.3[3]."""
    return 1.0 if kind in _BRITTLE else 2.5


def importance_factor(kind: AppendageKind, gamma_i: float) -> float:
    """γ_p of 4.2.3[2]."""
    return max(gamma_i, 1.5) if kind == "high_risk" else gamma_i


def interaction(own_period: float, period: float) -> float:
    """β of eq. 3.21."""
    return max(2 / (1 + (1 - own_period / period) ** 2), 1.0)


def seismic_coefficient(alpha: float, beta: float, z: float, height: float) -> float:
    """ε of eq. 3.20."""
    return alpha * beta * (1 + z / height)


def horizontal_force(epsilon: float, weight: float, gamma_p: float, q_p: float) -> float:
    """H_p of eq. 4.17."""
    return epsilon * weight * gamma_p / q_p


def is_exempt(site: Site, q_p: float) -> bool:
    """4.2.3[4], as amended in 2003."""
    return site.zone == "I" and (site.importance == 1 or (site.importance == 2 and q_p == 2.5))


def building_height(case: Case) -> float:
    """H, to the main roof: a stair tower must not lower z/H for all that stands there."""
    structure = case.structure
    top = max((s.top for s in main_storeys(structure)), default=structure.nodes[:, 2].max())
    return max(float(top - structure.base), 1.0)


def judge_appendage(case: Case, item: Attached) -> Judgement:
    site, q_p = case.response.action.site, reduction_factor(item.kind)
    if exemption := _exemption(site, item):
        message = Text("{name}: {reason}", name=item.name, reason=exemption)
        exempt = APPENDAGE.verdict(item.guid, Status.NOT_APPLICABLE, message)
        return Judgement((replace(exempt, assumptions=site.defaults),))
    shortest, longest = item.periods
    periods = [case.response.main_period(d) for d in range(2)] if case.response.modes else []
    beta = max((interaction(min(max(t, shortest), longest), t) for t in periods), default=2.0)
    height, gamma_p = building_height(case), importance_factor(item.kind, site.gamma_i)
    z = min(max(item.height, 0.0), height)  # Σ.3.7[2]: 2·A bounds the building's acceleration
    epsilon = seismic_coefficient(site.alpha, beta, z, height)
    force = horizontal_force(epsilon, item.weight, gamma_p, q_p)
    formula = (
        f"H_p = α·β·(1 + z/H)·W_p·γ_p/q_p = {site.alpha:g}·{beta:.2f}·(1 + {z:.2f}/{height:.2f})"
        f"·{item.weight:.2f}·{gamma_p:g}/{q_p:g}"
    )
    message = Text("{name}: it is judged as “{kind}”.", name=item.name, kind=item.kind)
    if item.weight <= 0:
        return Judgement((_weightless(item, message, epsilon * gamma_p / q_p),))
    if item.anchorage is None:
        figures = {"demand": force, "unit": "kN", "formula": formula}
        requires = _requirement(item, force)
        verdict = APPENDAGE.verdict(
            item.guid, Status.CONDITIONAL, message, requires=requires, **figures
        )
    else:
        verdict = APPENDAGE.compare(
            item.guid, force, item.anchorage, "kN", formula, message=message
        )
    rows = (("Category", item.kind, ""), ("Coefficient", epsilon, ""), ("Force", force, "kN"))
    return Judgement((verdict,), tuple(Figure(item.guid, "EAK_Appendage", *row) for row in rows))


def _weightless(item: Attached, message: str, share: float) -> Verdict:
    """An element that the brief names, and that the model gives no weight."""
    if item.anchorage is not None:
        weigh = Text("Give its weight_kN in the override, to compare the force with anchorage_kN.")
        return APPENDAGE.verdict(item.guid, Status.UNDECIDED, message, requires=weigh)
    requires = Text("It and its fixings resist {share:.2f} times its weight sideways.", share=share)
    return APPENDAGE.verdict(item.guid, Status.CONDITIONAL, message, requires=requires)


def _exemption(site: Site, item: Attached) -> str:
    if is_exempt(site, reduction_factor(item.kind)):
        return Text("4.2.3[4] exempts it in zone I, in a building of this importance.")
    if item.kind == "equipment" and 0 < item.weight <= _LIGHT_EQUIPMENT:
        return Text("4.2.3[3] covers equipment only where it weighs over 2 kN.")
    return ""


def _requirement(item: Attached, force: float) -> str:
    if item.lever is not None:
        return Text(
            "It and its fixings resist {force:.2f} kN horizontally, and {moment:.2f} kNm at "
            "its foot.",
            force=force,
            moment=force * item.lever,
        )
    if item.face:
        return Text(
            "It and its edges resist {pressure:.2f} kPa out of its plane, {force:.2f} kN in all.",
            pressure=force / item.face,
            force=force,
        )
    return Text("It and its fixings resist {force:.2f} kN horizontally.", force=force)
