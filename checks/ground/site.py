"""5.1: the site's hazards; and the investigation that the amendments of 2003 demand."""

from collections.abc import Iterator, Sequence

import shapely

from eak_ifc.checks.ground.annex_z import experience_suffices
from eak_ifc.checks.ground.terrain import storeys_above_ground
from eak_ifc.model.action import Site
from eak_ifc.model.brief.ground import Hazard, Investigation
from eak_ifc.model.case import Case
from eak_ifc.model.parts import Role
from eak_ifc.model.text import Text
from eak_ifc.model.verdict import Check, Status, Verdict

FAULT = Check(
    "site.active_fault",
    "5.1.2",
    Text("No active fault close to the site"),
    Text("Build elsewhere, or after the special study of 5.1.2[3]."),
)
STABILITY = Check(
    "site.slope_stability",
    "5.1.3",
    Text("No unstable slope under, above or below the building"),
    Text("Stabilise the slope, and verify it by 5.4 on a geotechnical investigation."),
)
LIQUEFACTION = Check(
    "site.liquefaction",
    "5.1.4",
    Text("No risk of extensive liquefaction"),
    Text("Improve the ground, or found the building below the layer that liquefies."),
)
SETTLEMENT = Check(
    "site.sensitive_soil",
    "5.1.5",
    Text("No soil that settles under cyclic loading"),
    Text("Have the settlement estimated from tests, and improve the ground or allow for it."),
)
INVESTIGATION = Check(
    "site.investigation",
    "5.2.3.1[2]",
    Text("Geotechnical investigation"),
    Text("Commission the investigation that Σ.5.2.3.1[2] asks for."),
)

_INVESTIGATIONS: dict[Investigation, str] = {  # from the least to the most
    "experience": Text(
        "The soil's strength rests at least on experience of nearby buildings on the same ground, "
        "which have not settled and have stood strong earthquakes (Ζ.6[1])."
    ),
    "borehole": Text(
        "A geotechnical study rests on at least one sampled borehole with field and laboratory "
        "tests, or on penetration tests (Σ.5.2.3.1[2]Β)."
    ),
    "full": Text(
        "A geotechnical study rests on enough sampled boreholes, with field and laboratory tests, "
        "penetration tests or geophysics (Σ.5.2.3.1[2]Γ)."
    ),
}


def required_investigation(site: Site, storeys: int, area: float) -> Investigation:
    """Σ.5.2.3.1[2] of June 2003, with its case Β of August. `area` is the foundation's plan, m²."""
    if experience_suffices(site.importance, site.soil, storeys):
        return "experience"
    mild = site.zone == "I"
    if site.importance == 1:
        soils: tuple[str | None, ...] = ("Δ", None)
    elif site.importance == 2:
        soils = ("Γ", "Δ", None) if mild else ("Γ",)
    else:
        soils = ("A", "B", "Γ") if mild else ("A",)
    return "borehole" if site.soil in soils and area <= 500 and storeys <= 5 else "full"


def judge_site(cases: Sequence[Case]) -> Iterator[Verdict]:
    case = cases[0]
    guid, ground = case.building.guid, case.brief.ground
    if case.response.action.site.importance == 1:
        exempt = Text("5.1.2[1] does not restrict buildings of importance Σ1.")
        yield FAULT.verdict(guid, Status.NOT_APPLICABLE, exempt)
    else:
        clear = Text("The official maps show no active fault close to the site.")
        yield _hazard(FAULT, guid, ground.active_fault, clear)
    level = Text("No slope can affect the building, or each that can is verified by 5.4.")
    yield _hazard(STABILITY, guid, ground.unstable_slope, level)
    dense = Text("The ground holds no loose, saturated sand that may liquefy.")
    yield _hazard(LIQUEFACTION, guid, ground.liquefaction, dense)
    firm = Text("The ground holds no loose sand or very soft clay that settles when shaken.")
    # 5.1.5 does not forbid such soil: it asks for a study.
    yield _hazard(SETTLEMENT, guid, ground.sensitive_soil, firm, Status.UNDECIDED)
    yield _investigation(cases)


def _hazard(
    check: Check, guid: str, state: Hazard | None, requires: str, present: Status = Status.FAIL
) -> Verdict:
    if state is None:
        unknown = Text("The brief does not say, under [ground].")
        return check.verdict(guid, Status.CONDITIONAL, unknown, requires=requires)
    if state == "absent":
        return check.verdict(guid, Status.PASS, Text("The brief states that the site is clear."))
    if state == "present":
        message = Text("The brief states that the site has this hazard, and no measure against it.")
        return check.verdict(guid, present, message, requires=check.remedy)
    message = Text("The brief states that a special study deals with this hazard.")
    measures = Text("The measures of that study are carried out.")
    return check.verdict(guid, Status.CONDITIONAL, message, requires=measures)


def _plan_area(case: Case) -> float:
    structure = case.structure
    feet = [shapely.Point(structure.nodes[support.node, :2]) for support in structure.supports]
    footings = [part.footprint for part in structure.parts.values() if part.role is Role.FOOTING]
    return shapely.GeometryCollection([*feet, *footings]).convex_hull.area


def _investigation(cases: Sequence[Case]) -> Verdict:
    case = cases[0]
    storeys, area = max(map(storeys_above_ground, cases)), sum(map(_plan_area, cases))
    needed = required_investigation(case.response.action.site, storeys, area)
    done, order = case.brief.ground.investigation, list(_INVESTIGATIONS)
    message = Text(
        "A {storeys}-storey building of {area:.0f} m² in plan needs the investigation “{needed}”.",
        storeys=storeys,
        area=area,
        needed=needed,
    )
    if done is not None and order.index(done) >= order.index(needed):
        return INVESTIGATION.verdict(case.building.guid, Status.PASS, message)
    status = Status.CONDITIONAL if done is None else Status.FAIL
    return INVESTIGATION.verdict(
        case.building.guid, status, message, requires=_INVESTIGATIONS[needed]
    )
