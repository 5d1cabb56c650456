"""What is read from the solver at each step, as one linear map of its state.

The state is the displacements of the model's nodes, then the six basic forces of each member.
"""

from dataclasses import replace

import numpy as np
from scipy import sparse

from eak_ifc.analysis.members import Members, bending_factors
from eak_ifc.model.elastic import ElasticModel
from eak_ifc.model.nonlinear import Demands
from eak_ifc.model.records import frozen
from eak_ifc.model.response import VY, VZ
from eak_ifc.model.structure import Kind, Structure
from eak_ifc.model.units import Bools, Floats

_SECTION_SIGNS = np.array([-1.0, 1.0])


@frozen(eq=False)
class Gauges:
    matrix: sparse.csr_array
    loaded: Floats  # (members, 2 ends, 6): the section forces that the state leaves out
    pinned: Bools  # (members, 2 axes, 2 ends)
    late: Bools  # the struts, which are built once the frame carries its weight

    @property
    def drift_rows(self) -> slice:
        return slice(12 * len(self.loaded), self.matrix.shape[0] - 2)

    def demands(self, readings: Floats) -> Demands:
        """From (steps, gauges), of which the first step is under gravity alone."""
        steps, count = len(readings), len(self.loaded)
        moved = readings - readings[0]
        total, since = (r[:, : 12 * count].reshape(steps, 12, count) for r in (readings, moved))

        def at_ends(rows: Floats) -> Floats:
            return np.moveaxis(rows, 1, 2).reshape(steps, count, 2, 2)

        chord_shears = np.moveaxis(total[:, 5:7], 1, 2)[..., None]
        return Demands(
            axial=total[:, 0],
            moments=at_ends(total[:, 1:5]),
            shears=chord_shears + np.moveaxis(self.loaded[..., [VZ, VY]], 1, 2),
            rotations=at_ends(since[:, 7:11]) * ~self.pinned,
            stretches=np.where(self.late, since[:, 11], total[:, 11]),
            drifts=moved[:, self.drift_rows].reshape(steps, -1, 2),
            roof=moved[:, -2:],
        )


def gauges(
    structure: Structure,
    members: Members,
    model: ElasticModel,
    measured: Bools,
    loaded: Floats,
    roofs: tuple[int, int],
) -> Gauges:
    """`measured` marks the members whose forces the solver reports; the others are elastic."""
    count, moves = len(measured), 6 * len(model.nodes)
    width = moves + 6 * count
    own_nodes = sparse.eye_array(6 * members.node_count, width, format="csr")
    strains = sparse.csr_array(members.strain @ own_nodes)
    reported = sparse.diags_array(measured.repeat(6) * 1.0)
    forces = sparse.csr_array(
        reported @ sparse.eye_array(6 * count, width, k=moves)
        + (sparse.eye_array(6 * count) - reported) @ members.basic_stiffness @ strains
    )
    q, v = ([matrix[row::6] for row in range(6)] for matrix in (forces, strains))
    per_metre = sparse.diags_array(1 / members.lengths)
    flexibility = _flexibility(structure, members) * measured[:, None, None, None]
    moments, plastic = [], []
    for axis, end in np.ndindex(2, 2):
        first, sign = 2 + 2 * axis, _SECTION_SIGNS[end]
        near, far = (sparse.diags_array(flexibility[:, axis, end, other]) for other in (0, 1))
        moments.append(sign * q[first + end])
        beyond = v[first + end] - near @ q[first] - far @ q[first + 1]
        plastic.append(sparse.diags_array(sign * measured) @ beyond)
    shears = [per_metre @ (q[2] + q[3]), -per_metre @ (q[4] + q[5])]
    roof = [sparse.eye_array(1, width, k=6 * node + axis) for axis, node in enumerate(roofs)]
    rows = [q[0], *moments, *shears, *plastic, v[0], _drifts(structure, width), *roof]
    late = np.array([member.kind is Kind.STRUT for member in structure.members])
    matrix = sparse.csr_array(sparse.vstack(rows))
    return Gauges(matrix, loaded, members.hinged.swapaxes(1, 2), late)


def with_factors(members: Members, chosen: Bools, factors: tuple[float, float, float]) -> Members:
    return replace(members, factors=np.where(chosen[:, None, None], factors, members.factors))


def _flexibility(structure: Structure, members: Members) -> Floats:
    """(members, 2 axes, 2, 2): from the end moments to the elastic end rotations, without pins."""
    ga = np.array([(m.stiffness.ga_z, m.stiffness.ga_y) for m in structure.members])
    ei, length = members.rigidities[:, 2:], members.lengths[:, None]
    fixed = np.zeros(ei.shape, dtype=bool)
    factors = bending_factors(12 * ei / (ga * length**2), fixed, fixed)[..., [[0, 2], [2, 1]]]
    scale = np.divide(length, ei, out=np.zeros_like(ei), where=ei > 0)
    return np.asarray(np.linalg.inv(factors) * scale[..., None, None])


def _drifts(structure: Structure, width: int) -> sparse.csr_array:
    sways = [sway for storey in structure.storeys for sway in storey.sways]
    matrix = sparse.lil_array((2 * len(sways), width))
    for row, sway in enumerate(sways):
        for node, sign in ((sway.upper, 1 / sway.height), (sway.lower, -1 / sway.height)):
            x, y = (sway.x, sway.y) - structure.nodes[node, :2]
            for axis, lever in enumerate((-y, x)):
                matrix[2 * row + axis, 6 * node + axis] += sign
                matrix[2 * row + axis, 6 * node + 5] += sign * lever
    return sparse.csr_array(matrix)
