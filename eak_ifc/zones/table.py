"""Table 2.1 of EAK 2000, as replaced in August 2003."""

import csv
import tomllib
from functools import cache
from importlib.resources import files
from typing import Any

from eak_ifc.model.records import frozen
from eak_ifc.zones.names import key


@frozen
class Place:
    """A municipality or community of 2003; with no `municipality`, a whole prefecture."""

    number: int  # of the prefecture in the table
    prefecture: str
    municipality: str
    zone: str
    printed: str = ""

    @property
    def keys(self) -> set[str]:
        if not self.municipality:
            return prefecture_keys(self.prefecture) - {key("Αττικής"), key("Αττική")}
        return {key(name) for name in (self.municipality, self.printed) if name}


def _read(name: str) -> str:
    return files("eak_ifc.zones").joinpath(name).read_text(encoding="utf-8")


@cache
def gazetteer() -> dict[str, Any]:
    return tomllib.loads(_read("gazetteer.toml"))


@cache
def rows() -> tuple[Place, ...]:
    """The rows of the table."""
    lines = (line for line in _read("municipalities.csv").splitlines() if line[0] != "#")
    return tuple(
        Place(
            int(row["number"]), row["prefecture"], row["municipality"], row["zone"], row["printed"]
        )
        for row in csv.DictReader(lines)
    )


@cache
def places() -> tuple[Place, ...]:
    """The rows, and the municipalities that are known to lie in the prefectures given whole."""
    return rows() + tuple(
        Place(row.number, row.prefecture, name, row.zone)
        for row in rows()
        for name in gazetteer()["unlisted"].get(row.prefecture, ())
    )


def prefecture_keys(prefecture: str) -> set[str]:
    """Its genitive, its nominative and its other spellings."""
    spellings = gazetteer()["spellings"].get(prefecture, ())
    return {key(name) for name in (prefecture, prefecture.removesuffix("Σ"), *spellings)}
