"""Strips of slab that join the columns of a flat slab, and carry what is planted on it."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

import numpy as np
import shapely

from eak_ifc.framing.floors import Floor
from eak_ifc.framing.skeleton import Skeleton, points_along
from eak_ifc.framing.solids import UP
from eak_ifc.framing.stiffness import stiffness_of
from eak_ifc.model.brief.modelling import ModellingTable
from eak_ifc.model.material import Family
from eak_ifc.model.records import frozen
from eak_ifc.model.structure import Hinge, Kind, Member
from eak_ifc.model.units import Bools, Floats
from eak_ifc.sections.shapes import rectangle

_LONGEST = 12.0
_WIDE_CONE = np.cos(np.radians(40.0))
_NARROW_CONE = np.cos(np.radians(12.0))  # where beams run the other way
_HEADINGS = np.array([[1.0, 0.0], [0.0, 1.0], [-1.0, 0.0], [0.0, -1.0]])


@frozen(eq=False)
class _Terminal:
    node: int
    point: Floats
    size: float  # of the column or the wall's thickness
    is_cast_column: bool
    carries: bool  # it has a column or a wall under it


def effective_width(column: float, span: float) -> float:
    """Of an interior strip, by our own rule. The slab's edge cuts it further."""
    return 2 * column + span / 3


def add_strips(skeleton: Skeleton, floors: Sequence[Floor], options: ModellingTable) -> None:
    below, above = skeleton.uprights_at(1), skeleton.uprights_at(0)
    beams_at: dict[float, list[Member]] = defaultdict(list)
    for member in skeleton.members:
        if member.kind is Kind.BEAM:
            beams_at[member.ends[0, 2]].append(member)
    for floor in floors:
        if not floor.is_concrete or floor.sloping:
            continue
        held = {n for n in below | above if skeleton.nodes[n].floor is floor}
        terminals = [
            _Terminal(
                node,
                point,
                min(m.section.width, m.section.depth),
                m.kind is Kind.COLUMN and m.material.family is Family.CONCRETE,
                node in below,
            )
            for node in sorted(held)
            for m in below.get(node) or above[node]
            for point in points_along(m, 0.5)
        ]
        for start, end in _pairs(terminals, beams_at[floor.z], floor):
            if strip := _strip(start, end, floor, options):
                skeleton.members.append(strip)


def _pairs(
    terminals: list[_Terminal], beams: list[Member], floor: Floor
) -> Iterator[tuple[_Terminal, _Terminal]]:
    """From each concrete column, the nearest support along each axis on which it has no beam."""
    points = np.array([terminal.point for terminal in terminals]).reshape(-1, 2)
    nodes = np.array([terminal.node for terminal in terminals])
    carrying = np.array([terminal.carries for terminal in terminals], dtype=bool)
    ends = np.array([beam.ends[:, :2] for beam in beams]).reshape(-1, 2, 2)
    lines = shapely.STRtree(np.asarray(shapely.linestrings(ends)))
    framed: dict[int, list[Floats]] = defaultdict(list)
    for beam, (first, last) in zip(beams, ends, strict=True):
        for node in beam.nodes:
            framed[node].append((last - first) / beam.length)
    done: set[frozenset[int]] = set()
    for start in terminals:
        planted = not start.carries and start.node not in framed
        if not (planted or (start.is_cast_column and start.carries)):
            continue
        directions = framed.get(start.node, [])
        for heading in _HEADINGS:
            if any(abs(direction @ heading) > _WIDE_CONE for direction in directions):
                continue
            cone = _NARROW_CONE if directions else _WIDE_CONE
            nearest = _nearest(
                points - start.point, heading, cone, carrying & (nodes != start.node)
            )
            if nearest is None or frozenset((start.node, nodes[nearest])) in done:
                continue
            line = shapely.LineString([start.point, points[nearest]])
            if (planted or not len(lines.query(line, "crosses"))) and _is_in_slab(line, floor):
                done.add(frozenset((start.node, nodes[nearest])))
                yield start, terminals[nearest]


def _nearest(offsets: Floats, heading: Floats, cone: float, able: Bools) -> int | None:
    """The point that lies nearest and most nearly straight ahead."""
    distances = np.hypot(*offsets.T)
    cosines = offsets @ heading / np.maximum(distances, 1e-9)
    able = able & (cosines > cone) & (distances < _LONGEST)
    awkward = distances * (1 + 3 * np.sqrt(np.maximum(1 - cosines**2, 0.0)))
    return int(np.argmin(np.where(able, np.round(awkward, 4), np.inf))) if able.any() else None


def _is_in_slab(line: shapely.LineString, floor: Floor) -> bool:
    return bool(line.intersection(floor.region).length > 0.9 * line.length)


def _strip(
    start: _Terminal, end: _Terminal, floor: Floor, options: ModellingTable
) -> Member | None:
    span = float(np.linalg.norm(end.point - start.point))
    along = (end.point - start.point) / span
    faces = [terminal.size / 2 * options.rigid_joints for terminal in (start, end)]
    middle = (start.point + end.point) / 2
    part, _ = min(floor.slabs, key=lambda slab: slab[1].outline.distance(shapely.Point(middle)))
    if span - sum(faces) < 0.1 or part.material is None or part.family is not Family.CONCRETE:
        return None
    reach = along[::-1] * (-1, 1) * effective_width(start.size, span) / 2
    width = shapely.LineString([middle - reach, middle + reach]).intersection(floor.outline).length
    section = rectangle(max(round(width, 2), start.size), round(floor.thickness, 3))
    plan = [start.point + along * faces[0], end.point - along * faces[1]]
    return Member(
        guid=part.guid,
        kind=Kind.STRIP,
        nodes=(start.node, end.node),
        ends=np.column_stack([plan, [floor.z] * 2]),
        z_axis=UP,
        section=section,
        material=part.material,
        stiffness=stiffness_of(Kind.STRIP, section, part.material, None, options.shear_deformation),
        hinges=(Hinge.NONE, Hinge.NONE),
    )
