"""Natural modes, how many count (EAK 3.4.2), and how they correlate (3.4.3)."""

import numpy as np

from eak_ifc.analysis.basis import Basis
from eak_ifc.model.records import frozen
from eak_ifc.model.units import Floats
from eak_ifc.seismic.masses import Masses

REQUIRED_MASS = 0.90  # 3.4.2[1]
SHORTEST_PERIOD = 0.03  # 3.4.2[2]
ALWAYS_PERIOD = 0.20  # 3.4.2[3]
# Beyond what 3.4.2 requires, modes down to 0.03 s are taken up to this mass, within these counts.
USUAL_MASS, USUAL_COUNTS = 0.99, (12, 36)
_SCALABLE_MASS = 0.50  # with less, M/ΣM would magnify modes that are not the building's
_EQUAL = 1e-6  # periods this close are one
_CLOSE = 1e-3  # and the count never stops between periods this close


@frozen(eq=False)
class Modes:
    """Normalised to unit mass, the longest period first."""

    periods: Floats
    shapes: Floats  # (modes, nodes, 6)
    participation: Floats  # (3: x, y and rz, modes); its square is the effective mass
    mass_ratios: Floats  # (3, modes)
    residual_factors: Floats  # (2,): M/ΣM of 3.4.2[2], or 1


def significant_modes(basis: Basis, masses: Masses) -> Modes:
    root = np.sqrt(masses.weights)
    moved = (masses.motions(basis.shapes) * root).reshape(len(basis.shapes), -1)
    mixes, inverse_frequencies, _ = np.linalg.svd(moved, full_matrices=False)
    real = inverse_frequencies > 1e-7 * inverse_frequencies[0]
    periods = 2 * np.pi * inverse_frequencies[real]
    mixes = mixes[:, real] / inverse_frequencies[real]
    participation = (masses.rigid_motions * root).reshape(3, -1) @ moved.T @ mixes
    turn = _aligning(periods, participation)
    mixes, participation = mixes @ turn, participation @ turn
    totals = np.array([[masses.total], [masses.total], [masses.polar_inertia or np.inf]])
    ratios = np.minimum(participation**2 / totals, 1.0)
    count, factors = mode_count(periods, ratios[:2])
    shapes = basis.mixed(mixes[:, :count].T)
    return Modes(periods[:count], shapes, participation[:, :count], ratios[:, :count], factors)


def mode_count(periods: Floats, ratios: Floats) -> tuple[int, Floats]:
    """3.4.2: how many modes to take, and the factor on each direction's results.

    `ratios` is (2, modes). Where the modes down to 0.03 s hold under half of the mass, the
    structure is nearly rigid, and the shorter modes are taken instead of the factor.
    """
    sums = ratios.cumsum(axis=1)
    slow = int((periods >= SHORTEST_PERIOD).sum())
    usual = int(np.clip(np.searchsorted(sums.min(axis=0), USUAL_MASS) + 1, *USUAL_COUNTS))
    count = max(int((periods >= ALWAYS_PERIOD).sum()), min(usual, slow), 1)
    for reached in sums:
        needed = min(int(np.searchsorted(reached, REQUIRED_MASS)) + 1, len(periods))
        scalable = slow > 0 and reached[slow - 1] >= _SCALABLE_MASS
        count = max(count, min(needed, slow) if scalable else needed)
    while count < len(periods) and periods[count] > (1 - _CLOSE) * periods[count - 1]:
        count += 1
    taken = sums[:, count - 1]
    short = (taken >= _SCALABLE_MASS) & (taken < REQUIRED_MASS)
    return count, 1.0 / np.where(short, taken, 1.0)


def correlation(periods: Floats, damping: Floats) -> Floats:
    """ε of eq. 3.8 with the cut-off of eq. 3.6, in Σ.3.4.3's form for a ζ (%) of each mode."""
    r = periods[None, :] / periods[:, None]
    zi, zj = damping[:, None], damping[None, :]
    above = 8 * np.sqrt(zi * zj) * (zi + r * zj) * r**1.5
    below = 1e4 * (1 - r**2) ** 2 + 4 * zi * zj * r * (1 + r**2) + 4 * (zi**2 + zj**2) * r**2
    return np.where(np.maximum(r, 1 / r) >= 1 + 0.1 * np.sqrt(zi * zj), 0.0, above / below)


def _aligning(periods: Floats, participation: Floats) -> Floats:
    """Turns modes of one period, which may be any mix, to lie along x, then y, then rz."""
    turn = np.eye(len(periods))
    breaks = np.flatnonzero(periods[1:] < (1 - _EQUAL) * periods[:-1]) + 1
    sizes = np.linalg.norm(participation, axis=1, keepdims=True)
    for group in np.split(np.arange(len(periods)), breaks):
        excited = participation[:, group]
        excited = excited[np.linalg.norm(excited, axis=1) > 1e-6 * sizes[:, 0]]
        if len(excited):
            axes, heights = np.linalg.qr(excited.T, mode="complete")
            axes[:, : len(heights.diagonal())] *= np.where(heights.diagonal() < 0, -1, 1)
            turn[np.ix_(group, group)] = axes
    return turn
