"""Convex solids cut by planes, as most walls under a roof are. The kernel takes 15 ms for a cut."""

from itertools import pairwise

import numpy as np
import shapely

from eak_ifc.model.building import Mesh
from eak_ifc.model.units import Floats
from eak_ifc.translators.ifc import limits
from eak_ifc.translators.ifc.curves import Curves
from eak_ifc.translators.ifc.entities import MALFORMED, Entity, GeometryError, NotPlainError
from eak_ifc.translators.ifc.extrusions import Extrusions
from eak_ifc.translators.ifc.matrices import axes

_MOST_CUTS = 8
_MOST_FACES = 200
_BOUNDED = "IfcPolygonalBoundedHalfSpace"


class Clippings:
    def __init__(self, curves: Curves, extrusions: Extrusions, length_unit: float) -> None:
        self._curves, self._extrusions = curves, extrusions
        self._tolerance = 1e-6 / length_unit
        self._reach = limits.REACH / length_unit

    def mesh(self, item: Entity) -> Mesh:
        """An IfcBooleanClippingResult. All doubt is left to the kernel, and to its vetting."""
        try:
            solid, halves = _operands(item)
            mesh = self._extrusions.mesh(solid)
            on_earth = np.abs(mesh.vertices).max() < self._reach
            if not (on_earth and _is_convex(mesh, self._tolerance)):
                raise NotPlainError
            for half in halves:
                mesh = self._without(half, mesh)
        except (*MALFORMED, GeometryError, shapely.errors.ShapelyError):
            raise NotPlainError from None
        return mesh

    def _without(self, half: Entity, mesh: Mesh) -> Mesh:
        plane = axes(half[0][0])
        kept_side = plane[:3, 2] if half[1] else -plane[:3, 2]
        heights = (mesh.vertices - plane[:3, 3]) @ kept_side
        heights[np.abs(heights) < self._tolerance] = 0.0
        if heights.min() >= 0:
            return mesh
        if not heights.max() > 0:
            raise NotPlainError
        rest, rim = _above(mesh, heights)
        gone = np.concatenate([mesh.vertices[heights < 0], rest.vertices[rim]])
        if half.is_a() == _BOUNDED and not self._bounds(half, gone):
            raise NotPlainError
        return _capped(rest, rim, -kept_side)

    def _bounds(self, half: Entity, points: Floats) -> bool:
        """Whether its polygon takes in all that the plane alone would cut off."""
        frame = axes(half[2])
        shadow = shapely.LineString((points - frame[:3, 3]) @ frame[:3, :2]).convex_hull
        boundary = shapely.Polygon(self._curves.points(half[3])[:, :2])
        return bool(boundary.is_valid and boundary.buffer(100 * self._tolerance).covers(shadow))


def _operands(item: Entity) -> tuple[Entity, list[Entity]]:
    halves: list[Entity] = []
    while item.is_a() == "IfcBooleanClippingResult" and len(halves) < _MOST_CUTS:
        operator, item, half = item
        is_half = half.is_a() in ("IfcHalfSpaceSolid", _BOUNDED) and isinstance(half[1], bool)
        if not (operator == "DIFFERENCE" and is_half and half[0].is_a() == "IfcPlane"):
            raise NotPlainError
        halves.insert(0, half)
    if item.is_a() != "IfcExtrudedAreaSolid":
        raise NotPlainError
    return item, halves


def _is_convex(mesh: Mesh, tolerance: float) -> bool:
    if len(mesh.faces) > _MOST_FACES:
        return False
    a, b, c = (mesh.vertices - mesh.vertices[0])[mesh.faces].transpose(1, 0, 2)
    normals = np.cross(b - a, c - a)
    ahead = (mesh.vertices - mesh.vertices[0]) @ normals.T - (a * normals).sum(axis=1)
    return bool((ahead <= tolerance * np.linalg.norm(normals, axis=1)).all())


def _above(mesh: Mesh, heights: Floats) -> tuple[Mesh, list[int]]:
    """The surface where the heights are positive, and its vertices where they are zero."""
    points, height = list(mesh.vertices), heights.tolist()
    crossings: dict[tuple[int, int], int] = {}
    faces = []
    for face in mesh.faces.tolist():
        ring = []
        for a, b in pairwise([*face, face[0]]):
            if height[a] >= 0:
                ring.append(a)
            if height[a] * height[b] < 0:
                if (edge := (min(a, b), max(a, b))) not in crossings:
                    crossings[edge] = len(points)
                    share = height[a] / (height[a] - height[b])
                    points.append(points[a] + share * (points[b] - points[a]))
                ring.append(crossings[edge])
        faces += [(ring[0], b, c) for b, c in pairwise(ring[1:])]
    used, renumbered = np.unique(faces, return_inverse=True)
    rim = [k for k, old in enumerate(used.tolist()) if old >= len(height) or height[old] == 0]
    return Mesh(np.array(points)[used], renumbered.reshape(-1, 3)), rim


def _capped(mesh: Mesh, rim: list[int], outward: Floats) -> Mesh:
    """A fan from the middle of the hole, since points of its rim may lie in one line."""
    middle = mesh.vertices[rim].mean(axis=0)
    spokes = mesh.vertices[rim] - middle
    angles = np.arctan2(spokes @ np.cross(outward, spokes[0]), spokes @ spokes[0])
    ring = np.array(rim)[np.argsort(angles)]
    fan = np.column_stack([np.full(len(ring), len(mesh.vertices)), ring, np.roll(ring, -1)])
    return Mesh(np.vstack([mesh.vertices, middle]), np.concatenate([mesh.faces, fan]))
