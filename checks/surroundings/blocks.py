"""The geometry of 4.1.7.2: the blocks that may strike each other, and the joint between them."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import combinations

import numpy as np
import shapely
from shapely.affinity import affine_transform
from shapely.geometry.base import BaseGeometry

from eak_ifc.model.case import Case
from eak_ifc.model.groups import components
from eak_ifc.model.parts import Role
from eak_ifc.model.structure import Structure
from eak_ifc.model.text import Text
from eak_ifc.model.units import Floats

LEVEL = 0.15  # m: slabs nearer in level than this strike each other, not columns
_HARD = (Role.COLUMN, Role.BEAM, Role.BRACE, Role.WALL, Role.SLAB)
_LOWEST_STOREY = 2.2
_SLIGHT = 0.05  # of the mass above a level: a landing or a canopy is no block
_STRETCH = 1e4


def floor_levels(structure: Structure) -> list[float]:
    """The tops of the storeys as a neighbour counts them: a split level or a landing adds none."""
    levels = [structure.base]
    for storey in structure.storeys_above_base:
        if storey.top - levels[-1] >= _LOWEST_STOREY:
            levels.append(storey.top)
    return levels[1:]


def towers(case: Case) -> Iterator[tuple[Case, Case]]:
    """The pairs of blocks that rise apart from one basement or podium, each as a structure."""
    structure, apart = case.structure, set[frozenset[int]]()
    for storey in structure.storeys_above_base:
        groups = _groups_above(structure, storey.bottom)
        for one, other in combinations(groups, 2):
            # Their highest nodes name them at every level.
            heads = frozenset(
                max(g, key=lambda n: (structure.nodes[n, 2], n)) for g in (one, other)
            )
            if heads not in apart:
                apart.add(heads)
                yield _tower(case, one, storey.bottom), _tower(case, other, storey.bottom)


def _groups_above(structure: Structure, level: float) -> list[set[int]]:
    """The nodes above a level that are joined above it, where they hold real floors."""
    floors = [floor for floor in structure.diaphragms if floor.z > level + LEVEL and floor.nodes]
    if len(floors) < 2:
        return []
    above = structure.nodes[:, 2] > level + LEVEL
    pairs = [m.nodes for m in structure.members if above[m.nodes[0]] and above[m.nodes[1]]]
    pairs += [(floor.nodes[0], node) for floor in floors for node in floor.nodes]
    labels = components(len(above), pairs)
    groups = (set(np.flatnonzero(labels == label).tolist()) for label in np.unique(labels[above]))
    least = _SLIGHT * sum(floor.mass for floor in floors)
    return [
        group
        for group in groups
        if sum(floor.mass for floor in floors if floor.nodes[0] in group) > least
    ]


def _tower(case: Case, nodes: set[int], base: float) -> Case:
    structure = case.structure
    storeys = (
        replace(storey, sways=tuple(sway for sway in storey.sways if sway.upper in nodes))
        for storey in structure.storeys
        if storey.top > base + LEVEL
    )
    guids = {member.guid for member in structure.members if nodes.intersection(member.nodes)}
    x, y, _ = structure.axes.to_file(structure.nodes[sorted(nodes)].mean(axis=0))
    tower = replace(
        structure,
        name=Text("around x = {x:.0f} m, y = {y:.0f} m", x=x, y=y),
        base=base,
        storeys=tuple(storey for storey in storeys if storey.sways),
        diaphragms=tuple(
            floor for floor in structure.diaphragms if nodes.intersection(floor.nodes)
        ),
        parts={guid: part for guid, part in structure.parts.items() if guid in guids},
    )
    return replace(case, structure=tower)


def plan_between(structure: Structure, low: float, high: float) -> BaseGeometry:
    """The structure between two levels, in the files' coordinates."""
    shapes = [
        part.footprint
        for part in structure.parts.values()
        if part.role in _HARD and part.bottom < high and part.top > low + LEVEL
    ]
    shapes += [floor.outline for floor in structure.diaphragms if low < floor.z <= high + LEVEL]
    turn, origin = structure.axes.rotation[:2, :2].T, (structure.axes.x, structure.axes.y)
    return shapely.transform(shapely.GeometryCollection(shapes), lambda xy: xy @ turn + origin)


def joints(one: BaseGeometry, other: BaseGeometry, axes: Floats) -> Iterator[tuple[Floats, float]]:
    """Directions with their clear widths: where the plans come nearest, and along each axis.

    A joint that turns a corner may be wider, and yet too narrow, in the softer direction.
    """
    gap = one.distance(other)
    ends = (one, other) if gap > 1e-6 else (one.centroid, other.centroid)
    start, end = shapely.get_coordinates(shapely.shortest_line(*ends))
    across = end - start if (end != start).any() else axes[0]
    yield across / float(np.linalg.norm(across)), gap
    for along, sideways in (axes, axes[::-1]) if gap > 1e-6 else ():
        # With the plan stretched sideways, the shortest line runs along the axis.
        stretch = np.column_stack([along, _STRETCH * sideways])
        pair = [
            affine_transform(plan, [*stretch.T.ravel(), *(-start @ stretch)])
            for plan in (one, other)
        ]
        yield along, float(shapely.distance(*pair))
