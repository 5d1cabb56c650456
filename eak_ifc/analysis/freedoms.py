"""Which freedoms a structure has, and which of them nothing stiffens.

OpenSees answers a singular matrix with nonsense or a crash, and names no member. So the matrix is
examined here first, and one freedom of each mechanism is held.
"""

from dataclasses import replace
from functools import cached_property

import numpy as np
from scipy import sparse
from scipy.linalg import lapack
from scipy.sparse.linalg import SuperLU, splu

from eak_ifc.analysis.members import Members
from eak_ifc.errors import SolverError
from eak_ifc.model.elastic import ElasticModel
from eak_ifc.model.records import frozen
from eak_ifc.model.structure import Structure
from eak_ifc.model.text import Text
from eak_ifc.model.units import Bools, Floats, Ints

IN_PLANE = [0, 1, 5]
# On a matrix with a unit diagonal:
_SHIFT = 1e-14  # lets a singular one be factorised
_SUSPECT_PIVOT = 1e-8  # a mechanism, or a stiff link on a soft member
_NO_ENERGY = 1e-16


@frozen(eq=False)
class Freedoms:
    """The equations of a model. Loads and displacements are (cases, nodes, 6), without floors."""

    members: Members
    model: ElasticModel

    @cached_property
    def free(self) -> Ints:
        """The unknowns, as indices into the model's (nodes, 6)."""
        return np.flatnonzero(~(self.model.fixed | self._led))

    @cached_property
    def ties(self) -> sparse.csr_array:
        """From the model's freedoms to the displacements of the structure's nodes."""
        count = self.members.node_count
        own = np.flatnonzero(~self._led[:count])
        rows, columns, values = [own], [own], [np.ones(len(own))]
        for master, floor in enumerate(self.model.floors, count):
            nodes = np.array(floor)
            x, y, _ = (self.model.nodes[nodes] - self.model.nodes[master]).T
            ones = np.ones(len(nodes))
            for follower, leader, lever in (
                (0, 0, ones),
                (1, 1, ones),
                (5, 5, ones),
                (0, 5, -y),
                (1, 5, x),
            ):
                rows.append(6 * nodes + follower)
                columns.append(np.full(len(nodes), 6 * master + leader))
                values.append(lever)
        entries = np.concatenate(values), (np.concatenate(rows), np.concatenate(columns))
        return sparse.csr_array(entries, shape=(6 * count, self.model.fixed.size))

    @cached_property
    def stiffness(self) -> sparse.csr_array:
        """On all the model's freedoms, the fixed ones too."""
        return sparse.csr_array(self.ties.T @ (self.members.stiffness + self._springs) @ self.ties)

    def gathered(self, loads: Floats) -> Floats:
        """(freedoms of the model, cases)."""
        gathered: Floats = self.ties.T @ loads.reshape(len(loads), -1).T
        return gathered

    def estimate(self, loads: Floats) -> Floats:
        """Displacements that serve to choose load cases. The results come from OpenSees."""
        return self._spread(self._solved(self.gathered(loads)))

    def mechanisms(self, held: Ints) -> Floats:
        """The displacements as each of these fixed freedoms is moved by one, and no load acts."""
        return self._spread(self._moved(held))

    def holding(self, freedoms: Ints) -> "Freedoms":
        if not len(freedoms):
            return self
        fixed = self.model.fixed.copy()
        fixed.flat[freedoms] = True
        return Freedoms(self.members, replace(self.model, fixed=fixed))

    def unstiffened(self) -> Ints:
        """One freedom of each mechanism."""
        diagonal = self.stiffness.diagonal()
        bare = self.free[diagonal[self.free] <= 1e-12]
        rest = self.holding(bare)
        factors, _ = rest._factors
        suspects = rest.free[np.abs(factors.U.diagonal())[factors.perm_c] < _SUSPECT_PIVOT]
        if not len(suspects):
            return bare
        # Rounding blurs the pivots, but not the energy summed over the members' deformations.
        shapes = self.ties @ (rest.holding(suspects)._moved(suspects) / np.sqrt(diagonal[suspects]))
        return np.concatenate([bare, suspects[_dependent(self.energy(shapes), _NO_ENERGY)]])

    def energy(self, shapes: Floats) -> Floats:
        """uᵀ·K·v between the columns of (6·nodes, shapes), summed over the deformations."""
        strains = self.members.strain @ shapes
        energy: Floats = strains.T @ (self.members.basic_stiffness @ strains)
        energy += shapes.T @ (self._springs @ shapes)
        return energy

    def _moved(self, held: Ints) -> Floats:
        moved = self._solved(-self.stiffness[:, held].toarray())
        moved[held, np.arange(len(held))] = 1.0
        return moved

    def _solved(self, loads: Floats) -> Floats:
        factors, scale = self._factors
        solved = np.zeros_like(loads)
        for _ in range(2):  # the second pass takes out the shift
            unbalanced = (loads - self.stiffness @ solved)[self.free]
            solved[self.free] += scale[:, None] * factors.solve(scale[:, None] * unbalanced)
        return solved

    def _spread(self, columns: Floats) -> Floats:
        spread: Floats = (self.ties @ columns).T
        return spread.reshape(columns.shape[1], -1, 6)

    @cached_property
    def _led(self) -> Bools:
        led = np.zeros_like(self.model.fixed)
        for floor in self.model.floors:
            led[np.ix_(floor, IN_PLANE)] = True
        return led

    @cached_property
    def _springs(self) -> sparse.csr_array:
        return sparse.diags_array(self.model.springs[: self.members.node_count].ravel()).tocsr()

    @cached_property
    def _factors(self) -> tuple[SuperLU, Floats]:
        matrix = self.stiffness[self.free][:, self.free]
        scale = 1 / np.sqrt(matrix.diagonal())
        scaling = sparse.diags_array(scale)
        unit = scaling @ matrix @ scaling + _SHIFT * sparse.eye_array(len(scale))
        options = {"SymmetricMode": True}
        return splu(unit.tocsc(), "MMD_AT_PLUS_A", diag_pivot_thresh=0.0, options=options), scale


def elastic_model(structure: Structure, members: Members) -> ElasticModel:
    """The structure for the solver, with the rotations of its truss joints held."""
    count = len(structure.nodes)
    floors = [floor for floor in structure.diaphragms if floor.nodes]
    centres = np.reshape([(*floor.centre, floor.z) for floor in floors], (-1, 3))
    nodes = np.vstack([structure.nodes, centres])
    fixed = np.zeros((len(nodes), 6), dtype=bool)
    springs, masses = np.zeros((2, len(nodes), 6))
    masses[:count, :2] = structure.node_masses[:, None]
    for support in structure.supports:
        fixed[support.node] |= support.fixed
        springs[support.node] += support.springs
    led = np.zeros_like(fixed)
    for master, floor in enumerate(floors, count):
        _refuse_unsound_floor(structure, floor.nodes, floor.z, fixed | led, floor.guids)
        led[np.ix_(floor.nodes, IN_PLANE)] = True
        nodes[list(floor.nodes), 2] = floor.z  # OpenSees drops a node that is off by a rounding
        fixed[master, 2:5] = True
        masses[master, IN_PLANE] = floor.mass, floor.mass, floor.inertia
    springs[fixed] = 0.0
    fixed[:count, 3:] |= _idle_rotations(members, (fixed | led | (springs > 0))[:count, 3:])
    return ElasticModel(
        nodes=nodes,
        fixed=fixed,
        springs=springs,
        masses=masses,
        floors=tuple(tuple(map(int, floor.nodes)) for floor in floors),
        joints=members.joints,
        offsets=members.offsets,
        z_axes=members.triads[:, 2],
        rigidities=members.rigidities,
        factors=members.factors,
    )


def _refuse_unsound_floor(
    structure: Structure, nodes: tuple[int, ...], z: float, taken: Bools, guids: tuple[str, ...]
) -> None:
    off_level = np.abs(structure.nodes[list(nodes), 2] - z).max() > 1e-6
    if off_level or len(set(nodes)) < len(nodes) or taken[np.ix_(nodes, IN_PLANE)].any():
        cause = Text("A rigid floor holds a joint that is off its level, or already restrained.")
        raise SolverError(cause, guids)


def _idle_rotations(members: Members, restrained: Bools) -> Bools:
    """(nodes, 3): rotations that reach no member, because all the ends there are hinged.

    Holding them stiffens nothing, and it stops the offsets from turning a pin into a linkage.
    """
    stiff = members.rigidities[:, None, 1:] > 0
    passed = stiff & np.concatenate([np.ones_like(members.hinged[..., :1]), ~members.hinged], -1)
    reach = np.zeros((members.node_count, 3, 3))
    axes = np.einsum("mea,mai,maj->meij", passed.astype(float), members.triads, members.triads)
    np.add.at(reach, members.joints, axes)
    reach = reach * ~restrained[:, None] * ~restrained[..., None] + np.eye(3) * restrained[:, None]
    idle = np.zeros_like(restrained)
    for node in np.flatnonzero(np.linalg.eigvalsh(reach)[:, 0] < 1e-3):
        idle[node, _dependent(reach[node], 1e-3)] = True
    return idle


def _dependent(matrix: Floats, tolerance: float) -> Ints:
    """The rows to take out of a positive semi-definite matrix, to leave a definite one."""
    if matrix.diagonal().max() <= tolerance:
        return np.arange(len(matrix))
    _, order, rank, _ = lapack.dpstrf(matrix, tol=tolerance)
    return np.array(order[rank:], dtype=np.intp) - 1
