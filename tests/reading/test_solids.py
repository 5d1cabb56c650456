import math

import ifcopenshell.geom
import numpy as np
import pytest

from eak_ifc.model.building import Mesh
from eak_ifc.translators.ifc.identity import products_by_guid
from tests.support.shared import real_model
from tests.support.step import Step, bounds, is_closed, listed, named, read, real, reals, volume

CUBE = [(x, y, z) for z in (0, 2) for y in (0, 2) for x in (0, 2)]
QUADS = [(1, 3, 4, 2), (5, 6, 8, 7), (1, 2, 6, 5), (2, 4, 8, 6), (4, 3, 7, 8), (3, 1, 5, 7)]


def element_of(tmp_path, make, **options):
    step = Step(**options)
    step.element("IFCCOLUMN", "C", make(step))
    return named(step.read(tmp_path), "C")


def outlined(step, outer, hole=None):
    kind = f"IFCARBITRARYPROFILEDEFWITHVOIDS(.AREA.,$,{outer},({hole}))"
    return step.extrusion(
        step.add(kind if hole else f"IFCARBITRARYCLOSEDPROFILEDEF(.AREA.,$,{outer})"), 2
    )


def clockwise_l(step):
    return outlined(step, step.polyline((0, 0), (0, 3), (1, 3), (1, 1), (2, 1), (2, 0), (0, 0)))


def with_hole(step):
    outer, hole = ([(a, a), (b, a), (b, b), (a, b), (a, a)] for a, b in ((0, 3), (1, 2)))
    return outlined(step, step.polyline(*outer), step.polyline(*hole))


def indexed_half_disc(step):
    points = step.add("IFCCARTESIANPOINTLIST2D(((1.,0.),(0.,1.),(-1.,0.)))")
    segments = "(IFCARCINDEX((1,2,3)),IFCLINEINDEX((3,1)))"
    return outlined(step, step.add(f"IFCINDEXEDPOLYCURVE({points},{segments},$)"))


def trimmed_three_quarter_disc(step):
    circle = step.add(f"IFCCIRCLE({step.add(f'IFCAXIS2PLACEMENT2D({step.point(0, 0)},$)')},1.)")
    trims = f"(IFCPARAMETERVALUE(0.)),(IFCPARAMETERVALUE({math.pi / 2}))"
    arc = step.add(f"IFCTRIMMEDCURVE({circle},{trims},.F.,.PARAMETER.)")
    pieces = (arc, step.polyline((0, 1), (0, 0), (1, 0)))
    segments = listed(step.add(f"IFCCOMPOSITECURVESEGMENT(.CONTINUOUS.,.T.,{p})") for p in pieces)
    return outlined(step, step.add(f"IFCCOMPOSITECURVE({segments},.F.)"))


def i_shape(step):
    return step.extrusion(step.add("IFCISHAPEPROFILEDEF(.AREA.,$,$,0.2,0.4,0.01,0.02,$,$,$)"), 2)


def brep(step, sense=1):
    points = [step.point(*corner) for corner in CUBE]
    loops = [step.add(f"IFCPOLYLOOP({listed(points[i - 1] for i in q[::sense])})") for q in QUADS]
    faces = [step.add(f"IFCFACE(({step.add(f'IFCFACEOUTERBOUND({loop},.T.)')}))") for loop in loops]
    return step.add(f"IFCFACETEDBREP({step.add(f'IFCCLOSEDSHELL({listed(faces)})')})")


def polygonal(step):
    points = step.add(f"IFCCARTESIANPOINTLIST3D({listed(map(reals, CUBE))})")
    faces = listed(step.add(f"IFCINDEXEDPOLYGONALFACE({quad})") for quad in QUADS)
    return step.add(f"IFCPOLYGONALFACESET({points},$,{faces},$)")


def unwelded_triangles(step):
    corners = [CUBE[i - 1] for a, b, c, d in QUADS for i in (a, b, c, a, c, d)]
    points = step.add(f"IFCCARTESIANPOINTLIST3D({listed(map(reals, corners))})")
    faces = listed(f"({k},{k + 1},{k + 2})" for k in range(1, 37, 3))
    return step.add(f"IFCTRIANGULATEDFACESET({points},$,$,{faces},$)")


def clipped(step, solid=None, at=(0, 0, 1), up=(0, 0, 1), within=None, keep_above=False):
    plane = f"{step.add(f'IFCPLANE({step.axes(at, up, (0, 1, 0))})')},.{'FT'[keep_above]}."
    half = f"IFCHALFSPACESOLID({plane})"
    if within:
        a, b = within
        boundary = step.polyline((a, -1), (b, -1), (b, 1), (a, 1), (a, -1))
        half = f"IFCPOLYGONALBOUNDEDHALFSPACE({plane},{step.axes()},{boundary})"
    operands = f"{solid or step.box(2, 2, 3)},{step.add(half)}"
    return step.add(f"IFCBOOLEANCLIPPINGRESULT(.DIFFERENCE.,{operands})")


def gable(step):
    """A box of 2 × 2 × 3 whose top falls at 45° from a ridge over its middle."""
    half = clipped(step, at=(0, 0, 3), up=(1, 0, 1), within=(0, 1))
    return clipped(step, half, at=(0, 0, 3), up=(-1, 0, 1), within=(-1, 0))


def slipped_clipping(step, right, wrong):
    item = clipped(step, within=(0, 1))
    step.lines = [line.replace(right, wrong) for line in step.lines]
    return item


def cyclic_clipping(step):
    half = step.add(f"IFCHALFSPACESOLID({step.add(f'IFCPLANE({step.axes()})')},.F.)")
    return step.add(f"IFCBOOLEANCLIPPINGRESULT(.DIFFERENCE.,{step.next_id()},{half})")


@pytest.mark.parametrize(
    ("make", "expected"),
    [
        (lambda step: step.extrusion(step.rectangle(1, 2), 3, along=(0, 0, -1)), 6),
        (lambda step: step.extrusion(step.rectangle(1, 2), 5, along=(0.6, 0, 0.8)), 2 * 4),
        (clockwise_l, (3 + 1) * 2),
        (with_hole, (9 - 1) * 2),
        (indexed_half_disc, math.pi / 2 * 2),
        (trimmed_three_quarter_disc, 0.75 * math.pi * 2),
        (i_shape, (2 * 0.2 * 0.02 + 0.36 * 0.01) * 2),
        (brep, 8),
        (lambda step: brep(step, sense=-1), 8),
        (polygonal, 8),
        (unwelded_triangles, 8),
        (clipped, 4),
        (lambda step: clipped(step, keep_above=True), 8),
        (lambda step: clipped(step, at=(0, 0, 3)), 12),
        (lambda step: clipped(step, at=(0, 0, 1.5), up=(3, 0, 2)), 6),  # through four corners
        (lambda step: clipped(step, within=(0.5, 1)), 12 - 0.5 * 2 * 2),
        (lambda step: clipped(step, with_hole(step)), 8),
        (gable, 12 - 2 * 1),
        (lambda step: step.mapped(step.mapped(brep(step), y=(0, -1, 0)), scale=0.5), 1),
    ],
)
def test_each_kind_of_solid_is_closed_and_has_its_volume(tmp_path, make, expected):
    body = element_of(tmp_path, make).body
    assert is_closed(body)
    assert volume(body) == pytest.approx(expected, rel=2e-3)


def test_millimetres_survive_a_turn_and_4000_km(tmp_path):
    step = Step(prefix=".MILLI.")
    site = step.placement((4e8, 4e9, 0), x=(0, 1, 0))
    step.element(
        "IFCCOLUMN", "C", step.box(400, 500, 3000), placement=step.placement((1000, 0, 0), site)
    )
    # Turned by 90°, the local x = 1 m lies along y.
    expected = [4e5 - 0.25, 4e6 + 0.8, 0, 4e5 + 0.25, 4e6 + 1.2, 3]
    assert bounds(named(step.read(tmp_path), "C").body) == pytest.approx(expected, abs=1e-8, rel=0)


def test_a_grid_placement_with_offsets_on_axes_drawn_short(tmp_path):
    step = Step()
    u = step.add(f"IFCGRIDAXIS('1',{step.polyline((0, 2), (1, 2))},.T.)")
    v = step.add(f"IFCGRIDAXIS('A',{step.polyline((5, 0), (5, 1))},.T.)")
    step.rooted("IFCGRID", f"$,$,$,{step.placement((10, 0, 0))},$,({u}),({v}),$,$")
    crossing = step.add(f"IFCVIRTUALGRIDINTERSECTION(({u},{v}),(0.5,1.,0.25))")
    step.element(
        "IFCCOLUMN", "C", step.box(2, 2, 1), placement=step.add(f"IFCGRIDPLACEMENT({crossing},$)")
    )
    # Left of +x is +y, and left of +y is -x: the point is (10 + 5 - 1, 2 + 0.5, 0.25).
    assert bounds(named(step.read(tmp_path), "C").body) == pytest.approx(
        [13, 1.5, 0.25, 15, 3.5, 1.25]
    )


def cyclic_boolean(step):
    box = step.box()
    return step.add(f"IFCBOOLEANRESULT(.DIFFERENCE.,{step.next_id()},{box})")


def cyclic_map(step):
    target = step.add(f"IFCCARTESIANTRANSFORMATIONOPERATOR3D($,$,{step.point(0, 0, 0)},$,$)")
    origin = step.axes()
    source = step.add(f"IFCREPRESENTATIONMAP({origin},{step.view(step.next_id(2))})")
    return step.add(f"IFCMAPPEDITEM({source},{target})")


def cyclic_curve(step):
    segment = step.add(f"IFCCOMPOSITECURVESEGMENT(.CONTINUOUS.,.T.,{step.next_id(1)})")
    return outlined(step, step.add(f"IFCCOMPOSITECURVE(({segment}),.F.)"))


def mapped_a_billion_times(step):
    item = step.box()
    target = step.add(f"IFCCARTESIANTRANSFORMATIONOPERATOR3D($,$,{step.point(0, 0, 0)},$,$)")
    for _ in range(30):
        source = step.add(f"IFCREPRESENTATIONMAP({step.axes()},{step.view(item, item)})")
        item = step.add(f"IFCMAPPEDITEM({source},{target})")
    return item


@pytest.mark.parametrize(
    ("make", "fault"),
    [
        (cyclic_boolean, "refers to itself"),
        (cyclic_clipping, "refers to itself"),
        (lambda step: clipped(step, step.point(0, 0, 0)), "breaks the rules"),
        (lambda step: clipped(step, step.box(width=0), within=(0, 1)), "cannot be meshed"),
        (lambda step: clipped(step, step.box(height=-3), within=(0, 1)), "cannot be meshed"),
        (lambda step: clipped(step, step.box(height=1e300)), "off the Earth"),
        (lambda step: slipped_clipping(step, real(3), "$"), "breaks the rules"),
        (lambda step: slipped_clipping(step, "'R',$", "'R',*"), "cannot be meshed"),
        (lambda step: slipped_clipping(step, ".F.", "$"), "breaks the rules"),
        (lambda step: slipped_clipping(step, ".DIFFERENCE.", ".UNION."), "breaks the rules"),
        (cyclic_map, "refers to itself"),
        (cyclic_curve, "refers to itself"),
        (mapped_a_billion_times, "nested too deeply"),
        (lambda step: step.box(at=(1e300, 0, 0)), "off the Earth"),
        (lambda step: step.box(height=0), "draws no solid"),
        (lambda step: step.box(width=0), "cannot be meshed"),
        (lambda step: step.extrusion("#9999", 3), "missing from the file"),
        (lambda step: step.extrusion(step.point(0, 0), 3), "breaks the rules"),
        (
            lambda step: step.add(f"IFCBOOLEANRESULT(.UNION.,{step.axes()},{step.box()})"),
            "breaks the rules",
        ),
        (lambda step: step.extrusion("$", 3), "breaks the rules"),
    ],
)
def test_a_broken_solid_is_a_fault_of_its_element(tmp_path, monkeypatch, make, fault):
    monkeypatch.setattr("eak_ifc.translators.ifc.limits.ITEMS", 1000)
    column = element_of(tmp_path, make)
    assert column.body is None
    assert fault in column.fault


def test_broken_placements_and_openings_are_faults_and_spare_the_rest(tmp_path):
    step = Step()
    axes = step.axes()
    cycle = step.add(f"IFCLOCALPLACEMENT({step.next_id()},{axes})")
    step.element("IFCCOLUMN", "cyclic", step.box(), placement=cycle)
    step.element("IFCCOLUMN", "orphan", step.box(), placement=step.placement(parent="#9999"))
    step.element("IFCWALL", "nowhere", step.box(), placement=step.add("IFCLOCALPLACEMENT($,$)"))
    step.void(step.element("IFCWALL", "holed", step.box()), cyclic_boolean(step))
    step.element("IFCCOLUMN", "sound", step.box())
    building = step.read(tmp_path)
    assert "placement refers to itself" in named(building, "cyclic").fault
    assert "missing from the file" in named(building, "orphan").fault
    assert "breaks the rules" in named(building, "nowhere").fault
    assert "one of its openings" in named(building, "holed").fault
    assert [element.name for element in building.elements if element.body] == ["sound"]


@pytest.mark.parametrize(
    "name",
    [
        "steel-frame-core-dtv",
        *(
            pytest.param(name, marks=pytest.mark.slow)
            for name in ("rc-house-brick-infill", "rc-frame-9storey", "steel-tower-brep",
                         "wall-timber-house-feet", "steel-rc-canopy-revit", "wall-fzk-haus")
        ),
    ],
)  # fmt: skip
def test_real_solids_agree_with_ifcopenshells_own_meshes(name):
    file = ifcopenshell.open(real_model(name))
    settings = ifcopenshell.geom.settings()
    settings.set("use-world-coords", True)
    settings.set("disable-opening-subtractions", True)
    ours = [element for element in read(file).elements if element.body]
    assert len(ours) > 60
    products = products_by_guid(file)
    for element in ours:
        shape = ifcopenshell.geom.create_shape(settings, products[element.guid])
        theirs = Mesh(
            np.reshape(shape.geometry.verts, (-1, 3)), np.reshape(shape.geometry.faces, (-1, 3))
        )
        assert bounds(element.body) == pytest.approx(bounds(theirs), abs=2e-3)
        assert volume(element.body) == pytest.approx(abs(volume(theirs)), rel=0.015)


@pytest.mark.parametrize(
    ("name", "ifc_class", "count"),
    [
        ("ifc4x3-grid-placement", "IfcColumn", 25),
        pytest.param("wall-house-renga", "IfcSlab", 13, marks=pytest.mark.slow),
    ],
)
def test_what_ifcopenshells_iterator_drops_is_read(name, ifc_class, count):
    elements = [e for e in read(real_model(name)).elements if e.ifc_class == ifc_class]
    assert sum(volume(element.body) > 0 for element in elements) == count
