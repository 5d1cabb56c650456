"""Columns that carry a wall which stops above them, 4.1.7.1β[1].

The wall is far stronger than any beam, so eq. 4.6 cannot keep the hinges out of their heads. By
the general rule of 4.1.4[4] they take its overstrength, which eq. Β.4β bounds by q.
"""

from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property

import numpy as np

from eak_ifc.checks.concrete.bending import Demands
from eak_ifc.checks.concrete.exemptions import Exemptions
from eak_ifc.checks.concrete.flexure import bending_verdicts
from eak_ifc.checks.concrete.forces import BENDING, Forces
from eak_ifc.checks.concrete.frame import Frame
from eak_ifc.checks.concrete.stacks import Stacks
from eak_ifc.checks.concrete.verdicts import Judge
from eak_ifc.model.records import frozen
from eak_ifc.model.text import Text
from eak_ifc.model.verdict import Check, Verdict

UNDER_WALL = Check(
    "rc.column.under_wall",
    "4.1.7.1β[1]",
    Text("A column that carries a wall, and must not yield before it"),
    Text("Continue the wall down to the foundation, or enlarge the column."),
)
_OURS = Text(
    "Its seismic axial force is multiplied by q, and so is its moment in the wall's plane unless "
    "4.1.4.2 exempts it. This reading of 4.1.4[4] is ours."
)


@frozen(eq=False)
class Planted:
    frame: Frame
    forces: Forces
    stacks: Stacks
    exemptions: Exemptions

    @cached_property
    def demands(self) -> Demands:
        frame, carriers = self.frame, sorted(set(self._carriers()))
        members = np.array([member for member, _ in carriers], dtype=np.intp)
        factors = np.ones((len(members), 1, 3))
        for row, (member, axis) in enumerate(carriers):
            exempt = self.exemptions.of(member, int(frame.directions[member, axis]))
            factors[row, 0, [2] if exempt else [axis, 2]] = frame.q[member, axis]
        heads = 1 - frame.foot[members]
        seismic = self.forces.upright_vectors[0][np.searchsorted(frame.uprights, members), heads]
        gravity = self.forces.static[members, heads][:, None, BENDING]
        return Demands(members, 2 * heads, gravity + factors * seismic)

    def verdicts(self, judge: Judge) -> Iterator[Verdict]:
        checks = dict.fromkeys(self.demands.members.tolist(), UNDER_WALL)
        names = self.forces.upright_vectors[1]
        q = {self.frame.members[m].guid: self.frame.q[m, axis] for m, axis in self._carriers()}
        for verdict in bending_verdicts(judge, self.demands, names, checks):
            formula = f"S_d = G + ψ2·Q ± {q[verdict.guid]:.2f}·E; {verdict.formula}"
            yield replace(verdict, formula=formula, assumptions=(*verdict.assumptions, _OURS))

    def _carriers(self) -> Iterator[tuple[int, int]]:
        """Each column under such a wall, with its axis that bends in the wall's plane."""
        frame = self.frame
        for wall in (m for m in self.stacks.members if not self.stacks.is_founded(m)):
            along = frame.triads[wall, 2 - frame.wall_axes[wall].argmax()]
            for member, end in frame.linked(frame.foot_node(wall)):
                axis = int(np.abs(frame.triads[member, [2, 1]] @ along).argmax())
                is_column = frame.concrete[member] and not frame.wall[member]
                if is_column and frame.is_head(member, end) and not frame.low_q[member, axis]:
                    yield member, axis
