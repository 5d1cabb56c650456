"""Walls with one hinge at the base, and the envelopes above it: Β.1.4."""

from collections.abc import Iterator
from functools import cached_property

import numpy as np

from eak_ifc.checks.concrete import equations
from eak_ifc.checks.concrete.bending import Demands, design_uprights, utilisations
from eak_ifc.checks.concrete.flexure import Uprights, bending_figures
from eak_ifc.checks.concrete.forces import MOMENTS, SHEARS, Forces
from eak_ifc.checks.concrete.frame import Frame
from eak_ifc.checks.concrete.group import LONGITUDINAL
from eak_ifc.checks.concrete.schedule import Schedule
from eak_ifc.checks.concrete.stacks import Stacks
from eak_ifc.checks.concrete.verdicts import LOW_Q, Judge, governing
from eak_ifc.model.records import frozen
from eak_ifc.model.text import Text
from eak_ifc.model.units import Floats, Ints
from eak_ifc.model.verdict import Check, Status, Verdict

ENVELOPE = Check(
    "rc.wall.capacity_moment",
    "Β.1.4[4]",
    Text("A wall strong enough elsewhere to yield only at its base"),
    Text("Carry the bars of the base farther, or keep the wall's section."),
)
_BASE_AS_DESIGNED = Text("The base of the wall must have no more bars than were designed.")
MOST_ROUNDS = 6


@frozen
class Hinge:
    """The base of a wall, for one axis."""

    member: int
    m_r: float
    m_e: float
    v_e: float
    q: float

    @property
    def alpha(self) -> float:
        return float(equations.wall_factor(self.m_r, self.m_e, self.q))

    @property
    def formula(self) -> str:
        return (
            f"α_CD = min(1.30·M_R,w0/M_E,w0, q) = min(1.30·{self.m_r:.1f}/{self.m_e:.1f}, "
            f"{self.q:.2f}) = {self.alpha:.2f}"
        )


@frozen(eq=False)
class Envelope:
    """M_CD,w at the ends of the storeys above a hinge. Arrays are (rows, combinations)."""

    demands: Demands
    rows: list[tuple[int, int, int]]  # member, end, axis
    seismic: Floats
    moments: Floats  # by eq. Β.6, before the cap of the base's own bars
    combination: Ints


@frozen(eq=False)
class Walls:
    frame: Frame
    forces: Forces
    schedule: Schedule
    uprights: Uprights
    stacks: Stacks

    def hinge(self, member: int, axis: int, strengths: Floats) -> Hinge:
        base = self.stacks.base_of[member]
        foot = self.frame.foot[base]
        peaks = self.forces.peaks[base, 2 * foot]
        m_r, q = strengths[base, foot, axis].max(), self.frame.q[base, axis]
        return Hinge(base, float(m_r), peaks[MOMENTS[axis]], peaks[SHEARS[axis]], float(q))

    def reduction(self, member: int, axis: int) -> float:
        """The factor on the minima. Below the base there are none."""
        if self.frame.below_base[member]:
            return 0.0
        here, base = (self.frame.members[m].section for m in (member, self.stacks.base_of[member]))
        return float(
            equations.wall_reduction((here.i_y, here.i_z)[axis], (base.i_y, base.i_z)[axis])
        )

    def design(self) -> None:
        """Raise the bars above the hinges. One set may serve both, so repeat until they settle."""
        schedule = self.schedule
        groups = list(dict.fromkeys(schedule.group_of[member] for member, _, _ in self._rows))
        kept = {group: list(group.needs.bending) for group in groups}
        for _ in range(MOST_ROUNDS if groups else 0):
            for group in groups:
                group.needs.bending = list(kept[group])
            self.envelope(self.uprights.hinge_strengths()).demands.charge(schedule)
            before = [dict(group.designed) for group in groups]
            design_uprights(schedule, groups)
            if before == [group.designed for group in groups]:
                return

    def envelope(self, strengths: Floats) -> Envelope:
        row_of = {member: row for row, member in enumerate(self.frame.uprights.tolist())}
        members, ends, axes = np.array(self._rows).T
        where, rows = ([row_of[m] for m in members], ends), np.arange(len(members))
        seismic = self.forces.upright_vectors[0][where][rows, :, axes]
        leading = self.forces.leading(seismic)
        sign = np.broadcast_to(np.array([[1.0], [-1.0]]), leading.shape).reshape(len(rows), -1)
        combination = leading.reshape(len(rows), -1)
        m_e = np.abs(np.take_along_axis(seismic, combination, axis=1))
        hinges = [(self.hinge(m, a, strengths), self.reduction(m, a)) for m, _, a in self._rows]
        alpha, m_r, reduction = np.array([(h.alpha, h.m_r, k) for h, k in hinges]).T[..., None]
        moments = equations.wall_moment(alpha, m_e, m_r, reduction)
        forces = np.take_along_axis(self.uprights.combined[where], combination[..., None], axis=1)
        forces[rows, :, axes] = sign * moments
        self._cap_at_base_bars(forces)
        return Envelope(Demands(members, 2 * ends, forces), self._rows, m_e, moments, combination)

    def verdicts(self, judge: Judge, strengths: Floats) -> Iterator[Verdict]:
        frame, schedule = self.frame, self.schedule
        for member in self.stacks.members:
            if frame.low_q[member][frame.wall_axes[member]].all():
                guid = frame.members[member].guid
                yield ENVELOPE.verdict(guid, Status.NOT_APPLICABLE, LOW_Q, clause="4.1.4[5]")
        if not self._rows:
            return
        envelope = self.envelope(strengths)
        utilisation = envelope.demands.utilisation(schedule)
        guids = [frame.members[member].guid for member, _, _ in self._rows]
        loose = {
            guid
            for guid, (member, _, _) in zip(guids, self._rows, strict=True)
            if not schedule.group_of[self.stacks.base_of[member]].bars_given
        }
        for row in governing(range(len(guids)), guids.__getitem__, lambda r: utilisation[r].max()):
            (member, end, _), c = self._rows[row], int(utilisation[row].argmax())
            section, group = schedule.section(member, 2 * end), schedule.group_of[member]
            demand, capacity, unit, formula = bending_figures(
                section, envelope.demands.forces[row, c], utilisation[row, c]
            )
            formula = f"{self._formula(envelope, strengths, row, c)}; {formula}"
            yield judge.compare(
                ENVELOPE,
                group,
                (demand, capacity, unit, formula),
                LONGITUDINAL[group.form],
                provided=_BASE_AS_DESIGNED if guids[row] in loose else "",
                clause="Β.2[4]" if frame.below_base[member] else ENVELOPE.clause,
                combination=self.forces.upright_vectors[1][envelope.combination[row, c]],
            )

    @cached_property
    def _rows(self) -> list[tuple[int, int, int]]:
        """Every end but the hinge itself. The bars of its own storey change only if drawn."""
        frame, ends = self.frame, []
        for member, base in self.stacks.base_of.items():
            if member != base:
                ends += [(member, 0), (member, 1)]
            elif self.schedule.group_of[member].drawn:
                ends.append((member, 1 - int(frame.foot[member])))
        binds = frame.wall_axes & ~frame.low_q
        return [
            (member, end, axis) for member, end in ends for axis in (0, 1) if binds[member, axis]
        ]

    def _cap_at_base_bars(self, forces: Floats) -> None:
        """Β.1.4[4] asks for no more bars above the hinge than in it, where the section is kept."""
        schedule, rows, sections = self.schedule, [], []
        for row, (member, _, _) in enumerate(self._rows):
            base = self.stacks.base_of[member]
            if schedule.body_of[base] is schedule.body_of[member]:
                rows.append(row)
                sections.append(schedule.section(base, 2 * int(self.frame.foot[base])))
        for row, used in zip(rows, utilisations(sections, list(forces[rows])), strict=True):
            forces[row, :, :2] /= np.maximum(used * (1 + 1e-9), 1.0)[:, None]

    def _formula(self, envelope: Envelope, strengths: Floats, row: int, c: int) -> str:
        member, _, axis = self._rows[row]
        hinge, moment = self.hinge(member, axis, strengths), envelope.moments[row, c]
        formula = (
            f"{hinge.formula}; M_CD,w = min(max(α_CD·M_E,w, k·M_R,w0/3), M_R,w0) = "
            f"min(max({hinge.alpha:.2f}·{envelope.seismic[row, c]:.1f}, "
            f"{self.reduction(member, axis):.2f}·{hinge.m_r:.1f}/3), {hinge.m_r:.1f}) "
            f"= {moment:.1f} kNm"
        )
        capped = abs(envelope.demands.forces[row, c, axis])
        return formula if capped > moment - 0.05 else f"{formula} → M_Rd(A_s,w0) = {capped:.1f} kNm"
