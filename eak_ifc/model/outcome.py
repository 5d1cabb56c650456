"""The whole result of a run, for the writers."""

from collections.abc import Mapping
from functools import cached_property

from eak_ifc.model.action import Site
from eak_ifc.model.audit import Finding, is_sound
from eak_ifc.model.brief import Brief
from eak_ifc.model.building import Building
from eak_ifc.model.records import frozen
from eak_ifc.model.response import Response
from eak_ifc.model.structure import Assignment, Structure
from eak_ifc.model.verdict import Figure, Judgement, Status, Verdict, worst


@frozen
class SourceInfo:
    name: str
    sha256: str
    schema: str


@frozen(eq=False)
class Checked:
    """One structure, judged."""

    structure: Structure
    response: Response | None  # None where it could not be solved
    audit: tuple[Finding, ...]  # of the framing and of the analysis
    judgement: Judgement

    @property
    def trusted(self) -> bool:
        return is_sound(self.audit)


@frozen(eq=False)
class Outcome:
    sources: tuple[SourceInfo, ...]
    brief: Brief
    site: Site
    building: Building
    assignments: tuple[Assignment, ...]
    structures: tuple[Checked, ...]  # the heaviest first; at least one
    audit: tuple[Finding, ...]  # of the whole building, those of the structures included
    verdicts: tuple[Verdict, ...]  # all of them
    figures: tuple[Figure, ...]
    assumptions: tuple[str, ...]
    timings: Mapping[str, float]

    @property
    def trusted(self) -> bool:
        return is_sound(self.audit)

    @cached_property
    def status(self) -> Status:
        return worst(verdict.status for verdict in self.verdicts)

    @cached_property
    def ranked(self) -> tuple[Verdict, ...]:
        """The verdicts, the worst first."""
        return tuple(sorted(self.verdicts, key=lambda v: (v.status.rank, -(v.utilisation or 0.0))))

    @cached_property
    def governing(self) -> Mapping[str, Verdict]:
        """The worst verdict by GlobalId. A storey takes its elements' too; the building, all."""
        storey_of = {element.guid: element.storey for element in self.building.elements}
        found: dict[str, Verdict] = {}
        for verdict in self.ranked:
            for guid in (verdict.guid, storey_of.get(verdict.guid), self.building.guid):
                if guid:
                    found.setdefault(guid, verdict)
        return found
