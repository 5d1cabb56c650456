"""The verdicts as the page's script reads them: short rows that point into shared lists."""

from collections.abc import Hashable, Mapping, Sequence
from functools import lru_cache
from typing import Any, TypeVar

from eak_ifc.locale import translate
from eak_ifc.model.outcome import Outcome
from eak_ifc.model.text import Text
from eak_ifc.model.verdict import Basis, Status
from eak_ifc.report import words
from eak_ifc.report.catalogue import title_of
from eak_ifc.report.causes import Cause
from eak_ifc.report.page.subjects import Subjects

T = TypeVar("T", bound=Hashable)
_BARS = {
    "bars": Text("Bars"),
    "top_bars": Text("Top bars"),
    "bottom_bars": Text("Bottom bars"),
    "end_bars": Text("End bars"),
    "vertical_bars": Text("Vertical bars"),
    "horizontal_bars": Text("Horizontal bars"),
    "stirrups": Text("Stirrups"),
    "end_hoops": Text("End hoops"),
}


class _Numbered(dict[T, int]):
    """Numbers each value as it is first asked for."""

    def __missing__(self, value: T) -> int:
        self[value] = len(self)
        return self[value]


def verdict_rows(
    outcome: Outcome, subjects: Subjects, causes: Sequence[Cause], lang: str
) -> dict[str, Any]:
    """static/data.js names the fields of each row, in this order."""

    def said(text: str) -> str:
        return str(translate(text, lang))

    texts, lists = _Numbered[str](), _Numbered[tuple[str, ...]]()
    checks = _Numbered[str]()
    cause_of = {id(v): number for number, cause in enumerate(causes) for v in cause.verdicts}
    verdicts = [
        (
            subjects.index[v.guid],
            checks[v.check],
            v.status.rank,
            cause_of.get(id(v), -1),
            words.ratio(v.utilisation) if v.utilisation is not None else "",
            words.figures(v),
            lists[v.assumptions],
            int(v.basis is not Basis.EAK),
            texts[v.clause],
            texts[v.direction or ""],
            texts[v.message],
            texts[v.formula],
            texts[v.combination],
            texts[v.requires],
        )
        for v in outcome.ranked
    ]
    elements = _subject_rows(outcome, subjects, texts)
    assumptions = [[texts[text] for text in listed] for listed in lists]
    return {
        "statuses": [
            (s.value, words.SYMBOL[s], said(words.STATUS[s]), said(words.ASKS[s])) for s in Status
        ],
        "checks": [(check, said(title_of(check))) for check in checks],
        "verdicts": verdicts,
        "subjects": elements,
        "assumptions": assumptions,
        "texts": [said(text) for text in texts],
    }


def _subject_rows(outcome: Outcome, subjects: Subjects, texts: _Numbered[str]) -> list[Any]:
    places = subjects.places
    assignments = {entry.guid: entry for entry in outcome.assignments}
    sections = {
        member.guid: f"{member.section.name}, {member.material.grade}"
        for checked in outcome.structures
        for member in checked.structure.members
    }
    bars = {
        row["guid"]: _bars(row)
        for checked in outcome.structures
        for row in checked.judgement.tables.get("reinforcement", ())
        if row.get("adequate", True)
    }
    rows = []
    for guid in subjects.index:
        status, role, entry = subjects.status(guid), places.role(guid), assignments.get(guid)
        rows.append(
            (
                guid,
                places.name(guid),
                role,
                status.rank if status else -1,
                subjects.index.get(places.storey(guid) or "", -1),
                texts[words.ROLE.get(role, role)],
                texts[places.ifc_class(guid)],
                texts[sections.get(guid, "")],
                texts[entry.reason if entry else ""],
                texts[bars.get(guid, "")],
            )
        )
    return rows


def _bars(row: Mapping[str, Any]) -> str:
    """Those that the element's verdicts rest on."""
    return _listed(tuple((key, row[key]) for key in _BARS if key in row))


@lru_cache(maxsize=1024)
def _listed(bars: tuple[tuple[str, str], ...]) -> str:
    items = tuple(Text("{what}: {detail}", what=_BARS[key], detail=text) for key, text in bars)
    return Text("{words}", words=items)
