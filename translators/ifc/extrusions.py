"""Extruded solids, meshed from their parameters."""

from collections.abc import Hashable
from functools import cached_property

import numpy as np

from eak_ifc.model.building import Mesh
from eak_ifc.model.records import frozen
from eak_ifc.model.units import Floats, Ints
from eak_ifc.translators.ifc.curves import Curves
from eak_ifc.translators.ifc.entities import Entity, NotPlainError
from eak_ifc.translators.ifc.facets import area_vector, triangles
from eak_ifc.translators.ifc.kernel import Kernel
from eak_ifc.translators.ifc.matrices import Vector, axes, direction, transformed, triple


@frozen(eq=False)
class _Cap:
    """A profile as anticlockwise triangles in the plane z = 0."""

    points: Floats
    faces: Ints

    @cached_property
    def prism(self) -> Ints:
        """The faces of its extrusion along +z, whose vertices are `points` twice."""
        n, faces = len(self.points), self.faces.tolist()
        edges = [(face[k - 1], face[k]) for face in faces for k in range(3)]
        inner = set(edges)
        rim = [(a, b) for a, b in edges if (b, a) not in inner]
        sides = [face for a, b in rim for face in ((a, b, b + n), (a, b + n, a + n))]
        return np.concatenate([self.faces[:, ::-1], self.faces + n, sides])


_SQUARE = _Cap(
    np.array([(-0.5, -0.5, 0), (0.5, -0.5, 0), (0.5, 0.5, 0), (-0.5, 0.5, 0)]),
    np.array([(0, 1, 2), (0, 2, 3)]),
)


class Extrusions:
    def __init__(self, curves: Curves, kernel: Kernel, length_unit: float) -> None:
        self._curves = curves
        self._kernel = kernel
        self._tolerance = 1e-6 / length_unit
        self._caps: dict[Hashable, _Cap] = {}

    def mesh(self, solid: Entity) -> Mesh:
        """An IfcExtrudedAreaSolid, in the coordinates of its representation."""
        profile, depth = solid[0], solid[3]
        along = np.array(direction(solid[2], (0.0, 0.0, 1.0))) * depth
        if not (depth > 0 and abs(along[2]) > self._tolerance):
            raise NotPlainError
        if profile.is_a() == "IfcRectangleProfileDef" and profile[3] > 0 and profile[4] > 0:
            cap = _SQUARE
            base = transformed(axes(profile[2]), cap.points * (profile[3], profile[4], 0.0))
        elif profile.is_a("IfcParameterizedProfileDef"):
            cap = self._parametric(solid)
            base = transformed(axes(profile[2]), cap.points)
        else:
            cap = self._outlined(profile)
            base = cap.points
        vertices = transformed(axes(solid[1]), np.concatenate([base, base + along]))
        return Mesh(vertices, cap.prism if along[2] > 0 else cap.prism[:, ::-1])

    def _parametric(self, solid: Entity) -> _Cap:
        """The kernel meshes the first solid of each size; its base serves for all the others."""
        profile = solid[0]
        size = (profile.is_a(), *(profile[k] for k in range(3, len(profile))))
        if size not in self._caps:
            mesh = self._kernel.mesh(solid)
            frame = axes(solid[1]) @ axes(profile[2])
            points = (mesh.vertices - frame[:3, 3]) @ frame[:3, :3]
            base = mesh.faces[(np.abs(points[mesh.faces, 2]) < self._tolerance).all(axis=1)]
            if not len(base):
                raise NotPlainError
            used, faces = np.unique(base, return_inverse=True)
            a, b, c = points[base].transpose(1, 0, 2)
            turn = 1 if np.cross(b - a, c - a)[:, 2].sum() > 0 else -1
            self._caps[size] = _Cap(points[used] * (1, 1, 0), faces.reshape(-1, 3)[:, ::turn])
        return self._caps[size]

    def _outlined(self, profile: Entity) -> _Cap:
        if not profile.is_a("IfcArbitraryClosedProfileDef"):
            raise NotPlainError
        if profile.id() not in self._caps:
            holes = profile[3] if profile.is_a() == "IfcArbitraryProfileDefWithVoids" else ()
            points: list[Vector] = []
            rings = []
            for curve in (profile[2], *holes):
                ring = self._ring(curve)
                rings.append(range(len(points), len(points) + len(ring)))
                points += ring
            faces = triangles(points, rings)
            if not faces:
                raise NotPlainError
            self._caps[profile.id()] = _Cap(np.array(points), np.array(faces, dtype=np.intp))
        return self._caps[profile.id()]

    def _ring(self, curve: Entity) -> list[Vector]:
        points = self._curves.points(curve)
        closed = np.abs(points[0] - points[-1]).max() < 10 * self._tolerance
        ring = [triple(point) for point in (points[:-1] if closed else points).tolist()]
        if len(ring) < 3:
            raise NotPlainError
        return ring if area_vector(ring)[2] > 0 else ring[::-1]
