"""Keeping what has a path to the ground, and accounting for the rest."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from eak_ifc.framing.draft import FRAME, Draft, near_pairs, updated
from eak_ifc.framing.floors import STEP
from eak_ifc.framing.ground import Ground
from eak_ifc.framing.sills import low_walls
from eak_ifc.framing.skeleton import UPRIGHT, Skeleton
from eak_ifc.model.audit import Finding
from eak_ifc.model.groups import components
from eak_ifc.model.material import Family
from eak_ifc.model.parts import Role
from eak_ifc.model.records import frozen
from eak_ifc.model.structure import Kind, Support
from eak_ifc.model.text import Text

_TOLERATED_SHARE = 0.02  # of the weight: more than this adrift, and the model is not the building
_CAST_IN = Text("A beam cast into a wall, whose pier stands for it.")
_SILL = Text("A concrete wall that stops below the floor, and shortens the columns beside it.")


@frozen
class Grounded:
    skeleton: Skeleton
    supports: list[Support]
    drafts: list[Draft]
    adrift: frozenset[str]
    audit: tuple[Finding, ...]


def keep_grounded(
    skeleton: Skeleton, supports: list[Support], drafts: list[Draft], ground: Ground
) -> Grounded:
    labels = components(len(skeleton.nodes), (member.nodes for member in skeleton.members))
    standing = np.isin(labels, labels[[support.node for support in supports]])
    # A lone post or garden wall stands, but is no part of the building.
    useful = [m.nodes[0] for m in skeleton.members if m.kind is Kind.BEAM]
    useful += [index for index, node in enumerate(skeleton.nodes) if node.floor]
    kept = standing & np.isin(labels, labels[useful])
    cut_off = {
        m.guid for m in skeleton.members if not standing[m.nodes[0]] and m.kind is Kind.COLUMN
    }
    skeleton, supports = _only(skeleton, supports, kept)
    modelled = {member.guid for member in skeleton.members if member.kind is not Kind.LINK}
    left = [draft for draft in drafts if draft.role in FRAME and draft.guid not in modelled]
    adrift = _adrift(left, drafts, ground)
    adrift += [d for d in left if d.guid in cut_off and d.height > 2.0 and d not in adrift]
    resting = [draft for draft in left if draft not in adrift]
    carriers = [draft for draft in drafts if draft.guid in modelled]
    cast_in = {
        resting[i]
        for i, j in near_pairs(resting, carriers, 0.0, -0.01)
        if _is_in(resting[i], carriers[j])
    }
    sills = low_walls(resting, carriers)
    demoted = [_demoted(draft, ground) for draft in resting if draft not in cast_in | sills]
    filling = [replace(draft, role=Role.INFILL, reason=_SILL) for draft in sills]
    absorbed = [replace(draft, role=Role.MASS, reason=_CAST_IN) for draft in cast_in]
    audit = (
        *_audit_adrift(adrift, sum(draft.weight for draft in drafts), bool(skeleton.members)),
        *_audit_dangling(skeleton, supports),
        *_audit_on_masonry(skeleton, supports),
        *_audit_demoted(demoted),
    )
    lost = frozenset(draft.guid for draft in adrift)
    return Grounded(skeleton, supports, updated(drafts, demoted + absorbed + filling), lost, audit)


def _only(
    skeleton: Skeleton, supports: list[Support], kept: np.ndarray
) -> tuple[Skeleton, list[Support]]:
    if kept.all():
        return skeleton, supports
    number = (np.cumsum(kept) - 1).tolist()
    result = Skeleton([node for node, keep in zip(skeleton.nodes, kept, strict=True) if keep])
    for member in skeleton.members:
        if kept[member.nodes[0]]:
            moved = replace(member, nodes=(number[member.nodes[0]], number[member.nodes[1]]))
            result.members.append(moved)
            if member in skeleton.sticks:
                result.sticks[moved] = skeleton.sticks[member]
    return result, [replace(s, node=number[s.node]) for s in supports if kept[s.node]]


def _adrift(left: list[Draft], drafts: Sequence[Draft], ground: Ground) -> list[Draft]:
    """Those that touch nothing which is held up, even through one another."""
    loose = set(left)
    held = [draft for draft in drafts if draft.role is not Role.IGNORED and draft not in loose]
    groups = components(len(left), near_pairs(left, left, 0.05, 0.05))
    resting = {groups[index] for index, _ in near_pairs(left, held, 0.05, 0.1)}
    resting |= {
        group for group, d in zip(groups, left, strict=True) if ground.is_near(d.bottom + 0.5)
    }
    return [draft for group, draft in zip(groups, left, strict=True) if group not in resting]


def _is_in(draft: Draft, carrier: Draft) -> bool:
    inside = carrier.role is Role.WALL and draft.role is Role.BEAM
    return (
        inside and carrier.footprint.intersection(draft.footprint).area > 0.3 * draft.footprint.area
    )


def _demoted(draft: Draft, ground: Ground) -> Draft:
    if draft.role is Role.BEAM and draft.top <= min(ground.level, ground.lowest + 0.6) + 0.1:
        return replace(draft, role=Role.FOOTING, reason=Text("A ground beam."))
    reason = Text("It carries no floor, or has no path of its own to the ground: weight only.")
    return replace(draft, role=Role.MASS, reason=reason)


def _audit_adrift(adrift: list[Draft], weight: float, any_stands: bool) -> Iterator[Finding]:
    if not adrift and any_stands:
        yield Finding("load_path", True, Text("Every member has a path to the ground."))
        return
    slight = sum(draft.weight for draft in adrift) < _TOLERATED_SHARE * weight
    yield Finding(
        "load_path",
        False,
        Text("{count} members have no path to the ground.", count=len(adrift))
        if adrift
        else Text("No column or wall carries a floor or a beam down to the ground."),
        tuple(draft.guid for draft in adrift),
        Text("Extend them to what carries them, or give them the role “ignored” in the brief."),
        local=any_stands and slight and not any(draft.is_upright for draft in adrift),
    )


def _audit_dangling(skeleton: Skeleton, supports: list[Support]) -> Iterator[Finding]:
    meeting = np.bincount(
        [n for m in skeleton.members for n in m.nodes], minlength=len(skeleton.nodes)
    )
    meeting[[support.node for support in supports]] += 1
    hanging = [
        member
        for member in skeleton.members
        if member.kind is Kind.COLUMN and meeting[member.nodes[0]] == 1
        if member.length > (0.4 if skeleton.nodes[member.nodes[1]].floor else 1.2)
    ]
    if hanging:
        yield Finding(
            "column_feet",
            False,
            Text("{count} columns stand on nothing, and hang from above.", count=len(hanging)),
            tuple(dict.fromkeys(member.guid for member in hanging)),
            Text("Extend them down to what carries them, or give their `base` in the brief."),
            local=not any(skeleton.nodes[member.nodes[1]].floor for member in hanging),
        )


def _audit_on_masonry(skeleton: Skeleton, supports: list[Support]) -> Iterator[Finding]:
    """A storey whose columns are missing must not turn into masonry that carries the frame."""
    fixed = {support.node for support in supports}
    upright = [member for member in skeleton.members if member.kind in UPRIGHT]
    frame = [m for m in upright if m.material.family in (Family.CONCRETE, Family.STEEL)]
    guessed = [
        member
        for member in upright
        if member.material.family is Family.MASONRY and not skeleton.sticks[member].part.decided
    ]
    z = skeleton.points[:, 2]
    for level in sorted({z[member.nodes[1]] for member in guessed}):
        over = [m for m in frame if abs(z[m.nodes[0]] - level) < STEP and m.nodes[0] not in fixed]
        under = sum(abs(z[member.nodes[1]] - level) < STEP for member in frame)
        if sum(member.kind is Kind.COLUMN for member in over) >= max(4, 2 * under + 1):
            yield Finding(
                "frame_on_masonry",
                False,
                Text("The columns at {z:+.2f} m stand on a storey of masonry alone.", z=level),
                tuple(dict.fromkeys(member.guid for member in over)),
                Text(
                    "Export that storey's columns. If its walls do carry the frame, give them the "
                    "role “wall” in the brief."
                ),
            )
            return


def _audit_demoted(demoted: list[Draft]) -> Iterator[Finding]:
    guids = tuple(draft.guid for draft in demoted if draft.role is Role.MASS)
    if guids:
        yield Finding(
            "weight_only",
            True,
            Text(
                "{count} members and walls are no part of the frame, and count as weight.",
                count=len(guids),
            ),
            guids,
            Text("If they are meant to carry, extend them to the members that they should meet."),
        )
