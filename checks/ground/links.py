"""The tie beams and ground slabs that join footings, and the share of the load that they take."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import combinations

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from eak_ifc.checks.ground.bases import Base, Layout
from eak_ifc.checks.ground.plan import Loading, Plan, strip_width
from eak_ifc.model.material import Family
from eak_ifc.model.parts import Part, Role
from eak_ifc.model.records import frozen
from eak_ifc.model.structure import Structure
from eak_ifc.model.units import Floats
from eak_ifc.resistance.concrete_materials import GAMMA_C

LEVEL = 0.05  # levels that differ by less are one
HIGHEST_TIE = 1.6  # above its footings; a higher beam belongs to a floor
_NEAR, _AWAY = 0.10, 0.60
_USEFUL_MU = 0.20  # M/(b·d²·f_cd) that a tie beam is asked for at most


@frozen(eq=False)
class Link:
    """A tie beam, where it leaves one footing."""

    part: Part
    base: Base
    direction: Floats  # away from the footing
    piece: BaseGeometry  # of the beam, between footings
    others: tuple[Base, ...]  # none where it ends on another tie beam

    @property
    def span(self) -> float:
        """From the middle of this pad to as far inside the next."""
        clear = self.piece.area / strip_width(self.piece)
        return float(clear + np.abs(self.base.plan.axes @ self.direction) @ self.base.plan.sides)

    @property
    def is_low(self) -> bool:
        """5.2.4.2[6]."""
        return self.part.bottom <= self.base.top + LEVEL

    @property
    def is_cast_in(self) -> bool:
        """Whether it is concrete and meets the footing itself, not a stub above."""
        material = self.part.material
        concrete = material is not None and material.family is Family.CONCRETE
        return concrete and self.is_low

    def bending(self) -> tuple[float, float]:
        """Its cracked 4EI/L, and the greatest moment that it is asked for."""
        assert self.part.material is not None
        width, depth = strip_width(self.piece), self.part.top - self.part.bottom
        stiffness = 4 * 0.5 * self.part.material.young * width * depth**3 / 12 / self.span
        f_cd = self.part.material.strength / GAMMA_C
        return stiffness, _USEFUL_MU * width * (0.9 * depth) ** 2 * f_cd


def links_of(structure: Structure, layout: Layout) -> tuple[Link, ...]:
    if not layout.bases:
        return ()
    highest = max(base.top for base in layout.bases) + HIGHEST_TIE
    beams = [p for p in structure.parts.values() if p.role is Role.BEAM and p.bottom <= highest]
    bearing = {part.guid for base in layout.bases for part in base.parts}
    beams = [beam for beam in beams if beam.guid not in bearing]
    beams += [part for part in layout.idle if part.top - part.bottom < 2.0]
    bases = shapely.STRtree([base.outline for base in layout.bases])
    low = shapely.STRtree([beam.footprint for beam in beams])
    found = [link for beam in beams for link in _links(beam, layout.bases, bases, low)]
    return tuple(
        link for base in layout.bases for link in _needed([k for k in found if k.base is base])
    )


def two_ways(links: Sequence[Link]) -> bool:
    return any(abs(a.direction @ b.direction) < 0.71 for a, b in combinations(links, 2))


def _needed(links: Sequence[Link]) -> list[Link]:
    """Of one footing's links. A higher beam is a tie only where no low one runs its way."""
    low = [link for link in links if link.is_low]
    if two_ways(low):
        return low
    return low + [k for k in links if not k.is_low and (not low or two_ways([*low, k]))]


def is_beside(part: Part, base: Base) -> bool:
    return base.bottom - LEVEL <= part.top and part.bottom <= base.top + HIGHEST_TIE


def _links(
    beam: Part, bases: Sequence[Base], outlines: shapely.STRtree, beams: shapely.STRtree
) -> Iterator[Link]:
    met = [bases[i] for i in sorted(outlines.query(beam.footprint, "dwithin", _NEAR))]
    met = [base for base in met if is_beside(beam, base)]
    clear = beam.footprint.difference(shapely.union_all([base.outline for base in met]))
    for piece in shapely.get_parts(clear) if met else ():
        ends = [base for base in met if base.outline.distance(piece) <= _NEAR]
        if piece.area < 0.01 or (len(ends) < 2 and not _meets_a_beam(piece, ends, beams)):
            continue
        for base in ends:
            others = tuple(other for other in ends if other is not base)
            for direction in _directions(piece, base):
                yield Link(beam, base, direction, piece, others)


def _meets_a_beam(piece: BaseGeometry, ends: Sequence[Base], beams: shapely.STRtree) -> bool:
    far = piece.difference(ends[0].outline.buffer(2 * _NEAR)) if ends else piece
    return len(beams.query(far, "dwithin", _NEAR)) > 1


def _directions(piece: BaseGeometry, base: Base) -> Iterator[Floats]:
    for arm in shapely.get_parts(piece.intersection(base.outline.buffer(_AWAY))):
        root = shapely.get_coordinates(shapely.shortest_line(base.outline, arm.centroid))
        away = root[1] - root[0]
        if len(root) and np.linalg.norm(away) > 1e-3:
            yield away / np.linalg.norm(away)


def relieved(
    loading: Loading, plan: Plan, links: Sequence[Link], subgrade: float
) -> tuple[Loading, Floats]:
    """The loading once the pad's tie beams take part of its moment, and the moment in each.

    They share it with the soil by stiffness, or take more to keep the load within B/4.
    Their shears, with half the moment carried to their far ends, change N.
    """
    stiffness, strength = np.array([link.bending() for link in links]).T
    along = np.array([plan.axes @ link.direction for link in links])
    normal, moment, taken = loading.normal, loading.moment.copy(), np.zeros(len(links))
    for side in range(2):
        aligned = np.abs(along[:, side]) > 0.85
        if not aligned.any():
            continue
        beams = stiffness * aligned
        soil = subgrade * plan.area * plan.sides[side] ** 2 / 12
        whole = abs(moment[side])
        elastic = whole * beams.sum() / (beams.sum() + soil)
        wanted = max(elastic, whole - max(loading.normal, 0.0) * plan.sides[side] / 4)
        shares = np.minimum(wanted * beams / beams.sum(), strength)
        signed = np.sign(moment[side]) * shares
        normal -= float(1.5 * (signed * along[:, side] / [link.span for link in links]).sum())
        moment[side] -= (signed * np.abs(along[:, side])).sum()
        taken += shares
    return replace(loading, normal=normal, moment=moment), taken


def levelled(loading: Loading, plan: Plan, ratios: Floats) -> Loading:
    """Tied pads slide together, so each takes shear in proportion to its load.

    `ratios` holds V/N of them all along x and y, with a row for each direction of the earthquake.
    """
    shear = plan.axes @ ratios[loading.direction] * max(loading.normal, 0.0)
    return replace(loading, shear=shear)
