"""What particular exporters do, where an element could be lost or misread in silence."""

import ifcopenshell
import ifcopenshell.geom
import numpy as np
import pytest

from eak_ifc.errors import InputError
from tests.support.step import Step, bounds, guid, listed, named, read, volume


def drawn_as(step, kind, *views):
    shape = step.add(f"IFCPRODUCTDEFINITIONSHAPE($,$,{listed(views)})")
    return step.rooted(kind, f"'E',$,$,$,{shape},$,$", "E")


def test_a_plan_symbol_called_body_does_not_hide_the_solid(tmp_path):
    step = Step()
    symbol = step.view(step.mapped(step.polyline((0, 0), (1, 1))))
    drawn_as(step, "IFCCOLUMN", symbol, step.view(step.box()))
    assert volume(named(step.read(tmp_path), "E").body) == pytest.approx(0.4 * 0.5 * 3)


def test_the_model_view_beats_a_drawings(tmp_path):
    step = Step()
    attributes = f"'Body','Plan',*,*,*,*,{step.context},$,.PLAN_VIEW.,$"
    plan = f"IFCGEOMETRICREPRESENTATIONSUBCONTEXT({attributes})"
    flat = step.add(f"IFCSHAPEREPRESENTATION({step.add(plan)},'Body',$,({step.box(height=0.01)}))")
    drawn_as(step, "IFCCOLUMN", flat, step.view(step.box()))
    assert volume(named(step.read(tmp_path), "E").body) == pytest.approx(0.4 * 0.5 * 3)


@pytest.mark.parametrize(("second_at", "height"), [(0, 3), (3, 6)])
def test_a_second_body_is_a_copy_in_the_same_place_and_a_part_elsewhere(
    tmp_path, second_at, height
):
    step = Step()
    drawn_as(step, "IFCCOLUMN", step.view(step.box()), step.view(step.box(at=(0, 0, second_at))))
    assert volume(named(step.read(tmp_path), "E").body) == pytest.approx(0.4 * 0.5 * height)


def test_a_column_drawn_only_as_an_axis_is_a_fault(tmp_path):
    step = Step()
    drawn_as(step, "IFCCOLUMN", step.view(step.polyline((0, 0, 0), (0, 0, 3)), name="Axis"))
    for key in range(20):
        step.element("IFCCOLUMN", f"C{key}", step.box())
    assert "no solid" in named(step.read(tmp_path), "E").fault


@pytest.mark.parametrize(("drawn", "faulty"), [(9, False), (8, True)])
def test_a_tenth_of_the_beams_may_lack_solids_and_are_named(tmp_path, drawn, faulty):
    step = Step()
    for key in range(10):
        step.element("IFCBEAM", f"B{key}", *[step.box()] * (key < drawn))
    building = step.read(tmp_path)
    assert bool(named(building, "B9").fault) == faulty
    assert (guid("B9") in " ".join(building.defaults)) != faulty


def test_a_wall_whose_opening_is_missing_from_the_file_is_a_fault(tmp_path):
    step = Step()
    step.rooted("IFCRELVOIDSELEMENT", f"$,$,{step.element('IFCWALL', 'W', step.box())},#9999")
    assert "missing from the file" in named(step.read(tmp_path), "W").fault


def test_an_opening_of_no_depth_cuts_nothing(tmp_path):
    step = Step()
    step.void(step.element("IFCWALL", "W", step.box()), step.box(height=0))
    wall = named(step.read(tmp_path), "W")
    assert (wall.fault, wall.openings) == ("", ())


@pytest.mark.parametrize(
    ("name", "value", "stands"),
    [
        ("Status", "DEMOLISH", False),
        ("Status", "TEMPORARY", False),
        ("Status", "EXISTING", True),
        ("Renovation Status", "To Be Demolished", False),
        ("Renovation Status", "Προς Κατεδάφιση", False),
        ("Umbau-Status", "Bestand", True),
        ("Phase Demolished", "New Construction", False),
        ("Phase Demolished", "None", True),
    ],
)
def test_what_is_to_be_demolished_does_not_carry(tmp_path, name, value, stands):
    step = Step()
    step.describe(step.element("IFCWALL", "W", step.box()), "P", **{name: f"IFCLABEL('{value}')"})
    building = step.read(tmp_path)
    assert (named(building, "W").body is not None) == stands
    assert ("demolished" in " ".join(building.notes)) != stands
    assert named(step.read(tmp_path, override=[{"select": "IfcWall", "role": "wall"}]), "W").body


@pytest.mark.parametrize("stated_by", ["fractions", "quantities"])
def test_the_constituents_of_a_reference_view_get_their_thicknesses(tmp_path, stated_by):
    step = Step(prefix=".MILLI.")
    wall = step.element("IFCWALL", "W", step.box(4000, 300, 3000))
    constituents, quantities = [], []
    for name, width in (("Concrete", 180.0), ("EPS", 120.0)):
        share = width / 300 if stated_by == "fractions" else "$"
        material = step.material(name)
        constituents.append(step.add(f"IFCMATERIALCONSTITUENT('{name}',$,{material},{share},$)"))
        length = step.add(f"IFCQUANTITYLENGTH('Width',$,$,{width},$)")
        quantities.append(
            step.add(f"IFCPHYSICALCOMPLEXQUANTITY('{name}',$,({length}),'Layer',$,$)")
        )
    step.make_of(step.add(f"IFCMATERIALCONSTITUENTSET($,$,{listed(constituents)})"), wall)
    if stated_by == "quantities":
        found = step.rooted("IFCELEMENTQUANTITY", f"'Qto',$,$,{listed(quantities)}")
        step.rooted("IFCRELDEFINESBYPROPERTIES", f"$,$,({wall}),{found}")
    layers = named(step.read(tmp_path), "W").layers
    assert [layer.thickness for layer in layers] == pytest.approx([0.18, 0.12])


def test_lightweight_concrete_is_blocks_in_a_wall_and_concrete_in_a_slab(tmp_path):
    step = Step()
    both = step.element("IFCWALL", "W", step.box()), step.element("IFCSLAB", "S", step.box())
    step.make_of(step.material("Leichtbeton"), *both)
    building = step.read(tmp_path)
    assert [named(building, key).layers[0].family for key in "WS"] == ["masonry", "concrete"]
    assert building.notes[0].startswith("Walls of Leichtbeton are taken as masonry")


def test_a_concrete_parapet_drawn_as_a_railing_is_noted(tmp_path):
    step = Step()
    step.element("IFCCOLUMN", "C", step.box())
    step.make_of(step.material("Σκυρόδεμα"), step.element("IFCRAILING", "R", step.box()))
    step.make_of(step.material("Steel"), step.element("IFCRAILING", "S", step.box()))
    (note,) = step.read(tmp_path).defaults
    assert note.startswith("1 elements") and "IfcRailing" in note


@pytest.mark.parametrize("x", [(-1, 0, 0), (0, 1, 0), (-1, 1, 0), (1, -1, 0)])
def test_a_mapped_copy_with_one_axis_lies_where_ifcopenshell_puts_it(tmp_path, x):
    step = Step()
    source = step.add(f"IFCREPRESENTATIONMAP({step.axes()},{step.view(step.box(at=(1, 2, 0)))})")
    target = f"{step.direction(*x)},$,{step.point(5, 0, 0)},2.,$"
    target = step.add(f"IFCCARTESIANTRANSFORMATIONOPERATOR3D({target})")
    item = step.add(f"IFCMAPPEDITEM({source},{target})")
    step.element("IFCCOLUMN", "C", item, placement=step.placement())
    ours = named(step.read(tmp_path), "C").body
    file, settings = ifcopenshell.open(tmp_path / "model.ifc"), ifcopenshell.geom.settings()
    settings.set("use-world-coords", True)
    shape = ifcopenshell.geom.create_shape(settings, file.by_guid(guid("C")))
    theirs = np.reshape(shape.geometry.verts, (-1, 3))
    assert bounds(ours) == pytest.approx([*theirs.min(axis=0), *theirs.max(axis=0)])


def test_a_copy_of_a_file_moved_aside_is_not_taken_for_the_same_elements(tmp_path):
    first, second = Step(), Step()
    first.element("IFCCOLUMN", "C", first.box())
    second.element("IFCCOLUMN", "C", second.box(at=(20, 0, 0)))
    with pytest.raises(InputError, match=r"another in b\.ifc"):
        read(first.save(tmp_path, "a.ifc"), second.save(tmp_path, "b.ifc"))


def test_names_in_utf_8_survive_a_header_in_windows_1253(tmp_path):
    step = Step()
    step.element("IFCCOLUMN", "C", step.box(), name="Υποστύλωμα")
    header = "FILE_NAME('Οικία'".encode("cp1253")
    (tmp_path / "m.ifc").write_bytes(step.text().encode().replace(b"FILE_NAME(''", header))
    assert named(read(tmp_path / "m.ifc"), "C").name == "Υποστύλωμα"


@pytest.mark.parametrize("escape", ["\\X\\{byte:02X}", "\\S\\{low}"])
@pytest.mark.parametrize("page", ["", "\\PG\\"])
def test_greek_in_eight_bit_escapes_names_its_material(tmp_path, escape, page):
    step = Step()
    name = "".join(escape.format(byte=b, low=chr(b - 128)) for b in "τούβλο".encode("cp1253"))
    step.make_of(step.material(page + name), step.element("IFCWALL", "W", step.box()))
    assert named(step.read(tmp_path), "W").layers[0].family == "masonry"


def veneer(step):
    rings = ([(-a, -a), (a, -a), (a, a), (-a, a), (-a, -a)] for a in (0.3, 0.2))
    outer, hole = (step.polyline(*ring) for ring in rings)
    return step.extrusion(
        step.add(f"IFCARBITRARYPROFILEDEFWITHVOIDS(.AREA.,$,{outer},({hole}))"), 3
    )


@pytest.mark.parametrize("as_parts", [True, False])
def test_the_veneer_of_a_column_is_no_part_of_its_section(tmp_path, as_parts):
    step = Step()
    solids = {"Brick": veneer(step), "Concrete": step.box(0.4, 0.4)}
    if as_parts:
        parts = {k: step.element("IFCBUILDINGELEMENTPART", k, item) for k, item in solids.items()}
        step.aggregate(step.element("IFCCOLUMN", "C"), *parts.values())
        for name, part in parts.items():
            step.make_of(step.material(name), part)
    else:
        materials = step.add(f"IFCMATERIALLIST({listed(map(step.material, solids))})")
        step.make_of(materials, step.element("IFCCOLUMN", "C", *solids.values()))
    column = named(step.read(tmp_path), "C")
    assert volume(column.body) == pytest.approx(0.4 * 0.4 * 3)
    assert [layer.family for layer in column.layers] == ["concrete"]


@pytest.mark.parametrize(
    ("name", "label"),
    [
        ("Υποστύλωμα Κ12 40/40", "column"),
        ("Beam#3", "beam"),
        ("Τοίχος", "wall"),
        ("Wall lamp", "proxy"),
        ("Column cover 2", "proxy"),
    ],
)
def test_a_proxy_named_as_a_member_is_one(tmp_path, name, label):
    step = Step()
    step.element("IFCBUILDINGELEMENTPROXY", "P", step.box(), name=name)
    assert named(step.read(tmp_path), "P").label == label
