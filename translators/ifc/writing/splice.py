"""Editing the text of an IFC file (ISO 10303-21) without touching the rest of it."""

import re
from collections.abc import Collection, Iterable
from functools import lru_cache
from typing import Any

from eak_ifc.translators.ifc.writing.additions import DERIVED_VALUE, Choice, Record, Ref, Typed

_COMMENT = rb"/\*.*?\*/"
_STATEMENT = re.compile(
    _COMMENT + rb"|'[^']*'|#(\d+)\s*=(?:[^';/]++|'[^']*'|" + _COMMENT + rb"|/)*+;(?:\r?\n)?",
    re.DOTALL,
)
_ENDING = re.compile(rb"ENDSEC\s*;(?:\s|" + _COMMENT + rb")*END-ISO-10303-21\s*;", re.DOTALL)
_NUMBER = re.compile(rb"#(\d{1,9})\s*[=,)]")
_TOO_HIGH = 10**9  # no entity's number, but perhaps a serial number in a name
_NOT_PRINTABLE = re.compile(r"[^ -~\U00010000-\U0010ffff]+|[\U00010000-\U0010ffff]+")


def end_of_data(text: bytes) -> int | None:
    """Where the last section closes, if the file ends as it should."""
    start = text.rfind(b"ENDSEC")
    return start if start >= 0 and _ENDING.match(text, start) else None


def highest_number(text: bytes, guess: int) -> int:
    """References count too: a dangling one must not come to point at an entity of ours.

    A good guess saves reading the many numbers that are plainly lower.
    """
    digits = str(guess).encode()
    near = rb"#([%c-9]\d{%d}|\d{%d,18})\s*[=,)]" % (digits[0], len(digits) - 1, len(digits) + 1)
    found = (int(number) for number in re.findall(near, text))
    highest = max((number for number in found if number < _TOO_HIGH), default=0)
    return highest or max(map(int, _NUMBER.findall(text)), default=0)


def without(text: bytes, numbers: Collection[int]) -> bytes:
    if not numbers:
        return text
    return _STATEMENT.sub(lambda m: b"" if m[1] and int(m[1]) in numbers else m[0], text)


def with_records(text: bytes, records: Iterable[Record]) -> bytes:
    end = end_of_data(text)
    assert end is not None
    newline = "\r\n" if text[max(end - 256, 0) : end].rstrip(b" \t").endswith(b"\r\n") else "\n"
    lines = "".join(
        f"#{number}={ifc_class.upper()}{_printed(values)};{newline}"
        for number, ifc_class, values in records
    )
    return b"".join((memoryview(text)[:end], lines.encode("ascii"), text[end:]))


def _printed(value: Any) -> str:
    if value is None:
        return "$"
    if isinstance(value, str):
        return _string(value)
    if isinstance(value, tuple):  # most items are blanks and references, which need no call
        items = ["$" if v is None else f"#{v}" if type(v) is Ref else _printed(v) for v in value]
        return f"({','.join(items)})"
    if isinstance(value, Typed):
        return f"{value.ifc_type.upper()}({_printed(value.value)})"
    if isinstance(value, Choice):
        return "*" if value is DERIVED_VALUE else f".{value.name}."
    if isinstance(value, bool):
        return ".T." if value else ".F."
    if isinstance(value, int):
        return str(value)
    mantissa, mark, exponent = repr(float(value)).upper().partition("E")
    return mantissa + ("" if "." in mantissa else ".") + mark + exponent


@lru_cache(maxsize=4096)
def _string(text: str) -> str:
    doubled = text.replace("\\", "\\\\").replace("'", "''")
    return f"'{_NOT_PRINTABLE.sub(_escaped, doubled)}'"


def _escaped(run: re.Match[str]) -> str:
    directive, encoding = ("X4", "utf-32-be") if ord(run[0][0]) > 0xFFFF else ("X2", "utf-16-be")
    return f"\\{directive}\\{run[0].encode(encoding, 'replace').hex().upper()}\\X0\\"
