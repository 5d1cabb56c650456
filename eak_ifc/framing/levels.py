"""The levels that bound a structure's storeys, and its seismic base."""

from collections import Counter
from itertools import pairwise
from statistics import median_low

import numpy as np
import shapely

from eak_ifc.framing.floors import STEP
from eak_ifc.framing.ground import CRAWL_SPACE, Ground
from eak_ifc.framing.skeleton import UPRIGHT, Skeleton
from eak_ifc.model.material import Family
from eak_ifc.model.records import frozen
from eak_ifc.model.structure import Kind

_LOWEST_STOREY = 1.9
_ENCLOSED = 0.7  # of the perimeter


@frozen
class Levels:
    heights: tuple[float, ...]  # the foot of the structure, then the top of each storey
    base: float
    basements: int


def find_levels(skeleton: Skeleton, ground: Ground, stated_basements: int | None) -> Levels:
    uprights = [member for member in skeleton.members if member.kind in UPRIGHT]
    spans = skeleton.points[np.array([member.nodes for member in uprights]), 2]
    foot = float(spans.min())
    heights: list[float] = []
    for z, is_floor in _candidates(skeleton, foot):
        reaching = (spans[:, 0] < z - STEP) & (spans[:, 1] > z - STEP)
        joined = reaching & (spans[:, 1] < z + STEP)
        # A landing, a gallery or a row of girts holds few of the columns that pass it.
        holds = joined.sum() >= max(1, (0.25 if is_floor else 0.5) * reaching.sum())
        if holds and all(abs(z - other) >= _LOWEST_STOREY for other in heights):
            heights.append(z)
    heights = sorted(heights or [float(spans.max())])
    foot = _typical_foot(skeleton, heights[0], foot)
    heights = [foot, *heights]
    stubs = int(
        len(heights) > 2
        and (heights[1] - foot <= CRAWL_SPACE or _is_buried(skeleton, heights, ground))
    )
    storeys = list(pairwise(heights))[stubs:]
    basements = (
        _count_basements(skeleton, storeys, ground)
        if stated_basements is None
        else stated_basements
    )
    basements = min(basements, len(storeys) - 1)
    return Levels(tuple(heights), heights[stubs + basements], basements)


def _typical_foot(skeleton: Skeleton, ceiling: float, lowest: float) -> float:
    """A lift pit must not make the lowest storey taller, which would lower its θ."""
    carried = skeleton.uprights_at(1)
    feet = [
        z
        for node in skeleton.uprights_at(0)
        if node not in carried and (z := float(skeleton.nodes[node].point[2])) < ceiling - STEP
    ]
    return median_low(feet) if feet else lowest


def _candidates(skeleton: Skeleton, foot: float) -> list[tuple[float, bool]]:
    """Floors by their size, then the heights at which most columns and walls end."""
    areas: Counter[float] = Counter()
    for floor in {node.floor for node in skeleton.nodes if node.floor}:
        areas[floor.z] += round(floor.region.area)
    framed = {node for m in skeleton.members if m.kind is Kind.BEAM for node in m.nodes}
    heads: Counter[float] = Counter()
    for member in skeleton.members:
        node = skeleton.nodes[member.nodes[1]]
        plinth = node.point[2] <= foot + CRAWL_SPACE
        if member.kind in UPRIGHT and (member.nodes[1] in framed or plinth) and not node.floor:
            heads[round(float(node.point[2]), 3)] += round(
                member.length * member.section.area * 1e4
            )
    return [(z, True) for z in sorted(areas, key=lambda z: (-areas[z], z))] + [
        (z, False) for z in sorted(heads, key=lambda z: (-heads[z], -z))
    ]


def _is_buried(skeleton: Skeleton, heights: list[float], ground: Ground) -> bool:
    """Tall stubs under tie beams, with no floor over them: a deep foundation, not a storey."""
    floored = any(node.floor and abs(node.floor.z - heights[1]) < STEP for node in skeleton.nodes)
    return not floored and heights[1] <= ground.level + 0.1 and heights[1] - heights[0] < 2.5


def _count_basements(skeleton: Skeleton, storeys: list[tuple[float, float]], ground: Ground) -> int:
    """Storeys whose perimeter walls make their ceiling practically immovable (table 2.7)."""
    enclosures = (_enclosure(skeleton, bottom, top) for bottom, top in storeys)
    count = 0
    for (_, top), (own, above) in zip(storeys, pairwise(enclosures), strict=False):
        buried = top <= ground.level + CRAWL_SPACE
        if not ((buried and own > _ENCLOSED) or (own > 0.85 and above < own / 2)):
            break
        count += 1
    return count


def _enclosure(skeleton: Skeleton, bottom: float, top: float) -> float:
    """The share of the storey's perimeter that is concrete."""
    middle = (bottom + top) / 2
    lines = [
        shapely.LineString(m.ends[0, :2] + np.outer([-0.5, 0.5], m.z_axis[:2] * m.section.depth))
        for m in skeleton.members
        if m.kind in UPRIGHT
        and m.material.family is Family.CONCRETE
        and skeleton.nodes[m.nodes[0]].point[2] < middle <= skeleton.nodes[m.nodes[1]].point[2]
    ]
    standing = [
        m.ends[0, :2]
        for m in skeleton.members
        if m.kind in UPRIGHT and m.ends[0, 2] < middle < m.ends[1, 2]
    ]
    plan = shapely.GeometryCollection([*lines, shapely.MultiPoint(standing)]).convex_hull
    if plan.area < 1.0:
        return 0.0
    # Walls set back in a recess still enclose; the hull's own length stands for the perimeter.
    outer = shapely.union_all(lines).intersection(plan.boundary.buffer(1.5))
    return min(float(outer.length / plan.length), 1.0)
