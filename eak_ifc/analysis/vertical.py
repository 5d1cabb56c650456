"""Vertical excitation of the beams under planted columns: EAK 3.1.1[5], as amended, and 3.6."""

from collections import defaultdict
from dataclasses import replace

import numpy as np

from eak_ifc.analysis.freedoms import Freedoms
from eak_ifc.analysis.members import Members
from eak_ifc.analysis.solution import Solution
from eak_ifc.analysis.statics import Statics, nodal_loads
from eak_ifc.model.action import Action
from eak_ifc.model.groups import components
from eak_ifc.model.records import frozen
from eak_ifc.model.response import Effects, N
from eak_ifc.model.structure import Kind, Loads, Member, Structure
from eak_ifc.model.text import Text
from eak_ifc.model.units import GRAVITY, Bools, Floats
from eak_ifc.seismic import spectrum

EXEMPT_ZONE = "I"
_SPANNING = (Kind.BEAM, Kind.STRIP, Kind.SPANDREL)
_LEVEL = 1.0  # m: feet this near to a floor stand on it
_TRUSS_DEPTH = 2.2  # m
_LIMP = 1e-6  # of a planted column's EA, so that the frame above does not relieve its beam


@frozen(eq=False)
class Carrier:
    """Beams that carry planted columns, out to the columns and walls that support them."""

    members: list[int]
    nodes: Bools  # those between the supports


def vertical_effects(solution: Solution, action: Action) -> tuple[Effects | None, tuple[str, ...]]:
    if action.site.zone == EXEMPT_ZONE:
        return None, ()
    structure, tiers = solution.structure, defaultdict(list)
    standing = _standing_nodes(structure)
    for index, member in enumerate(structure.members):
        if _is_planted(solution, index, standing):
            foot = structure.nodes[member.nodes[0], 2]
            tiers[sum(storey.top < foot + _LEVEL for storey in structure.storeys)].append(index)
    # One floor at a time: the columns planted on it may hold up the beams of another.
    found = [_tier(solution, action, standing, planted) for planted in tiers.values()]
    effects = [tier for tier, periods in found if periods]
    if not effects:
        return None, ()
    note = Text(
        "The beams under {count} planted columns or walls also take the vertical component "
        "(3.6), with periods up to {period:.2f} s.",
        count=sum(map(len, tiers.values())),
        period=max(period for _, periods in found for period in periods),
    )
    parts = zip(*((e.displacements, e.forces, e.reactions) for e in effects), strict=True)
    return Effects(*(np.sum(part, axis=0) for part in parts)), (note,)


def _tier(
    solution: Solution, action: Action, standing: Bools, planted: list[int]
) -> tuple[Effects, list[float]]:
    """The effects of eq. 3.19 on the beams under these columns, and the beams' periods."""
    carriers = _carriers(solution.structure, standing, planted)
    masses = _masses(solution, carriers, planted)
    statics = _without_planted_columns(solution, planted)
    members = statics.freedoms.members
    moved = statics.freedoms.estimate(nodal_loads(members, masses)[None])
    at_nodes = np.maximum(-moved[0, :, 2], 0.0)
    at_bins = _bin_deflections(members, at_nodes, masses, statics.effects(moved, masses))
    loads, periods = Loads(np.zeros_like(masses.members), np.zeros_like(masses.nodes)), []
    for carrier in carriers:
        bins, joints = masses.members[carrier.members], -masses.nodes[carrier.nodes, 2]
        m = np.concatenate([bins.ravel(), joints])
        y = np.concatenate([at_bins[carrier.members].ravel(), at_nodes[carrier.nodes]])
        if m @ y > 0:
            periods.append(rayleigh_period(m, y))
            phi = spectrum.vertical_design(action.site, periods[-1], min(action.q), action.damping)
            forces = vertical_forces(m, y, float(phi))
            loads.members[carrier.members] = forces[: bins.size].reshape(bins.shape)
            loads.nodes[carrier.nodes, 2] = -forces[bins.size :]
    if periods:
        moved, _ = statics.solve(nodal_loads(members, loads)[None])
    return statics.effects(moved, loads), periods


def rayleigh_period(masses: Floats, deflections: Floats) -> float:
    """Eq. 3.18: s, from t, and m under loads of 1 kN for each t."""
    return float(2 * np.pi * np.sqrt(masses @ deflections**2 / (masses @ deflections)))


def vertical_forces(masses: Floats, deflections: Floats, acceleration: float) -> Floats:
    """Eq. 3.19: kN, from t, m and m/s²."""
    return float(masses.sum() * acceleration / (masses @ deflections)) * masses * deflections


def _is_upright(member: Member) -> bool:
    return member.kind in (Kind.COLUMN, Kind.WALL)


def _standing_nodes(structure: Structure) -> Bools:
    """Those on a support, on a column or a wall, or linked to one that is."""
    standing = np.zeros(len(structure.nodes), dtype=bool)
    standing[[support.node for support in structure.supports]] = True
    standing[[member.nodes[1] for member in structure.members if _is_upright(member)]] = True
    labels = components(
        len(structure.nodes), [m.nodes for m in structure.members if m.kind is Kind.LINK]
    )
    return np.isin(labels, labels[standing])


def _is_planted(solution: Solution, index: int, standing: Bools) -> bool:
    """It presses on a beam. A hanger does not, and a short post among diagonals is a truss's."""
    structure = solution.structure
    member = structure.members[index]
    if not _is_upright(member) or standing[member.nodes[0]]:
        return False
    kinds = {structure.members[other].kind for other, _ in structure.members_at[member.nodes[0]]}
    in_truss = Kind.BRACE in kinds and member.length < _TRUSS_DEPTH
    pressing = solution.gravity.forces[0, index, 0, N] < 1e-6
    return bool(pressing and not in_truss and not kinds.isdisjoint(_SPANNING))


def _carriers(structure: Structure, standing: Bools, planted: list[int]) -> list[Carrier]:
    spanning = {i: m.nodes for i, m in enumerate(structure.members) if m.kind in _SPANNING}
    labels = components(
        len(standing), (ends for ends in spanning.values() if not standing[list(ends)].any())
    )
    carriers = []
    for label in sorted({labels[structure.members[index].nodes[0]] for index in planted}):
        nodes = labels == label
        carriers.append(
            Carrier([i for i, (a, b) in spanning.items() if nodes[a] or nodes[b]], nodes)
        )
    return carriers


def _masses(solution: Solution, carriers: list[Carrier], planted: list[int]) -> Loads:
    """The loads m·1 of 3.6[1]: what lies on the beams, and what the columns bring down to them."""
    structure, weights = solution.structure, solution.structure.gravity
    masses = Loads(np.zeros_like(weights.members), np.zeros_like(weights.nodes))
    for carrier in carriers:
        masses.members[carrier.members] = weights.members[carrier.members] / GRAVITY
        masses.nodes[carrier.nodes, 2] = np.minimum(weights.nodes[carrier.nodes, 2], 0) / GRAVITY
    for index in planted:
        axial = min(solution.gravity.forces[0, index, 0, N], 0.0)
        masses.nodes[structure.members[index].nodes[0], 2] += axial / GRAVITY
    return masses


def _without_planted_columns(solution: Solution, planted: list[int]) -> Statics:
    rigidities = solution.members.rigidities.copy()
    rigidities[planted, 0] *= _LIMP
    members = replace(solution.members, rigidities=rigidities)
    model = replace(solution.statics.freedoms.model, rigidities=rigidities)
    return Statics(solution.structure, Freedoms(members, model))


def _bin_deflections(members: Members, at_nodes: Floats, loads: Loads, effects: Effects) -> Floats:
    """(members, bins), downward: the chord, and a parabola through the sag at midspan."""
    bins = loads.members.shape[1]
    along = (np.arange(bins) + 0.5) / bins
    chords = at_nodes[members.joints] @ np.array([1 - along, along])
    sags = members.sags(loads.members, effects.forces[0])
    deflections: Floats = chords + np.outer(sags, 4 * along * (1 - along))
    return np.maximum(deflections, 0.0)
