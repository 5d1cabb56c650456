"""What each object of the file is told: its verdicts and its figures, by GlobalId."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from math import nan

from eak_ifc import __version__
from eak_ifc.model.building import Label
from eak_ifc.model.outcome import Outcome
from eak_ifc.model.parts import Role
from eak_ifc.model.text import Text
from eak_ifc.model.verdict import Figure, Verdict
from eak_ifc.report.catalogue import known_checks
from eak_ifc.report.words import DISCLAIMER, EDITION

VERDICT = "EAK_Verdict"

# One of these that plays no part in the model says why; a chair need not.
_SEEMS_STRUCTURAL = {Label.COLUMN, Label.BEAM, Label.MEMBER, Label.WALL, Label.SLAB, Label.FOOTING}

_DESCRIPTIONS = {
    "Status": Text("The worst verdict: fail, undecided, conditional, pass or not_applicable."),
    "Utilisation": Text("Demand over capacity in the governing check; above 1 it fails."),
    "GoverningCheck": Text("The id of the check that gives the status."),
    "Clause": Text("The clause that the governing check applies."),
    "Message": Text("What the governing check found."),
    "Requires": Text("The condition of a conditional verdict, or the remedy of a failure."),
    "Assumptions": Text("The defaults that the verdict rests on."),
    "GoverningElement": Text("The GlobalId of what the governing verdict is on."),
    "Role": Text("What the element is in the analytical model."),
    "Trusted": Text("Whether the analytical model passed its audit."),
}


def descriptions() -> dict[str, str]:
    """Of properties, by name."""
    return {id_: check.title for id_, check in known_checks().items()} | _DESCRIPTIONS


def figures_by_guid(outcome: Outcome) -> dict[str, list[Figure]]:
    verdicts: dict[str, list[Verdict]] = defaultdict(list)
    for verdict in outcome.ranked:
        verdicts[verdict.guid].append(verdict)
    found: dict[str, list[Figure]] = defaultdict(list)
    for guid, governing in outcome.governing.items():
        found[guid] += _of_governing(guid, governing)
        found[guid] += _of_each_check(guid, verdicts[guid])
    for figure in (*_of_roles(outcome), *outcome.figures, *_of_run(outcome)):
        found[figure.guid].append(figure)
    return dict(found)


def _of_governing(guid: str, verdict: Verdict) -> Iterator[Figure]:
    yield Figure(guid, VERDICT, "Status", verdict.status.value)
    yield Figure(guid, VERDICT, "Utilisation", _number(verdict.utilisation))
    yield Figure(guid, VERDICT, "GoverningCheck", verdict.check)
    yield Figure(guid, VERDICT, "Clause", verdict.clause)
    yield Figure(guid, VERDICT, "Message", _sentence(verdict.message))
    if verdict.requires:
        yield Figure(guid, VERDICT, "Requires", _sentence(verdict.requires))
    if verdict.assumptions:
        yield Figure(guid, VERDICT, "Assumptions", _sentence(verdict.assumptions))
    for name, value in (("Demand", verdict.demand), ("Capacity", verdict.capacity)):
        if value is not None:
            yield Figure(guid, "EAK_Governing", name, float(value), verdict.unit)
    for name, words in (
        ("Basis", verdict.basis.value),
        ("Direction", verdict.direction),
        ("Formula", verdict.formula and _sentence(verdict.formula)),
        ("Combination", verdict.combination and _sentence(verdict.combination)),
        ("GoverningElement", verdict.guid if verdict.guid != guid else None),
    ):
        if words:
            yield Figure(guid, "EAK_Governing", name, words)


def _of_each_check(guid: str, worst_first: Sequence[Verdict]) -> Iterator[Figure]:
    worst = {verdict.check: verdict for verdict in reversed(worst_first)}
    for check, verdict in sorted(worst.items()):
        yield Figure(guid, "EAK_Checks", check, verdict.status.value)
        if verdict.utilisation is not None:
            yield Figure(guid, "EAK_Utilisations", check, float(verdict.utilisation))
        if verdict.requires:
            yield Figure(guid, "EAK_Requirements", check, _sentence(verdict.requires))


def _of_roles(outcome: Outcome) -> Iterator[Figure]:
    labels = {element.guid: element.label for element in outcome.building.elements}
    for entry in outcome.assignments:
        if entry.role != Role.IGNORED or labels.get(entry.guid) in _SEEMS_STRUCTURAL:
            yield Figure(entry.guid, "EAK_Element", "Role", str(entry.role))
            yield Figure(entry.guid, "EAK_Element", "Reason", _sentence(entry.reason))
            yield Figure(entry.guid, "EAK_Element", "Weight", float(entry.weight), "kN")


def _of_run(outcome: Outcome) -> Iterator[Figure]:
    values: dict[str, str | bool] = {
        "Program": f"eak-ifc {__version__}",
        "Code": EDITION,
        "Trusted": outcome.trusted,
        "InputSHA256": " ".join(source.sha256 for source in outcome.sources).strip(),
        "Notice": DISCLAIMER,
    }
    for name, value in values.items():
        if value != "":
            yield Figure(outcome.building.guid, "EAK_Run", name, value)


def _number(value: float | None) -> float:
    """A property without a value is still written, so that the set always has the same names."""
    return nan if value is None else float(value)


def _sentence(words: str | tuple[str, ...]) -> Text:
    """Sentences are IfcText, however short."""
    return words if isinstance(words, Text) else Text("{words}", words=words)
