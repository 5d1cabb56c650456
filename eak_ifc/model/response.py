"""The linear response of a structure, and its combination by EAK 3.4.3 and 3.4.4."""

from collections.abc import Callable, Mapping
from dataclasses import field
from functools import cached_property
from itertools import product

import numpy as np
from numpy.typing import ArrayLike

from eak_ifc.model.action import Action
from eak_ifc.model.audit import Finding
from eak_ifc.model.elastic import ElasticModel
from eak_ifc.model.records import frozen
from eak_ifc.model.units import Floats

N, VY, VZ, T, MY, MZ = range(6)
COMPANION = 0.30  # λ of 3.4.4[4]
SIGNIFICANT_MASS = 0.05  # the mass ratio, in any of x, y and rz, under which a mode is local


@frozen(eq=False)
class Effects:
    """Results of some load cases or modes, one on each row of the first axis.

    Section forces act on the face whose normal is the local +x, at both ends alike: N > 0 is
    tension, MY > 0 stretches the +z side (hogging, in a beam) and MZ > 0 the −y side.
    """

    displacements: Floats  # (cases, nodes, 6), global
    forces: Floats  # (cases, members, 2 ends, 6): N, VY, VZ, T, MY, MZ
    reactions: Floats  # (cases, supports, 6), global, on the structure at the support's node

    def scaled(self, factors: ArrayLike) -> "Effects":
        """Times one factor, or one for each case."""
        f = np.reshape(factors, (-1, 1, 1))
        return Effects(self.displacements * f, self.forces * f[..., None], self.reactions * f)


Walls = Mapping[int, Floats]
"""By member: the unit vectors in plan along which it is a wall, (1 or 2, 2)."""

Quantity = Callable[[Effects], Floats]
"""Any linear function of the effects that keeps their first axis. 3.4.3[3] combines it last."""


@frozen(eq=False)
class MassPosition:
    """One of the systems of 3.3.2[1], or one set of eccentricities of the simplified method."""

    name: str
    terms: Effects  # the modes, or the static cases
    amplitudes: Floats  # (2, terms): of each term, under the action in x and in y
    correlation: Floats  # (terms, terms): ε of eq. 3.8
    torques: Effects | None = None  # two cases: the couples of 3.3.2[2] for x and for y

    @cached_property
    def _weights(self) -> Floats:
        return self.correlation * self.amplitudes[:, :, None] * self.amplitudes[:, None, :]

    def extreme(self, quantity: Quantity) -> Floats:
        """ex A of eq. 3.7 under each direction alone: (2, ...), never negative."""
        values = quantity(self.terms)
        flat = values.reshape(len(values), -1)
        squares = np.einsum("dtv,tv->dv", self._weights @ flat, flat)
        extreme: Floats = np.sqrt(np.maximum(squares, 0.0)).reshape(2, *values.shape[1:])
        return extreme + np.abs(quantity(self.torques)) if self.torques else extreme

    def covariance(self, quantity: Quantity) -> Floats:
        """P_AB of eq. 3.11β between the entries of the last axis: (..., k, k)."""
        values = quantity(self.terms)
        weights = self.correlation * (self.amplitudes.T @ self.amplitudes)
        weighted = np.tensordot(weights, values, axes=1)
        return np.moveaxis(values, 0, -1) @ np.moveaxis(weighted, 0, -2)


@frozen
class ElasticAxis:
    """The real or fictitious elastic axis of 3.3.3[2], and what is measured from it."""

    point: tuple[float, float]  # P_o
    degrees: float  # α of eq. 3.2: the principal x, from the structure's x
    radii: tuple[float, float]  # ρ_x and ρ_y of eq. 3.5


@frozen(eq=False)
class Mode:
    period: float
    mass_ratio: tuple[float, float, float]  # x, y, rz
    shape: Floats  # (nodes, 6)


@frozen(eq=False)
class Response:
    """Design-level effects: multiply displacements by q for the real ones (3.1.1[3]).

    The amplitudes include the factors of 3.4.2[2] and 4.1.2.2[3].
    """

    action: Action
    modes: tuple[Mode, ...]  # masses unshifted, the longest period first
    gravity: Effects  # one case: G + ψ2·Q
    dead: Effects  # one case
    live: Effects  # one case
    positions: tuple[MassPosition, ...]
    lateral: Effects  # static forces toward +x and +y at the design base shear; they give signs
    base_shear: tuple[float, float]  # the largest over the positions
    amplification: tuple[float, float] = (1.0, 1.0)  # 1/(1 − θ), as applied
    percentages: bool = False  # combine by 3.4.4[4] instead of 3.4.4[1]–[3]
    audit: tuple[Finding, ...] = ()
    assumptions: tuple[str, ...] = ()
    vertical: Effects | None = None  # one case: the loads of 3.6, on beams under planted columns
    axis: ElasticAxis | None = None  # None where the masses have no extent in plan
    model: ElasticModel | None = None  # what was solved
    walls: Walls = field(default_factory=dict)  # by Σ.Β.1.4 as amended in 2003
    # By member: the factor that its forces have, for the lower q of a light top storey.
    raised: Mapping[int, float] = field(default_factory=dict)

    @property
    def significant_modes(self) -> tuple[Mode, ...]:
        return tuple(mode for mode in self.modes if max(mode.mass_ratio) >= SIGNIFICANT_MASS)

    @property
    def fundamental_period(self) -> float:
        """The building's longest, which a slender member's own may exceed."""
        return (self.significant_modes or self.modes)[0].period

    def main_period(self, direction: int) -> float:
        """Of the mode with the most mass in x (0) or y (1)."""
        return max(self.modes, key=lambda mode: mode.mass_ratio[direction]).period

    def by_direction(self, quantity: Quantity) -> Floats:
        """The extreme under each direction alone: (positions, 2, ...)."""
        return np.array([position.extreme(quantity) for position in self.positions])

    def horizontal(self, quantity: Quantity, factors: ArrayLike = (1.0, 1.0)) -> Floats:
        """The extreme under x and y at once, each times a factor such as q: (positions, ...)."""
        x, y = np.moveaxis(self.by_direction(quantity), 1, 0)
        along_x, along_y = np.asarray(factors, dtype=float)
        return self._together(along_x * x, along_y * y, 0.0)

    def peak(self, quantity: Quantity) -> Floats:
        """The extreme under all directions at once, in the worst position: (...)."""
        x, y = np.moveaxis(self.by_direction(quantity), 1, 0)
        z = np.abs(quantity(self.vertical)) if self.vertical else 0.0
        worst: Floats = self._together(x, y, z).max(axis=0)
        return worst

    def simultaneous(self, quantity: Quantity) -> tuple[Floats, tuple[str, ...]]:
        """The seismic vectors to design for, (combinations, ..., k), and their names.

        The last axis of the quantity holds the k components that interact. Both senses are
        included; gravity is not.
        """
        combine = _percentage_vectors if self.percentages else _simultaneous_vectors
        vertical = quantity(self.vertical)[0] if self.vertical else None
        vectors, names = [], []
        for position in self.positions:
            for name, vector in combine(position, quantity, vertical):
                vectors.append(vector)
                names.append(f"{position.name}, {name}")
        return np.array(vectors), tuple(names)

    def _together(self, x: Floats, y: Floats, z: Floats | float) -> Floats:
        """Eq. 3.10, or the worst sum of 3.4.4[4]."""
        if self.percentages:
            return COMPANION * (x + y + z) + (1 - COMPANION) * np.maximum(np.maximum(x, y), z)
        return np.sqrt(x**2 + y**2 + z**2)


def _simultaneous_vectors(
    position: MassPosition, quantity: Quantity, vertical: Floats | None
) -> list[tuple[str, Floats]]:
    """Each component's extreme with the probable values of the others, 3.4.4[2]–[3]."""
    covariance = position.covariance(quantity)
    if vertical is not None:  # Σ.3.6[2]
        covariance = covariance + vertical[..., :, None] * vertical[..., None, :]
    count = covariance.shape[-1]
    extremes = np.sqrt(np.maximum(np.diagonal(covariance, axis1=-2, axis2=-1), 0.0))
    vectors = []
    for i in range(count):
        vector = covariance[..., i, :] / np.maximum(extremes[..., i : i + 1], 1e-15)
        # The cut-off of eq. 3.6 can make a companion exceed its own extreme, which it never may.
        vector = np.clip(vector, -extremes, extremes)
        vectors += [(f"Σ{i + 1}", vector), (f"Σ{i + 1 + count}", -vector)]
    return vectors


def _percentage_vectors(
    position: MassPosition, quantity: Quantity, vertical: Floats | None
) -> list[tuple[str, Floats]]:
    """3.4.4[4]. Extremes have no sign, so all patterns of signs are taken (Σ.3.4.4[4])."""
    x, y = position.extreme(quantity)
    sums = {"Ex + 0.3·Ey": x + COMPANION * y, "0.3·Ex + Ey": COMPANION * x + y}
    if vertical is not None:
        z = np.abs(vertical)
        sums = {f"{name} + 0.3·Ez": total + COMPANION * z for name, total in sums.items()}
        sums["0.3·Ex + 0.3·Ey + Ez"] = COMPANION * (x + y) + z
    return [
        (f"{name} ({''.join('+' if sign > 0 else '−' for sign in signs)})", total * np.array(signs))
        for name, total in sums.items()
        for signs in product((1.0, -1.0), repeat=x.shape[-1])
    ]
