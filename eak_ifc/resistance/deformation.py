"""How far members may deform under the design earthquake. Rotations are plastic, in rad.

EAK gives no such limits. docs/nonlinear.md names the sources of concrete's rotation at failure and
of `LEVEL_B`. The other factors are ours.
"""

import numpy as np
from numpy.typing import ArrayLike

from eak_ifc.model.units import MPA, Floats
from eak_ifc.resistance.steel.links import FLEXURAL_LINK, SHEAR_LINK

LEVEL_B = 0.5  # KANEPE puts it halfway from yield to failure, in a primary member
GAMMA_EL = 1.8
UNDETAILED = 1.2  # it divides the rotation of a member without seismic detailing
WALL_SHARE = 0.6
BRACE_STRETCH = 7.0  # in stretches at yield
_BRACE_SHORTENINGS = {1: 4.0}  # in shortenings at buckling, by class; else 1
_STEEL_ROTATIONS = {1: 6.0, 2: 2.0}  # in rotations at yield, by class
_SLENDER_ROTATION = 0.25
_HEAVY_LOAD = 0.5  # of the buckling load: a column that carries more must stay all but elastic
_TRACE = 0.05


def concrete_failure(
    f_c: float, pressed: float, stretched: float, slenderness: float, confinement: float
) -> float:
    """The mean rotation at failure without axial force or diagonal bars, EN 1998-3 eq. A.3.

    `pressed` and `stretched` are ω′ and ω, `slenderness` is L_v/h, and `confinement` is
    α·ρ_sx·f_yw/f_c.
    """
    bars = (max(0.01, pressed) / max(0.01, stretched)) ** 0.3
    shape = min(slenderness, 9.0) ** 0.35
    return float(0.0145 * bars * (f_c / MPA) ** 0.2 * shape * 25**confinement)


def concrete_share(detailed: bool, along_wall: bool) -> float:
    """The share of that rotation that is allowed."""
    return LEVEL_B / GAMMA_EL * (WALL_SHARE if along_wall else 1) / (1 if detailed else UNDETAILED)


def concrete_under_load(nu: ArrayLike) -> Floats:
    """The share of that rotation that is left under ν = N/(A_c·f_c)."""
    return np.asarray(0.25 ** np.maximum(nu, 0.0))


def steel_rotation(section_class: int, moment: float, shear_span: float, ei: float) -> float:
    """Without axial force: a multiple of θ_y = M_pl·L_v/(3·EI)."""
    return _STEEL_ROTATIONS.get(section_class, _SLENDER_ROTATION) * moment * shear_span / (3 * ei)


def steel_under_load(of_squash: ArrayLike, of_buckling: ArrayLike) -> Floats:
    """The share of that rotation that is left under N/N_pl and N/N_b."""
    squash, buckling = np.maximum(of_squash, 0.0), np.maximum(of_buckling, 0.0)
    return np.where(buckling > _HEAVY_LOAD, _TRACE, (1 - squash) * (1 - 1.7 * buckling))


def link_rotation(length: float, balanced_length: float) -> float:
    """0.08 for a shear link and 0.02 for a flexural one, as Γ.6.1[2] tells them apart."""
    return float(np.interp(length / balanced_length, (SHEAR_LINK, FLEXURAL_LINK), (0.08, 0.02)))


def brace_shortening(section_class: int) -> float:
    """In shortenings at buckling."""
    return _BRACE_SHORTENINGS.get(section_class, 1.0)
