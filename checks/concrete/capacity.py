"""The capacity moments of columns: 4.1.4.1, and 1.35·M_Ec where 4.1.4.2α[2] fixes their feet."""

from collections.abc import Iterator
from functools import cached_property

import numpy as np

from eak_ifc.checks.concrete import equations
from eak_ifc.checks.concrete.bending import Demands
from eak_ifc.checks.concrete.exemptions import NO_FRAME, Exemptions
from eak_ifc.checks.concrete.flexure import bending_figures
from eak_ifc.checks.concrete.forces import BENDING, Forces
from eak_ifc.checks.concrete.frame import LEVEL, End, Frame
from eak_ifc.checks.concrete.group import LONGITUDINAL
from eak_ifc.checks.concrete.joints import Factors
from eak_ifc.checks.concrete.spans import IN_LINE
from eak_ifc.checks.concrete.verdicts import RESISTANCE, Judge, governing
from eak_ifc.model.records import frozen
from eak_ifc.model.response import Effects
from eak_ifc.model.text import Text
from eak_ifc.model.units import DIRECTIONS, Floats, Ints
from eak_ifc.model.verdict import Check, Status, Verdict

CAPACITY_MOMENT = Check(
    "rc.column.capacity_moment",
    "4.1.4.1",
    Text("A column stronger than its beams"),
    Text("Enlarge the column, lighten the beams, or add adequate walls (4.1.4.2β)."),
)
_BEAMS_AS_DESIGNED = Text("The beams at its joints must have no more bars than were designed.")
_UNCURTAILED = Text(
    "The designed bars of a beam run its whole length; curtailing them would lower α_CD."
)
_FOOT = Text("Its foot is fixed in the foundation.")


@frozen(eq=False)
class Row:
    """One end of a column in one frame."""

    end: End
    axis: Floats
    direction: int
    joint: int | None  # None: a fixed foot


@frozen(eq=False)
class Moments:
    """Each is (rows, combinations); the combinations are those in which M_Ec is extreme."""

    demands: Demands
    seismic: Floats  # |M_Ec|
    combined: Floats  # M_Sc, in the sense of M_Ec
    capacity: Floats  # M_CD,c
    position: Ints
    sense: Ints  # of the joint
    combination: Ints
    names: tuple[str, ...]


@frozen(eq=False)
class Capacity:
    frame: Frame
    forces: Forces
    factors: Factors

    @cached_property
    def exemptions(self) -> Exemptions:
        return Exemptions(self.frame)

    @cached_property
    def rows(self) -> list[Row]:
        frame, rows = self.frame, []
        for index, joint in enumerate(self.factors.joints):
            ends = [end for end in joint.columns if frame.concrete[end[0]]]
            ends = [end for end in ends if not (frame.below_base[end[0]] or self._is_fixed(*end))]
            rows += [Row(end, joint.axis, joint.direction, index) for end in ends]
        framed = {(row.end, row.direction) for row in rows}
        for member in frame.uprights.tolist():
            end = member, int(frame.foot[member])
            at_base = abs(frame.levels[member, 0] - frame.case.structure.base) < LEVEL
            for axis, direction in enumerate(frame.directions[member].tolist()):
                if (at_base or self._is_fixed(*end)) and (end, direction) not in framed:
                    rows.append(Row(end, frame.triads[member, 1 + axis], direction, None))
        return [row for row in rows if self._binds(row)]

    @cached_property
    def moments(self) -> Moments:
        rows, forces = self.rows, self.forces
        members, ends = np.array([row.end for row in rows]).T
        turn, local = self._turns(members), forces.at_ends(members, ends, BENDING)
        vectors, names = forces.vectors(lambda effects: (turn * local(effects)[:, :, None]).sum(-1))
        leading = forces.leading(vectors[..., 0])
        _, position, side, _ = np.indices(leading.shape).reshape(4, len(rows), -1)
        combination, sign = leading.reshape(len(rows), -1), 1 - 2 * side
        seismic = np.take_along_axis(vectors, combination[..., None], axis=1)
        total = seismic + (turn * forces.static[members, ends][:, None, BENDING]).sum(-1)[:, None]
        m_ec, m_sc = np.abs(seismic[..., 0]), sign * total[..., 0]
        sense = side ^ np.take_along_axis(self._opposed(), position, axis=1)
        m_cd = self._raised(m_ec, m_sc, position, sense)
        total[..., 0] = sign * m_cd  # the other moment and N stay those of 4.1, by 4.1.4.1[6]
        demands = Demands(members, 2 * ends, total @ turn)
        return Moments(demands, m_ec, m_sc, m_cd, position, sense, combination, names)

    def _raised(self, m_ec: Floats, m_sc: Floats, position: Ints, sense: Ints) -> Floats:
        m_cd = equations.base_moment(m_ec, m_sc)
        if framed := self._framed:
            at = np.array([[self.rows[r].joint] for r in framed]), position[framed]
            m_cd[framed] = np.where(
                self.factors.outweighed[at],
                equations.cantilever_moment(m_ec[framed], m_sc[framed]),
                equations.capacity_moment(self.factors.alpha[*at, sense[framed]], m_ec[framed]),
            )
        return m_cd

    @cached_property
    def _framed(self) -> list[int]:
        return [r for r, row in enumerate(self.rows) if row.joint is not None]

    def verdicts(self, judge: Judge) -> Iterator[Verdict]:
        frame, rows = self.frame, self.rows
        if rows:
            utilisation = self.moments.demands.utilisation(judge.schedule)
            worst, where = utilisation.max(axis=1).tolist(), utilisation.argmax(axis=1).tolist()
            keys = [(frame.members[row.end[0]].guid, row.direction) for row in rows]
            loose = {
                k for k, row in zip(keys, rows, strict=True) if self._beams_designed(judge, row)
            }
            for r in governing(range(len(rows)), keys.__getitem__, worst.__getitem__):
                yield self._verdict(judge, r, where[r], worst[r], keys[r] in loose)
        for member in frame.uprights.tolist():
            for axis, direction in enumerate(frame.directions[member].tolist()):
                if not frame.wall_axes[member, axis]:
                    yield self._exempt(member, direction)

    def _exempt(self, member: int, direction: int) -> Verdict:
        """Stands only where the element has no other verdict in this direction."""
        exemption = self.exemptions.of(member, direction) or NO_FRAME
        return CAPACITY_MOMENT.verdict(
            self.frame.members[member].guid,
            Status.NOT_APPLICABLE,
            exemption.reason,
            clause=exemption.clause,
            direction=DIRECTIONS[direction],
        )

    def _verdict(self, judge: Judge, r: int, c: int, utilisation: float, loose: bool) -> Verdict:
        row, moments = self.rows[r], self.moments
        member, end = row.end
        section = judge.schedule.section(member, 2 * end)
        demand, capacity, unit, formula = bending_figures(
            section, moments.demands.forces[r, c], utilisation
        )
        group = judge.schedule.group_of[member]
        return judge.compare(
            CAPACITY_MOMENT,
            group,
            (demand, capacity, unit, f"{self._formula(r, c)}; {formula}"),
            LONGITUDINAL[group.form],
            provided=_BEAMS_AS_DESIGNED if loose else "",
            sources=(RESISTANCE, _UNCURTAILED) if loose and utilisation > 1 else (RESISTANCE,),
            direction=DIRECTIONS[row.direction],
            combination=moments.names[moments.combination[r, c]],
            clause="4.1.4.2α[2]" if row.joint is None else CAPACITY_MOMENT.clause,
            message=_FOOT if row.joint is None else CAPACITY_MOMENT.title,
        )

    def _formula(self, r: int, c: int) -> str:
        moments, factors, joint = self.moments, self.factors, self.rows[r].joint
        m_ec, m_sc, m_cd = moments.seismic[r, c], moments.combined[r, c], moments.capacity[r, c]
        position, sense = moments.position[r, c], moments.sense[r, c]
        if joint is None or factors.outweighed[joint, position]:
            factor = "1.35" if joint is None else "1.40"
            return (
                f"M_CD = max({factor}·M_Ec, M_Sc) = max({factor}·{m_ec:.1f}, {m_sc:.1f}) "
                f"= {m_cd:.1f} kNm"
            )
        alpha, strength = factors.alpha[joint, position, sense], factors.sum_m_rd[joint, sense]
        symbols = "1.40·ΣM_Rd/|ΣM_Eb|"
        numbers = f"1.40·{strength:.1f}/{factors.sum_m_eb[joint, position]:.1f}"
        if np.isnan(strength):
            symbols, numbers = "q", f"{alpha:.2f}"
        elif factors.joints[joint].inner:
            symbols, numbers = f"min({symbols}, q)", f"min({numbers}, {factors.q[joint]:.2f})"
        return (
            f"α_CD = {symbols} = {numbers} = {alpha:.2f}; "
            f"M_CD = α_CD·M_Ec = {alpha:.2f}·{m_ec:.1f} = {m_cd:.1f} kNm"
        )

    def _beams_designed(self, judge: Judge, row: Row) -> bool:
        beams = self.factors.joints[row.joint].beams if row.joint is not None else ()
        groups = judge.schedule.group_of
        return any(m in groups and not groups[m].bars_given for m, _ in beams)

    def _turns(self, members: Ints) -> Floats:
        """From (MY, MZ, N) to the moment in the frame's plane, the one across it, and N."""
        axes = np.array([row.axis for row in self.rows])
        c, s = np.einsum("rij,rj->ir", self.frame.triads[members, 1:], axes)
        c, s = np.array([c, s]) / np.maximum(np.hypot(c, s), 1e-9)
        zero, one = np.zeros_like(c), np.ones_like(c)
        return np.moveaxis(np.array([[c, s, zero], [-s, c, zero], [zero, zero, one]]), -1, 0)

    def _opposed(self) -> Ints:
        """1 where a positive M_Ec goes with a negative ΣM_Eb: (rows, positions)."""
        positions = self.forces.response.positions
        opposed = np.zeros((len(self.rows), len(positions)), dtype=np.intp)
        rows = [self.rows[r] for r in self._framed]
        if not rows:
            return opposed
        column = self.factors.column_moments([row.end for row in rows], [row.axis for row in rows])
        joints = np.array([row.joint for row in rows])

        def pair(effects: Effects) -> Floats:
            return np.stack([column(effects), self.factors.beam_sum(effects)[:, joints]], axis=-1)

        opposed[self._framed] = np.array([p.covariance(pair)[:, 0, 1] < 0 for p in positions]).T
        return opposed

    def _binds(self, row: Row) -> bool:
        member = row.end[0]
        nearer = int(np.abs(self.frame.triads[member, 1:] @ row.axis).argmax())
        if self.frame.wall_axes[member, nearer] or not self.frame.fixed[row.end][nearer]:
            return False
        skew = np.abs(row.axis[:2]).max() < IN_LINE  # 4.1.4.2β[4] exempts only parallel frames
        directions = (0, 1) if skew else (row.direction,)
        return any(self.exemptions.of(member, direction) is None for direction in directions)

    def _is_fixed(self, member: int, end: int) -> bool:
        """Whether this is its foot, on a footing, on foundation stubs or on a basement wall."""
        frame, structure = self.frame, self.frame.case.structure
        node = frame.members[member].nodes[end]
        if not frame.is_foot(member, end) or node in frame.supports:
            return frame.is_foot(member, end)
        under = [m for m, e in frame.linked(node) if frame.is_head(m, e) and frame.below_base[m]]
        return any(frame.wall[m] or not structure.basements for m in under)
