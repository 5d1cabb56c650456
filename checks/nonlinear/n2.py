"""The bilinear fit of a capacity curve, and its target displacement by the N2 method."""

from dataclasses import replace
from math import pi, sqrt

import numpy as np

from eak_ifc.model.action import Action
from eak_ifc.model.nonlinear import Push
from eak_ifc.model.records import frozen
from eak_ifc.model.units import Floats
from eak_ifc.seismic import spectrum

_ROUNDS = 60
EQUAL_DISPLACEMENTS = 0.6  # s: the period from which q_d = μ, Σ.3.1.1[2]


@frozen
class Bilinear:
    """Elastic and perfectly plastic, in roof displacement and base shear."""

    yielding: float
    strength: float
    end: float

    @property
    def ductility(self) -> float:
        return self.end / self.yielding

    def period(self, mass: float) -> float:
        """T*, from m*."""
        return 2 * pi * sqrt(mass * self.yielding / self.strength)


@frozen
class Target:
    roof: float
    fit: Bilinear  # up to the target, or to the end of a shorter curve
    period: float


def bilinear(roof: Floats, shear: Floats, end: float) -> Bilinear:
    """Of equal area up to `end`. A fall after the peak lowers the plateau, and not the slope."""
    end = min(end, float(roof[-1]))
    x = np.append(roof[roof < end], end)
    y = np.interp(x, roof, shear)
    rising = np.maximum.accumulate(y)
    peak = float(rising[-1])
    yielding = float(np.clip(2 * (end - np.trapezoid(rising, x) / peak), 1e-3 * end, end))
    slope, area = peak / yielding, float(np.trapezoid(y, x))
    strength = min(slope * (end - sqrt(max(end**2 - 2 * area / slope, 0.0))), peak)
    return Bilinear(strength / slope, strength, end)


def inelastic_displacement(ordinate: float, period: float, corner: float, strength: float) -> float:
    """Of an oscillator. `ordinate` is Φ_e(T*), and `strength` its yield force over its mass."""
    elastic, q_u = ordinate * (period / (2 * pi)) ** 2, ordinate / strength
    if period >= corner or q_u <= 1:
        return elastic
    return elastic / q_u * (1 + (q_u - 1) * corner / period)


def target(push: Push, action: Action) -> Target | None:
    """On the spectrum of Α.1, with the fit repeated up to the target that it gives.

    A push that stopped early has none.
    """
    if push.stop.early or push.shear.max() <= 0:
        return None
    soils = (action.site.soil,) if action.site.soil else tuple(spectrum.CORNER_PERIODS)
    roof = float(push.roof[1])
    for _ in range(_ROUNDS):
        fit = bilinear(push.roof, push.shear, roof)
        period = fit.period(push.mass)
        strength = fit.strength / (push.participation * push.mass)
        found = push.participation * max(_demand(action, s, period, strength) for s in soils)
        if abs(found - roof) < 1e-4 * roof:
            break
        roof = (roof + found) / 2
    return Target(found, fit, period)


def ductility_factor(ductility: float, period: float) -> float:
    """q_d of Σ.3.1.1[2]: by equal displacements, or for short periods by equal energies."""
    return ductility if period > EQUAL_DISPLACEMENTS else sqrt(2 * ductility - 1)


def _demand(action: Action, soil: str, period: float, strength: float) -> float:
    site = replace(action.site, soil=soil)
    ordinate = float(spectrum.elastic(site, period, action.damping, action.theta))
    return inelastic_displacement(ordinate, period, spectrum.CORNER_PERIODS[soil][1], strength)
