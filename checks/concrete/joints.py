"""Joints of plane frames, and their factor α_CD: 4.1.4.1[2]–[5]."""

from collections.abc import Sequence
from functools import cached_property

import numpy as np

from eak_ifc.checks.concrete import equations
from eak_ifc.checks.concrete.forces import Forces
from eak_ifc.checks.concrete.frame import End, Frame
from eak_ifc.checks.concrete.spans import IN_LINE, Spans
from eak_ifc.model.records import frozen
from eak_ifc.model.response import MY, MZ, Effects, Quantity
from eak_ifc.model.units import Bools, Floats

ASIDE = 0.15  # a beam at a smaller cosine to a frame gives it no moment


@frozen(eq=False)
class Joint:
    """One node in one plane frame."""

    axis: Floats  # horizontal, normal to the plane
    beams: tuple[End, ...]
    shares: tuple[float, ...]  # the moment on the joint about `axis`, for each beam's MY = 1
    columns: tuple[End, ...]  # walls too
    inner: bool  # it has beams on both sides

    @cached_property
    def direction(self) -> int:
        return int(abs(self.axis[0]) > abs(self.axis[1]))


def find_joints(frame: Frame, spans: Spans) -> list[Joint]:
    joints, seen = [], set()
    for node in range(len(frame.case.structure.nodes)):
        ends = frame.meeting(node)
        columns = tuple(end for end in ends if frame.upright[end[0]])
        beams = [end for end in ends if spans.framing[end[0]] and frame.fixed[end][0]]
        if ends in seen or not beams or not any(frame.concrete[m] for m, _ in columns):
            continue
        seen.add(ends)
        turning = np.array([frame.triads[m, 1] * (1 - 2 * end) for m, end in beams])
        for axis in _planes(turning):
            shares = (turning @ axis).tolist()
            own = [(b, s) for b, s in zip(beams, shares, strict=True) if abs(s) > ASIDE]
            inner = max(shares) > IN_LINE and min(shares) < -IN_LINE
            framed, parts = zip(*own, strict=True)
            joints.append(Joint(axis, framed, parts, columns, inner))
    return joints


def _planes(turning: Floats) -> list[Floats]:
    """The normals of the frames that these beams make: those nearly in line make one."""
    planes: list[Floats] = []
    for x, y, _ in turning.tolist():
        size = (x * x + y * y) ** 0.5
        if size > 0.5 and all(abs(x * p[0] + y * p[1]) < IN_LINE * size for p in planes):
            planes.append(np.array([x / size, y / size, 0.0]))
    return planes


@frozen(eq=False)
class Factors:
    """α_CD of each joint. Sense 0 is the one in which ΣM_Eb is positive about its axis."""

    forces: Forces
    joints: Sequence[Joint]
    beam_strengths: Floats  # (members, end, sense); NaN where a beam is not of concrete

    @cached_property
    def beam_sum(self) -> Quantity:
        """ΣM_Eb, a derived quantity that 3.4.3[3] combines last: (cases, joints)."""
        members, ends = np.array([end for joint in self.joints for end in joint.beams]).T
        shares = np.concatenate([joint.shares for joint in self.joints])
        firsts = np.cumsum([0] + [len(joint.beams) for joint in self.joints[:-1]])
        moments = self.forces.at_ends(members, ends, [MY])
        return lambda effects: np.add.reduceat(moments(effects)[..., 0] * shares, firsts, axis=1)

    @cached_property
    def sum_m_eb(self) -> Floats:
        """(joints, positions)."""
        return self.forces.by_position(self.beam_sum)

    @cached_property
    def sum_m_rd(self) -> Floats:
        """(joints, sense), 4.1.4.1[4]."""
        strengths = self.beam_strengths.tolist()

        def total(joint: Joint, sense: int) -> float:
            pairs = zip(joint.beams, joint.shares, strict=True)
            return sum(abs(s) * strengths[m][end][sense ^ (s < 0)] for (m, end), s in pairs)

        return np.array([[total(joint, 0), total(joint, 1)] for joint in self.joints])

    @cached_property
    def q(self) -> Floats:
        return np.array([self.forces.response.action.q[joint.direction] for joint in self.joints])

    @cached_property
    def alpha(self) -> Floats:
        """Eq. 4.6: (joints, positions, sense). Beams of unknown strength stay elastic: α = q."""
        return self.alpha_for(self.sum_m_rd)

    def alpha_for(self, strengths: Floats) -> Floats:
        q = self.q[:, None, None]
        most = np.where(np.array([joint.inner for joint in self.joints])[:, None, None], q, np.inf)
        alpha = equations.joint_factor(strengths[:, None], self.sum_m_eb[..., None], most)
        return np.where(np.isnan(alpha), q, alpha)

    @cached_property
    def outweighed(self) -> Bools:
        """Where eq. 4.7 takes over, since |M_Ec,1| > |ΣM_Eb|: (joints, positions)."""
        frame = self.forces.frame
        rows = [(j, end) for j, joint in enumerate(self.joints) for end in joint.columns]
        owners = np.array([j for j, _ in rows])
        moments = self.forces.by_position(
            self.column_moments([end for _, end in rows], [self.joints[j].axis for j in owners])
        )
        # By equilibrium the column below cannot pass twice the beams, unless something else acts.
        weights = np.array([[1.0 if frame.is_foot(*end) else 0.5] for _, end in rows])
        outweighed = np.zeros(self.sum_m_eb.shape, dtype=bool)
        np.logical_or.at(outweighed, owners, weights * moments > 1.000001 * self.sum_m_eb[owners])
        return outweighed

    def column_moments(self, ends: Sequence[End], axes: Sequence[Floats]) -> Quantity:
        """The section moment at each column end about its axis: (cases, ends)."""
        members, sides = np.array(ends).T
        turned = np.einsum("rij,rj->ri", self.forces.frame.triads[members, 1:], np.array(axes))
        moments = self.forces.at_ends(members, sides, [MY, MZ])

        def quantity(effects: Effects) -> Floats:
            return np.asarray((moments(effects) * turned).sum(axis=-1))

        return quantity
