"""Stirrups, hoops and the horizontal bars of walls: the lightest that meet every demand."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from eak_ifc.checks.concrete.ductility import Zone, as_built
from eak_ifc.checks.concrete.group import CONFINING, TRANSVERSE, Group
from eak_ifc.checks.concrete.limits import least_steel, widest_spacing
from eak_ifc.model.records import frozen
from eak_ifc.model.reinforcement import Layout, Spaced
from eak_ifc.model.units import Bools, Floats
from eak_ifc.reinforcement import ladders
from eak_ifc.reinforcement.body import Form
from eak_ifc.resistance import concrete_shear
from eak_ifc.resistance.concrete_detailing import LEAST_WEB_RATIO

Legs = tuple[tuple[int, int] | None, ...]


def flattest_strut(group: Group) -> float:
    """cot θ. Struts in the hinges of beams and walls lie at 45°, as the cracks open both ways."""
    is_column = group.form is Form.COLUMN and not group.wall
    return 1.0 if group.ductile and not is_column else concrete_shear.FLATTEST


def shear_layout(group: Group, axis: int) -> Layout:
    """The one with the least lever arm."""
    return min(group.layouts, key=lambda layout: group.body.lever(layout, axis))


def resistance(group: Group, sets: Sequence[Spaced], axis: int) -> Floats:
    """V_Rd with each of these."""
    body = group.body
    steel = [body.shear_steel(stirrups, axis) for stirrups in sets]
    lever = body.lever(shear_layout(group, axis), axis)
    flattest = flattest_strut(group)
    return concrete_shear.with_stirrups(steel, body.webs[axis], lever, body.grades, flattest)


@frozen(eq=False)
class Options:
    """What each buildable set would give one section."""

    sets: tuple[Spaced, ...]
    shears: tuple[Floats, Floats]  # V_Rd by axis
    confinement: Floats
    allowed: Bools  # by the detailing rules

    @cached_property
    def most(self) -> list[float]:
        return [float(shears.max()) for shears in self.shears]


@dataclass(eq=False)
class Stirrups:
    zones: dict[Group, Zone]
    _options: dict[object, Options] = field(default_factory=dict)

    def most(self, group: Group, axis: int) -> float:
        """The largest V_Rd that the group can have: with its given stirrups, or with any."""
        key = TRANSVERSE[group.form]
        if key in group.given:
            return float(resistance(group, [group.spaced(key)], axis)[0])
        return self._transverse(group).most[axis]

    def design(self, group: Group, gravity_shear: float) -> None:
        """`gravity_shear`, under 1.35·G + 1.5·Q, is provided for where any set can carry it."""
        zone, options = self.zones.get(group), self._transverse(group)
        axes = (0,) if group.form is Form.WALL else (0, 1)
        demands = [options.shears[axis] >= group.needs.shears[axis] for axis in axes]
        if zone and group.form is Form.COLUMN:
            demands.append(options.confinement >= zone.needed)
        wishes = [options.allowed, options.shears[0] >= gravity_shear]
        _choose(group, TRANSVERSE[group.form], options.sets, demands, wishes)
        if group.form is Form.WALL:
            self._design_end_hoops(group, zone)
        if zone and CONFINING[group.form] in group.given:
            group.completed = _completed(group, zone)

    def _design_end_hoops(self, group: Group, zone: Zone | None) -> None:
        if zone is None or zone.length is None:
            group.designed["end_hoops"] = Spaced(8, 200)
            return
        sets = ladders.stirrups(ladders.wall_legs(zone.length), None, zone.length)
        name = (*group.layouts, "end_hoops", zone.length)
        if name not in self._options:
            self._options[name] = _tabulate(group, sets, "end_hoops")
        options = self._options[name]
        _choose(group, "end_hoops", sets, [options.confinement >= zone.needed], [options.allowed])

    def _transverse(self, group: Group) -> Options:
        body, key = group.body, TRANSVERSE[group.form]
        pitch = group.stated.pitches.get(key)
        name = (*group.layouts, group.ductile, group.wall, pitch)
        if name not in self._options:
            if group.form is Form.WALL:
                sets = ladders.meshes(body.section.width, LEAST_WEB_RATIO, pitch)
            else:
                sets = ladders.stirrups(_legs(group), pitch)
            self._options[name] = _tabulate(group, sets, key)
        return self._options[name]


def _tabulate(group: Group, sets: tuple[Spaced, ...], key: str) -> Options:
    body, least = group.body, least_steel(group, key)
    widest = {
        d: 1e3 * min(widest_spacing(group, key, d), widest_spacing(group, key, d, ductile=False))
        for d in {stirrups.diameter_mm for stirrups in sets}
    }
    close = [stirrups.spacing_mm <= widest[stirrups.diameter_mm] + 1e-6 for stirrups in sets]
    enough = [body.shear_steel(stirrups, 0) >= least for stirrups in sets]
    return Options(
        sets,
        (resistance(group, sets, 0), resistance(group, sets, 1)),
        np.array([body.confinement(hoops) for hoops in sets]),
        np.logical_and(close, enough),
    )


def _legs(group: Group) -> Legs:
    body = group.body
    if group.form is Form.BEAM:
        return ladders.beam_legs(body.section)
    count = min(len(layout.diameters) for layout in group.layouts)
    return ladders.column_legs(body.section, body.cover, max(count, 4))


def _choose(
    group: Group, key: str, sets: Sequence[Spaced], demands: list[Bools], wishes: list[Bools]
) -> None:
    """The first set that meets all that can be met; the heaviest, where a demand cannot be."""
    fit = np.ones(len(sets), dtype=bool)
    for rank, meets in enumerate(demands + wishes):
        if (fit & meets).any():
            fit &= meets
        elif rank < len(demands):
            group.hopeless.add(key)
    chosen = np.flatnonzero(fit)
    group.designed[key] = sets[chosen[-1] if key in group.hopeless else chosen[0]]


def _completed(group: Group, zone: Zone) -> Spaced | None:
    """Given hoops that state no legs, or no length, with those that their confinement needs."""
    given = group.spaced(CONFINING[group.form])
    length = given.length or zone.length
    if (length or 0.0) < (zone.length or 0.0) - 0.005:
        return None
    possible = ladders.wall_legs(length) if zone.length and length else _legs(group)
    for legs in (given.legs,) if given.legs else possible:
        hoops = replace(given, legs=legs, length=length if zone.length else None)
        if group.body.confinement(as_built(group, hoops)) >= zone.needed:
            return hoops
    return None
