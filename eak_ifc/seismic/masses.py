"""The vibrating masses of a structure, their levels, and their accidental eccentricity (3.3.1)."""

from dataclasses import replace
from functools import cached_property

import numpy as np

from eak_ifc.model.records import frozen
from eak_ifc.model.structure import Structure
from eak_ifc.model.units import Bools, Floats, Ints

ACCIDENTAL = 0.05  # e_t / L, 3.3.1[2]
_MOST_MOVED = 0.9  # the share of its mass that a node may give to the others


@frozen(eq=False)
class Masses:
    """Bodies that move in plan, each with one node: the rigid floors, and the free nodes."""

    nodes: Ints  # (bodies,)
    centres: Floats  # (bodies, 3)
    arms: Floats  # (bodies, 2): from the node to the centre
    mass: Floats
    inertia: Floats  # about the centre
    rigid: Bools  # it is a floor
    bounds: Floats  # (bodies, 2: low and high, 2): in plan
    storeys: Ints  # of `Structure.storeys_above_base`: the one whose top is nearest

    @staticmethod
    def of(structure: Structure) -> "Masses":
        floors = [floor for floor in structure.diaphragms if floor.mass > 0 and floor.nodes]
        free = np.flatnonzero(structure.node_masses > 0)
        free = np.setdiff1d(free, [s.node for s in structure.supports if all(s.fixed[:2])])
        nodes = np.array([floor.nodes[0] for floor in floors] + free.tolist(), dtype=np.intp)
        centres = structure.nodes[nodes].astype(float)
        bounds = np.repeat(centres[:, None, :2], 2, axis=1)
        for index, floor in enumerate(floors):
            centres[index, :2] = floor.centre
            plan = structure.nodes[list(floor.nodes), :2]
            if not floor.outline.is_empty:
                plan = np.reshape(floor.outline.bounds, (2, 2))
            bounds[index] = plan.min(axis=0), plan.max(axis=0)
        tops = np.array([storey.top for storey in structure.storeys_above_base] or [0.0])
        return Masses(
            nodes=nodes,
            centres=centres,
            arms=centres[:, :2] - structure.nodes[nodes, :2],
            mass=np.concatenate([[floor.mass for floor in floors], structure.node_masses[free]]),
            inertia=np.concatenate([[floor.inertia for floor in floors], np.zeros(len(free))]),
            rigid=np.arange(len(nodes)) < len(floors),
            bounds=bounds,
            storeys=np.abs(centres[:, 2:].round(6) - tops).argmin(axis=1),
        )

    def part(self, chosen: Bools) -> "Masses":
        return Masses(**{name: getattr(self, name)[chosen] for name in self.__dataclass_fields__})

    @cached_property
    def levels(self) -> dict[int, "Masses"]:
        """The bodies of each storey that has any, from the lowest up."""
        return {int(i): self.part(self.storeys == i) for i in np.unique(self.storeys)}

    @property
    def total(self) -> float:
        return float(self.mass.sum())

    @cached_property
    def centre(self) -> Floats:
        return self.mass @ self.centres / self.total

    @cached_property
    def polar_inertia(self) -> float:
        """About the common centre."""
        spread = ((self.centres - self.centre)[:, :2] ** 2).sum(axis=1)
        return float(self.inertia.sum() + self.mass @ spread)

    @property
    def radius(self) -> float:
        """Of gyration."""
        return float(np.sqrt(self.polar_inertia / self.total))

    @property
    def widths(self) -> Floats:
        """L of 3.3.1[2], along x and y."""
        widths: Floats = self.bounds[:, 1].max(axis=0) - self.bounds[:, 0].min(axis=0)
        return widths

    @property
    def weights(self) -> Floats:
        """(bodies, 3): the diagonal of the mass matrix, for ux, uy and rz."""
        return np.column_stack([self.mass, self.mass, self.inertia])

    @cached_property
    def rigid_motions(self) -> Floats:
        """(3, bodies, 3): all the bodies moved along x, along y, and about their centre."""
        motions = np.eye(3)[:, None, :].repeat(len(self.mass), axis=1)
        x, y, _ = (self.centres - self.centre).T
        motions[2, :, 0], motions[2, :, 1] = -y, x
        return motions

    def motions(self, displacements: Floats) -> Floats:
        """(..., bodies, 3): ux, uy and rz of each centre, from (..., nodes, 6)."""
        moved = displacements[..., self.nodes, :][..., [0, 1, 5]]
        moved[..., 0] -= moved[..., 2] * self.arms[:, 1]
        moved[..., 1] += moved[..., 2] * self.arms[:, 0]
        return moved

    def mean_motion(self, displacements: Floats) -> Floats:
        """(..., 3): the rigid motion that fits the bodies best, at their common centre."""
        momenta = np.einsum(
            "...bk,dbk->...d", self.motions(displacements), self.rigid_motions * self.weights
        )
        fitted: Floats = momenta / (self.total, self.total, self.polar_inertia or np.inf)
        return fitted

    def nodal_loads(self, forces: Floats, node_count: int) -> Floats:
        """(cases, nodes, 6), from Fx, Fy and Mz at each centre: (cases, bodies, 3)."""
        fx, fy, mz = np.moveaxis(forces, -1, 0)
        loads = np.zeros((len(forces), node_count, 6))
        for freedom, load in (
            (0, fx),
            (1, fy),
            (5, mz + self.arms[:, 0] * fy - self.arms[:, 1] * fx),
        ):
            np.add.at(loads[..., freedom].T, self.nodes, load.T)
        return loads

    def triangular(self, base: float) -> Floats:
        """Each body's share of the base shear, by eq. 3.15."""
        moments = self.mass * np.maximum(self.centres[:, 2] - base, 0.0)
        return moments / moments.sum() if moments.any() else self.mass / self.total

    def shifted(self, axis: int, sense: float) -> "Masses":
        """Every level's mass moved by e_t along x or y, 3.3.2[1].

        A rigid floor moves as a whole. Free nodes cannot move, so mass passes between them.
        """
        moves, mass = np.zeros_like(self.centres), self.mass.copy()
        for storey, level in self.levels.items():
            here = self.storeys == storey
            moves[here & self.rigid, axis] = sense * ACCIDENTAL * level.widths[axis]
            if not level.rigid.all():
                mass[here & ~self.rigid] = level.part(~level.rigid)._tilted(axis, sense)
        return replace(self, centres=self.centres + moves, arms=self.arms + moves[:, :2], mass=mass)

    def _tilted(self, axis: int, sense: float) -> Floats:
        """The masses scaled linearly across the plan: the same total, with its centre moved."""
        offsets = (self.centres - self.centre)[:, :2]
        spread = offsets.T * self.mass @ offsets / self.total + 1e-6 * np.eye(2)
        move = sense * ACCIDENTAL * self.widths[axis] * np.eye(2)[axis]
        change = offsets @ np.linalg.solve(spread, move)
        tilted = self.mass * (1.0 + np.maximum(change, -_MOST_MOVED))
        return tilted * float(self.total / tilted.sum())
