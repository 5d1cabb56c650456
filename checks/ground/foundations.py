"""5.2: the verdicts on the footings of one structure."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from math import inf

import numpy as np
import shapely

from eak_ifc.checks.ground import links as tying
from eak_ifc.checks.ground.actions import Actions, Seat, actions_on, loadings, sharing
from eak_ifc.checks.ground.bases import Base, layout_of
from eak_ifc.checks.ground.overstrength import Factor, Overstrength, shared_factor
from eak_ifc.checks.ground.piles import judge_piles
from eak_ifc.checks.ground.shallow import Footing
from eak_ifc.checks.ground.soil import DRY, Bed, bed_of, soil_under
from eak_ifc.checks.ground.spread import STIFF_SUBGRADE, local_pressures
from eak_ifc.checks.ground.terrain import buried_rooms, surface_level
from eak_ifc.checks.ground.ties import judge_ties, level_verdict, slab_tying
from eak_ifc.checks.ground.unfounded import footing_figures, judge_unfounded
from eak_ifc.checks.ground.verdicts import governing, together
from eak_ifc.model.case import Case, Strengths
from eak_ifc.model.records import frozen
from eak_ifc.model.text import Text
from eak_ifc.model.units import Floats
from eak_ifc.model.verdict import Check, Judgement, Status, Verdict

BEARING = Check(
    "foundation.bearing",
    "5.2.3.2α",
    Text("Bearing resistance of the soil"),
    Text("Enlarge the footing, or join it to its neighbours in a strip or raft (5.2.4.3)."),
)
ECCENTRICITY = Check(
    "foundation.eccentricity",
    "5.2.3.2α[4]",
    Text("Eccentricity of the load on a footing"),
    Text("Lengthen the footing, or join it to its neighbours with a strip or deep tie beams."),
)
SLIDING = Check(
    "foundation.sliding",
    "5.2.3.2β",
    Text("Sliding of a footing"),
    Text("Tie it to more heavily loaded footings, or embed it in compact soil."),
)
STRENGTH = Check(
    "foundation.strength",
    "5.2.3.2γ",
    Text("Strength of the footing itself"),
    Text("Design the footing for these actions."),
)

_DEEPEST_COVER = 2.0  # of soil on a footing, unless the brief gives the ground's level


@frozen(eq=False)
class _Founded:
    base: Base
    factor: Factor
    footing: Footing
    own_weight: float  # with the soil on it, less the water's uplift


def judge_foundations(case: Case, strengths: Strengths) -> Judgement:
    layout = layout_of(case.structure)
    overstrength = Overstrength(case, strengths)
    missing = judge_unfounded(case, layout.unfounded, overstrength)
    if not layout.bases:
        return replace(missing, verdicts=(*missing.verdicts, level_verdict(case, ())))
    links = tying.links_of(case.structure, layout)
    founded = [_founded(case, base, overstrength.of(base.supports)) for base in layout.bases]
    founded, moments = _helped_by_ties(case, founded, links)
    verdicts = [_named(verdict, one.factor) for one in founded for verdict in _verdicts(case, one)]
    verdicts += [*judge_ties(case, layout.bases, links, moments), level_verdict(case, layout.bases)]
    figures = [
        figure
        for one in founded
        for part in one.base.bodies
        for figure in footing_figures(part.guid, one.footing.loadings)
    ]
    dry = (DRY,) if case.brief.ground.water_depth_m is None else ()
    return Judgement((*verdicts, *missing.verdicts), (*figures, *missing.figures), dry)


def judge_shared_footings(cases: Sequence[Case]) -> Iterator[Verdict]:
    """A footing under a joint, with the actions of all its blocks at once (5.2.2[4])."""
    if len(cases) < 2:
        return
    layouts = {case: layout_of(case.structure) for case in cases}
    seats = [(case, base) for case in cases for base in layouts[case].bases]
    for (case, base), *beside in sharing(seats):
        factor = Factor(shared_factor([case, *(other for other, _ in beside)]))
        links = [k for k in tying.links_of(case.structure, layouts[case]) if k.base is base]
        (one,), moments = _helped_by_ties(case, [_founded(case, base, factor, beside)], links)
        bent = [link for link in links if link.part.guid in moments]
        for verdict in (*_verdicts(case, one), *judge_ties(case, [base], bent, moments)):
            message = Text("Under all the blocks that it carries: {found}", found=verdict.message)
            yield replace(verdict, message=message)


def _named(verdict: Verdict, factor: Factor) -> Verdict:
    bound = Text("The resistance of the member on it is unknown, so α_CD = q (eq. 5.2).")
    return (
        replace(verdict, assumptions=(*verdict.assumptions, bound)) if factor.unknown else verdict
    )


def _bed(case: Case, base: Base) -> Bed:
    ground, surface = case.brief.ground, surface_level(case)
    # No soil lies on a raft, or on a footing in a room.
    bare = case.structure.basements or base.is_raft or buried_rooms(case)
    cover = 0.0 if bare else max(surface - base.top, 0.0)
    if ground.level_m is None:
        depth = base.thickness + min(cover, _DEEPEST_COVER)
    else:
        depth = min(base.thickness + cover, max(surface - base.bottom, 0.0))
    deep = Text("Its underside lies {depth:.2f} m below the ground beside it.", depth=depth)
    embedded = deep if ground.level_m is None and not case.structure.basements else ""
    head = -inf if ground.water_depth_m is None else surface - ground.water_depth_m - base.bottom
    return bed_of(case, soil_under(case.brief.foundation, base.bodies[0]), depth, head, embedded)


def _founded(case: Case, base: Base, factor: Factor, beside: Sequence[Seat] = ()) -> _Founded:
    bed, plan = _bed(case, base), base.plan
    cover = bed.soil.unit_weight_kN_m3 * max(bed.depth - base.thickness, 0.0)
    weight = base.weight + plan.area * (cover - bed.uplift)
    actions = actions_on((case, base), beside)
    designed = Text("The member on it has no more bars than were designed here, for α_CD (5.2.2).")
    passive = bed.passive(base.thickness) * float(plan.sides.min())
    footing = Footing(
        base.bodies[0].guid,
        plan,
        bed,
        loadings(actions, factor.values, weight, case.response.action.q, bool(base.piles)),
        case.brief.ground.sensitive_soil,
        passive,
        together(designed if factor.designed else "", bed.embedded if cover or passive else ""),
    )
    return _Founded(base, factor, footing, weight)


def _stands(footing: Footing) -> bool:
    verdicts = (
        footing.bearing(BEARING),
        footing.eccentricity(ECCENTRICITY),
        footing.sliding(SLIDING),
    )
    return all(verdict.status in (Status.PASS, Status.CONDITIONAL) for verdict in verdicts)


def _helped_by_ties(
    case: Case, founded: Sequence[_Founded], links: Sequence[tying.Link]
) -> tuple[list[_Founded], dict[str, float]]:
    """Where a pad cannot stand alone, its ties help; and the moment that each tie then takes."""
    bases = [one.base for one in founded]
    own = {one: [k for k in links if k.base is one.base and k.is_cast_in] for one in founded}
    shallow = [one for one in founded if not one.base.piles]
    tied = [one for one in shallow if tying.two_ways(own[one]) or slab_tying(case, one.base, bases)]
    weak = {one for one in shallow if not _stands(one.footing)}
    slides = any(one in weak for one in tied) and len(tied) > 1
    ratios = _shear_ratios(tied) if slides else None
    subgrade = case.brief.foundation.subgrade_kN_m3 or STIFF_SUBGRADE
    helped, moments = [], dict[str, float]()
    for one in founded:
        footing = one.footing
        if one in weak and own[one] and one.base.is_isolated:
            pairs = [tying.relieved(k, footing.plan, own[one], subgrade) for k in footing.loadings]
            for link, moment in zip(own[one], np.max([m for _, m in pairs], axis=0), strict=True):
                moments[link.part.guid] = max(moments.get(link.part.guid, 0.0), float(moment))
            bent = Text("Its tie beams take the moments that their own verdicts state.")
            provided = together(footing.provided, bent)
            footing = replace(footing, loadings=tuple(k for k, _ in pairs), provided=provided)
        if ratios is not None and one in tied:
            shared = tuple(tying.levelled(k, footing.plan, ratios) for k in footing.loadings)
            pushed = Text("The ties share the shear among the footings, in proportion to N.")
            footing = replace(footing, loadings=shared, provided=together(footing.provided, pushed))
        helped.append(replace(one, footing=footing))
    return helped, moments


def _shear_ratios(tied: Sequence[_Founded]) -> Floats:
    """ΣV/ΣN along x and y, for each direction of the earthquake in its worse sense."""
    shears = np.array(
        [[k.shear @ one.footing.plan.axes for k in one.footing.loadings] for one in tied]
    )
    weight = sum(np.mean([k.normal for k in one.footing.loadings]) for one in tied)
    totals = np.abs(shears).sum(axis=0).reshape(2, -1, 2).max(axis=1)
    ratios: Floats = totals / max(float(weight), 1e-6)
    return ratios


def _verdicts(case: Case, one: _Founded) -> Iterator[Verdict]:
    base, footing = one.base, one.footing
    if base.piles:
        yield from judge_piles(case, base, footing.loadings, footing.provided, footing.bed.dry)
        yield from (_strength(part.guid, footing, None) for part in base.parts)
        return
    # A body on several soils must stand on each of them.
    soils = [soil_under(case.brief.foundation, part) for part in base.parts]
    on = {soil: replace(footing, bed=replace(footing.bed, soil=soil)) for soil in soils}
    whole = governing(each.bearing(BEARING) for each in on.values())
    sliding = governing(each.sliding(SLIDING) for each in on.values())
    others = footing.eccentricity(ECCENTRICITY), sliding
    contacts = filter(None, map(footing.plan.contact, footing.loadings))
    pressure = max((contact.normal / contact.area for contact in contacts), default=None)
    for part, soil, peak in zip(base.parts, soils, _peaks(case, one), strict=True):
        bearing = whole if peak is None else governing([whole, on[soil].bearing(BEARING, peak)])
        yield from (replace(verdict, guid=part.guid) for verdict in (bearing, *others))
        yield _strength(part.guid, footing, pressure and max(pressure, peak or 0.0))


def _peaks(case: Case, one: _Founded) -> list[float | None]:
    """The greatest local pressure on each part of a strip or raft."""
    base = one.base
    if base.is_isolated:
        return [None] * len(base.parts)
    feet, quantity = local_pressures(case, base)
    pressures = Actions.of(case, quantity).greatest(one.factor.values)
    pressures += one.own_weight / base.plan.area
    on_parts = (pressures[shapely.intersects(feet, part.footprint)] for part in base.parts)
    return [float(on_part.max()) if on_part.size else None for on_part in on_parts]


def _strength(guid: str, footing: Footing, pressure: float | None) -> Verdict:
    normal = max(loading.normal for loading in footing.loadings)
    moment = max(float(np.abs(loading.moment).max()) for loading in footing.loadings)
    requires: str = Text(
        "It is reinforced for bending, shear and punching under N up to {normal:.0f} kN and M up "
        "to {moment:.0f} kNm.",
        normal=normal,
        moment=moment,
    )
    if pressure:
        pushes = Text("The soil presses on it with up to {pressure:.0f} kPa.", pressure=pressure)
        requires = together(requires, pushes)
    message = Text("The footing's own reinforcement is not designed here.")
    return STRENGTH.verdict(guid, Status.CONDITIONAL, message, requires=requires)
