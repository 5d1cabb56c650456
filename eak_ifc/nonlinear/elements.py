"""Members as OpenSees elements: a hinge at each end, and one elastic section between them.

The middle section makes up whatever flexibility the hinges lack, in bending through its EI and in
sway through its GA. So a member that has not yielded is exactly that of the linear model.
"""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from eak_ifc.model.records import frozen
from eak_ifc.model.units import Bools, Floats
from eak_ifc.nonlinear import laws
from eak_ifc.nonlinear.laws import Law

MOMENTS = ("My", "Mz")
_RELEASED = 1e-5  # the stiffness of a pin, as a share of EI/L

Point = tuple[float, float, int]
"""A section along a member: its place and its weight, as shares of the length, and its tag."""


@dataclass
class Library:
    """The materials and the sections of a model, each once. Tags are places plus one."""

    materials: dict[Law, int] = field(default_factory=dict)
    sections: dict[Hashable, int] = field(default_factory=dict)

    def material(self, law: Law) -> int:
        return self.materials.setdefault(law, len(self.materials) + 1)

    def springs(self, by_force: dict[str, Law]) -> int:
        """A section with a separate law for each of these forces."""
        pairs = (item for force, law in by_force.items() for item in (self.material(law), force))
        return self._section("Aggregator", tuple(pairs))

    def fibres(self, groups: Sequence[tuple[Floats, Law]]) -> int:
        rows = (
            (*row, tag) for f, law in groups for tag in [self.material(law)] for row in f.tolist()
        )
        return self._section("Fiber", tuple(rows))

    def elastic(self, middle: dict[str, float]) -> int:
        ea = middle["P"]
        shares = middle["Vy"] / ea, middle["Vz"] / ea
        values = 1.0, ea, middle["Mz"], middle["My"], 1.0, middle["T"], *shares
        return self._section("Elastic", values)

    def _section(self, kind: str, values: tuple[Any, ...]) -> int:
        return self.sections.setdefault((kind, values), len(self.sections) + 1)


@frozen(eq=False)
class Span:
    """The elastic properties of one member. Pairs are for bending about y and z."""

    length: float
    ea: float
    gj: float
    ei: Floats
    ga: Floats
    pinned: Bools  # (2 ends, 2 axes)

    @property
    def bowing(self) -> Floats:
        """The rotation of an end under a uniform unit moment."""
        return self.length / (2 * self.ei)

    @property
    def swaying(self) -> Floats:
        """The same under unit end moments in double curvature."""
        return self.length / (6 * self.ei) + 2 / (self.ga * self.length)

    def hinge_flexibility(self, share: float) -> Floats:
        """What a hinge may take of the member's flexibility, rad/kNm."""
        return share * np.minimum(self.swaying, self.bowing)

    def middle(self, hinges: Floats, stretch: float = 0.0) -> dict[str, float]:
        """Its rigidities, beside hinges of these flexibilities: each in bending, both along it."""
        ei = self.length / (2 * (self.bowing - hinges))
        ga = 2 / (self.length * (self.swaying - hinges))
        ea = self.length / (self.length / self.ea - stretch)
        gj = max(self.gj, _RELEASED * float(self.ei.min()))
        values = map(float, (ea, gj, ei[0], ei[1], ga[0], ga[1]))
        return dict(zip(("P", "T", "My", "Mz", "Vz", "Vy"), values, strict=True))

    def pins(self, library: Library) -> list[Point]:
        return [
            (float(end), 1.0, library.springs(soft))
            for end in (0, 1)
            if (
                soft := {
                    MOMENTS[axis]: laws.elastic(_RELEASED * float(self.ei[axis]))
                    for axis in np.flatnonzero(self.pinned[end]).tolist()
                }
            )
        ]


@frozen(eq=False)
class Modelled:
    """One member in the nonlinear model."""

    points: tuple[Point, ...] = ()  # of its force-based element; none where bending is elastic
    bar: int = 0  # the section of a separate bar that takes its axial force
    hinge: float = 0.0  # the flexibility about y of each of its hinges
    rotations: tuple[float, float] = (np.inf, np.inf)  # as in Yielding
    stretches: tuple[float, float] = (np.inf, np.inf)
