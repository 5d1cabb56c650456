"""5.2.3.3: the loads on the piles of a rigid cap, against the resistances of the brief."""

from collections.abc import Iterator, Sequence
from math import ceil

import numpy as np

from eak_ifc.checks.ground.bases import Base
from eak_ifc.checks.ground.plan import Loading
from eak_ifc.checks.ground.soil import soil_under
from eak_ifc.checks.ground.spread import rigid_shares
from eak_ifc.checks.ground.verdicts import governing, together
from eak_ifc.model.action import Site
from eak_ifc.model.case import Case
from eak_ifc.model.parts import Part
from eak_ifc.model.text import Text
from eak_ifc.model.units import Floats
from eak_ifc.model.verdict import Check, Status, Verdict

PILE_AXIAL = Check(
    "pile.axial",
    "5.2.3.3β1",
    Text("Axial load of a pile"),
    Text("Add piles, spread them wider, or make them longer."),
)
PILE_LATERAL = Check(
    "pile.lateral",
    "5.2.3.3β2",
    Text("Lateral load of a pile"),
    Text("Add piles, or make them thicker."),
)
PILE_STRENGTH = Check(
    "pile.strength",
    "5.2.3.3β3",
    Text("Strength and confinement of a pile"),
    Text("Design the pile for these actions."),
)


def pile_loads(offsets: Floats, normal: float, moment: Floats) -> tuple[Floats, Floats]:
    """The axial loads under a rigid cap, and the moment that the pile heads must take.

    `offsets` (piles, 2) and `moment` (N·e) are about one point. One row takes no moment across it.
    """
    axial = rigid_shares(offsets, np.ones(len(offsets))) @ (normal, *moment)
    return axial, moment - offsets.T @ axial


def needs_kinematic_analysis(site: Site) -> bool:
    """5.2.3.3α[6], as amended in 2003, but for layered ground. Softer and unknown soils count."""
    return site.soil in ("Γ", "Δ", None) and site.zone != "I" and site.importance >= 3


def judge_piles(
    case: Case, base: Base, loadings: Sequence[Loading], provided: str, dry: str
) -> Iterator[Verdict]:
    heads = np.array([pile.footprint.centroid.coords[0] for pile in base.piles])
    offsets = (heads - base.plan.centre) @ base.plan.axes.T
    shared = [pile_loads(offsets, loading.normal, loading.moment) for loading in loadings]
    axial = np.array([forces for forces, _ in shared])
    moment = max(float(np.hypot(*left)) for _, left in shared) / len(heads)
    pushed = max(loadings, key=lambda loading: loading.total_shear)
    shear = pushed.total_shear / len(heads)
    for pile, forces in zip(base.piles, axial.T, strict=True):
        soil = soil_under(case.brief.foundation, pile)
        resistances = soil.pile_compression_kN, soil.pile_tension_kN
        yield _axial(pile, forces, loadings, *resistances, together(provided, dry))
        needed = Text("The pile resists {force} kN laterally.", force=ceil(shear))
        formula = f"V_Td = V_Fd/n = {shear * len(heads):.0f}/{len(heads)}"
        figures = shear, soil.pile_lateral_kN, formula, pushed.name
        yield _against(PILE_LATERAL, pile, *figures, needed, provided)
        yield _strength(case, pile, shear, moment)


def _axial(
    pile: Part,
    forces: Floats,
    loadings: Sequence[Loading],
    compression: float | None,
    tension: float | None,
    provided: str,
) -> Verdict:
    most, least = int(forces.argmax()), int(forces.argmin())
    push, pull = max(float(forces[most]), 0.0), max(-float(forces[least]), 0.0)
    needed = Text("The pile resists {force} kN in compression.", force=ceil(push))
    if pull:
        needed = Text(
            "The pile resists {push} kN in compression and {pull} kN in tension.",
            push=ceil(push),
            pull=ceil(pull),
        )
    cases = [(push, compression, "max N_Pd = N/n + Σ M·x/Σx²", loadings[most].name)]
    if pull:
        cases.append((pull, tension, "−min N_Pd = −N/n + Σ M·x/Σx²", loadings[least].name))
    return governing(_against(PILE_AXIAL, pile, *case, needed, provided) for case in cases)


def _against(
    check: Check,
    pile: Part,
    demand: float,
    capacity: float | None,
    formula: str,
    combination: str,
    needed: str,
    provided: str,
) -> Verdict:
    if capacity is not None:
        details = {"combination": combination, "provided": provided}
        return check.compare(pile.guid, demand, capacity, "kN", formula, **details)
    return check.verdict(
        pile.guid,
        Status.CONDITIONAL,
        Text("The pile's resistance was not given."),
        demand=demand,
        unit="kN",
        formula=formula,
        combination=combination,
        requires=together(needed, provided),
    )


def _strength(case: Case, pile: Part, shear: float, moment: float) -> Verdict:
    requires: str = Text(
        "It stays elastic under its axial load, {shear:.0f} kN and {moment:.0f} kNm at its head, "
        "with the bending that the shear causes in the soil; or it is confined over {length:.2f} m "
        "below the cap and around sharp changes of soil, and designed for capacity shear.",
        shear=shear,
        moment=moment,
        length=2 * np.sqrt(4 * pile.footprint.area / np.pi),
    )
    site = case.response.action.site
    if needs_kinematic_analysis(site):
        kinematic = Text("Its design includes kinematic bending (5.2.3.3α[6]).")
        requires = together(requires, kinematic)
    elif site.zone != "I" and site.importance >= 3:
        layered = Text("In sharply layered ground, it includes kinematic bending (5.2.3.3α[6]).")
        requires = together(requires, layered)
    message = Text("The pile's own section is not designed here.")
    return PILE_STRENGTH.verdict(pile.guid, Status.CONDITIONAL, message, requires=requires)
