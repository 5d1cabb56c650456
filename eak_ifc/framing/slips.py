"""Signs that the drawing has slipped, though a frame can be made of it and would stand."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

import numpy as np
import shapely
from scipy.spatial import KDTree

from eak_ifc.framing.boxes import REACH
from eak_ifc.framing.draft import Draft, near_pairs
from eak_ifc.framing.load_path import Grounded
from eak_ifc.model.audit import Finding
from eak_ifc.model.building import Label
from eak_ifc.model.material import Family
from eak_ifc.model.parts import Role
from eak_ifc.model.structure import Kind
from eak_ifc.model.text import Text
from eak_ifc.model.units import Floats

_LONGEST_CANTILEVER = 3.0  # that a column may stand on, unasked
_WIDEST_BAY_WINDOW = 1.5  # beyond it, a cantilever is measured from its nearest support
_STOPS_SHORT = 1.5  # a column that ends farther under a floor was not meant to reach it
_SAME_PLACE = 0.02


def audit_slips(frame: Grounded) -> Iterator[Finding]:
    if doubled := _doubled(frame.drafts):
        yield Finding(
            "doubled",
            False,
            Text(
                "{count} columns and their slabs are drawn twice, side by side.", count=len(doubled)
            ),
            doubled,
            Text("Delete the copy of the building, or export the files from one origin."),
        )
    if aloft := tuple(column.guid for column in lifted_columns(frame, REACH)):
        yield Finding(
            "column_gaps",
            False,
            Text(
                "{count} columns start over {reach:g} m above what should carry them.",
                count=len(aloft),
                reach=REACH,
            ),
            aloft,
            Text("Check the elevation of their storey, or extend them down."),
        )
    if sunk := _sunk_columns(frame.drafts):
        yield Finding(
            "sunk_storey",
            False,
            Text(
                "{count} columns start well under their floor, inside the columns below.",
                count=len(sunk),
            ),
            sunk,
            Text(
                "Check the elevation of their storey. If the floors are at the right heights, give "
                "these columns the role “column” in the brief."
            ),
        )
    if short := _stopping_short(frame.drafts):
        yield Finding(
            "column_heads",
            False,
            Text("{count} columns stop short of the floor over them.", count=len(short)),
            short,
            Text("Extend them up to it, or give them the role “mass” in the brief."),
            local=True,
        )
    if unfounded := _over_missing_columns(frame):
        yield Finding(
            "missing_columns",
            False,
            Text(
                "{count} columns stand on beams where a column seems to be missing.",
                count=len(unfounded),
            ),
            unfounded,
            Text(
                "Export the columns under them. If beams are meant to carry them, give them the "
                "role “column” in the brief."
            ),
            local=True,
        )


def _centre(draft: Draft) -> Floats:
    return np.array([*draft.footprint.centroid.coords[0], draft.top])


def _doubled(drafts: Sequence[Draft]) -> tuple[str, ...]:
    """Two like slabs overlap, and most uprights at them have a twin at the same shift."""
    slabs = [d for d in drafts if d.plates and d.role in (Role.SLAB, Role.IGNORED)]
    uprights = [draft for draft in drafts if draft.is_upright]
    found: dict[str, None] = {}
    for i, j in near_pairs(slabs, slabs, plan=0.0, rise=REACH):
        first, second = slabs[i].footprint, slabs[j].footprint
        alike = i < j and np.isclose(first.area, second.area, rtol=1e-3)
        if not alike or first.intersection(second).area < 0.3 * first.area:
            continue
        shift = _centre(slabs[j]) - _centre(slabs[i])
        near = [uprights[k] for k in {k for k, _ in near_pairs(uprights, [slabs[i], slabs[j]])}]
        if np.hypot(*shift[:2]) < 2 * _SAME_PLACE or len(near) < 4:
            continue
        centres = np.array([_centre(draft) for draft in near])
        twinned = np.asarray(KDTree(centres).query(centres + shift)[0]) < _SAME_PLACE
        if twinned.mean() > 0.4:
            found |= dict.fromkeys(d.guid for d, twin in zip(near, twinned, strict=True) if twin)
    return tuple(sorted(found))


def lifted_columns(frame: Grounded, gap: float) -> list[Draft]:
    """Those that hold a floor, and were joined to the column under them across so much air."""
    skeleton = frame.skeleton
    below = skeleton.uprights_at(1)
    lifted = [
        stick.part
        for member, stick in skeleton.sticks.items()
        if member.kind is Kind.COLUMN and member.nodes[0] in below
        if skeleton.nodes[member.nodes[1]].floor
        if stick.part.bottom > skeleton.nodes[member.nodes[0]].point[2] + gap
    ]
    solids = [draft for draft in frame.drafts if draft.role not in (Role.IGNORED, Role.INFILL)]
    bedded = {
        i
        for i, j in near_pairs(lifted, solids, rise=gap)
        if solids[j].bottom < lifted[i].bottom - 0.05
    }
    return list(dict.fromkeys(draft for i, draft in enumerate(lifted) if i not in bedded))


def _as_drawn(draft: Draft) -> tuple[float, float]:
    """Its bottom and top before overlaps were cut away."""
    if (body := draft.element.body) is None:
        return draft.bottom, draft.top
    return float(body.vertices[:, 2].min()), float(body.vertices[:, 2].max())


def _sunk_columns(drafts: Sequence[Draft]) -> tuple[str, ...]:
    """Most columns over a floor reach down past its beams: their storey is shorter than meant."""
    columns = [draft for draft in drafts if draft.role is Role.COLUMN]
    spans = [_as_drawn(column) for column in columns]
    overlaps: dict[float, dict[int, float]] = defaultdict(dict)
    for upper, lower in near_pairs(columns, columns, plan=0.0):
        (foot, head), (below, joint) = spans[upper], spans[lower]
        if below + REACH < foot and joint + REACH < head:
            overlaps[round(joint, 1)][upper] = joint - foot
    decks = [draft for draft in drafts if draft.is_floor or draft.role is Role.BEAM]
    found = []
    for z, overlap in overlaps.items():
        deep = [i for i, length in overlap.items() if length > REACH and not columns[i].decided]
        if len(deep) > max(len(overlap) / 2, 2):
            soffits = [deck.bottom for deck in decks if abs(deck.top - z) < REACH]
            soffit = np.median(soffits) - _SAME_PLACE if soffits else -np.inf
            found += [columns[i].guid for i in deep if spans[i][0] < soffit]
    return tuple(sorted(set(found)))


def _stopping_short(drafts: Sequence[Draft]) -> tuple[str, ...]:
    """Columns that became mere weight, a little under a floor."""
    idle = [
        draft
        for draft in drafts
        if draft.role is Role.MASS and draft.element.label is Label.COLUMN and not draft.decided
        if draft.family in (Family.CONCRETE, Family.STEEL) and draft.height > _STOPS_SHORT
        if draft.bars and min(draft.bars[0].section.width, draft.bars[0].section.depth) > 0.095
    ]
    floors = [draft for draft in drafts if draft.is_floor]
    pairs = near_pairs(idle, floors, plan=0.0, rise=_STOPS_SHORT)
    return tuple(sorted({idle[i].guid for i, j in pairs if floors[j].bottom > idle[i].top}))


def _over_missing_columns(frame: Grounded) -> tuple[str, ...]:
    """Planted columns whose line goes on lower down, or that stand far out on a cantilever."""
    skeleton = frame.skeleton
    points, below = skeleton.points, skeleton.uprights_at(1)
    held = set(below) | {support.node for support in frame.supports}
    planted: dict[float, list[Draft]] = defaultdict(list)
    for node, members in skeleton.uprights_at(0).items():
        parts = (skeleton.sticks[m].part for m in members if skeleton.nodes[m.nodes[1]].floor)
        if node not in held:
            planted[points[node, 2]] += [p for p in parts if p.role is Role.COLUMN]
    found = set()
    for z, columns in planted.items():
        if not columns:
            continue
        storey = [d for d in frame.drafts if d.is_upright and d.bottom < z - 1.0 < d.top]
        props = shapely.GeometryCollection([draft.footprint for draft in storey])
        hull = props.convex_hull
        floor = float(np.median([draft.bottom for draft in storey] or [z]))
        lower = [d for d in frame.drafts if d.role is Role.COLUMN and abs(d.top - floor) < 1.0]
        lower += _idle_pads(frame.drafts, storey, floor)
        carried = {columns[i] for i, _ in near_pairs(columns, storey, plan=0.0, rise=1.0)}
        for column in (c for c in columns if not c.decided and c not in carried):
            broken = any(draft.footprint.intersects(column.footprint) for draft in lower)
            outside = hull.distance(column.footprint) > _WIDEST_BAY_WINDOW
            if broken or (outside and props.distance(column.footprint) > _LONGEST_CANTILEVER):
                found.add(column.guid)
    return tuple(sorted(found))


def _idle_pads(drafts: Sequence[Draft], storey: Sequence[Draft], floor: float) -> list[Draft]:
    """Footings under this storey with none of its columns or walls over them."""
    pads = [
        draft
        for draft in drafts
        if draft.role is Role.FOOTING and abs(draft.top - floor) < _STOPS_SHORT
        if draft.footprint.length**2 < 20 * draft.footprint.area  # squarer than 1 to 2.6
    ]
    used = {i for i, _ in near_pairs(pads, storey, plan=0.0, rise=np.inf)}
    return [pad for i, pad in enumerate(pads) if i not in used]
