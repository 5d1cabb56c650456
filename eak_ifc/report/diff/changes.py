"""The verdicts of two revisions, side by side."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from enum import StrEnum
from itertools import zip_longest

from eak_ifc.model.records import frozen
from eak_ifc.model.verdict import Status
from eak_ifc.report.diff.matching import match
from eak_ifc.report.schema import ModelRecord, Results, VerdictRecord

NOTABLE = 0.05  # a smaller change of utilisation is not listed

Pair = tuple[VerdictRecord | None, VerdictRecord | None]


class Kind(StrEnum):
    NEW_FAILURE = "new_failure"
    FIXED = "fixed"  # it failed, and now holds or is exempt
    GONE = "gone"  # it failed or was undecided, and its element or its check is no longer there
    CHANGED = "changed"  # any other change of status, a new undecided verdict included
    UTILISATION = "utilisation"


@frozen
class Change:
    kind: Kind
    name: str
    storey: str
    old: VerdictRecord | None
    new: VerdictRecord | None
    latest: VerdictRecord


@frozen
class Difference:
    old_status: Status
    new_status: Status
    changes: tuple[Change, ...]  # by kind, the most utilised first
    renamed: int  # elements and storeys that were matched under another GlobalId
    same_basis: bool  # the brief and the version are the same

    @property
    def new_failures(self) -> int:
        return sum(change.kind is Kind.NEW_FAILURE for change in self.changes)


def compare(old: Results, new: Results) -> Difference:
    now_called = match(old["model"], new["model"])
    before, after = _grouped(old["verdicts"], now_called), _grouped(new["verdicts"], {})
    places = _places(old["model"]) | _places(new["model"])
    changes = []
    for subject in before | after:
        for was, now in _paired(before.get(subject, []), after.get(subject, [])):
            if (kind := _kind(was, now)) and (latest := now or was):
                name, storey = places.get(latest["guid"], (latest["guid"], ""))
                changes.append(Change(kind, name, storey, was, now, latest))
    order = list(Kind)
    changes.sort(key=lambda change: (order.index(change.kind), _severity(change.latest)))
    return Difference(
        old_status=Status(old["status"]),
        new_status=Status(new["status"]),
        changes=tuple(changes),
        renamed=sum(was != now for was, now in now_called.items()),
        same_basis=(old.get("brief"), old.get("version")) == (new.get("brief"), new.get("version")),
    )


def _severity(verdict: VerdictRecord) -> tuple[int, float]:
    return Status(verdict["status"]).rank, -(verdict["utilisation"] or 0.0)


def _grouped(
    verdicts: Iterable[VerdictRecord], now_called: Mapping[str, str]
) -> dict[tuple[str, str], list[VerdictRecord]]:
    groups = defaultdict(list)
    for verdict in sorted(verdicts, key=_severity):
        guid = verdict["guid"]
        groups[now_called.get(guid, guid), verdict["check"]].append(verdict)
    return groups


def _paired(old: list[VerdictRecord], new: list[VerdictRecord]) -> Iterator[Pair]:
    """By direction; those left over pair up, as a check may only name the one that governs."""
    old, left = list(old), []
    for verdict in new:
        if same := next((was for was in old if was["direction"] == verdict["direction"]), None):
            old.remove(same)
            yield same, verdict
        else:
            left.append(verdict)
    yield from zip_longest(old, left)


def _kind(old: VerdictRecord | None, new: VerdictRecord | None) -> Kind | None:
    was, now = (Status(verdict["status"]) if verdict else None for verdict in (old, new))
    if now == Status.FAIL and was != Status.FAIL:
        return Kind.NEW_FAILURE
    if new is None:
        return Kind.GONE if was in (Status.FAIL, Status.UNDECIDED) else None
    if old is None:
        return Kind.CHANGED if now == Status.UNDECIDED else None
    if was != now:
        return Kind.FIXED if was == Status.FAIL and now != Status.UNDECIDED else Kind.CHANGED
    moved = abs((new["utilisation"] or 0.0) - (old["utilisation"] or 0.0))
    return Kind.UTILISATION if moved >= NOTABLE else None


def _places(model: ModelRecord) -> dict[str, tuple[str, str]]:
    """The name and the storey of each GlobalId."""
    storeys = {s["guid"]: s["name"] for s in model.get("levels") or model["storeys"]}
    places = {guid: (name, "") for guid, name in storeys.items()}
    places[model.get("guid", "")] = (model.get("name") or "IfcBuilding", "")
    for element in model["elements"]:
        name = element.get("name") or element["ifc_class"]
        places[element["guid"]] = (name, storeys.get(element.get("storey") or "", ""))
    return places
