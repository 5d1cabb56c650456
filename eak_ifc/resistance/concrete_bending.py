"""Resistance of any reinforced polygon to axial force and bending, EN 1992-1-1 6.1.

N > 0 is tension, MY > 0 stretches the +z side and MZ > 0 the −y side. kN and m. Sections are
scaled to a unit box first, so that all rectangles share one integration of their concrete.
"""

from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike
from shapely import Polygon, orient_polygons

from eak_ifc.model.records import frozen
from eak_ifc.model.reinforcement import Layout
from eak_ifc.model.units import Floats, Ints
from eak_ifc.resistance.concrete_materials import E_S, Grades
from eak_ifc.resistance.concrete_stress import Planes, Rings, resultants, ultimate

DIRECTIONS, DEPTHS, LEVELS = 64, 44, 128  # of the interaction surface
CURVE_DEPTHS = 120
NO_MOMENT_LEFT = 1e6  # the utilisation from which the axial force alone is too much
YIELD_STRAIN = 0.002  # ε_sy of EAK Σ.Β.2

# Which of the normals +y, +z, −y, −z points to the compressed side of (MY, MZ) × (+, −).
_SIDES = np.array([[3, 1], [0, 2]])


@frozen(eq=False)
class Outline:
    """A polygon scaled to a unit box about the member's axis."""

    rings: Rings
    size: Floats  # its width and depth

    @staticmethod
    def of(polygon: Polygon) -> "Outline":
        polygon = orient_polygons(polygon)
        size = np.ptp(np.array(polygon.exterior.coords), axis=0)
        rings = (polygon.exterior, *polygon.interiors)
        scaled = (np.round(np.array(ring.coords) / size, 6).tolist() for ring in rings)
        return Outline(tuple(tuple((y, z) for y, z in ring) for ring in scaled), size)


@frozen(eq=False)
class ReinforcedSection:
    outline: Outline
    layout: Layout
    grades: Grades

    @cached_property
    def axial_limits(self) -> tuple[float, float]:
        """N_Rd in compression, which is negative, and in tension."""
        compression = self._curves[0, :, 0]
        return -float(compression[-1]), -float(compression[0])

    def moment(self, n: ArrayLike, axis: int, negative: bool | int = False) -> Floats:
        """M_Rd about y (axis 0) or z (1), with the neutral axis parallel to it. A magnitude."""
        curve = self._curves[_SIDES[axis, int(negative)]]
        lever = curve[:, 2] if axis == 0 else -curve[:, 1]
        moment = np.interp(np.negative(n), curve[:, 0], lever if negative else -lever, 0.0, 0.0)
        return np.asarray(np.maximum(moment, 0.0))

    @cached_property
    def pure_bending(self) -> tuple[float, float]:
        """M_Rd about y without axial force: hogging and sagging."""
        return float(self.moment(0.0, 0)), float(self.moment(0.0, 0, negative=True))

    def resistance(self, forces: Floats) -> Floats:
        """M_Rd in the direction of each (MY, MZ, N), at its N. Zero where N alone is too much."""
        moments = np.stack([forces[..., 1], -forces[..., 0]], axis=-1) / self.outline.size
        angle = np.arctan2(moments[..., 1], moments[..., 0])
        most, least = (-limit for limit in self.axial_limits)
        place = np.clip((-forces[..., 2] - least) / (most - least), 0.0, 1.0) * (LEVELS - 1)
        level = np.minimum(place.astype(np.intp), LEVELS - 2)
        below, above = self._radius(level, angle), self._radius(level + 1, angle)
        radius = below + (place - level) * (above - below)
        width, depth = self.outline.size
        return np.asarray(radius * np.hypot(width * np.cos(angle), depth * np.sin(angle)))

    def utilisation(self, forces: Floats) -> Floats:
        """M_Sd/M_Rd of each (MY, MZ, N). Where no moment is left it is large, and grows with N."""
        resistance = self.resistance(forces)
        axial = np.maximum(*(forces[..., 2] / limit for limit in self.axial_limits))
        beyond = NO_MOMENT_LEFT * (1 + np.maximum(axial, 0.0))
        bending = np.hypot(forces[..., 0], forces[..., 1]) / np.maximum(resistance, 1e-9)
        return np.where(resistance > 1e-6, np.minimum(bending, NO_MOMENT_LEFT), beyond)

    def effective_depth(self, axis: int, negative: bool | int = False) -> float:
        """From the compressed face to the farthest bar."""
        return float(self._bar_depths[_SIDES[axis, int(negative)]] * self.outline.size[1 - axis])

    def compression_depths(
        self, n: ArrayLike, axis: int, negative: bool | int = False
    ) -> tuple[Floats, Floats]:
        """ξ_u when the concrete crushes and ξ_y when the farthest bar yields, as shares of d."""
        side = _SIDES[axis, int(negative)]
        planes, _ = self._uniaxial
        depths = planes.strain[side] / planes.slope[side] / self._bar_depths[side]
        crushing = np.interp(np.negative(n), self._curves[side, :, 0], depths)
        ratios, compression = self._at_yield
        return np.asarray(crushing), np.asarray(
            np.interp(np.negative(n), compression[side], ratios)
        )

    @cached_property
    def _uniaxial(self) -> tuple[Planes, Floats]:
        return ultimate(self.outline.rings, self.grades.parabola, 4, CURVE_DEPTHS)

    @cached_property
    def _curves(self) -> Floats:
        """The compression and its moments ∫σ·y and ∫σ·z, for each side: (4, planes, 3)."""
        return self._with_bars(*self._uniaxial) * (1.0, *self.outline.size)

    @cached_property
    def _bar_depths(self) -> Floats:
        planes, _ = self._uniaxial
        reach = planes.normals @ (self.layout.positions / self.outline.size).T
        return np.asarray(np.maximum(planes.top - reach.min(axis=1, initial=np.inf), 1e-3))

    @cached_property
    def _at_yield(self) -> tuple[Floats, Floats]:
        """Values of ξ_y until the concrete would crush first, and the compression at each."""
        law, (sides, _) = self.grades.parabola, self._uniaxial
        ratios = np.linspace(1e-3, law.ultimate / (law.ultimate + YIELD_STRAIN), 32)
        strain = np.broadcast_to(YIELD_STRAIN * ratios / (1 - ratios), (4, len(ratios)))
        slope = (strain + YIELD_STRAIN) / self._bar_depths[:, None]
        planes = Planes(sides.normals, sides.top, strain, slope)
        return ratios, self._with_bars(planes, resultants(self.outline.rings, planes, law))[..., 0]

    def _with_bars(self, planes: Planes, concrete: Floats) -> Floats:
        grades, points = self.grades, self.layout.positions / self.outline.size
        yielding = grades.f_yd / E_S
        strains = planes.at(points)
        np.clip(strains, -yielding, yielding, out=strains)
        levers = np.column_stack([np.ones(len(points)), points]) * self.layout.areas[:, None]
        block = grades.alpha_cc * grades.f_cd * self.outline.size.prod()
        return np.asarray(block * concrete + strains @ (E_S * levers))

    @cached_property
    def _contours(self) -> tuple[Floats, Floats]:
        """The surface cut at even levels of N, as closed polygons in polar form, end to end.

        Level k has the angles from 16·k − 2π to 16·k + 2π, so one search serves all levels.
        """
        planes = ultimate(self.outline.rings, self.grades.parabola, DIRECTIONS, DEPTHS)
        surface = self._with_bars(*planes)
        most, least = (-limit for limit in self.axial_limits)
        apart = 2.0 * np.arange(DIRECTIONS)[:, None]
        known = np.maximum.accumulate((surface[..., 0] - least) / (most - least), axis=1)
        wanted = np.clip(np.linspace(0.0, 1.0, LEVELS), known[:, :1], known[:, -1:])
        moments = (surface[..., 1] + 1j * surface[..., 2]).ravel()
        points = np.interp(wanted + apart, (known + apart).ravel(), moments).T
        points = np.take_along_axis(points, np.argsort(np.angle(points), axis=1), axis=1)
        points = np.concatenate([points[:, -1:], points, points[:, :1]], axis=1)
        angles, radii = np.angle(points), np.abs(points)
        angles[:, 0] -= 2 * np.pi
        angles[:, -1] += 2 * np.pi
        radii[np.diff(angles, axis=1).max(axis=1) >= np.pi] = 0.0  # N alone does not hold here
        radii[[0, -1]] = 0.0
        return (angles + 16.0 * np.arange(LEVELS)[:, None]).ravel(), radii.ravel()

    def _radius(self, level: Ints, angle: Floats) -> Floats:
        """Where a ray meets the chord between two points of a contour."""
        angles, radii = self._contours
        wanted = angle + 16.0 * level
        first = level * (DIRECTIONS + 2)
        after = np.clip(np.searchsorted(angles, wanted), first + 1, first + DIRECTIONS + 1)
        r0, r1 = radii[after - 1], radii[after]
        gone, left = wanted - angles[after - 1] + 1e-9, angles[after] - wanted + 1e-9
        across = r0 * np.sin(gone) + r1 * np.sin(left)
        return np.asarray(r0 * r1 * np.sin(gone + left) / np.maximum(across, 1e-30))
