"""The critical slip circle of a uniform slope, by Bishop's simplified method with inertia.

The toe is at the origin and the slope rises toward +x.
"""

from math import radians, tan

import numpy as np

from eak_ifc.model.brief.ground import Slope
from eak_ifc.model.records import frozen
from eak_ifc.model.units import Floats

_SLICES = 60
_GRID = 13
_REFINEMENTS = 4
_LEAST_M_ALPHA = 0.2  # below it, the method's normal forces mean nothing


@frozen
class Slip:
    safety: float
    centre: tuple[float, float]
    radius: float


def critical_circle(slope: Slope, alpha_h: float, alpha_v: float) -> Slip:
    """The least factor of safety, with α_h out of the slope and α_v downward.

    A circle is given by where it leaves the ground, where it enters it, and half its arc.
    """
    height, run = slope.height_m, _run(slope)
    reach = 2 * (height + firm_depth(slope))
    least = np.array([-reach, 0.1 * run, radians(2)])
    most = np.array([0.8 * run, run + reach, radians(88)])
    # Toe circles have a sharp minimum, which a grid over the whole ground would step over.
    near = (np.array([0.0, 0.1 * run, least[2]]), np.array([0.0, run + height, most[2]]))
    found = [_narrow(slope, alpha_h, alpha_v, *bounds) for bounds in ((least, most), near)]
    return min(found, key=lambda slip: slip.safety)


def _narrow(slope: Slope, alpha_h: float, alpha_v: float, least: Floats, most: Floats) -> Slip:
    low, high, best = least, most, Slip(np.inf, (0.0, 0.0), 0.0)
    for _ in range(_REFINEMENTS):
        axes = [np.unique(np.linspace(a, b, _GRID)) for a, b in zip(low, high, strict=True)]
        trials = np.stack(np.meshgrid(*axes), axis=-1).reshape(-1, 3)
        trials = trials[trials[:, 1] > np.maximum(trials[:, 0], 0.0) + 0.05 * _run(slope)]
        safety, centres, radii = _safety(slope, trials, alpha_h, alpha_v)
        i = int(np.argmin(safety))
        if safety[i] < best.safety:
            centre = (float(centres[i, 0]), float(centres[i, 1]))
            best = Slip(float(safety[i]), centre, float(radii[i]))
        step = 2 * (high - low) / (_GRID - 1)
        low, high = np.maximum(trials[i] - step, least), np.minimum(trials[i] + step, most)
    return best


def _run(slope: Slope) -> float:
    return slope.height_m / tan(radians(slope.angle_deg))


def firm_depth(slope: Slope) -> float:
    return 2 * slope.height_m if slope.firm_depth_m is None else slope.firm_depth_m


def _surface(slope: Slope, x: Floats) -> Floats:
    return np.clip(x / _run(slope), 0.0, 1.0) * slope.height_m


def _circles(slope: Slope, trials: Floats) -> tuple[Floats, Floats]:
    ends = np.stack([trials[:, :2], _surface(slope, trials[:, :2])], axis=-1)
    chord = ends[:, 1] - ends[:, 0]
    upward = np.stack([-chord[:, 1], chord[:, 0]], axis=-1)
    centres = ends.mean(axis=1) + upward / (2 * np.tan(trials[:, 2:]))
    return centres, np.linalg.norm(chord, axis=1) / (2 * np.sin(trials[:, 2]))


def _safety(
    slope: Slope, trials: Floats, alpha_h: float, alpha_v: float
) -> tuple[Floats, Floats, Floats]:
    centres, radii = _circles(slope, trials)
    x_c, y_c, radius = centres[:, :1], centres[:, 1:], radii[:, None]
    width = (trials[:, 1:2] - trials[:, :1]) / _SLICES
    x = trials[:, :1] + width * (np.arange(_SLICES) + 0.5)
    sin = np.clip((x - x_c) / radius, -1 + 1e-9, 1 - 1e-9)
    cos = np.sqrt(1 - sin**2)
    bottom, top = y_c - radius * cos, _surface(slope, x)
    soil = slope.unit_weight_kN_m3 * width * np.maximum(top - bottom, 0.0)
    load = slope.surcharge_kPa * width * (x > _run(slope))
    weight = (soil + load) * (1 + alpha_v)
    inertia = alpha_h * (soil * (y_c - (top + bottom) / 2) + load * (y_c - top))
    driving = (weight * sin + inertia / radius).sum(axis=1, keepdims=True)
    tan_phi = tan(radians(slope.friction_deg))
    effective = np.maximum(weight - slope.pore_pressure_ratio * soil, 0.0)
    strength = slope.cohesion_kPa * width * (top > bottom) + effective * tan_phi
    safety = np.ones_like(driving)
    for _ in range(40):
        m_alpha = cos + sin * tan_phi / np.maximum(safety, 1e-6)
        m_alpha = np.maximum(m_alpha, np.minimum(cos, _LEAST_M_ALPHA))
        safety = (strength / m_alpha).sum(axis=1, keepdims=True) / np.maximum(driving, 1e-9)
    possible = (
        (driving[:, 0] > 1e-6)
        & (bottom.min(axis=1) >= -firm_depth(slope) - 1e-9)
        & (centres[:, 1] >= _surface(slope, trials[:, 1]))
    )
    return np.where(possible, safety[:, 0], np.inf), centres, radii
