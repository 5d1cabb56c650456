"""Sticks: the straight bars of a frame, before they are cut at their joints."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np
import shapely

from eak_ifc.framing.draft import BARS, Draft, near_pairs
from eak_ifc.framing.floors import STEP, Floor, cover_of
from eak_ifc.framing.solids import UP, cross
from eak_ifc.model.material import Family, Material
from eak_ifc.model.parts import Bar, Role
from eak_ifc.model.section import Shape
from eak_ifc.model.structure import Kind
from eak_ifc.model.units import Floats
from eak_ifc.sections.shapes import rectangle

_LEVEL = 0.06


@dataclass
class Station:
    """A stretch of a stick, in metres from its start, that lies inside a joint."""

    first: float
    last: float
    joint: int
    centre: float | None = None  # of the column that fills it, where a beam may stay flexible


@dataclass(eq=False)
class Stick:
    part: Draft
    kind: Kind
    bar: Bar
    level: float | None = None  # where a level beam's axis is put: the top of its floor
    floor: Floor | None = None
    holds_roof: bool = False  # a column whose head touches a slab or a roof
    stations: list[Station] = field(default_factory=list)

    @property
    def material(self) -> Material:
        assert self.part.material is not None
        return self.part.material

    @cached_property
    def is_upright(self) -> bool:
        return self.kind in (Kind.COLUMN, Kind.WALL)

    @cached_property
    def is_plumb(self) -> bool:
        return self.is_upright and self.axis[2] > 0.9999

    @cached_property
    def length(self) -> float:
        return self.bar.length

    @cached_property
    def axis(self) -> Floats:
        return self.bar.axis

    @cached_property
    def triad(self) -> Floats:
        return np.array([self.axis, cross(self.bar.z_axis, self.axis), self.bar.z_axis])

    @cached_property
    def box(self) -> tuple[Floats, Floats]:
        """The centre of the box around it, and its half sizes along the triad."""
        y0, z0, y1, z1 = self.bar.section.outline.bounds
        offset = np.array([self.length, y0 + y1, z0 + z1]) / 2
        return self.bar.start + offset @ self.triad, np.array([self.length, y1 - y0, z1 - z0]) / 2

    @cached_property
    def plan(self) -> shapely.Polygon:
        """The rectangle that a plumb stick stands on."""
        centre, half = self.box
        corners = np.array([[-1, -1], [1, -1], [1, 1], [-1, 1]]) * half[1:]
        return shapely.Polygon(centre[:2] + corners @ self.triad[1:, :2])

    @cached_property
    def depth(self) -> float:
        """Of its section, seen from the side."""
        return float(2 * self.box[1][1:] @ np.abs(self.triad[1:, 2]))

    def at(self, distance: float) -> Floats:
        return self.bar.start + distance * self.axis

    def distance_to_level(self, z: float) -> float:
        return float((z - self.bar.start[2]) / self.axis[2])

    def overhang(self, end: int) -> float:
        """The length beyond the last joint at that end."""
        if end == 0:
            return min((station.first for station in self.stations), default=self.length)
        return self.length - max((station.last for station in self.stations), default=0.0)

    def is_loose(self, end: int) -> bool:
        return self.overhang(end) > min(STEP if self.is_upright else 0.3, 0.5 * self.length)


def bar_sticks(drafts: Sequence[Draft], floors: Sequence[Floor]) -> Iterator[Stick]:
    columns = [draft for draft in drafts if draft.role is Role.COLUMN]
    roofs = [draft for draft in drafts if draft.is_floor or draft.walked_on]
    holding = {columns[i] for i, j in near_pairs(columns, roofs) if roofs[j].top >= columns[i].top}
    for draft in drafts:
        for bar in draft.bars if draft.role in BARS else ():
            stick = Stick(draft, Kind(draft.role.value), bar, holds_roof=draft in holding)
            yield placed(stick, floors)


def placed(stick: Stick, floors: Sequence[Floor]) -> Stick:
    """Give a level stick its floor, and a concrete beam the depth that the slab hides."""
    if stick.is_upright or abs(stick.axis[2]) > _LEVEL:
        return stick
    centre = stick.box[0]
    top, bottom = centre[2] + stick.depth / 2, centre[2] - stick.depth / 2
    near = [f for f in floors if top >= f.underside - STEP and bottom <= f.top + 0.05]
    if not near:
        solid = stick.part.family in (Family.CONCRETE, Family.MASONRY)
        stick.level = round(float(top), 4) if solid else None
        return stick
    point = shapely.Point(centre[:2])
    floor = near[0] if len(near) == 1 else min(near, key=lambda f: f.region.distance(point))
    bar = stick.bar
    cast_in = floor.is_concrete and not floor.sloping and floor.underside - 0.03 <= top
    if stick.part.family is Family.CONCRETE and cast_in and floor.region.intersects(point):
        bar = _to_top_of_slab(stick, float(bottom), max(float(top), _slab_top(floor, point)))
    return Stick(stick.part, stick.kind, bar, floor.z, floor)


def _slab_top(floor: Floor, point: shapely.Point) -> float:
    slab = floor.slabs[0]
    if len(floor.slabs) > 1:
        slab = min(floor.slabs, key=lambda other: other[1].outline.distance(point))
    return slab[1].top_at(point.x, point.y) - cover_of(slab)


def _to_top_of_slab(stick: Stick, bottom: float, top: float) -> Bar:
    """Exporters cut the slab out of a beam, wholly or on one side; the concrete is there."""
    section = stick.bar.section
    whole = section.shape is Shape.RECTANGLE and top - bottom < stick.depth + 0.005
    slender = section.area < 0.7 * section.width * section.depth
    if whole or (slender and not _has_uncastable_rim(stick)):
        return stick.bar
    centre, half = stick.box
    width = float(2 * half[1:] @ np.abs(stick.triad[1:, 2])[::-1])
    middle = np.array([*centre[:2], (top + bottom) / 2])
    reach = stick.axis * stick.length / 2
    upward = UP - stick.axis * stick.axis[2]
    return replace(
        stick.bar,
        start=middle - reach,
        end=middle + reach,
        z_axis=upward / np.linalg.norm(upward),
        section=rectangle(round(width, 3), round(top - bottom, 3)),
    )


def _has_uncastable_rim(stick: Stick) -> bool:
    """Beside the slab only a sliver rises, where a ledge beam would have a web."""
    outline = stick.bar.section.outline
    corners = shapely.get_coordinates(outline)
    rise, across = corners @ stick.triad[1:, 2], corners @ stick.triad[:0:-1, 2]
    rim = np.ptp(across[rise > rise.max() - 0.01])
    sole = np.ptp(across[rise < rise.min() + 0.01])
    return bool(rim < 0.11 and sole > 0.95 * np.ptp(across) and sole > 1.5 * rim)
