"""Section forces at the faces of the joints, under gravity and in the seismic combination."""

from functools import cached_property

import numpy as np

from eak_ifc.checks.concrete.frame import Frame
from eak_ifc.model.records import frozen
from eak_ifc.model.response import MY, MZ, VY, VZ, Effects, N, Quantity, Response
from eak_ifc.model.structure import LOAD_BINS, Loads
from eak_ifc.model.units import Floats, Ints
from eak_ifc.reinforcement.drawn import STATIONS

BENDING = [MY, MZ, N]  # in the order of Σ.3.4.4[3]
FACTORED = "1.35·G + 1.5·Q"
MOMENTS = (MY, MZ)  # by axis
SHEARS = (VZ, VY)  # by axis
PLACES = np.array([0.0, 0.5, 1.0])  # where a cage has its layouts


@frozen(eq=False)
class Forces:
    frame: Frame

    @property
    def response(self) -> Response:
        return self.frame.case.response

    @cached_property
    def gravity(self) -> Floats:
        """Under G + ψ2·Q: (members, stations, 6)."""
        return self._along(self.response.gravity, self.frame.case.structure.gravity)

    @cached_property
    def factored(self) -> Floats:
        """Under 1.35·G + 1.5·Q: (members, stations, 6)."""
        structure, response = self.frame.case.structure, self.response
        dead = self._along(response.dead, structure.dead)
        return 1.35 * dead + 1.5 * self._along(response.live, structure.live)

    @cached_property
    def static(self) -> Floats:
        """Under G + ψ2·Q, at the faces: (members, 2, 6)."""
        return self.gravity[:, [0, -1]]

    @cached_property
    def peaks(self) -> Floats:
        """The seismic extremes at the start, the middle and the end: (members, 3, 6)."""
        everything = np.arange(len(self.frame.members))
        return self.response.peak(self.at(everything, PLACES, list(range(6))))

    @cached_property
    def upright_vectors(self) -> tuple[Floats, tuple[str, ...]]:
        """The seismic (MY, MZ, N) of columns and walls: (uprights, end, combinations, 3)."""
        if not len(self.frame.uprights):
            return np.zeros((0, 2, 1, 3)), ()
        return self.vectors(self.at(self.frame.uprights, PLACES[[0, 2]], BENDING))

    def at(self, members: Ints, places: Floats, components: list[int]) -> Quantity:
        """Seismic forces vary linearly along a member: (cases, members, places, components)."""
        start, end = self.frame.faces[members].T
        shares = (start[:, None] + places * (end - start)[:, None])[..., None]

        def quantity(effects: Effects) -> Floats:
            forces = effects.forces[:, members][..., components]
            first = forces[:, :, :1]
            return np.asarray(first + shares * (forces[:, :, 1:] - first))

        return quantity

    def at_ends(self, members: Ints, ends: Ints, components: list[int]) -> Quantity:
        """At one face of each member: (cases, members, components)."""
        shares = self.frame.faces[members, ends][:, None]

        def quantity(effects: Effects) -> Floats:
            forces = effects.forces[:, members][..., components]
            return np.asarray(forces[:, :, 0] + shares * (forces[:, :, 1] - forces[:, :, 0]))

        return quantity

    def vectors(self, quantity: Quantity) -> tuple[Floats, tuple[str, ...]]:
        """The simultaneous values of 3.4.4: (..., combinations, components)."""
        vectors, names = self.response.simultaneous(quantity)
        return np.moveaxis(vectors, 0, -2), names

    def by_position(self, quantity: Quantity) -> Floats:
        """The extreme in each mass position: (..., positions)."""
        vectors, _ = self.vectors(lambda effects: quantity(effects)[..., None])
        positions = len(self.response.positions)
        return np.asarray(vectors.reshape(*vectors.shape[:-2], positions, -1).max(axis=-1))

    def leading(self, values: Floats) -> Ints:
        """The combinations in which a component is extreme: (..., positions, sense, patterns)."""
        positions = len(self.response.positions)
        each = values.shape[-1] // positions
        patterns = 4 if self.response.percentages else 1  # the signs of the other two components
        order = np.argsort(-values.reshape(*values.shape[:-1], positions, each), kind="stable")
        chosen = np.stack([order[..., :patterns], order[..., -patterns:]], axis=-2)
        return np.asarray(chosen + each * np.arange(positions)[:, None, None])

    def _along(self, effects: Effects, loads: Loads) -> Floats:
        """The line between the end forces, plus the effect of the load on a simple span."""
        frame = self.frame
        start, end = frame.faces.T
        t = (start[:, None] + STATIONS * (end - start)[:, None])[..., None]
        first, last = effects.forces[0, :, :1], effects.forces[0, :, 1:]
        forces = first + t * (last - first)
        low, width = np.arange(LOAD_BINS) / LOAD_BINS, 1 / LOAD_BINS
        passed = np.clip((t - low) / width, 0.0, 1.0)
        lever = t * (1 - low - width / 2) - passed * (t - low - passed * width / 2)
        weights = loads.members[:, None]
        sagging = (lever * weights).sum(axis=-1) * frame.lengths[:, None]
        upward = frame.triads[:, None, :, 2]
        forces[..., [N, VY, VZ]] += upward * ((passed - t) * weights).sum(axis=-1, keepdims=True)
        forces[..., MY] -= upward[..., 2] * sagging
        forces[..., MZ] += upward[..., 1] * sagging
        return np.asarray(forces)
