"""Hinges form at supports, so members are joined into the spans that lie between them."""

from collections.abc import Callable, Iterable
from functools import cached_property
from itertools import combinations

import numpy as np

from eak_ifc.checks.concrete.forces import Forces
from eak_ifc.checks.concrete.frame import LEVEL, End, Frame
from eak_ifc.model.records import frozen
from eak_ifc.model.response import MY
from eak_ifc.model.units import Bools, Floats

IN_LINE = np.cos(np.radians(25.0))
RESTRAINS = 0.30  # the least cosine at which a beam holds a column in a direction


@frozen(eq=False)
class Span:
    entries: tuple[End, ...]  # each member in turn, with its end that is nearer the span's start
    length: float  # clear

    @property
    def ends(self) -> tuple[End, End]:
        member, entry = self.entries[-1]
        return self.entries[0], (member, 1 - entry)

    @property
    def members(self) -> list[int]:
        return [member for member, _ in self.entries]


@frozen(eq=False)
class Spans:
    frame: Frame
    forces: Forces

    @cached_property
    def of_beams(self) -> list[Span]:
        frame = self.frame
        onward: dict[End, End] = {}
        for node in range(len(frame.case.structure.nodes)):
            ends = [end for end in frame.meeting(node) if frame.lying[end[0]]]
            if len(ends) > 1 and not frame.is_borne(node):
                onward |= self._in_line(ends)
        return self._chains(np.flatnonzero(frame.lying).tolist(), onward.get)

    @cached_property
    def of_columns(self) -> tuple[list[Span], list[Span]]:
        """For each axis: from one floor or beam that holds the column that way to the next."""
        columns = [m for m in self.frame.uprights.tolist() if not self.frame.wall_axes[m].all()]
        about_y = self._chains(columns, lambda end: self._continues(end, 0))
        return about_y, self._chains(columns, lambda end: self._continues(end, 1))

    @cached_property
    def framing(self) -> Bools:
        """Beams that resist the sway of a column or wall: no cantilever, no secondary beam."""
        frame = self.frame
        framing = np.zeros(len(frame.members), dtype=bool)
        for span in self.of_beams:
            nodes = {node for m in span.members for node in frame.members[m].nodes}
            held = any(frame.upright[m] for node in nodes for m, _ in frame.linked(node))
            framing[span.members] = held and not self._is_cantilever(span)
        return framing

    @cached_property
    def ductile(self) -> Bools:
        """Members with a likely or possible hinge (4.1.4[3]), walls aside. Β.2[4] in basements."""
        frame = self.frame
        beams = self.framing & ~frame.low_q[:, 0] & ~frame.below_base & frame.fixed[..., 0].any(1)
        standing = frame.upright & ~frame.low_q.all(axis=1)
        for member in np.flatnonzero(standing & frame.below_base).tolist():
            under_base = frame.levels[member, 1] > frame.case.structure.base - LEVEL
            standing[member] = under_base and self.above(member) is not None
        return np.asarray((beams | standing) & frame.concrete)

    def above(self, member: int) -> int | None:
        """The column or wall of much the same size that continues this one upward."""
        frame, area = self.frame, self.frame.members[member].section.area
        for other, end in frame.meeting(frame.head_node(member)):
            apart = frame.ends[other, end, :2] - frame.ends[member, 1 - frame.foot[member], :2]
            near = np.hypot(*apart) < max(frame.members[member].section.depth / 2, LEVEL)
            onward = frame.is_foot(other, end) and frame.levels[other, 1] > frame.levels[member, 1]
            if onward and near and frame.members[other].section.area > area / 3:
                return other
        return None

    def outward(self, end: End) -> Floats:
        """The direction in which a member leaves the joint at this end."""
        return np.asarray(self.frame.triads[end[0], 0] * (1 - 2 * end[1]))

    def _in_line(self, ends: list[End]) -> dict[End, End]:
        """Pairs the beams that run on through a joint, the straightest first."""
        pairs = [(float(self.outward(a) @ self.outward(b)), a, b) for a, b in combinations(ends, 2)]
        onward: dict[End, End] = {}
        for cosine, a, b in sorted(pairs):
            continuous = self.frame.fixed[a][0] and self.frame.fixed[b][0]
            if cosine < -IN_LINE and continuous and a not in onward and b not in onward:
                onward[a], onward[b] = b, a
        return onward

    def _continues(self, end: End, axis: int) -> End | None:
        frame = self.frame
        node = frame.members[end[0]].nodes[end[1]]
        if node in frame.floor_of or node in frame.supports:
            return None
        others = [other for other in frame.linked(node) if other != end]
        sway = frame.triads[end[0], 2 - axis]
        standing = [other for other in others if frame.upright[other[0]]]
        held = any(abs(self.outward(o) @ sway) > RESTRAINS for o in others if o not in standing)
        if held or len(standing) != 1:
            return None
        other = standing[0]
        alike = np.abs(frame.triads[other[0]] - frame.triads[end[0]]).max() < 0.05
        same = frame.concrete[other[0]] and not (frame.wall[other[0]] or frame.wall[end[0]])
        return other if alike and same and other[1] != end[1] else None

    def _chains(self, members: Iterable[int], onward: Callable[[End], End | None]) -> list[Span]:
        spans, seen = [], set()
        for member in members:
            if member in seen:
                continue
            seen.add(member)
            entries = [(member, 0)]
            while (after := onward((entries[-1][0], 1 - entries[-1][1]))) and after[0] not in seen:
                seen.add(after[0])
                entries.append(after)
            while (before := onward(entries[0])) and before[0] not in seen:
                seen.add(before[0])
                entries.insert(0, (before[0], 1 - before[1]))
            spans.append(Span(tuple(entries), self._clear_length(entries)))
        return spans

    def _clear_length(self, entries: list[End]) -> float:
        frame = self.frame
        if len(entries) == 1:
            return float(frame.clear[entries[0][0]])
        points = [frame.ends[m, end] for m, entry in entries for end in (entry, 1 - entry)]
        whole = np.linalg.norm(np.diff(points, axis=0), axis=1).sum()
        (first, start), (last, entry) = entries[0], entries[-1]
        zones = frame.members[first].end_zones[start] + frame.members[last].end_zones[1 - entry]
        return float(max(whole - zones, 0.1 * whole))

    def _is_cantilever(self, span: Span) -> bool:
        """One end is free, or carries only other beams that it holds up."""
        frame = self.frame
        for tip, root in (span.ends, span.ends[::-1]):
            node = frame.members[tip[0]].nodes[tip[1]]
            others = [m for m, _ in frame.linked(node) if m != tip[0]]
            if node in frame.supports or any(frame.upright[m] for m in others):
                continue
            hogging = self.forces.static[root[0], root[1], MY]
            never_sags = self.forces.gravity[span.members, :, MY].min() > -0.10 * hogging
            idle = self.forces.peaks[root[0], 2 * root[1], MY] < 0.25 * hogging
            if not others or (never_sags and idle):
                return True
        return False
