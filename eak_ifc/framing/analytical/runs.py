"""Analysts cut a beam into several members and a wall into shells. Here they become whole again."""

from collections import defaultdict
from collections.abc import Hashable, Iterator, Mapping, Sequence
from itertools import combinations

import numpy as np
from scipy.spatial import KDTree

from eak_ifc.framing.analytical.links import corners_of
from eak_ifc.framing.analytical.prisms import NEAR, plane_of, to_joints, triad
from eak_ifc.model.analytical import AnalyticalMember, CurveMember, SurfaceMember
from eak_ifc.model.groups import components
from eak_ifc.model.units import Floats

_ALIGNED = 0.99999


def runs_of(
    members: Sequence[AnalyticalMember], pressures: Mapping[str, Hashable]
) -> list[list[AnalyticalMember]]:
    """`pressures` are the uniform loads on surfaces, by guid: shells that differ stay apart."""

    def kind(member: AnalyticalMember) -> object:
        stated = repr(member.override.model_dump(exclude_unset=True))
        return type(member), member.layers, member.physical, pressures.get(member.guid), stated

    kinds = [kind(member) for member in members]
    pairs = [
        (i, j)
        for point, meeting in _joints(members)
        for i, j in combinations(meeting, 2)
        if kinds[i] == kinds[j] and _continues(members[i], members[j], point, len(meeting))
    ]
    runs = defaultdict(list)
    for label, member in zip(components(len(members), pairs), members, strict=True):
        runs[label].append(member)
    return list(runs.values())


def _joints(members: Sequence[AnalyticalMember]) -> Iterator[tuple[Floats, list[int]]]:
    """Each point where ends or corners meet, with the members that have one there."""
    ends = [to_joints(m)[[0, -1]] if isinstance(m, CurveMember) else corners_of(m) for m in members]
    points = np.concatenate(ends)
    owners = np.repeat(np.arange(len(members)), [len(each) for each in ends])
    meeting = defaultdict(list)
    for index, label in enumerate(components(len(points), KDTree(points).query_pairs(NEAR))):
        meeting[label].append(index)
    for indices in meeting.values():
        yield points[indices[0]], sorted(set(owners[indices].tolist()))


def _continues(a: AnalyticalMember, b: AnalyticalMember, point: Floats, meeting: int) -> bool:
    if isinstance(a, SurfaceMember) and isinstance(b, SurfaceMember):
        first, second = (plane_of(each.faces[0][0])[0] for each in (a, b))
        shared = np.linalg.norm(corners_of(a)[:, None] - corners_of(b), axis=2) < NEAR
        flush = abs(first @ second) > _ALIGNED and abs(a.thickness - b.thickness) < 1e-6
        # Walls that meet at a floor or a column stay apart, so that each has its own verdict.
        own = bool(a.physical) or _is_shell(a) or _is_shell(b)
        return bool(flush and own and shared.sum() >= 2)
    if not (isinstance(a, CurveMember) and isinstance(b, CurveMember)):
        return False
    if len(a.path) + len(b.path) > 4 or not (a.physical or meeting == 2):
        return False
    axes = [triad(each.path[1] - each.path[0], each.z_axis) for each in (a, b)]
    in_line = np.abs(np.diag(axes[0] @ axes[1].T)).min() > _ALIGNED
    held = _is_held(a, point) and _is_held(b, point)
    return bool(in_line and held and a.outline.equals_exact(b.outline, 1e-6))


def _is_shell(member: SurfaceMember) -> bool:
    """A piece of a finite-element mesh: a triangle, or smaller than any room."""
    corners = corners_of(member)
    return len(corners) == 3 or float(np.ptp(corners, axis=0).max()) < 2.0


def _is_held(member: CurveMember, point: Floats) -> bool:
    there = (a for a in member.attachments if np.linalg.norm(a.point - point) < 0.5)
    return not member.pinned and all(np.isinf(a.springs).all() for a in there if a.springs)
