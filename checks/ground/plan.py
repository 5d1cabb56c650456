"""A bearing surface of any shape, reduced to the rectangle that Annex Ζ needs."""

from math import inf, sqrt

import numpy as np
import shapely
from shapely import Polygon, affinity
from shapely.geometry.base import BaseGeometry

from eak_ifc.checks.ground.annex_z import Contact, effective_side
from eak_ifc.model.records import frozen
from eak_ifc.model.units import Floats
from eak_ifc.sections.outlines import second_moments

_SOLID = 0.8  # of its rectangle: anything that fills less is a network of strips


@frozen(eq=False)
class Loading:
    """What reaches the soil in one combination. Pairs lie along the sides of the plan."""

    name: str
    normal: float  # effective, downward
    shear: Floats
    moment: Floats  # N·e
    alpha: float = 1.0  # α_CD
    q: float = 1.0
    direction: int = 0  # of the earthquake

    @property
    def total_shear(self) -> float:
        return float(np.hypot(*self.shear))

    @property
    def eccentricity(self) -> Floats:
        return np.abs(self.moment) / self.normal if self.normal > 0 else np.full(2, inf)


@frozen(eq=False)
class Plan:
    area: float
    centre: Floats
    axes: Floats  # its rows are the directions of the two sides
    sides: Floats
    strip: float = inf  # the width of its strips, where it is a network of them

    @staticmethod
    def of(outline: BaseGeometry) -> "Plan":
        """The sides are those of a rectangle with the same radii of gyration, within its reach."""
        axes, centre = box_axes(outline), np.array(outline.centroid.coords[0])
        local = affinity.affine_transform(outline, [*axes.ravel(), *(-axes @ centre)])
        pieces = [piece for piece in shapely.get_parts(local) if isinstance(piece, Polygon)]
        inertia = np.sum([second_moments(piece) for piece in pieces], axis=0)[1::-1]
        reach = np.abs(np.reshape(local.bounds, (2, 2))).min(axis=0)
        sides = np.minimum(np.sqrt(12 * inertia / outline.area), 2 * reach)
        solid = outline.area >= _SOLID * sides.prod()
        return Plan(outline.area, centre, axes, sides, inf if solid else strip_width(outline))

    def contact(self, loading: Loading) -> Contact | None:
        """Ζ.1[2]. None where the footing lifts off or overturns."""
        sides = np.array(list(map(effective_side, self.sides, loading.eccentricity)))
        area = float(self.area * np.prod(sides / self.sides))
        if area <= 0:
            return None
        narrow = int(np.argmin(sides))
        across, along = np.abs(loading.shear[[narrow, 1 - narrow]])
        if self.strip < sides[narrow]:  # some of its strips lie across any shear
            shear = float(np.hypot(across, along))
            return Contact(area, self.strip, area / self.strip, loading.normal, shear, 0.0)
        return Contact(area, sides[narrow], sides[1 - narrow], loading.normal, across, along)


def box_axes(outline: BaseGeometry) -> Floats:
    """The directions of the smallest rectangle around it, the one nearer to x first."""
    corners = shapely.get_coordinates(shapely.oriented_envelope(outline))
    dx, dy = corners[1] - corners[0]
    angle = (np.arctan2(dy, dx) + np.pi / 4) % (np.pi / 2) - np.pi / 4
    return np.array([[np.cos(angle), np.sin(angle)], [-np.sin(angle), np.cos(angle)]])


def strip_width(outline: BaseGeometry) -> float:
    """The short side of the rectangle with the same area and perimeter."""
    quarter = outline.length / 4
    return min(quarter - sqrt(max(quarter**2 - outline.area, 0.0)), sqrt(outline.area))
