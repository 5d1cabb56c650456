"""Separate structures in one file."""

from collections import defaultdict

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from eak_ifc.framing.draft import FRAME, TOUCH, Draft, near_pairs
from eak_ifc.framing.ground import Ground
from eak_ifc.model.groups import components
from eak_ifc.model.parts import Role

_NARROWEST_JOINT = 0.015


def split_into_blocks(drafts: list[Draft], ground: Ground) -> list[list[Draft]]:
    """Blocks stand on their own, side by side. Every other part goes to the nearest one."""
    frame = [draft for draft in drafts if draft.role in FRAME or draft.is_floor]
    standing = [
        side
        for group in _groups(frame, TOUCH)
        if _stands_alone(group, ground)
        for side in _sides_of_joints(group, ground)
    ]
    if len(standing) < 2:
        return [drafts]
    plans: list[BaseGeometry] = []
    block_of: dict[Draft, int] = {}
    for group in sorted(standing, key=lambda group: -_plan(group).area):
        plan = _plan(group)
        inside = (
            i for i, other in enumerate(plans) if other.intersection(plan).area > 0.3 * plan.area
        )
        block = next(inside, len(plans))
        if block == len(plans):
            plans.append(plan)
        block_of.update(dict.fromkeys(group, block))
    if len(plans) < 2:
        return [drafts]
    blocks: list[list[Draft]] = [[] for _ in plans]
    for draft in drafts:
        for block in [block_of[draft]] if draft in block_of else _homes(draft, plans):
            blocks[block].append(draft)
    return blocks


def _groups(drafts: list[Draft], within: float) -> list[list[Draft]]:
    groups: dict[int, list[Draft]] = defaultdict(list)
    labels = components(len(drafts), near_pairs(drafts, drafts, plan=within))
    for label, draft in zip(labels, drafts, strict=True):
        groups[label].append(draft)
    return list(groups.values())


def _sides_of_joints(group: list[Draft], ground: Ground) -> list[list[Draft]]:
    """A slit that parts whole buildings is a joint, however narrow. Any other is loose drawing."""
    sides = _groups(group, _NARROWEST_JOINT)
    whole = (
        _stands_alone(side, ground)
        and any(draft.is_floor for draft in side)
        and sum(draft.is_upright for draft in side) > 2
        for side in sides
    )
    return sides if all(whole) else [group]


def _plan(group: list[Draft]) -> BaseGeometry:
    return shapely.GeometryCollection([draft.footprint for draft in group]).convex_hull


def _stands_alone(group: list[Draft], ground: Ground) -> bool:
    feet = [draft for draft in group if draft.is_upright and ground.is_near(draft.bottom)]
    decks = [draft for draft in group if draft.role in (Role.SLAB, Role.BEAM)]
    return bool(feet) and any(deck.top > feet[0].bottom + 1.9 for deck in decks)


def _homes(draft: Draft, plans: list[BaseGeometry]) -> list[int]:
    if draft.footprint.is_empty:
        return [0]
    over = [index for index, plan in enumerate(plans) if plan.intersects(draft.footprint)]
    if over and (draft.role is Role.FOOTING or draft.grounded):  # a raft may carry several
        return over
    return [int(np.argmin(shapely.distance(plans, draft.footprint.centroid)))]
