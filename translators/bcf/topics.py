"""What a BCF topic says about one cause."""

import uuid
from collections.abc import Callable, Iterator

from eak_ifc.model.outcome import Outcome
from eak_ifc.model.records import frozen
from eak_ifc.model.text import Text
from eak_ifc.model.verdict import Basis, Status, Verdict
from eak_ifc.report import words
from eak_ifc.report.causes import Cause, causes
from eak_ifc.report.places import Places

_LISTED = 10
# The topic's type, priority and colour.
_STYLE = {
    Status.FAIL: ("Error", "High", "E0483C"),
    Status.UNDECIDED: ("Warning", "Normal", "F0B030"),
    Status.CONDITIONAL: ("Request", "Low", "4A90D9"),
}


@frozen
class Topic:
    guid: uuid.UUID
    kind: str
    priority: str
    colour: str  # RRGGBB
    title: str
    labels: tuple[str, ...]
    description: str
    selection: tuple[str, ...]


def topics(outcome: Outcome, translate: Callable[[str], str]) -> Iterator[Topic]:
    places = Places(outcome)
    for cause in causes(outcome):
        title = Text(
            "{status}: {title} ({where})",
            status=words.STATUS[cause.status],
            title=cause.title,
            where=cause.where,
        )
        # Not from a GlobalId: some exporters make new ones at every export.
        identity = f"eak-ifc/{outcome.building.name}/{cause.key}"
        alone = all(verdict.check == cause.check for verdict in cause.verdicts)
        subject = cause.check if alone else cause.check.partition(".")[0]
        yield Topic(
            uuid.uuid5(uuid.NAMESPACE_OID, ascii(identity)),
            *_STYLE[cause.status],
            title=translate(title),
            labels=(cause.worst.basis.value, cause.status.value, subject),
            description="\n".join(map(translate, _description(cause, places))),
            selection=_selection(cause, outcome),
        )


def _description(cause: Cause, places: Places) -> Iterator[str]:
    if cause.status is Status.CONDITIONAL:
        yield Text("An example of each. verdicts.csv gives every element its own.")
        for verdict in cause.examples:
            place = places.label(verdict.guid, verdict.direction)
            yield Text("– {place}: {facts}", place=place, facts=(verdict.clause, verdict.requires))
        return
    worst = cause.worst
    if worst.basis is Basis.EAK:
        yield Text("Clause {clause}, which EAK 2000 requires.", clause=cause.clause)
    else:
        yield Text("Clause {clause}, which KANEPE advises.", clause=cause.clause)
    yield worst.message
    if worst.formula:
        yield worst.formula
    if cause.remedy:
        yield Text("What to do: {remedy}", remedy=cause.remedy)
    if worst.assumptions:
        yield Text("It rests on: {assumptions}", assumptions=worst.assumptions)
    yield ""
    of_each = {verdict.guid: verdict for verdict in reversed(cause.verdicts)}
    for guid in cause.guids[:_LISTED]:
        yield _line(of_each[guid], cause, places)
    if (others := len(cause.guids) - _LISTED) > 0:
        yield Text("… and {count} more, listed in verdicts.csv.", count=others)


def _line(verdict: Verdict, cause: Cause, places: Places) -> str:
    name, storey = places.name(verdict.guid), places.storey_name(verdict.guid)
    place = f"{name} ({storey})" if storey not in ("", name) else name
    own_remedy = verdict.requires if verdict.requires != cause.remedy else ""
    if facts := tuple(filter(None, (words.figures(verdict), own_remedy))):
        return Text("– {place}: {facts}", place=place, facts=facts)
    return f"– {place}"


def _selection(cause: Cause, outcome: Outcome) -> tuple[str, ...]:
    """A storey has no solid, so its upright members stand for it. The building needs none."""
    of_storey: dict[str, list[str]] = {storey.guid: [] for storey in outcome.building.storeys}
    for structure in (checked.structure for checked in outcome.structures):
        for storey in structure.storeys:
            if storey.guid in of_storey:
                of_storey[storey.guid] += (structure.members[i].guid for i in storey.members)
    guids = (guid for named in cause.guids for guid in of_storey.get(named, [named]))
    return tuple(guid for guid in dict.fromkeys(guids) if guid not in ("", outcome.building.guid))
