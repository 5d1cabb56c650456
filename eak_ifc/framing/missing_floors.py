"""Floors that the frame seems made for and the file lacks. Their weight is not in the model."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

import shapely
from shapely.geometry.base import BaseGeometry

from eak_ifc.framing.draft import Draft
from eak_ifc.framing.floors import STEP
from eak_ifc.framing.levels import Levels
from eak_ifc.framing.solids import filled, grown
from eak_ifc.model.building import Building, Label
from eak_ifc.model.material import Family
from eak_ifc.model.parts import Role
from eak_ifc.model.text import Text

_STOREY_HIGH = 2.2  # shorter columns are stubs, or the posts of a parapet
_NEAR_FLOOR = 1.5


def missing_floors(drafts: Sequence[Draft], levels: Levels, building: Building) -> Iterator[str]:
    stated = building.analytical
    targets = {load.target for load in stated.loads} if stated else set()
    loaded = [d for d in drafts if d.guid in targets or d.element.override.dead_kN_m is not None]
    yield from _unfloored_beams(drafts, [d for d in loaded if not d.is_floor], levels)
    yield from _bare_columns(drafts, [storey.z for storey in building.storeys])


def _unfloored_beams(
    drafts: Sequence[Draft], loaded: Sequence[Draft], levels: Levels
) -> Iterator[str]:
    """Members with stated loads stand in for the slab between them."""
    decks = [draft for draft in drafts if draft.is_floor or draft.walked_on]
    if not (loaded or any(draft.is_floor for draft in decks)):
        yield Text("The file has no floor or roof slabs, so the frame carries only what is drawn.")
        return
    for z in (z for z in levels.heights if z > levels.base):
        beams = [d.footprint for d in drafts if d.role is Role.BEAM and abs(d.top - z) < STEP]
        spanned = shapely.GeometryCollection(beams).convex_hull.area
        over = [*_at(decks, z), shapely.GeometryCollection(_at(loaded, z)).convex_hull]
        covered = shapely.union_all(over).area
        if spanned > 20.0 and covered < 0.3 * spanned:
            yield Text(
                "The beams at {z:+.2f} m have little or no slab, and carry only what is drawn.", z=z
            )
        elif covered < 0.8 * spanned and (bare := _open_bays(beams, over)) > 0.2 * spanned:
            yield Text(
                "{area:.0f} m² between the beams at {z:+.2f} m have no slab, and carry no load.",
                area=bare,
                z=z,
            )


def _at(drafts: Sequence[Draft], z: float) -> list[BaseGeometry]:
    return [
        draft.footprint for draft in drafts if draft.bottom - _NEAR_FLOOR < z < draft.top + STEP
    ]


def _open_bays(beams: list[BaseGeometry], slabs: list[BaseGeometry]) -> float:
    """The area that beams surround and no slab covers. They may stop at their columns' faces."""
    bays = grown(filled(shapely.union_all([grown(beam, STEP) for beam in beams])), -STEP)
    return float(bays.difference(shapely.union_all(slabs)).area)


def _bare_columns(drafts: Sequence[Draft], named: Sequence[float]) -> Iterator[str]:
    """Most columns of a storey end in the air, or at a named level that holds nothing."""
    columns = [
        draft
        for draft in drafts
        if draft.element.label is Label.COLUMN and draft.role in (Role.COLUMN, Role.MASS)
        if draft.family in (Family.CONCRETE, Family.STEEL) and draft.height > _STOREY_HIGH
    ]
    heads: dict[float, list[Draft]] = defaultdict(list)
    for column in columns:
        if not column.decided:
            heads[round(column.top, 1)].append(column)
    decks = [draft for draft in drafts if draft.is_floor or draft.role is Role.BEAM]
    for z, ending in sorted(heads.items()):
        if len(ending) < 4 or any(d.bottom - STEP < z < d.top + _NEAR_FLOOR for d in decks):
            continue
        if not any(abs(level - z) < STEP for level in named):  # else they may just be spliced
            ending = [column for column in ending if column.role is Role.MASS]
        if 2 * len(ending) > sum(column.bottom < z - STEP < column.top for column in columns):
            yield Text(
                "{count} columns end at {z:+.2f} m with no slab or beam, and carry no floor there.",
                count=len(ending),
                z=z,
            )
