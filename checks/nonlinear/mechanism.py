"""The order in which a pushed structure yields, and whether one storey becomes a mechanism."""

from collections import defaultdict

import numpy as np

from eak_ifc.model.case import Case
from eak_ifc.model.nonlinear import Behaviour, Push, Yielding, sways_of
from eak_ifc.model.records import frozen
from eak_ifc.model.structure import Kind, Storey, Structure
from eak_ifc.model.text import Text
from eak_ifc.model.units import Bools, Floats
from eak_ifc.seismic.storeys import main_storeys

HINGED_SHARE = 0.75
"""Of the bending stiffness of a storey's columns and walls: with so much hinged, it sways alone."""
_INELASTIC_DRIFT = 0.005  # a braced storey that drifts more has buckled or yielded
_TURNING = 0.25  # of the storey's drift: a hinge that turns less takes no real part in the sway


@frozen
class Event:
    member: int
    kind: str  # "hinge", "yield", "buckle" or "crack"
    place: float  # a fractional step


def events(push: Push, yielding: Yielding) -> list[Event]:
    """The first of each member, in order."""
    demands = push.demands
    count = demands.axial.shape[1]
    turned = (np.abs(demands.rotations) / yielding.rotations[:count, :, None]).max(axis=(2, 3))
    pulled, pressed = np.moveaxis(
        demands.stretches[..., None] * (1, -1) / yielding.stretches[:count], -1, 0
    )
    ratios = np.stack([turned, pulled, pressed])
    greatest, found = ratios.max(axis=0), []
    for member in np.flatnonzero((greatest >= 1).any(axis=0)).tolist():
        step = int(np.argmax(greatest[:, member] >= 1))
        place = np.interp(1.0, greatest[[max(step - 1, 0), step], member], (max(step - 1, 0), step))
        last = "crack" if yielding.behaviours[member] is Behaviour.STRUT else "buckle"
        kind = ("hinge", "yield", last)[int(ratios[:, step, member].argmax())]
        found.append(Event(member, kind, float(place)))
    return sorted(found, key=lambda event: round(event.place, 6))


@frozen(eq=False)
class Sign:
    """How near a storey is to a mechanism."""

    shares: Floats  # (steps,), never falling
    formula: str


def sign_of(structure: Structure, storey: Storey, push: Push, yielding: Yielding) -> Sign:
    """Columns with two pins cannot hinge: their storey is a mechanism when it takes the sway."""
    shares = _hinged_shares(structure, storey, push, yielding)
    if shares is not None:
        return Sign(shares, "ΣEI(hinged at both ends)/ΣEI")
    own = _drift(structure, storey, push)
    whole = sum(_drift(structure, other, push) for other in structure.storeys_above_base)
    shares = own / np.maximum(whole, 1e-12) * (own > _INELASTIC_DRIFT)
    return Sign(np.maximum.accumulate(shares), "γ/Σγ")


def _drift(structure: Structure, storey: Storey, push: Push) -> Floats:
    drifts = np.abs(push.demands.drifts[:, sways_of(structure, storey), push.axis])
    return np.asarray(drifts.sum(axis=1) / max(len(storey.sways), 1))


def _hinged_shares(
    structure: Structure, storey: Storey, push: Push, yielding: Yielding
) -> Floats | None:
    """(steps,): the share of the storey's uprights, by stiffness, that has hinged both ways."""
    pieces = defaultdict(list)  # a landing or a brace may cut a column in two
    for index, member in enumerate(structure.members):
        upright = member.kind in (Kind.COLUMN, Kind.WALL)
        if upright and storey.bottom < member.ends[:, 2].mean() < storey.top:
            pieces[member.guid, *member.ends[0, :2].round(1)].append(index)
    hinged, whole = np.zeros(len(push.shear)), 0.0
    least = _TURNING * _drift(structure, storey, push)[:, None]
    for indices in pieces.values():
        if not set(indices).isdisjoint(storey.members):
            member = structure.members[indices[0]]
            along = member.triad[[2, 1], push.axis]
            stiffness = float(along**2 @ (member.stiffness.ei_y, member.stiffness.ei_z))
            pins = sum(_pins(structure, index, int(abs(along).argmax())) for index in indices)
            senses = np.any([_bent(structure, i, push, yielding, least) for i in indices], axis=0)
            if pins < 2:
                hinged += stiffness * (senses.sum(axis=0) + pins >= 2)
                whole += stiffness
    return np.maximum.accumulate(hinged / whole) if whole else None


def exemption(case: Case, storey: Storey, axis: int) -> tuple[str, str] | None:
    """The clause that allows this storey a mechanism, and why."""
    storeys = main_storeys(case.structure)
    if case.traits.low_q[axis]:
        return "4.1.4[5]", Text("With so low a q, no capacity design is asked for.")
    if case.brief.concrete.future_storeys or not storeys:
        return None
    if storey.bottom >= storeys[-1].bottom:
        return "4.1.4.2α[1]", Text("The columns of the top storey may hinge.")
    if len(storeys) == 2 and case.traits.regular:
        return "4.1.4.2α[1]", Text("The columns of a regular building of two storeys may hinge.")
    return None


def _bent(structure: Structure, index: int, push: Push, yielding: Yielding, least: Floats) -> Bools:
    """(2, steps): whether it has a hinge that opens toward the push, and one that opens away."""
    along = structure.members[index].triad[[2, 1], push.axis] * (1, -1)
    turned = np.einsum("sae,a->se", push.demands.rotations[:, index], along)
    onsets = yielding.rotations[index]
    if not np.isfinite(onsets).any():
        return np.zeros((2, len(turned)), dtype=bool)
    onset = np.maximum(np.linalg.norm(np.nan_to_num(onsets, posinf=0.0) * along), least)
    return np.array([(turned > onset).any(axis=1), (turned < -onset).any(axis=1)])


def _pins(structure: Structure, index: int, axis: int) -> int:
    """How many of its ends are free to turn: released, or held by no other member or support."""
    member = structure.members[index]
    about = 3 + int(np.abs(member.triad[1 + axis]).argmax())
    free = {s.node for s in structure.supports if not (s.fixed[about] or s.springs[about])}

    def passes(other: int, end: int) -> bool:
        hinges = structure.members[other].hinges
        return not (hinges and hinges[end].value & (1 + axis if other == index else 1))

    return sum(
        not passes(index, end)
        or (
            (node in free or all(node != s.node for s in structure.supports))
            and not any(passes(*met) for met in structure.members_at[node] if met[0] != index)
        )
        for end, node in enumerate(member.nodes)
    )
