"""Structural walls as an equivalent frame: piers between openings, and spandrels over them."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import pairwise

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from eak_ifc.framing.draft import Draft, near_pairs
from eak_ifc.framing.floors import Floor
from eak_ifc.framing.solids import UP, filled, polygons_of
from eak_ifc.framing.sticks import Stick, placed
from eak_ifc.model.groups import components
from eak_ifc.model.material import Family
from eak_ifc.model.parts import Bar, Leaf, Role
from eak_ifc.model.structure import Kind
from eak_ifc.sections.shapes import rectangle

SMALL_OPENING = 0.4  # m²: a duct or a vent does not divide a wall
_LEVELS_APART = 1.0
_HEADROOM = 1.0  # a wall may stop this far under its level, beneath a beam
_NARROWEST_PIER = 0.15
_SHALLOWEST_SPANDREL = 0.15

Span = tuple[float, float]


def wall_sticks(drafts: Sequence[Draft], floors: Sequence[Floor]) -> Iterator[Stick]:
    walls = [draft for draft in drafts if draft.role is Role.WALL]
    columns = [d for d in drafts if d.role is Role.COLUMN and d.family is Family.CONCRETE]
    cast_in: dict[int, list[Draft]] = defaultdict(list)
    for index, column in near_pairs(walls, columns, plan=0.0, rise=-1.0):
        cast_in[index].append(columns[column])
    for index, (wall, levels) in enumerate(zip(walls, _levels(walls, drafts, floors), strict=True)):
        for leaf in wall.leaves:
            reach = _between_columns(leaf, cast_in[index])
            for bar, kind in _equivalent_frame(leaf, wall.substance.core_share, reach, levels):
                yield placed(Stick(wall, kind, bar), floors)


def _levels(
    walls: list[Draft], drafts: Sequence[Draft], floors: Sequence[Floor]
) -> list[list[float]]:
    """For each wall, the heights at which it, or a wall joined to it, carries something."""
    group_of = components(len(walls), near_pairs(walls, walls, rise=-0.3))
    found: dict[int, list[tuple[float, float]]] = defaultdict(list)
    for wall, group in zip(walls, group_of, strict=True):
        for floor in floors:
            in_reach = wall.bottom < floor.z < wall.top + _HEADROOM
            if in_reach and floor.region.dwithin(wall.footprint, 0.3):
                found[group].append((1e6 + floor.region.area, floor.z))
    carried = [draft for draft in drafts if draft.role in (Role.BEAM, Role.COLUMN, Role.WALL)]
    for index, other in near_pairs(walls, carried, plan=0.1, rise=0.35):
        wall, load = walls[index], carried[other]
        if load.role is Role.BEAM:
            found[group_of[index]].append((1.0, min(load.top, wall.top)))
        elif load.bottom > wall.top - 0.1 and _is_loaded(load, floors):
            found[group_of[index]].append((2.0, load.bottom))
    chosen = {group: _spaced(votes) for group, votes in found.items()}
    return [chosen.get(group, []) for group in group_of]


def _is_loaded(upright: Draft, floors: Sequence[Floor]) -> bool:
    """Unlike a parapet or a gable, which only weighs on the wall under it."""
    return upright.role is Role.COLUMN or not floors or floors[-1].z > upright.bottom + 0.5


def _spaced(votes: list[tuple[float, float]]) -> list[float]:
    tally: dict[float, float] = defaultdict(float)
    for weight, z in votes:
        tally[round(z, 4)] += weight
    levels: list[float] = []
    for z in sorted(tally, key=lambda z: (-tally[z], z)):
        apart = 0.5 if tally[z] >= 1e6 else _LEVELS_APART
        if all(abs(z - other) >= apart for other in levels):
            levels.append(z)
    return sorted(levels)


def _between_columns(leaf: Leaf, columns: list[Draft]) -> Span:
    """A wall drawn into its end columns stops at their faces, or their concrete counts twice."""
    first, last = 0.0, leaf.length
    axis = shapely.LineString([leaf.start, leaf.end])
    for column in columns:
        inside = (
            shapely.get_coordinates(axis.intersection(column.footprint)) - leaf.start
        ) @ leaf.axis
        if len(inside) and inside.min() < 0.05:
            first = max(first, float(inside.max()))
        elif len(inside) and inside.max() > leaf.length - 0.05:
            last = min(last, float(inside.min()))
    return first, last


def _equivalent_frame(
    leaf: Leaf, core_share: float, reach: Span, levels: list[float]
) -> Iterator[tuple[Bar, Kind]]:
    face = filled(leaf.face, SMALL_OPENING)
    _, foot, _, head = face.bounds
    thickness = round(leaf.thickness * core_share, 3)
    tops = [z for z in levels if foot + 0.5 < z < head + _HEADROOM]

    def point(along: float, z: float) -> np.ndarray:
        return np.array([*(leaf.start + along * leaf.axis), z])

    for bottom, top in pairwise([foot, *tops]):
        if min(top, head) - bottom < 0.4 or reach[1] - reach[0] < _NARROWEST_PIER:
            continue
        piers, gaps = _scan(face, reach, bottom, min(top, head))
        for first, last in piers:
            band = face.intersection(shapely.box(first, bottom, last, top))
            middle, section = (first + last) / 2, rectangle(thickness, round(last - first, 3))
            ends = point(middle, band.bounds[1]), point(middle, band.bounds[3])
            yield Bar(*ends, np.array([*leaf.axis, 0.0]), section), Kind.WALL
        for first, last in gaps:
            if lintel := _lintel(face, (first + last) / 2, bottom, min(top, head)):
                z, section = sum(lintel) / 2, rectangle(thickness, round(lintel[1] - lintel[0], 3))
                yield Bar(point(first, z), point(last, z), UP, section), Kind.SPANDREL


def _scan(
    face: BaseGeometry, reach: Span, bottom: float, top: float
) -> tuple[list[Span], list[Span]]:
    """The stretches of a storey where the wall is whole from foot to head, and the others."""
    band = face.intersection(shapely.box(reach[0], bottom, reach[1], top))
    if band.is_empty:
        return [], []
    edges = np.unique(np.round(shapely.get_coordinates(band)[:, 0], 3))
    spans: list[tuple[bool, float, float]] = []
    for first, last in pairwise(edges.tolist()):
        runs = _runs(band, (first + last) / 2, bottom, top)
        height = top - bottom
        whole = any(
            low < bottom + 0.3 * height and high - low > 0.72 * height for low, high in runs
        )
        if spans and spans[-1][0] == whole:
            spans[-1] = (whole, spans[-1][1], last)
        else:
            spans.append((whole, first, last))
    piers = [(a, b) for whole, a, b in spans if whole and b - a >= _NARROWEST_PIER]
    bounds = [float(edges[0]), *(edge for pier in piers for edge in pier), float(edges[-1])]
    return piers, [(a, b) for a, b in zip(bounds[::2], bounds[1::2], strict=True) if b - a > 0.2]


def _runs(face: BaseGeometry, along: float, bottom: float, top: float) -> list[Span]:
    """The heights between which there is wall, on one vertical line."""
    sliver = face.intersection(shapely.box(along - 1e-4, bottom, along + 1e-4, top))
    return [(piece.bounds[1], piece.bounds[3]) for piece in polygons_of(sliver)]


def _lintel(face: BaseGeometry, along: float, bottom: float, top: float) -> Span | None:
    """The wall over an opening, up to the sill of the next one."""
    for low, high in _runs(face, along, bottom, top + 1.2):
        if low < top - _SHALLOWEST_SPANDREL and high > top - 0.05:
            return low, high if high < top + 1.15 else top
    return None
