"""Where products lie: local and grid placements, each worked out once."""

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from eak_ifc.model.text import Text
from eak_ifc.model.units import Floats
from eak_ifc.translators.ifc import limits
from eak_ifc.translators.ifc.curves import Curves
from eak_ifc.translators.ifc.entities import Entity, GeometryError, NotPlainError, entity, optional
from eak_ifc.translators.ifc.matrices import IDENTITY, axes, direction


class Placements:
    def __init__(self, curves: Curves) -> None:
        self._curves = curves
        self._known: dict[int, Floats] = {}

    def of(self, product: Entity) -> Floats:
        """A 4×4 matrix, with its translation in the file's length unit."""
        return self._resolve(entity(product[5]), 0)

    def _resolve(self, placement: Entity | None, depth: int) -> Floats:
        if placement is None:
            return IDENTITY
        key = placement.id()
        if key in self._known:
            return self._known[key]
        if depth > limits.NESTING:
            raise GeometryError(Text("its placement refers to itself, or is nested too deeply"))
        if placement.is_a() == "IfcLocalPlacement":
            if placement[1] is None:
                raise GeometryError(Text("its geometry breaks the rules of IFC"))
            matrix = self._resolve(entity(placement[0]), depth + 1) @ axes(placement[1])
        elif placement.is_a() == "IfcGridPlacement":
            axis = placement.PlacementLocation.IntersectingAxes[0]
            grids = [*axis.PartOfU, *axis.PartOfV, *axis.PartOfW]
            parent = grids[0][5] if grids else optional(placement, "PlacementRelTo")
            matrix = self._resolve(entity(parent), depth + 1) @ self._in_grid(placement)
        else:
            raise GeometryError(Text("its {kind} is not supported", kind=placement.is_a()))
        self._known[key] = matrix
        return matrix

    def _in_grid(self, placement: Entity) -> Floats:
        origin = self._crossing(placement.PlacementLocation)
        towards = entity(placement.PlacementRefDirection)
        if towards is None or towards.is_a("IfcDirection"):
            x, y, _ = direction(towards, (1.0, 0.0, 0.0))
        else:
            x, y, _ = self._crossing(towards) - origin
        angle = np.arctan2(y, x)
        matrix = np.eye(4)
        matrix[:2, :2] = [[np.cos(angle), -np.sin(angle)], [np.sin(angle), np.cos(angle)]]
        matrix[:3, 3] = origin
        return matrix

    def _crossing(self, intersection: Entity) -> Floats:
        offsets = [*(intersection.OffsetDistances or ()), 0.0, 0.0, 0.0]
        first, second = map(self._axis, intersection.IntersectingAxes, offsets)
        points = shapely.get_coordinates(first.intersection(second))
        if not len(points):
            points = shapely.get_coordinates(_extended(first).intersection(_extended(second)))
        if not len(points):
            raise GeometryError(Text("the grid axes that place it do not cross"))
        return np.array([*points[0], offsets[2]])

    def _axis(self, axis: Entity, offset: float) -> BaseGeometry:
        """A positive offset lies to the left of the axis."""
        curve = axis.AxisCurve
        if curve.is_a("IfcLine"):
            along = np.array(direction(curve.Dir.Orientation, (1.0, 0.0, 0.0))[:2])
            points = np.array(curve.Pnt.Coordinates[:2]) + np.outer([0.0, 1.0], along)
        else:
            try:
                points = self._curves.points(curve)[:, :2]
            except NotPlainError:
                raise GeometryError(
                    Text("its {kind} is not supported", kind=curve.is_a())
                ) from None
        line = shapely.LineString(points[::-1] if axis.SameSense is False else points)
        return line.offset_curve(offset, join_style="mitre") if offset else line


def _extended(line: BaseGeometry) -> BaseGeometry:
    """Far beyond both ends: axes are often drawn short of one another."""
    points = shapely.get_coordinates(line)
    outward = points[[0, -1]] - points[[1, -2]]
    before, after = points[[0, -1]] + 1e6 * outward / np.hypot(*outward.T)[:, None]
    return shapely.LineString([before, *points, after])
