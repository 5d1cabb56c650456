"""The site of a brief: zone, soil and importance, by EAK 2.3 as amended in 2003."""

from eak_ifc.errors import InputError
from eak_ifc.model.action import Site
from eak_ifc.model.brief import Brief
from eak_ifc.model.brief.seismic import SiteTable
from eak_ifc.model.text import Text
from eak_ifc.zones import zone_of, zones_in

GROUND_ACCELERATION = {"I": 0.16, "II": 0.24, "III": 0.36}  # table 2.2
IMPORTANCE_FACTOR = {1: 0.85, 2: 1.00, 3: 1.15, 4: 1.30}  # table 2.3
NEAR_FAULT = 1.25  # 5.1.2[3]

_NUMERALS = str.maketrans(
    {"Ι": "I", "1": "I", "2": "II", "3": "III", "4": "IV"}
    | {"Ⅰ": "I", "Ⅱ": "II", "Ⅲ": "III", "Ⅳ": "IV"}
)
_SOILS = {"A": "A", "Α": "A", "B": "B", "Β": "B", "Γ": "Γ", "C": "Γ", "G": "Γ", "Δ": "Δ", "D": "Δ"}


def resolve_site(brief: Brief) -> Site:
    zone, soil = _zone(brief.site), _soil(brief.site.soil)
    importance = brief.building.importance
    defaults = []
    if soil is None:
        defaults.append(Text("No soil class was given: the spectrum envelops all four (Α.1[3])."))
    if not brief.building.states("importance"):
        defaults.append(Text("No importance was given: category Σ2 is assumed (γI = 1.00)."))
    alpha, gamma_i = GROUND_ACCELERATION[zone], IMPORTANCE_FACTOR[importance]
    if brief.ground.active_fault in ("present", "treated"):
        alpha *= NEAR_FAULT
    return Site(zone, alpha, soil, importance, gamma_i, tuple(defaults))


def _zone(site: SiteTable) -> str:
    stated = None if site.zone is None else _stated_zone(site.zone)
    if site.municipality is None:
        if site.prefecture:
            stated = _within(site.prefecture, stated)
        if stated is None:
            raise InputError(
                Text("The seismic zone is not given, and it has no default."),
                Text("Give --zone I, II or III, or --municipality NAME, or [site] in the brief."),
            )
        return stated
    listed = zone_of(site.municipality, site.prefecture)
    if stated not in (None, listed):
        raise InputError(
            Text(
                "Zone {stated} contradicts the municipality {name}, which lies in zone {listed}.",
                stated=stated,
                name=site.municipality,
                listed=listed,
            ),
            Text("Give only one of the two, or correct the zone."),
        )
    return listed


def _within(prefecture: str, stated: str | None) -> str | None:
    """The stated zone, if the prefecture has it; else the prefecture's only zone."""
    try:
        zones = zones_in(prefecture)
    except InputError:
        if stated is None:
            raise
        return stated  # the zone does not depend on a name that the table lacks
    if stated not in (None, *zones):
        raise InputError(
            Text(
                "No part of the prefecture {name} lies in zone {stated}.",
                name=prefecture,
                stated=stated,
            ),
            Text("Give only one of the two, or correct the zone."),
        )
    return zones[0] if len(zones) == 1 else stated


def _stated_zone(written: str) -> str:
    plain = written.strip().upper()
    zone = plain.translate(_NUMERALS) if len(plain) == 1 else plain.replace("Ι", "I")
    if zone == "IV":
        raise InputError(
            Text("Zone IV no longer exists: the amendment of August 2003 left three zones."),
            Text("Give I, II or III by the map of 2003 (III is 0.36 g), or the municipality."),
        )
    if zone not in GROUND_ACCELERATION:
        raise InputError(
            Text("{zone!r} is not a seismic zone.", zone=written), Text("Give I, II or III.")
        )
    return zone


def _soil(written: str | None) -> str | None:
    if written is None:
        return None
    letter = written.strip().upper()
    if letter in ("X", "Χ"):
        raise InputError(
            Text("Soil class X has no spectrum: EAK 2.3.6[2] requires a special study."),
            Text("Have the ground investigated and improved, then give the class that results."),
        )
    if letter not in _SOILS:
        raise InputError(
            Text("{soil!r} is not a soil class of table 2.5.", soil=written),
            Text("Give A, B, Γ or Δ; C and D stand for Γ and Δ."),
        )
    return _SOILS[letter]
