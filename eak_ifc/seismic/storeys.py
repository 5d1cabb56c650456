"""What a storey carries and how far it sways: EAK 4.1.2.2 and 4.2.2."""

from dataclasses import replace

import numpy as np

from eak_ifc.model.records import frozen
from eak_ifc.model.response import Effects, Quantity, Response
from eak_ifc.model.structure import Storey, Structure, Sway
from eak_ifc.model.units import Floats

NEGLIGIBLE_THETA = 0.10  # 4.1.2.2[1]
GREATEST_THETA = 0.20  # 4.1.2.2[4]
DRIFT_LIMITS = {"masonry": 0.005, "light": 0.007}  # 4.2.2[1]
_STAIR_TOWER_MASS = 0.25  # of the storey below


@frozen(eq=False)
class Cut:
    """The members of a storey, each at its lower end."""

    members: list[int]
    ends: list[int]
    axes: Floats  # (members, 3, 3): turns section forces into what comes down from above
    points: Floats  # (members, 3)

    @staticmethod
    def of(structure: Structure, storey: Storey) -> "Cut":
        members = [structure.members[index] for index in storey.members]
        ends = [int(member.ends[1, 2] < member.ends[0, 2]) for member in members]
        axes = [m.triad * (1 - 2 * end) for m, end in zip(members, ends, strict=True)]
        points = [m.ends[end] for m, end in zip(members, ends, strict=True)]
        shaped = np.reshape(axes, (-1, 3, 3)), np.reshape(points, (-1, 3))
        return Cut(list(storey.members), ends, *shaped)

    def forces(self, effects: Effects) -> Floats:
        """(cases, members, 3), on the global axes."""
        return self._turned(effects.forces[:, self.members, self.ends, :3])

    def moments(self, effects: Effects) -> Floats:
        """(cases, members, 3), on the global axes, each about its own point."""
        return self._turned(effects.forces[:, self.members, self.ends, 3:])

    def shear(self, effects: Effects) -> Floats:
        """(cases, 2)."""
        total: Floats = self.forces(effects)[..., :2].sum(axis=1)
        return total

    def _turned(self, local: Floats) -> Floats:
        turned: Floats = np.einsum("cmi,mij->cmj", local, self.axes)
        return turned


@frozen
class Stability:
    """Eq. 4.2 in one direction, at the sway and in the mass position that govern."""

    weight: float  # N_ολ
    shear: float  # V_ολ
    sway: float  # Δ = q·Δ_ελ
    height: float

    @property
    def theta(self) -> float:
        return self.weight * self.sway / (self.shear * self.height)


def drift_ratios(structure: Structure, storey: Storey) -> Quantity:
    """Δ_ελ/h along x and y at each of the storey's sways: (cases, sways, 2)."""
    plan = np.array([(sway.x, sway.y) for sway in storey.sways])
    heights = np.array([[sway.height] for sway in storey.sways])
    upper = point_motions(structure, [sway.upper for sway in storey.sways], plan)
    lower = point_motions(structure, [sway.lower for sway in storey.sways], plan)
    return lambda effects: (upper(effects) - lower(effects)) / heights


def drift_factors(storey: Storey, response: Response) -> Floats:
    """max(q/2.5, 1) of 4.2.2[2], in x and y. A storey with a lower q of its own sways more."""
    own = max((response.raised.get(index, 1.0) for index in storey.members), default=1.0)
    return np.array([max(q / 2.50, own) for q in response.action.q])


def distortions(structure: Structure, storey: Storey, response: Response) -> Floats:
    """γ of 4.2.2, under both components at once: (positions, sways, 2)."""
    return response.horizontal(drift_ratios(structure, storey), drift_factors(storey, response))


def point_motions(structure: Structure, nodes: list[int], plan: Floats) -> Quantity:
    """ux and uy of points in plan that move with these nodes: (cases, points, 2)."""
    x, y = (plan - structure.nodes[nodes, :2]).T
    swing = np.column_stack([-y, x])

    def motions(effects: Effects) -> Floats:
        moved = effects.displacements[:, nodes]
        at_points: Floats = moved[..., :2] + moved[..., 5:] * swing
        return at_points

    return motions


def stability(
    structure: Structure, storey: Storey, response: Response
) -> tuple[Stability | None, ...]:
    """4.1.2.2[1] in x and y, before amplification. None where the storey carries no shear."""
    if not (storey.members and storey.sways):
        return None, None
    storey = replace(storey, sways=_floor_sways(structure, storey))
    cut = Cut.of(structure, storey)
    weight = max(-float(cut.forces(response.gravity)[0, :, 2].sum()), 0.0)
    first_order = 1.0 / np.array(response.amplification)
    shears = response.horizontal(cut.shear, first_order)
    ratios = response.horizontal(drift_ratios(structure, storey), first_order * response.action.q)
    found: list[Stability | None] = []
    for shear, ratio in zip(shears.T, np.moveaxis(ratios, -1, 0), strict=True):
        if shear.min() <= 1e-9 * max(response.base_shear):
            found.append(None)
            continue
        position, sway = np.unravel_index((ratio / shear[:, None]).argmax(), ratio.shape)
        height = storey.sways[sway].height
        real = float(ratio[position, sway]) * height
        found.append(Stability(weight, float(shear[position]), real, height))
    return tuple(found)


def _floor_sways(structure: Structure, storey: Storey) -> tuple[Sway, ...]:
    """Δ is the slabs', where they hold most of the mass: a loose pier does not carry the storey."""
    floors = [structure.diaphragms[index] for index in storey.diaphragms]
    nodes = {node for floor in floors for node in floor.nodes}
    held = tuple(sway for sway in storey.sways if sway.upper in nodes)
    return held if held and sum(floor.mass for floor in floors) > storey.mass / 2 else storey.sways


def amplification(theta: float) -> float:
    """1/(1 − θ) of 4.1.2.2[3]. Beyond 0.20 the storey fails, and the factor stays at 1.25."""
    return 1.0 if theta <= NEGLIGIBLE_THETA else 1.0 / (1.0 - min(theta, GREATEST_THETA))


def main_storeys(structure: Structure) -> tuple[Storey, ...]:
    """The storeys above the base, without a stair tower: a top storey both light and small."""
    storeys = structure.storeys_above_base
    if len(storeys) < 2:
        return storeys
    below, top = storeys[-2:]
    light = top.mass < _STAIR_TOWER_MASS * below.mass
    small = plan_widths(top).prod() < _STAIR_TOWER_MASS * plan_widths(below).prod()
    return storeys[:-1] if light and small else storeys


def plan_widths(storey: Storey) -> Floats:
    """The extent of the storey's columns and walls along x and y."""
    widths: Floats = np.ptp([(sway.x, sway.y) for sway in storey.sways] or [(0.0, 0.0)], axis=0)
    return widths
