"""Joints: rigid bodies that grow as contacts between sticks are found."""

from collections.abc import Iterable
from dataclasses import dataclass, field

import numpy as np

from eak_ifc.framing.floors import STEP, Floor
from eak_ifc.framing.sticks import Station, Stick
from eak_ifc.model.records import frozen
from eak_ifc.model.structure import Kind
from eak_ifc.model.units import Floats

_IN_LINE = np.cos(np.radians(5.0))


@dataclass(eq=False)
class Joint:
    point: Floats
    rank: tuple[float, ...]  # the stick of the highest rank gives the plan position
    height_rank: float  # and this chooses among heights: a floor's, a beam's, any other
    pier: Stick | None = None
    floor: Floor | None = None  # which one of its columns or walls touches

    @property
    def holds_only_braces(self) -> bool:
        return self.rank[0] < 0


@frozen
class Tie:
    """Two joints that touch, but must be free to turn apart: the legs of a core."""

    joints: tuple[int, int]
    point: Floats


@dataclass
class Joints:
    _parents: list[int] = field(default_factory=list)
    _joints: list[Joint] = field(default_factory=list)
    ties: list[Tie] = field(default_factory=list)

    def find(self, joint: int) -> int:
        while (parent := self._parents[joint]) != joint:
            self._parents[joint] = joint = self._parents[parent]
        return joint

    def __getitem__(self, joint: int) -> Joint:
        return self._joints[self.find(joint)]

    def mark(
        self, stick: Stick, first: float, last: float | None = None, floor: Floor | None = None
    ) -> Station:
        """A new joint on a stick."""
        last = first if last is None else last
        point = stick.at((first + last) / 2)
        section = stick.bar.section
        if stick.is_upright:
            below = float(first > stick.length / 2)
            rank, height_rank = (1 + (stick.kind is Kind.WALL), below, section.area), 0.0
        else:
            passing = float(0.3 < first < stick.length - 0.3)
            rank = (-(stick.kind is Kind.BRACE), passing, section.area)
            height_rank = 0.5 if stick.kind is Kind.BRACE else 1 + stick.depth / 10
            if stick.level is not None:
                point[2], height_rank = stick.level, height_rank + 1
        if level := floor or stick.floor:
            point[2], height_rank = level.z, 3 + bool(floor)
        pier = stick if stick.kind is Kind.WALL else None
        self._parents.append(len(self._joints))
        self._joints.append(Joint(point, rank, height_rank, pier, floor))
        stick.stations.append(Station(first, last, len(self._joints) - 1))
        return stick.stations[-1]

    def join(self, first: int, second: int, point: Floats) -> None:
        """Make two joints one; where that would fuse walls at an angle, tie them at `point`."""
        first, second = self.find(first), self.find(second)
        if first == second:
            return
        a, b = self._joints[first], self._joints[second]
        floors_apart = (
            min(a.height_rank, b.height_rank) >= 3 and abs(a.point[2] - b.point[2]) > STEP
        )
        if floors_apart or (a.pier and b.pier and not in_line(a.pier, b.pier)):
            self.ties.append(Tie((first, second), point))
            return
        plan, height = b if b.rank > a.rank else a, b if b.height_rank > a.height_rank else a
        place = plan.point.copy()
        place[2] = height.point[2]
        pier, floor = plan.pier or a.pier or b.pier, _larger(a.floor, b.floor)
        self._parents[second] = first
        self._joints[first] = Joint(place, plan.rank, height.height_rank, pier, floor)

    def gather(self, sticks: Iterable[Stick]) -> None:
        """Merge the joints on each stick that lie too near for a member between them."""
        for stick in sticks:
            stick.stations.sort(key=lambda station: (round(station.first, 4), -station.last))
            reach = _reach(stick)
            kept: list[Station] = []
            for station in stick.stations:
                if kept and station.first < kept[-1].last + reach:
                    self.join(kept[-1].joint, station.joint, stick.at(station.first))
                if kept and self.find(kept[-1].joint) == self.find(station.joint):
                    _absorb(kept[-1], station, stick.is_upright)
                else:
                    kept.append(station)
            stick.stations = kept


def in_line(first: Stick, second: Stick) -> bool:
    """Whether two piers lie in one vertical plane."""
    offset = abs((second.bar.start - first.bar.start) @ first.triad[1])
    thickest = max(first.bar.section.width, second.bar.section.width)
    return bool(abs(first.bar.z_axis @ second.bar.z_axis) > _IN_LINE and offset < thickest + 0.05)


def _larger(first: Floor | None, second: Floor | None) -> Floor | None:
    if first and second and first is not second:
        return second if second.region.area > first.region.area else first
    return first or second


def _reach(stick: Stick) -> float:
    if stick.is_upright:
        return min(STEP, max(0.2, 1.5 * stick.bar.section.depth), 0.45 * stick.length)
    if stick.kind is Kind.BRACE and stick.length * abs(stick.axis[2]) > 2.0:
        return 0.5  # two legs that meet just under a beam, and the beam, share one gusset
    return min(max(0.12, min(0.5 * stick.depth, 0.25)), 0.45 * stick.length)


def _absorb(kept: Station, other: Station, upright: bool) -> None:
    if other.centre is not None and kept.centre is None and kept.last - kept.first < 1e-6:
        kept.first, kept.last, kept.centre = other.first, other.last, other.centre
    elif upright or other.last - other.first > 1e-6:
        if other.centre is None and not upright:
            kept.centre = None  # a wall's arm is rigid in any case
        kept.last = max(kept.last, other.last)
