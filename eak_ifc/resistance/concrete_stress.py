"""The stress resultants of plain concrete over a polygon, for many planes of strain at once.

Shortening and compression are positive here. A plane is the direction in which shortening
grows, the shortening of the extreme fibre, and its fall for each unit of depth.
"""

from functools import lru_cache

import numpy as np

from eak_ifc.model.records import frozen
from eak_ifc.model.units import Floats
from eak_ifc.resistance.concrete_materials import Parabola

Rings = tuple[tuple[tuple[float, float], ...], ...]
"""Closed rings of (y, z): the outline anticlockwise, its holes clockwise."""

_POINTS, _WEIGHTS = np.polynomial.legendre.leggauss(3)  # exact for a parabola of degree 2


@frozen(eq=False)
class Planes:
    normals: Floats  # (directions, 2)
    top: Floats  # (directions,): how far the extreme fibre lies along each normal
    strain: Floats  # (directions, planes): at the extreme fibre
    slope: Floats  # (directions, planes)

    def at(self, points: Floats) -> Floats:
        """The shortening at each point: (directions, planes, points)."""
        depths = self.top[:, None] - self.normals @ points.T
        return self.strain[..., None] - self.slope[..., None] * depths[:, None, :]


def resultants(rings: Rings, planes: Planes, law: Parabola) -> Floats:
    """∫σ·(1, y, z) dA for a unit strength: (directions, planes, 3). By Green's theorem."""
    starts = np.concatenate([np.array(ring[:-1]) for ring in rings])
    ends = np.concatenate([np.array(ring[1:]) for ring in rings])
    normals = planes.normals
    across = np.stack([normals[:, 1], -normals[:, 0]], axis=1)
    u0, u1, v0, v1 = (
        (axis @ points.T)[:, None, :, None]
        for axis in (across, normals)
        for points in (starts, ends)
    )
    du_dv = np.divide(u1 - u0, v1 - v0, out=np.zeros_like(u0), where=np.abs(v1 - v0) > 1e-12)
    top = planes.top[:, None, None, None]
    strain, slope = planes.strain[..., None, None], planes.slope[..., None, None]
    neutral, plateau = top - strain / slope, top - (strain - law.peak) / slope
    force, about_u, about_v = np.zeros((3, *planes.strain.shape))
    for low, high in ((neutral, plateau), (plateau, np.inf)):
        a, b = np.clip(v0, low, high), np.clip(v1, low, high)
        v = (a + b) / 2 + (b - a) / 2 * _POINTS
        u = u0 + du_dv * (v - v0)
        rest = np.clip(1 - (strain - slope * (top - v)) / law.peak, 0.0, 1.0)
        strips = (1 - rest**law.exponent) * u * (b - a) / 2 * _WEIGHTS
        force += strips.sum(axis=(2, 3))
        about_u += (strips * u).sum(axis=(2, 3)) / 2
        about_v += (strips * v).sum(axis=(2, 3))
    moments = about_u[..., None] * across[:, None] + about_v[..., None] * normals[:, None]
    return np.concatenate([force[..., None], moments], axis=-1)


@lru_cache(maxsize=256)
def ultimate(rings: Rings, law: Parabola, directions: int, steps: int) -> tuple[Planes, Floats]:
    """The planes of EN 1992-1-1 figure 6.1, from pure tension to pure compression.

    The steel has the level top branch of 3.2.7(2)b, so only the concrete limits the strain.
    """
    angles = np.arange(directions) * 2 * np.pi / directions
    normals = np.round(np.stack([np.cos(angles), np.sin(angles)], axis=1), 15)
    reach = normals @ np.array(rings[0]).T
    top, height = reach.max(axis=1), np.ptp(reach, axis=1)
    inside = np.linspace(1e-3, 1.0, steps) ** 2
    depth = np.concatenate([inside, 1 / np.linspace(1.0, 1e-4, steps // 4)[1:]])  # x/h
    pivot = 1 - law.peak / law.ultimate  # point C
    slope = np.where(depth <= 1, law.ultimate / depth, law.peak / np.maximum(depth - pivot, 1e-9))
    strain = np.broadcast_to(slope * depth, (directions, len(depth)))
    planes = Planes(normals, top, strain, slope / height[:, None])
    return planes, resultants(rings, planes, law)
