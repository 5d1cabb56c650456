"""Drawings that would stand as they are, but have slipped."""

from dataclasses import replace

import pytest

from sample_models import regular_frame
from sample_models.kit import Slab, rectangle
from tests.framing.designs import added, checked, faults, framed, moved, structure_of

FRAME = regular_frame(3, 2, 2)


def lifted(design, above, rise):
    """With everything over a level raised."""
    return replace(
        design,
        columns=tuple(moved(c, z=rise * (c.start[2] >= above)) for c in design.columns),
        beams=tuple(moved(b, z=rise * (b.start[2] > above)) for b in design.beams),
        slabs=tuple(moved(s, z=rise * (s.top > above)) for s in design.slabs),
    )


def test_a_storey_a_little_too_high_is_joined_and_listed():
    audit = structure_of(lifted(FRAME, 3, 0.3)).audit
    assert not faults(audit)
    assert [len(finding.guids) for finding in audit if finding.name == "gaps"] == [9]


def test_a_storey_in_the_air_is_not_judged():
    outcome = checked(lifted(FRAME, 3, 0.6))
    assert FRAME.guid("C0.0.2") in faults(outcome.audit)["column_gaps"].guids
    assert {verdict.status for verdict in outcome.verdicts} == {"undecided"}


@pytest.mark.parametrize("depth", [0.7, 1.0, 2.0])
def test_a_storey_sunk_into_the_one_below_is_not_judged(depth):
    outcome = checked(lifted(FRAME, 3, -depth))
    assert len(faults(outcome.audit)["sunk_storey"].guids) == 9
    assert {verdict.status for verdict in outcome.verdicts} == {"undecided"}


def starting_lower(depth):
    upper = (c for c in FRAME.columns if c.start[2] > 0)
    lowered = (replace(c, start=(*c.start[:2], c.start[2] - depth)) for c in upper)
    return replace(FRAME, columns=(*(c for c in FRAME.columns if not c.start[2]), *lowered))


def test_columns_may_start_at_the_soffit_of_the_beams_and_lower_if_confirmed():
    beam_depth = FRAME.beams[0].profile.depth
    assert not faults(structure_of(starting_lower(beam_depth)).audit)
    confirmed = [{"select": "IfcColumn", "role": "column"}]
    assert not faults(structure_of(starting_lower(1.0), override=confirmed).audit)


@pytest.mark.parametrize("shift", [0.15, 2.0])
def test_a_building_drawn_twice_with_a_shift_is_not_twice_as_stiff(shift):
    copies = {
        group: [moved(replace(i, key=f"{i.key}'"), shift, shift) for i in getattr(FRAME, group)]
        for group in ("columns", "beams", "slabs")
    }
    assert not faults(structure_of(added(FRAME, **copies)).audit)["doubled"].local


def test_a_column_that_stops_under_its_floor_is_named():
    design = regular_frame(1, 2, 2).changed("C1.1.1", end=(5, 4, 1.8))
    assert faults(structure_of(design).audit)["column_heads"].guids == (design.guid("C1.1.1"),)


def test_a_column_missing_from_its_line_must_be_confirmed():
    design = FRAME.without("C1.1.2")
    fault = faults(structure_of(design).audit)["missing_columns"]
    assert (fault.guids, fault.local) == ((design.guid("C1.1.3"),), True)
    confirmed = [{"select": design.guid("C1.1.3"), "role": "column"}]
    assert not faults(structure_of(design, override=confirmed).audit)


def test_columns_are_planted_on_a_span_but_not_far_out_on_cantilevers():
    assert not faults(structure_of(FRAME.without("C1.1.1")).audit)
    row = FRAME.without("C0.0.1", "C0.1.1", "C0.2.1")
    assert len(faults(structure_of(row).audit)["missing_columns"].guids) == 3


@pytest.mark.parametrize(("line", "footings"), [("C0.0", False), ("C1.1", True)])
def test_a_ground_column_is_missed_at_a_corner_or_on_its_pad(line, footings):
    design = regular_frame(3, 2, 2, footings=footings).without(f"{line}.1")
    fault = faults(structure_of(design).audit)["missing_columns"]
    assert fault.guids == (design.guid(f"{line}.2"),)


@pytest.mark.parametrize("level", [1, 2, 3])
def test_a_floor_left_out_with_its_beams_is_a_named_default(level):
    beams = [beam.key for beam in FRAME.beams if abs(beam.start[2] - 3 * level) < 1]
    (default,) = structure_of(FRAME.without(f"S{level}", *beams)).defaults
    assert default.startswith(f"9 columns end at +{3 * level}.00 m")


def test_a_balcony_with_no_thickness_is_a_named_default_until_it_is_ignored():
    design = added(FRAME, slabs=[Slab("E", rectangle(-2, 0, -0.25, 4), 6.0, 0.001)])
    (default,) = structure_of(design).defaults
    assert "no thickness" in default and design.guid("E") in default
    confirmed = [{"select": design.guid("E"), "role": "ignored"}]
    assert not structure_of(design, override=confirmed).defaults


def test_half_a_floor_without_its_slab_is_a_named_default():
    design = FRAME.changed("S2", outline=rectangle(-0.25, -0.25, 5.0, 8.25))
    assert any("+6.00 m have no slab" in text for text in structure_of(design).defaults)


def test_line_loads_under_half_a_slab_do_not_stand_in_for_the_other_half():
    design = FRAME.changed("S2", outline=rectangle(-0.25, -0.25, 5.0, 8.25))
    under = (b for b in design.beams if 4 < b.start[2] < 7 and max(b.start[0], b.end[0]) <= 5)
    loads = [{"select": design.guid(beam.key), "dead_kN_m": 5} for beam in under]
    defaults = structure_of(design, override=loads).defaults
    assert any("+6.00 m have no slab" in text for text in defaults)


def test_a_joint_of_two_centimetres_parts_two_buildings():
    house = regular_frame(1, 1, 1)  # 5.5 m wide
    next_door = {
        group: [moved(replace(i, key=f"{i.key}'"), 5.52) for i in getattr(house, group)]
        for group in ("columns", "beams", "slabs")
    }
    masses = [structure.mass for structure in framed(added(house, **next_door)).structures]
    assert masses == pytest.approx([structure_of(house).mass] * 2)
