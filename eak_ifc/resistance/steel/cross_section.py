"""The resistance of a cross-section, 6.2."""

from functools import lru_cache
from math import sqrt

import numpy as np

from eak_ifc.model.records import frozen
from eak_ifc.model.section import Section, Shape
from eak_ifc.model.units import Floats
from eak_ifc.resistance.steel import classes
from eak_ifc.resistance.steel.grade import Steel
from eak_ifc.resistance.steel.properties import Pair, properties

_WITH_WEBS = (Shape.I, Shape.U, Shape.BOX)
_TINY = 1e-9


@frozen
class Resistance:
    """Design resistances, for the class that the section has under its forces."""

    section: Section
    steel: Steel
    section_class: int
    tension: float
    compression: float
    moment: Pair  # M_y and M_z
    shear: Pair  # V_y and V_z

    @property
    def plastic(self) -> bool:
        return self.section_class <= 2


def design_strength(section: Section, steel: Steel) -> float:
    return steel.yield_of(section) / steel.gamma_m


def plastic_axial(section: Section, steel: Steel) -> float:
    """N_pl,Rd, eq. 6.6."""
    return section.area * design_strength(section, steel)


def plastic_moment(section: Section, steel: Steel, axis: int = 0) -> float:
    """M_pl,Rd about y (0) or z (1), eq. 6.13."""
    return properties(section).plastic[axis] * design_strength(section, steel)


def plastic_shear(section: Section, steel: Steel, axis: int = 1) -> float:
    """V_pl,Rd along y (0) or z (1), eq. 6.18."""
    return properties(section).shear_area[axis] * design_strength(section, steel) / sqrt(3)


def _web_shear(section: Section, steel: Steel) -> float:
    """V_z,Rd; a web beyond 72·ε buckles first (EN 1993-1-5 5.3, non-rigid end posts)."""
    plastic = plastic_shear(section, steel)
    if section.shape not in _WITH_WEBS:
        return plastic
    height = section.depth - 2 * section.flange
    slenderness = height / (86.4 * section.web * steel.epsilon(section))
    if slenderness <= 72 / 86.4:
        return plastic
    area = height * section.web * (2 if section.shape is Shape.BOX else 1)
    return 0.83 / slenderness * area * design_strength(section, steel) / sqrt(3)


def resistance(
    section: Section, steel: Steel, compression: float = 0.0, biaxial: bool = False
) -> Resistance:
    number = classes.section_class(section, steel, compression, biaxial)
    return _in_class(section, steel, number, biaxial)


@lru_cache(maxsize=4096)
def _in_class(section: Section, steel: Steel, number: int, biaxial: bool) -> Resistance:
    found, f_yd = properties(section), design_strength(section, steel)
    moduli = found.plastic if number <= 2 else found.elastic
    kept = classes.effective_bending(section, steel, biaxial) if number == 4 else 1.0
    area = classes.effective_area(section, steel) if number == 4 else section.area
    moment = (kept * moduli[0] * f_yd, kept * moduli[1] * f_yd)
    shear = (plastic_shear(section, steel, 0), _web_shear(section, steel))
    return Resistance(section, steel, number, section.area * f_yd, area * f_yd, moment, shear)


def moments_with_axial(resists: Resistance, n: Floats) -> tuple[Floats, Floats]:
    """M_N,y,Rd and M_N,z,Rd as shares of the resistances without axial force, 6.2.9."""
    section, n = resists.section, np.minimum(n, 1.0)
    if not resists.plastic:
        return 1 - n, 1 - n
    flanges = min(1 - 2 * section.width * section.flange / section.area, 0.5)
    webs = min(1 - 2 * section.depth * section.web / section.area, 0.5)
    about_y = np.minimum((1 - n) / (1 - 0.5 * flanges), 1.0)
    match section.shape:
        case Shape.I:
            return about_y, 1 - (np.maximum(n - flanges, 0.0) / (1 - flanges)) ** 2
        case Shape.BOX:
            return about_y, np.minimum((1 - n) / (1 - 0.5 * webs), 1.0)
        case Shape.TUBE:
            return 1 - n**1.7, 1 - n**1.7
        case Shape.RECTANGLE:
            return 1 - n**2, 1 - n**2
        case _:
            return 1 - n, 1 - n


def _exponents(resists: Resistance, n: Floats) -> tuple[Floats | float, Floats | float]:
    """α and β of eq. 6.41."""
    if resists.section.shape in (Shape.TUBE, Shape.CIRCLE):
        return 2.0, 2.0
    if resists.plastic and resists.section.shape is Shape.I:
        return 2.0, np.clip(5 * n, 1.0, 5.0)
    if resists.plastic and resists.section.shape is Shape.BOX:
        both = 1.66 / np.maximum(1 - 1.13 * n**2, 1.66 / 6)
        return both, both
    return 1.0, 1.0


def _after_shear(resists: Resistance, shear: Pair) -> tuple[float, float, float]:
    """The shares of the resistances to N, M_y and M_z that shear leaves, 6.2.8 and 6.2.10."""
    section = resists.section
    rho_y, rho_z = (
        min(max(2 * abs(force) / limit - 1, 0.0) ** 2, 0.99)
        for force, limit in zip(shear, resists.shear, strict=True)
    )
    found = properties(section)
    in_webs = 1.0
    if section.shape in _WITH_WEBS:
        webs = section.web * (2 if section.shape is Shape.BOX else 1)
        in_webs = webs * (section.depth - 2 * section.flange) ** 2 / 4 / found.plastic[0]
    lost = max(rho_y * found.shear_area[0], rho_z * found.shear_area[1]) / section.area
    return 1 - lost, 1 - rho_z * in_webs, 1 - rho_y


def utilisation(
    resists: Resistance, axial: Floats, m_y: Floats, m_z: Floats, shear: Pair = (0.0, 0.0)
) -> Floats:
    """At most 1 where the section resists these forces together. Tension is positive."""
    left = _after_shear(resists, shear)
    n = np.where(axial > 0, axial / resists.tension, -axial / resists.compression) / left[0]
    y, z = np.abs(m_y) / (resists.moment[0] * left[1]), np.abs(m_z) / (resists.moment[1] * left[2])
    share_y, share_z = moments_with_axial(resists, n)
    y_n, z_n = y / np.maximum(share_y, _TINY), z / np.maximum(share_z, _TINY)
    alpha, beta = _exponents(resists, n)
    # The root makes eq. 6.41 grow about as the forces do; it is 1 at the same forces.
    biaxial = (y_n**alpha + z_n**beta) ** (2 / (alpha + beta))
    linear = n + y + z  # eq. 6.2, which is always safe
    if not resists.plastic and resists.section.shape is not Shape.TUBE:
        return np.asarray(linear)
    return np.asarray(np.minimum(linear, np.maximum(np.maximum(n, biaxial), np.maximum(y_n, z_n))))
