"""verdicts.csv, as Excel expects it."""

import re
from codecs import BOM_UTF8
from collections.abc import Iterable, Sequence
from functools import cache, lru_cache
from math import isfinite
from pathlib import Path

from eak_ifc.locale import Language, translate
from eak_ifc.model.outcome import Outcome
from eak_ifc.report.catalogue import title_of
from eak_ifc.report.places import Places

Cell = str | float | None
_AT_THE_START = re.compile(r'(?:"|\s*)[=+@-]')
_AFTER_A_DELIMITER = re.compile(r'[,;\t\r\n](?="?[=+@-])')
COLUMNS = (
    "status",
    "check",
    "title",
    "clause",
    "guid",
    "name",
    "ifc_class",
    "storey",
    "direction",
    "demand",
    "capacity",
    "unit",
    "utilisation",
    "message",
    "requires",
    "formula",
    "combination",
    "assumptions",
    "basis",
)


def write_verdicts(outcome: Outcome, target: Path, lang: str = Language.EN) -> None:
    """A row for each verdict, the worst first."""
    places = Places(outcome)

    @cache
    def listed(assumptions: tuple[str, ...]) -> str:
        return " | ".join(translate(assumption, lang) for assumption in assumptions)

    rows = (
        (
            v.status,
            v.check,
            title_of(v.check),
            v.clause,
            v.guid,
            places.name(v.guid),
            places.ifc_class(v.guid),
            places.storey_name(v.guid),
            v.direction,
            v.demand,
            v.capacity,
            v.unit,
            v.utilisation,
            v.message,
            v.requires,
            v.formula,
            v.combination,
            listed(v.assumptions),
            v.basis,
        )
        for v in outcome.ranked
    )
    write_csv(target, COLUMNS, rows, lang)


def write_csv(
    target: Path, columns: Sequence[str], rows: Iterable[Sequence[Cell]], lang: str = Language.EN
) -> None:
    """UTF-8 with the mark that Excel needs. Greek Excel splits at ";" and reads "1,5"."""
    delimiter, decimal = (b";", b",") if lang == Language.EL else (b",", b".")

    # Rows repeat long sentences; quoting each once is several times quicker than the csv module.
    @lru_cache(maxsize=4096, typed=True)  # typed: a user's name is not the Text that it equals
    def cell(value: Cell) -> bytes:
        if isinstance(value, str):
            text = inert(translate(value, lang)).encode(errors="replace")
            return b'"%b"' % text.replace(b'"', b'""')
        if value is None or not isfinite(value):
            return b""
        return (b"%.6g" % value).replace(b".", decimal)

    with target.open("wb", buffering=1 << 18) as file:
        file.write(BOM_UTF8 + delimiter.join(map(str.encode, columns)) + b"\r\n")
        file.writelines(delimiter.join(map(cell, row)) + b"\r\n" for row in rows)


def inert(text: str) -> str:
    """Put an apostrophe wherever a spreadsheet, at any delimiter, would start a formula."""
    marked = _AFTER_A_DELIMITER.sub(r"\g<0>'", text)
    return f"'{marked}" if _AT_THE_START.match(text) else marked
