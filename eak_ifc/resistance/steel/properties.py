"""The properties of a section that its resistance needs, beyond those of its stiffness."""

from functools import lru_cache
from math import hypot, pi

import numpy as np
import scipy  # loads a submodule at its first use
import shapely
from shapely.geometry.base import BaseGeometry

from eak_ifc.model.records import frozen
from eak_ifc.model.section import Section, Shape
from eak_ifc.sections.outlines import rings, second_moments

Pair = tuple[float, float]  # about, or along, y and z


@frozen
class Properties:
    elastic: Pair  # W_el, with the section free to deflect sideways
    plastic: Pair  # W_pl
    shear_area: Pair  # A_v of 6.2.6(3)
    principal: Pair  # second moments, the greater first
    skew: bool  # the principal axes are not y and z
    warping: float  # I_w
    eccentricity: float  # of the shear centre from the centroid


@lru_cache(maxsize=2048)
def properties(section: Section) -> Properties:
    i_y, i_z = section.i_y, section.i_z
    i_yz = second_moments(section.outline)[2]
    y, z = rings(section.outline)[0].T
    determinant = i_y * i_z - i_yz**2
    spread = hypot((i_y - i_z) / 2, i_yz)
    return Properties(
        elastic=(
            determinant / float(np.abs(i_z * z - i_yz * y).max()),
            determinant / float(np.abs(i_y * y - i_yz * z).max()),
        ),
        plastic=(_plastic_modulus(section, 1), _plastic_modulus(section, 0)),
        shear_area=_shear_areas(section),
        principal=((i_y + i_z) / 2 + spread, (i_y + i_z) / 2 - spread),
        skew=abs(i_yz) > 0.02 * min(i_y, i_z),
        warping=_warping(section),
        eccentricity=_eccentricity(section),
    )


def _beyond(section: Section, axis: int, level: float) -> BaseGeometry:
    reach = section.width + section.depth
    corner = (-reach, level) if axis else (level, -reach)
    return section.outline.intersection(shapely.box(*corner, reach, reach))


def plastic_axis(section: Section, axis: int) -> float:
    """The y (axis 0) or z (axis 1) that halves the area."""
    low, high = section.outline.bounds[axis::2]
    half = section.outline.area / 2
    return float(
        scipy.optimize.brentq(
            lambda at: _beyond(section, axis, at).area - half, low, high, xtol=1e-7
        )
    )


def _plastic_modulus(section: Section, axis: int) -> float:
    if section.shape in (Shape.CIRCLE, Shape.TUBE):
        bore = section.depth - 2 * section.web if section.web else 0.0
        return (section.depth**3 - bore**3) / 6
    symmetric = section.shape in (Shape.I, Shape.BOX, Shape.RECTANGLE)
    half = _beyond(section, axis, 0.0 if symmetric else plastic_axis(section, axis))
    return 2 * half.area * float(half.centroid.coords[0][axis])


def _shear_areas(section: Section) -> Pair:
    b, h, t_w, t_f = section.width, section.depth, section.web, section.flange
    area, r = section.area, section.root_radius
    match section.shape:
        case Shape.I:
            rolled = area - 2 * b * t_f + (t_w + 2 * r) * t_f
            return 2 * b * t_f, rolled if r else (h - 2 * t_f) * t_w
        case Shape.U:
            return 2 * b * t_f, area - 2 * b * t_f + (t_w + r) * t_f
        case Shape.T:
            return b * t_f, (h - t_f / 2) * t_w
        case Shape.BOX if t_w == t_f:
            return area * b / (b + h), area * h / (b + h)
        case Shape.BOX:
            return 2 * (b - 2 * t_w) * t_f, 2 * (h - 2 * t_f) * t_w
        case Shape.TUBE:
            return 2 * area / pi, 2 * area / pi
        case Shape.RECTANGLE | Shape.CIRCLE:
            return area, area
        case _:
            return section.shear_area_y, section.shear_area_z


def _warping(section: Section) -> float:
    t_w, t_f = section.web, section.flange
    b, h = section.width - t_w / 2, section.depth - t_f
    if section.shape is Shape.I:
        return min(t_f * section.width**3 / 6, section.i_z) * h**2 / 4
    if section.shape is Shape.U:
        thin = t_f * b**3 * h**2 / 12 * (3 * b * t_f + 2 * h * t_w) / (6 * b * t_f + h * t_w)
        return min(thin, 0.72 * section.i_z * h**2 / 4)  # tapered flanges warp less
    return 0.0


def _eccentricity(section: Section) -> float:
    left, bottom, right, top = section.outline.bounds
    to_web = min(-left, right) - section.web / 2
    to_flange = min(-bottom, top) - section.flange / 2
    if section.shape is Shape.U:
        flange, web = (section.width - section.web / 2), section.depth - section.flange
        behind = 3 * flange**2 * section.flange / (6 * flange * section.flange + web * section.web)
        return float(to_web + behind)
    return {Shape.T: to_flange, Shape.L: hypot(to_web, to_flange)}.get(section.shape, 0.0)
