"""Meshing by IfcOpenShell's kernel, of shapes that were first found safe to hand to it."""

from typing import Any

import numpy as np
import shapely

from eak_ifc.model.building import Mesh
from eak_ifc.model.text import Text
from eak_ifc.translators.ifc.entities import Entity, GeometryError
from eak_ifc.translators.ifc.file_units import FileUnits
from eak_ifc.translators.ifc.vetting import vet

_FINE = 1e-4  # m: the fillets of a rolled section count toward its area


class Kernel:
    def __init__(self, units: FileUnits) -> None:
        self._units = units

    def mesh(self, item: Entity) -> Mesh:
        """In the item's own coordinates and the file's length unit."""
        shape = self._shape(item, {"no-normals": True})
        vertices = np.frombuffer(shape.verts_buffer).reshape(-1, 3) / self._units.length
        faces = np.frombuffer(shape.faces_buffer, np.int32).reshape(-1, 3)
        if not len(faces):
            raise GeometryError(Text("its {kind} cannot be meshed", kind=item.is_a()))
        return Mesh(vertices, faces.astype(np.intp))

    def outline(self, profile: Entity) -> shapely.Polygon:
        """An IfcProfileDef, in metres."""
        shape = self._shape(profile, {"mesher-linear-deflection": _FINE})
        points = np.frombuffer(shape.verts_buffer).reshape(-1, 3)[:, :2].round(8)
        edges = points[np.frombuffer(shape.edges_buffer, np.int32).reshape(-1, 2)]
        outline = shapely.build_area(shapely.MultiLineString(edges.tolist()))
        if not isinstance(outline, shapely.Polygon) or outline.is_empty:
            raise GeometryError(Text("its cross-section is not one closed shape"))
        return outline

    def _shape(self, item: Entity, options: dict[str, Any]) -> Any:
        import ifcopenshell.geom  # slow to import, and many files never need it

        vet(item, self._units.length)
        settings: Any = ifcopenshell.geom.settings()
        for name, value in options.items():
            settings.set(name, value)
        try:  # OpenCascade: the Manifold kernel is far quicker, but gets many clippings wrong
            return ifcopenshell.geom.create_shape(settings, item)
        except RuntimeError:
            raise GeometryError(Text("its {kind} cannot be meshed", kind=item.is_a())) from None
