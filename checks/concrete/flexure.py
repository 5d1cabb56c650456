"""Columns and walls under the seismic combination: 4.1.3, and the limit on axial load."""

from collections.abc import Iterator, Mapping
from functools import cached_property

import numpy as np

from eak_ifc.checks.concrete.bending import Demands
from eak_ifc.checks.concrete.forces import BENDING, FACTORED, Forces
from eak_ifc.checks.concrete.frame import Frame
from eak_ifc.checks.concrete.group import LONGITUDINAL
from eak_ifc.checks.concrete.schedule import Schedule
from eak_ifc.checks.concrete.verdicts import LOW_Q, Judge, governing
from eak_ifc.model.records import frozen
from eak_ifc.model.text import Text
from eak_ifc.model.units import Bools, Floats
from eak_ifc.model.verdict import Check, Status, Verdict
from eak_ifc.resistance.concrete_bending import NO_MOMENT_LEFT, ReinforcedSection
from eak_ifc.resistance.concrete_detailing import AXIAL_LIMIT, least_eccentricity

COLUMN_FLEXURE = Check(
    "rc.column.flexure",
    "4.1.3",
    Text("Biaxial bending of a column with its axial force"),
    Text("Add bars, or enlarge the column."),
)
WALL_FLEXURE = Check(
    "rc.wall.flexure",
    "4.1.3",
    Text("Bending of a wall with its axial force"),
    Text("Add end bars, or lengthen or thicken the wall."),
)
COLUMN_GRAVITY = Check(
    "rc.column.gravity",
    "4.1.4[4]",
    Text("Axial load of a column under 1.35·G + 1.5·Q, at the least eccentricity"),
    Text("Add bars, or enlarge the column."),
)
AXIAL_LOAD = Check(
    "rc.column.axial_load",
    "4.1.5[2]",
    Text("Axial load of a column that must be ductile"),
    Text("Enlarge the column, or use a stronger concrete."),
)
_AXIAL_SOURCE = Text("The limit of 0.65 is that of EN 1998-1 5.4.3.2.1(3), in place of EKOS 2000.")
_ELASTIC = Text("It stands below the seismic base, where Β.2[4] asks for no ductility.")


def bending_figures(
    section: ReinforcedSection, forces: Floats, utilisation: float
) -> tuple[float, float, str, str]:
    """The demand, capacity, unit and formula for one (MY, MZ, N)."""
    my, mz, n = forces.tolist()
    limit = section.axial_limits[n > 0]
    if abs(n) > abs(limit):
        return abs(n), abs(limit), "kN", f"N_Sd = {n:.1f} kN; N_Rd = {limit:.1f} kN"
    moment = (my**2 + mz**2) ** 0.5
    if utilisation >= NO_MOMENT_LEFT:
        moment, resistance = max(moment, 1e-3), 0.0
    else:
        resistance = moment / utilisation if moment > 1e-6 else float(section.resistance(forces))
    formula = (
        f"M_Sd = √(M_y² + M_z²) = √({abs(my):.1f}² + {abs(mz):.1f}²) = {moment:.1f} kNm; "
        f"M_Rd(N = {n:.1f} kN) = {resistance:.1f} kNm"
    )
    return moment, resistance, "kNm", formula


def bending_verdicts(
    judge: Judge, demands: Demands, names: tuple[str, ...], check_of: Mapping[int, Check]
) -> Iterator[Verdict]:
    """The governing section and combination of each element."""
    if not len(demands.members):
        return
    schedule, members = judge.schedule, demands.members.tolist()
    utilisation = demands.utilisation(schedule)
    worst, where = utilisation.max(axis=1).tolist(), utilisation.argmax(axis=1).tolist()
    keys = [(schedule.group_of[m].guid, check_of[m].id) for m in members]
    for row in governing(range(len(members)), keys.__getitem__, worst.__getitem__):
        member, group = members[row], schedule.group_of[members[row]]
        section = schedule.section(member, int(demands.places[row]))
        figures = bending_figures(section, demands.forces[row, where[row]], worst[row])
        yield judge.compare(
            check_of[member],
            group,
            figures,
            LONGITUDINAL[group.form],
            combination=names[where[row]],
        )


@frozen(eq=False)
class Uprights:
    """Arrays follow the order of `frame.uprights`."""

    frame: Frame
    forces: Forces
    schedule: Schedule
    ductile: Bools  # by member

    @cached_property
    def combined(self) -> Floats:
        """Combination 4.1: (uprights, end, combinations, 3)."""
        gravity = self.forces.static[self.frame.uprights][..., None, BENDING]
        return np.asarray(self.forces.upright_vectors[0] + gravity)

    @cached_property
    def demands(self) -> Demands:
        members = self.frame.uprights
        forces = self.combined.reshape(-1, *self.combined.shape[2:])
        return Demands(np.repeat(members, 2), np.tile([0, 2], len(members)), forces)

    @cached_property
    def factored(self) -> Demands:
        """The columns under 1.35·G + 1.5·Q. Its moments can pass to the beams; its N cannot."""
        frame = self.frame
        members = frame.uprights[~frame.wall[frame.uprights]]
        loads = self.forces.factored[members, :, BENDING[2]].min(axis=1)
        sections = [frame.members[member].section for member in members]
        arms = [
            [(least_eccentricity(s.depth), 0, 1), (0, least_eccentricity(s.width), 1)]
            for s in sections
        ]
        forces = loads[:, None, None] * np.reshape(arms, (-1, 2, 3))
        return Demands(members, np.ones_like(members), forces)

    @cached_property
    def compression(self) -> dict[int, tuple[float, str]]:
        """The largest of each member, and its combination."""
        loads, names = -self.combined[..., 2].min(axis=1), self.forces.upright_vectors[1]
        rows = zip(
            self.frame.uprights.tolist(), loads.max(axis=1), loads.argmax(axis=1), strict=True
        )
        return {member: (max(float(load), 0.0), names[c]) for member, load, c in rows}

    def charge(self) -> None:
        self.demands.charge(self.schedule)
        self.factored.charge(self.schedule)
        for member, (load, _) in self.compression.items():
            if self.ductile[member] and not self.frame.wall[member]:
                needs = self.schedule.group_of[member].needs
                needs.compression = max(needs.compression, load)

    @cached_property
    def _hinge_loads(self) -> Floats:
        """N when the larger end moment is extreme: (uprights, end, axis, sense, combinations).

        Sense 0 has a positive moment at the start, or a negative one at the end.
        """
        seismic, _ = self.forces.upright_vectors
        rows, loads = np.arange(len(seismic)), []
        for axis in (0, 1):
            larger = np.abs(seismic[..., axis]).max(axis=-1).argmax(axis=1)
            vectors = seismic[rows, larger]
            leading = self.forces.leading(vectors[..., axis] * (1 - 2 * larger)[:, None])
            chosen = np.moveaxis(leading, 2, 1).reshape(len(rows), 2, -1)
            loads.append(vectors[rows[:, None, None], chosen, 2])
        gravity = self.forces.static[self.frame.uprights][..., BENDING[2], None, None, None]
        return np.asarray(np.stack(loads, axis=1)[:, None] + gravity)

    def hinge_strengths(self) -> Floats:
        """M_R by 4.1.4[4], with the bars as they now stand: (members, end, axis, sense)."""
        frame = self.frame
        strengths = np.full((len(frame.members), 2, 2, 2), np.nan)
        for end in (0, 1):
            for section, rows in self.schedule.by_section(frame.uprights, 2 * end).items():
                for axis, sense in np.ndindex(2, 2):
                    moments = section.moment(
                        self._hinge_loads[rows, end, axis, sense], axis, sense ^ end
                    )
                    strengths[frame.uprights[rows], end, axis, sense] = moments.max(axis=-1)
        return np.asarray(strengths * frame.fixed[..., None])

    def verdicts(self, judge: Judge) -> Iterator[Verdict]:
        frame = self.frame
        checks = {m: WALL_FLEXURE if frame.wall[m] else COLUMN_FLEXURE for m in self.compression}
        yield from bending_verdicts(judge, self.demands, self.forces.upright_vectors[1], checks)
        checks = dict.fromkeys(self.compression, COLUMN_GRAVITY)
        yield from bending_verdicts(judge, self.factored, (FACTORED,) * 2, checks)
        for member in self.compression:
            if not frame.wall[member]:
                yield self._axial_load(judge, member)

    def _axial_load(self, judge: Judge, member: int) -> Verdict:
        group = self.schedule.group_of[member]
        if self.frame.low_q[member].all():
            return AXIAL_LOAD.verdict(group.guid, Status.NOT_APPLICABLE, LOW_Q, clause="4.1.4[5]")
        if not self.ductile[member]:
            return AXIAL_LOAD.verdict(group.guid, Status.NOT_APPLICABLE, _ELASTIC, clause="Β.2[4]")
        (load, combination), body = self.compression[member], group.body
        ratio = load / (body.section.area * body.grades.f_cd)
        formula = (
            f"ν_d = N_Sd/(A_c·f_cd) = {load:.1f}/({body.section.area:.4f}·{body.grades.f_cd:.0f}) "
            f"= {ratio:.3f}; ν_d ≤ {AXIAL_LIMIT}"
        )
        figures = ratio, AXIAL_LIMIT, "", formula
        return judge.compare(
            AXIAL_LOAD, group, figures, (), sources=(_AXIAL_SOURCE,), combination=combination
        )
