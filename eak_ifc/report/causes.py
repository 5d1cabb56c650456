"""Verdicts grouped into the few causes behind them. The terminal, the page and BCF share these."""

import re
from collections import Counter, defaultdict
from collections.abc import Sequence
from weakref import WeakKeyDictionary
from zlib import crc32

from eak_ifc.guard import MODEL_AUDIT
from eak_ifc.model.outcome import Outcome
from eak_ifc.model.records import frozen
from eak_ifc.model.text import Text
from eak_ifc.model.verdict import Basis, Status, Verdict
from eak_ifc.report.catalogue import known_checks, title_of
from eak_ifc.report.places import Places

_NAMED_STOREYS = 3
_EUROCODE = re.compile(r"\bEN 199\d")
# The requirements of one trade are met together, so they are one cause. By the head of the id.
_TRADES = {
    "rc": Text("Reinforcement of the concrete members"),
    "steel": Text("Connections and details of the steelwork"),
    "infill": Text("Infill walls, and their effect on the frame"),
    "foundation": Text("Footings and tie beams"),
    "pile": Text("Piles"),
    "site": Text("The site and its ground"),
    "pushover": Text("What the pushover rests on"),
    "time_history": Text("What the time history rests on"),
}
# Mending the model changes all else; mending the system changes the members and what holds them.
_FAMILIES = {
    "model": 0, "building": 1, "storey": 1, "pushover": 2, "time_history": 2,
    "rc": 3, "steel": 3, "masonry": 3, "timber": 3,
    "infill": 4, "foundation": 5, "pile": 5, "site": 7,
}  # fmt: skip
_OTHERS = 6


@frozen
class Cause:
    """Verdicts that one change, or one missing input, accounts for."""

    key: str  # the same in the next revision of the model, whatever its GlobalIds
    check: str
    clause: str
    title: str
    status: Status  # fail, undecided, or conditional on a requirement
    guids: tuple[str, ...]  # of elements, storeys or the building; the worst first
    where: str
    worst: Verdict
    remedy: str  # what to change; of a conditional cause, what the worst verdict requires
    verdicts: tuple[Verdict, ...]  # the worst first
    examples: tuple[Verdict, ...]  # one for each kind of requirement


@frozen
class Assumed:
    """A default, and what rests on it."""

    text: str
    count: int  # of verdicts
    check: str  # the title of the one check that uses it; empty where several do


_found = WeakKeyDictionary[Outcome, tuple[Cause, ...]]()  # four outputs ask for the same


def causes(outcome: Outcome) -> tuple[Cause, ...]:
    """Failures first, then what is undecided, then the requirements to meet.

    A verdict withdrawn by the audit belongs to the audit's cause, and is not listed. One that is
    conditional on a default alone has no cause: its assumption stands for it.
    """
    if outcome not in _found:
        _found[outcome] = _causes(outcome)
    return _found[outcome]


def _causes(outcome: Outcome) -> tuple[Cause, ...]:
    places = Places(outcome)
    faults = {finding.detail: finding.name for finding in outcome.audit if not finding.ok}
    groups: dict[str, list[Verdict]] = defaultdict(list)
    for verdict in outcome.ranked:
        if key := _key(verdict, faults):
            groups[key].append(verdict)
    found = [_cause(key, verdicts, places) for key, verdicts in groups.items()]
    return tuple(sorted(found, key=_urgency))


def family(check: str) -> int:
    """Its place in the order of reading: the model, the system, the members, the rest."""
    return _FAMILIES.get(_head(check), _OTHERS)


def assumptions_to_confirm(outcome: Outcome) -> tuple[Assumed, ...]:
    """The defaults that verdicts rest on, the most used first."""
    return tuple(each for each in _assumed(outcome) if not _EUROCODE.search(each.text))


def borrowed_rules(outcome: Outcome) -> tuple[Assumed, ...]:
    """The assumptions that only say which Eurocode a rule comes from: nobody can confirm them."""
    return tuple(each for each in _assumed(outcome) if _EUROCODE.search(each.text))


def _assumed(outcome: Outcome) -> list[Assumed]:
    users: dict[str, Counter[str]] = defaultdict(Counter)
    for (texts, check), count in Counter(
        (v.assumptions, v.check) for v in outcome.verdicts
    ).items():
        for text in texts:
            users[text][check] += count
    found = [
        Assumed(text, checks.total(), title_of(next(iter(checks))) if len(checks) == 1 else "")
        for text, checks in users.items()
    ]
    return sorted(found, key=lambda each: -each.count)


def _head(check: str) -> str:
    return check.partition(".")[0]


def _key(verdict: Verdict, faults: dict[str, str]) -> str | None:
    check, message = verdict.check, verdict.message
    if verdict.status is Status.FAIL:
        return check
    if verdict.status is Status.CONDITIONAL and verdict.requires:
        return f"{_head(check) if _head(check) in _TRADES else check}/conditional"
    if verdict.status is not Status.UNDECIDED:
        return None
    if check == MODEL_AUDIT.id:
        return f"{check}/{faults.get(message, 'fault')}"
    if not isinstance(message, Text):
        return f"{check}/undecided"
    if message.values.get("fault") in faults:
        return None
    return f"{_head(check)}/undecided/{crc32(message.template.encode()):08x}"


def _cause(key: str, ranked: Sequence[Verdict], places: Places) -> Cause:
    examples = _examples(ranked, places) if ranked[0].status is Status.CONDITIONAL else ranked[:1]
    worst = examples[0]
    guids = tuple(dict.fromkeys(verdict.guid for verdict in (worst, *ranked)))
    check = known_checks().get(worst.check)
    return Cause(
        key=key,
        check=worst.check,
        clause=worst.clause,
        title=_title(worst, len({verdict.check for verdict in ranked})),
        status=worst.status,
        guids=guids,
        where=_where(guids, ranked, places),
        worst=worst,
        remedy=worst.requires or (check.remedy if check else ""),
        verdicts=tuple(ranked),
        examples=tuple(examples),
    )


def _examples(verdicts: Sequence[Verdict], places: Places) -> list[Verdict]:
    """One for each check, what EAK requires first. All checks of a member ask for the same bars."""
    found: dict[tuple[str, str | None], Verdict] = {}
    # Where no capacity is known, the greatest demand asks for the most.
    for verdict in sorted(verdicts, key=lambda v: (-(v.utilisation or 0.0), -(v.demand or 0.0))):
        kind = places.role(verdict.guid) if _head(verdict.check) == "rc" else verdict.check
        direction = None if verdict.guid in places.elements else verdict.direction
        found.setdefault((kind, direction), verdict)
    distinct: dict[str, Verdict] = {}
    for verdict in sorted(found.values(), key=lambda v: v.basis is not Basis.EAK):
        distinct.setdefault(verdict.requires, verdict)
    return list(distinct.values())


def _title(worst: Verdict, checks: int) -> str:
    title = title_of(worst.check)
    if worst.status is Status.CONDITIONAL:
        return _TRADES.get(_head(worst.check), title)
    return title if checks == 1 else Text("{title}, and related checks", title=title)


def _urgency(cause: Cause) -> tuple[int, bool, int, float, str]:
    """What the code requires before what is advised, and a cause before its likely effects."""
    worst = cause.worst
    advised = worst.basis is not Basis.EAK
    return cause.status.rank, advised, family(cause.check), -(worst.utilisation or 0.0), cause.key


def _where(guids: Sequence[str], verdicts: Sequence[Verdict], places: Places) -> str:
    elements = [guid for guid in guids if guid in places.elements]
    storeys = _listed(places.storey_names(guids))
    if not elements:
        place = storeys or Text("the whole building")
        axes = sorted({verdict.direction or "" for verdict in verdicts})
        return (
            Text("{place}, along {axes}", place=place, axes=", ".join(axes)) if all(axes) else place
        )
    what = places.name(elements[0]) if len(elements) == 1 else _counted(elements, places)
    return (
        Text("{what}, in {storeys}", what=what, storeys=storeys)
        if storeys and len(places.storeys) > 1
        else what
    )


def _listed(storeys: Sequence[str]) -> str:
    if len(storeys) <= _NAMED_STOREYS:
        return ", ".join(storeys)
    return Text(
        "{count} storeys from {lowest} to {highest}",
        count=len(storeys),
        lowest=storeys[0],
        highest=storeys[-1],
    )


def _counted(elements: Sequence[str], places: Places) -> str:
    count = len(elements)
    roles = {places.role(guid) for guid in elements}
    by_role = {
        "column": Text("{count} columns", count=count),
        "beam": Text("{count} beams", count=count),
        "brace": Text("{count} braces", count=count),
        "wall": Text("{count} walls", count=count),
        "slab": Text("{count} slabs", count=count),
        "footing": Text("{count} footings", count=count),
        "infill": Text("{count} infills", count=count),
    }
    mixed = Text("{count} elements", count=count)
    return by_role.get(roles.pop(), mixed) if len(roles) == 1 else mixed
