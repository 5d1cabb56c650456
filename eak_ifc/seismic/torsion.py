"""Torsional sensitivity (EAK 3.3.3[7]) and equivalent static eccentricities (Annex ΣΤ)."""

import numpy as np

from eak_ifc.model.records import frozen
from eak_ifc.model.response import ElasticAxis
from eak_ifc.model.structure import Structure
from eak_ifc.model.units import Floats
from eak_ifc.seismic.masses import Masses
from eak_ifc.seismic.storeys import main_storeys


@frozen
class Twist:
    """One level's torsional radii about its centre of mass, eq. 3.4. In m."""

    storey: int  # of `Structure.storeys_above_base`
    eccentricity: tuple[float, float]  # e_ox and e_oy, on the principal axes
    radii: tuple[float, float]  # ρ_mx and ρ_my
    gyration: float  # r

    @property
    def sensitive(self) -> bool:
        return min(self.radii) <= self.gyration


def principal_axes(degrees: float) -> Floats:
    """Its rows are the principal x and y."""
    c, s = np.cos(np.radians(degrees)), np.sin(np.radians(degrees))
    return np.array([[c, s], [-s, c]])


def twists(structure: Structure, axis: ElasticAxis | None) -> tuple[Twist, ...]:
    """Of every level but a stair tower's."""
    if axis is None:
        return ()
    found, count = [], max(len(main_storeys(structure)), 1)
    for storey, level in Masses.of(structure).levels.items():
        if storey < count:
            e_x, e_y = map(float, principal_axes(axis.degrees) @ (level.centre[:2] - axis.point))
            rho_x, rho_y = map(float, np.hypot(axis.radii, (e_x, e_y)))
            found.append(Twist(storey, (e_x, e_y), (rho_x, rho_y), level.radius))
    return tuple(found)


def approximate_eccentricities(e_o: float) -> tuple[float, float]:
    """e_f and e_r of eq. 3.3."""
    return 1.50 * e_o, 0.50 * e_o


def equivalent_eccentricities(
    e_o: float, rho: float, r: float, l_r: float, n: float, damping: float
) -> tuple[float, float]:
    """e_f and e_r of Annex ΣΤ, with its limits. Lengths in m, ζ in %."""
    e_f, e_r = dynamic_eccentricities(e_o, rho, r, l_r, n, damping)
    return max(e_f, e_o), min(e_r, e_o / 2)


def dynamic_eccentricities(
    e_o: float, rho: float, r: float, l_r: float, n: float, damping: float
) -> tuple[float, float]:
    """Annex ΣΤ before its limits. `l_r` is L_r, from the centre of mass to the stiff side."""
    eps, mu, ell = e_o / r, rho / r, l_r / r
    if eps < 1e-6:
        return 0.0, 0.0
    theta = np.arctan2(2 * eps, eps**2 + mu**2 - 1) / 2
    a1, a2 = 1 - eps * np.tan(theta), 1 + eps / np.tan(theta)
    r12 = np.sqrt(a2 / a1)
    eps12 = 8 * damping**2 * (1 + r12) * r12**1.5
    eps12 /= 1e4 * (1 - r12**2) ** 2 + 4 * damping**2 * r12 * (1 + r12) ** 2

    def combined(first: float, second: float) -> float:
        one, two = first / a1**n, second / a2**n
        squares = max(one**2 + two**2 + 2 * eps12 * one * two, 0.0)
        return float(np.sin(2 * theta) / 2 * np.sqrt(squares))

    r_f = combined(1.0, -1.0)
    d_r = combined(1 / np.tan(theta) - ell, np.tan(theta) + ell)
    e_r = rho**2 / r * (1 - d_r) / (ell - eps) if ell - eps > 1e-3 else e_o / 2
    return rho**2 / r * r_f, e_r
