"""How far members may deform."""

from dataclasses import replace

import numpy as np
import pytest

from eak_ifc.checks.nonlinear.concrete_hinges import allowed_rotations
from eak_ifc.checks.nonlinear.limits import Limits
from eak_ifc.model.nonlinear import Demands
from eak_ifc.model.reinforcement import Spaced
from eak_ifc.model.structure import Kind
from eak_ifc.nonlinear.assembly import assemble
from eak_ifc.reinforcement.body import Body, Form
from eak_ifc.resistance import deformation
from eak_ifc.resistance.concrete_materials import Grades
from eak_ifc.sections.catalogue import profile
from eak_ifc.sections.shapes import rectangle
from tests.nonlinear import plane
from tests.support.frames import STEEL, Sketch

EIGHT = [(y, z) for y in (-0.15, 0, 0.15) for z in (-0.15, 0, 0.15) if y or z]


def allowed(section, kind, positions, stirrups, spans, f_yk=500e3, hoops=None):
    """Of C25/30, so f_c = 33 MPa, with bars of 20 mm. By axis and sign, at its start."""
    sketch = Sketch()
    sketch.member((0, 0, 0), (0, 0, 3), section)
    member = replace(sketch.members[0], kind=kind)
    body = Body(section, Form(kind.value), Grades(25e3, f_yk), 0.03)
    cage = replace(plane.cage(positions, 20, f_yk), stirrups=stirrups, hoops=hoops)
    cage = replace(cage, confinement=body.confinement(hoops or stirrups))
    return allowed_rotations(member, np.array(spans), (body, cage))[:, 0]


def test_the_rotation_of_concrete_at_failure():
    # 0.0145·0.5^0.3·33^0.2·5^0.35·25^0.02 = 0.0145·0.8123·2.0123·1.7565·1.0665
    assert deformation.concrete_failure(33e3, 0.05, 0.10, 5, 0.02) == pytest.approx(0.0444, 1e-3)
    # ω′ counts as 0.01 and L_v/h as 9: 0.0145·0.1^0.3·2.0123·9^0.35 = 0.0145·0.5012·2.0123·2.1577
    assert deformation.concrete_failure(33e3, 0.0, 0.10, 20, 0.0) == pytest.approx(0.03155, 1e-3)
    assert deformation.concrete_under_load([-0.1, 0.5]) == pytest.approx([1, 0.5])


def test_it_is_near_what_kanepe_leaves_between_yield_and_failure():
    """codes/greek/kanepe_rect.ipynb of panagop/streng_jupyters finds θ_pl = 0.03412.

    Its beam has f_c = 16 MPa, ω′ = 0.1726, ω = 0.2876, L_s/h = 4.208 and next to no confinement.
    """
    found = deformation.concrete_failure(16e3, 0.1726, 0.2876, 4.208, 0.0)
    assert found == pytest.approx(0.03412, rel=0.06)


def test_a_column_is_confined_by_the_legs_along_its_shear():
    """400×400, 8Ø20, Ø10/100 with 2 legs along y and 3 along z. The core is 330 mm.

    α = (1 − 100/660)²·(1 − (4·165² + 2·330²)/(6·330²)) = 0.7199·0.5 = 0.36.
    ρ_sx = 3·78.54/(400·100) = 0.00589 along z, so α·ρ_sx·550/33 = 0.03534; along y, 0.02356.
    θ = 0.5/1.8·0.0145·(3/5)^0.3·33^0.2·3.75^0.35 = 0.004028·0.8579·2.0123·1.5882 = 0.011044,
    times 25^0.03534 = 1.1205, or 25^0.02356 = 1.0788.
    """
    found = allowed(rectangle(0.4, 0.4), Kind.COLUMN, EIGHT, Spaced(10, 100, (2, 3)), (1.5, 1.5))
    assert found.ravel() == pytest.approx([0.012375] * 2 + [0.011914] * 2, rel=1e-3)


def test_a_beam_turns_less_when_its_heavier_face_is_stretched():
    """250×600 with 4Ø20 on top, 2Ø20 below, and 2Ø20 in the web. Its two legs give α = 0.

    0.004028·33^0.2·5^0.35 = 0.014237, times (2/6)^0.3 = 0.7192 when it hogs, and 1 when it sags.
    """
    bars = [(y, 0.25) for y in (-0.1, -0.03, 0.03, 0.1)]
    bars += [(y, z) for y in (-0.1, 0.1) for z in (-0.25, -0.02)]
    found = allowed(rectangle(0.25, 0.6), Kind.BEAM, bars, Spaced(8, 100, (2, 2)), (3.0, 3.0))
    assert found[0] == pytest.approx([0.01024, 0.014237], rel=1e-3)


def test_sparse_hoops_or_smooth_bars_take_a_sixth():
    """Ø6/700 confines nothing, so the column above has 0.011044/1.2."""
    square = rectangle(0.4, 0.4), Kind.COLUMN, EIGHT
    assert allowed(*square, Spaced(6, 700, (2, 2)), (1.5, 1.5)) == pytest.approx(0.009203, 1e-3)
    # Ø8/100, 2 legs: α·ρ_sx·f_yw/f_c = 0.24·0.002513·242/33 = 0.004423, and 25^ that is 1.0143.
    smooth = allowed(*square, Spaced(8, 100, (2, 2)), (1.5, 1.5), f_yk=220e3)
    assert smooth == pytest.approx(0.009203 * 1.0143, 1e-3)


def test_a_wall_turns_less_along_its_length():
    """250×2000 with 4Ø20 at each end, in long hoops with α = 0: 0.004028·2.0123·3^0.35·0.6."""
    bars = [(y, z) for y in (-0.08, 0.08) for z in (-0.95, -0.7, 0.7, 0.95)]
    mesh, hoops = Spaced(10, 200, (2, 2)), Spaced(8, 75, (2, 2), 0.8)
    found = allowed(rectangle(0.25, 2.0), Kind.WALL, bars, mesh, (6.0, 0.75), hoops=hoops)
    assert found[:, 0] == pytest.approx([0.6 * 0.011906, 0.011906], rel=1e-3)


def test_the_rotations_of_steel():
    # θ_y = 300·3/(3·30 000) = 0.01
    found = [deformation.steel_rotation(number, 300, 3, 30e3) for number in (1, 2, 3)]
    assert found == pytest.approx([0.06, 0.02, 0.0025])
    links = [deformation.link_rotation(length, 1.0) for length in (0.5, 1.05, 2.0)]
    assert links == pytest.approx([0.08, 0.05, 0.02])
    # 0.8·(1 − 1.7·0.4) = 0.256
    left = deformation.steel_under_load([-0.1, 0.2, 0.2], [-0.2, 0.4, 0.51])
    assert left == pytest.approx([1, 0.256, 0.05])


def test_a_steel_post_under_a_taller_one_has_no_shear_span_beyond_its_length():
    """HEB200 of S275 over 1 m, where M/V = 6 m: 6·176.7·1/(3·11 962) = 0.0295."""
    sketch = Sketch()
    sketch.support((0, 0, 0))
    sketch.member((0, 0, 0), (0, 0, 1), profile("HEB200"), STEEL, guid="low")
    sketch.member((0, 0, 1), (0, 0, 6), profile("HEB200"), STEEL, guid="high")
    sketch.mass((0, 0, 6), 1.0)
    subject = plane.subject_of(sketch.build())
    limits = Limits(subject, assemble(subject.case, {}).yielding)
    ends, bars = np.zeros((1, 2, 2, 2)), np.zeros((1, 2))
    turned = ends.copy()
    turned[0, 0, 0, 0] = 0.01
    state = Demands(bars, ends, ends, turned, bars, np.zeros((1, 1, 2)), bars)
    assert limits.deformation(state).capacity[0, 0] == pytest.approx(0.0295, rel=0.01)
