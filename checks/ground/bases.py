"""The footings of a structure, joined into the bodies that bear on the soil or on piles."""

from collections.abc import Sequence
from functools import cached_property

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from eak_ifc.checks.ground.plan import Plan, strip_width
from eak_ifc.model.groups import components
from eak_ifc.model.parts import Part, Role
from eak_ifc.model.records import frozen
from eak_ifc.model.structure import Kind, Member, Structure

TOUCHING = 0.03
_SEAT = 0.35  # how far above a footing a support may lie, on grout or a kerb
_WIDEST_TIE = 0.55
_THINNEST = 0.295
_LONGEST_PAD = 6.0


@frozen(eq=False)
class Base:
    """Footings that touch one another or share a support."""

    parts: tuple[Part, ...]
    piles: tuple[Part, ...]
    supports: tuple[int, ...]
    feet: tuple[BaseGeometry, ...]  # of each support, in plan

    @property
    def bodies(self) -> tuple[Part, ...]:
        return self.parts or self.piles

    @cached_property
    def outline(self) -> BaseGeometry:
        return _joined([part.footprint for part in self.bodies])

    @cached_property
    def plan(self) -> Plan:
        return Plan.of(self.outline)

    @cached_property
    def bottom(self) -> float:
        """Of the largest footing; the heads of the piles, where they have no cap."""
        largest = max(self.bodies, key=lambda part: part.footprint.area)
        return largest.bottom if self.parts else largest.top

    @cached_property
    def top(self) -> float:
        return max(self.bodies, key=lambda part: part.footprint.area).top

    @property
    def thickness(self) -> float:
        return self.top - self.bottom

    @property
    def weight(self) -> float:
        return sum(part.weight for part in self.parts)

    @property
    def is_isolated(self) -> bool:
        """A pad or a pile cap, as against a strip or a raft."""
        return bool(self.plan.sides.max() <= _LONGEST_PAD)

    @property
    def is_raft(self) -> bool:
        return bool(min(self.plan.sides.min(), self.plan.strip) > _LONGEST_PAD)


@frozen(eq=False)
class Layout:
    bases: tuple[Base, ...]
    idle: tuple[Part, ...]  # footings that carry no support: tie beams among them
    unfounded: tuple[int, ...]  # supports with no footing under them


def is_pile(part: Part) -> bool:
    upright = any(abs(bar.axis[2]) > 0.7 for bar in part.bars)
    slender = part.top - part.bottom > 3 * np.sqrt(part.footprint.area)
    return bool(slender and (upright or part.element.label == "pile"))


def upright_at(structure: Structure, node: int) -> list[int]:
    """The columns and walls that rise from a node."""
    return [
        index
        for index, end in structure.members_at[node]
        if end == 0 and structure.members[index].kind in (Kind.COLUMN, Kind.WALL)
    ]


def layout_of(structure: Structure) -> Layout:
    footings = [
        part
        for part in structure.parts.values()
        if part.role is Role.FOOTING and part.footprint.area > 1e-3
    ]
    named = {support.footing for support in structure.supports}
    bodies = [part for part in footings if part.guid in named or not _is_tie(part)]
    feet = [_foot(structure, support.node) for support in structure.supports]
    bodies += _footings_in_disguise(structure, feet, bodies)
    tree = shapely.STRtree([part.footprint for part in bodies])
    seats = [_seats(structure, i, foot, bodies, tree) for i, foot in enumerate(feet)]
    pairs = [(seat[0], other) for seat in seats for other in seat[1:]]
    for i, part in enumerate(bodies):
        for j in tree.query(part.footprint, "dwithin", TOUCHING).tolist():
            if max(part.bottom, bodies[j].bottom) <= min(part.top, bodies[j].top) + 2 * TOUCHING:
                pairs.append((i, j))
    groups = components(len(bodies), pairs)
    carried: dict[int, list[int]] = {}
    for index, seat in enumerate(seats):
        if seat:
            carried.setdefault(groups[seat[0]], []).append(index)
    bases = tuple(
        _base([bodies[i] for i in np.flatnonzero(groups == root)], supports, feet)
        for root, supports in carried.items()
    )
    used = {part.guid for base in bases for part in base.parts + base.piles}
    idle = tuple(part for part in footings if part.guid not in used)
    return Layout(bases, idle, tuple(i for i, seat in enumerate(seats) if not seat))


def _footings_in_disguise(
    structure: Structure, feet: Sequence[BaseGeometry], bodies: Sequence[Part]
) -> list[Part]:
    """Thick, wide beams and slabs that supports stand on, where they have no other footing."""
    tree = shapely.STRtree([part.footprint for part in bodies])
    bare = []
    for i, foot in enumerate(feet):  # one support may join several columns and walls
        seats = [bodies[j].footprint for j in _seats(structure, i, foot, bodies, tree)]
        rest = foot.difference(shapely.union_all(seats).buffer(_SEAT)) if seats else foot
        bare.append((rest, structure.nodes[structure.supports[i].node, 2]))
    floors = {guid for floor in structure.diaphragms for guid in floor.guids}
    return [
        part
        for part in structure.parts.values()
        if part.role in (Role.BEAM, Role.SLAB)
        and part.guid not in floors
        and part.top - part.bottom >= _THINNEST
        and any(
            -TOUCHING <= z - part.top <= _SEAT and foot.intersects(part.footprint)
            for foot, z in bare
        )
        and not _is_tie(part)
    ]


def _base(bodies: Sequence[Part], supports: Sequence[int], feet: Sequence[BaseGeometry]) -> Base:
    parts = tuple(part for part in bodies if not is_pile(part))
    piles = tuple(filter(is_pile, bodies))
    return Base(parts, piles, tuple(supports), tuple(feet[i] for i in supports))


def _is_tie(part: Part) -> bool:
    width = strip_width(part.footprint)
    return width <= _WIDEST_TIE and part.footprint.area > 2 * width**2 and not is_pile(part)


def _joined(footprints: Sequence[BaseGeometry]) -> BaseGeometry:
    grown = shapely.union_all([f.buffer(TOUCHING, join_style="mitre") for f in footprints])
    joined = grown.buffer(-TOUCHING, join_style="mitre")
    return joined if joined.area > 0 else grown


def _foot(structure: Structure, node: int) -> BaseGeometry:
    sections = [_section(structure.members[index]) for index in upright_at(structure, node)]
    return shapely.union_all(sections) if sections else shapely.Point(structure.nodes[node, :2])


def _section(member: Member) -> BaseGeometry:
    corners = shapely.get_coordinates(member.section.outline.envelope) @ member.triad[1:]
    return shapely.MultiPoint((member.ends[0] + corners)[:, :2]).convex_hull


def _seats(
    structure: Structure,
    index: int,
    foot: BaseGeometry,
    bodies: Sequence[Part],
    tree: shapely.STRtree,
) -> list[int]:
    """The footings that a support stands on."""
    support = structure.supports[index]
    z = structure.nodes[support.node, 2]
    under = [
        i
        for i in tree.query(foot, "intersects").tolist()
        if bodies[i].bottom - _SEAT <= z <= bodies[i].top + _SEAT
    ]
    if under or support.footing is None:
        return under
    return [i for i, part in enumerate(bodies) if part.guid == support.footing]
