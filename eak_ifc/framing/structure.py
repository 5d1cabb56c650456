"""One block of parts, made into one structure."""

from collections.abc import Iterator

import numpy as np

from eak_ifc.framing.analytical.restraints import with_stated_restraints
from eak_ifc.framing.assumptions import conventions, defaults
from eak_ifc.framing.boxes import REACH
from eak_ifc.framing.contacts import connect
from eak_ifc.framing.draft import Draft, near_pairs
from eak_ifc.framing.floors import Floor, find_floors
from eak_ifc.framing.ground import Ground
from eak_ifc.framing.ledger import DEAD, LIVE, SEISMIC
from eak_ifc.framing.levels import find_levels
from eak_ifc.framing.load_path import Grounded, keep_grounded
from eak_ifc.framing.loading import apply_loads
from eak_ifc.framing.masses import gather_masses
from eak_ifc.framing.members import assemble
from eak_ifc.framing.piers import wall_sticks
from eak_ifc.framing.sills import audit_sills
from eak_ifc.framing.slips import audit_slips, lifted_columns
from eak_ifc.framing.stairs import add_flights
from eak_ifc.framing.sticks import bar_sticks
from eak_ifc.framing.storeys import make_storeys
from eak_ifc.framing.strips import add_strips
from eak_ifc.framing.supports import find_supports, out_of_footings
from eak_ifc.model.audit import Finding
from eak_ifc.model.brief import Brief
from eak_ifc.model.building import Building
from eak_ifc.model.parts import Role
from eak_ifc.model.structure import LOAD_BINS, Axes, Loads, Structure
from eak_ifc.model.text import Text

_FINISHES = 0.15  # a column may be drawn standing on them


def build_structure(
    drafts: list[Draft], axes: Axes, ground: Ground, building: Building, brief: Brief
) -> Structure:
    drafts = out_of_footings(drafts)
    floors = find_floors(drafts)
    sticks = [*bar_sticks(drafts, floors), *wall_sticks(drafts, floors)]
    joints, mended = connect(sticks, floors)
    skeleton = assemble(sticks, joints, brief.modelling)
    add_strips(skeleton, floors, brief.modelling)
    supports = find_supports(skeleton, drafts, ground)
    supports, stated = with_stated_restraints(skeleton, supports, building.analytical, axes)
    frame = keep_grounded(skeleton, supports, drafts, ground)
    joined = [*(stick.part for stick in mended), *lifted_columns(frame, _FINISHES)]
    audit = (*_audit_gaps(joined, drafts), *stated, *frame.audit, *audit_slips(frame))
    audit += tuple(audit_sills(frame.drafts))
    if not frame.skeleton.members:
        return _nothing_stands(drafts, axes, audit)
    if brief.modelling.stair_stiffness:
        add_flights(frame.skeleton, frame.drafts, axes, brief.modelling)
    return _loaded(frame, floors, axes, ground, building, brief, audit)


def _loaded(
    frame: Grounded,
    floors: list[Floor],
    axes: Axes,
    ground: Ground,
    building: Building,
    brief: Brief,
    audit: tuple[Finding, ...],
) -> Structure:
    skeleton = frame.skeleton
    ledger, drafts, findings = apply_loads(frame, floors, ground, building.analytical, axes, brief)
    levels = find_levels(skeleton, ground, brief.modelling.basements)
    diaphragms, node_masses = gather_masses(
        skeleton, frame.supports, floors, ledger.masses(), levels.base
    )
    parts = {draft.guid: draft for draft in drafts}
    return Structure(
        nodes=skeleton.points,
        members=tuple(skeleton.members),
        supports=tuple(frame.supports),
        diaphragms=diaphragms,
        node_masses=node_masses,
        storeys=make_storeys(skeleton, levels, diaphragms, node_masses, building, parts),
        dead=ledger.loads(DEAD),
        live=ledger.loads(LIVE),
        gravity=ledger.loads(SEISMIC),
        base=levels.base,
        basements=levels.basements,
        axes=axes,
        parts=parts,
        audit=audit + findings,
        defaults=tuple(dict.fromkeys(defaults(drafts, floors, levels, building, brief))),
        assumptions=tuple(conventions(drafts, floors, levels, brief)),
    )


def _nothing_stands(drafts: list[Draft], axes: Axes, audit: tuple[Finding, ...]) -> Structure:
    unloaded = Loads(np.zeros((0, LOAD_BINS)), np.zeros((0, 6)))
    return Structure(
        nodes=np.zeros((0, 3)),
        members=(),
        supports=(),
        diaphragms=(),
        node_masses=np.zeros(0),
        storeys=(),
        dead=unloaded,
        live=unloaded,
        gravity=unloaded,
        axes=axes,
        parts={draft.guid: draft for draft in drafts},
        audit=audit,
    )


def _audit_gaps(joined: list[Draft], drafts: list[Draft]) -> Iterator[Finding]:
    parts = list(dict.fromkeys(joined))
    # A tie beam rightly stops at the side of a footing.
    footings = [draft for draft in drafts if draft.role is Role.FOOTING]
    founded = {index for index, _ in near_pairs(parts, footings)}
    guids = tuple(part.guid for index, part in enumerate(parts) if index not in founded)
    if guids:
        yield Finding(
            "gaps",
            True,
            Text(
                "{count} members stop up to {reach:g} m short of another, and were joined to it.",
                count=len(guids),
                reach=REACH,
            ),
            guids,
            Text("Extend them to the members that they meet."),
        )
