"""α_CD of 5.2.2: how far the structure's overstrength raises the seismic action on a footing."""

from collections.abc import Iterator, Sequence

import numpy as np

from eak_ifc.checks.ground.bases import upright_at
from eak_ifc.model.case import Case, Strengths
from eak_ifc.model.material import Family
from eak_ifc.model.records import frozen
from eak_ifc.model.response import MY, MZ, N
from eak_ifc.model.structure import Kind
from eak_ifc.model.units import Floats
from eak_ifc.resistance.steel.cross_section import plastic_axial
from eak_ifc.resistance.steel.grade import Steel

SHARED_FACTOR = 1.35  # 5.2.2[4]
SENSES = (1.0, -1.0)


def capacity_factor(resistance: float, seismic: float, gravity: float, q: float) -> float:
    """α_CD of eq. 5.2 and Γ.5.3[1], and at least 1. It is q where the resistance is unknown.

    `gravity` is positive where it acts as `seismic` does.
    """
    if not np.isfinite(resistance) or seismic < 1e-6:
        return q
    return float(min(max((1.20 * resistance - gravity) / seismic, 1.0), q))


def shared_factor(cases: Sequence[Case]) -> Floats:
    """α_CD of 5.2.2[4], in each direction and sense, for a footing under these structures."""
    most = np.max([_greatest(case) for case in cases], axis=0)
    factors: Floats = np.minimum(np.repeat(most[:, None], 2, axis=1), SHARED_FACTOR)
    return factors


def _greatest(case: Case) -> Floats:
    """q; or 1, where 4.1.4[5] lifts capacity design."""
    return np.where(case.traits.low_q, 1.0, case.response.action.q)


@frozen(eq=False)
class Factor:
    values: Floats  # (2 directions, 2 senses)
    designed: bool = False  # it rests on bars that were designed here, not stated
    unknown: bool = False  # q stands in for a resistance that is not known


class Overstrength:
    def __init__(self, case: Case, strengths: Strengths) -> None:
        self._case, self._strengths = case, strengths
        response = case.response
        self._seismic = response.by_direction(lambda e: e.forces[:, :, 0]).max(axis=0)
        self._lateral = response.lateral.forces[:, :, 0]
        self._gravity = response.gravity.forces[0, :, 0]
        self._most = _greatest(case)

    def of(self, supports: tuple[int, ...]) -> Factor:
        """For the footing that carries these supports."""
        structure = self._case.structure
        nodes = [structure.supports[index].node for index in supports]
        rising = [member for node in nodes for member in upright_at(structure, node)]
        most = np.repeat(self._most[:, None], 2, axis=1)
        if len({structure.members[member].guid for member in rising}) > 1:
            return Factor(shared_factor([self._case]))
        if not rising:
            return Factor(most)
        stacks = [list(self._stack(member)) for member in rising]
        values = np.max([self._of_stack(stack) for stack in stacks], axis=0)
        given = all(self._strengths.given[member] for stack in stacks for member in stack)
        unknown = np.isnan(self._strengths.moment[rising, 0]).any() and (values == most).any()
        return Factor(
            values, not given and bool((values < most).any()), bool(unknown and most.max() > 1)
        )

    def _stack(self, member: int) -> Iterator[int]:
        """The member, and those above it up to the first that stands on the seismic base."""
        structure = self._case.structure
        while True:
            yield member
            head = structure.members[member].nodes[1]
            above = upright_at(structure, head)
            if len(above) != 1 or structure.nodes[head, 2] > structure.base + 0.01:
                return
            member = above[0]

    def _of_stack(self, stack: list[int]) -> Floats:
        return np.array(
            [
                [
                    self._by_braces(stack, d) or min(self._by_hinge(m, d, sense) for m in stack)
                    for sense in SENSES
                ]
                for d in range(2)
            ]
        )

    def _by_hinge(self, index: int, direction: int, sense: float) -> float:
        member = self._case.structure.members[index]
        about_y = abs(member.triad[2, direction]) >= abs(member.triad[1, direction])
        moment, depth = (MY, member.section.depth) if about_y else (MZ, member.section.width)
        sign = 1.0 if sense * self._lateral[direction, index, moment] >= 0 else -1.0
        resistance = self._strengths.moment[index, 0, moment - MY, int(sign < 0)]
        seismic = self._seismic[direction, index]
        # 4.1.4[4] takes M_R under the seismic compression, which adds at most N_E·h/2.
        compressed = sense * self._lateral[direction, index, N] < 0
        if compressed and member.material.family is Family.CONCRETE:
            resistance += seismic[N] * depth / 2
        gravity = sign * self._gravity[index, moment]
        return capacity_factor(resistance, seismic[moment], gravity, self._most[direction])

    def _by_braces(self, stack: list[int], direction: int) -> float | None:
        """5.2.2[3], where diagonals in this direction meet the column."""
        structure, q = self._case.structure, self._most[direction]
        nodes = {node for index in stack for node in structure.members[index].nodes}
        factors = []
        for index in {index for node in nodes for index, _ in structure.members_at[node]}:
            brace = structure.members[index]
            along = np.abs(brace.triad[0])
            if brace.kind is not Kind.BRACE or along[2] < 0.1 or along[direction] < 0.1:
                continue
            fuse = brace.material.family is Family.STEEL
            steel = Steel.of(brace.material, self._case.brief.steel)
            resistance = plastic_axial(brace.section, steel) if fuse else np.nan
            forces = self._seismic[direction, index, N], self._gravity[index, N]
            factors.append(capacity_factor(resistance, *forces, q))
        return max(factors, default=None)
