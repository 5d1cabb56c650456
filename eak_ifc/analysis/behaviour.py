"""The behaviour factor q of table 2.6, for the system found in each direction."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass
from math import floor, hypot

import numpy as np

from eak_ifc.analysis.solution import Solution
from eak_ifc.model.brief.seismic import BuildingTable
from eak_ifc.model.groups import components
from eak_ifc.model.material import Family
from eak_ifc.model.records import frozen
from eak_ifc.model.response import Walls
from eak_ifc.model.structure import Kind, Member, Structure
from eak_ifc.model.text import Text
from eak_ifc.model.units import DIRECTIONS, Floats, Ints
from eak_ifc.seismic.masses import Masses
from eak_ifc.seismic.storeys import Cut

# Of the overturning moment, taken by bending at the base:
CANTILEVER_SHARE, PENDULUM_SHARE = 0.90, 0.80
FRAME_SHARE = 0.05  # of the strain energy: with less in beams and columns, no system is dual
MINOR_SHEAR = 0.20  # of a storey's: such a system may lower q, but not raise it
NEGLIGIBLE_SHEAR = 0.05
LIGHT_TOP = 0.10  # of the mass: such storeys keep their own q, and leave the building its own
_BEAM_DEPTH = 0.3  # m: what lies nearer to a floor than this belongs to it
_FRAMING = (Kind.BEAM, Kind.COLUMN, Kind.BRACE)


@dataclass(frozen=True, order=True)
class System:
    q: float
    name: str


CONCRETE = {
    "frames": System(3.5, Text("concrete frames or dual system")),
    "cantilever_walls": System(3.0, Text("concrete cantilever walls")),
    "top_heavy": System(2.0, Text("top-heavy concrete system")),
}
MASONRY = {
    "ring_beams": System(1.5, Text("masonry with ring beams")),
    "confined": System(2.0, Text("masonry with ring beams and tie columns")),
    "reinforced": System(2.5, Text("reinforced masonry")),
}
TIMBER = {
    "cantilevers": System(1.0, Text("timber cantilevers")),
    "glued": System(1.5, Text("timber beams, arches or glued panels")),
    "bolted_frames": System(2.0, Text("bolted timber frames")),
    "nailed_panels": System(3.0, Text("nailed timber panels")),
}
STEEL_FRAMES = System(4.0, Text("steel frames"))
STEEL_BRACES = System(1.5, Text("steel bracing of unknown type"))
UNLISTED = System(1.0, Text("a system outside table 2.6"))


@frozen(eq=False)
class Behaviour:
    systems: tuple[System, System]  # in x and y
    member_limits: Floats  # (members, 2): a lower q of a light top storey; elsewhere infinite
    assumptions: tuple[str, ...]


def behaviour(solution: Solution, building: BuildingTable, walls: Walls) -> Behaviour:
    structure = solution.structure
    storeys = [storey for storey in structure.storeys_above_base if storey.members]
    cuts = [Cut.of(structure, storey) for storey in storeys]
    shears = [cut.forces(solution.unit_lateral) for cut in cuts]
    limits, systems = np.full((len(structure.members), 2), np.inf), []
    concrete = _concrete_systems(solution, cuts[0] if cuts else None, building, walls)
    for direction in range(2):
        rows = {
            Family.CONCRETE: concrete[direction],
            Family.MASONRY: MASONRY[building.masonry_system],
            Family.TIMBER: TIMBER[building.timber_system],
        }
        main: list[System] = []
        mass_above = sum(storey.mass for storey in storeys)
        for storey, cut, shear in zip(storeys, cuts, shears, strict=True):
            members = [structure.members[index] for index in cut.members]
            system = _storey_system(members, shear[direction, :, direction], rows, direction)
            if system and main and mass_above < LIGHT_TOP * solution.masses.total:
                limits[_members_above(structure, storey.bottom), direction] = system.q
            elif system:
                main.append(system)
            mass_above -= storey.mass
        # In series, Σ.2.3 gives no storey more than those above it; one analysis takes the least.
        systems.append(min(main or [_system_of(m, rows, direction) for m in structure.members]))
    return Behaviour((systems[0], systems[1]), limits, _assumptions(structure, building, systems))


def in_parallel(shears: Mapping[System, float]) -> System:
    """Σ.2.3: q = √(ΣV_i² / Σ(V_i/q_i)²), rounded down, over the systems that matter."""
    total, main = sum(shears.values()), max(shears, key=lambda system: shears[system])
    sharing = {
        system: shear
        for system, shear in shears.items()
        if system == main
        or shear >= (MINOR_SHEAR if system.q > main.q else NEGLIGIBLE_SHEAR) * total
    }
    if len(sharing) == 1:
        return main
    q = hypot(*sharing.values()) / hypot(*(shear / system.q for system, shear in sharing.items()))
    names = tuple(system.name for system in sorted(sharing))
    return System(floor(100 * q + 1e-6) / 100, Text("in parallel: {systems}", systems=names))


def upper_third_share(masses: Masses, structure: Structure, spread: bool) -> float:
    """The share of the mass in the top third of the height, for row 1γ.

    With `spread`, each level's mass is spread over the storey below it. Lumped, every building of
    up to four equal storeys would be top-heavy.
    """
    storeys = structure.storeys_above_base
    bottoms, tops = np.array([(storey.bottom, storey.top) for storey in storeys])[masses.storeys].T
    level = (storeys[0].bottom + 2 * storeys[-1].top) / 3
    inside = np.clip((tops - level) / (tops - bottoms), 0.0, 1.0) if spread else tops > level + 1e-6
    return float(masses.mass @ inside / masses.total)


def _storey_system(
    members: list[Member], shears: Floats, rows: Mapping[Family, System], direction: int
) -> System | None:
    sums: dict[System, float] = defaultdict(float)
    for member, shear in zip(members, shears, strict=True):
        if member.kind not in (Kind.STRUT, Kind.LINK):
            sums[_system_of(member, rows, direction)] += shear
    carrying = {system: abs(shear) for system, shear in sorted(sums.items()) if abs(shear) > 1e-9}
    return in_parallel(carrying) if carrying else None


def _system_of(member: Member, rows: Mapping[Family, System], direction: int) -> System:
    if member.systems:
        return System(*member.systems[direction])
    if member.material.family is Family.STEEL:
        return STEEL_BRACES if member.kind is Kind.BRACE else STEEL_FRAMES
    return rows.get(member.material.family, UNLISTED)


def _members_above(structure: Structure, level: float) -> Ints:
    middles = np.array([member.ends for member in structure.members])[:, :, 2].mean(axis=1)
    return np.flatnonzero(middles > level + _BEAM_DEPTH)


def _concrete_systems(
    solution: Solution, cut: Cut | None, building: BuildingTable, walls: Walls
) -> list[System]:
    if building.concrete_system or cut is None:
        return [CONCRETE[building.concrete_system or "frames"]] * 2
    structure, masses = solution.structure, solution.masses
    shares = (*_cantilever_shares(solution, cut, walls), _frame_shares(solution, walls))
    systems = []
    for by_walls, by_columns, in_frames in zip(*shares, strict=True):
        pendulum = by_columns > by_walls and by_walls + by_columns >= PENDULUM_SHARE
        if upper_third_share(masses, structure, spread=not pendulum) >= 0.5 - 1e-9:
            systems.append(CONCRETE["top_heavy"])
        elif by_walls >= CANTILEVER_SHARE or in_frames < FRAME_SHARE:
            systems.append(CONCRETE["cantilever_walls"])
        else:
            systems.append(CONCRETE["frames"])
    return systems


def _frame_shares(solution: Solution, walls: Walls) -> Floats:
    """Of the concrete's strain energy in x and y, the share that is not in walls or their links."""
    members = solution.structure.members
    concrete = np.array([member.material.family is Family.CONCRETE for member in members])
    framing = np.array([m.kind in _FRAMING and i not in walls for i, m in enumerate(members)])
    energies = solution.members.strain_energies(solution.unit_lateral.displacements) * concrete
    shares: Floats = energies @ framing / np.maximum(energies.sum(axis=1), 1e-300)
    return shares


def _cantilever_shares(solution: Solution, cut: Cut, walls: Walls) -> tuple[Floats, Floats]:
    """The shares of the overturning moment that the walls, and the columns, take by bending.

    Legs whose heads are joined are one core. The rest is the couple of frames or coupled walls.
    """
    structure, lateral = solution.structure, solution.unit_lateral
    members = [structure.members[index] for index in cut.members]
    is_wall = np.array([structure.members[i].kind is Kind.WALL or i in walls for i in cut.members])
    forces, moments = cut.forces(lateral), cut.moments(lateral)

    def overturning(chosen: Floats, weights: Floats) -> Floats:
        arms = cut.points - (weights * chosen) @ cut.points / (weights @ chosen)
        about = ((moments + np.cross(arms, forces)) * chosen[:, None]).sum(axis=1)
        return np.array([about[0, 1], -about[1, 0]])

    areas = np.array([member.section.area for member in members])
    cores = components(
        len(structure.nodes), [m.nodes for m in structure.members if m.kind is Kind.LINK]
    )
    labels = np.where(is_wall, cores[[member.nodes[1] for member in members]], -1)
    by_walls = sum(
        (overturning(1.0 * (labels == k), areas) for k in set(labels) - {-1}), np.zeros(2)
    )
    bending = moments[:, ~is_wall].sum(axis=1)
    total = overturning(np.ones(len(members)), areas)
    total = np.where(total > 0, total, np.inf)
    return by_walls / total, np.array([bending[0, 1], -bending[1, 0]]) / total


def _assumptions(
    structure: Structure, building: BuildingTable, systems: list[System]
) -> tuple[str, ...]:
    notes = [
        Text("Table 2.6 allows q = {q:.2f} in {axis}: {system}.", q=s.q, axis=axis, system=s.name)
        for axis, s in zip(DIRECTIONS, systems, strict=True)
    ]
    upright = (Kind.COLUMN, Kind.WALL)
    families = {member.material.family for member in structure.members if member.kind in upright}
    for family, key, rows in (
        (Family.MASONRY, "masonry_system", MASONRY),
        (Family.TIMBER, "timber_system", TIMBER),
    ):
        if family in families and not building.states(key):
            row = rows[getattr(building, key)].name
            notes.append(Text("No {key} was given: {row} is assumed.", key=key, row=row))
    return tuple(notes)
