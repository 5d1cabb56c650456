"""A few solved load cases that span every horizontal response of the structure.

With rigid floors they are a unit load on each freedom that has mass, and the span is exact. With
many free masses they are load-dependent Ritz vectors, seeded with the longest true modes. Modes,
mass positions and static cases are then small dense problems.
"""

import numpy as np
from scipy.sparse.linalg import ArpackError, LinearOperator, eigsh

from eak_ifc.analysis.freedoms import Freedoms
from eak_ifc.model.records import frozen
from eak_ifc.model.units import Floats
from eak_ifc.seismic.masses import Masses

MOST_CASES = 160
TRUE_MODES = 12
_INDEPENDENT = 1e-7  # the part of a new vector that must lie outside the span so far


@frozen(eq=False)
class Basis:
    shapes: Floats  # (vectors, nodes, 6), orthonormal in stiffness

    @staticmethod
    def of(freedoms: Freedoms, displacements: Floats) -> "Basis":
        # Energy, not the loads' work: then rounding can never make a shape look flexible.
        flat = displacements.reshape(len(displacements), -1)
        energy = freedoms.energy(flat.T)
        diagonal = energy.diagonal()
        scale = np.where(diagonal > 1e-18 * diagonal.max(), diagonal, np.inf) ** -0.5
        values, vectors = np.linalg.eigh(energy * np.outer(scale, scale))
        kept = values > 1e-12
        mixes = scale[:, None] * vectors[:, kept] / np.sqrt(values[kept])
        return Basis((mixes.T @ flat).reshape(-1, *displacements.shape[1:]))

    def displacements(self, masses: Masses, forces: Floats) -> Floats:
        """(cases, nodes, 6) under Fx, Fy and Mz on the masses: (cases, bodies, 3)."""
        return self.mixed(np.einsum("cbk,vbk->cv", forces, masses.motions(self.shapes)))

    def mixed(self, coordinates: Floats) -> Floats:
        return np.tensordot(coordinates, self.shapes, axes=1)


def spanning_loads(masses: Masses, freedoms: Freedoms, base: float) -> Floats:
    """(cases, nodes, 6): the loads whose displacements make the basis."""
    loaded = np.column_stack([np.ones((len(masses.mass), 2), dtype=bool), masses.rigid])
    count = int(loaded.sum())
    if count <= MOST_CASES:
        forces = np.zeros((count, *loaded.shape))
        forces[:, loaded] = np.eye(count)
    else:
        forces = _ritz_forces(masses, freedoms, base)
    return masses.nodal_loads(forces, freedoms.members.node_count)


def _ritz_forces(masses: Masses, freedoms: Freedoms, base: float) -> Floats:
    """Block Lanczos on the flexibility, in coordinates that make the mass matrix the identity."""
    weights = masses.weights
    weights[masses.rigid, 2] = np.maximum(weights[masses.rigid, 2], 1e-6)
    root = np.sqrt(weights)

    def flexibility(block: Floats) -> Floats:
        forces = block.reshape(-1, *root.shape) * root
        moved = freedoms.estimate(masses.nodal_loads(forces, freedoms.members.node_count))
        return (masses.motions(moved) * root).reshape(len(forces), -1)

    def with_moved_masses(block: Floats) -> Floats:
        """The block's rows, then the inertia forces of the same motions with the masses moved."""
        motions = block.reshape(-1, *root.shape) / divisor
        forces = [_inertia(masses, masses.shifted(axis, 1.0), motions) for axis in (0, 1)]
        return np.vstack([block, (np.concatenate(forces) / divisor).reshape(-1, root.size)])

    divisor = np.where(root > 0, root, np.inf)
    ground = masses.rigid_motions * root
    triangular = ground * np.maximum(masses.centres[:, 2:] - base, 0.0)
    span = block = _orthonormal(with_moved_masses(ground.reshape(3, -1)), np.zeros((0, root.size)))
    operator = LinearOperator((root.size, root.size), matvec=flexibility, dtype=np.float64)
    for extra in (triangular.reshape(3, -1), with_moved_masses(_longest_modes(operator))):
        span = np.vstack([span, _orthonormal(extra, span)])
    while len(block) and len(span) + len(block) <= MOST_CASES:
        block = _orthonormal(flexibility(block), span)
        span = np.vstack([span, block])
    return span.reshape(-1, *root.shape) * root


def _inertia(masses: Masses, moved: Masses, motions: Floats) -> Floats:
    """The forces of the `moved` masses under these accelerations, both at the unmoved centres."""
    x, y = (moved.arms - masses.arms).T
    swing = np.column_stack([-y, x, np.zeros_like(x)])
    forces: Floats = (motions + motions[..., 2:] * swing) * moved.weights
    forces[..., 2] += (forces * swing).sum(axis=-1)
    return forces


def _longest_modes(flexibility: LinearOperator) -> Floats:
    """They include those that the ground does not excite, which Ritz vectors would miss."""
    start = np.random.default_rng(0).standard_normal(flexibility.shape[0])
    try:
        values, vectors = eigsh(flexibility, k=TRUE_MODES + 4, v0=start, tol=1e-10, maxiter=100)
    except ArpackError:
        return np.zeros((0, len(start)))
    kept = values > (1 - 1e-6) * np.sort(values)[-TRUE_MODES]  # equal periods stay together
    return np.array(vectors.T[kept], dtype=float)


def _orthonormal(block: Floats, span: Floats) -> Floats:
    """What the rows of `block` add to the orthonormal rows of `span`."""
    sizes = np.linalg.norm(block, axis=1)
    block = block[sizes > 0] / sizes[sizes > 0, None]
    for _ in range(2):
        block = block - block @ span.T @ span
    _, values, directions = np.linalg.svd(block, full_matrices=False)
    return directions[values > _INDEPENDENT]
