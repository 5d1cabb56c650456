"""The buckling resistance of a member, 6.3, with the interaction factors of Annex B."""

from functools import lru_cache
from math import inf, pi, sqrt

import numpy as np

from eak_ifc.model.records import frozen
from eak_ifc.model.section import Section, Shape
from eak_ifc.model.units import Floats
from eak_ifc.resistance.steel.classes import effective_area
from eak_ifc.resistance.steel.cross_section import Resistance, design_strength
from eak_ifc.resistance.steel.grade import Steel
from eak_ifc.resistance.steel.properties import Pair, properties

IMPERFECTION = {"a": 0.21, "b": 0.34, "c": 0.49, "d": 0.76}  # table 6.1
STOCKY_BEAM = 0.4  # λ̄_LT,0
_CLOSED = (Shape.BOX, Shape.TUBE, Shape.CIRCLE)


@frozen
class Lengths:
    """Between restraints."""

    y: float  # for buckling about y
    z: float
    twist: float  # between the points where both flanges are held sideways
    slab: bool = False  # holds the top flange all along


@frozen
class Gradient:
    """What the shapes of the moment diagrams allow. The defaults are for uniform moments."""

    c_my: float = 1.0
    c_mz: float = 1.0
    c_mlt: float = 1.0
    c_1: float = 1.0
    c_2: float = 0.0  # for a load on the top flange


def reduction(slenderness: float, curve: str, plateau: float = 0.2, beta: float = 1.0) -> float:
    """χ of eq. 6.49; with the plateau 0.4 and β = 0.75, χ_LT of eq. 6.57."""
    if slenderness <= plateau:
        return 1.0
    phi = 0.5 * (1 + IMPERFECTION[curve] * (slenderness - plateau) + beta * slenderness**2)
    return min(1 / (phi + sqrt(phi**2 - beta * slenderness**2)), 1.0, 1 / slenderness**2)


def curves(section: Section, steel: Steel) -> str:
    """Table 6.2: the curves about y and about z. An I without fillets is welded."""
    if section.shape is Shape.I:
        if not section.root_radius:
            return "bc" if section.flange <= 0.04 else "cd"
        if section.depth > 1.2 * section.width and section.flange <= 0.04:
            return "ab"
        return "bc" if section.flange <= 0.1 else "dd"
    if section.shape in (Shape.BOX, Shape.TUBE) and steel.hot_finished:
        return "aa" if section.root_radius or section.shape is Shape.TUBE else "cc"
    return "bb" if section.shape is Shape.L else "cc"


def _euler(steel: Steel, inertia: float, length: float) -> float:
    return pi**2 * steel.young * inertia / length**2 if length > 0 else inf


def flexural_critical(section: Section, steel: Steel, lengths: Lengths) -> Pair:
    """Euler's loads about y and z. An angle buckles about its weakest axis."""
    found = properties(section)
    about_y, about_z = _euler(steel, section.i_y, lengths.y), _euler(steel, section.i_z, lengths.z)
    if found.skew:
        about_z = min(about_z, _euler(steel, found.principal[1], min(lengths.y, lengths.z)))
    return about_y, about_z


def _held_twist(section: Section, steel: Steel, length: float) -> float:
    """The stiffness against twisting about a held top flange, as in BB.3.3.1."""
    warping = properties(section).warping + section.i_z * (section.depth / 2) ** 2
    return steel.shear * section.torsion + _euler(steel, warping, length)


def _torsional_critical(section: Section, steel: Steel, lengths: Lengths) -> float:
    """N_cr,T, or N_cr,TF where the shear centre is off the centroid (6.3.1.4)."""
    if section.shape not in (Shape.I, Shape.U, Shape.T, Shape.L):
        return inf
    found = properties(section)
    polar = (section.i_y + section.i_z) / section.area + found.eccentricity**2
    if lengths.slab:
        return _held_twist(section, steel, lengths.twist) / (polar + section.depth**2 / 4)
    twist = (steel.shear * section.torsion + _euler(steel, found.warping, lengths.twist)) / polar
    if section.shape is Shape.I:
        return twist
    coupled = {
        Shape.U: _euler(steel, section.i_y, lengths.y),
        Shape.T: _euler(steel, section.i_z, lengths.z),
        Shape.L: _euler(steel, found.principal[0], max(lengths.y, lengths.z)),
    }[section.shape]
    beta, total = 1 - found.eccentricity**2 / polar, coupled + twist
    return (total - sqrt(total**2 - 4 * beta * coupled * twist)) / (2 * beta)


@lru_cache(maxsize=4096)
def axial_buckling(section: Section, steel: Steel, lengths: Lengths) -> tuple[Pair, Pair]:
    """N_b,Rd of eq. 6.47 and λ̄, each about y and z. Twisting counts with z."""
    about_y, about_z = flexural_critical(section, steel, lengths)
    about_z = min(inf if lengths.slab else about_z, _torsional_critical(section, steel, lengths))
    area = effective_area(section, steel)
    y, z = (sqrt(area * steel.yield_of(section) / critical) for critical in (about_y, about_z))
    squash, curve = area * design_strength(section, steel), curves(section, steel)
    return (reduction(y, curve[0]) * squash, reduction(z, curve[1]) * squash), (y, z)


def critical_moment(section: Section, steel: Steel, lengths: Lengths, gradient: Gradient) -> float:
    """M_cr about y. Under a slab it is that of hogging, with the tension flange held."""
    if section.shape in _CLOSED or section.i_z >= section.i_y * 1.001:
        return inf
    if lengths.slab:
        return gradient.c_1 * _held_twist(section, steel, lengths.twist) / section.depth
    found = properties(section)
    lateral = _euler(steel, found.principal[1], lengths.twist)
    height = gradient.c_2 * section.depth / 2
    twist = found.warping / found.principal[1] + steel.shear * section.torsion / lateral
    return gradient.c_1 * lateral * (sqrt(twist + height**2) - height)


def lateral_slenderness(resists: Resistance, lengths: Lengths, gradient: Gradient) -> float:
    """λ̄_LT."""
    critical = critical_moment(resists.section, resists.steel, lengths, gradient)
    return sqrt(resists.moment[0] * resists.steel.gamma_m / critical)


def lateral_reduction(resists: Resistance, lengths: Lengths, gradient: Gradient) -> float:
    """χ_LT,mod of 6.3.2.3 for an I, with k_c = 1/√C₁; χ_LT of 6.3.2.2 for other sections."""
    section, slenderness = resists.section, lateral_slenderness(resists, lengths, gradient)
    if slenderness <= STOCKY_BEAM:
        return 1.0
    if section.shape is not Shape.I:
        return reduction(slenderness, "d")
    curve = "bcd"[(section.depth > 2 * section.width) + (not section.root_radius)]
    f = 1 - 0.5 * (1 - gradient.c_1**-0.5) * max(1 - 2 * (slenderness - 0.8) ** 2, 0.0)
    return min(reduction(slenderness, curve, STOCKY_BEAM, 0.75) / f, 1.0, 1 / slenderness**2)


def uniform_moment_factor(start: float, middle: float, end: float) -> float:
    """C_m of table B.3, by its column for a uniform load."""
    larger, smaller = (start, end) if abs(start) >= abs(end) else (end, start)
    psi = smaller / larger if larger else 1.0
    if abs(middle) > abs(larger):
        alpha = larger / middle
        return 0.95 + 0.05 * alpha * (1 + 2 * psi if alpha < 0 and psi < 0 else 1)
    if not larger:
        return 1.0
    alpha = middle / larger
    return max(0.2 + 0.8 * alpha if alpha >= 0 else 0.1 * (1 - min(psi, 0.0)) - 0.8 * alpha, 0.4)


def moment_gradient_factor(moments: Floats) -> float:
    """C₁ from the moments at the ends and quarter points (Wong and Driver, 2010)."""
    peak = float(np.abs(moments).max())
    weighted = peak**2 + float(np.array([4, 7, 4]) @ moments[1:4] ** 2)
    return min(4 * peak / sqrt(weighted), 2.5) if peak else 1.0


def _interaction(
    resists: Resistance, slenderness: Pair, n_y: Floats, n_z: Floats, gradient: Gradient
) -> tuple[Floats, Floats, Floats, Floats]:
    """k_yy, k_yz, k_zy and k_zz of tables B.1 and B.2."""
    y, z = min(slenderness[0], 1.0), min(slenderness[1], 1.0)
    n_y, n_z = np.minimum(n_y, 1.0), np.minimum(n_z, 1.0)
    closed = resists.section.shape in _CLOSED
    twisting = z * n_z / (gradient.c_mlt - 0.25)
    if not resists.plastic:
        k_yy, k_zz = gradient.c_my * (1 + 0.6 * y * n_y), gradient.c_mz * (1 + 0.6 * z * n_z)
        return k_yy, k_zz, 0.8 * k_yy if closed else 1 - 0.05 * twisting, k_zz
    k_yy = gradient.c_my * (1 + (y - 0.2) * n_y)
    k_zz = gradient.c_mz * (1 + (z - 0.2 if closed else 2 * z - 0.6) * n_z)
    k_zy = np.minimum(1 - 0.1 * twisting, 0.6 + z if z < 0.4 else inf)
    return k_yy, 0.6 * k_zz, 0.6 * k_yy if closed else k_zy, k_zz


def utilisation(
    resists: Resistance,
    lengths: Lengths,
    gradient: Gradient,
    compression: Floats,
    hogging: Floats,
    sagging: Floats,
    m_z: Floats,
) -> Floats:
    """The greatest of eq. 6.54, 6.61 and 6.62. The forces are the member's largest magnitudes."""
    buckling, slenderness = axial_buckling(resists.section, resists.steel, lengths)
    chi = lateral_reduction(resists, lengths, gradient)
    y = np.maximum(hogging / chi, sagging / (1.0 if lengths.slab else chi)) / resists.moment[0]
    z = m_z / resists.moment[1]
    n_y, n_z = compression / buckling[0], compression / buckling[1]
    k_yy, k_yz, k_zy, k_zz = _interaction(resists, slenderness, n_y, n_z, gradient)
    both = np.maximum(n_y + k_yy * y + k_yz * z, n_z + k_zy * y + k_zz * z)
    return np.asarray(np.maximum(both, y))
