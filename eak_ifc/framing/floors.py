"""Floors: slabs that touch, at one level."""

from collections.abc import Iterator, Sequence
from functools import cached_property

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from eak_ifc.framing.draft import TOUCH, Draft
from eak_ifc.framing.plates import is_level, top_of
from eak_ifc.framing.solids import grown, polygons_of
from eak_ifc.model.groups import components
from eak_ifc.model.material import Family
from eak_ifc.model.parts import Plate, Role
from eak_ifc.model.records import frozen

STEP = 0.45  # levels nearer than this are one
_BRIDGE = 0.45  # a wall or a beam joins slabs up to twice this far apart
_SMALLEST_FLOOR = 3.0
_KNEE_WALL = 1.5

Slab = tuple[Draft, Plate]


def cover_of(slab: Slab) -> float:
    """The thickness of the finishes that are drawn as its upper layers."""
    return slab[0].substance.cover_share * slab[1].thickness


@frozen(eq=False)
class Floor:
    z: float  # the top of its structural slab; the eaves of a sloping roof
    underside: float
    top: float  # of its highest slab
    slabs: tuple[Slab, ...]
    region: BaseGeometry  # its slabs, with the walls and beams along them
    sloping: bool = False

    @cached_property
    def outline(self) -> BaseGeometry:
        """The region, without the margin that makes near things touch it."""
        return grown(self.region, -TOUCH).simplify(1e-3)

    @cached_property
    def thickness(self) -> float:
        """Of the structural layer of its largest slab."""
        part, plate = max(self.slabs, key=lambda slab: slab[1].outline.area)
        return plate.thickness * part.substance.core_share

    @cached_property
    def is_concrete(self) -> bool:
        return all(part.family in (Family.CONCRETE, Family.MASONRY) for part, _ in self.slabs)

    @property
    def guids(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(part.guid for part, _ in self.slabs))


def find_floors(drafts: Sequence[Draft]) -> list[Floor]:
    """From the lowest up. Slabs that are in no floor only weigh on the structure."""
    slabs = [(draft, plate) for draft in drafts if draft.is_floor for plate in draft.plates]
    flat = [slab for slab in slabs if all(map(is_level, slab[0].plates))]
    bridges = [draft for draft in drafts if draft.role in (Role.WALL, Role.BEAM, Role.COLUMN)]
    floors = [floor for level in _levels(flat) for floor in _regions(level, bridges)]
    floors += _roofs([slab for slab in slabs if slab not in flat], floors, bridges)
    return sorted(floors, key=lambda floor: (round(floor.z, 3), -round(floor.region.area, 3)))


def _levels(slabs: list[Slab]) -> list[list[Slab]]:
    levels: list[tuple[float, list[Slab]]] = []
    for slab in sorted(slabs, key=lambda s: (-round(s[1].outline.area, 3), top_of(s[1]))):
        z = top_of(slab[1])
        nearest = min(levels, key=lambda level: abs(level[0] - z), default=None)
        if nearest and abs(nearest[0] - z) <= STEP:
            nearest[1].append(slab)
        else:
            levels.append((z, [slab]))
    return [level for _, level in levels]


def _regions(slabs: list[Slab], bridges: list[Draft]) -> Iterator[Floor]:
    low, high = min(p.bottom for p, _ in slabs) - 0.1, max(p.top for p, _ in slabs)
    plan = shapely.union_all([plate.outline for _, plate in slabs])
    along = [
        draft.footprint for draft in bridges if draft.top >= low and draft.bottom < high - 0.01
    ]
    shapely.prepare(plan)
    beyond = [footprint for footprint in along if not plan.covers(footprint)]
    edges = shapely.union_all(beyond).intersection(grown(plan, _BRIDGE))
    for region in polygons_of(grown(plan.union(edges), TOUCH)):
        inside = [s for s in slabs if region.intersects(s[1].outline.representative_point())]
        if sum(plate.outline.area for _, plate in inside) >= _SMALLEST_FLOOR:
            tops = [top_of(plate) for _, plate in inside]
            under = min(top - plate.thickness for top, (_, plate) in zip(tops, inside, strict=True))
            shapely.prepare(region)
            z = _structural_top(inside[0], bridges)
            yield Floor(round(z, 4), under, max(tops), tuple(inside), region)


def _structural_top(slab: Slab, bridges: list[Draft]) -> float:
    """Under its finishes, unless its beams are drawn up into them."""
    drawn = top_of(slab[1])
    core = drawn - cover_of(slab)
    if core == drawn:
        return drawn
    beams = [d.top for d in bridges if d.role is Role.BEAM and abs(d.top - drawn) < STEP]
    return float(np.clip(np.median(beams or [core]), core, drawn))


def _roofs(slabs: list[Slab], floors: list[Floor], bridges: list[Draft]) -> Iterator[Floor]:
    """A sloping roof holds the heads of a storey together, unless a flat floor just under does."""
    outlines = [plate.outline for _, plate in slabs]
    touching = [
        (i, j)
        for i, j in shapely.STRtree(outlines)
        .query(outlines or shapely.Polygon(), "dwithin", 0.1)
        .T.reshape(-1, 2)
        if slabs[i][0].bottom <= slabs[j][0].top + 0.1
        and slabs[j][0].bottom <= slabs[i][0].top + 0.1
    ]
    labels = components(len(slabs), touching)
    for label in np.unique(labels):
        roof = [slab for slab, own in zip(slabs, labels, strict=True) if own == label]
        region = grown(shapely.union_all([plate.outline for _, plate in roof]), 0.1)
        stiff = all(part.family is Family.CONCRETE for part, _ in roof)
        holders = [d for d in bridges if d.role is Role.WALL or (stiff and d.role is Role.COLUMN)]
        eaves = _eaves(roof, holders)
        if eaves is None or region.area < _SMALLEST_FLOOR:
            continue
        attic = [floor.region for floor in floors if -STEP < eaves - floor.z < _KNEE_WALL]
        if shapely.union_all(attic).intersection(region).area < 0.3 * region.area:
            shapely.prepare(region)
            yield Floor(round(eaves, 3), eaves - 0.3, eaves, tuple(roof), region, sloping=True)


def _eaves(roof: list[Slab], holders: list[Draft]) -> float | None:
    """The height at which the lower walls and columns meet the roof."""
    meetings: dict[Draft, float] = {}
    lowest = min(part.bottom for part, _ in roof)
    for holder in (holder for holder in holders if holder.top + _KNEE_WALL > lowest):
        for _, plate in roof:
            corners = shapely.get_coordinates(holder.footprint.intersection(plate.outline))
            if len(corners):
                underside = (
                    float((corners @ plate.plane[:2]).min() + plate.plane[2]) - plate.thickness
                )
                if holder.bottom + 0.1 < underside < holder.top + 0.6:
                    meetings[holder] = min(meetings.get(holder, holder.top), underside)
    if not meetings:
        return None
    weights = [holder.footprint.area for holder in meetings]
    return float(np.quantile(list(meetings.values()), 0.3, weights=weights, method="inverted_cdf"))
