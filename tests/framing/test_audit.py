"""A broken model is named, and never judged."""

from dataclasses import replace

import pytest

from eak_ifc import pipeline
from eak_ifc.errors import InputError
from eak_ifc.translators.ifc.source import open_source
from sample_models import regular_frame, to_text
from sample_models.kit import Member, Rectangle, Slab, rectangle, words
from tests.framing.designs import added, brief, checked, faults, framed, wall

FRAME = regular_frame(2, 2, 1)


def statuses(outcome, guid=None):
    return {v.status.value for v in outcome.verdicts if guid in (None, v.guid)}


def test_a_sound_frame_is_trusted():
    outcome = checked(FRAME)
    assert outcome.trusted
    assert {"load_path", "weight_balance"} <= {finding.name for finding in outcome.audit}
    assert not faults(outcome.audit)


def test_a_floating_beam_is_named_and_only_it_is_undecided():
    design = added(FRAME, beams=[Member("F", (1, 2, 1.5), (4, 2, 1.5), Rectangle(0.3, 0.5))])
    outcome = checked(design)
    fault = faults(outcome.audit)["load_path"]
    assert fault.guids == (design.guid("F"),)
    assert fault.remedy
    assert statuses(outcome, design.guid("F")) == {"undecided"}
    assert "undecided" not in statuses(outcome, design.guid("L0"))
    assert outcome.status in ("undecided", "fail")


def without_columns(design, storey):
    return design.without(*(c.key for c in design.columns if c.key.endswith(f".{storey}")))


@pytest.mark.parametrize(
    "design",
    [
        without_columns(FRAME, 1),
        without_columns(regular_frame(2, 2, 1, footings=True), 1),
        without_columns(FRAME, 2),
        added(FRAME, slabs=[Slab("X", rectangle(0, 0, 10, 4), 9.0, 0.2)]),
        FRAME.changed("S2", outline=rectangle(-0.25, -0.25, 22, 4.25)),
    ],
    ids=[
        "no ground storey",
        "none over its footings",
        "no upper storey",
        "slab aloft",
        "12 m overhang",
    ],
)
def test_floors_without_support_never_pass(design):
    outcome = checked(design)
    assert not outcome.trusted
    assert statuses(outcome) == {"undecided"}


def test_a_column_that_stops_short_of_the_ground_is_named():
    design = regular_frame(2, 2, 2, footings=True).changed("C1.1.1", start=(5, 4, 1.0))
    outcome = checked(design)
    assert design.guid("C1.1.1") in faults(outcome.audit)["column_feet"].guids
    assert statuses(outcome) == {"undecided"}


def test_a_beam_that_stops_short_is_joined_and_listed():
    design = FRAME.changed("BX0.0.1", end=(4.55, 0, 2.7))
    (structure,) = framed(design).structures
    (repair,) = (finding for finding in structure.audit if finding.name == "gaps")
    assert (repair.ok, repair.guids) == (True, (design.guid("BX0.0.1"),))


def test_slabs_alone_are_no_structure():
    with pytest.raises(InputError, match="no structure"):
        framed(replace(FRAME, columns=(), beams=()))


def test_a_pass_on_a_default_is_conditional_and_names_it():
    def drift(outcome):
        return next(v for v in outcome.verdicts if v.check == "storey.drift")

    assert drift(checked(FRAME)).status == "pass"
    verdict = drift(checked(FRAME, loads={}))
    assert verdict.status == "conditional"
    assert any("imposed load" in assumption for assumption in verdict.assumptions)


def test_brick_walls_do_not_stand_in_for_a_storey_of_missing_columns():
    corners = [(0, 0), (10, 0), (10, 4), (0, 4)]
    walls = [wall(f"W{i}", corners[i - 1], corners[i], 3, 6, words.BRICK) for i in range(4)]
    design = added(without_columns(regular_frame(3, 2, 1), 2), walls=walls)
    outcome = checked(design)
    assert design.guid("C0.0.3") in faults(outcome.audit)["frame_on_masonry"].guids
    assert statuses(outcome) == {"undecided"}
    confirmed = framed(design, override=[{"select": "IfcWall", "role": "wall"}])
    assert not faults(confirmed.structures[0].audit)


def test_a_floor_of_beams_without_its_slab_is_a_named_default():
    (structure,) = framed(regular_frame(3, 2, 2).without("S2")).structures
    assert any("+6.00 m have little or no slab" in default for default in structure.defaults)


@pytest.mark.parametrize("slabs", [("S2",), ("S1", "S2")])
def test_line_loads_stand_in_for_a_slab_only_where_they_lie(slabs):
    design = regular_frame(2, 2, 2).without(*slabs)

    def is_named(beams):
        loads = [{"select": design.guid(beam.key), "dead_kN_m": 20} for beam in beams]
        (structure,) = framed(design, override=loads).structures
        return any("+6.00 m have little or no slab" in text for text in structure.defaults)

    roof = [beam for beam in design.beams if beam.start[2] > 4]
    assert is_named(roof[:1])
    assert is_named([beam for beam in design.beams if beam not in roof])
    assert not is_named(roof)


def test_no_verdict_passes_while_an_element_is_left_out_unweighed():
    whole = checked(FRAME)
    assert "pass" in statuses(whole)
    outcome = pipeline.check_building(replace(whole.building, defaults=("A parapet",)), brief())
    assert "pass" not in statuses(outcome)
    assert any("A parapet" in verdict.assumptions for verdict in outcome.verdicts)


def test_feet_on_a_hillside_are_supports_but_one_short_column_hangs():
    design = regular_frame(1, 2, 2)
    columns = tuple(replace(c, start=(*c.start[:2], c.start[0] / 5)) for c in design.columns)
    (structure,) = framed(replace(design, columns=columns)).structures
    assert len(structure.supports) == 9
    (structure,) = framed(design.changed("C1.1.1", start=(5, 4, 1.9))).structures
    assert faults(structure.audit)["column_feet"].guids == (design.guid("C1.1.1"),)


@pytest.mark.parametrize("scale", [1000, 0.001])
def test_a_wrong_length_unit_is_refused(scale):
    section = Rectangle(0.5 * scale, 0.5 * scale)
    design = regular_frame(1, 1, 1, span_x=5 * scale, height=3 * scale, column=section)
    with pytest.raises(InputError, match="length unit"):
        framed(replace(design, beams=(), slabs=()))


def test_a_canopy_on_a_brick_wall_is_weight_and_a_floating_one_is_named():
    canopy = Slab("K", rectangle(1, -1.4, 4, -0.125), 2.1, 0.12)
    design = added(regular_frame(3, 2, 2), slabs=[canopy])
    fault = faults(framed(design).structures[0].audit)["ledges"]
    assert (fault.guids, fault.local) == ((design.guid("K"),), True)
    design = added(design, walls=[wall("W", (0.25, 0), (4.75, 0), 0, 2.4, words.BRICK)])
    (structure,) = framed(design).structures
    assert not faults(structure.audit)
    (without,) = framed(design.without("K")).structures
    # 3 × 1.275 m² × (0.12 × 25 + 1.5 + 0.3 × 2.0) kPa
    assert structure.gravity.total - without.gravity.total == pytest.approx(19.51, rel=1e-3)


def test_a_file_that_lists_an_element_which_it_lacks_is_not_judged(tmp_path):
    lines = to_text(FRAME).splitlines()
    path = tmp_path / "cut.ifc"
    path.write_text("\n".join(line for line in lines if FRAME.guid("BX0.0.1") not in line))
    outcome = pipeline.run([open_source(path)], brief())
    assert "lost_elements" in faults(outcome.audit)
    assert statuses(outcome) == {"undecided"}
