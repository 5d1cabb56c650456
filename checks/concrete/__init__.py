"""Reinforced concrete: strength (4.1.3), capacity design (4.1.4, Annex Β) and layout (4.1.7.1).

Bars that nobody gave are designed in capacity order: beams, columns, walls, then stirrups.
The verdicts then judge given and designed bars alike.
"""

from collections.abc import Iterator, Mapping
from dataclasses import field

from eak_ifc.checks.concrete import diaphragms, layout, outputs
from eak_ifc.checks.concrete.beams import FLEXURE, Beams
from eak_ifc.checks.concrete.bending import design_uprights
from eak_ifc.checks.concrete.capacity import Capacity
from eak_ifc.checks.concrete.detailing import detailing_verdicts
from eak_ifc.checks.concrete.ductility import Ductility
from eak_ifc.checks.concrete.flexure import Uprights, bending_verdicts
from eak_ifc.checks.concrete.forces import Forces
from eak_ifc.checks.concrete.frame import Frame
from eak_ifc.checks.concrete.joints import Factors, find_joints
from eak_ifc.checks.concrete.planted import Planted
from eak_ifc.checks.concrete.schedule import Schedule
from eak_ifc.checks.concrete.shear import Shears
from eak_ifc.checks.concrete.shear_demand import ShearDemands
from eak_ifc.checks.concrete.slenderness import slenderness_verdicts
from eak_ifc.checks.concrete.spans import Spans
from eak_ifc.checks.concrete.stacks import Stacks
from eak_ifc.checks.concrete.stirrups import Stirrups
from eak_ifc.checks.concrete.unhinged import Unhinged
from eak_ifc.checks.concrete.verdicts import Judge, worst_of
from eak_ifc.checks.concrete.walls import Walls
from eak_ifc.model.case import Case, Strengths
from eak_ifc.model.records import frozen
from eak_ifc.model.reinforcement import Cage
from eak_ifc.model.verdict import Judgement, Verdict
from eak_ifc.reinforcement.body import Form


@frozen(eq=False)
class ConcreteDesign:
    judgement: Judgement
    strengths: Strengths
    reinforcement: Mapping[int, Cage] = field(default_factory=dict)  # by member; none for strips


def judge(case: Case) -> ConcreteDesign:
    frame = Frame(case)
    unknown = Strengths.unknown(len(frame.members))
    if not frame.members:
        return ConcreteDesign(Judgement(), unknown)
    forces = Forces(frame)
    slabs = [*layout.strips(frame, forces), *diaphragms.diaphragms(frame)]
    if not (len(frame.uprights) or len(frame.beams)):
        return ConcreteDesign(Judgement(tuple(slabs)), unknown)
    design = _Design(frame, forces)
    rows = outputs.table(design.schedule)
    judgement = Judgement(
        verdicts=tuple(worst_of([*design.member_verdicts(), *design.layout_verdicts(), *slabs])),
        figures=tuple(outputs.figures(rows)),
        assumptions=tuple(outputs.unused_keys(design.schedule)),
        tables={"reinforcement": rows},
    )
    return ConcreteDesign(
        judgement, outputs.strengths(design.shears), outputs.cages(design.schedule)
    )


class _Design:
    """Each stage takes the final strengths of the one before it."""

    def __init__(self, frame: Frame, forces: Forces) -> None:
        self.frame, self.forces = frame, forces
        self.spans = spans = Spans(frame, forces)
        self.schedule = schedule = Schedule(frame, spans.ductile)

        self.beams = Beams(frame, forces, schedule)
        self.beams.design()
        beam_strengths = self.beams.hinge_strengths()

        self.joints = find_joints(frame, spans)
        factors = Factors(forces, self.joints, beam_strengths)
        self.capacity = Capacity(frame, forces, factors)
        self.uprights = Uprights(frame, forces, schedule, spans.ductile)
        self.uprights.charge()
        if self.capacity.rows:
            self.capacity.moments.demands.charge(schedule)
        self.stacks = Stacks(frame)
        self.planted = Planted(frame, forces, self.stacks, self.capacity.exemptions)
        self.planted.demands.charge(schedule)
        design_uprights(schedule, schedule.of_form(Form.COLUMN, Form.WALL))

        self.walls = walls = Walls(frame, forces, schedule, self.uprights, self.stacks)
        walls.design()
        self.strengths = self.uprights.hinge_strengths()

        self.ductility = Ductility(frame, schedule, spans, self.uprights, self.stacks)
        demands = ShearDemands(
            frame, forces, spans, walls, beam_strengths, self.strengths, self.beams.unrestrained
        )
        stirrups = Stirrups(self.ductility.zones)
        self.shears = Shears(frame, forces, schedule, stirrups, Unhinged(demands, factors))
        self.shears.design()

    def member_verdicts(self) -> Iterator[Verdict]:
        words = Judge(self.schedule)
        yield from self.beams.verdicts(words)
        unrestrained = dict.fromkeys(self.beams.unrestrained.tolist(), FLEXURE)
        yield from bending_verdicts(words, *self.beams.biaxial, unrestrained)
        yield from self.uprights.verdicts(words)
        yield from slenderness_verdicts(self.spans, self.uprights)
        yield from self.capacity.verdicts(words)
        yield from self.planted.verdicts(words)
        yield from self.walls.verdicts(words, self.strengths)
        yield from self.shears.verdicts(words)
        yield from self.ductility.verdicts(words)
        yield from detailing_verdicts(words, set(self.ductility.zones))

    def layout_verdicts(self) -> Iterator[Verdict]:
        frame = self.frame
        yield from layout.eccentric_joints(frame, self.joints)
        yield from layout.Continuity(frame, self.stacks, self.shears.demands).verdicts()
        yield from diaphragms.wall_connections(frame, self.forces, self.stacks)
