"""The frame, cut by the plane of a wall: its posts and decks in (distance along the wall, z)."""

from collections.abc import Iterator, Sequence
from math import hypot, inf

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely import LineString, Polygon, STRtree
from shapely.geometry.base import BaseGeometry

from eak_ifc.model.infill import Box
from eak_ifc.model.material import Family
from eak_ifc.model.parts import Leaf, Part, Role
from eak_ifc.model.records import frozen
from eak_ifc.model.structure import Kind, Member, Structure
from eak_ifc.model.units import Floats, Ints

FRAMING = (Family.CONCRETE, Family.STEEL)
REACH = 12.0  # m beyond a wall's ends, where the columns of its bay are looked for
GRIP = 0.04  # m of a wall's thickness that must lie within a member for it to frame the wall
SEAM = 0.025  # m: half the widest gap between two members that still parts the panels
_GRAZE = 1e-6  # m


@frozen(eq=False)
class Solid:
    """A piece of the frame: a plan outline under a plane."""

    outline: BaseGeometry
    plane: Floats  # its top is z = plane · (x, y, 1)
    depth: float
    member: int | None = None  # of a column or a wall: it is a post. The others are decks


@frozen
class Cut:
    """A solid in the elevation."""

    left: float
    right: float
    tops: tuple[float, float]
    depth: float
    member: int | None

    def top_at(self, distance: float) -> float:
        share = (distance - self.left) / (self.right - self.left)
        return self.tops[0] + share * (self.tops[1] - self.tops[0])

    def nears(self, box: Box, margin: float) -> bool:
        """Its bounds come within `margin` of the box; a negative margin asks for an overlap."""
        left, low, right, high = box
        return (
            self.left < right + margin
            and self.right > left - margin
            and min(self.tops) - self.depth < high + margin
            and max(self.tops) > low - margin
        )

    @property
    def corners(self) -> list[tuple[float, float]]:
        (a, b), depth = self.tops, self.depth
        return [(self.left, a - depth), (self.right, b - depth), (self.right, b), (self.left, a)]


class Skeleton:
    """The concrete and steel that can frame a panel."""

    def __init__(self, structure: Structure) -> None:
        self.solids = [*_members(structure), *_floors(structure)]
        self.tree = STRtree([solid.outline for solid in self.solids])
        self.planes = np.reshape([solid.plane for solid in self.solids], (-1, 3))
        infills = (part for part in structure.parts.values() if part.role is Role.INFILL)
        walls = [leaf for part in infills for leaf in part.leaves if leaf.gross.area > 0]
        self.wall_axes = np.reshape([wall.axis for wall in walls], (-1, 2))
        self.wall_heights = shapely.bounds([wall.gross for wall in walls]).reshape(-1, 4)[:, 1::2]
        self.wall_tree = STRtree([_band(wall, wall.thickness / 2, 0.0) for wall in walls])
        self._by_line: dict[tuple[float, ...], list[Cut]] = {}  # walls repeat from floor to floor

    def cut(self, leaf: Leaf) -> list[Cut]:
        """All that the wall's thickness meets, along its line and beyond its ends."""
        line = (*leaf.start.tolist(), *leaf.end.tolist(), leaf.thickness)
        if line not in self._by_line:
            self._by_line[line] = self._cut_through_all_floors(leaf)
        _, low, _, high = leaf.gross.bounds
        return [c for c in self._by_line[line] if c.nears((-inf, low, inf, high), REACH / 2)]

    def cross_walls(self, leaf: Leaf) -> BaseGeometry:
        """The masonry of the walls that pass through this one's plane, in its elevation."""
        band, (_, low, _, high) = _core(leaf, 1.0), leaf.gross.bounds
        met = self.wall_tree.query(band)
        bottoms, tops = self.wall_heights[met].T
        across = np.abs(self.wall_axes[met] @ leaf.axis) < 0.9
        met = met[across & (bottoms < high + 1.0) & (tops > low - 1.0)]
        if not len(met):
            return Polygon()
        which, left, right = _crossings(self.wall_tree.geometries[met], band, leaf)
        bottoms, tops = self.wall_heights[met[which]].T
        return shapely.union_all(shapely.box(left, bottoms, right, tops))

    def _cut_through_all_floors(self, leaf: Leaf) -> list[Cut]:
        band = _core(leaf, REACH)
        met = np.sort(self.tree.query(band, "intersects"))
        which, left, right = _crossings(self.tree.geometries[met], band, leaf)
        planes = self.planes[met[which]]
        top, slope = planes @ (*leaf.start, 1.0), planes[:, :2] @ leaf.axis
        rows = np.column_stack([left, right, top + slope * left, top + slope * right]).tolist()
        solids = (self.solids[index] for index in met[which])
        return [
            Cut(a, b, (top_a, top_b), solid.depth, solid.member)
            for (a, b, top_a, top_b), solid in zip(rows, solids, strict=True)
        ]


def frame_in(cuts: Sequence[Cut], box: Box) -> BaseGeometry:
    """The members that reach into a box of the elevation, with the seams between them closed."""
    if not any(cut.nears(box, -_GRAZE) for cut in cuts):
        return Polygon()
    near = shapely.polygons([cut.corners for cut in cuts if cut.nears(box, 3 * SEAM)])
    grown = shapely.union_all(shapely.buffer(near, SEAM, join_style="mitre"))
    return grown.buffer(-SEAM, join_style="mitre")


def _crossings(
    outlines: NDArray[np.object_], band: Polygon, leaf: Leaf
) -> tuple[Ints, Floats, Floats]:
    """Each stretch of a wall's band that an outline covers: which outline, its start, its end."""
    pieces, which = shapely.get_parts(shapely.intersection(outlines, band), return_index=True)
    points, piece = shapely.get_coordinates(pieces, return_index=True)
    along = (points - leaf.start) @ leaf.axis
    left, right = np.full(len(pieces), inf), np.full(len(pieces), -inf)
    np.minimum.at(left, piece, along)
    np.maximum.at(right, piece, along)
    kept = right - left > 1e-4
    return which[kept], left[kept], right[kept]


def _core(leaf: Leaf, beyond: float) -> Polygon:
    return _band(leaf, max(leaf.thickness / 2 - GRIP, leaf.thickness / 6), beyond)


def _band(leaf: Leaf, half_width: float, beyond: float) -> Polygon:
    axis = leaf.axis
    start, end = leaf.start - beyond * axis, leaf.end + beyond * axis
    side = half_width * axis[::-1] * (-1, 1)
    return Polygon(np.array([start - side, end - side, end + side, start + side]))


def _members(structure: Structure) -> Iterator[Solid]:
    for index, member in enumerate(structure.members):
        if member.material.family not in FRAMING:
            continue
        if member.kind in (Kind.COLUMN, Kind.WALL):
            yield _post(structure, index)
        elif member.kind in (Kind.BEAM, Kind.SPANDREL):
            part = structure.parts.get(member.guid)
            if not (part and part.role is Role.BEAM and part.bars):
                yield from _beam(*_reaching_nodes(structure, member), member.section.outline)
    for part in structure.parts.values():
        if part.role is Role.BEAM and _frames(part):
            for bar in part.bars:
                yield from _beam(bar.start, bar.end, bar.z_axis, bar.section.outline)


def _floors(structure: Structure) -> Iterator[Solid]:
    for part in structure.parts.values():
        if part.role is Role.FOOTING or (part.role is Role.SLAB and _frames(part)):
            for plate in part.plates:
                yield Solid(plate.outline, plate.plane, plate.thickness)
    for floor in structure.diaphragms:
        if floor.thickness and not any(guid in structure.parts for guid in floor.guids):
            yield Solid(floor.outline, np.array([0.0, 0.0, floor.z]), floor.thickness)


def _frames(part: Part) -> bool:
    return part.material is None or part.material.family in FRAMING


def _post(structure: Structure, index: int) -> Solid:
    """An upright from joint to joint. A steel section is its envelope, which the wall abuts."""
    member = structure.members[index]
    section = shapely.get_coordinates(member.section.outline) @ member.triad[1:, :2]
    outline: BaseGeometry = Polygon(section + member.ends.mean(axis=0)[:2])
    if member.material.family is Family.STEEL or not outline.is_valid:
        outline = outline.convex_hull
    heights = np.concatenate([structure.nodes[list(member.nodes), 2], member.ends[:, 2]])
    return Solid(outline, np.array([0.0, 0.0, heights.max()]), float(np.ptp(heights)), index)


def _reaching_nodes(structure: Structure, member: Member) -> tuple[Floats, Floats, Floats]:
    """A beam without a solid of its own, through its rigid end zones."""
    axis = member.triad[0]
    along = np.einsum("ij,j->i", structure.nodes[list(member.nodes)] - member.ends, axis)
    start, end = member.ends + np.outer([min(along[0], 0.0), max(along[1], 0.0)], axis)
    return start, end, member.z_axis


def _beam(start: Floats, end: Floats, z_axis: Floats, section: Polygon) -> Iterator[Solid]:
    run = (end - start)[:2]
    if hypot(*run) < 0.5 * hypot(*(end - start)) or not run.any():
        return
    span, turn, back = end - start, [1, 2, 0], [2, 0, 1]
    y_axis = z_axis[turn] * span[back] - z_axis[back] * span[turn]  # np.cross is ten times slower
    across = shapely.get_coordinates(section) @ np.array([y_axis / hypot(*y_axis), z_axis])
    outline = LineString(np.vstack([start + across, end + across])[:, :2]).convex_hull
    gradient = run * (end[2] - start[2]) / (run @ run)
    heights = across[:, 2] - across[:, :2] @ gradient
    plane = np.append(gradient, start[2] - start[:2] @ gradient + heights.max())
    yield Solid(outline, plane, float(np.ptp(heights)))
