"""Elements understood: their role, and their solids reduced to bars, leaves and plates."""

from enum import StrEnum
from functools import cached_property

import numpy as np
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from eak_ifc.model.building import Element
from eak_ifc.model.material import Material
from eak_ifc.model.records import frozen
from eak_ifc.model.section import Section
from eak_ifc.model.units import Floats


class Role(StrEnum):
    COLUMN = "column"
    BEAM = "beam"
    BRACE = "brace"
    WALL = "wall"  # structural: concrete, or load-bearing masonry or timber
    SLAB = "slab"
    FOOTING = "footing"  # pads, strips, rafts and piles
    INFILL = "infill"  # a masonry wall that the structure carries
    MASS = "mass"
    IGNORED = "ignored"


@frozen(eq=False)
class Bar:
    """A straight, prismatic piece. A curved member is several."""

    start: Floats  # the centroid of its end section; the lower end of a column
    end: Floats
    z_axis: Floats  # the section's z, a unit vector
    section: Section

    @cached_property
    def length(self) -> float:
        return float(np.linalg.norm(self.end - self.start))

    @cached_property
    def axis(self) -> Floats:
        return (self.end - self.start) / self.length


@frozen(eq=False)
class Leaf:
    """A straight, vertical piece of wall. A curved or cornered wall is several."""

    start: Floats  # (x, y) on its mid-plane
    end: Floats
    thickness: float  # of all its layers
    gross: Polygon  # its elevation in (distance from start, z), without openings
    face: BaseGeometry  # the same with the openings cut out

    @cached_property
    def length(self) -> float:
        return float(np.linalg.norm(self.end - self.start))

    @cached_property
    def axis(self) -> Floats:
        return (self.end - self.start) / self.length


@frozen(eq=False)
class Plate:
    """A flat piece of slab, roof or footing, level or sloping."""

    outline: BaseGeometry  # in plan, with the openings cut out
    plane: Floats  # its top face is z = plane · (x, y, 1)
    thickness: float  # measured vertically

    def top_at(self, x: float, y: float) -> float:
        return float(self.plane @ (x, y, 1.0))


@frozen(eq=False)
class Part:
    """An element with its role, in the axes of the structure that it belongs to."""

    element: Element
    role: Role
    reason: str
    material: Material | None  # None where it has no structural family
    weight: float  # kN, after openings, with overlaps counted once
    footprint: BaseGeometry  # in plan
    bottom: float
    top: float
    bars: tuple[Bar, ...] = ()  # of columns, beams, braces and piles
    leaves: tuple[Leaf, ...] = ()  # of anything shaped as a wall: infills and parapets too
    plates: tuple[Plate, ...] = ()  # of slabs and footings

    @property
    def guid(self) -> str:
        return self.element.guid

    @property
    def height(self) -> float:
        return self.top - self.bottom
