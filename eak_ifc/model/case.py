"""What the checks are given, and what earlier checks hand on to later ones."""

import numpy as np

from eak_ifc.model.brief import Brief
from eak_ifc.model.building import Building
from eak_ifc.model.records import frozen
from eak_ifc.model.response import Response
from eak_ifc.model.structure import Structure
from eak_ifc.model.units import Bools, Floats


@frozen
class Traits:
    """What the structure is like as a whole. Pairs are for x and y."""

    regular: bool  # 3.5.1[4]
    torsionally_sensitive: bool  # 3.3.3[7]
    walls: frozenset[int]  # the members that count as walls, by Σ.Β.1.4 as amended in 2003
    wall_share: tuple[float, float]  # η_v, eq. 4.8
    adequate_walls: tuple[bool, bool]  # in share and in layout, 4.1.4.2β[4]
    low_q: tuple[bool, bool]  # 4.1.4[5] lifts capacity design


@frozen(eq=False)
class Strengths:
    """Design resistances under the axial force of gravity. NaN where they are unknown."""

    moment: Floats  # (members, 2 ends, 2: MY and MZ, 2: positive and negative), magnitudes
    shear: Floats  # (members, 2: VY and VZ)
    given: Bools  # (members,): they rest on stated data, not on designed bars

    @staticmethod
    def unknown(members: int) -> "Strengths":
        moment, shear = np.full((members, 2, 2, 2), np.nan), np.full((members, 2), np.nan)
        return Strengths(moment, shear, np.zeros(members, dtype=bool))

    def with_those_of(self, other: "Strengths") -> "Strengths":
        moment, shear = np.fmax(self.moment, other.moment), np.fmax(self.shear, other.shear)
        return Strengths(moment, shear, self.given | other.given)


@frozen(eq=False)
class Case:
    """One solved structure."""

    building: Building
    brief: Brief
    structure: Structure
    response: Response
    traits: Traits
