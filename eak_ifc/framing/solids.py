"""Measuring triangle meshes: volumes, silhouettes and cuts."""

from functools import cached_property, lru_cache

import numpy as np
import shapely
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from eak_ifc.model.building import Mesh
from eak_ifc.model.records import frozen
from eak_ifc.model.structure import Axes
from eak_ifc.model.units import Floats, Ints

GRID = 1e-5  # coordinates snap to this, so that faces which should meet do
UP = np.array([0.0, 0.0, 1.0])
_FEW_TRIANGLES = 200
_NEXT, _LAST = np.array([1, 2, 0]), np.array([2, 0, 1])


@frozen(eq=False)
class Solid:
    vertices: Floats
    faces: Ints

    @staticmethod
    def of(mesh: Mesh, axes: Axes) -> "Solid":
        return Solid(axes.to_local(mesh.vertices), mesh.faces)

    @cached_property
    def triangles(self) -> Floats:
        return self.vertices[self.faces]

    @cached_property
    def area_vectors(self) -> Floats:
        """Each face's normal times its area."""
        corners = self.triangles
        return cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0]) / 2

    @cached_property
    def areas(self) -> Floats:
        areas: Floats = np.linalg.norm(self.area_vectors, axis=1)
        return areas

    @cached_property
    def normals(self) -> Floats:
        return self.area_vectors / np.maximum(self.areas, 1e-15)[:, None]

    @cached_property
    def low(self) -> Floats:
        low: Floats = self.vertices.min(axis=0)
        return low

    @cached_property
    def high(self) -> Floats:
        high: Floats = self.vertices.max(axis=0)
        return high

    @cached_property
    def volume(self) -> float | None:
        """None where the faces do not close, or do not all turn the same way."""
        if np.abs(self.area_vectors.sum(axis=0)).max() > 1e-3 * self.areas.sum():
            return None
        return abs(float(((self.triangles[:, 0] - self.low) * self.area_vectors).sum())) / 3

    @cached_property
    def footprint(self) -> BaseGeometry:
        return silhouette(self.triangles[:, :, :2])

    def cut(self, frame: Floats, station: float) -> BaseGeometry:
        """The section at `station` along frame[0], in the coordinates frame[1] and frame[2]."""
        corners = self.triangles @ frame.T
        beyond = corners[:, :, 0] > station
        crossing = beyond != np.roll(beyond, -1, axis=1)
        if not crossing.any():
            return Polygon()
        edges = np.stack([corners[crossing], np.roll(corners, -1, axis=1)[crossing]], axis=1)
        # Two faces must compute their common edge alike, or the ring does not close.
        edges[beyond[crossing]] = edges[beyond[crossing], ::-1]
        first, second = edges[:, 0], edges[:, 1]
        points = first + (station - first[:, :1]) / (second[:, :1] - first[:, :1]) * (
            second - first
        )
        segments = shapely.multilinestrings(shapely.linestrings(points[:, 1:].reshape(-1, 2, 2)))
        for grid in (GRID, 100 * GRID):  # the coarser closes the cracks of a careless mesh
            area = shapely.build_area(shapely.unary_union(segments, grid_size=grid))
            if not area.is_empty:
                return shapely.set_precision(area, 0.0).simplify(5 * GRID)
        return shapely.LineString(points[:, 1:]).convex_hull


def cross(a: Floats, b: Floats) -> Floats:
    """np.cross, without its overhead on small arrays."""
    return a.take(_NEXT, -1) * b.take(_LAST, -1) - a.take(_LAST, -1) * b.take(_NEXT, -1)


def unit(vector: Floats) -> Floats:
    return vector / float(np.sqrt(vector @ vector))


def silhouette(triangles: Floats) -> BaseGeometry:
    """The area that plane triangles (n, 3, 2) cover."""
    if len(triangles) > _FEW_TRIANGLES:
        return _silhouette(triangles)
    return _repeated_silhouette(triangles.tobytes())


@lru_cache(maxsize=4096)  # a member on a typical floor has the plan of the one under it
def _repeated_silhouette(triangles: bytes) -> BaseGeometry:
    return _silhouette(np.frombuffer(triangles).reshape(-1, 3, 2))


def _silhouette(triangles: Floats) -> BaseGeometry:
    a, b = triangles[:, 1] - triangles[:, 0], triangles[:, 2] - triangles[:, 0]
    signed = (a[:, 0] * b[:, 1] - a[:, 1] * b[:, 0]) / 2
    if len(triangles) == 0 or np.abs(signed).max() < 1e-10:
        return Polygon()
    hull = shapely.LineString(triangles.reshape(-1, 2)).convex_hull
    front, back = signed[signed > 0].sum(), -signed[signed < 0].sum()
    closed = abs(front - back) < 1e-6 * hull.area + 1e-9
    if closed and abs(front - hull.area) < 1e-5 * hull.area:
        return hull.simplify(5 * GRID)
    facing = signed > 1e-10 if closed else np.abs(signed) > 1e-10
    union = shapely.union_all(shapely.polygons(triangles[facing]), grid_size=GRID)
    return areal(shapely.set_precision(union, 0.0).simplify(5 * GRID))


def polygons_of(geometry: BaseGeometry) -> list[Polygon]:
    if isinstance(geometry, Polygon):
        return [] if geometry.is_empty else [geometry]
    pieces = shapely.get_parts(shapely.get_parts(geometry))
    return [piece for piece in pieces if isinstance(piece, Polygon) and not piece.is_empty]


def areal(geometry: BaseGeometry) -> BaseGeometry:
    """A valid geometry, without the lines and points that overlays leave behind."""
    pieces = polygons_of(geometry if geometry.is_valid else shapely.make_valid(geometry))
    return pieces[0] if len(pieces) == 1 else shapely.MultiPolygon(pieces)


def filled(geometry: BaseGeometry, up_to: float = np.inf) -> BaseGeometry:
    """Without its holes, or those no larger than an area."""
    pieces = [
        Polygon(piece.exterior, [ring for ring in piece.interiors if Polygon(ring).area > up_to])
        for piece in polygons_of(geometry)
    ]
    return pieces[0] if len(pieces) == 1 else shapely.union_all(pieces)


def grown(geometry: BaseGeometry, distance: float) -> BaseGeometry:
    return geometry.buffer(distance, join_style="mitre", mitre_limit=2.0, cap_style="square")


def enclosing_rectangle(geometry: BaseGeometry) -> tuple[Floats, Floats, float, float]:
    """The centre, long direction, length and width of the narrowest rectangle around it."""
    points = shapely.get_coordinates(geometry.convex_hull)
    edges = np.diff(points, axis=0)
    along = edges / np.maximum(np.linalg.norm(edges, axis=1, keepdims=True), 1e-12)
    across = along[:, ::-1] * (-1.0, 1.0)
    u, v = points @ along.T, points @ across.T
    best = int(np.argmin(np.round(np.ptp(v, axis=0), 5)))
    u, v = u[:, best], v[:, best]
    centre = along[best] * (u.min() + u.max()) / 2 + across[best] * (v.min() + v.max()) / 2
    return centre, forward(along[best]), float(np.ptp(u)), float(np.ptp(v))


def forward(direction: Floats) -> Floats:
    """The sense of a direction whose largest component is positive, so that results repeat."""
    return direction if direction[np.argmax(np.round(np.abs(direction), 6))] > 0 else -direction
