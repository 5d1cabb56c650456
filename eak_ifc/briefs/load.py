"""A brief from a file, a dict and the command's flags."""

import codecs
import os
import re
import tomllib
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from pydantic import ValidationError

from eak_ifc.briefs.refusals import refusal, refuse_booleans, refuse_unknown_grades
from eak_ifc.errors import InputError
from eak_ifc.model.brief import Brief
from eak_ifc.model.brief.nonlinear import SYNTHETIC
from eak_ifc.model.records import frozen
from eak_ifc.model.text import Text

BriefLike = Brief | Mapping[str, Any] | str | os.PathLike[str] | None
MAX_BYTES = 10_000_000
_GREEK_WORD = rb"[\xb6-\xfe]{3}"


@frozen
class Flags:
    """What the command line says. It beats the brief."""

    zone: str | None = None
    municipality: str | None = None
    prefecture: str | None = None
    soil: str | None = None
    importance: int | None = None
    pushover: bool = False
    time_history: str | None = None

    def over(self, data: Mapping[str, Any]) -> dict[str, Any]:
        """The brief's data with these flags laid over it."""
        place = {
            "zone": self.zone,
            "municipality": self.municipality,
            "prefecture": self.prefecture,
        }
        tables: dict[str, dict[str, Any]] = {
            "site": place | {"soil": self.soil},
            "building": {"importance": self.importance},
            "nonlinear": {"pushover": self.pushover or None, "time_history": self.time_history},
        }
        # A zone or a municipality names the place anew, so the brief's place goes whole.
        displaced = place if self.zone is not None or self.municipality is not None else {}
        merged = dict(data)
        for name, flags in tables.items():
            given = {key: value for key, value in flags.items() if value is not None}
            table = data.get(name, {})
            if given and isinstance(table, Mapping):
                merged[name] = {k: v for k, v in table.items() if k not in displaced} | given
        return merged


def load_brief(brief: BriefLike = None, flags: Flags | None = None) -> Brief:
    """Validate a brief given as a path, a dict or a `Brief`, with the flags over it."""
    if isinstance(brief, Brief):
        if flags is None:
            refuse_unknown_grades(brief.materials)
            return brief
        brief = brief.model_dump(exclude_unset=True)
    stated = read_brief_file(Path(brief)) if isinstance(brief, str | os.PathLike) else brief
    data = (flags or Flags()).over(stated or {})
    try:
        loaded = Brief.model_validate(data)
    except ValidationError as error:
        raise refusal(error) from None
    refuse_booleans(data, loaded)
    refuse_unknown_grades(loaded.materials)
    return loaded


def read_brief_file(path: Path) -> dict[str, Any]:
    try:
        with path.open("rb") as file:
            content = file.read(MAX_BYTES + 1)
    except OSError as error:
        raise InputError(
            Text("The brief {path} cannot be read: {reason}.", path=path, reason=error.strerror),
            Text("Check its path, or write one with `eak-ifc init MODEL.ifc`."),
        ) from None
    data = parse_brief(content, path.name)
    nonlinear = data.get("nonlinear")
    records = nonlinear.get("time_history") if isinstance(nonlinear, dict) else None
    if records and isinstance(records, str) and records != SYNTHETIC:
        data["nonlinear"]["time_history"] = str(path.parent / records)
    return data


def parse_brief(content: bytes, name: str) -> dict[str, Any]:
    if len(content) > MAX_BYTES or content.lstrip().startswith(b"ISO-10303-21"):
        raise InputError(
            Text("{name} is not a brief: it is an IFC file, or larger than 10 MB.", name=name),
            Text("Check its path, or write one with `eak-ifc init MODEL.ifc`."),
        )
    try:
        return tomllib.loads(decode(content).replace("\N{NO-BREAK SPACE}", " "))
    except UnicodeError:
        raise InputError(
            Text("The brief {name} is not text in UTF-8, UTF-16 or Windows-1253.", name=name),
            Text("Save it as plain text in UTF-8."),
        ) from None
    except (ValueError, RecursionError) as error:
        raise InputError(
            Text("The brief {name} is not valid TOML: {fault}.", name=name, fault=str(error)),
            Text(
                'Put text in straight quotes (zone = "II"), write decimals with a point (1.5), '
                "and give each table and key once."
            ),
        ) from None


def decode(content: bytes) -> str:
    """Text as editors on Windows, Greek ones too, save it."""
    if content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return content.decode("utf-16")
    if b"\0" in content:  # UTF-16 without a mark: the high bytes of Latin letters are zero
        little = content[1::2].count(0) >= content[::2].count(0)
        return content.decode("utf-16-le" if little else "utf-16-be")
    # The Ø of Windows-1252 is the Ψ of Windows-1253, which stands before no bar's diameter.
    western = re.search(rb"[\xd8\xf8] ?\d", content) and not re.search(_GREEK_WORD, content)
    lines = content.removeprefix(codecs.BOM_UTF8).splitlines()
    return "\n".join(_line(line, "cp1252" if western else "cp1253") for line in lines)


def _line(line: bytes, code_page: str) -> str:
    """One line pasted from another editor must not garble the Greek of the rest."""
    try:
        return line.decode("utf-8")
    except UnicodeDecodeError:
        return line.decode(code_page)
