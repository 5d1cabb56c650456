"""The reinforcement of concrete members: as people write it, and as it lies in a section."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from enum import StrEnum
from functools import cached_property
from math import pi

import numpy as np

from eak_ifc.model.records import frozen
from eak_ifc.model.units import Floats


def bar_area(millimetres: float) -> float:
    """m², of one bar of this diameter."""
    return pi * millimetres**2 / 4e6


class Origin(StrEnum):
    BRIEF = "brief"
    FILE = "file"
    DESIGNED = "designed"


@dataclass(frozen=True)  # users reach it, and `Spaced`, through a Brief
class Bars:
    """Longitudinal bars, such as 4Ø20+4Ø16."""

    groups: tuple[tuple[int, float], ...]  # (count, diameter in mm), the thickest first

    @staticmethod
    def of(millimetres: Iterable[float]) -> "Bars":
        counts = sorted(Counter(millimetres).items(), reverse=True)
        return Bars(tuple((count, diameter) for diameter, count in counts))

    @cached_property
    def area(self) -> float:
        return sum(count * bar_area(diameter) for count, diameter in self.groups)

    @cached_property
    def millimetres(self) -> tuple[float, ...]:
        """The diameter of each bar, the thickest first."""
        return tuple(diameter for count, diameter in self.groups for _ in range(count))

    def __str__(self) -> str:
        return "+".join(f"{count}Ø{diameter:g}" for count, diameter in self.groups) or "0"


@dataclass(frozen=True)
class Spaced:
    """Bars at a spacing: stirrups, hoops, or one direction of the mesh on each face of a wall."""

    diameter_mm: float
    spacing_mm: float
    legs: tuple[int, int] | None = None  # parallel to the local y and z; None where unstated
    length: float | None = None  # m: how far the hoops of a wall reach from each end

    @property
    def per_metre(self) -> float:
        """m² of one leg, for each metre of the member."""
        return bar_area(self.diameter_mm) * 1e3 / self.spacing_mm

    def __str__(self) -> str:
        text = f"Ø{self.diameter_mm:g}/{self.spacing_mm:g}"
        if self.spacing_mm <= 50:  # it would read as centimetres
            text += " mm"
        if self.legs:
            y, z = self.legs
            text += f" ({y} legs)" if y == z else f" ({y}×{z} legs)"
        return f"{text} over {self.length:.2f} m" if self.length else text


@frozen(eq=False)
class Layout:
    """The longitudinal bars that one cross-section cuts, in the axes of its `Section`."""

    positions: Floats  # (n, 2): y and z of their centres
    diameters: Floats  # (n,), m

    @cached_property
    def areas(self) -> Floats:
        return np.pi * self.diameters**2 / 4

    @cached_property
    def area(self) -> float:
        return float(self.areas.sum())

    @cached_property
    def level(self) -> float:
        """The z of their centroid."""
        return float(self.areas @ self.positions[:, 1] / self.area) if self.area else 0.0

    @cached_property
    def thinnest(self) -> float:
        return float(self.diameters.min()) if self.area else 0.0

    @cached_property
    def bars(self) -> Bars:
        return Bars.of(np.round(self.diameters * 1e3, 1).tolist())

    @cached_property
    def top(self) -> "Layout":
        upper = self.positions[:, 1] > 0
        return Layout(self.positions[upper], self.diameters[upper])

    @cached_property
    def bottom(self) -> "Layout":
        lower = self.positions[:, 1] <= 0
        return Layout(self.positions[lower], self.diameters[lower])

    def __add__(self, other: "Layout") -> "Layout":
        return Layout(
            np.concatenate([self.positions, other.positions]),
            np.concatenate([self.diameters, other.diameters]),
        )


@frozen(eq=False)
class Cage:
    """All the reinforcement of one member. Members that are alike share their layouts."""

    layouts: tuple[Layout, Layout, Layout]  # at its start, its middle and its end
    stirrups: Spaced  # near its ends, with the legs stated; of a wall, its horizontal bars
    hoops: Spaced | None  # round the end bars of a wall
    cover: float  # to the stirrups
    f_yk: float
    bars_origin: Origin  # DESIGNED where any of them is
    stirrups_origin: Origin
    confinement: float = 0.0  # α·ω_wd of the core of a column, or of the ends of a wall
    adequate: bool = True  # False: no allowed bars suffice, and these are the most that fit
