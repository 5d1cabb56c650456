"""Where the ground is, and which slabs, pads and piles rest on it."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np
import shapely

from eak_ifc.framing.draft import Draft, near_pairs, updated
from eak_ifc.framing.plates import is_level
from eak_ifc.model.building import NamedStorey
from eak_ifc.model.material import Family
from eak_ifc.model.parts import Plate, Role
from eak_ifc.model.records import frozen
from eak_ifc.model.text import Text

CRAWL_SPACE = 1.6  # anything lower than this is no storey
_DEEPEST_BASEMENTS = 12.0
_LARGEST_PAD = 5.0
_TALLEST_STOREY = 10.0


@frozen
class Ground:
    lowest: float  # the foot of the lowest column or wall
    level: float  # the project's ±0.00 where that is believable, else the lowest foot

    @property
    def highest(self) -> float:
        """Nothing above this rests on the ground."""
        return max(self.level + 1.0, self.lowest + CRAWL_SPACE)

    def is_near(self, z: float) -> bool:
        return z <= self.highest


def find_ground(drafts: Sequence[Draft], storeys: Sequence[NamedStorey]) -> Ground:
    standing = [d for d in drafts if d.is_upright or (d.leaves and d.height > 2.0)]
    standing = standing or [d for d in drafts if d.role is not Role.IGNORED]
    lowest = min((draft.bottom for draft in standing), default=0.0)
    highest = max((draft.top for draft in standing), default=0.0)
    datum = storeys[0].z - storeys[0].elevation if storeys else lowest
    lowest = min(lowest, _evidence_below(drafts, storeys, lowest, datum))
    believable = lowest <= datum <= min(lowest + _DEEPEST_BASEMENTS, highest - 2.0)
    return Ground(lowest, datum if believable else lowest)


def _evidence_below(
    drafts: Sequence[Draft], storeys: Sequence[NamedStorey], foot: float, datum: float
) -> float:
    """A building whose lowest storey is missing must not be fixed to the ground in mid-air."""
    uprights = [draft for draft in drafts if draft.is_upright]
    plan = shapely.GeometryCollection([draft.footprint for draft in uprights]).convex_hull
    footings = [d for d in drafts if d.role is Role.FOOTING and d.plates and d.top > foot - 1.0]
    if near_pairs(uprights, footings, plan=0.0, rise=0.6):
        return foot
    beds = [
        draft.top
        for draft in drafts
        if draft.role in (Role.SLAB, Role.FOOTING)
        and draft.plates
        and draft.footprint.intersects(plan)
    ]
    if datum + 2.0 < foot < datum + _TALLEST_STOREY and any(
        abs(s.z - datum) < 0.5 for s in storeys
    ):
        beds.append(datum)
    return min((z for z in beds if z < foot - CRAWL_SPACE), default=foot)


def with_foundations(drafts: list[Draft], storeys: Sequence[NamedStorey]) -> list[Draft]:
    drafts = updated(drafts, _piles(drafts, find_ground(drafts, storeys)))
    ground = find_ground(drafts, storeys)
    drafts = updated(drafts, _pile_caps(drafts, ground))
    return updated(drafts, _slabs_on_ground(drafts, ground))


def _piles(drafts: list[Draft], ground: Ground) -> Iterator[Draft]:
    """Long bars that end under the ground and stand on nothing."""
    floors = [draft.top for draft in drafts if draft.plates or draft.leaves]
    floors += [draft.bottom for draft in drafts if draft.leaves]
    for draft in drafts:
        buried = draft.role is Role.COLUMN and draft.top < ground.level - 0.45
        if buried and draft.height > 3 and all(abs(z - draft.bottom) > 1.5 for z in floors):
            yield draft.recast(Role.FOOTING, Text("A pile: it ends below the ground."))


def _pile_caps(drafts: list[Draft], ground: Ground) -> Iterator[Draft]:
    """A cap on two piles has the shape of a stout beam."""
    piles = [d for d in drafts if d.role is Role.FOOTING and d.bars and d.bars[0].axis[2] > 0.9]
    stout = [
        draft
        for draft in drafts
        if draft.role is Role.BEAM and draft.family is Family.CONCRETE and not draft.decided
        if ground.is_near(draft.top) and sum(bar.length for bar in draft.bars) < 4 * draft.height
    ]
    for cap in dict.fromkeys(stout[index] for index, _ in near_pairs(stout, piles, plan=0.0)):
        plate = Plate(cap.footprint, np.array([0.0, 0.0, cap.top]), cap.height)
        yield replace(cap.recast(Role.FOOTING, Text("A pile cap.")), bars=(), plates=(plate,))


def _slabs_on_ground(drafts: list[Draft], ground: Ground) -> Iterator[Draft]:
    low = [d for d in drafts if d.role is Role.SLAB and ground.is_near(d.bottom)]
    standing = [d for d in drafts if d.is_upright or d.role is Role.INFILL]
    near: dict[int, list[Draft]] = defaultdict(list)
    for index, other in near_pairs(low, standing, plan=0.5, rise=1.0):
        near[index].append(standing[other])
    footings = [d for d in drafts if d.role is Role.FOOTING] + low
    founded = {i for i, j in near_pairs(low, footings, 0.0, 2.0) if _is_under(footings[j], low[i])}
    for index, slab in enumerate(low):
        if _spans(slab, near[index]):
            continue
        carries = any(_stands_on(other, slab) for other in near[index])
        if carries and _is_footing(slab, index in founded):
            yield slab.recast(Role.FOOTING, Text("A pad or a raft: the structure stands on it."))
        else:
            reason = Text("It rests on the ground, so it does not load the structure.")
            yield replace(slab.recast(Role.SLAB, reason), grounded=True)


def _spans(slab: Draft, near: list[Draft]) -> bool:
    """Whether it roofs a space that walls or columns enclose."""
    below = [d.footprint for d in near if d.bottom < slab.bottom - CRAWL_SPACE]
    enclosed = shapely.GeometryCollection(below).convex_hull.intersection(slab.footprint).area
    return enclosed > min(0.3 * slab.footprint.area, 12.0)


def _stands_on(other: Draft, slab: Draft) -> bool:
    reaches = other.bottom <= slab.top + 0.2 and other.top > slab.top + 0.2
    return reaches and other.footprint.intersects(slab.footprint)


def _is_under(footing: Draft, slab: Draft) -> bool:
    return footing.top < slab.top - 0.1 and footing.family is not Family.UNKNOWN


def _is_footing(slab: Draft, has_footings_below: bool) -> bool:
    if not all(map(is_level, slab.plates)) and slab.footprint.area > _LARGEST_PAD**2:
        return False
    thickness = slab.volume / slab.footprint.area * slab.substance.core_share
    if slab.footprint.area < _LARGEST_PAD**2:
        return thickness >= 0.2
    called_so = slab.element.predefined_type == "BASESLAB"
    return thickness >= (0.195 if called_so else 0.295) and not has_footings_below
