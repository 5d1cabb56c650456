"""What the brief, and the file's standard property sets, say about an element's bars."""

import re
from collections.abc import Callable, Mapping
from functools import lru_cache

from eak_ifc.model.bar_text import BarTextError, read_bars, read_by_section, read_stirrups
from eak_ifc.model.brief.concrete import BAR_KEYS, ConcreteTable
from eak_ifc.model.building import Element
from eak_ifc.model.records import frozen
from eak_ifc.model.reinforcement import Bars, Origin, Spaced

_PITCHES = {
    "Pset_ReinforcementBarPitchOfColumn.HoopBarPitch": "stirrups",
    "Pset_ReinforcementBarPitchOfBeam.StirrupBarPitch": "stirrups",
    "Pset_ReinforcementBarPitchOfWall.VerticalBarPitch": "vertical_bars",
    "Pset_ReinforcementBarPitchOfWall.HorizontalBarPitch": "horizontal_bars",
}
_DESCRIBED: Mapping[str, Mapping[str, Callable[[str], Bars | Spaced]]] = {
    "Pset_ReinforcementBarPitchOfColumn": {"bars": read_bars, "stirrups": read_stirrups},
    "Pset_ReinforcementBarPitchOfBeam": {"stirrups": read_stirrups},
    "Pset_ReinforcementBarPitchOfWall": {
        key: BAR_KEYS[key] for key in ("vertical_bars", "horizontal_bars")
    },
}
_GENERAL = "Pset_ConcreteElementGeneral"


@frozen
class Stated:
    bars: Mapping[str, tuple[Bars | Spaced, Origin]]  # by the brief's key
    pitches: Mapping[str, float]  # mm, where the file gives a spacing but no diameter
    cover: float
    grade: str | None


def stated(element: Element | None, label: str, table: ConcreteTable) -> Stated:
    """For the element's members of this section. The brief beats the file."""
    if element is None:
        return Stated({}, {}, table.cover_mm / 1e3, None)
    properties = element.reinforcement
    bars = {key: (value, Origin.FILE) for key, value in _described(properties).items()}
    for key in BAR_KEYS:
        if text := getattr(element.override, key):
            entries = _entries(key, text)
            if value := entries.get(label) or entries.get(""):
                bars[key] = (value, Origin.BRIEF)
    pitches = {
        key: round(pitch * 1e3)
        for name, key in _PITCHES.items()
        if (pitch := _length(properties.get(name), 0.03, 0.60))
    }
    covers = (properties.get(f"{_GENERAL}.ConcreteCover{where}") for where in ("AtLinks", ""))
    cover = next((c for value in covers if (c := _length(value, 0.01, 0.10))), None)
    if cover is None or element.override.cover_mm or table.states("cover_mm"):
        cover = (element.override.cover_mm or table.cover_mm) / 1e3
    grade = properties.get(f"{_GENERAL}.ReinforcementStrengthClass")
    return Stated(bars, pitches, cover, grade if isinstance(grade, str) else None)


def named_sections(element: Element) -> dict[str, tuple[str, ...]]:
    """For each bar key that the brief gives, the sections that its entries name."""
    texts = {key: getattr(element.override, key) for key in BAR_KEYS}
    return {key: tuple(_entries(key, text)) for key, text in texts.items() if text}


@lru_cache(maxsize=4096)
def _entries(key: str, text: str) -> dict[str, Bars | Spaced]:
    return read_by_section(text, BAR_KEYS[key])


def _length(value: float | str | None, least: float, most: float) -> float | None:
    return value if isinstance(value, float) and least <= value <= most else None


def _described(properties: Mapping[str, float | str]) -> dict[str, Bars | Spaced]:
    """Bar text in a Description or Reference, such as "8Ø20, Ø10/100". Prose is passed by."""
    found: dict[str, Bars | Spaced] = {}
    for name, value in properties.items():
        pset, _, prop = name.partition(".")
        if prop in ("Description", "Reference") and isinstance(value, str):
            for key, read in _DESCRIBED.get(pset, {}).items():
                readings = {_try(read, piece) for piece in re.split(r";|,\s", value)} - {None}
                if len(readings) == 1 and (only := readings.pop()):
                    found[key] = only
    return found


def _try(read: Callable[[str], Bars | Spaced], text: str) -> Bars | Spaced | None:
    try:
        return read(text)
    except BarTextError:
        return None
