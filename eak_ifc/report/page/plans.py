"""A plan of each storey, as SVG paths: its columns and walls, and the floor that they carry."""

import re
from collections import defaultdict
from collections.abc import Sequence

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely.geometry.base import BaseGeometry

from eak_ifc.model.parts import Part, Role
from eak_ifc.model.records import frozen
from eak_ifc.model.structure import Storey, Structure
from eak_ifc.model.units import Floats
from eak_ifc.model.verdict import Status
from eak_ifc.report.page.charts import round_step
from eak_ifc.report.page.subjects import Subjects

SIZE = 1000  # of the longer side, in the drawing's units
_UNDER_TO_OVER = (
    Role.SLAB, Role.FOOTING, Role.MASS, Role.BEAM, Role.INFILL, Role.BRACE, Role.WALL, Role.COLUMN,
)  # fmt: skip
_STANDING = (Role.COLUMN, Role.WALL, Role.INFILL, Role.BRACE, Role.MASS)
_UPSTAND_M = 0.3  # a beam whose soffit is at most this far above a floor belongs to it
_MOST_LABELS = 24


@frozen
class Outline:
    subject: int
    role: Role
    status: Status | None
    path: str
    corner: tuple[int, int]  # its top right
    mark: str  # of a failing column or wall


@frozen
class Plan:
    storey: Storey | None  # None for the foundation
    outlines: list[Outline]
    centres: list[list[int]]  # of mass

    @property
    def marked(self) -> list[Outline]:
        marked = [outline for outline in self.outlines if outline.mark]
        return marked if len(marked) <= _MOST_LABELS else []


@frozen
class Plans:
    width: int
    height: int
    bar: tuple[float, int]  # the scale bar, in m and in the drawing's units
    storeys: list[Plan]


def plans(structure: Structure, subjects: Subjects) -> Plans | None:
    parts = [part for part in structure.parts.values() if _is_drawn(part, subjects)]
    if not (parts and structure.storeys):
        return None
    parts.sort(key=lambda part: _UNDER_TO_OVER.index(part.role))
    shapes = np.array([_shape(part) for part in parts])
    x0, y0, x1, y1 = shapely.total_bounds(shapes).tolist()
    scale = SIZE / max(x1 - x0, y1 - y0, 1.0)

    def placed(points: Floats) -> Floats:
        return np.asarray((points - (x0, y1)) * (scale, -scale))

    levels = defaultdict(list)
    outlines = _outlines(parts, shapely.transform(shapes, placed), subjects)
    for part, outline in zip(parts, outlines, strict=True):
        for level in _levels(part, structure.storeys):
            levels[level].append(outline)
    drawn = []
    for level in sorted(levels):
        storey = structure.storeys[level] if level >= 0 else None
        floors = [structure.diaphragms[i] for i in storey.diaphragms] if storey else []
        centres = np.reshape([floor.centre for floor in floors if floor.mass], (-1, 2))
        drawn.append(Plan(storey, levels[level], placed(centres).astype(int).tolist()))
    bar = round_step(SIZE / scale / 6)
    width, height = round((x1 - x0) * scale), round((y1 - y0) * scale)
    return Plans(width, height, (bar, round(bar * scale)), drawn)


def _is_drawn(part: Part, subjects: Subjects) -> bool:
    if part.role is Role.IGNORED or part.footprint.is_empty or part.guid not in subjects.index:
        return False
    return part.role is not Role.MASS or subjects.status(part.guid) is not None


def _shape(part: Part) -> BaseGeometry:
    """An infill is a line, so that the beam above it shows too."""
    if part.role is Role.INFILL and part.leaves:
        return shapely.MultiLineString([[leaf.start, leaf.end] for leaf in part.leaves])
    return part.footprint


def _levels(part: Part, storeys: Sequence[Storey]) -> list[int]:
    """The storeys whose plans show it; -1 is the foundation."""
    standing = part.role in _STANDING
    cut = [i for i, s in enumerate(storeys) if part.bottom < (s.bottom + s.top) / 2 < part.top]
    if standing and cut:
        return cut
    z = (part.bottom + part.top) / 2 if standing else part.bottom - _UPSTAND_M
    return [sum(storey.bottom < z for storey in storeys) - 1]


def _outlines(
    parts: Sequence[Part], shapes: NDArray[np.object_], subjects: Subjects
) -> list[Outline]:
    corners = shapely.bounds(shapes)[:, [2, 1]].astype(int).tolist()
    outlines = []
    for part, path, (x, y) in zip(parts, _paths(shapes), corners, strict=True):
        status = subjects.status(part.guid)
        failing = status is Status.FAIL and part.role in (Role.COLUMN, Role.WALL)
        # A long name ends in its mark: "Column K12", "Concrete-Rectangular:300x450:318204".
        mark = re.split(r"[ :]", part.element.name.strip())[-1][-10:] if failing else ""
        outlines.append(Outline(subjects.index[part.guid], part.role, status, path, (x, y), mark))
    return outlines


def _paths(shapes: NDArray[np.object_]) -> list[str]:
    pieces, owner = shapely.get_parts(shapely.simplify(shapes, 0.3), return_index=True)
    edges = np.where(shapely.get_dimensions(pieces) == 2, shapely.boundary(pieces), pieces)
    lines, piece = shapely.get_parts(edges, return_index=True)
    numbers = [f"{value:.1f}" for value in shapely.get_coordinates(lines).ravel().tolist()]
    paths, start = [""] * len(shapes), 0
    for index, count in zip(owner[piece], shapely.get_num_coordinates(lines).tolist(), strict=True):
        paths[index] += f"M{' '.join(numbers[start : start + 2 * count])}z" if count else ""
        start += 2 * count
    return paths
