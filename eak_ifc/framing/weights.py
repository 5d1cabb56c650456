"""The weight of each part, with overlapping solids counted once."""

from collections import defaultdict
from itertools import pairwise

import shapely

from eak_ifc.framing.draft import Draft, near_pairs
from eak_ifc.framing.plates import is_level
from eak_ifc.model.brief import Brief
from eak_ifc.model.material import Family
from eak_ifc.model.parts import Role
from eak_ifc.model.records import changed

# Where two solids overlap, the earlier role keeps the volume.
_ORDER = (Role.FOOTING, Role.COLUMN, Role.WALL, Role.SLAB, Role.BEAM, Role.INFILL, Role.MASS)
_METAL_PANEL = 3.0  # kN/m³ of a wall or roof drawn as a thick solid of metal


def with_weights(drafts: list[Draft], brief: Brief) -> list[Draft]:
    """Also settles each part's material, now that its role is known."""
    drafts = [_with_family(draft) for draft in drafts]
    prisms = sorted(
        filter(_is_prism, drafts), key=lambda d: (_rank(d), -round(d.volume, 5), d.guid)
    )
    keepers: dict[Draft, list[Draft]] = defaultdict(list)
    for later, earlier in near_pairs(prisms, prisms, plan=0.0, rise=-0.005):
        if earlier < later and _fills_its_prism(prisms[earlier]):
            keepers[prisms[later]].append(prisms[earlier])
    overlaps = _Overlaps()
    return [
        changed(
            draft,
            weight=_weight(draft, _own_volume(draft, keepers.get(draft, []), overlaps), brief),
            material=None if draft.role is Role.IGNORED else draft.substance.material(brief),
        )
        for draft in drafts
    ]


def area_loads(draft: Draft, brief: Brief) -> tuple[float, float, float]:
    """The finishes and the imposed load on a slab in kPa, and ψ2."""
    own, usual = draft.element.override, brief.loads
    return (
        usual.finishes_kPa if own.finishes_kPa is None else own.finishes_kPa,
        usual.live_kPa if own.live_kPa is None else own.live_kPa,
        usual.psi2 if own.psi2 is None else own.psi2,
    )


def _with_family(draft: Draft) -> Draft:
    if draft.role in (Role.SLAB, Role.FOOTING) and draft.family is Family.UNKNOWN:
        return changed(draft, substance=draft.substance.taken_as(Family.CONCRETE))
    return draft


def _rank(draft: Draft) -> float:
    if draft.role is Role.WALL and draft.family is not Family.CONCRETE:
        return _ORDER.index(Role.INFILL) - 0.5  # slabs and ring beams cut into masonry
    return _ORDER.index(draft.role)


def _is_prism(draft: Draft) -> bool:
    if draft.role not in _ORDER or draft.family is Family.STEEL:
        return False
    if draft.bars:
        return all(min(abs(bar.axis[2]), 1 - abs(bar.axis[2])) < 1e-3 for bar in draft.bars)
    return bool(draft.leaves) or (bool(draft.plates) and all(map(is_level, draft.plates)))


def _fills_its_prism(draft: Draft) -> bool:
    return draft.gross_volume > 0.7 * draft.footprint.area * draft.height


class _Overlaps:
    """Areas in plan. Typical floors share their footprints, so each is measured once."""

    def __init__(self) -> None:
        self._areas: dict[tuple[int, ...], float] = {}

    def area(self, draft: Draft, others: list[Draft]) -> float:
        key = id(draft.footprint), *sorted(id(other.footprint) for other in others)
        if key not in self._areas:
            pieces = shapely.intersection(draft.footprint, [other.footprint for other in others])
            pieces = pieces[shapely.area(pieces) > 1e-6]
            self._areas[key] = (pieces[0] if len(pieces) == 1 else shapely.union_all(pieces)).area
        return self._areas[key]


def _own_volume(draft: Draft, keepers: list[Draft], overlaps: _Overlaps) -> float:
    if not keepers:
        return draft.volume
    cuts = {min(max(z, draft.bottom), draft.top) for k in keepers for z in (k.bottom, k.top)}
    lost = 0.0
    for low, high in pairwise(sorted(cuts)):
        spanning = [keeper for keeper in keepers if keeper.bottom < (low + high) / 2 < keeper.top]
        if spanning and high - low > 1e-4:
            lost += (high - low) * overlaps.area(draft, spanning)
    # Whatever the exporter has already cut out of the solid is not lost again.
    cut_already = max(draft.footprint.area * draft.height - draft.gross_volume, 0.0)
    return max(draft.volume - max(lost - cut_already, 0.0), 0.0)


def _weight(draft: Draft, volume: float, brief: Brief) -> float:
    if draft.role is Role.IGNORED:
        return 0.0
    if draft.element.override.weight_kN is not None:
        return draft.element.override.weight_kN
    substance = draft.substance
    weight = volume * substance.unit_weight
    sheets = [leaf.thickness for leaf in draft.leaves] + [plate.thickness for plate in draft.plates]
    if draft.family in (Family.STEEL, Family.ALUMINIUM) and min(sheets, default=0.0) > 0.03:
        return volume * _METAL_PANEL
    if draft.role is not Role.SLAB and not draft.covers_floor:
        return weight
    # The finishes load stands for the drawn layers, up to its own size.
    core = 0.0 if draft.covers_floor else volume * substance.core_share * substance.core_unit_weight
    allowance = area_loads(draft, brief)[0] * sum(plate.outline.area for plate in draft.plates)
    return core + max(weight - core - allowance, 0.0)
