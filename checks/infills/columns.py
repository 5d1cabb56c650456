"""Shear that masonry forces on a column: over a short free height, or from a strong panel. §6."""

from collections.abc import Iterator, Sequence

import numpy as np

from eak_ifc.checks.concrete.equations import column_shear
from eak_ifc.checks.infills.advice import governing
from eak_ifc.model.case import Case, Strengths
from eak_ifc.model.infill import Panel, Side
from eak_ifc.model.material import Family
from eak_ifc.model.records import frozen
from eak_ifc.model.response import VY, VZ, N
from eak_ifc.model.structure import Member
from eak_ifc.model.text import Text
from eak_ifc.model.units import DIRECTIONS, MPA, Floats
from eak_ifc.model.verdict import Check, Status, Verdict
from eak_ifc.reinforcement.body import size_label
from eak_ifc.reinforcement.stated import stated
from eak_ifc.resistance.concrete_materials import GAMMA_C, Grades
from eak_ifc.resistance.concrete_shear import crushing_limit

SHORT_COLUMN = Check(
    "infill.short_column",
    "4.1.7.1γ[4]",
    Text("Shear in a column that masonry holds over part of its height"),
    Text(
        "Build the wall up to the beam beside the column, part it from the column with a joint, "
        "or strengthen the column."
    ),
)
LOCAL_SHEAR = Check(
    "infill.local_shear",
    "Σ.4.1.7.1α[4]",
    Text("Shear that a strong panel puts into the end of a column"),
    Text("Strengthen the column in shear, or part the wall from it with a joint."),
)

STRONG = 300.0  # kPa: f_wv from which §6 wants the local check
BAR_DEPTH = 0.05  # m from a column's face to the centre of its bars


@frozen
class Pushed:
    """A column, in the plane of a panel beside it."""

    member: Member
    direction: str
    depth: float  # of its section, in that plane
    moment: float  # its greatest M_R in the seismic combination; NaN if unknown
    elastic_shear: float  # q·V_E on the bare frame
    capacity: float  # NaN if unknown
    stirrups_open: bool  # nobody stated them: `capacity` is the most that any could give


def column_verdicts(case: Case, panels: Sequence[Panel], strengths: Strengths) -> list[Verdict]:
    """The governing verdict of each check, for each column and direction."""
    beside = [
        (panel, side)
        for panel in panels
        for side in panel.bay.sides
        if not panel.masonry.separated and (side.free_height or _is_strong(panel))
    ]
    if not beside:
        return []
    response = case.response
    shears = response.horizontal(lambda e: e.forces[:, :, 0, [VY, VZ]], response.action.q).max(0)
    swings = response.peak(lambda e: e.forces[:, :, 0, N])
    return governing(
        verdict for pair in beside for verdict in _verdicts(case, *pair, strengths, shears, swings)
    )


def moment_gain(depth: float, squash: float, load: float, swing: float) -> float:
    """The most that M_R grows as the compression `load` swings by ±`swing`, 4.1.4[4]. kN and m.

    It is the growth of the concrete's share, N·h/2·(1 − N/N_c), which peaks at half of `squash`.
    """
    best = min(max(squash / 2, load - swing), load + swing)
    return depth / 2 * (best * (1 - best / squash) - load * (1 - load / squash))


def _is_strong(panel: Panel) -> bool:
    return panel.unbuckled is not None and panel.masonry.cracking >= STRONG


def _verdicts(
    case: Case, panel: Panel, side: Side, strengths: Strengths, shears: Floats, swings: Floats
) -> Iterator[Verdict]:
    for index in side.members:
        member = case.structure.members[index]
        if index in case.traits.walls:  # a shorter pier is a column, whatever its IFC class
            continue
        column = _pushed(case, index, panel.bay.axis, strengths, shears[index], swings[index])
        if side.free_height and side.free_height < member.length:
            yield _short(column, side.free_height)
        if _is_strong(panel):
            yield from _local(column, panel)


def _pushed(
    case: Case, index: int, axis: Floats, strengths: Strengths, shears: Floats, swing: float
) -> Pushed:
    member = case.structure.members[index]
    along = int(np.abs(member.triad[1:, :2] @ axis).argmax())  # 0: its local y; 1: its z
    depth = (member.section.width, member.section.depth)[along]
    capacity = float(strengths.shear[index, along])
    moment = float(strengths.moment[index, :, 1 - along].max())
    concrete = member.material.family is Family.CONCRETE
    if concrete:
        squash = member.section.area * member.material.strength / GAMMA_C
        load = -case.response.gravity.forces[0, index, :, N].min()
        moment += moment_gain(depth, case.brief.concrete.alpha_cc * squash, load, swing)
    stirrups_open = concrete and not (strengths.given[index] or _has_stirrups(case, member))
    if stirrups_open:
        grades = Grades(member.material.strength, 500 * MPA)
        lever = 0.9 * max(depth - BAR_DEPTH, depth / 2)
        capacity = float(crushing_limit(member.section.area / depth, lever, grades))
    return Pushed(
        member=member,
        direction=DIRECTIONS[int(np.abs(axis).argmax())],
        depth=depth,
        moment=moment,
        elastic_shear=float(shears[along]),
        capacity=capacity,
        stirrups_open=stirrups_open,
    )


def _has_stirrups(case: Case, member: Member) -> bool:
    """Stated stirrups bind even where the longitudinal bars are left to be designed."""
    part = case.structure.parts.get(member.guid)
    element = part.element if part else None
    return "stirrups" in stated(element, size_label(member.section), case.brief.concrete).bars


def _short(column: Pushed, free: float) -> Verdict:
    """Eq. Β.1 on the free height. The same sway gives it (ℓ_c/ℓ_cl)³ times the elastic shear."""
    elastic = column.elastic_shear * (column.member.length / free) ** 3
    moment = column.moment if np.isfinite(column.moment) else np.inf
    demand = float(column_shear(moment, moment, free, elastic, 1.0))
    formula = f"V_CD = 1.40·2·M_R/ℓ_cl = 1.40·2·{moment:.0f}/{free:.2f}"
    if demand >= elastic:
        formula = f"V_CD = q·V_E·(ℓ_c/ℓ_cl)³ = {column.elastic_shear:.1f}·"
        formula += f"({column.member.length:.2f}/{free:.2f})³"
    message = Text(
        "Masonry leaves only {free:.2f} m of this column free, {ratio:.1f} times its depth.",
        free=free,
        ratio=free / column.depth,
    )
    if moment == np.inf and demand > column.capacity:  # only a bound, and too high to be of use
        remedy = Text("Give its reinforcement. {remedy}", remedy=SHORT_COLUMN.remedy)
        details = {"direction": column.direction, "requires": remedy}
        return SHORT_COLUMN.verdict(column.member.guid, Status.UNDECIDED, message, **details)
    return _judged(SHORT_COLUMN, column, demand, formula, message)


def _local(column: Pushed, panel: Panel) -> Iterator[Verdict]:
    """§6: the lesser of the strut's push, and the capacity shear on ℓ_c = b/cos δ."""
    if strut := panel.unbuckled:
        contact = strut.width / strut.cos
        push = max(strut.shear_strength, strut.reduction * _cracking_shear(panel))
        moment = column.moment if np.isfinite(column.moment) else np.inf
        demand = float(column_shear(moment, moment, contact, push, 1.0))
        formula = f"V = min(V_w, 1.40·2·M_R/ℓ_c) = min({push:.0f}, 2.80·{moment:.0f}/{contact:.2f})"
        message = Text(
            "A strong panel (f_wv = {f:.0f} kPa) bears on {contact:.2f} m of this column.",
            f=panel.masonry.cracking,
            contact=contact,
        )
        yield _judged(LOCAL_SHEAR, column, demand, formula, message)


def _cracking_shear(panel: Panel) -> float:
    return panel.masonry.cracking * panel.masonry.thickness * panel.bay.length


def _judged(check: Check, column: Pushed, demand: float, formula: str, message: str) -> Verdict:
    guid, concrete = column.member.guid, column.member.material.family is Family.CONCRETE
    needs = Text(
        "It resists a shear of {shear:.0f} kN over its whole height, which is a critical region.",
        shear=demand,
    )
    if not np.isfinite(column.capacity):
        figures = {"demand": demand, "unit": "kN", "formula": formula, "requires": needs}
        return check.verdict(
            guid, Status.CONDITIONAL, message, direction=column.direction, **figures
        )
    limit = "V_Rd,max" if column.stirrups_open else "V_Rd"
    source = Text("Resistance by EN 1992-1-1.") if concrete else Text("Resistance by EN 1993-1-1.")
    return check.compare(
        guid,
        demand,
        column.capacity,
        "kN",
        f"{formula} = {demand:.0f}; {limit} = {column.capacity:.0f}",
        message=message,
        direction=column.direction,
        provided=needs if concrete else "",
        assumptions=(source,),
    )
