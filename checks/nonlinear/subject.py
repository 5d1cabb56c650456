"""The structure that is analysed, with what the linear checks found for it."""

from collections.abc import Mapping
from dataclasses import field
from functools import cached_property

from eak_ifc.model.case import Case, Strengths
from eak_ifc.model.infill import Infilled
from eak_ifc.model.records import frozen
from eak_ifc.model.reinforcement import Cage, Origin
from eak_ifc.model.text import Text

AS_DESIGNED = Text("The bars are those that the linear checks designed.")


@frozen(eq=False)
class Subject:
    case: Case
    cages: Mapping[int, Cage]  # by member
    strengths: Strengths
    infilled: Infilled = field(default_factory=Infilled)

    @cached_property
    def slender_panels(self) -> int:
        """How many have a weaker strut for their slenderness, or none."""
        return sum(bool(panel.unbuckled) and panel.phi < 1 for panel in self.infilled.panels)

    @cached_property
    def proviso(self) -> str:
        """What every verdict rests on: the bars of any member shape the response of all."""
        origins = {o for c in self.cages.values() for o in (c.bars_origin, c.stirrups_origin)}
        return AS_DESIGNED if Origin.DESIGNED in origins else ""
