"""A part while its role is still being decided, and the search for parts that touch."""

from collections.abc import Iterable, Sequence
from dataclasses import field, replace

import numpy as np
import shapely

from eak_ifc.framing.substance import Substance
from eak_ifc.model.material import Family, Layer
from eak_ifc.model.parts import Part, Role
from eak_ifc.model.records import frozen
from eak_ifc.model.units import Floats

TOUCH = 0.03  # solids this near are in contact; a seismic joint is at least 4 cm (4.1.7.2[4])
BARS = (Role.COLUMN, Role.BEAM, Role.BRACE)
FRAME = (*BARS, Role.WALL)


@frozen(eq=False)
class Draft(Part):
    substance: Substance = field(default=Substance(Layer("", Family.UNKNOWN)))
    volume: float = 0.0  # after openings
    gross_volume: float = 0.0
    grounded: bool = False  # a slab that rests on the ground
    walked_on: bool = False  # a stair or a light deck, which takes imposed load as a slab does
    covers_floor: bool = False  # a finish that lies on a structural slab

    @property
    def family(self) -> Family:
        return self.substance.family

    @property
    def decided(self) -> bool:
        """The brief gave its role, so nothing may change it."""
        return self.element.override.role is not None

    @property
    def is_upright(self) -> bool:
        return self.role in (Role.COLUMN, Role.WALL)

    @property
    def is_floor(self) -> bool:
        return self.role is Role.SLAB and not self.grounded

    def recast(self, role: Role, reason: str) -> "Draft":
        return self if self.decided else replace(self, role=role, reason=reason)


def updated(drafts: Iterable[Draft], changes: Iterable[Draft]) -> list[Draft]:
    by_guid = {change.guid: change for change in changes}
    return [by_guid.get(draft.guid, draft) for draft in drafts]


def heights(parts: Sequence[Part]) -> tuple[Floats, Floats]:
    return np.array([part.bottom for part in parts]), np.array([part.top for part in parts])


def near_pairs(
    first: Sequence[Part], second: Sequence[Part], plan: float = TOUCH, rise: float = TOUCH
) -> list[tuple[int, int]]:
    """The pairs whose footprints and heights come within these distances. A part is not its own."""
    if not first or not second:
        return []
    a = np.array([part.footprint for part in first], dtype=object)
    b = np.array([part.footprint for part in second], dtype=object)
    boxes = shapely.box(*(shapely.bounds(a) + np.array([-plan, -plan, plan, plan])).T)
    i, j = shapely.STRtree(b).query(boxes)
    (low_a, high_a), (low_b, high_b) = heights(first), heights(second)
    keep = (low_a[i] <= high_b[j] + rise) & (low_b[j] <= high_a[i] + rise)
    i, j = i[keep], j[keep]
    keep = shapely.dwithin(a[i], b[j], plan)
    pairs = sorted(zip(i[keep].tolist(), j[keep].tolist(), strict=True))
    return [(p, q) for p, q in pairs if first[p] is not second[q]]
