"""What each member can take, and how much of that a state of the structure uses."""

from collections import defaultdict
from functools import cache

import numpy as np

from eak_ifc.checks.nonlinear.concrete_hinges import allowed_rotations
from eak_ifc.checks.nonlinear.subject import Subject
from eak_ifc.model.nonlinear import Behaviour, Demands, Yielding
from eak_ifc.model.records import frozen
from eak_ifc.model.reinforcement import Cage, Origin
from eak_ifc.model.response import MY, MZ, VY, VZ
from eak_ifc.model.structure import Kind, Member
from eak_ifc.model.units import Floats
from eak_ifc.reinforcement.body import Body, Form
from eak_ifc.resistance import deformation
from eak_ifc.resistance.concrete_materials import Grades
from eak_ifc.resistance.concrete_shear import crushing_limit
from eak_ifc.resistance.expected import BAR_OVERSTRENGTH, mean_concrete
from eak_ifc.resistance.steel.buckling import axial_buckling
from eak_ifc.resistance.steel.classes import class_in_compression, section_class
from eak_ifc.resistance.steel.cross_section import resistance
from eak_ifc.resistance.steel.grade import Steel
from eak_ifc.resistance.steel.links import link_resistance
from eak_ifc.steel.bracing import Bracing
from eak_ifc.steel.graph import is_steel
from eak_ifc.steel.layout import layout
from eak_ifc.steel.restraints import stretches

_FORMS = {Kind.COLUMN: Form.COLUMN, Kind.WALL: Form.WALL}
_SHORTEST_SPAN = 0.5  # L_v/h


@frozen(eq=False)
class Use:
    """(steps, members) each: where in each member the ratio is greatest."""

    demand: Floats
    capacity: Floats

    @property
    def ratio(self) -> Floats:
        return self.demand / self.capacity

    @staticmethod
    def governing(demand: Floats, capacity: Floats) -> "Use":
        pair = [a.reshape(*a.shape[:2], -1) for a in np.broadcast_arrays(demand, capacity)]
        ratios = np.where(np.isfinite(pair[1]), pair[0] / pair[1], -1.0)
        place = ratios.argmax(axis=-1)[..., None]
        return Use(*(np.take_along_axis(a, place, axis=-1)[..., 0] for a in pair))


class Limits:
    """Of the members of the bare frame. Infinite where nothing is judged."""

    def __init__(self, subject: Subject, yielding: Yielding) -> None:
        self.subject, self.yielding = subject, yielding
        self.members = members = subject.case.structure.members
        count = len(members)
        self.steel = np.array([is_steel(member) for member in members])
        self.braces = np.array([b is Behaviour.BRACE for b in yielding.behaviours[:count]])
        self._body = cache(Body)
        self._rotations = np.full((count, 2, 2, 2), np.inf)  # by axis, end, and sign of the moment
        self._stretches = np.full((count, 2), np.inf)  # in tension and in compression
        self._squash = np.full(count, np.inf)
        self._buckling = np.full(count, np.inf)
        self._spans = self._shear_spans()
        for index, behaviour in enumerate(yielding.behaviours[:count]):
            if behaviour in (Behaviour.HINGES, Behaviour.FIBRES):
                (self._set_steel if self.steel[index] else self._set_concrete)(index)
        known = np.nan_to_num(subject.strengths.shear[:, ::-1], nan=np.inf, posinf=np.inf)
        self._shears = np.where(known > 0, known, np.inf)
        self._shears[~self.steel] *= BAR_OVERSTRENGTH
        if self.steel.any():
            self._set_bracing()
        self._ceilings = self._shears.copy()
        for index, cage in subject.cages.items():
            self._set_ceiling(index, cage)

    def deformation(self, demands: Demands) -> Use:
        """Plastic rotations; of braces, changes of length."""
        count = len(self.members)
        nu = -demands.axial[:, :count] / self._squash
        of_buckling = np.maximum(-demands.axial[:, :count] / self._buckling, nu)
        of_steel = deformation.steel_under_load(nu, of_buckling)
        left = np.where(self.steel, of_steel, deformation.concrete_under_load(nu))
        turned, stretched = demands.rotations[:, :count], demands.stretches[:, :count]
        allowed = np.where(turned >= 0, self._rotations[..., 0], self._rotations[..., 1])
        bent = Use.governing(np.abs(turned), allowed * left[..., None, None])
        pulled = Use.governing(np.maximum(stretched[..., None] * (1, -1), 0.0), self._stretches)
        return Use(
            np.where(self.braces, pulled.demand, bent.demand),
            np.where(self.braces, pulled.capacity, bent.capacity),
        )

    def buckling(self, demands: Demands) -> Use:
        """The compression of steel columns, which cannot buckle in the model."""
        pressed = np.maximum(-demands.axial[:, : len(self.members)], 0.0)
        return Use(pressed, np.broadcast_to(self._buckling, pressed.shape))

    def shear(self, demands: Demands, at_best: bool = False) -> Use:
        """`at_best` takes any stirrups that are not given to be as many as can serve."""
        shears = np.abs(demands.shears[:, : len(self.members)]).max(axis=-1)
        return Use.governing(shears, self._ceilings if at_best else self._shears)

    def _shear_spans(self) -> Floats:
        """(members, 2 axes): L_v = M/V of the linear analysis, at the end that bends more.

        Steel's limit grows with it without end, so there it is at most the element's length.
        """
        peaks = self.subject.case.response.peak(lambda effects: effects.forces).max(axis=1)
        moments, shears = peaks[:, [MY, MZ]], peaks[:, [VZ, VY]]
        lengths = np.array([[member.length] for member in self.members])
        spans = np.where(shears > 1e-3, moments / np.maximum(shears, 1e-3), lengths / 2)
        wholes: dict[str, float] = defaultdict(float)
        for member in self.members:
            wholes[member.guid] += member.length
        longest = np.where(self.steel, [wholes[member.guid] for member in self.members], np.inf)
        spans = np.minimum(spans, longest[:, None])
        sides = np.array([(m.section.depth, m.section.width) for m in self.members])
        return np.asarray(np.maximum(spans, _SHORTEST_SPAN * sides))

    def _steel_of(self, member: Member) -> Steel:
        return Steel.of(member.material, self.subject.case.brief.steel)

    def _set_steel(self, index: int) -> None:
        member = self.members[index]
        section, steel = member.section, self._steel_of(member)
        load = max(-float(self.subject.case.response.gravity.forces[0, index, 0, 0]), 0.0)
        number = section_class(section, steel, load, member.kind is Kind.COLUMN)
        self._squash[index] = section.area * steel.yield_of(section)
        for axis, ei in enumerate((member.stiffness.ei_y, member.stiffness.ei_z)):
            moment, span = resistance(section, steel).moment[axis], self._spans[index, axis]
            self._rotations[index, axis] = deformation.steel_rotation(number, moment, span, ei)

    def _set_concrete(self, index: int) -> None:
        member, cage = self.members[index], self.subject.cages.get(index)
        self._squash[index] = member.section.area * mean_concrete(member.material.strength)
        caged = (self._body_of(member, cage), cage) if cage else None
        self._rotations[index] = allowed_rotations(member, self._spans[index], caged)

    def _body_of(self, member: Member, cage: Cage) -> Body:
        grades = Grades(member.material.strength, cage.f_yk)
        return self._body(member.section, _FORMS.get(member.kind, Form.BEAM), grades, cage.cover)

    def _set_bracing(self) -> None:
        found, behaviours = layout(self.subject.case.structure), self.yielding.behaviours
        for index, stretch in stretches(found.graph).items():
            if (member := self.members[index]).kind is Kind.COLUMN and self.steel[index]:
                loads, _ = axial_buckling(member.section, self._steel_of(member), stretch.lengths)
                self._buckling[index] = min(loads)
        for brace in found.braces:
            for index in (i for i in brace.chain.members if self.braces[i]):
                member = self.members[index]
                number = class_in_compression(member.section, self._steel_of(member))
                # Γ.5.1[2] counts on the stretched diagonal alone.
                ignored = brace.bracing is Bracing.DIAGONAL
                shortening = np.inf if ignored else deformation.brace_shortening(number)
                multiples = deformation.BRACE_STRETCH, shortening
                self._stretches[index] = self.yielding.stretches[index] * multiples
        for link in found.links:
            for index in (i for i in link.chain.members if behaviours[i] is Behaviour.LINK):
                section, steel = self.members[index].section, self._steel_of(self.members[index])
                balanced = link_resistance(section, steel.yield_of(section)).balanced_length
                self._rotations[index] = deformation.link_rotation(link.length, balanced)
                self._shears[index] = np.inf  # it is meant to yield in shear

    def _set_ceiling(self, index: int, cage: Cage) -> None:
        """Stirrups that nobody gave can be increased until the struts crush."""
        member = self.members[index]
        body = self._body_of(member, cage)
        grades = body.grades
        gain = mean_concrete(grades.f_ck) / grades.f_ck
        for axis in (0, 1):
            across_wall = member.kind is Kind.WALL and axis == 1  # its ties cannot be given
            if cage.stirrups_origin is Origin.DESIGNED or across_wall:
                lever = body.lever(cage.layouts[0], axis)
                crushing = gain * float(crushing_limit(body.webs[axis], lever, grades))
                self._ceilings[index, axis] = max(self._ceilings[index, axis], crushing)
