"""Where columns need not be stronger than their beams: 4.1.4[5], 4.1.4.2 and Β.2[4]."""

from functools import cached_property

import numpy as np

from eak_ifc.checks.concrete.frame import LEVEL, Frame
from eak_ifc.checks.concrete.verdicts import LOW_Q
from eak_ifc.model.records import frozen
from eak_ifc.model.response import VY
from eak_ifc.model.section import Shape
from eak_ifc.model.structure import Storey
from eak_ifc.model.text import Text
from eak_ifc.seismic.storeys import Cut, main_storeys

WEAK_AXIS_SHARE = 0.50  # of the base shear: with more, the other members do not secure the frame


@frozen
class Exemption:
    clause: str
    reason: str


LOW_Q_EXEMPTION = Exemption("4.1.4[5]", LOW_Q)
SINGLE_STOREY = Exemption("4.1.4.2α[1]", Text("The building has one storey."))
TWO_STOREYS = Exemption(
    "4.1.4.2α[1]", Text("The building is regular, has two storeys, and will be given no more.")
)
TOP_STOREY = Exemption("4.1.4.2α[1]", Text("It stands in the top storey, or above it."))
WEAK_AXIS = Exemption(
    "4.1.4.2α[3]", Text("It is a rectangular wall that bends about its weak axis.")
)
ADEQUATE_WALLS = Exemption(
    "4.1.4.2β[4]", Text("This direction has adequate walls, in a suitable layout.")
)
BASEMENT = Exemption("Β.2[4]", Text("It stands below the seismic base, where no hinge forms."))
NO_FRAME = Exemption("4.1.4.1[1]", Text("No beam frames into it in this direction."))


@frozen(eq=False)
class Exemptions:
    frame: Frame

    def of(self, member: int, direction: int) -> Exemption | None:
        """Why 4.1.4.1 does not bind this column, or the weak axis of this wall."""
        frame, traits = self.frame, self.frame.case.traits
        storeys = self._storeys
        if traits.low_q[direction]:
            return LOW_Q_EXEMPTION
        if traits.adequate_walls[direction]:
            return ADEQUATE_WALLS
        if len(storeys) <= 1 and not self._will_grow:
            return SINGLE_STOREY
        if len(storeys) == 2 and traits.regular and not self._will_grow:
            return TWO_STOREYS
        if frame.below_base[member] and frame.case.structure.basements:
            return BASEMENT
        in_top = storeys and frame.levels[member, 0] > storeys[-1].bottom - LEVEL
        if in_top and not self._will_grow:
            return TOP_STOREY
        plain_wall = frame.wall[member] and frame.members[member].section.shape is Shape.RECTANGLE
        if plain_wall and self._weak_axis_shares[direction] <= WEAK_AXIS_SHARE:
            return WEAK_AXIS
        return None

    @cached_property
    def _will_grow(self) -> bool:
        return self.frame.case.brief.concrete.future_storeys > 0

    @cached_property
    def _storeys(self) -> tuple[Storey, ...]:
        return main_storeys(self.frame.case.structure)

    @cached_property
    def _weak_axis_shares(self) -> tuple[float, float]:
        """Of the base shear in x and in y: what walls carry across their thickness."""
        frame, case = self.frame, self.frame.case
        if not self._storeys or not self._storeys[0].members:
            return 0.0, 0.0
        cut = Cut.of(case.structure, self._storeys[0])
        across = (frame.wall & ~frame.wall_axes[:, 1])[cut.members]
        shears = case.response.lateral.forces[:, cut.members, cut.ends, VY] * across
        carried = np.einsum("dm,md->d", shears, cut.axes[:, 1, :2])
        x, y = np.abs(carried) / np.maximum(
            np.abs(cut.shear(case.response.lateral).diagonal()), 1e-9
        )
        return float(x), float(y)
