"""Beams in bending: 4.1.3 along the whole clear span, and the bars that it asks for."""

from collections.abc import Iterator
from functools import cached_property

import numpy as np

from eak_ifc.checks.concrete.beam_bars import KEYS, BeamDesigner
from eak_ifc.checks.concrete.bending import Demands
from eak_ifc.checks.concrete.forces import BENDING, FACTORED, PLACES, Forces
from eak_ifc.checks.concrete.frame import Frame
from eak_ifc.checks.concrete.schedule import Schedule
from eak_ifc.checks.concrete.verdicts import Judge, governing
from eak_ifc.model.records import frozen
from eak_ifc.model.response import MY, MZ, N
from eak_ifc.model.text import Text
from eak_ifc.model.units import Floats, Ints
from eak_ifc.model.verdict import Check, Verdict
from eak_ifc.reinforcement.body import Form
from eak_ifc.reinforcement.drawn import STATIONS

FLEXURE = Check(
    "rc.beam.flexure",
    "4.1.3",
    Text("Bending of a beam"),
    Text("Add top or bottom bars, or deepen the beam."),
)
GRAVITY = Check(
    "rc.beam.gravity",
    "4.1.4[4]",
    Text("Bending of a beam under 1.35·G + 1.5·Q, which its final bars must also carry"),
    Text("Add top or bottom bars, or deepen the beam."),
)

SMALL = 0.002  # of A·f_cd, and of A·b·f_cd: a lesser N and MZ are left out
_SENSES = np.array([1.0, -1.0])  # hogging, sagging


@frozen(eq=False)
class Beams:
    """The demands on the concrete beams. Arrays follow the order of `frame.beams`."""

    frame: Frame
    forces: Forces
    schedule: Schedule

    @cached_property
    def seismic(self) -> Floats:
        """M_E at the start, middle and end, in each mass position: (beams, 3, positions)."""
        quantity = self.forces.at(self.frame.beams, PLACES, [MY])
        return self.forces.by_position(lambda effects: quantity(effects)[..., 0])

    @cached_property
    def moments(self) -> Floats:
        """M_Sd: (beams, stations, sense). M_E is convex: interpolating it errs safely."""
        weights = np.array([np.interp(STATIONS, PLACES, row) for row in np.eye(3)])
        gravity = self.forces.gravity[self.frame.beams, :, MY, None] * _SENSES
        return np.asarray(gravity + (self.seismic.max(axis=-1) @ weights)[..., None])

    @cached_property
    def factored(self) -> Floats:
        return np.asarray(self.forces.factored[self.frame.beams, :, MY, None] * _SENSES)

    @cached_property
    def unrestrained(self) -> Ints:
        """The beams whose axial force or sideways bending matters, since no slab takes it."""
        beams, bodies = self.frame.beams, [self.schedule.body_of[m] for m in self.frame.beams]
        most = np.abs(self.forces.gravity[beams]).max(axis=1) + self.forces.peaks[beams].max(axis=1)
        squash = np.array([body.section.area * body.grades.f_cd for body in bodies])
        widths = np.array([body.section.width for body in bodies])
        matters = (most[:, N] > SMALL * squash) | (most[:, MZ] > SMALL * squash * widths)
        return np.asarray(beams[matters])

    @cached_property
    def biaxial(self) -> tuple[Demands, tuple[str, ...]]:
        members = self.unrestrained
        if not len(members):
            return Demands(members, members, np.zeros((0, 1, 3))), ()
        seismic, names = self.forces.vectors(self.forces.at(members, PLACES, BENDING))
        gravity = self.forces.gravity[members][:, [0, len(STATIONS) // 2, -1]][..., BENDING]
        forces = (seismic + gravity[:, :, None]).reshape(3 * len(members), -1, 3)
        return Demands(np.repeat(members, 3), np.tile(np.arange(3), len(members)), forces), names

    @cached_property
    def resistances(self) -> Floats:
        """M_Rd of the final bars without axial force: (beams, stations, sense)."""
        schedule, found = self.schedule, np.zeros((len(self.frame.beams), len(STATIONS), 2))
        for row, member in enumerate(self.frame.beams.tolist()):
            places = range(3, 3 + len(STATIONS)) if schedule.group_of[member].drawn else (0,)
            found[row] = [schedule.section(member, place).pure_bending for place in places]
        return found

    def design(self) -> None:
        if not len(self.frame.beams):
            return
        self.biaxial[0].charge(self.schedule)
        designer = BeamDesigner()
        row_of = {member: row for row, member in enumerate(self.frame.beams.tolist())}
        seismic, factored = self.moments.max(axis=1), self.factored.max(axis=1)
        for group in self.schedule.of_form(Form.BEAM):
            rows = [row_of[member] for member in group.members]
            hogging, sagging = np.maximum(seismic[rows], factored[rows]).max(axis=0).tolist()
            group.needs.moments = hogging, sagging
            designer.design(group)

    def hinge_strengths(self) -> Floats:
        """M_R by 4.1.4[4], with the axial force that makes it largest: (members, end, sense)."""
        frame, forces = self.frame, self.forces
        strengths = np.full((len(frame.members), 2, 2), np.nan)
        strengths[frame.beams] = self.resistances[:, [0, -1]]
        for end in (0, 1):
            for section, rows in self.schedule.by_section(self.unrestrained, 2 * end).items():
                members = self.unrestrained[rows]
                seismic = forces.peaks[members, 2 * end, N, None] * _SENSES
                axial = forces.static[members, end, N, None] + seismic
                for sense in (0, 1):
                    strengths[members, end, sense] = section.moment(axial, 0, sense).max(axis=1)
        for group in self.schedule.of_form(Form.BEAM):
            if group.drawn and group.is_drawn("top_bars"):  # the slab's bars yield with them
                lever = group.body.lever(group.layout(0), 0)
                pulls = np.multiply(group.drawn.slab_areas, group.body.grades.f_yd)
                strengths[group.members, :, 0] += pulls * lever
        return np.asarray(strengths * frame.fixed[..., :1])

    def verdicts(self, judge: Judge) -> Iterator[Verdict]:
        if not len(self.frame.beams):
            return
        capacities = self.resistances
        positions = self.forces.response.positions
        for row, station, sense in self._governing(self.moments / np.maximum(capacities, 1e-6)):
            member, demand = self.frame.beams[row], self.moments[row, station, sense]
            gravity = self.forces.gravity[member, station, MY] * _SENSES[sense]
            capacity = capacities[row, station, sense]
            formula = (
                f"M_Sd = M_G + M_E = {gravity:.1f} + {demand - gravity:.1f} = {demand:.1f} kNm; "
                f"M_Rd = {capacity:.1f} kNm"
            )
            yield judge.compare(
                FLEXURE,
                self.schedule.group_of[member],
                (demand, capacity, "kNm", formula),
                KEYS,
                message=self._where(member, station, sense),
                combination=positions[
                    self.seismic[row, round(2 * STATIONS[station])].argmax()
                ].name,
            )
        for row, station, sense in self._governing(self.factored / np.maximum(capacities, 1e-6)):
            member = self.frame.beams[row]
            demand, capacity = self.factored[row, station, sense], capacities[row, station, sense]
            formula = f"M_Sd = 1.35·M_G + 1.5·M_Q = {demand:.1f} kNm; M_Rd = {capacity:.1f} kNm"
            yield judge.compare(
                GRAVITY,
                self.schedule.group_of[member],
                (demand, capacity, "kNm", formula),
                KEYS,
                message=self._where(member, station, sense),
                combination=FACTORED,
            )

    def _governing(self, utilisation: Floats) -> list[tuple[int, int, int]]:
        """The row, station and sense that govern each element."""
        flat = utilisation.reshape(len(utilisation), -1)
        worst, where = flat.max(axis=1).tolist(), flat.argmax(axis=1).tolist()
        guids = [self.frame.members[member].guid for member in self.frame.beams]
        rows = governing(range(len(flat)), guids.__getitem__, worst.__getitem__)
        return [(row, where[row] // 2, where[row] % 2) for row in rows]

    def _where(self, member: int, station: int, sense: int) -> str:
        x = STATIONS[station] * self.frame.clear[member]
        if sense:
            return Text("Sagging governs, {x:.2f} m from the start of a clear length.", x=x)
        return Text("Hogging governs, {x:.2f} m from the start of a clear length.", x=x)
