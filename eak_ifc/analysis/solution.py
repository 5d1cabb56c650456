"""A structure solved once, for gravity and for the basis of its horizontal response."""

from functools import cached_property

import numpy as np

from eak_ifc.analysis.basis import Basis, spanning_loads
from eak_ifc.analysis.freedoms import Freedoms, elastic_model
from eak_ifc.analysis.mechanisms import stabilised
from eak_ifc.analysis.members import Members
from eak_ifc.analysis.statics import Statics, nodal_loads
from eak_ifc.errors import SolverError
from eak_ifc.model.audit import Finding
from eak_ifc.model.records import frozen
from eak_ifc.model.response import Effects
from eak_ifc.model.structure import Structure
from eak_ifc.model.text import Text
from eak_ifc.model.units import Floats
from eak_ifc.seismic.masses import Masses


@frozen(eq=False)
class Solution:
    structure: Structure
    masses: Masses
    statics: Statics
    basis: Basis
    gravity: Effects
    dead: Effects
    live: Effects
    mechanism: Finding
    equilibrium_error: float

    @property
    def members(self) -> Members:
        return self.statics.freedoms.members

    @cached_property
    def shares(self) -> Floats:
        """Each body's share of the base shear, by eq. 3.15."""
        return self.masses.triangular(self.structure.base)

    @cached_property
    def unit_lateral(self) -> Effects:
        """1 kN toward +x, and toward +y, spread by eq. 3.15."""
        return self.under(np.eye(3)[:2, None] * self.shares[:, None])

    def under(self, forces: Floats) -> Effects:
        """Of Fx, Fy and Mz at the centres of the masses: (cases, bodies, 3)."""
        return self.statics.effects(self.basis.displacements(self.masses, forces))


def solve(structure: Structure) -> Solution:
    masses = Masses.of(structure)
    _refuse_incomplete(structure, masses)
    members = Members.of(structure)
    cases = (structure.gravity, structure.dead, structure.live)
    weights = np.array([nodal_loads(members, case) for case in cases])
    freedoms = Freedoms(members, elastic_model(structure, members))
    freedoms, mechanism = stabilised(structure, freedoms, masses, weights[0])
    statics = Statics(structure, freedoms)
    spanning = spanning_loads(masses, freedoms, structure.base)
    displacements, error = statics.solve(np.concatenate([weights, spanning]))
    gravity, dead, live = (
        statics.effects(moved[None].copy(), case)
        for moved, case in zip(displacements, cases, strict=False)
    )
    basis = Basis.of(freedoms, displacements[len(cases) :])
    return Solution(structure, masses, statics, basis, gravity, dead, live, mechanism, error)


def _refuse_incomplete(structure: Structure, masses: Masses) -> None:
    adrift = [floor for floor in structure.diaphragms if floor.mass > 0 and not floor.nodes]
    if adrift:
        slabs = tuple(guid for floor in adrift for guid in floor.guids)
        raise SolverError(Text("A floor rests on no member."), slabs)
    if not (structure.members and structure.supports):
        raise SolverError(Text("The structure has no members, or no supports."))
    if not masses.total > 0:
        raise SolverError(Text("The structure has no mass above its seismic base."))
    cases = (structure.gravity, structure.dead, structure.live)
    sums = [masses.polar_inertia] + [case.members.sum() + case.nodes.sum() for case in cases]
    if not np.isfinite(sums).all():
        raise SolverError(Text("A load or a mass of the structure is not a number."))
