"""What only lies on the structure: floor finishes, roof timbers and lintels."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace

from eak_ifc.framing.draft import BARS, Draft, near_pairs, updated
from eak_ifc.framing.plates import is_level
from eak_ifc.model.material import Family
from eak_ifc.model.parts import Role
from eak_ifc.model.text import Text

_SHALLOWEST_BEAM = 0.16


def with_coverings(drafts: list[Draft]) -> list[Draft]:
    for find in (_finishes, _roof_timbers, _lintels):
        drafts = updated(drafts, find(drafts))
    return drafts


def _is_flat(draft: Draft) -> bool:
    return bool(draft.plates) and all(map(is_level, draft.plates))


def _finishes(drafts: list[Draft]) -> Iterator[Draft]:
    """Slabs that lie on a structural slab."""
    layers = [d for d in drafts if d.role in (Role.SLAB, Role.MASS) and _is_flat(d)]
    slabs = [d for d in drafts if d.role is Role.SLAB and _is_flat(d)]
    covered: dict[int, float] = defaultdict(float)
    for index, under in near_pairs(layers, slabs, plan=0.0, rise=0.15):
        layer, slab = layers[index], slabs[under]
        # A topping on thin precast planks, or a slab on its blinding, is the structural one.
        lesser = layer.role is Role.MASS or layer.family is not Family.CONCRETE
        if layer.top > slab.top + 0.001 and (lesser or layer.height <= slab.height):
            covered[index] += layer.footprint.intersection(slab.footprint).area
        elif layer.top <= slab.bottom + 0.05 and (
            layer.role is Role.MASS or layer.height < slab.height
        ):
            shared = layer.footprint.intersection(slab.footprint).area
            if shared > 0.7 * layer.footprint.area:
                lining = replace(layer, walked_on=False)
                yield lining.recast(Role.MASS, Text("A layer under a structural slab."))
    for index, area in covered.items():
        if area > 0.7 * layers[index].footprint.area and not layers[index].decided:
            reason = Text("A floor finish: it counts where it outweighs the finishes load.")
            substance = layers[index].substance.taken_as(Family.FINISH)
            finish = replace(layers[index], covers_floor=True, walked_on=False, substance=substance)
            yield finish.recast(Role.MASS, reason)


def _roof_timbers(drafts: list[Draft]) -> Iterator[Draft]:
    """Rafters and purlins load a building of another material; they do not brace it."""
    roofs = [d for d in drafts if d.role is Role.SLAB and not _is_flat(d)]
    timbers = [d for d in drafts if d.role in BARS and d.family is Family.TIMBER]
    walls = [d for d in drafts if d.leaves or (d.role is Role.COLUMN and d not in timbers)]
    if not walls:
        return
    for timber, index in near_pairs(timbers, roofs, plan=0.0, rise=0.3):
        draft, roof = timbers[timber], roofs[index]
        if draft.bottom > roof.bottom - 0.5:
            yield draft.recast(Role.MASS, Text("Roof timber: weight only."))
            yield replace(roof, substance=roof.substance.taken_as(Family.TIMBER))


def _lintels(drafts: list[Draft]) -> Iterator[Draft]:
    """Shallow concrete bands away from any floor belong to the walls, not to the frame."""
    bands = [
        draft
        for draft in drafts
        if draft.role is Role.BEAM
        and draft.family is Family.CONCRETE
        and draft.height < _SHALLOWEST_BEAM
        and abs(draft.height - draft.bars[0].section.depth) <= 0.02
    ]
    slabs = [draft for draft in drafts if draft.role is Role.SLAB]
    in_floor = {band for band, _ in near_pairs(bands, slabs, plan=0.1)}
    for index, band in enumerate(bands):
        if index not in in_floor:
            yield band.recast(Role.MASS, Text("A lintel or a band in a wall: weight only."))
