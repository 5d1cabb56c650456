"""The seismic zone of a municipality, by EAK 2.3.3 as amended in August 2003."""

from collections.abc import Iterable, Sequence

from eak_ifc.errors import InputError
from eak_ifc.model.text import Text
from eak_ifc.zones.names import genitive, key, resemblance, sound
from eak_ifc.zones.table import Place, gazetteer, places, prefecture_keys

__all__ = ["described", "places_of", "zone_of", "zones_in"]

_CANDIDATES = 5
_MOST = 8  # of the municipalities of a prefecture that was given instead of one
_LEAST_RESEMBLANCE = 0.75


def zone_of(municipality: str, prefecture: str | None = None) -> str:
    """I, II or III. An unknown or ambiguous name is refused with its candidates."""
    return places_of(municipality, prefecture)[0].zone


def zones_in(prefecture: str) -> list[str]:
    return sorted({place.zone for place in _in_prefecture(prefecture)})


def places_of(municipality: str, prefecture: str | None = None) -> Sequence[Place]:
    """The places that have this name, all in one zone."""
    pool = _in_prefecture(prefecture) if prefecture else places()
    if prefecture and len({p.prefecture for p in pool}) == 1 and not pool[0].municipality:
        return pool[:1]
    found = _named(municipality, pool)
    # A prefecture's name may also be a town's elsewhere, as Ηράκλειο is in Attica.
    prefectures = {key(place.prefecture) for place in found if not place.municipality}
    found += [place for place in pool if place.keys & prefectures and place not in found]
    if len({place.zone for place in found}) == 1:
        return found
    if found:
        raise InputError(
            Text(
                "The municipality “{name}” is in more than one zone: {candidates}.",
                name=municipality,
                candidates=described(found),
            ),
            Text("Give `prefecture` under [site] in the brief, or give the zone."),
        )
    candidates = _named(municipality, places()) or _resembling(municipality, pool)
    raise _unknown(municipality, prefecture, candidates)


def _named(name: str, pool: Sequence[Place]) -> list[Place]:
    forms = {key(name), genitive(name)}
    return [place for place in pool if forms & place.keys]


def _in_prefecture(prefecture: str) -> Sequence[Place]:
    names = dict.fromkeys(place.prefecture for place in places())
    typed = key(prefecture).removeprefix("Ν ")
    matching = {name for name in names if typed in prefecture_keys(name)}
    if matching:
        return [place for place in places() if place.prefecture in matching]
    nearest = sorted(names, key=lambda name: -resemblance(sound(prefecture), sound(name)))
    raise InputError(
        Text("The zone table of 2003 has no prefecture “{name}”.", name=prefecture),
        Text("The nearest are: {candidates}.", candidates=tuple(nearest[:3])),
    )


def _resembling(municipality: str, pool: Sequence[Place]) -> list[Place]:
    typed = sound(municipality)
    known = {listed for town, listed in gazetteer()["towns"].items() if sound(town) == typed}
    if towns := [place for place in pool if (place.municipality or place.prefecture) in known]:
        return towns
    if within := [p for p in pool if key(municipality) in prefecture_keys(p.prefecture)]:
        return sorted(within, key=lambda p: -resemblance(typed, sound(p.municipality)))[:_MOST]
    scores = {p: resemblance(typed, sound(p.municipality or p.prefecture)) for p in pool}
    ranked = sorted(pool, key=lambda place: -scores[place])[:_CANDIDATES]
    floor = max(_LEAST_RESEMBLANCE, scores[ranked[0]] - 0.3)
    return [place for place in ranked if scores[place] >= floor]


def _unknown(municipality: str, prefecture: str | None, candidates: Sequence[Place]) -> InputError:
    cause = Text("The zone table of 2003 does not list “{name}”.", name=municipality)
    if prefecture:
        cause = Text(
            "The zone table of 2003 does not list “{name}” in the prefecture “{prefecture}”.",
            name=municipality,
            prefecture=prefecture,
        )
    advice = Text(
        "The table names the municipalities of 2003, in the genitive, and gives many prefectures "
        "whole: write the name as it does, add `prefecture` under [site] in the brief, or give "
        "the zone."
    )
    if not candidates:
        return InputError(cause, advice)
    offer = Text("Candidates: {names}. {advice}", names=described(candidates), advice=advice)
    return InputError(cause, offer)


def described(found: Iterable[Place]) -> tuple[str, ...]:
    return tuple(
        Text(
            "{name} (prefecture {prefecture}, zone {zone})",
            name=place.municipality or place.prefecture,
            prefecture=place.prefecture,
            zone=place.zone,
        )
        for place in found
    )
