"""Static load cases: solved by OpenSees, and checked for equilibrium here."""

import numpy as np

from eak_ifc.analysis.freedoms import Freedoms
from eak_ifc.analysis.members import Members
from eak_ifc.errors import SolverError
from eak_ifc.model.records import frozen
from eak_ifc.model.response import Effects
from eak_ifc.model.structure import Loads, Structure
from eak_ifc.model.text import Text
from eak_ifc.model.units import Floats
from eak_ifc.translators.opensees import linear

TOLERANCE = 1e-4  # the force out of balance at any joint, over the sum of a case's loads


@frozen(eq=False)
class Statics:
    structure: Structure
    freedoms: Freedoms

    def solve(self, loads: Floats) -> tuple[Floats, float]:
        """The displacements under nodal loads, and the worst error of equilibrium."""
        sizes = np.abs(loads).sum(axis=(1, 2))
        acting = sizes > 0
        # Each step starts from the last, so cases of one size keep each other's precision.
        unit = loads[acting] / sizes[acting, None, None]
        try:
            solved, error = self._balanced(unit, "Mumps")
        except SolverError:
            solved, error = self._balanced(unit, "UmfPack")
        displacements = np.zeros_like(loads)
        displacements[acting] = solved * sizes[acting, None, None]
        return displacements, error

    def effects(self, displacements: Floats, loads: Loads | None = None) -> Effects:
        """Of seismic cases, or of the one gravity case whose `loads` are given."""
        members, supports = self.freedoms.members, self.structure.supports
        forces = members.section_forces(displacements)
        nodes = [support.node for support in supports]
        if loads:
            forces += members.clamped_forces(loads.members)
        held = members.on_nodes(forces)[:, nodes] - (loads.nodes[nodes] if loads else 0.0)
        fixed = np.array([support.fixed for support in supports], dtype=bool)
        springs = np.array([support.springs for support in supports])
        reactions = np.where(fixed, held, -springs * displacements[:, nodes])
        return Effects(displacements, forces, reactions)

    def _balanced(self, loads: Floats, system: linear.System) -> tuple[Floats, float]:
        freedoms, members = self.freedoms, self.freedoms.members
        solved = linear.displacements(freedoms.model, loads, system)
        resisted = (members.stiffness @ solved.reshape(len(loads), -1).T).T.reshape(loads.shape)
        resisted += freedoms.model.springs[: members.node_count] * solved
        error = float(np.abs(freedoms.gathered(loads - resisted)[freedoms.free]).max(initial=0.0))
        if not error <= TOLERANCE:
            raise SolverError(
                Text("The solution is out of equilibrium by {error:.2%} of its load.", error=error)
            )
        return solved, error


def nodal_loads(members: Members, loads: Loads) -> Floats:
    """(nodes, 6): a gravity case, with what lies on the members carried to their nodes."""
    carried: Floats = members.on_nodes(members.clamped_forces(loads.members)[None])[0]
    return loads.nodes - carried
