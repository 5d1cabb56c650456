"""The joints of a structure, and the chains of members that run through them."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from functools import cached_property
from itertools import combinations

import numpy as np

from eak_ifc.model.brief.override import Override
from eak_ifc.model.groups import components
from eak_ifc.model.material import Family
from eak_ifc.model.records import frozen
from eak_ifc.model.section import Shape
from eak_ifc.model.structure import Hinge, Kind, Member, Structure
from eak_ifc.model.units import Floats

BARS = (Kind.COLUMN, Kind.BEAM, Kind.BRACE)
PARALLEL = 0.985  # the cosine of 10°
STOREY_HIGH = 2.0  # m: the least height of a storey
JOINT_SIZE = 0.6  # m: a stiff link no longer than this is part of a joint
_SLIGHT = 0.02  # of the EI of the stiffest column
_COLUMN_SHAPES = (Shape.I, Shape.U, Shape.BOX, Shape.TUBE)
_NO_OVERRIDE = Override()
End = tuple[int, int]  # a member, and which end of it


def is_steel(member: Member) -> bool:
    return member.material.family is Family.STEEL and member.kind in BARS


def override_of(structure: Structure, member: Member) -> Override:
    part = structure.parts.get(member.guid)
    return part.element.override if part else _NO_OVERRIDE


def is_hinged(member: Member, end: int, about: Hinge = Hinge.Y) -> bool:
    return member.hinges is not None and about in member.hinges[end]


def _rigidity(member: Member) -> float:
    return max(member.stiffness.ei_y, member.stiffness.ei_z)


@frozen
class Chain:
    """Members end to end. `forward` tells whether each runs the way that the chain does."""

    members: tuple[int, ...]
    forward: tuple[bool, ...]
    joints: tuple[int, ...]  # one more than the members

    def end(self, side: int) -> tuple[int, int]:
        """The member at the chain's start (0) or finish (1), and which end of it is there."""
        return self.members[-side], side if self.forward[-side] else 1 - side

    def part(self, start: int, stop: int) -> "Chain":
        """Between two of its joints, by their places."""
        return Chain(
            self.members[start:stop], self.forward[start:stop], self.joints[start : stop + 1]
        )

    def reversed(self) -> "Chain":
        backward = tuple(not forward for forward in self.forward[::-1])
        return Chain(self.members[::-1], backward, self.joints[::-1])


class Graph:
    """A joint is a node, or a few that short links tie together, named by one of them."""

    def __init__(self, structure: Structure) -> None:
        self.structure, self.members = structure, structure.members
        links = (m.nodes for m in self.members if m.kind is Kind.LINK and m.length <= JOINT_SIZE)
        labels = components(len(structure.nodes), links)
        groups: list[int] = np.unique(labels, return_index=True)[1][labels].tolist()
        self.joints = [(groups[m.nodes[0]], groups[m.nodes[1]]) for m in self.members]
        self.at: dict[int, list[tuple[int, int]]] = defaultdict(list)  # (member, end)
        for index, (member, joints) in enumerate(zip(self.members, self.joints, strict=True)):
            if member.kind is not Kind.STRUT and joints[0] != joints[1]:
                self.at[joints[0]].append((index, 0))
                self.at[joints[1]].append((index, 1))
        self.supported = {groups[support.node] for support in structure.supports}
        self.floor_of = {
            groups[node]: number
            for number, floor in enumerate(structure.diaphragms)
            for node in floor.nodes
        }
        self.steel = [index for index, member in enumerate(self.members) if is_steel(member)]
        chords = np.array([member.ends[1] - member.ends[0] for member in self.members])
        self.axes = chords / np.maximum(np.linalg.norm(chords, axis=1, keepdims=True), 1e-9)
        flat = self.axes[:, :2]
        self.plans = flat / np.maximum(np.linalg.norm(flat, axis=1, keepdims=True), 1e-9)

    def of_kind(self, kind: Kind) -> list[int]:
        return [index for index in self.steel if self.members[index].kind is kind]

    def others(self, joint: int, but: Iterable[int]) -> list[int]:
        return [index for index, _ in self.at[joint] if index not in but]

    def away(self, index: int, end: int) -> Floats:
        """The direction in which a member leaves the joint at this end."""
        return np.asarray(-self.axes[index] if end else self.axes[index])

    def point(self, chain: Chain, side: int) -> Floats:
        index, end = chain.end(side)
        return np.asarray(self.members[index].ends[end])

    def length(self, chain: Chain) -> float:
        """Between the ends of its flexible length, along its kinks."""
        starts = [
            self.members[index].ends[0 if forward else 1]
            for index, forward in zip(chain.members, chain.forward, strict=True)
        ]
        return float(np.linalg.norm(np.diff([*starts, self.point(chain, 1)], axis=0), axis=1).sum())

    def in_one_plane(self, first: int, second: int) -> bool:
        """Whether two members that meet lie in one vertical plane."""
        return abs(float(self.plans[first] @ self.plans[second])) > PARALLEL

    def runs_through(self, joint: int, index: int) -> bool:
        """Whether this member's element goes on beyond the joint."""
        guid = self.members[index].guid
        return any(self.members[other].guid == guid for other in self.others(joint, [index]))

    def is_free(self, joint: int) -> bool:
        return len(self.at[joint]) == 1 and joint not in self.supported

    def chains(
        self, members: Iterable[int], cosine: float, joins: Callable[[int, int, int], bool]
    ) -> list[Chain]:
        """Join members that bend by less than `cosine` where `joins(joint, first, second)`."""
        chosen = dict.fromkeys(members)
        onward: dict[tuple[int, int], tuple[int, int]] = {}
        for joint in {joint for index in chosen for joint in self.joints[index]}:
            pairs = combinations([end for end in self.at[joint] if end[0] in chosen], 2)
            for bend, a, b in sorted(
                (float(self.away(*a) @ self.away(*b)), a, b) for a, b in pairs
            ):
                if bend < -cosine and not {a, b} & onward.keys() and joins(joint, a[0], b[0]):
                    onward[a], onward[b] = b, a
        return list(self._walked(chosen, onward))

    def _walked(
        self, members: Iterable[int], onward: dict[tuple[int, int], tuple[int, int]]
    ) -> Iterator[Chain]:
        seen: set[int] = set()
        # Loose ends first: what is left after them is rings, which may start anywhere.
        for start in sorted(((m, e) for m in members for e in (0, 1)), key=lambda e: e in onward):
            steps: list[tuple[int, int]] = []
            step: tuple[int, int] | None = start
            while step and step[0] not in seen:
                seen.add(step[0])
                steps.append(step)
                step = onward.get((step[0], 1 - step[1]))
            if steps:
                joints = (
                    self.joints[start[0]][start[1]],
                    *(self.joints[m][1 - e] for m, e in steps),
                )
                yield Chain(tuple(m for m, _ in steps), tuple(e == 0 for _, e in steps), joints)

    def upward(self, chain: Chain) -> Chain:
        return chain if self.point(chain, 0)[2] <= self.point(chain, 1)[2] else chain.reversed()

    @cached_property
    def columns(self) -> list[Chain]:
        """The lines of columns and walls of any material, upward, without posts and mullions."""
        in_steel = map(self.upward, self.chains(self.of_kind(Kind.COLUMN), 0.9, lambda *_: True))
        slight = {index for line in in_steel if self._is_slight(line) for index in line.members}
        upright = [i for i, m in enumerate(self.members) if m.kind in (Kind.COLUMN, Kind.WALL)]
        lines = self.chains((i for i in upright if i not in slight), 0.9, lambda *_: True)
        return [line for line in map(self.upward, lines) if not self._is_post(line)]

    @cached_property
    def column_at(self) -> dict[int, Chain]:
        return {joint: line for line in self.columns for joint in line.joints}

    @cached_property
    def _uprights(self) -> Floats:
        """(members, 4): the bottom, the top, the greater EI, and whether it is of steel."""
        uprights = (m for m in self.members if m.kind in (Kind.COLUMN, Kind.WALL))
        return np.array([(*m.ends[:, 2], _rigidity(m), is_steel(m)) for m in uprights])

    def _is_slight(self, line: Chain) -> bool:
        """Too light to matter beside the steel columns at its level, and in no braced bay.

        An angle or a flat, such as a jamb, is weighed against concrete too.
        """
        members = [self.members[index] for index in line.members]
        braced = any(
            self.members[index].kind is Kind.BRACE
            and np.ptp(self.members[index].ends[:, 2]) > JOINT_SIZE
            and np.linalg.norm((self.members[index].ends[end] - members[0].ends[0])[:2])
            < JOINT_SIZE
            for joint in line.joints
            for index, end in self.at[joint]
        )
        bottoms, tops, rigidities, in_steel = self._uprights.T
        beside = (tops > self.point(line, 0)[2]) & (bottoms < self.point(line, 1)[2])
        if members[0].section.shape in _COLUMN_SHAPES:
            beside &= in_steel > 0
        stiffest = rigidities[beside].max(initial=0.0)
        return not braced and bool(max(map(_rigidity, members)) < _SLIGHT * stiffest)

    def _is_post(self, line: Chain) -> bool:
        foot, head = line.joints[0], line.joints[-1]
        if self.supported & set(line.joints) or not is_steel(self.members[line.members[0]]):
            return False
        if foot in self.floor_of or any(
            not is_steel(self.members[other]) for other in self.others(foot, line.members)
        ):
            return head not in self.floor_of and self.length(line) < STOREY_HIGH / 2
        braced = any(
            self.members[i].kind is Kind.BRACE for j in (foot, head) for i, _ in self.at[j]
        )
        return self.length(line) < STOREY_HIGH * (2 if braced and head not in self.floor_of else 1)
