"""Shear: each demand against the stirrups and the crushing of the struts."""

from collections.abc import Iterator
from functools import cached_property

import numpy as np

from eak_ifc.checks.concrete.forces import SHEARS, Forces
from eak_ifc.checks.concrete.frame import Frame
from eak_ifc.checks.concrete.group import LONGITUDINAL, TRANSVERSE, Group
from eak_ifc.checks.concrete.schedule import Schedule
from eak_ifc.checks.concrete.shear_demand import Shear
from eak_ifc.checks.concrete.stirrups import Stirrups, flattest_strut, shear_layout
from eak_ifc.checks.concrete.unhinged import Unhinged
from eak_ifc.checks.concrete.verdicts import NO_HEAVIER, Judge, governing
from eak_ifc.model.records import frozen
from eak_ifc.model.reinforcement import Origin, Spaced
from eak_ifc.model.response import VZ, N
from eak_ifc.model.text import Text
from eak_ifc.model.units import DIRECTIONS, Ints
from eak_ifc.model.verdict import Check, Verdict
from eak_ifc.reinforcement.body import Form
from eak_ifc.resistance import concrete_shear

COLUMN_SHEAR = Check(
    "rc.column.shear",
    "Β.1.1",
    Text("Capacity shear of a column"),
    Text("Add stirrups, or enlarge the column."),
)
BEAM_SHEAR = Check(
    "rc.beam.shear",
    "Β.1.2",
    Text("Capacity shear of a beam"),
    Text("Add stirrups, or widen the beam."),
)
WALL_SHEAR = Check(
    "rc.wall.shear",
    "Β.1.4",
    Text("Capacity shear of a wall"),
    Text("Add horizontal bars, or thicken the wall."),
)
CROSS_SHEAR = Check(
    "rc.wall.cross_shear",
    "Β.1.1",
    Text("Capacity shear across the thickness of a wall"),
    Text("Thicken the wall."),
)


@frozen
class Resisted:
    """V_Rd with its working."""

    value: float
    formula: str


@frozen(eq=False)
class Shears:
    frame: Frame
    forces: Forces
    schedule: Schedule
    stirrups: Stirrups
    unhinged: Unhinged

    @cached_property
    def demands(self) -> list[Shear]:
        """Β.1.3 is a permission: it is called on only where Β.1.1 or Β.1.2 cannot be met."""
        found = []
        for shear in self.unhinged.demands.all():
            beyond = shear.span and shear.value > self._most(shear.member, shear.axis)
            found.append((self.unhinged.instead_of(shear) if beyond else None) or shear)
        return found

    def design(self) -> None:
        for shear in self.demands:
            needs = self.schedule.group_of[shear.member].needs
            y, z = needs.shears
            needs.shears = (y, max(z, shear.value)) if shear.axis else (max(y, shear.value), z)
        gravity = np.abs(self.forces.factored[..., VZ]).max(axis=1)
        for group in self.schedule.groups:
            self.stirrups.design(group, float(gravity[group.members].max()))

    def resisted(self, member: int, axis: int, middle: Spaced | None = None) -> Resisted:
        """Near the ends; or between them, with the stirrups there."""
        group = self.schedule.group_of[member]
        if group.form is Form.WALL and axis == 1:
            return self._unreinforced(group, member)
        stirrups = middle or group.spaced(TRANSVERSE[group.form])
        flattest = concrete_shear.FLATTEST if middle and not group.wall else flattest_strut(group)
        name = (*group.layouts, stirrups, axis, flattest)
        if name not in self._known:
            self._known[name] = _with_stirrups(group, stirrups, axis, flattest)
        truss = self._known[name]
        if stirrups.spacing_mm / 1e3 <= flattest * group.body.lever(
            shear_layout(group, axis), axis
        ):
            return truss
        # A crack at the struts' angle can pass between two stirrups.
        bare = self._unreinforced(group, member, axis)
        return min(
            truss, Resisted(bare.value, f"s > z·cot θ; {bare.formula}"), key=lambda r: r.value
        )

    def verdicts(self, judge: Judge) -> Iterator[Verdict]:
        groups = self.schedule.group_of
        judged = [
            (self._name(shear), shear, *self._governing_zone(shear)) for shear in self.demands
        ]
        loose = {
            name
            for name, shear, _, _ in judged
            for source in shear.sources
            if source in groups and not groups[source].bars_given
        }
        worst = governing(judged, lambda j: j[0], lambda j: j[2] / max(j[3].value, 1e-9))
        for name, shear, demand, resisted in worst:
            group, (_, check, direction) = groups[shear.member], name
            provided = NO_HEAVIER if name in loose else ""
            keys = (*LONGITUDINAL[group.form], TRANSVERSE[group.form])
            cured_by: tuple[str, ...] = keys[-1:]
            if group.form is Form.WALL and shear.axis == 1:
                keys, cured_by = keys[:-1], ()
                if demand > resisted.value:
                    resisted, provided = _with_cross_ties(group, demand)
            between = "" if demand == shear.value else f" → {demand:.1f} kN"
            yield judge.compare(
                check,
                group,
                (demand, resisted.value, "kN", f"{shear.formula}{between}; {resisted.formula}"),
                keys,
                cured_by=cured_by,
                provided=provided,
                clause=shear.clause,
                direction=direction,
                combination=self.forces.response.positions[
                    self._positions[shear.member, shear.axis]
                ].name,
            )

    @cached_property
    def _known(self) -> dict[object, Resisted]:
        return {}

    @cached_property
    def _positions(self) -> Ints:
        """The mass position with the largest V_E, by member and axis."""
        shears = self.forces.by_position(lambda effects: effects.forces[:, :, 0, list(SHEARS)])
        return np.asarray(shears.argmax(axis=-1))

    def _most(self, member: int, axis: int) -> float:
        group = self.schedule.group_of[member]
        if group.form is Form.WALL and axis == 1:
            return self._unreinforced(group, member).value
        return self.stirrups.most(group, axis)

    def _name(self, shear: Shear) -> tuple[str, Check, str | None]:
        frame, member = self.frame, shear.member
        guid = frame.members[member].guid
        if frame.lying[member]:
            return guid, BEAM_SHEAR, None
        direction = DIRECTIONS[frame.directions[member, shear.axis]]
        if not frame.wall[member]:
            return guid, COLUMN_SHEAR, direction
        return guid, WALL_SHEAR if frame.wall_axes[member, shear.axis] else CROSS_SHEAR, direction

    def _governing_zone(self, shear: Shear) -> tuple[float, Resisted]:
        """Drawn stirrups may be sparser between the end regions."""
        group = self.schedule.group_of[shear.member]
        zones = [(shear.value, self.resisted(shear.member, shear.axis))]
        middle = group.drawn and group.drawn.middle_stirrups
        if middle and group.origin(TRANSVERSE[group.form]) is Origin.FILE:
            zones.append(
                (shear.value - shear.relief, self.resisted(shear.member, shear.axis, middle))
            )
        return max(zones, key=lambda zone: zone[0] / max(zone[1].value, 1e-9))

    def _unreinforced(self, group: Group, member: int, axis: int = 1) -> Resisted:
        """Where no stirrup crosses the crack, as across a wall. Under the least compression."""
        body, layout = group.body, shear_layout(group, axis)
        width, depth = body.webs[axis], body.effective_depth(layout, axis)
        load = -self.forces.static[member, :, N].max() - self.forces.peaks[member, 0, N]
        value = concrete_shear.without_stirrups(
            width,
            depth,
            layout.area / 2 / (width * depth),
            load / body.section.area,
            body.grades.f_ck,
        )
        return Resisted(value, f"V_Rd,c = {value:.1f} kN")


def _with_stirrups(group: Group, stirrups: Spaced, axis: int, flattest: float) -> Resisted:
    body, grades = group.body, group.body.grades
    steel, width = body.shear_steel(stirrups, axis), body.webs[axis]
    lever = body.lever(shear_layout(group, axis), axis)
    cot = float(concrete_shear.best_strut(steel, width, grades, flattest))
    value = float(concrete_shear.with_stirrups(steel, width, lever, grades, flattest))
    formula = (
        f"V_Rd = min(A_sw/s·z·f_yd·cot θ, b_w·z·ν·f_cd/(cot θ + tan θ)) = min({steel * 1e3:.3f}·"
        f"{lever:.3f}·{grades.f_yd / 1e3:.1f}·{cot:.2f}, {width:.3f}·{lever:.3f}·"
        f"{concrete_shear.strut_strength(grades):.0f}/{cot + 1 / cot:.2f}) = {value:.1f} kN"
    )
    return Resisted(value, formula)


def _with_cross_ties(group: Group, demand: float) -> tuple[Resisted, str]:
    """The most that ties through a wall can give, and how many the demand needs at 45°."""
    body = group.body
    width, lever = body.webs[1], body.lever(shear_layout(group, 1), 1)
    limit = float(concrete_shear.crushing_limit(width, lever, body.grades))
    ties = 1e4 * demand / (lever * body.grades.f_yd * width)
    needed = Text("Provide cross-ties of {ties:.1f} cm² for each m² of the wall.", ties=ties)
    return Resisted(limit, f"V_Rd,max = b_w·z·ν·f_cd/2 = {limit:.1f} kN"), needed
