"""Local ductility of the hinges, Β.2[1]: a shallow compression zone, or else special measures."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property
from math import ceil

from eak_ifc.checks.concrete import equations
from eak_ifc.checks.concrete.beam_bars import hinge_ratios
from eak_ifc.checks.concrete.equations import CURVATURE_DUCTILITY
from eak_ifc.checks.concrete.flexure import Uprights
from eak_ifc.checks.concrete.frame import Frame
from eak_ifc.checks.concrete.group import CONFINING, LONGITUDINAL, Group
from eak_ifc.checks.concrete.schedule import Schedule
from eak_ifc.checks.concrete.spans import Spans
from eak_ifc.checks.concrete.stacks import Stacks
from eak_ifc.checks.concrete.verdicts import LOW_Q, NO_HEAVIER, RESISTANCE, Judge, named
from eak_ifc.model.records import frozen
from eak_ifc.model.reinforcement import Layout, Spaced
from eak_ifc.model.text import Text
from eak_ifc.model.verdict import Check, Status, Verdict
from eak_ifc.reinforcement import ladders, layouts
from eak_ifc.reinforcement.body import Body, Form
from eak_ifc.resistance.concrete_detailing import needed_confinement

BEAM_DUCTILITY = Check(
    "rc.beam.ductility",
    "Β.2[1]",
    Text("Curvature ductility at the ends of a beam"),
    Text("Add bars on the compressed face, or deepen the beam."),
)
COLUMN_DUCTILITY = Check(
    "rc.column.ductility",
    "Β.2[1]",
    Text("Curvature ductility at the ends of a column"),
    Text("Add hoops and cross-ties, or enlarge the column."),
)
WALL_DUCTILITY = Check(
    "rc.wall.ductility",
    "Β.2[1]",
    Text("Curvature ductility at the base of a wall"),
    Text("Confine the ends of the wall more, or thicken it."),
)
_SHALLOW = Text("The compression zone is shallow enough for μ_c = 10 without special measures.")
_LIMITED = Text("The compression zone is too deep for μ_c = 10, so the tension bars are limited.")
_CONFINED = Text("The compression zone is too deep for μ_c = 10, so it must be confined.")
_RATIO_SOURCE = Text("The limit on the tension bars is EN 1998-1 eq. 5.11, in place of EKOS 2000.")
_HOOPS_SOURCE = Text(
    "The confinement is that of EN 1998-1 eq. 5.15 and 5.20, in place of EKOS 2000."
)
_NO_HINGE = Text("No plastic hinge forms in it.")


@frozen
class Zone:
    """The compression zone of a hinge, in the sense where it is deepest for its limit."""

    xi_u: float
    xi_y: float
    load: float = 0.0
    needed: float = 0.0  # α·ω_wd
    working: str = ""
    length: float | None = None  # to confine, from each end of a wall
    combination: str = ""

    @cached_property
    def limit(self) -> float:
        return float(equations.compression_depth_limit(self.xi_y))

    @property
    def is_deep(self) -> bool:
        return self.xi_u > self.limit

    @property
    def formula(self) -> str:
        return (
            f"ξ_u = {self.xi_u:.3f}; 1.75·(1 − ξ_y)/μ_c = 1.75·(1 − {self.xi_y:.3f})/10 "
            f"= {self.limit:.3f}"
        )


@frozen(eq=False)
class Ductility:
    frame: Frame
    schedule: Schedule
    spans: Spans
    uprights: Uprights
    stacks: Stacks

    @cached_property
    def zones(self) -> dict[Group, Zone]:
        """Of the columns and walls that have hinges, under their largest compression."""
        found = {}
        for group in self.schedule.of_form(Form.COLUMN, Form.WALL):
            if hinged := [member for member in group.members if self._has_hinge(member)]:
                member = max(hinged, key=lambda m: self.uprights.compression[m][0])
                found[group] = self._zone(group, member)
        return found

    def verdicts(self, judge: Judge) -> Iterator[Verdict]:
        beams: dict[tuple[Body, Layout], list[Zone]] = {}
        for group in self.schedule.groups:
            frame, member = self.frame, group.members[0]
            is_wall = frame.wall[group.members].any()
            check = WALL_DUCTILITY if is_wall else COLUMN_DUCTILITY
            if group.form is Form.BEAM and group.ductile:
                yield from self._beam(judge, group, beams)
            elif group in self.zones:
                yield _upright(judge, check, group, self.zones[group])
            else:
                check = BEAM_DUCTILITY if group.form is Form.BEAM else check
                low_q = frame.low_q[member, 0]
                reason, clause = (LOW_Q, "4.1.4[5]") if low_q else (_NO_HINGE, "Β.2[4]")
                yield check.verdict(group.guid, Status.NOT_APPLICABLE, reason, clause=clause)

    def _has_hinge(self, member: int) -> bool:
        frame = self.frame
        if not frame.wall[member]:
            return bool(self.spans.ductile[member])
        binds = (frame.wall_axes[member] & ~frame.low_q[member]).any()
        return bool(binds and self.spans.ductile[member] and self.stacks.is_critical(member))

    def _zone(self, group: Group, member: int) -> Zone:
        body, (load, combination) = group.body, self.uprights.compression[member]
        axes = [a for a in (0, 1) if self.frame.wall_axes[member, a] or not self.frame.wall[member]]
        sections = [body.reinforced(layout) for layout in group.layouts]
        depths = [
            (*map(float, section.compression_depths(-load, a, sense)), section.effective_depth(a))
            for section in sections
            for a in axes
            for sense in (0, 1)
        ]
        xi_u, xi_y, depth = max(depths, key=lambda d: d[0] / (1 - d[1]))
        zone = Zone(xi_u, xi_y, load, combination=combination)
        if body.form is Form.WALL:
            zone = replace(zone, length=_confined_length(group, zone, depth))
        return _with_confinement(group, zone) if zone.is_deep else zone

    def _beam(
        self, judge: Judge, group: Group, known: dict[tuple[Body, Layout], list[Zone]]
    ) -> Iterator[Verdict]:
        body, found = group.body, []
        for layout in dict.fromkeys(group.layout(p) for p in ((0, 2) if group.drawn else (0,))):
            if (body, layout) not in known:
                depths = (body.reinforced(layout).compression_depths(0.0, 0, s) for s in (0, 1))
                known[body, layout] = [Zone(float(xi_u), float(xi_y)) for xi_u, xi_y in depths]
            for sense, zone in enumerate(known[body, layout]):
                ratio, limit = hinge_ratios(body, layout, sense)
                found.append((zone.is_deep, ratio / limit, zone, ratio, limit))
        deep, _, zone, ratio, limit = max(found, key=lambda case: case[:2])
        keys, provided = LONGITUDINAL[Form.BEAM], "" if group.bars_given else NO_HEAVIER
        if not deep:
            zone = max((case[2] for case in found), key=lambda z: z.xi_u / z.limit)
            figures = zone.xi_u, zone.limit, "", zone.formula
            yield judge.compare(
                BEAM_DUCTILITY, group, figures, keys, provided=provided, message=_SHALLOW
            )
            return
        formula = (
            f"{zone.formula}; ρ = {100 * ratio:.2f} %; "
            f"ρ_max = ρ' + 0.0018·f_cd/(μ_c·ε_sy·f_yd) = {100 * limit:.2f} %"
        )
        figures = 100 * ratio, 100 * limit, "%", formula
        sources = RESISTANCE, _RATIO_SOURCE
        yield judge.compare(
            BEAM_DUCTILITY,
            group,
            figures,
            keys,
            provided=provided,
            message=_LIMITED,
            sources=sources,
        )


def as_built(group: Group, hoops: Spaced) -> Spaced:
    """A leg confines only where it holds a bar. A wall's hoops reach over its end bars."""
    body = group.body
    if group.form is Form.COLUMN and hoops.legs and not group.drawn:
        count = max(len(group.layout(0).diameters), 4)
        most = ladders.column_legs(body.section, body.cover, count)[-1] or hoops.legs
        legs = min(hoops.legs[0], most[0]), min(hoops.legs[1], most[1])
        return hoops if legs == hoops.legs else replace(hoops, legs=legs)
    if group.form is not Form.WALL or hoops.length:
        return hoops
    return replace(hoops, length=_end_zone(group))


def _end_zone(group: Group) -> float:
    count = len(group.bars("end_bars").millimetres)
    return _in_steps(layouts.end_zone(group.body.section, group.body.cover, count))


def _confined_length(group: Group, zone: Zone, depth: float) -> float:
    """Β.2[1], and no less than EN 1998-1 5.4.3.4.2(6). Up to the middle."""
    section, length = group.body.section, _end_zone(group)
    if zone.is_deep:
        strained = equations.confined_depth(zone.xi_u, zone.xi_y, depth)
        length = max(length, strained, 0.15 * section.depth)
    return _in_steps(min(length, section.depth / 2))


def _in_steps(length: float) -> float:
    return ceil(length * 20 - 1e-6) / 20


def _with_confinement(group: Group, zone: Zone) -> Zone:
    body, grades = group.body, group.body.grades
    ratio, symbol = zone.load / (body.section.area * grades.f_cd), "ν_d"
    if body.form is Form.WALL:
        web = 2 * group.spaced("vertical_bars").per_metre / body.section.width
        ratio, symbol = ratio + web * grades.f_yd / grades.f_cd, "(ν_d + ω_v)"
    side = min(body.sides)
    needed = needed_confinement(ratio, side / body.core(side), CURVATURE_DUCTILITY)
    working = (
        f"30·μ_c·{symbol}·ε_sy·b_c/b_o − 0.035 = 30·10·{ratio:.3f}·0.002·{side:.3f}/"
        f"{body.core(side):.3f} − 0.035 → {needed:.3f}"
    )
    return replace(zone, needed=needed, working=working)


def _upright(judge: Judge, check: Check, group: Group, zone: Zone) -> Verdict:
    keys, key = LONGITUDINAL[group.form], CONFINING[group.form]
    if not zone.is_deep:
        figures = zone.xi_u, zone.limit, "", zone.formula
        return judge.compare(
            check,
            group,
            figures,
            keys,
            provided="" if group.bars_given else NO_HEAVIER,
            message=_SHALLOW,
            combination=zone.combination,
        )
    stated, provided = group.spaced(key), ""
    hoops = as_built(group, stated)
    short = (hoops.length or 0.0) < (zone.length or 0.0) - 0.005
    if (short or group.body.confinement(hoops) < zone.needed) and group.completed:
        hoops, short = group.completed, False
        provided = Text("Make the given hoops up to: {hoops}.", hoops=named(key, str(hoops)))
    has = group.body.confinement(hoops)
    figures = zone.needed, has, "", f"{zone.formula}; {zone.working}; α·ω_wd = {has:.3f}"
    if short and zone.length and hoops.length:
        formula = f"{zone.formula}; ℓ_c = {hoops.length:.2f} m; ℓ_c,min = {zone.length:.2f} m"
        figures = zone.length, hoops.length, "m", formula
    return judge.compare(
        check,
        group,
        figures,
        (*keys, key),
        cured_by=(key,),
        provided=provided,
        sources=(RESISTANCE, _HOOPS_SOURCE),
        message=_CONFINED,
        combination=zone.combination,
    )
