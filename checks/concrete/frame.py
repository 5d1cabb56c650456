"""The members of a structure as the concrete checks see them: what stands, and on what.

An `axis` is that of the bending: 0 is about the local y, with its shear along z; 1 is about z.
"""

from functools import cached_property

import numpy as np

from eak_ifc.model.case import Case
from eak_ifc.model.material import Family
from eak_ifc.model.records import frozen
from eak_ifc.model.structure import Hinge, Kind, Member
from eak_ifc.model.units import Bools, Floats, Ints
from eak_ifc.seismic.walls import least_length

LEVEL = 0.30  # m: heights closer than this are one level
STEEP = np.sin(np.radians(45.0)) + 1e-6  # a steeper member is a column; a flatter one, a beam
SHORT_LINK = 0.50  # m: a shorter link makes one joint of its two nodes

End = tuple[int, int]  # member, end


@frozen(eq=False)
class Frame:
    case: Case

    @property
    def members(self) -> tuple[Member, ...]:
        return self.case.structure.members

    @cached_property
    def triads(self) -> Floats:
        return np.array([member.triad for member in self.members])

    @cached_property
    def ends(self) -> Floats:
        return np.array([member.ends for member in self.members])

    @cached_property
    def lengths(self) -> Floats:
        return np.array([member.length for member in self.members])

    @cached_property
    def faces(self) -> Floats:
        """Where the clear length starts and ends, as shares of the flexible length."""
        zones = np.array([member.end_zones for member in self.members]) / self.lengths[:, None]
        zones *= 0.9 / np.maximum(zones.sum(axis=1, keepdims=True), 0.9)
        return np.column_stack([zones[:, 0], 1 - zones[:, 1]])

    @cached_property
    def clear(self) -> Floats:
        return self.lengths * (self.faces[:, 1] - self.faces[:, 0])

    @cached_property
    def concrete(self) -> Bools:
        return np.array([member.material.family is Family.CONCRETE for member in self.members])

    @cached_property
    def upright(self) -> Bools:
        """Columns and walls, of any material."""
        steep: Bools = np.abs(self.triads[:, 0, 2]) > STEEP
        return self.of_kind(Kind.COLUMN, Kind.WALL) | (
            self.of_kind(Kind.BRACE) & steep & self.concrete
        )

    @cached_property
    def lying(self) -> Bools:
        """Beams of any material, and flat sloping members of concrete."""
        sloping = self.of_kind(Kind.BRACE) & self.concrete & ~self.upright
        return self.of_kind(Kind.BEAM, Kind.SPANDREL) | sloping

    @cached_property
    def uprights(self) -> Ints:
        return np.flatnonzero(self.upright & self.concrete)

    @cached_property
    def beams(self) -> Ints:
        return np.flatnonzero(self.lying & self.concrete)

    @cached_property
    def foot(self) -> Ints:
        """Which of its ends is the lower."""
        return (self.ends[:, 1, 2] < self.ends[:, 0, 2]).astype(np.intp)

    @cached_property
    def levels(self) -> Floats:
        """The z of the lower and of the upper node."""
        nodes = np.array([member.nodes for member in self.members])
        return np.sort(self.case.structure.nodes[nodes, 2], axis=1)

    @cached_property
    def below_base(self) -> Bools:
        base = self.case.structure.base
        return np.where(
            self.upright, self.levels.mean(axis=1) < base, self.levels[:, 1] < base - LEVEL
        )

    @cached_property
    def directions(self) -> Ints:
        """(members, axis): x or y, whichever is nearer to the plane of that bending."""
        normals = np.abs(self.triads[:, 1:, :2])
        directions = (normals[..., 0] > normals[..., 1]).astype(np.intp)
        directions[~self.upright, 1] = 1 - directions[~self.upright, 0]
        return directions

    @cached_property
    def q(self) -> Floats:
        return np.array(self.case.response.action.q)[self.directions]

    @cached_property
    def low_q(self) -> Bools:
        return np.array(self.case.traits.low_q)[self.directions]

    @cached_property
    def wall(self) -> Bools:
        """Walls by Σ.Β.1.4 of 2003, with the short legs that are cast against them."""
        counted = self.case.traits.walls
        wall = np.zeros(len(self.members), dtype=bool)
        wall[list(counted)] = True
        for index in np.flatnonzero(self.of_kind(Kind.WALL) & ~wall):
            wall[index] = all(
                any((other in counted and e == end) for other, e in self.linked(node))
                for end, node in enumerate(self.members[index].nodes)
            )
        return wall & self.concrete

    @cached_property
    def wall_axes(self) -> Bools:
        """(members, axis): the bending that is in the plane of a wall."""
        sides = np.array([(m.section.depth, m.section.width) for m in self.members])
        least = least_length(self.case.structure, self.case.brief.concrete.future_storeys)
        along = sides >= least - 0.005
        along[np.arange(len(sides)), sides.argmax(axis=1)] = True
        return along & self.wall[:, None]

    @cached_property
    def fixed(self) -> Bools:
        """(members, end, axis): the end transmits that moment."""
        fixed = np.ones((len(self.members), 2, 2), dtype=bool)
        for index, member in enumerate(self.members):
            for end, hinge in enumerate(member.hinges or ()):
                fixed[index, end] = Hinge.Y not in hinge, Hinge.Z not in hinge
        return fixed

    @cached_property
    def supports(self) -> frozenset[int]:
        return frozenset(support.node for support in self.case.structure.supports)

    @cached_property
    def floor_of(self) -> dict[int, int]:
        """The diaphragm of each node that has one."""
        floors = self.case.structure.diaphragms
        return {node: index for index, floor in enumerate(floors) for node in floor.nodes}

    def of_kind(self, *kinds: Kind) -> Bools:
        return np.array([member.kind in kinds for member in self.members])

    def true_ends(self, index: int) -> Floats:
        """On the centroid of the element's solid: the model lifts a beam's axis to its floor."""
        member, ends = self.members[index], self.ends[index]
        part = self.case.structure.parts.get(member.guid)
        middle, shifts = ends.mean(axis=0), []
        for bar in part.bars if part else ():
            along = min(max(float((middle - bar.start) @ bar.axis), 0.0), bar.length)
            shifts.append(bar.start + along * bar.axis - middle)
        if not shifts:
            return np.asarray(ends)
        shift, across = min(shifts, key=lambda s: float(s @ s)), self.triads[index, 1:]
        return np.asarray(ends + across @ shift @ across)

    def meeting(self, node: int) -> tuple[End, ...]:
        """The member ends in this node's joint."""
        return self._joints[node]

    def linked(self, node: int) -> list[End]:
        """The member ends at this node, and at the far end of each link from it."""
        return self._linked[node]

    @cached_property
    def _linked(self) -> list[list[End]]:
        return [self._through_links(node) for node in range(len(self.case.structure.nodes))]

    def _through_links(self, node: int) -> list[End]:
        at = self.case.structure.members_at
        links = [(self.members[m], end) for m, end in at[node] if self.members[m].kind is Kind.LINK]
        nodes = [node, *(link.nodes[1 - end] for link, end in links)]
        return [
            (m, end) for n in nodes for m, end in at[n] if self.members[m].kind is not Kind.LINK
        ]

    def is_head(self, member: int, end: int) -> bool:
        return bool(self.upright[member] and end != self.foot[member])

    def is_foot(self, member: int, end: int) -> bool:
        return bool(self.upright[member] and end == self.foot[member])

    def foot_node(self, member: int) -> int:
        return self.members[member].nodes[self.foot[member]]

    def head_node(self, member: int) -> int:
        return self.members[member].nodes[1 - self.foot[member]]

    def is_borne(self, node: int) -> bool:
        """Whether it stands on a support, a column or a wall."""
        return node in self.supports or any(self.is_head(*end) for end in self.linked(node))

    @cached_property
    def _joints(self) -> list[tuple[End, ...]]:
        at, members = self.case.structure.members_at, self.members
        clusters = [{node} for node in range(len(at))]
        for link in members:
            if link.kind is Kind.LINK and link.length < SHORT_LINK:
                merged = clusters[link.nodes[0]] | clusters[link.nodes[1]]
                for node in merged:
                    clusters[node] = merged
        return [
            tuple(e for n in sorted(nodes) for e in at[n] if members[e[0]].kind is not Kind.LINK)
            for nodes in clusters
        ]
