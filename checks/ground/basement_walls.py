"""5.3β: the walls of a basement, as vertical strips between its floors, under the soil."""

from collections.abc import Iterator

import numpy as np
import scipy  # loads a submodule at its first use
import shapely
from shapely.geometry.base import BaseGeometry

from eak_ifc.checks.ground import earth_pressure as earth
from eak_ifc.checks.ground.soil import DRY
from eak_ifc.checks.ground.terrain import buried_rooms, surface_level, walls_of
from eak_ifc.checks.ground.verdicts import governing, together
from eak_ifc.materials.grades import rebar_yield
from eak_ifc.model.brief.ground import BackfillTable
from eak_ifc.model.case import Case
from eak_ifc.model.material import Family
from eak_ifc.model.parts import Leaf, Part, Role
from eak_ifc.model.records import frozen
from eak_ifc.model.structure import Storey
from eak_ifc.model.text import Text
from eak_ifc.model.units import Floats
from eak_ifc.model.verdict import Check, Figure, Judgement, Status, Verdict
from eak_ifc.resistance.concrete_materials import Grades
from eak_ifc.resistance.concrete_shear import without_stirrups

BASEMENT_WALL = Check(
    "basement_wall.earth_pressure",
    "5.3β",
    Text("Basement wall under seismic earth pressure"),
    Text("Thicken the wall, or prop it with cross walls or counterforts."),
)

_LIMIT_MU = 0.296  # M/(b·d²·f_cd) at x/d = 0.45
_COVER = 0.045  # to the bars' centres
_STEPS = 201
_LINING = 0.3  # m from a structural wall, which takes the soil instead
_PROPPED = 0.3  # m from a slab
_DEEPEST_BEAM = 1.0  # between a wall's head and the top of that slab


@frozen
class Strip:
    """One metre of wall over one storey."""

    pressure: float  # the greatest
    moment: float
    shear: float
    free_moment: float  # at its foot, were its head not held


def immovable_pressure(
    depth: Floats,
    height: float,
    alpha: float,
    fill: BackfillTable,
    water: float,
    slope: float = 0.0,
) -> Floats:
    """Earth at rest, water, and the increments of 5.3β[2] and γ, kPa.

    `water` is how high it stands above the foot of the wall. Above the ground there is nothing.
    """
    drowned = np.maximum(depth - (height - water), 0.0)
    vertical = fill.surcharge_kPa + fill.unit_weight_kN_m3 * depth - earth.WATER * drowned
    static = earth.at_rest_coefficient(fill.friction_deg, slope) * vertical + earth.WATER * drowned
    seismic = earth.immovable_increment(depth, height, alpha, fill.unit_weight_kN_m3)
    if fill.permeable:
        seismic = seismic + earth.hydrodynamic_pressure(drowned, water, alpha)
    return np.where(depth >= 0, static + seismic, 0.0)


def simple_span(z: Floats, pressure: Floats) -> Strip:
    """The greatest moment and shear of a strip that is pinned at both ends."""
    load = scipy.integrate.cumulative_trapezoid(pressure, z, initial=0)
    turning = scipy.integrate.cumulative_trapezoid(load, z, initial=0)
    reaction = turning[-1] / (z[-1] - z[0])
    moment, shear = reaction * (z - z[0]) - turning, reaction - load
    free = load[-1] * (z[-1] - z[0]) - turning[-1]
    return Strip(*map(float, (pressure.max(), moment.max(), np.abs(shear).max(), free)))


def judge_basement_walls(case: Case) -> Judgement:
    surface, buried = surface_level(case), buried_rooms(case)
    if not buried:
        return Judgement()
    height = surface - buried[0].bottom
    water_depth = case.brief.ground.water_depth_m
    water = 0.0 if water_depth is None else max(height - water_depth, 0.0)
    alpha, fill = case.response.action.site.alpha, case.brief.backfill
    found: dict[str, list[tuple[Verdict, Strip]]] = {}
    for storey in buried:
        z = np.linspace(storey.bottom, storey.top, _STEPS)
        strip = simple_span(z, immovable_pressure(surface - z, height, alpha, fill, water))
        for part, leaf in _retaining(case, storey):
            verdict = _verdict(case, part, leaf, strip, _unpropped(case, storey, part, strip))
            found.setdefault(part.guid, []).append((verdict, strip))
    figures = (
        Figure(guid, "EAK_EarthPressure", name, max(getattr(s, key) for _, s in own), unit)
        for guid, own in found.items()
        for name, key, unit in (
            ("Pressure", "pressure", "kPa"),
            ("MomentPerMetre", "moment", "kNm"),
            ("ShearPerMetre", "shear", "kN"),
        )
    )
    verdicts = (governing(verdict for verdict, _ in own) for own in found.values())
    return Judgement(tuple(verdicts), tuple(figures))


def _retaining(case: Case, storey: Storey) -> Iterator[tuple[Part, Leaf]]:
    """The walls of a storey that have the outside on one of their faces."""
    walls = walls_of(case.structure, storey)
    inside = _enclosure(walls, _ceilings(case, storey))
    bearing = shapely.union_all([part.footprint for part in walls if part.role is Role.WALL])
    against = bearing.buffer(_LINING)
    for part in walls:
        stated = part.element.override.retains_soil
        covered = against.intersection(part.footprint).area > 0.7 * part.footprint.area
        lining = covered and part.role is not Role.WALL
        for leaf in part.leaves:
            if stated or (stated is None and not lining and _faces_out(leaf, inside)):
                yield part, leaf


def _ceilings(case: Case, storey: Storey) -> list[BaseGeometry]:
    return [case.structure.diaphragms[index].outline for index in storey.diaphragms]


def _unpropped(case: Case, storey: Storey, part: Part, strip: Strip) -> str:
    """The condition on a wall that no slab holds at its head, as in a light well."""
    beside = any(part.footprint.distance(slab) < _PROPPED for slab in _ceilings(case, storey))
    if beside and part.top > storey.top - _DEEPEST_BEAM:
        return ""
    return Text(
        "No slab props its head: it spans between cross walls, or resists {moment:.0f} kNm/m as "
        "a cantilever.",
        moment=strip.free_moment,
    )


def _enclosure(walls: list[Part], floors: list[BaseGeometry]) -> BaseGeometry:
    """Under the ceiling and within the walls: a balcony or a larger floor above is outside."""
    built = shapely.union_all([part.footprint for part in walls])
    whole = shapely.union_all([built, *floors]).buffer(0.05)
    filled = shapely.polygons(shapely.get_exterior_ring(shapely.get_parts(whole)))
    return shapely.union_all(filled).intersection(built.convex_hull)


def _faces_out(leaf: Leaf, inside: BaseGeometry) -> bool:
    middle = (leaf.start + leaf.end) / 2
    away = np.array([-leaf.axis[1], leaf.axis[0]]) * (leaf.thickness / 2 + 0.6)
    return not shapely.contains(inside, shapely.points([middle + away, middle - away])).all()


def _assumptions(case: Case) -> tuple[str, ...]:
    fill, found = case.brief.backfill, []
    if not (fill.states("friction_deg") and fill.states("unit_weight_kN_m3")):
        found.append(
            Text(
                "The backfill is taken to have φ′ = {friction:g}° and γ = {weight:g} kN/m³.",
                friction=fill.friction_deg,
                weight=fill.unit_weight_kN_m3,
            )
        )
    if case.brief.ground.level_m is None:
        found.append(Text("The ground is taken to reach the basement's ceiling all around."))
    if case.brief.ground.water_depth_m is None:
        found.append(DRY)
    return tuple(found)


def _verdict(case: Case, part: Part, leaf: Leaf, strip: Strip, unpropped: str) -> Verdict:
    formula = f"p = K0·σ′v + u + (1.5…0.5)·α·γ·H ≤ {strip.pressure:.1f} kPa"
    thickness = _core(part, leaf)
    if part.material is None or part.material.family is not Family.CONCRETE or thickness < 0.1:
        requires = Text(
            "It resists {moment:.1f} kNm/m and {shear:.1f} kN/m out of its plane.",
            moment=strip.moment,
            shear=strip.shear,
        )
        message = Text(
            "It is not reinforced concrete, so its resistance is not computed. If no soil lies "
            "behind it, set retains_soil = false."
        )
        return BASEMENT_WALL.verdict(
            part.guid,
            # A load-bearing wall is designed apart anyway; nobody designs an infill for this.
            Status.CONDITIONAL if part.role is Role.WALL else Status.UNDECIDED,
            message,
            demand=strip.moment,
            unit="kNm/m",
            formula=formula,
            requires=together(requires, unpropped),
            assumptions=_assumptions(case),
        )
    grades = Grades(part.material.strength, rebar_yield(case.brief.materials.rebar))
    depth, f_c = thickness - _COVER, grades.alpha_cc * grades.f_cd
    mu = min(strip.moment / (depth**2 * f_c), _LIMIT_MU)
    area = (1 - np.sqrt(1 - 2 * mu)) * depth * f_c / grades.f_yd
    provided: str = Text(
        "It has at least {area:.1f} cm²/m of vertical bars on each face.", area=1e4 * area
    )
    if strip.shear > without_stirrups(1.0, depth, area / depth, 0.0, grades.f_ck):
        provided = Text(
            "It has at least {area:.1f} cm²/m of vertical bars on each face, and links or more "
            "bars for a shear of {shear:.0f} kN/m.",
            area=1e4 * area,
            shear=strip.shear,
        )
    resisted = Text("The resistance follows EN 1992-1-1.")
    return BASEMENT_WALL.compare(
        part.guid,
        strip.moment,
        _LIMIT_MU * depth**2 * f_c,
        "kNm/m",
        f"{formula}; M ≤ {_LIMIT_MU}·d²·f_cd",
        provided=together(provided, unpropped),
        assumptions=(*_assumptions(case), resisted),
    )


def _core(part: Part, leaf: Leaf) -> float:
    """The concrete's own thickness, without its insulation and plaster."""
    layers = [layer for layer in part.element.layers if layer.family is Family.CONCRETE]
    return min(sum(layer.thickness or 0.0 for layer in layers) or leaf.thickness, leaf.thickness)
