"""The five criteria of regularity in plan (§8α), and the four in height (§8β).

The lectures give one number, the 4 of the plan's proportions. The other limits are those of
EAK 3.3.3[7] and 3.5.1[4] where it has one, and else ours.
"""

from collections.abc import Iterator, Sequence
from itertools import pairwise

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from eak_ifc.checks.infills.open_storey import NEGLIGIBLE_N, magnifications
from eak_ifc.checks.infills.storeys import Filling
from eak_ifc.checks.infills.torsion import Eccentricity
from eak_ifc.model.case import Case, Strengths
from eak_ifc.model.records import frozen
from eak_ifc.model.structure import Kind, Storey, Structure
from eak_ifc.model.text import Text
from eak_ifc.model.units import Floats
from eak_ifc.model.verdict import Basis, Check, Status, Verdict
from eak_ifc.seismic.floors import GREATEST_ASPECT, GREATEST_VOIDS, sides
from eak_ifc.seismic.regularity import GREATEST_FALL, GREATEST_RISE
from eak_ifc.seismic.storeys import main_storeys, plan_widths

_AS_IRREGULAR = Text(
    "An assessment by KANEPE treats the building as irregular, in its model, its method and its q."
)
IN_PLAN = Check(
    "infill.regular_plan",
    "KANEPE",
    Text("Regularity in plan, with the infills"),
    _AS_IRREGULAR,
    Basis.KANEPE,
)
IN_HEIGHT = Check(
    "infill.regular_height",
    "KANEPE",
    Text("Regularity in height, with the infills"),
    _AS_IRREGULAR,
    Basis.KANEPE,
)

GREATEST_RECESS = 0.15  # of the convex outline
UPRIGHT = (Kind.COLUMN, Kind.WALL)


@frozen
class Criterion:
    key: str
    met: bool
    breach: str  # what is wrong, where it is not met


def plan_criteria(case: Case, eccentricities: Sequence[Eccentricity]) -> list[Criterion]:
    storeys = main_storeys(case.structure)
    floors = [_floor(case.structure, storey) for storey in storeys]
    filled = [(floor, _filled(floor)) for floor in floors if not floor.is_empty]
    whole = len(filled) == len(floors) and all(
        floor.area >= (1 - GREATEST_VOIDS) * outline.area for floor, outline in filled
    )
    compact = all(o.area >= (1 - GREATEST_RECESS) * o.convex_hull.area for _, o in filled)
    stubby = all(long <= GREATEST_ASPECT * short for short, long in (sides(o) for _, o in filled))
    balanced = all(one.shift <= one.accidental for one in eccentricities if one.storey in storeys)
    return [
        Criterion("symmetry", not case.traits.torsionally_sensitive, Text("sensitive to torsion")),
        Criterion("diaphragms", whole, Text("a floor is not one stiff diaphragm")),
        Criterion("compact", compact, Text("a floor has deep recesses")),
        Criterion("proportions", stubby, Text("a floor is over 4 times as long as it is wide")),
        Criterion("eccentricity", balanced, Text("the infills of a storey are one-sided")),
    ]


def height_criteria(
    case: Case, fillings: Sequence[Filling], strengths: Strengths
) -> list[Criterion]:
    structure, storeys = case.structure, main_storeys(case.structure)
    main = fillings[: len(storeys)]
    resisted = np.array([_resistance(structure, f.storey, strengths) for f in main]).reshape(-1, 2)
    margins = resisted / np.maximum(np.reshape([f.shear for f in main], (-1, 2)), 1e-9)
    gradual = _gradual([storey.mass for storey in storeys[:-1]]) and _gradual(resisted)
    even = _gradual(margins[:-1]) and all(
        max(n) <= NEGLIGIBLE_N for n in magnifications(case, main)
    )
    return [
        Criterion("continuity", _continuous(structure), Text("a column or wall stands on a floor")),
        Criterion("mass_and_strength", gradual, Text("mass or strength changes abruptly")),
        Criterion("overstrength", even, Text("a storey is weak for its shear, or loses infills")),
        Criterion(
            "setbacks",
            _gradual([plan_widths(storey) for storey in storeys]),
            Text("a storey is set far back, or juts far out"),
        ),
    ]


def regularity_verdicts(
    guid: str, in_plan: Sequence[Criterion], in_height: Sequence[Criterion]
) -> Iterator[Verdict]:
    for check, criteria in ((IN_PLAN, in_plan), (IN_HEIGHT, in_height)):
        if breaches := tuple(criterion.breach for criterion in criteria if not criterion.met):
            message = Text("Irregular: {breaches}.", breaches=breaches)
            yield check.verdict(guid, Status.CONDITIONAL, message, requires=check.remedy)
        else:
            yield check.verdict(guid, Status.PASS, Text("All the criteria are met."))


def _floor(structure: Structure, storey: Storey) -> BaseGeometry:
    """Its one rigid floor; empty if it has none, or a second one of any weight."""
    floors = [structure.diaphragms[index] for index in storey.diaphragms]
    if not floors or floors[0].mass < 0.9 * sum(floor.mass for floor in floors):
        return shapely.Polygon()
    return floors[0].outline


def _filled(floor: BaseGeometry) -> BaseGeometry:
    return shapely.union_all(shapely.polygons(shapely.get_exterior_ring(shapely.get_parts(floor))))


def _gradual(values: Sequence[float] | Sequence[Floats] | Floats) -> bool:
    """From each storey to the next, within +35 % and −50 %. What is unknown is not a breach."""
    return not any(
        np.any((above > (1 + GREATEST_RISE) * below) | (above < (1 - GREATEST_FALL) * below))
        for below, above in pairwise(np.asarray(values))
    )


def _resistance(structure: Structure, storey: Storey, strengths: Strengths) -> Floats:
    """V_R along x and y: of each upright in shear, or when both its ends hinge."""
    total = np.zeros(2)
    for index in storey.members:
        member = structure.members[index]
        if member.kind in UPRIGHT:
            hinged = strengths.moment[index].min(axis=-1).sum(axis=0)[::-1] / member.length
            total += np.fmin(hinged, strengths.shear[index]) @ member.triad[1:, :2] ** 2
    return total


def _continuous(structure: Structure) -> bool:
    """Every upright above the base stands on a support or on another."""
    uprights = [member for member in structure.members if member.kind in UPRIGHT]
    held = {support.node for support in structure.supports} | {m.nodes[1] for m in uprights}
    links = [member.nodes for member in structure.members if member.kind is Kind.LINK]
    held |= {node for pair in links if held.intersection(pair) for node in pair}
    return all(
        m.nodes[0] in held or structure.nodes[m.nodes[0], 2] <= structure.base + 0.1
        for m in uprights
    )
