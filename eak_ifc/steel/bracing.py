"""Braces and links."""

from enum import StrEnum
from functools import cached_property
from math import asin, degrees

import numpy as np
from shapely import LineString

from eak_ifc.model.records import frozen
from eak_ifc.model.units import Floats
from eak_ifc.steel.graph import PARALLEL, Chain


class Bracing(StrEnum):
    """What a sloping member is. The brief uses the same words."""

    DIAGONAL = "diagonal"
    V = "V"  # or Λ
    K = "K"
    ECCENTRIC = "eccentric"
    HORIZONTAL = "horizontal"
    TRUSS = "truss"  # the web of a truss, or a knee
    NONE = "none"  # a rafter, a chord, a stringer or a skew beam


VERTICAL = (Bracing.DIAGONAL, Bracing.V, Bracing.K, Bracing.ECCENTRIC)
ONE_PLANE = 0.5  # m: what lies nearer to a brace's vertical plane is in it


@frozen(eq=False)
class Brace:
    """From one end connection to the other, upward."""

    chain: Chain
    foot: Floats
    head: Floats
    bracing: Bracing = Bracing.NONE
    stray: bool = False  # it ends in a beam's span, with neither a partner nor a link

    @cached_property
    def length(self) -> float:
        return float(np.linalg.norm(self.head - self.foot))

    @property
    def rise(self) -> float:
        return float(self.head[2] - self.foot[2])

    @property
    def slope(self) -> float:
        return degrees(asin(min(self.rise / max(self.length, 1e-9), 1.0)))

    @cached_property
    def plan(self) -> Floats:
        """The way it rises, a unit vector."""
        run = (self.head - self.foot)[:2]
        return np.asarray(run / max(float(np.linalg.norm(run)), 1e-9))

    def point(self, side: int) -> Floats:
        return self.head if side else self.foot

    def heading(self, side: int) -> Floats:
        """The plan direction in which it arrives at its foot (0) or its head (1)."""
        return self.plan if side else -self.plan

    def is_along(self, plan: Floats) -> bool:
        return abs(float(self.plan @ plan)) > PARALLEL

    def off_plane(self, point: Floats) -> float:
        x, y = (point - self.foot)[:2]
        return abs(float(x * self.plan[1] - y * self.plan[0]))

    def is_under(self, ends: Floats) -> bool:
        """Whether, in plan, the middle of these two points lies between its foot and its head."""
        along, run = (
            np.array([ends.mean(axis=0) - self.foot, self.head - self.foot])[:, :2] @ self.plan
        )
        return bool(0 < along < run)

    def shares_height(self, bottom: float, top: float) -> bool:
        """Whether it stands in the same storey as something between these levels."""
        common = min(top, self.head[2]) - max(bottom, self.foot[2])
        return bool(common > 0.5 * min(top - bottom, self.rise))

    def crossed_at(self, other: "Brace") -> float | None:
        """The share of its length at which the two make an X, in a wall or across a roof."""
        flat = self.bracing is Bracing.HORIZONTAL
        if not flat and max(map(self.off_plane, (other.foot, other.head))) > ONE_PLANE:
            return None
        view = np.eye(3)[:2] if flat else np.array([[*self.plan, 0.0], [0.0, 0.0, 1.0]])
        first, second = (LineString([view @ b.foot, view @ b.head]) for b in (self, other))
        if not first.crosses(second):
            return None
        share = float(first.project(first.intersection(second).centroid, normalized=True))
        return share if 0.25 < share < 0.75 else None


@frozen(eq=False)
class Link:
    """The stretch of a beam that eccentric bracing makes yield."""

    chain: Chain
    span: Chain
    length: float  # ℓ_c: between the braces' axes, or to the column's face
    braces: tuple[Brace, ...]
