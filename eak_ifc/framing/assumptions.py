"""What the model assumes. Defaults make a verdict conditional; conventions are only told."""

from collections.abc import Iterator, Sequence

import numpy as np

from eak_ifc.framing.analytical.loads import stated_defaults
from eak_ifc.framing.draft import FRAME, Draft
from eak_ifc.framing.floors import STEP, Floor
from eak_ifc.framing.levels import Levels
from eak_ifc.framing.missing_floors import missing_floors
from eak_ifc.framing.roles import FLAT
from eak_ifc.model.brief import Brief
from eak_ifc.model.building import Building, Label
from eak_ifc.model.material import Family
from eak_ifc.model.parts import Role
from eak_ifc.model.text import Text, first_few

_BUILT = (Label.COLUMN, Label.BEAM, Label.WALL, Label.SLAB, Label.ROOF, Label.STAIR)
_FAMILIES = {
    Family.CONCRETE: Text("concrete"),
    Family.STEEL: Text("steel"),
    Family.MASONRY: Text("masonry"),
    Family.TIMBER: Text("timber"),
}


def family_name(family: Family) -> str:
    return _FAMILIES.get(family, family.value)


def defaults(
    drafts: Sequence[Draft],
    floors: Sequence[Floor],
    levels: Levels,
    building: Building,
    brief: Brief,
) -> Iterator[str]:
    yield from building.defaults
    yield from _default_loads(drafts, brief)
    yield from stated_defaults(building.analytical, drafts, brief)
    yield from missing_floors(drafts, levels, building)
    yield from _mere_surfaces(drafts, levels)
    yield from _default_materials(drafts)
    if any(not floor.is_concrete for floor in floors):
        yield Text(
            "Timber floors and roofs are taken as rigid in their plane, and tied to the walls."
        )
    doubted = [
        d
        for d in drafts
        if d.role is Role.WALL and d.element.load_bearing is False and not d.decided
    ]
    if doubted:
        yield Text(
            "{count} walls that the file calls non-bearing are taken as structural.",
            count=len(doubted),
        )


def conventions(
    drafts: Sequence[Draft], floors: Sequence[Floor], levels: Levels, brief: Brief
) -> Iterator[str]:
    yield Text("Stiffnesses are those of stage II (3.2.3[2]); infills only add their mass.")
    if any(draft.role in FRAME and draft.family is Family.CONCRETE for draft in drafts):
        yield Text("Concrete members that touch are taken as cast in one piece.")
    if levels.base > levels.heights[0]:
        yield Text(
            "The seismic base is at {z:+.2f} m, over the basement or the foundation stubs; "
            "what lies at or below it does not vibrate (Σ.3.4.2[1]).",
            z=levels.base,
        )
    if any(d.element.label is Label.STAIR for d in drafts) and not brief.modelling.stair_stiffness:
        yield Text(
            "Stairs add their loads and no stiffness. Where concrete flights span between floors, "
            "Σ.3.2.3[1] asks for it: check again with `stair_stiffness = true`."
        )
    if any(floor.sloping for floor in floors):
        yield Text("A sloping roof acts as a level diaphragm at its eaves.")


def _mere_surfaces(drafts: Sequence[Draft], levels: Levels) -> Iterator[str]:
    """A membrane, or a solid that lost its thickness. A slab at the base would add no mass."""
    flat = [
        draft.guid
        for draft in drafts
        if draft.reason == FLAT and draft.element.label in _BUILT
        if draft.element.label is not Label.SLAB or draft.top > levels.base + STEP
        if draft.element.body and np.sort(np.ptp(draft.element.body.vertices, axis=0))[1] > 0.1
    ]
    if flat:
        yield Text(
            "{count} elements are drawn with no thickness, and were left out: {guids}.",
            count=len(flat),
            guids=first_few(flat),
        )


def _default_loads(drafts: Sequence[Draft], brief: Brief) -> Iterator[str]:
    loaded = [draft.element.override for draft in drafts if draft.is_floor or draft.walked_on]
    loads = brief.loads
    for key, text in (
        (
            "finishes_kPa",
            Text("Default finishes of {load:g} kPa on the slabs.", load=loads.finishes_kPa),
        ),
        (
            "live_kPa",
            Text("Default imposed load of {load:g} kPa on the slabs.", load=loads.live_kPa),
        ),
        ("psi2", Text("Default ψ2 = {psi2:g} (table 4.1).", psi2=loads.psi2)),
    ):
        if not loads.states(key) and any(getattr(own, key) is None for own in loaded):
            yield text


def _default_materials(drafts: Sequence[Draft]) -> Iterator[str]:
    frame = [(draft, draft.material) for draft in drafts if draft.role in FRAME and draft.material]
    graded = {(m.family, m.grade) for _, m in frame if m.assumed and m.family is not Family.MASONRY}
    for family, grade in sorted(graded):
        yield Text(
            "Default {family} grade {grade}, where the file names none.",
            family=family_name(family),
            grade=grade,
        )
    for kind in _FAMILIES:
        guessed = [
            d
            for d in drafts
            if d.role in (*FRAME, Role.SLAB, Role.INFILL)
            and d.substance.assumed
            and d.family is kind
        ]
        if guessed:
            yield Text(
                "{count} elements of no stated material are taken as {family}.",
                count=len(guessed),
                family=family_name(kind),
            )
    if any(m.family is Family.MASONRY and not draft.substance.core.young for draft, m in frame):
        yield Text("Default stiffness and weight of the load-bearing masonry.")
