"""Detailing: the least and most bars, the spacing of stirrups, and anchorage (Β.2[2]–[3])."""

from collections.abc import Iterator
from dataclasses import replace
from math import ceil

from eak_ifc.checks.concrete.beam_bars import face_ratios
from eak_ifc.checks.concrete.bending import least_ratio
from eak_ifc.checks.concrete.group import CONFINING, LONGITUDINAL, TRANSVERSE, Group
from eak_ifc.checks.concrete.limits import least_steel, widest_spacing
from eak_ifc.checks.concrete.verdicts import Judge
from eak_ifc.model.records import frozen
from eak_ifc.model.text import Text
from eak_ifc.model.verdict import Check, Status, Verdict
from eak_ifc.reinforcement import layouts
from eak_ifc.reinforcement.body import Form
from eak_ifc.resistance import concrete_detailing as rules

DETAILING = Check(
    "rc.detailing",
    "4.1.5",
    Text("The least and the most reinforcement, and the spacing of stirrups"),
    Text("Bring the bars within the limit that the formula shows."),
)
ANCHORAGE = Check(
    "rc.anchorage",
    "Β.2[2]–[3]",
    Text("Anchorage and laps of the bars that yield"),
    Text("Anchor and lap the bars as the concrete code asks."),
)
_SOURCE = Text("The limits are those of EN 1998-1 5.4 and EN 1992-1-1 9, in place of EKOS 2000.")
_BOND_SOURCE = Text("The lengths are those of EN 1992-1-1 8.4 and 8.7, in place of EKOS 2000.")
_WIDEST_IN_HINGE = {Form.BEAM: 225.0, Form.COLUMN: 175.0}  # mm, whatever the section


@frozen
class Limit:
    """Holds when `low` ≤ `high`."""

    low: float
    high: float
    unit: str
    symbols: tuple[str, str]
    key: str

    @property
    def figures(self) -> tuple[float, float, str, str]:
        (left, right), unit = self.symbols, self.unit
        sides = f"{left} = {self.low:.3g} {unit}", f"{right} = {self.high:.3g} {unit}"
        formula = "; ".join(side.rstrip() for side in sides)
        return self.low, self.high * (1 + 1e-9), unit, formula


def detailing_verdicts(judge: Judge, hinged: set[Group]) -> Iterator[Verdict]:
    """`hinged` are the columns and walls that have a hinge."""
    known: dict[object, tuple[Limit, str]] = {}
    for group in judge.schedule.groups:
        in_hinge = group.ductile if group.form is Form.BEAM else group in hinged
        name = (*group.layouts, *map(group.value, group.keys), group.ductile, in_hinge, group.wall)
        if name not in known:
            limits = [*_ratios(group, in_hinge), *_spacings(group, in_hinge)]
            limit = max(limits, key=lambda limit: limit.low / max(limit.high, 1e-9))
            known[name] = limit, _closer_stirrups(group) if in_hinge else ""
        limit, closer = known[name]
        verdict = judge.compare(
            DETAILING,
            group,
            limit.figures,
            group.keys,
            cured_by=(limit.key,),
            provided=closer if CONFINING[group.form] in group.given else "",
            sources=(_SOURCE,),
        )
        # The least bars are not a nearly exhausted strength, so they do not govern an element.
        holds = verdict.status is not Status.FAIL
        yield replace(verdict, demand=None, capacity=None, utilisation=None) if holds else verdict
        if in_hinge:
            yield _anchorage(group)


def _ratios(group: Group, in_hinge: bool) -> Iterator[Limit]:
    body, key = group.body, LONGITUDINAL[group.form][0]
    most = 100 * rules.MOST_RATIO
    if group.form is Form.BEAM:
        yield from _beam_ratios(group)
        return
    for layout in group.layouts:
        ratio = 100 * layout.area / body.section.area
        least = rules.LEAST_WEB_RATIO if group.wall else least_ratio(group)
        yield Limit(100 * least, ratio, "%", ("ρ_min", "ρ"), key)
        yield Limit(ratio, most, "%", ("ρ", "ρ_max"), key)
        yield Limit(rules.FEWEST_BARS, len(layout.diameters), "", ("n_min", "n"), key)
    if group.form is Form.WALL:
        web = 200 * group.spaced("vertical_bars").per_metre / body.section.width
        yield Limit(100 * rules.LEAST_WEB_RATIO, web, "%", ("ρ_v,min", "ρ_v"), "vertical_bars")
    if group.form is Form.WALL and in_hinge:
        zone = body.section.width * layouts.end_zone(body.section, body.cover, 4)
        ratio = 100 * group.bars(key).area / zone
        yield Limit(100 * rules.LEAST_END_RATIO, ratio, "%", ("ρ_end,min", "ρ_end"), key)


def _beam_ratios(group: Group) -> Iterator[Limit]:
    body = group.body
    least = 100 * rules.least_beam_ratio(body.grades, group.ductile)
    for place in range(3) if group.drawn else (0,):
        layout = group.layout(place)
        top, bottom = (100 * ratio for ratio in face_ratios(body, layout))
        for key, face in zip(LONGITUDINAL[Form.BEAM], (layout.top, layout.bottom), strict=True):
            ratio = 100 * face.area / body.section.area
            yield Limit(ratio, 100 * rules.MOST_RATIO, "%", ("A_s/A_c", "ρ_max"), key)
        if not group.ductile:
            yield Limit(least, max(top, bottom), "%", ("ρ_min", "ρ"), "bottom_bars")
            continue
        yield Limit(least, bottom, "%", ("ρ_min", "ρ_bottom"), "bottom_bars")
        if place != 1:
            yield Limit(least, top, "%", ("ρ_min", "ρ_top"), "top_bars")
            yield Limit(top / 2, bottom, "%", ("ρ_top/2", "ρ_bottom"), "bottom_bars")


def _spacings(group: Group, in_hinge: bool) -> Iterator[Limit]:
    key = TRANSVERSE[group.form]
    stirrups = group.spaced(key)
    widest = 1e3 * widest_spacing(group, key, stirrups.diameter_mm, ductile=False)
    if in_hinge:
        widest = min(widest, _WIDEST_IN_HINGE.get(group.form, widest))
    yield Limit(stirrups.spacing_mm, widest, "mm", ("s", "s_max"), key)
    if least := least_steel(group, key):
        ratio = 100 * group.body.shear_steel(stirrups, 0) / group.body.webs[0]
        yield Limit(100 * least / group.body.webs[0], ratio, "%", ("ρ_w,min", "ρ_w"), key)


def _closer_stirrups(group: Group) -> str:
    """EKOS has its own terms for the size of the section and of the bars, so these do not fail."""
    key = CONFINING[group.form]
    stirrups = group.spaced(key)
    widest = 1e3 * widest_spacing(group, key, stirrups.diameter_mm)
    if stirrups.spacing_mm <= widest + 1e-6:
        return ""
    return Text(
        "In the hinges, EN 1998-1 allows a spacing of {widest:.0f} mm, not {given:g} mm: close "
        "the stirrups up, or show that EKOS 2000 allows them.",
        widest=widest,
        given=stirrups.spacing_mm,
    )


def _anchorage(group: Group) -> Verdict:
    bar = max(float(layout.diameters.max(initial=0.0)) for layout in group.layouts)
    good_bond, grades = group.form is not Form.BEAM, group.body.grades
    anchorage, lap = (
        ceil(length(bar, grades, good_bond) * 20) / 20
        for length in (rules.anchorage_length, rules.lap_length)
    )
    values = {"bar": bar * 1e3, "anchorage": anchorage, "lap": lap}
    if group.wall:
        requires = Text(
            "Anchor the Ø{bar:g} bars over {anchorage:.2f} m, and never lap them in the hinge at "
            "the base. Higher up, lap them over {lap:.2f} m, and run each set {shift:.2f} m past "
            "the floor where it is last needed.",
            shift=0.4 * max(group.body.section.depth, group.body.section.width) + anchorage,
            **values,
        )
    else:
        requires = Text(
            "Anchor the Ø{bar:g} bars in the joints over {anchorage:.2f} m, or with an equal "
            "hook. Lap them over {lap:.2f} m, away from the hinges at the ends.",
            **values,
        )
    formula = f"ℓ_b = Ø·f_yd/(4·f_bd) → {anchorage:.2f} m; ℓ_0 = 1.5·ℓ_b → {lap:.2f} m"
    return ANCHORAGE.verdict(
        group.guid,
        Status.CONDITIONAL,
        ANCHORAGE.title,
        formula=formula,
        requires=requires,
        assumptions=(_BOND_SOURCE,),
    )
