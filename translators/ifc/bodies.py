"""The solids of products, in world coordinates and metres."""

from collections.abc import Iterator
from contextlib import contextmanager

import numpy as np

from eak_ifc.model.building import Mesh
from eak_ifc.model.text import Text
from eak_ifc.model.units import Floats
from eak_ifc.translators.ifc import limits
from eak_ifc.translators.ifc.clippings import Clippings
from eak_ifc.translators.ifc.curves import Curves
from eak_ifc.translators.ifc.entities import MALFORMED, Entity, GeometryError, NotPlainError
from eak_ifc.translators.ifc.extrusions import Extrusions
from eak_ifc.translators.ifc.facets import faceted
from eak_ifc.translators.ifc.file_units import FileUnits
from eak_ifc.translators.ifc.kernel import Kernel
from eak_ifc.translators.ifc.matrices import IDENTITY, transformed
from eak_ifc.translators.ifc.placements import Placements
from eak_ifc.translators.ifc.representations import body_views, placed_items

_LINEWORK = ("IfcCurve", "IfcPoint", "IfcGeometricSet", "IfcTextLiteral", "IfcAnnotationFillArea")
_DAMAGED = Text("it refers to entities that are missing from the file")


class Bodies:
    """Each item is meshed once, however many products show it."""

    def __init__(
        self, units: FileUnits, damaged: frozenset[int] = frozenset(), shift: Floats = IDENTITY
    ) -> None:
        """`shift` takes this file's coordinates, in metres, to the building's."""
        curves = Curves(units)
        self._placements = Placements(curves)
        self._to_metres = shift @ np.diag([units.length] * 3 + [1.0])
        self._damaged = damaged
        self._kernel = Kernel(units)
        self._extrusions = Extrusions(curves, self._kernel, units.length)
        self._clippings = Clippings(curves, self._extrusions, units.length)
        self._meshes: dict[int, Mesh | GeometryError] = {}

    def placement(self, product: Entity) -> Floats:
        """From the product's own coordinates, in the file's unit, to the building's in metres."""
        if product.id() in self._damaged:
            raise GeometryError(_DAMAGED)
        with as_fault():
            return within_reach(self._to_metres @ self._placements.of(product))

    def of(self, product: Entity) -> Mesh | None:
        """None where the file draws no body. Raises GeometryError where it draws a broken one."""
        if product.id() in self._damaged:
            raise GeometryError(_DAMAGED)
        with as_fault():
            for view in body_views(product):
                matrix = self.placement(product)
                if solids := [mesh for items in view if (mesh := self._joined(items, matrix))]:
                    return Mesh.joined(_distinct(solids))
        return None

    def _joined(self, items: list[Entity], placement: Floats) -> Mesh | None:
        meshes = [
            _placed(self._mesh(item), matrix)
            for item, matrix in placed_items(items, placement)
            if item.id() in self._meshes or _has_volume(item)
        ]
        if not meshes:
            return None
        body = Mesh.joined(meshes)
        if not len(body.faces):
            raise GeometryError(Text("its body is empty"))
        within_reach(body.vertices)
        return body

    def _mesh(self, item: Entity) -> Mesh:
        if item.id() not in self._meshes:
            try:
                self._meshes[item.id()] = self._meshed(item)
            except GeometryError as error:
                self._meshes[item.id()] = error
        mesh = self._meshes[item.id()]
        if isinstance(mesh, GeometryError):
            raise mesh
        return mesh

    def _meshed(self, item: Entity) -> Mesh:
        try:
            if item.is_a() == "IfcExtrudedAreaSolid":
                return self._extrusions.mesh(item)
            if item.is_a() == "IfcBooleanClippingResult":
                return self._clippings.mesh(item)
            return _outward(faceted(item))
        except NotPlainError:
            mesh = self._kernel.mesh(item)
        # Where the solid to be cut is broken, the kernel returns the one that cuts it.
        if (whole := _uncut(item)).id() != item.id() and _outgrows(mesh, self._mesh(whole)):
            raise GeometryError(Text("its {kind} cannot be meshed", kind=item.is_a()))
        return _outward(mesh)


def _uncut(item: Entity) -> Entity:
    """Of an item that was vetted, and so has no cycle."""
    while item.is_a("IfcBooleanResult") and item[0] == "DIFFERENCE":
        item = item[1]
    return item


def _outgrows(cut: Mesh, whole: Mesh) -> bool:
    """By more than two meshes of one curved solid may differ."""
    low, high = whole.vertices.min(axis=0), whole.vertices.max(axis=0)
    slack = 0.1 * (high - low).max()
    return bool(((cut.vertices < low - slack) | (cut.vertices > high + slack)).any())


@contextmanager
def as_fault() -> Iterator[None]:
    try:
        with np.errstate(invalid="ignore", over="ignore"):
            yield
    except (*MALFORMED, ArithmeticError) as error:
        raise GeometryError(Text("its geometry breaks the rules of IFC")) from error


def within_reach(coordinates: Floats) -> Floats:
    if not np.abs(coordinates).max() < limits.REACH:
        raise GeometryError(Text("its coordinates are not numbers, or lie off the Earth"))
    return coordinates


def _has_volume(item: Entity) -> bool:
    if item.is_a() == "IfcExtrudedAreaSolid":
        return bool(item[3] != 0)  # what is left of a piece that joins have cut away
    return not any(map(item.is_a, _LINEWORK))


def _distinct(solids: list[Mesh]) -> list[Mesh]:
    """A second body in the same place is another view of the first; elsewhere it is a part."""
    kept = solids[:1]
    for solid in solids[1:]:
        if all(box_overlap(solid, other) < 0.5 for other in kept):
            kept.append(solid)
    return kept


def box_overlap(a: Mesh, b: Mesh, margin: float = 1e-3) -> float:
    """The share of the smaller bounding box that lies in the other."""
    low = np.array([mesh.vertices.min(axis=0) for mesh in (a, b)]) - margin
    high = np.array([mesh.vertices.max(axis=0) for mesh in (a, b)]) + margin
    shared = np.maximum(high.min(axis=0) - low.max(axis=0), 0.0).prod()
    return float(shared / (high - low).prod(axis=1).min())


def _placed(mesh: Mesh, matrix: Floats) -> Mesh:
    mirrored = np.linalg.det(matrix) < 0
    return Mesh(transformed(matrix, mesh.vertices), mesh.faces[:, ::-1] if mirrored else mesh.faces)


def _outward(mesh: Mesh) -> Mesh:
    """Some exporters write whole solids inside out."""
    if not len(mesh.faces):
        return mesh
    volume = np.linalg.det((mesh.vertices - mesh.vertices.mean(axis=0))[mesh.faces]).sum()
    return Mesh(mesh.vertices, mesh.faces[:, ::-1]) if volume < 0 else mesh
