"""Masonry infills as panels and struts, and the second model that has them."""

from math import hypot

import numpy as np
from shapely import Polygon

from eak_ifc.model.records import frozen
from eak_ifc.model.response import Response
from eak_ifc.model.structure import Structure
from eak_ifc.model.units import Floats

Box = tuple[float, float, float, float]
"""Left, bottom, right and top in an elevation: (distance along the wall, z)."""


@frozen
class Masonry:
    """What a panel is built of. Strengths are mean values at level Β, before any reduction."""

    leaves: tuple[float, ...]  # their thicknesses, without plaster or insulation
    effective_thickness: float  # t_eff, for slenderness
    compression: float  # f_wc,s
    cracking: float  # f_wv
    damage: float = 1.0  # r_K = r_R
    wedged: bool = False
    reinforced: bool = False
    separated: bool = False
    defaults: tuple[str, ...] = ()  # what nobody stated

    @property
    def thickness(self) -> float:
        return sum(self.leaves)


@frozen
class Backbone:
    """A skeleton curve of the shear panel, from the origin. It is level after its last point."""

    strains: tuple[float, ...]  # γ, rising
    stresses: tuple[float, ...]  # τ, kPa


@frozen
class Strut:
    """The single compression diagonal of a panel: mean, at level Β, after every reduction."""

    length: float  # ℓ, clear
    height: float  # h, clear
    thickness: float
    width: float  # b
    strength: float  # N, kN
    rigidity: float  # E·A, kN
    reduction: float  # of both, for slenderness, openings and damage
    backbone: Backbone  # reduced too

    @property
    def diagonal(self) -> float:
        return hypot(self.length, self.height)

    @property
    def cos(self) -> float:
        return self.length / self.diagonal

    @property
    def shear_strength(self) -> float:
        """The horizontal force that it resists, kN."""
        return self.strength * self.cos

    @property
    def shear_stiffness(self) -> float:
        """Horizontal force for each metre of sway, kN/m."""
        return self.rigidity * self.cos**2 / self.diagonal


@frozen
class Side:
    """A column or a concrete wall that the masonry of a panel touches."""

    members: tuple[int, ...]  # beside the panel, from the lowest up
    free_height: float | None = None  # where the masonry holds it over part of its height only


@frozen(eq=False)
class Bay:
    """The geometry of a panel: the masonry between two columns and two floors."""

    origin: Floats  # (x, y) on its mid-plane, from which distances are measured
    axis: Floats  # a unit vector in plan, from its left side to its right
    clear: Box
    levels: tuple[float, float]  # the floors under and over it
    voids: tuple[Polygon, ...]  # openings, and whatever else of `clear` has no masonry
    left: Side | None
    right: Side | None
    framed: tuple[str, ...]  # of "left", "right", "top" and "bottom"

    @property
    def length(self) -> float:
        return self.clear[2] - self.clear[0]

    @property
    def height(self) -> float:
        return self.clear[3] - self.clear[1]

    @property
    def centre(self) -> Floats:
        return self.point((self.clear[0] + self.clear[2]) / 2, (self.clear[1] + self.clear[3]) / 2)

    @property
    def sides(self) -> tuple[Side, ...]:
        return tuple(side for side in (self.left, self.right) if side)

    def point(self, distance: float, z: float) -> Floats:
        return np.append(self.origin + distance * self.axis, z)


@frozen(eq=False)
class Corners:
    """Where a panel's diagonals end: bottom left, bottom right, top right, top left."""

    nodes: tuple[int, ...]
    points: Floats  # (4, 3), in the panel's plane; each moves rigidly with its node


DIAGONALS = ((0, 2), (1, 3))
"""The corners of each diagonal. The second is compressed when the top sways to the right."""


@frozen(eq=False)
class Panel:
    guids: tuple[str, ...]  # of its walls, the largest first
    bay: Bay
    masonry: Masonry
    slenderness: float  # λ = L/t_eff
    phi: float  # the reduction for slenderness
    opening_factor: float
    counted: bool
    reason: str
    strut: Strut | None  # of every counted panel, and of those that only level Γ leaves out
    corners: Corners | None  # wherever there is a strut, buckled or not
    unbuckled: Strut | None  # with φ = 1: what it does to the frame until it falls out
    lining: bool = False  # it stands beside a part of another panel, in the same bay


@frozen(eq=False)
class Infilled:
    """The panels of one structure, and its second model."""

    panels: tuple[Panel, ...] = ()
    structure: Structure | None = None  # the bare one, then two members for each of `braced`
    response: Response | None = None  # None without struts, or with a `fault`
    fault: str = ""  # why the second model could not be solved
    unbuckled: Response | None = None  # of a model with φ = 1, where that differs

    @property
    def responses(self) -> tuple[Response, ...]:
        """Those in which harm is sought. The frame's members come first in each."""
        return tuple(response for response in (self.response, self.unbuckled) if response)

    @property
    def braced(self) -> tuple[Panel, ...]:
        return tuple(panel for panel in self.panels if panel.strut)
