"""Which walls stand on which, and where each stack of them has its hinge."""

from collections.abc import Callable
from functools import cached_property

import numpy as np

from eak_ifc.checks.concrete.frame import LEVEL, Frame
from eak_ifc.model.records import frozen
from eak_ifc.model.structure import Kind
from eak_ifc.model.units import Floats
from eak_ifc.resistance.concrete_detailing import critical_height


@frozen(eq=False)
class Stacks:
    frame: Frame

    @cached_property
    def members(self) -> list[int]:
        """Above the seismic base, from the lowest up."""
        walls = np.flatnonzero(self.frame.wall & ~self.frame.below_base)
        return [int(m) for m in walls[np.argsort(self.frame.levels[walls, 0], kind="stable")]]

    @cached_property
    def below(self) -> dict[int, int]:
        """The wall on which each stands, where there is one; in a basement too."""
        frame, found = self.frame, {}
        walls = np.flatnonzero(frame.wall)
        lengths = np.array([_length(frame, m) for m in walls.tolist()])
        for member in walls.tolist():
            along = _along(frame, member)
            apart = frame.ends[walls, :, :2].mean(axis=1) - frame.ends[member, :, :2].mean(axis=0)
            offset, own = np.abs(apart @ along), _length(frame, member)
            overlap = np.minimum((lengths + own) / 2 - offset, np.minimum(lengths, own))
            near = np.abs(frame.levels[walls, 1] - frame.levels[member, 0]) < LEVEL
            near &= (np.abs(apart @ (-along[1], along[0])) < LEVEL) & (overlap > 0.25 * own)
            near &= frame.levels[walls, 0] < frame.levels[member, 0] - 1e-6
            parallel = [
                i for i in np.flatnonzero(near) if abs(_along(frame, walls[i]) @ along) > 0.95
            ]
            if parallel:
                found[member] = int(walls[max(parallel, key=lambda i: overlap[i])])
        return found

    @cached_property
    def base_of(self) -> dict[int, int]:
        """The member with each wall's hinge. A pier on a far longer wall has its own."""
        frame, base_of = self.frame, dict[int, int]()
        for member in self.members:
            under = self._continuation(member)
            base_of[member] = member if under is None or frame.below_base[under] else base_of[under]
            while under is not None and frame.below_base[under]:
                base_of[under] = member
                under = self._continuation(under)
        return base_of

    def is_critical(self, member: int) -> bool:
        """Whether it starts within the height of its wall's hinge, or under it."""
        frame, base = self.frame, self.base_of.get(member, member)
        if member == base or frame.below_base[member]:
            return True
        structure, foot = frame.case.structure, frame.levels[base, 0]
        tops = [storey.top - foot for storey in structure.storeys if storey.top > foot + LEVEL]
        height = critical_height(_length(frame, base), self._tops[base] - foot, tops)
        return bool(frame.levels[member, 0] < foot + height - LEVEL)

    def is_founded(self, member: int) -> bool:
        """Whether it stands on a support or on another wall."""
        node = self.frame.foot_node(member)
        on_wall = member in self.below or self._meets_wall(member, node, self.frame.is_head)
        return on_wall or node in self.frame.supports

    def goes_on(self, member: int) -> bool:
        """Whether another wall stands on it."""
        node = self.frame.head_node(member)
        return member in self._carrying or self._meets_wall(member, node, self.frame.is_foot)

    @cached_property
    def _carrying(self) -> set[int]:
        return set(self.below.values())

    def _meets_wall(self, member: int, node: int, with_its: Callable[[int, int], bool]) -> bool:
        others = (m for m, end in self.frame.meeting(node) if m != member and with_its(m, end))
        return any(self.frame.members[m].kind is Kind.WALL for m in others)

    @cached_property
    def _tops(self) -> dict[int, float]:
        """How high the wall of each hinge reaches."""
        return {self.base_of[m]: float(self.frame.levels[m, 1]) for m in self.members}

    def _continuation(self, member: int) -> int | None:
        """The wall under this one, if the two are one wall."""
        frame, under = self.frame, self.below.get(member)
        if under is None or (frame.wall_axes[member] != frame.wall_axes[under]).any():
            return None
        return under if 0.5 <= _length(frame, member) / _length(frame, under) <= 2 else None


def _length(frame: Frame, member: int) -> float:
    section = frame.members[member].section
    return max(section.width, section.depth)


def _along(frame: Frame, member: int) -> Floats:
    section = frame.members[member].section
    return frame.triads[member, 2 if section.depth >= section.width else 1, :2]
