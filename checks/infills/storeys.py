"""What the panels of each storey add up to, along x and y."""

from collections.abc import Sequence

import numpy as np

from eak_ifc.infills.bays import solid_length
from eak_ifc.model.case import Case
from eak_ifc.model.infill import Panel
from eak_ifc.model.records import frozen
from eak_ifc.model.structure import Kind, Storey, Structure
from eak_ifc.model.units import Floats
from eak_ifc.seismic.storeys import Cut


@frozen(eq=False)
class Filling:
    """The infills of one storey. Each array holds x and y."""

    storey: Storey
    panels: tuple[tuple[Panel, float], ...]  # each with the share of the storey's height it fills
    length: Floats  # of all its masonry that rises from floor to ceiling
    framed_length: Floats  # of the part of it that stands against a column or a concrete wall
    wall_length: Floats  # of its structural walls
    resistance: Floats  # ΣV_Rw of its struts, mean
    unbuckled: Floats  # the same with φ = 1: before the slender panels fall
    shear: Floats  # ΣV_Sd of the bare frame


def fillings(case: Case, panels: Sequence[Panel]) -> tuple[Filling, ...]:
    """Of each storey above the base, from the lowest up."""
    joined = [(p, solid_length(p.bay)) for p in panels if not (p.masonry.separated or p.lining)]
    return tuple(_filling(case, storey, joined) for storey in case.structure.storeys_above_base)


def walls_along(structure: Structure, members: Sequence[int]) -> Floats:
    """The length of these walls along x and y."""
    uprights = [structure.members[index] for index in members]
    lengths = [m.section.depth * m.triad[2, :2] ** 2 for m in uprights if m.kind is Kind.WALL]
    total: Floats = np.reshape(lengths, (-1, 2)).sum(axis=0)
    return total


def _filling(case: Case, storey: Storey, panels: Sequence[tuple[Panel, float]]) -> Filling:
    inside = [
        (panel, length)
        for panel, length in panels
        if storey.bottom + 0.1 < panel.bay.clear[3] and panel.bay.clear[1] < storey.top - 0.1
    ]
    # Columns may rise from deep footings, with the walls standing on a slab part of the way up.
    foot = min((panel.bay.levels[0] for panel, _ in inside), default=storey.bottom)
    foot = max(foot, storey.bottom) if foot < storey.top - 2.0 else storey.bottom
    length, framed, resistance, unbuckled = np.zeros((4, 2))
    shares = []
    for panel, solid in inside:
        low, high = panel.bay.levels
        share = max(0.0, min(high, storey.top) - max(low, foot)) / (storey.top - foot)
        along = share * panel.bay.axis**2
        length += solid * along
        framed += solid * along * bool(panel.bay.sides)
        resistance += along * (panel.strut.shear_strength if panel.strut else 0.0)
        unbuckled += along * (panel.unbuckled.shear_strength if panel.unbuckled else 0.0)
        shares.append((panel, share))
    shear = np.zeros(2)
    if storey.members:
        shear = case.response.peak(Cut.of(case.structure, storey).shear)
    walls = walls_along(case.structure, storey.members)
    return Filling(storey, tuple(shares), length, framed, walls, resistance, unbuckled, shear)
