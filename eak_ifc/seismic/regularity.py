"""Regularity, EAK 3.5.1[4]."""

from itertools import pairwise

import numpy as np

from eak_ifc.model.material import Family
from eak_ifc.model.records import frozen
from eak_ifc.model.structure import Kind, Storey, Structure
from eak_ifc.model.text import Text
from eak_ifc.model.units import DIRECTIONS, Floats
from eak_ifc.seismic.floors import shape_fault
from eak_ifc.seismic.storeys import main_storeys

GREATEST_RISE = 0.35
GREATEST_FALL = 0.50
_ON_THE_FLOOR = 0.85  # of a storey's mass, for one slab to be its diaphragm
_ROUNDING = 1e-6


@frozen
class Regularity:
    """What breaks each condition."""

    floors: tuple[str, ...]  # (α)
    stiffness: tuple[str, ...]  # (β)
    mass: tuple[str, ...]  # (γ)

    @property
    def breaches(self) -> tuple[str, ...]:
        return self.floors + self.stiffness + self.mass


def regularity(structure: Structure) -> Regularity:
    storeys = main_storeys(structure)
    floors = [fault for storey in storeys if (fault := _floor_fault(structure, storey))]
    if not storeys:
        floors.append(Text("the structure has no storeys"))
    stiffnesses = zip(storeys, relative_stiffnesses(structure, storeys), strict=True)
    stiffness = [
        Text("the stiffness in {axis} jumps at {storey}", axis=axis, storey=upper.name)
        for (_, below), (upper, above) in pairwise(stiffnesses)
        for axis, k_below, k_above in zip(DIRECTIONS, below.T, above.T, strict=True)
        if any(map(changes_abruptly, k_below, k_above))
    ]
    mass = [
        Text("the mass jumps at {storey}", storey=upper.name)
        for lower, upper in pairwise(storeys[:-1])
        if changes_abruptly(lower.mass, upper.mass)
    ]
    return Regularity(tuple(floors), tuple(stiffness), tuple(mass))


def changes_abruptly(below: float, above: float) -> bool:
    """(β) and (γ): a rise of over 35 %, or a fall of over 50 %."""
    least, most = 1 - GREATEST_FALL - _ROUNDING, 1 + GREATEST_RISE + _ROUNDING
    return not least * below <= above <= most * below


def relative_stiffnesses(structure: Structure, storeys: tuple[Storey, ...]) -> Floats:
    """(storeys, 3 kinds, 2: x and y). The kinds have different units, so each is compared alone.

    ΣEI/h of columns and concrete walls; ΣGA/h of masonry and timber walls (Σ.3.5.1[4]); and, by
    our reading, ΣEA·cos²/L of braces.
    """
    sums = np.zeros((len(storeys), 3, 2))
    for total, storey in zip(sums, storeys, strict=True):
        for member in (structure.members[index] for index in storey.members):
            k, squares = member.stiffness, member.triad[:, :2] ** 2
            if member.kind is Kind.BRACE:
                total[2] += k.ea / member.length * squares[0].round(3)
            elif member.kind is Kind.WALL and member.material.family is not Family.CONCRETE:
                shear = member.material.shear * member.section.shear_area_z
                total[1] += shear / storey.height * squares[2].round(3)
            elif member.kind in (Kind.COLUMN, Kind.WALL):
                total[0] += (k.ei_z * squares[1] + k.ei_y * squares[2]) / storey.height
    return sums


def _floor_fault(structure: Structure, storey: Storey) -> str | None:
    floor = structure.diaphragms[storey.diaphragms[0]] if storey.diaphragms else None
    if floor is None or floor.mass < _ON_THE_FLOOR * storey.mass or not floor.outline.area:
        return Text("no single slab covers {storey}", storey=storey.name)
    return shape_fault(floor.outline, storey.name)
