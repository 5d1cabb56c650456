"""The shears to design for: Β.1.1 to Β.1.4, Β.2[4] below the base, and 4.1.3 where q is low."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property

import numpy as np

from eak_ifc.checks.concrete import equations
from eak_ifc.checks.concrete.forces import MOMENTS, SHEARS, Forces
from eak_ifc.checks.concrete.frame import LEVEL, Frame
from eak_ifc.checks.concrete.spans import Span, Spans
from eak_ifc.checks.concrete.walls import Walls
from eak_ifc.model.records import frozen
from eak_ifc.model.response import VY, VZ
from eak_ifc.model.units import Floats, Ints
from eak_ifc.reinforcement.drawn import STATIONS


@frozen(eq=False)
class Shear:
    member: int
    axis: int
    value: float
    clause: str
    formula: str
    sources: tuple[int, ...] = ()  # the members whose strength it comes from
    span: Span | None = None  # where Β.1.3 may stand in
    relief: float = 0.0  # how much less it is between the end regions of a beam


@frozen(eq=False)
class ShearDemands:
    frame: Frame
    forces: Forces
    spans: Spans
    walls: Walls
    beam_strengths: Floats  # (members, end, sense)
    strengths: Floats  # of columns and walls: (members, end, axis, sense)
    unrestrained: Ints

    def all(self) -> list[Shear]:
        frame = self.frame
        shears = [shear for span in self.spans.of_beams for shear in self._beam(span)]
        shears += [self._plain(member, 1, "4.1.3") for member in self.unrestrained.tolist()]
        shears += self._above_base
        below = frame.uprights[frame.below_base[frame.uprights]].tolist()
        return shears + [self._elastic(member, axis) for member in below for axis in (0, 1)]

    @cached_property
    def seismic(self) -> list[list[float]]:
        """V_E by member and axis."""
        return list(self.forces.peaks[:, 0][:, SHEARS].tolist())

    @cached_property
    def static(self) -> list[list[float]]:
        """The largest |V_0| by member and axis."""
        return list(np.abs(self.forces.gravity[..., [VZ, VY]]).max(axis=1).tolist())

    @cached_property
    def _above_base(self) -> list[Shear]:
        frame, shears = self.frame, []
        for axis, spans in enumerate(self.spans.of_columns):
            for span in spans:
                members = [m for m in span.members if not frame.wall_axes[m, axis]]
                shears += [self._column(span, m, axis) for m in members if not frame.below_base[m]]
        for member in self.walls.stacks.members:
            shears += [self._wall(member, a) for a in (0, 1) if frame.wall_axes[member, a]]
        return shears

    def _plain(self, member: int, axis: int, clause: str = "4.1.4[5]") -> Shear:
        v_0, v_e = self.static[member][axis], self.seismic[member][axis]
        formula = f"V_Sd = V_0 + V_E = {v_0:.1f} + {v_e:.1f} = {v_0 + v_e:.1f} kN"
        return Shear(member, axis, v_0 + v_e, clause, formula)

    def _column(self, span: Span, member: int, axis: int) -> Shear:
        plain = self._plain(member, axis)
        if self.frame.low_q[member, axis]:
            return plain
        (first, start), (last, end) = span.ends
        both = self.strengths[first, start, axis], self.strengths[last, end, axis]
        m_r1, m_r2 = max(zip(*(m.tolist() for m in both), strict=True), key=sum)
        v_e, q = self.seismic[member][axis], self.frame.q[member, axis]
        value = float(equations.column_shear(m_r1, m_r2, span.length, v_e, q))
        from_gravity = value == q * v_e or value <= self.static[member][axis]
        if value < plain.value and from_gravity:
            return replace(plain, clause="4.1.3")
        formula = (
            f"V_CD,c = min(1.40·(M_R,c1 + M_R,c2)/ℓ_c, q·V_E,c) = min(1.40·({m_r1:.1f} + "
            f"{m_r2:.1f})/{span.length:.2f}, {q:.2f}·{v_e:.1f}) = {value:.1f} kN"
        )
        return Shear(member, axis, value, "Β.1.1", formula, (first, last), span)

    def _wall(self, member: int, axis: int) -> Shear:
        plain = self._plain(member, axis)
        if self.frame.low_q[member, axis]:
            return plain
        hinge, v_e = self.walls.hinge(member, axis, self.strengths), self.seismic[member][axis]
        alpha, reduction = hinge.alpha, self.walls.reduction(member, axis)
        value = float(equations.wall_shear(alpha, v_e, hinge.v_e, reduction))
        if value < plain.value:
            return replace(plain, clause="4.1.3", sources=(hinge.member,))
        if hinge.member == member:
            formula = f"V_CD,w0 = α_CD·V_E,w0 = {alpha:.2f}·{v_e:.1f}"
        else:
            formula = (
                f"V_CD,w = max(α_CD·V_E,w, k·V_CD,w0/3) = max({alpha:.2f}·{v_e:.1f}, "
                f"{reduction:.2f}·{alpha * hinge.v_e:.1f}/3)"
            )
        formula = f"{hinge.formula}; {formula} = {value:.1f} kN"
        return Shear(member, axis, value, "Β.1.4", formula, (hinge.member,))

    def _beam(self, span: Span) -> Iterator[Shear]:
        frame = self.frame
        one, two = (self.beam_strengths[at].tolist() for at in span.ends)
        lengths = [float(frame.lengths[member]) for member in span.members]
        shears = [self.seismic[member][0] for member in span.members]
        mean = sum(v * length for v, length in zip(shears, lengths, strict=True)) / sum(lengths)
        for member, entry in span.entries:
            if not frame.concrete[member]:
                continue
            if frame.low_q[member, 0]:
                yield self._plain(member, 0)
            elif frame.below_base[member]:
                yield self._elastic(member, 0)
            else:
                # A planted column or another beam may bring one piece more than the span's mean.
                share = max(self.seismic[member][0] / max(mean, 1e-9), 1.0)
                senses = [(one[0], two[1], 2 * entry - 1), (one[1], two[0], 1 - 2 * entry)]
                both = (self._swaying(span, member, share, *sense) for sense in senses)
                yield max(both, key=lambda shear: shear.value)

    def _swaying(
        self, span: Span, member: int, share: float, m_r1: float, m_r2: float, sign: int
    ) -> Shear:
        """In the sense that gives these hinge moments, and a VZ of this sign."""
        frame, v_e = self.frame, self.seismic[member][0]
        q = max(float(frame.q[member, 0]), 1.20)  # never under V_E itself
        if np.isnan(m_r1 + m_r2):  # the span ends in another material
            m_r1 = m_r2 = np.inf
        sway = float(equations.beam_sway_shear(share * m_r1, share * m_r2, span.length, v_e, q))
        gravity = sign * self.forces.gravity[member, :, VZ]
        v_0 = float(gravity.max())
        scaled = f"{share:.2f}·" if share > 1.005 else ""
        formula = (
            f"V_CD,b = V_0,b + min(1.20·(M_R,b1 + M_R,b2)/ℓ_b, q·V_E,b/1.20) = {v_0:.1f} + "
            f"min({scaled}1.20·({m_r1:.1f} + {m_r2:.1f})/{span.length:.2f}, "
            f"{q:.2f}·{v_e:.1f}/1.20) = {v_0 + sway:.1f} kN"
        )
        inner = int(frame.members[member].section.depth / frame.clear[member] / STATIONS[1])
        between = gravity[inner : len(STATIONS) - inner]
        relief = v_0 - float(between.max()) if len(between) else 0.0
        sources = tuple(m for m, _ in span.ends)
        return Shear(member, 0, v_0 + sway, "Β.1.2", formula, sources, span, relief)

    def _elastic(self, member: int, axis: int) -> Shear:
        """Β.2[4]: the seismic shear times α_CD of the nearest hinge."""
        if self.frame.low_q[member, axis]:
            return self._plain(member, axis)
        alpha, sources = self._nearest_hinge(member, axis)
        v_0, v_e = self.static[member][axis], self.seismic[member][axis]
        value = v_0 + alpha * v_e
        formula = f"V_CD = V_0 + α_CD·V_E = {v_0:.1f} + {alpha:.2f}·{v_e:.1f} = {value:.1f} kN"
        return Shear(member, axis, value, "Β.2[4]", formula, sources)

    def _nearest_hinge(self, member: int, axis: int) -> tuple[float, tuple[int, ...]]:
        """That of the member which it carries; else the mean of those on the base."""
        frame, direction = self.frame, int(self.frame.directions[member, axis])
        carried: int | None = member if frame.upright[member] else None
        while carried is not None and frame.below_base[carried]:
            carried = self.spans.above(carried)
        if carried is None or not frame.concrete[carried]:
            return self._mean_factors[direction]
        along = int(frame.directions[carried, 1] == direction)
        return self._foot_factor(carried, along), (carried,)

    def _foot_factor(self, member: int, axis: int) -> float:
        """Eq. Β.4β of a wall; of a column, the same with the 1.40 of eq. Β.1."""
        frame = self.frame
        if frame.wall_axes[member, axis]:
            return self.walls.hinge(member, axis, self.strengths).alpha
        foot = frame.foot[member]
        m_e = self.forces.peaks[member, 2 * foot, MOMENTS[axis]]
        m_r = self.strengths[member, foot, axis].max()
        return max(float(equations.joint_factor(m_r, m_e, frame.q[member, axis])), 1.0)

    @cached_property
    def _mean_factors(self) -> list[tuple[float, tuple[int, ...]]]:
        """For x and y, weighted by the shears. Members of other materials count with q."""
        frame, found = self.frame, []
        on_base = np.abs(frame.levels[:, 0] - frame.case.structure.base) < LEVEL
        members = np.flatnonzero(frame.upright & on_base & ~frame.below_base).tolist()
        for direction, q in enumerate(frame.case.response.action.q):
            axes = [(m, int(frame.directions[m, 1] == direction)) for m in members]
            factors = [self._foot_factor(m, a) if frame.concrete[m] else q for m, a in axes]
            shears = [self.seismic[m][a] for m, a in axes]
            mean = float(np.average(factors, weights=shears)) if sum(shears) > 0 else q
            found.append((mean, tuple(m for m in members if frame.concrete[m])))
        return found
