"""The post is a cantilever 3 m high with 33⅓ t and 490.5 kN on it, on the spectrum's plateau.
With q = 2, V = 33⅓·9.81·0.24·2.5/2 = 98.1 kN and M = 294.3 kNm, in each direction.
"""

from dataclasses import replace
from itertools import product
from math import hypot, radians, tan

import numpy as np
import pytest
from pytest import approx

from eak_ifc.checks import ground
from eak_ifc.checks.ground.bases import layout_of
from eak_ifc.checks.ground.links import Link, relieved
from eak_ifc.checks.ground.plan import Loading, Plan
from eak_ifc.checks.ground.shallow import Footing
from eak_ifc.checks.ground.soil import Bed
from eak_ifc.checks.ground.spread import local_pressures
from eak_ifc.framing.soil_springs import with_soil_springs
from eak_ifc.model.action import Site
from eak_ifc.model.brief.ground import FoundationTable
from eak_ifc.model.case import Strengths
from eak_ifc.model.parts import Role
from eak_ifc.model.response import N
from eak_ifc.model.structure import Axes
from eak_ifc.model.verdict import Status
from eak_ifc.sections.shapes import rectangle
from tests.support.footings import block, find, pad, pile, tie, wall, with_parts
from tests.support.frames import (
    PINNED_BASE,
    Bracing,
    Sketch,
    Wall,
    brief,
    case_of,
    frame,
    steel_frame,
)

V, M, WEIGHT = 98.1, 294.3, 490.5
# M_R = 1.5·M/1.2 gives α_CD = 1.5. On a pad of 4·4·0.5 m, which weighs 200 kN:
NORMAL, SHEAR = WEIGHT + 200, hypot(1.5 * V, 0.3 * V)
E_1, E_2 = 1.5 * V * 3.5 / NORMAL, 0.3 * V * 3.5 / NORMAL
AREA = (4 - 2 * E_1) * (4 - 2 * E_2)


def post(*parts):
    sketch = Sketch()
    sketch.member((0, 0, 0), (0, 0, 3), rectangle(0.5, 0.5), guid="C")
    sketch.support((0, 0, 0))
    sketch.mass((0, 0, 3), 100 / 3)
    sketch.load((0, 0, 3), WEIGHT)
    return with_parts(sketch.build(), *parts)


DEEP_WATER = {"water_depth_m": 9}


def judged(structure, resistance=1.25 * M, given=True, q=2, **tables):
    case = case_of(structure, brief(building={"q": q}, **tables))
    strengths = Strengths.unknown(len(structure.members))
    strengths.moment[:], strengths.given[:] = resistance, given
    return ground.judge(case, strengths)


def figure(judgement, name, guid):
    return next(f.value for f in judgement.figures if (f.name, f.guid) == (name, guid))


def test_a_pad_against_an_allowable_pressure():
    soil = {"allowable_kPa": 150, "base_friction_deg": 20}
    found = judged(post(pad("F", 0, 0, 4)), foundation=soil, ground=DEEP_WATER)
    bearing, sliding = find(found, "foundation.bearing"), find(found, "foundation.sliding")
    capacity = 2 * (1 - SHEAR / NORMAL) ** 1.4 * 150 * AREA
    assert (bearing.status, bearing.demand) == (Status.PASS, approx(NORMAL))
    assert bearing.capacity == approx(capacity)
    assert (sliding.demand, sliding.capacity) == approx((SHEAR, NORMAL * tan(radians(20))))
    assert find(found, "foundation.eccentricity").demand == approx(E_1 / 4)
    assert "515 kNm" in find(found, "foundation.strength").requires
    assert figure(found, "CapacityFactor", "F") == approx(1.5)


@pytest.mark.parametrize("soil", [{"allowable_kPa": 300}, {"undrained_kPa": 200}])
def test_nothing_that_uplift_would_change_passes_without_the_water_table(soil):
    def verdicts(**water):
        site = {"level_m": 0, "sensitive_soil": "absent"} | water
        found = judged(post(pad("F", 0, 0, 4)), foundation=soil, ground=site)
        return [find(found, f"foundation.{name}") for name in ("bearing", "eccentricity")]

    assert {v.status for v in verdicts(**DEEP_WATER)} == {Status.PASS}
    assert {(v.status, v.requires) for v in verdicts()} == {
        (Status.CONDITIONAL, "The water table lies below it.")
    }


def test_with_no_soil_data_the_pressure_is_required():
    found = judged(post(pad("F", 0, 0, 4)))
    bearing, sliding = find(found, "foundation.bearing"), find(found, "foundation.sliding")
    assert bearing.demand == approx(NORMAL / AREA / 2 / (1 - SHEAR / NORMAL) ** 1.4)  # 52.4
    assert (bearing.status, sliding.status) == (Status.CONDITIONAL,) * 2
    assert "55 kPa" in bearing.requires
    assert "13°" in sliding.requires  # atan(150.1/690.5) = 12.3°


def test_a_pad_on_clay_and_an_override_of_its_soil():
    soft = pad("F", 0, 0, 4, undrained_kPa=20)
    found = judged(post(soft), foundation={"allowable_kPa": 10})
    width, length = 4 - 2 * E_1, 4 - 2 * E_2
    inclination = 0.5 * (1 + (1 - SHEAR / AREA / 20) ** 0.5)
    pressure = 5.14159 * 20 * (1 + 0.2 * width / length) * inclination + 19 * 0.5
    assert find(found, "foundation.bearing").capacity == approx(pressure * AREA, 1e-5)
    assert find(found, "foundation.sliding").capacity == approx(20 * AREA)


def test_a_body_on_two_soils_must_stand_on_the_weaker():
    firm = block("A", Role.FOOTING, (-2, -2, 0, 2), -0.5, 0, allowable_kPa=500)
    soft = block("B", Role.FOOTING, (0, -2, 2, 2), -0.5, 0)
    found = judged(post(firm, soft), foundation={"allowable_kPa": 40})  # it needs 52.4
    assert find(found, "foundation.bearing", "A").status is Status.FAIL


def test_water_lifts_the_pad_and_pore_pressure_weakens_the_soil():
    soil = {"friction_deg": 35, "pore_pressure": True}
    found = judged(post(pad("F", 0, 0, 4)), foundation=soil, ground={"water_depth_m": 0})
    sliding, bearing = find(found, "foundation.sliding"), find(found, "foundation.bearing")
    assert sliding.capacity == approx((NORMAL - 9.81 * 0.5 * 16) * tan(radians(14)))
    assert (bearing.status, bearing.clause) == (Status.FAIL, "5.2.3.2α, Ζ.5")


def test_soil_on_the_pad_weighs_and_soil_beside_it_resists():
    soil = {"friction_deg": 30, "passive": True, "unit_weight_kN_m3": 20}
    found = judged(post(pad("F", 0, 0, 4)), foundation=soil, ground={"level_m": 1.0})
    # θ = 14.50°: K_PE = 2.508, K_AE = 0.5267. ½·20·(1.5² − 1²)·0.928·(0.4·2.508 − 0.5267)·4 = 22.1
    resisted = (NORMAL + 20 * 16) * tan(radians(30)) + 22.1
    assert find(found, "foundation.sliding").capacity == approx(resisted, abs=0.2)


def test_a_drained_pass_needs_the_water_table_and_the_unit_weight():
    structure, sand = post(pad("F", 0, 0, 4)), {"friction_deg": 35}
    bearing = find(judged(structure, foundation=sand), "foundation.bearing")
    assert (bearing.status, "water table" in bearing.requires) == (Status.CONDITIONAL, True)
    stated = judged(
        structure, foundation=sand | {"unit_weight_kN_m3": 19}, ground={"water_depth_m": 9}
    )
    assert find(stated, "foundation.bearing").requires.startswith("Its underside lies 0.50 m")


@pytest.mark.parametrize(
    ("investigation", "status"), [("borehole", Status.PASS), ("experience", Status.CONDITIONAL)]
)
def test_experience_does_not_give_an_angle_of_friction(investigation, status):
    found = judged(
        post(pad("F", 0, 0, 4)),
        foundation={"friction_deg": 35, "unit_weight_kN_m3": 19},
        ground={"water_depth_m": 9, "level_m": 0, "investigation": investigation},
    )
    assert find(found, "foundation.bearing").status is status


def test_a_pad_on_a_smooth_membrane_bears_on_the_overburden_alone():
    def capacity(delta):
        soil = {"friction_deg": 30, "base_friction_deg": delta}
        found = judged(post(pad("F", 0, 0, 4)), foundation=soil)
        return find(found, "foundation.bearing").capacity

    # q′·N_q·κ_q·i_q·A′. The shear lies atan(1/0.2) = 78.7° from L, and V/N = 0.2173.
    across, aspect = 78.69 / 90, (4 - 2 * E_1) / (4 - 2 * E_2)
    i_q = across * (1 - 0.7 * 0.2173) ** 3 + (1 - across) * (1 - 0.2173)
    assert capacity(14) == approx(9.5 * 18.401 * (1 + aspect * 0.57735) * i_q * AREA, 1e-3)
    assert capacity(15) > 1.5 * capacity(14)


@pytest.mark.parametrize(("soil", "status"), [("B", Status.FAIL), ("A", Status.CONDITIONAL)])
def test_a_pressure_that_only_rock_bears(soil, status):
    # 2.05 m square: N = 543 kN at e = 0.949 and 0.190 m, so A′ = 0.255 m², i = 0.636, σ_E = 1675.
    case = case_of(post(pad("F", 0, 0, 2.05)), brief(building={"q": 2}, site={"soil": soil}))
    strengths = Strengths.unknown(1)
    strengths.moment[:] = 1.25 * M
    bearing = find(ground.judge(case, strengths), "foundation.bearing")
    assert (bearing.status, bearing.demand) == (status, approx(1675, 0.01))


def test_no_soil_lies_on_a_footing_inside_a_half_basement():
    room = wall("W", (-5, 3), (5, 3), 0, 3)
    tables = {"foundation": {"base_friction_deg": 20}, "ground": {"level_m": 2.0}}
    sliding = find(judged(post(pad("F", 0, 0, 4), room), **tables), "foundation.sliding")
    assert sliding.capacity == approx(NORMAL * tan(radians(20)))


def test_the_clay_required_holds_in_every_combination():
    """The steepest load is not the one on the smallest area."""
    steep = Loading("", 100, np.array([30.0, 0]), np.zeros(2))
    eccentric = Loading("", 400, np.array([100.0, 0]), np.array([200.0, 0]))
    verdict = two_metre_pad(steep, eccentric).sliding(ground.foundations.SLIDING)
    assert "17°" in verdict.requires and "50 kPa" in verdict.requires  # 100/(1·2)


def test_the_condition_beyond_a_third_is_not_lost_to_another_combination():
    within, beyond = (
        Loading("", 100, np.zeros(2), np.array([200 * ratio, 0]), 1.5, 3.0) for ratio in (0.3, 0.35)
    )
    verdict = two_metre_pad(within, beyond).eccentricity(ground.foundations.ECCENTRICITY)
    assert (verdict.demand, "Beyond B/3" in verdict.requires) == (approx(0.35), True)


def two_metre_pad(*loadings):
    bed = Bed(FoundationTable(), Site("II", 0.24, "B", 2, 1.0), 0.5, -np.inf, True, None)
    return Footing("F", Plan(4.0, np.zeros(2), np.eye(2), np.array([2.0, 2.0])), bed, loadings)


@pytest.mark.parametrize("degrees", [0, 30])
def test_a_pad_under_a_joint_carries_both_blocks(degrees):
    """Two posts, 0.5 m each side of the pad's middle; each block has its own origin and axes."""
    stated = brief(building={"q": 2}, foundation={"base_friction_deg": 20})
    first = replace(post(pad("F", 0.5, 0, 6)), axes=Axes(100, 0, degrees))
    x, y, _ = first.axes.to_file(np.array([1.0, 0, 0]))
    second = replace(post(pad("F", -0.5, 0, 6)), axes=Axes(x, y, degrees))
    found = ground.judge_plot([case_of(first, stated), case_of(second, stated)])
    normal, sliding = 2 * WEIGHT + 450, find(found, "foundation.sliding")
    assert sliding.demand == approx(2 * V * hypot(1.35, 0.3))
    assert sliding.capacity == approx(normal * tan(radians(20)))
    assert find(found, "foundation.eccentricity").demand == approx(2 * 1.35 * V * 3.5 / normal / 6)


def test_experience_is_not_enough_on_soil_gamma():
    tables = {"site": {"soil": "Γ"}, "foundation": {"allowable_kPa": 300}}
    structure = post(pad("F", 0, 0, 4))
    assert find(judged(structure, **tables), "foundation.bearing").status is Status.CONDITIONAL
    studied = judged(structure, ground=DEEP_WATER | {"investigation": "borehole"}, **tables)
    assert find(studied, "foundation.bearing").status is Status.PASS


def test_pore_pressure_is_not_dropped_where_there_is_no_friction_to_reduce():
    found = judged(
        post(pad("F", 0, 0, 4)), foundation={"allowable_kPa": 300, "pore_pressure": True}
    )
    bearing = find(found, "foundation.bearing")
    assert (bearing.status, "Ζ.5" in bearing.requires) == (Status.CONDITIONAL, True)


def test_designed_bars_make_the_verdict_conditional():
    found = judged(post(pad("F", 0, 0, 4)), given=False, foundation={"allowable_kPa": 300})
    assert find(found, "foundation.bearing").status is Status.CONDITIONAL


@pytest.mark.parametrize(("q", "alpha"), [(3, 3), (1.5, 1)])
def test_unknown_strengths_take_q_unless_q_is_low(q, alpha):
    found = judged(on_pads(), np.nan, q=q)
    assert figure(found, "CapacityFactor", "F0") == alpha
    assert ("α_CD = q" in "".join(find(found, "foundation.bearing", "F0").assumptions)) == (q == 3)


@pytest.mark.parametrize(
    ("side", "resistance", "sensitive", "status"),
    [
        (4.0, 1.25 * M, None, Status.PASS),  # e/B = 0.186
        (3.0, 1.25 * M, "absent", Status.PASS),  # 0.285
        (3.0, 1.25 * M, None, Status.CONDITIONAL),
        (3.0, 1.25 * M, "present", Status.FAIL),
        (2.5, 1.25 * M, "absent", Status.CONDITIONAL),  # 0.362, with α_CD < q
        (3.0, np.nan, "absent", Status.FAIL),  # 0.380, with α_CD = q
        (1.5, 1.25 * M, "absent", Status.FAIL),  # 0.662
    ],
)
def test_the_limits_of_eccentricity(side, resistance, sensitive, status):
    site = DEEP_WATER | {"sensitive_soil": sensitive}
    found = judged(post(pad("F", 0, 0, side)), resistance, ground=site)
    assert find(found, "foundation.eccentricity").status is status


def test_an_overturning_pad_fails_without_soil_data():
    assert find(judged(post(pad("F", 0, 0, 1.5))), "foundation.bearing").status is Status.FAIL


def test_a_column_off_centre_adds_its_moment():
    found = judged(post(pad("F", 0.5, 0, 4)))
    assert find(found, "foundation.eccentricity").demand == approx(
        (E_1 + 0.5 * WEIGHT / NORMAL) / 4
    )


def test_without_footings_the_actions_are_handed_on():
    found = judged(post())
    assert find(found, "foundation.actions", "building").status is Status.CONDITIONAL
    assert "59 kN" in find(found, "foundation.actions").requires  # the ties: 0.5·0.24·490.5
    assert figure(found, "MaxMoment", "C") == approx(1.5 * M)


def test_a_cap_drawn_as_a_beam_shares_its_load_among_piles():
    piles = [pile(f"P{x}{y}", x, y) for x, y in product((-1, 1), repeat=2)]
    cap = block("F", Role.BEAM, (-2, -2, 2, 2), -0.5, 0)
    resistances = {"pile_compression_kN": 400, "pile_lateral_kN": 30}
    found = judged(post(cap, *piles), foundation=resistances, ground=DEEP_WATER)
    axial, lateral = find(found, "pile.axial", "P11"), find(found, "pile.lateral", "P11")
    assert (axial.status, axial.demand) == (Status.PASS, approx(NORMAL / 4 + 1.8 * V * 3.5 / 4))
    assert (lateral.status, lateral.demand) == (Status.FAIL, approx(SHEAR / 4))
    assert "1.35 m" in find(found, "pile.strength", "P11").requires  # 2·d of a 0.6 m square


def test_a_pile_in_tension_needs_its_resistance():
    piles = [pile(f"P{x}{y}", x / 2, y / 2) for x, y in product((-1, 1), repeat=2)]
    found = judged(post(pad("F", 0, 0), *piles), foundation={"pile_compression_kN": 900})
    axial = find(found, "pile.axial", "P11")
    assert (axial.status, axial.demand) == (
        Status.CONDITIONAL,
        approx(1.8 * V * 3.5 / 2 - 540.5 / 4),
    )


TOO_HIGH = "foundation.tie_level", Status.FAIL


def on_pads(side=2.5, ties="xy", span=5.0, storeys=2, tie_top=0.0, role=Role.BEAM, **options):
    """One bay, with a pad at each corner."""
    corners = list(product((0, span), (0, 5)))
    parts = [pad(f"F{i}", *corner, side) for i, corner in enumerate(corners)]
    ends = {"x": [(0, 2), (1, 3)], "y": [(0, 1), (2, 3)]}
    parts += [
        tie(f"T{a}{b}", corners[a], corners[b], tie_top, role=role)
        for d in ties
        for a, b in ends[d]
    ]
    return with_parts(frame(storeys, (1, 1), (span, 5), **options), *parts)


@pytest.mark.parametrize("role", [Role.BEAM, Role.FOOTING])
def test_tie_beams_carry_a_share_of_the_column_loads(role):
    found = judged(on_pads(role=role))
    force = find(found, "foundation.tie_force", "T01")
    # N_m = 2·(8 + 0.3·2)·25/4 = 107.5 kN; 0.5·0.24·107.5 = 12.9 kN needs 0.3 cm² at 435 MPa
    assert (force.status, force.demand) == (Status.CONDITIONAL, approx(12.9))
    assert "0.3 cm²" in force.requires
    assert find(found, "foundation.ties", "F0").status is Status.PASS
    assert find(found, "foundation.tie_level", "T01").status is Status.PASS
    assert find(found, "foundation.levels").status is Status.PASS


@pytest.mark.parametrize(
    ("options", "site", "status"),
    [
        ({"ties": ""}, {}, Status.FAIL),
        ({"ties": "y"}, {}, Status.FAIL),
        ({"ties": ""}, {"zone": "I", "soil": "A"}, Status.NOT_APPLICABLE),
        ({"ties": ""}, {"zone": "II", "soil": "A"}, Status.FAIL),
        ({"ties": "y", "span": 13, "storeys": 1}, {}, Status.PASS),
        ({"ties": "x", "span": 13, "storeys": 1}, {}, Status.FAIL),
        ({"ties": "y", "span": 13}, {}, Status.FAIL),
    ],
)
def test_where_ties_are_needed(options, site, status):
    assert find(judged(on_pads(**options), site=site), "foundation.ties", "F0").status is status


@pytest.mark.parametrize(("thickness", "status"), [(0.20, Status.PASS), (0.15, Status.FAIL)])
def test_a_thick_slab_replaces_the_ties(thickness, status):
    slab = block("G", Role.SLAB, (0, 0, 5, 5), 0, thickness)
    assert (
        find(judged(with_parts(on_pads(ties=""), slab)), "foundation.ties", "F0").status is status
    )


def test_ties_above_the_pads_fail():
    level = find(judged(on_pads(tie_top=1.0)), "foundation.tie_level", "T01")
    assert (level.status, level.demand) == (Status.FAIL, approx(0.5))


def test_plinth_beams_above_sound_ties_are_not_ties():
    plinths = [tie("P", (0, 0), (5, 0), top=1.0), tie("Q", (0, 0), (0, 5), top=1.0)]
    both, one = (judged(with_parts(on_pads(ties=ties), *plinths)) for ties in ("xy", "x"))
    assert not [v for v in both.verdicts if v.guid in ("P", "Q")]
    assert [v.guid for v in one.verdicts if (v.check, v.status) == TOO_HIGH] == ["Q"]


def test_the_long_footing_of_one_column_needs_ties_too():
    long = block("F0", Role.FOOTING, (-6, -1, 1, 1), -0.5, 0)
    found = judged(with_parts(on_pads(ties=""), long))
    assert find(found, "foundation.ties", "F0").status is Status.FAIL


def test_footings_on_two_levels_must_move_together():
    structure = with_parts(on_pads(), pad("F0", 0, 0, thickness=2.0))
    assert find(judged(structure), "foundation.levels").status is Status.CONDITIONAL


def test_piles_under_one_pad_only_are_not_a_uniform_foundation():
    levels = find(judged(with_parts(on_pads(), pile("P", 0, 0))), "foundation.levels")
    assert (levels.status, "piles" in levels.requires) == (Status.CONDITIONAL, True)


def test_tie_beams_save_small_pads_on_condition():
    alone, tied = (judged(on_pads(1.3, ties), 60) for ties in ("", "xy"))
    assert find(alone, "foundation.eccentricity", "F0").status is Status.FAIL
    assert find(tied, "foundation.eccentricity", "F0").status is Status.CONDITIONAL
    assert "kNm" in find(tied, "foundation.tie_force", "T01").requires


def test_the_share_that_a_tie_takes():
    structure = on_pads(2.0)
    base = layout_of(structure).bases[0]
    beam = structure.parts["T02"]
    link = Link(
        beam, base, np.array([1.0, 0]), block("", Role.BEAM, (1, 0, 4, 0.25), 0, 1).footprint, ()
    )
    # 4·0.5·E·I/L = 2·31e6·0.0026042/5 = 32,292 beside k·I = 1e5·1.3333: 19.50 % of 100 kNm
    left, taken = relieved(
        Loading("", 400, np.zeros(2), np.array([100.0, 0])), base.plan, [link], 1e5
    )
    assert (taken[0], left.moment[0]) == approx((19.50, 80.50), 1e-3)
    assert left.normal == approx(400 - 1.5 * 19.5 / 5, 1e-4)
    # It is asked for no more than 0.2·0.25·0.45²·16,667 = 168.75 kNm
    _, taken = relieved(Loading("", 400, np.zeros(2), np.array([900.0, 0])), base.plan, [link], 1e5)
    assert taken[0] == approx(168.75)


def test_a_raft_takes_the_whole_base_shear_times_1_35():
    structure = with_parts(frame(1, (1, 1)), block("R", Role.FOOTING, (-1, -1, 6, 6), -0.5, 0))
    case = case_of(structure, brief(foundation={"friction_deg": 30}))
    found = ground.judge(case, Strengths.unknown(len(structure.members)))
    sliding = find(found, "foundation.sliding", "R")
    assert sliding.demand == approx(hypot(1.35, 0.3) * max(case.response.base_shear), 0.02)
    assert sliding.capacity == approx((215 + 612.5) * tan(radians(30)))
    assert not [v for v in found.verdicts if v.check == "foundation.ties"]


def test_a_long_thin_strip_does_not_spread_a_load_over_its_length():
    strip = block("F", Role.FOOTING, (-50, -1.5, 50, 1.5), -0.4, 0)
    bearing = find(judged(post(strip), foundation={"allowable_kPa": 25}), "foundation.bearing")
    # The elastic length is (30e6·0.064/3e5)^¼ = 1.5905 m, on each side of a column 0.5 m wide.
    assert (bearing.status, bearing.unit) == (Status.FAIL, "kPa")
    assert bearing.demand == approx(WEIGHT / (3 * 3.681) + 10, 1e-3)


def test_a_walls_moment_presses_on_the_raft_at_its_leeward_end():
    structure = frame(1, (1, 1), (20, 20), walls=[Wall(0, 0, "x", 4.0)])
    structure = with_parts(structure, block("R", Role.FOOTING, (-9, -9, 29, 29), -0.3, 0))
    case = case_of(structure)
    _, pressures = local_pressures(case, layout_of(structure).bases[0])
    windward, leeward = pressures(case.response.lateral)[0, :2]
    assert windward < 0 < leeward


def test_a_braced_bay_takes_its_diagonals_overstrength():
    braces = [Bracing(0, j, "x", "Λ") for j in (0, 1)]
    structure = steel_frame(storeys=1, bays=(1, 1), braces=braces, base=PINNED_BASE, dead_kPa=200)
    case = case_of(with_parts(structure, pad("F", 0, 0)), brief(building={"q": 4}))
    (index,) = structure.members_of["DX1-0-0a"]
    seismic = case.response.by_direction(lambda e: e.forces[:, index, 0, N])[:, 0].max()
    gravity = case.response.gravity.forces[0, index, 0, N]
    alpha = (1.2 * 31.4e-4 * 275e3 - gravity) / seismic  # HEA140
    factor = ground.foundations.Overstrength(case, Strengths.unknown(len(structure.members)))
    assert 1 < alpha < 4
    assert factor.of((0,)).values[0] == approx([alpha, alpha], 2e-3)


def test_springs_lengthen_the_period_as_a_rocking_base_does():
    stated = brief(foundation={"springs": True, "subgrade_kN_m3": 30_000})
    structure = post(pad("F", 0, 0))
    structure = replace(structure, supports=(replace(structure.supports[0], footing="F"),))
    sprung = with_soil_springs(structure, stated)
    assert sprung.supports[0].springs == approx((0, 0, 120_000, 40_000, 40_000, 0))
    flexibility = 3**3 / (3 * 31e6 * 0.5**4 / 12) + 3**2 / 40_000
    period = case_of(sprung, stated).response.modes[0].period
    assert period == approx(2 * np.pi * (100 / 3 * flexibility) ** 0.5, 1e-3)
    assert with_soil_springs(structure, brief()) is structure


def test_pads_beside_a_fixed_support_rock_but_do_not_settle():
    structure = on_pads()
    supports = (replace(structure.supports[0], footing="F0"), *structure.supports[1:])
    stated = brief(foundation={"springs": True, "subgrade_kN_m3": 30_000})
    sprung = with_soil_springs(replace(structure, supports=supports), stated)
    assert sprung.supports[0].fixed == (True, True, True, False, False, True)
    assert sprung.supports[1:] == supports[1:]
