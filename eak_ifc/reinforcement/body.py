"""A concrete section with its materials and cover, ready to take bars."""

from dataclasses import field
from enum import StrEnum
from functools import cached_property
from math import floor, pi

import numpy as np
import shapely
from shapely.affinity import scale

from eak_ifc.model.records import frozen
from eak_ifc.model.reinforcement import Bars, Layout, Spaced
from eak_ifc.model.section import Section, Shape
from eak_ifc.model.units import Floats
from eak_ifc.reinforcement import layouts
from eak_ifc.resistance import concrete_detailing as detailing
from eak_ifc.resistance.concrete_bending import Outline, ReinforcedSection
from eak_ifc.resistance.concrete_materials import Grades
from eak_ifc.sections import shapes

SIZE_STEP = 0.05
THINNEST_LIMB = 0.06


class Form(StrEnum):
    """How the bars are set out."""

    BEAM = "beam"  # along the top and the bottom
    COLUMN = "column"  # round the perimeter
    WALL = "wall"  # at the two ends, and a mesh on each face


@frozen(eq=False)
class Body:
    """Members that are alike share one, and with it every resistance once it is computed.

    An `axis` is that of the bending: 0 is about y, with shear along z; 1 is about z.
    """

    section: Section
    form: Form
    grades: Grades
    cover: float
    flange: tuple[float, float] | None = None
    _layouts: dict[object, Layout] = field(default_factory=dict)
    _sections: dict[Layout, ReinforcedSection] = field(default_factory=dict)
    _larger: dict[int, "Body"] = field(default_factory=dict)
    _depths: dict[tuple[Layout, int], float] = field(default_factory=dict)

    def flanged(self, flange: tuple[float, float]) -> "Body":
        return Body(self.section, self.form, self.grades, self.cover, flange, self._layouts)

    @property
    def is_round(self) -> bool:
        return self.section.shape in (Shape.CIRCLE, Shape.TUBE)

    @cached_property
    def outline(self) -> Outline:
        polygon = self.section.outline
        if self.flange:
            (width, thickness), top = self.flange, polygon.bounds[3]
            whole = polygon.union(shapely.box(-width / 2, top - thickness, width / 2, top))
            polygon = whole if isinstance(whole, shapely.Polygon) else polygon
        return Outline.of(polygon)

    def face(self, bars: Bars, top: bool) -> Layout:
        if (bars, top) not in self._layouts:
            self._layouts[bars, top] = layouts.beam_face(self.section, self.cover, bars, top)
        return self._layouts[bars, top]

    def joined(self, top: Layout, bottom: Layout) -> Layout:
        if (top, bottom) not in self._layouts:
            self._layouts[top, bottom] = top + bottom
        return self._layouts[top, bottom]

    def upright(self, bars: Bars, web: Spaced | None = None) -> Layout:
        """The bars of a column; or with `web`, the end bars of a wall."""
        if (bars, web) not in self._layouts:
            self._layouts[bars, web] = (
                layouts.wall(self.section, self.cover, bars, web)
                if web
                else layouts.perimeter(self.section, self.cover, bars)
            )
        return self._layouts[bars, web]

    def reinforced(self, layout: Layout) -> ReinforcedSection:
        if layout not in self._sections:
            self._sections[layout] = ReinforcedSection(self.outline, layout, self.grades)
        return self._sections[layout]

    @cached_property
    def webs(self) -> tuple[float, float]:
        """b_w for each axis: the narrowest cut within the middle 80 % of the height."""
        section = self.section
        if section.shape is Shape.RECTANGLE:
            return section.width, section.depth
        if section.shape is Shape.CIRCLE:
            return section.area / section.width, section.area / section.width
        low, high = np.reshape(section.outline.bounds, (2, 2))
        cuts = low + np.linspace(0.1, 0.9, 17)[:, None] * (high - low)
        y, z = (min(layouts.chord(section, a, at)[1] for at in cuts[:, 1 - a]) for a in (0, 1))
        return max(y, 1e-3), max(z, 1e-3)

    def effective_depth(self, layout: Layout, axis: int) -> float:
        """d for shear and for ratios: the lesser of the two senses of bending."""
        if (layout, axis) not in self._depths:
            self._depths[layout, axis] = self._effective_depth(layout, axis)
        return self._depths[layout, axis]

    def _effective_depth(self, layout: Layout, axis: int) -> float:
        height = (self.section.depth, self.section.width)[axis]
        if not len(layout.areas):
            return 0.8 * height
        if self.is_round:
            return height / 2 + 2 * float(np.hypot(*layout.positions.T).mean()) / pi
        low, high = self._bounds[:, 1 - axis]
        if self.form is Form.BEAM and axis == 0:
            faces = (layout.top, low), (layout.bottom, high)
            return float(min(abs(face.level - edge) for face, edge in faces if face.area))
        places = layout.positions[:, 1 - axis]
        return float(max(min(places.max() - low, high - places.min()), height / 2))

    def lever(self, layout: Layout, axis: int) -> float:
        """z: 0.9·d, or 0.8·ℓ_w along a wall."""
        if self.form is Form.WALL and axis == 0:
            return 0.8 * self.section.depth
        return 0.9 * self.effective_depth(layout, axis)

    def shear_steel(self, stirrups: Spaced, axis: int) -> float:
        """A_sw/s. A hoop gives π/4 of two legs; the limb of a polygon has two."""
        if self.is_round:
            return pi / 2 * stirrups.per_metre
        tied = self.form is Form.COLUMN or (self.form is Form.BEAM and axis == 0)
        whole = tied and self.section.shape is Shape.RECTANGLE
        return (stirrups.legs[1 - axis] if whole and stirrups.legs else 2) * stirrups.per_metre

    @cached_property
    def sides(self) -> tuple[float, float]:
        """Along y and z. A polygon counts as its thinnest limb, laid out straight."""
        section = self.section
        if section.shape in (Shape.RECTANGLE, Shape.CIRCLE, Shape.TUBE):
            return section.width, section.depth
        half = section.outline.length / 4
        limb = min(half - max(half**2 - section.area, 0.0) ** 0.5, section.area**0.5)
        return limb, section.area / limb

    @cached_property
    def is_sliver(self) -> bool:
        plain = self.section.shape in (Shape.RECTANGLE, Shape.CIRCLE)
        thinnest = min(*self.webs, *self.sides, self.section.web or 1.0, self.section.flange or 1.0)
        return not plain and thinnest < THINNEST_LIMB

    def core(self, side: float) -> float:
        """b_o: to the centre line of the hoops."""
        return max(side - 2 * self.cover - layouts.STIRRUP, 0.01)

    def confinement(self, hoops: Spaced) -> float:
        """α·ω_wd. The hoops of a wall must state their length."""
        width, depth = self.sides
        if self.is_round:
            return detailing.circular_confinement(hoops, self.core(width), self.grades)
        along = self.core(hoops.length or depth) if self.form is Form.WALL else self.core(depth)
        return detailing.rectangular_confinement(hoops, self.core(width), along, self.grades)

    def larger(self, step: int) -> "Body":
        """`step` sizes up: a column both ways, a wall in thickness, a beam mainly in depth."""
        if step not in self._larger:
            self._larger[step] = Body(
                self._grown(step), self.form, self.grades, self.cover, self.flange
            )
        return self._larger[step]

    def _grown(self, step: int) -> Section:
        section = self.section
        wider = {Form.BEAM: step // 2, Form.COLUMN: step, Form.WALL: step}[self.form]
        width = _stepped(section.width, wider)
        depth = _stepped(section.depth, 0 if self.form is Form.WALL else step)
        if section.shape is Shape.RECTANGLE:
            return shapes.rectangle(width, depth)
        if self.is_round:
            return shapes.circle(depth)
        factors = width / section.width, depth / section.depth
        return shapes.polygon(scale(section.outline, *factors, origin=(0, 0)))

    @cached_property
    def _bounds(self) -> Floats:
        return np.reshape(self.section.outline.bounds, (2, 2))


def size_label(section: Section) -> str:
    """Width × depth in mm, by which the brief tells the sections of one element apart."""
    return f"{section.width * 1e3:.0f}×{section.depth * 1e3:.0f}"


def _stepped(side: float, steps: int) -> float:
    return (floor(side / SIZE_STEP + 1e-6) + steps) * SIZE_STEP if steps else side
