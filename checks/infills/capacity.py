"""The panels' own checks, §5: by q, by m and by deformation. And their restraint, §8γ."""

from collections.abc import Iterator

import numpy as np

from eak_ifc.checks.infills.advice import advise
from eak_ifc.infills import resistance
from eak_ifc.infills.reductions import STOCKY
from eak_ifc.model.brief.infills import InfillsTable
from eak_ifc.model.case import Case
from eak_ifc.model.infill import Infilled, Panel, Strut
from eak_ifc.model.records import frozen
from eak_ifc.model.response import Effects, N
from eak_ifc.model.text import Text
from eak_ifc.model.units import Floats
from eak_ifc.model.verdict import Basis, Check, Status, Verdict

CAPACITY = Check(
    "infill.capacity",
    "KANEPE",
    Text("Resistance of an infill panel in its plane"),
    Text("Strengthen or thicken the panel, stiffen the frame, or accept its damage."),
    Basis.KANEPE,
)
RESTRAINT = Check(
    "infill.restraint",
    "KANEPE",
    Text("Restraint of an infill against falling out of its plane"),
    Text("Hold it with bands right through the wall, ties to the frame, or mesh."),
    Basis.KANEPE,
)


@frozen
class Comparison:
    demand: float
    capacity: float
    unit: str
    formula: str

    @property
    def ratio(self) -> float:
        return self.demand / max(self.capacity, 1e-9)


Comparisons = dict[str, Comparison]
"""By method: "q", "m" and "deformation"."""


def comparisons(case: Case, infilled: Infilled) -> dict[Panel, Comparisons]:
    """The three checks of each counted panel."""
    if not (infilled.response and infilled.structure):
        return {}
    first, table = len(case.structure.members), case.brief.infills
    triads = np.array([member.triad[0] for member in infilled.structure.members[first:]])
    cosines = np.linalg.norm(triads[:, :2], axis=1).reshape(-1, 2) * (1.0, -1.0)

    def shear(effects: Effects) -> Floats:
        """One diagonal pulls as the other pushes; a squeeze of both is no shear."""
        axial = effects.forces[:, first:, 0, N].reshape(len(effects.forces), -1, 2)
        both: Floats = (axial * cosines).sum(axis=-1)
        return both

    q = np.array(infilled.response.action.q)
    by_level = q / [resistance.behaviour_factor(each, table.level) for each in q]
    elastic, reduced = (
        table.gamma_sd * infilled.response.horizontal(shear, factors).max(axis=0)
        for factors in (q, by_level)
    )
    return {
        panel: compared(panel, panel.strut, float(whole), float(design), table)
        for panel, whole, design in zip(infilled.braced, elastic, reduced, strict=True)
        if panel.counted and panel.strut
    }


def compared(
    panel: Panel, strut: Strut, elastic: float, design: float, table: InfillsTable
) -> Comparisons:
    """`elastic` is the panel's shear with q = 1, and `design` with the q of the level. kN."""
    v_rd = resistance.design_shear(strut, panel.masonry, table.knowledge, table.level)
    m, v_rm = resistance.local_ductility(table.level), resistance.mean_shear(strut, table.level)
    gamma = elastic / strut.shear_stiffness / strut.height
    limit = resistance.design_strain(strut, table.level)
    gamma_m = resistance.GAMMA_M[table.knowledge]
    by_q = f"γ_Sd·V_E/q = {design:.1f}; V_Rk/γ_m = {v_rd * gamma_m:.1f}/{gamma_m}"
    by_m = f"γ_Sd·V_E/m = {elastic:.1f}/{m:.2f}; V_Rm = {v_rm:.1f}"
    return {
        "q": Comparison(design, v_rd, "kN", by_q),
        "m": Comparison(elastic / m, v_rm, "kN", by_m),
        "deformation": Comparison(gamma, limit, "", f"γ_Sd·γ = {gamma:.5f}; γ_d = {limit:.5f}"),
    }


def capacity_verdict(
    guid: str, panel: Panel, found: Comparisons | None, table: InfillsTable, fault: str
) -> Verdict:
    if not panel.counted:
        return CAPACITY.verdict(guid, Status.NOT_APPLICABLE, panel.reason)
    if found is None:
        return unsolved(CAPACITY, guid, fault)
    chosen = found[table.method]
    message = Text(
        "The earthquake asks {ratio:.2f} times what the panel resists at level {level}.",
        ratio=chosen.ratio,
        level=table.level,
    )
    figures = (chosen.demand, chosen.capacity, chosen.unit, chosen.formula)
    defaults = panel.masonry.defaults
    provided = Text("The masonry is as assumed.") if defaults else ""
    return CAPACITY.compare(
        guid, *figures, message=message, assumptions=defaults, provided=provided
    )


def unsolved(check: Check, guid: str, fault: str) -> Verdict:
    reason = Text("The model with infills could not be solved: {fault}", fault=fault)
    remedy = Text("Check the walls against the frame, or verify their effect apart.")
    return check.verdict(guid, Status.UNDECIDED, reason, requires=remedy)


def restraint_verdicts(guid: str, panels: list[Panel]) -> Iterator[Verdict]:
    """§8γ asks for measures where h/t or ℓ/t is over 15, or the openings are large."""
    plain = [panel for panel in panels if not panel.masonry.reinforced]
    if not plain:
        return
    worst = max(plain, key=_span_ratio)
    ratio, t_eff = _span_ratio(worst), worst.masonry.effective_thickness
    loose = any(
        p.opening_factor == 0 or p.masonry.separated or len(p.bay.framed) < 3 for p in plain
    )
    message = Text("Its span is {ratio:.1f} times its thickness.", ratio=ratio)
    if ratio <= STOCKY and loose:
        message = Text("It has large openings, or free edges.")
    yield advise(
        RESTRAINT,
        guid,
        ratio,
        STOCKY,
        "",
        f"max(ℓ, h)/t_eff = {ratio * t_eff:.2f}/{t_eff:.3f}; λ_max = {STOCKY:g}",
        message=message,
        provided=RESTRAINT.remedy if loose else "",
    )


def _span_ratio(panel: Panel) -> float:
    return max(panel.bay.length, panel.bay.height) / panel.masonry.effective_thickness
