"""The stretch of a member between the points that hold it against buckling."""

from collections.abc import Callable, Iterator

import numpy as np
import shapely

from eak_ifc.model.records import frozen
from eak_ifc.model.structure import Hinge, Kind, Member
from eak_ifc.model.units import Floats
from eak_ifc.resistance.steel.buckling import Lengths
from eak_ifc.steel.graph import PARALLEL, Chain, End, Graph, is_hinged, is_steel, override_of

_PROPS = 0.35  # the least cosine between a member and the direction in which it holds another
_UNDER_SLAB = 0.3  # m
_RIDGE = 0.7  # the cosine of the sharpest kink that is no restraint by itself


@frozen
class Stretches:
    """Those that one member lies in."""

    y: Chain  # for buckling about y
    z: Chain
    twist: Chain
    lengths: Lengths


def stretches(graph: Graph, sure: bool = True) -> dict[int, Stretches]:
    """Between the restraints that the model proves, or else between all that may be such."""

    def joins(joint: int, first: int, second: int) -> bool:
        ends = [(graph.members[i], end) for i, end in graph.at[joint] if i in (first, second)]
        straight = abs(graph.axes[first] @ graph.axes[second]) > PARALLEL
        ridge = graph.in_one_plane(first, second) and ends[0][0].section == ends[-1][0].section
        return (straight or ridge) and not any(
            is_hinged(member, end, axis) for member, end in ends for axis in (Hinge.Y, Hinge.Z)
        )

    return {
        index: _stretches_of(graph, line, place, sure)
        for line in graph.chains(graph.steel, _RIDGE, joins)
        for place, index in enumerate(line.members)
    }


def _stretches_of(graph: Graph, line: Chain, place: int, sure: bool) -> Stretches:
    member = graph.members[line.members[place]]
    _, sideways, upward = member.triad
    slab = _is_under_slab(graph, line.members[place])

    def held(across: Floats, twisting: bool = False) -> Callable[[int], bool]:
        level = abs(across[2]) < 0.7

        def holds(joint: int) -> bool:
            by_a_floor = level and joint in graph.floor_of and not (twisting and slab)
            by_a_column = member.kind is Kind.BEAM and joint in graph.column_at
            if joint in graph.supported or by_a_floor or by_a_column:
                return True
            return any(
                not (sure and level) or _is_sure(graph, member, prop, across, twisting)
                for prop in _props(graph, line, joint, across)
            )

        return holds

    ways = (held(upward), held(sideways), held(sideways, twisting=True))
    about_y, about_z, twist = (_between(line, place, holds) for holds in ways)
    y, z, along = (_buckling_length(graph, chain) for chain in (about_y, about_z, twist))
    stated = override_of(graph.structure, member)
    if stated.buckling_length_m:
        y = z = along = stated.buckling_length_m
    if stated.restraint_spacing_m:
        z, along = min(z, stated.restraint_spacing_m), min(along, stated.restraint_spacing_m)
    return Stretches(about_y, about_z, twist, Lengths(y, z, along, slab))


def _between(line: Chain, place: int, held: Callable[[int], bool]) -> Chain:
    last = len(line.members)
    start = next((k for k in range(place, 0, -1) if held(line.joints[k])), 0)
    stop = next((k for k in range(place + 1, last) if held(line.joints[k])), last)
    return line.part(start, stop)


def _props(graph: Graph, line: Chain, joint: int, across: Floats) -> Iterator[End]:
    """What may hold the joint this way: by its axial force, or as a stiffer beam."""
    own = next(graph.members[index] for index, _ in graph.at[joint] if index in line.members)
    for index, end in graph.at[joint]:
        other = graph.members[index]
        if index in line.members or graph.is_free(graph.joints[index][1 - end]):
            continue
        # Of the two diagonals of an X, the stretched one holds the other out of their plane.
        crossing = own.kind is other.kind is Kind.BRACE and own.section.name == other.section.name
        stiffer = own.kind is not Kind.COLUMN and other.section.i_y > own.section.i_y
        if (
            abs(graph.axes[index] @ across) >= _PROPS
            or stiffer
            or (crossing and _is_straight_through(graph, line, joint))
        ):
            yield index, end


def _is_sure(graph: Graph, own: Member, prop: End, across: Floats, twisting: bool) -> bool:
    """A purlin holds one flange only, and a row of members tied together may buckle as one."""
    index, end = prop
    other = graph.members[index]
    if other.kind is Kind.COLUMN or other.kind is own.kind is Kind.BRACE or not is_steel(other):
        return True
    size = other.section.depth / own.section.depth
    frames_in = size > 1 or (size >= 0.5 and not _lies_on(graph, other, own))
    if twisting and not frames_in:
        return False
    makes_a_frame = own.kind is Kind.COLUMN and frames_in and not is_hinged(other, end)
    return makes_a_frame or _is_anchored(graph, own, graph.joints[index][end], across)


def _lies_on(graph: Graph, other: Member, own: Member) -> bool:
    """Whether its axis, as drawn, passes outside the other's depth."""
    parts = (graph.structure.parts.get(member.guid) for member in (other, own))
    first, second = (
        part.bars[0].start if part and len(part.bars) == 1 else member.ends[0]
        for part, member in zip(parts, (other, own), strict=True)
    )
    square = abs(other.triad[0] @ own.triad[2]) < 0.1
    return bool(square and abs((first - second) @ own.triad[2]) > own.section.depth / 2)


def _is_anchored(graph: Graph, own: Member, start: int, across: Floats) -> bool:
    """Whether struts lead from a joint to a support, a floor or bracing; a beam's, to a column."""
    seen, waiting = {start}, [start]
    while waiting:
        joint = waiting.pop()
        by_a_column = own.kind is not Kind.COLUMN and joint in graph.column_at
        if joint in graph.supported or joint in graph.floor_of or by_a_column:
            return True
        for index, end in graph.at[joint]:
            member, along = graph.members[index], abs(graph.axes[index] @ across)
            if member.kind is Kind.WALL or (member.kind is Kind.BRACE and _PROPS <= along < 0.95):
                return True
            if along > 0.7 and (far := graph.joints[index][1 - end]) not in seen:
                seen.add(far)
                waiting.append(far)
    return False


def _is_straight_through(graph: Graph, line: Chain, joint: int) -> bool:
    others = graph.others(joint, line.members)
    return len(others) == 2 and abs(graph.axes[others[0]] @ graph.axes[others[1]]) > PARALLEL


def _buckling_length(graph: Graph, chain: Chain) -> float:
    """No sway, by 4.1.2.2[5]; twice the length where an end is free."""
    first, last = chain.joints[0], chain.joints[-1]
    length = graph.length(chain)
    if graph.members[chain.members[0]].kind is Kind.COLUMN:
        length = max(
            length, abs(float(graph.structure.nodes[last, 2] - graph.structure.nodes[first, 2]))
        )
    free = any(graph.is_free(joint) and joint not in graph.floor_of for joint in (first, last))
    return 2 * length if free else length


def _is_under_slab(graph: Graph, index: int) -> bool:
    member = graph.members[index]
    floors = {graph.floor_of.get(joint) for joint in graph.joints[index]}
    floor = floors.pop()
    if floors or floor is None or member.triad[2, 2] < 0.9 or not is_steel(member):
        return False
    middle = shapely.Point(np.mean(member.ends, axis=0)[:2])
    return bool(graph.structure.diaphragms[floor].outline.distance(middle) <= _UNDER_SLAB)
