"""The mechanics of all the members at once: Timoshenko beams with offsets and hinges.

A member has six deformations: its stretch, its twist, and the rotation of each end from the chord,
about y and about z. Twelve-vectors hold the six freedoms of one end, then those of the other.
"""

from functools import cached_property

import numpy as np
from scipy import sparse

from eak_ifc.errors import SolverError
from eak_ifc.model.records import frozen
from eak_ifc.model.structure import LOAD_BINS, Hinge, Structure
from eak_ifc.model.text import Text
from eak_ifc.model.units import Bools, Floats, Ints

_SHORTEST = 1e-4  # m
_GAUSS = (np.arange(LOAD_BINS)[:, None] + 0.5 + np.array([-1, 1]) / np.sqrt(12)) / LOAD_BINS
# For a unit load on each bin of a simple span: the share of each end, and its slope in L²/EI.
_SHARES = np.array([1 - _GAUSS, _GAUSS]).mean(axis=-1)
_SLOPES = (_GAUSS * (1 - _GAUSS) * np.array([2 - _GAUSS, -1 - _GAUSS]) / 6).mean(axis=-1)
_NEARER = np.minimum(_GAUSS, 1 - _GAUSS)
_MIDSPAN = (_NEARER * (3 - 4 * _NEARER**2) / 48).mean(axis=-1)  # deflection, in L³/EI
_SECTION_SIGNS = np.array([[-1.0], [1.0]])


@frozen(eq=False)
class Members:
    node_count: int
    joints: Ints  # (members, 2)
    offsets: Floats  # (members, 2, 3)
    lengths: Floats
    triads: Floats  # (members, 3, 3)
    rigidities: Floats  # (members, 4): EA, GJ, EI_y, EI_z
    factors: Floats  # (members, 2, 3), as in ElasticModel
    hinged: Bools  # (members, 2 ends, 2: about y and z)

    @staticmethod
    def of(structure: Structure) -> "Members":
        members = structure.members
        joints = np.array([member.nodes for member in members], dtype=np.intp)
        ends = np.array([member.ends for member in members], dtype=float)
        stiffness = [member.stiffness for member in members]
        values = np.array([(s.ea, s.gj, s.ei_y, s.ei_z, s.ga_z, s.ga_y) for s in stiffness], float)
        hinges = np.array([[h.value for h in m.hinges or (Hinge.NONE,) * 2] for m in members])
        hinged = hinges[..., None] & (Hinge.Y.value, Hinge.Z.value) > 0
        chords = ends[:, 1] - ends[:, 0]
        across = np.cross(np.array([member.z_axis for member in members], dtype=float), chords)
        _refuse_unsound(structure, joints, across, values)
        lengths = np.linalg.norm(chords, axis=1)
        x, y = chords / lengths[:, None], across / np.linalg.norm(across, axis=1, keepdims=True)
        rigidities = values[:, :4].copy()
        rigidities[hinged.all(axis=(1, 2)), 1] = 0.0  # a bar between two ball joints
        shear = 12 * rigidities[:, 2:] / (values[:, 4:] * lengths[:, None] ** 2)
        return Members(
            node_count=len(structure.nodes),
            joints=joints,
            offsets=ends - structure.nodes[joints],
            lengths=lengths,
            triads=np.stack([x, y, np.cross(x, y)], axis=1),
            rigidities=rigidities,
            factors=bending_factors(shear, hinged[:, 0], hinged[:, 1]),
            hinged=hinged,
        )

    @cached_property
    def stiffness(self) -> sparse.csr_array:
        """From all the nodes' displacements to the forces that hold them."""
        return sparse.csr_array(self.strain.T @ self.basic_stiffness @ self.strain)

    @cached_property
    def strain(self) -> sparse.csr_array:
        """From the nodes' displacements to the members' deformations."""
        return sparse.csr_array(self._chord @ self._to_local)

    @cached_property
    def basic_stiffness(self) -> sparse.csr_array:
        """From the deformations to N, T and the four end moments."""
        blocks = np.zeros((len(self.lengths), 6, 6))
        blocks[:, 0, 0], blocks[:, 1, 1] = self.rigidities[:, :2].T
        blocks[:, 2:4, 2:4] = self._bending(0) * self.rigidities[:, 2, None, None]
        blocks[:, 4:6, 4:6] = self._bending(1) * self.rigidities[:, 3, None, None]
        return _block_diagonal(blocks / self.lengths[:, None, None])

    def section_forces(self, displacements: Floats) -> Floats:
        """(cases, members, 2, 6), without the effect of loads along the members."""
        basic = self.basic_stiffness @ (self.strain @ _columns(displacements))
        on_ends = (self._chord.T @ basic).T.reshape(len(displacements), -1, 2, 6)
        forces: Floats = np.multiply(on_ends, _SECTION_SIGNS, order="C")
        return forces

    def strain_energies(self, displacements: Floats) -> Floats:
        """(cases, members)."""
        strains = self.strain @ _columns(displacements)
        work: Floats = (strains * (self.basic_stiffness @ strains)).T / 2
        energies: Floats = work.reshape(len(displacements), -1, 6).sum(axis=-1)
        return energies

    def on_nodes(self, forces: Floats) -> Floats:
        """(cases, nodes, 6): what the nodes exert on members that have these section forces."""
        gathered: Floats = self._to_local.T @ _columns(forces * _SECTION_SIGNS)
        return gathered.T.reshape(len(forces), -1, 6)

    def clamped_forces(self, bins: Floats) -> Floats:
        """(members, 2, 6): the section forces under weights on the members, with no node moving."""
        down = -self.triads[:, :, 2]
        on_ends = np.zeros((len(bins), 2, 6))
        on_ends[..., :3] = -(bins @ _SHARES.T)[:, :, None] * down[:, None, :]
        slopes = (bins @ _SLOPES.T * self.lengths[:, None])[..., None]
        basic = np.zeros((len(bins), 6))
        basic[:, 2:4] = (self._bending(0) @ slopes)[..., 0] * down[:, 2:3]
        basic[:, 4:6] = -(self._bending(1) @ slopes)[..., 0] * down[:, 1:2]
        on_ends += (self._chord.T @ basic.ravel()).reshape(-1, 2, 6)
        on_ends *= _SECTION_SIGNS
        return on_ends

    def sags(self, bins: Floats, forces: Floats) -> Floats:
        """How far each midspan bends down from its chord, with these section forces."""
        down = -self.triads[:, [2, 1], 2]  # along z, which bends about y; and along y
        span = self.lengths[:, None]
        by_loads = (bins @ _MIDSPAN)[:, None] * down * span**3
        by_ends = forces[..., 4:].sum(axis=1) * (1, -1) * span**2 / 16
        rigidity = np.where(self.rigidities[:, 2:] > 0, self.rigidities[:, 2:], np.inf)
        sags: Floats = ((by_loads + by_ends) / rigidity * down).sum(axis=1)
        return sags

    def _bending(self, axis: int) -> Floats:
        return self.factors[:, axis, [[0, 2], [2, 1]]]

    @cached_property
    def _chord(self) -> sparse.csr_array:
        """From the local displacements of the ends to the deformations."""
        blocks = np.zeros((len(self.lengths), 6, 12))
        blocks[:, [0, 1], [0, 3]] = -1.0
        blocks[:, range(6), [6, 9, 4, 10, 5, 11]] = 1.0
        slope = 1 / self.lengths[:, None]
        blocks[:, 2:4, 2], blocks[:, 2:4, 8] = -slope, slope
        blocks[:, 4:6, 1], blocks[:, 4:6, 7] = slope, -slope
        return _block_diagonal(blocks)

    @cached_property
    def _to_local(self) -> sparse.csr_array:
        """From the nodes' displacements to the local displacements of the ends."""
        triads = self.triads.repeat(2, axis=0)
        blocks = np.zeros((len(triads), 6, 6))
        blocks[:, :3, :3] = blocks[:, 3:, 3:] = triads
        blocks[:, :3, 3:] = np.cross(self.offsets.reshape(-1, 1, 3), triads)
        return _block_rows(blocks, self.joints.ravel(), self.node_count)


def bending_factors(shear: Floats, start_hinged: Bools, end_hinged: Bools) -> Floats:
    """k_ii, k_jj and k_ij in EI/L, from φ = 12·EI/(GA_s·L²)."""
    near, far, propped = (4 + shear) / (1 + shear), (2 - shear) / (1 + shear), 12 / (4 + shear)
    start = np.where(end_hinged, propped, near) * ~start_hinged
    end = np.where(start_hinged, propped, near) * ~end_hinged
    return np.stack([start, end, far * ~(start_hinged | end_hinged)], axis=-1)


def _refuse_unsound(structure: Structure, joints: Ints, across: Floats, values: Floats) -> None:
    """OpenSees ends its process on a member without length or orientation."""
    sound = (np.linalg.norm(across, axis=1) > _SHORTEST) & (joints[:, 0] != joints[:, 1])
    sound &= np.isfinite(across).all(axis=1) & np.isfinite(structure.nodes[joints]).all(axis=(1, 2))
    sound &= np.isfinite(values[:, :4]).all(axis=1) & (values[:, :4] >= 0).all(axis=1)
    sound &= (values[:, 4:] > 0).all(axis=1)
    if not sound.all():
        guids = dict.fromkeys(structure.members[i].guid for i in np.flatnonzero(~sound))
        cause = Text("Some members have no length, no orientation or no valid stiffness.")
        raise SolverError(cause, tuple(guids))


def _columns(cases: Floats) -> Floats:
    return cases.reshape(len(cases), -1).T


def _block_diagonal(blocks: Floats) -> sparse.csr_array:
    return _block_rows(blocks, np.arange(len(blocks)), len(blocks))


def _block_rows(blocks: Floats, columns: Ints, width: int) -> sparse.csr_array:
    """One block in each row of blocks."""
    count, rows, size = blocks.shape
    layout = (blocks, columns, np.arange(count + 1))
    matrix = sparse.bsr_array(layout, shape=(count * rows, width * size)).tocsr()
    matrix.eliminate_zeros()
    return matrix
