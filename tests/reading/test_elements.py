from collections import Counter

import numpy as np
import pytest

from eak_ifc.errors import InputError
from eak_ifc.model.building import Label
from eak_ifc.translators.ifc.identity import products_by_guid
from eak_ifc.translators.ifc.overrides import selects
from eak_ifc.translators.ifc.source import open_source
from tests.support.shared import real_model
from tests.support.step import Step, bounds, guid, listed, named, read, volume


def test_openings_come_apart_and_reach_the_parts_of_their_host(tmp_path):
    step = Step()
    roof = step.element("IFCROOF", "roof")
    step.aggregate(roof, step.element("IFCSLAB", "slab", step.box(4, 4, 0.2)))
    step.void(roof, step.box(1, 1, 1))
    step.contain(step.storey("top", 6.0), roof)
    building = step.read(tmp_path)
    slab = named(building, "slab")
    assert [element.name for element in building.elements] == ["roof", "slab"]
    assert [volume(mesh) for mesh in (slab.body, *slab.openings)] == pytest.approx([3.2, 1.0])
    assert (slab.whole, slab.whole_label, slab.storey) == (guid("roof"), Label.ROOF, guid("top"))


def test_a_wall_of_parts_has_their_solids_and_layers(tmp_path):
    step = Step()
    brick = step.element("IFCBUILDINGELEMENTPART", "brick", step.box(4, 0.2, 3))
    wool = step.element("IFCBUILDINGELEMENTPART", "wool", step.box(4, 0.1, 3, at=(0, 0.15, 0)))
    step.aggregate(step.element("IFCWALL", "W"), brick, wool)
    step.make_of(step.material("Τούβλο"), brick)
    step.make_of(step.material("Πετροβάμβακας"), wool)
    building = step.read(tmp_path)
    wall = named(building, "W")
    assert volume(wall.body) == pytest.approx(4 * 0.3 * 3)
    assert [(k.family, k.thickness) for k in wall.layers] == [("masonry", 0.2), ("insulation", 0.1)]
    assert named(building, "brick").body is None


def test_layers_come_from_the_type_with_properties_in_the_files_units(tmp_path):
    step = Step(prefix=".MILLI.", units=["IFCSIUNIT(*,.PRESSUREUNIT.,.MEGA.,.PASCAL.)"])
    wall = step.element("IFCWALL", "W", step.box(4000, 270, 3000))
    concrete = step.material("Beton")
    stated = step.properties(
        CompressiveStrength="IFCPRESSUREMEASURE(30.)", MassDensity="IFCMASSDENSITYMEASURE(2000.)"
    )
    step.add(f"IFCMATERIALPROPERTIES('Any',$,{stated},{concrete})")
    layers = [(concrete, 250.0), (step.material("Σοβάς"), 20.0)]
    layers = listed(step.add(f"IFCMATERIALLAYER({m},{t},$,$,$,$,$)") for m, t in layers)
    kind = step.rooted("IFCWALLTYPE", "'T25',$,$,$,$,$,$,.SHEAR.")
    step.rooted("IFCRELDEFINESBYTYPE", f"$,$,({wall}),{kind}")
    step.make_of(step.add(f"IFCMATERIALLAYERSET({layers},$,$)"), kind)
    step.describe(wall, "Pset_WallCommon", LoadBearing="IFCBOOLEAN(.T.)")
    step.describe(wall, "Other", LoadBearing="IFCBOOLEAN(.F.)")
    read_wall = named(step.read(tmp_path), "W")
    core, coat = read_wall.layers
    assert (core.grade, core.thickness, core.unit_weight) == ("C30/37", 0.25, pytest.approx(19.62))
    assert (coat.family, coat.thickness) == ("plaster", 0.02)
    assert (read_wall.type_name, read_wall.predefined_type) == ("T25", "SHEAR")
    assert (read_wall.load_bearing, read_wall.external) == (True, None)


def test_property_sets_give_material_grade_and_reinforcement(tmp_path):
    step = Step(prefix=".MILLI.")
    column = step.element("IFCCOLUMN", "C", step.box(400, 400, 3000))
    step.describe(column, "Materials", Structural_Material="IFCLABEL('Concrete')")
    step.describe(column, "Pset_ConcreteElementGeneral", StrengthClass="IFCLABEL('C20/25')")
    pitch = "Pset_ReinforcementBarPitchOfColumn"
    step.describe(column, pitch, HoopBarPitch="IFCPOSITIVELENGTHMEASURE(100.)")
    element = named(step.read(tmp_path), "C")
    assert [(layer.family, layer.grade) for layer in element.layers] == [("concrete", "C20/25")]
    assert element.reinforcement[f"{pitch}.HoopBarPitch"] == pytest.approx(0.1)


def test_storeys_keep_their_place_and_their_stated_elevation(tmp_path):
    step = Step()
    step.element("IFCCOLUMN", "C", step.box())
    step.storey("first", 103.0, 3.0)
    step.storey("ground", 100.0, 0.0)
    storeys = step.read(tmp_path).storeys
    assert [(s.name, s.z, s.elevation) for s in storeys] == [("ground", 100, 0), ("first", 103, 3)]


def test_storeys_placed_at_one_point_go_by_their_elevations(tmp_path):
    step = Step()
    step.element("IFCCOLUMN", "C", step.box())
    step.storey("first", 0.0, 3.0)
    step.storey("ground", 0.0, 0.0)
    assert [storey.z for storey in step.read(tmp_path).storeys] == [0, 3]


def test_repeated_and_missing_global_ids_are_told_apart(tmp_path):
    step = Step()
    ids = [step.element("IFCCOLUMN", "C", step.box(at=(x, 0, 0))) for x in (0, 5)]
    ids.append(step.add(f"IFCCOLUMN($,$,$,$,$,$,{step.shape(step.box())},$,$)"))
    building = step.read(tmp_path)
    products = products_by_guid(open_source(tmp_path / "model.ifc").file)
    assert {f"#{products[element.guid].id()}" for element in building.elements} == set(ids)
    assert "2 elements" in building.notes[0]


def test_of_several_buildings_the_fullest_gives_its_name(tmp_path):
    step = Step()
    annex = step.rooted("IFCBUILDING", "'Annex',$,$,$,$,$,$,$,$,$", "annex")
    step.contain(step.building, step.element("IFCCOLUMN", "A", step.box()))
    step.contain(annex, *(step.element("IFCCOLUMN", key, step.box()) for key in "BC"))
    building = step.read(tmp_path)
    assert (building.name, len(building.elements)) == ("Annex", 3)


def test_a_set_of_mapped_bars_gives_one_bar_each(tmp_path):
    step = Step(prefix=".MILLI.")
    step.element("IFCCOLUMN", "C", step.box(400, 400, 3000))
    disk = step.add(f"IFCSWEPTDISKSOLID({step.polyline((0, 0, 0), (0, 0, 3000))},10.,$,0.,1.)")
    copies = [step.mapped(disk, at=(x, 0, 0)) for x in (-150, 150)]
    step.element("IFCREINFORCINGBAR", "bars", *copies, rest=",'B500C',20000.,$,$,$,$")
    step.element("IFCREINFORCINGBAR", "lump", step.box(), rest=",$,$,$,$,$,$")
    building = step.read(tmp_path)
    assert [(bar.diameter, bar.grade) for bar in building.bars] == [(0.02, "B500C")] * 2
    assert building.bars[0].path == pytest.approx(np.array([[-0.15, 0, 0], [-0.15, 0, 3]]))
    assert "1 reinforcing bars" in building.notes[0]


def test_the_bars_of_a_real_file():
    # Counted in its text: 1,282 swept disks of radius 0.00315 and 561 of 0.005.
    bars = read(real_model("rc-frame-rebar")).bars
    assert Counter(bar.diameter for bar in bars) == {0.0063: 1282, 0.01: 561}


@pytest.fixture
def house():
    step = Step()
    columns = [step.element("IFCCOLUMN", key, step.box()) for key in ("K1", "K2")]
    step.contain(step.storey("Ground", 0.0), *columns)
    truss = step.element("IFCELEMENTASSEMBLY", "truss", rest=",$,$")
    step.aggregate(truss, step.element("IFCMEMBER", "chord", step.box()))
    step.element("IFCTANK", "tank", step.box())
    return step


def test_later_overrides_win_key_by_key(tmp_path, house):
    building = house.read(
        tmp_path,
        override=[
            {"select": "IfcColumn", "material": "C20/25", "base": "pinned"},
            {"select": "IfcColumn, Name=K2", "material": "C30/37"},
            {"select": "IfcElementAssembly", "ends": "pinned"},
        ],
    )
    first, second = (named(building, key).override for key in ("K1", "K2"))
    assert (first.material, second.material, second.base) == ("C20/25", "C30/37", "pinned")
    assert second.model_fields_set == {"material", "base"}
    assert named(building, "chord").override.ends == "pinned"


def test_a_selector_finds_a_name_whose_accent_was_saved_apart(tmp_path):
    step = Step()
    step.element("IFCWALL", "W", step.box(), name="Τοι\u0301χος")
    building = step.read(tmp_path, override=[{"select": 'IfcWall, Name="Τοίχος"', "role": "mass"}])
    assert named(building, "W").override.role == "mass"


def test_equipment_is_meshed_only_when_the_brief_weighs_it(tmp_path, house):
    assert named(house.read(tmp_path), "tank").body is None
    building = house.read(tmp_path, override=[{"select": "IfcTank", "weight_kN": 20}])
    assert volume(named(building, "tank").body) == pytest.approx(0.6)


@pytest.mark.parametrize(
    ("selector", "message"),
    [
        ("IfcColumm", "not an IFC class.*“IfcColumn”"),
        ("IfcColumn, IfcBeem", "not an IFC class.*“IfcBeam”"),
        ("ifccolumn", "“IfcColumn”"),
        ("IfcColumn, Name=K11", "matches no element.*“K1”"),
        ('IfcColumn, location="Grund"', "“Ground”"),
        ("IfcWall", "matches no element"),
        ("IfcBuildingStorey", "matches no element"),
        ("", "matches no element"),
        ("IfcColumn, Name=", "cannot be read"),
        ("Name=/(/", "cannot be read"),
    ],
)
def test_a_bad_selector_is_refused_with_the_nearest(tmp_path, house, selector, message):
    with pytest.raises(InputError, match=message):
        house.read(tmp_path, override=[{"select": selector, "role": "ignored"}])


def test_whether_a_selector_picks_anything(tmp_path, house):
    source = open_source(house.save(tmp_path))
    asked = ("IfcColumn, Name=K1", "IfcColumn, type=K1", "IfcColumn, Name=")
    assert [selects(source, selector) for selector in asked] == [True, False, False]


def on_the_map(step, east, north, cos, sin):
    metre = step.add("IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.)")
    crs = step.add(f"IFCPROJECTEDCRS('EPSG:2100',$,$,$,$,$,{metre})")
    step.add(f"IFCMAPCONVERSION({step.context},{crs},{east}.,{north}.,0.,{cos}.,{sin}.,$)")


def test_two_files_share_coordinates_storeys_and_elements(tmp_path):
    plans, frame = Step(), Step(prefix=".MILLI.")
    on_the_map(plans, 476000, 4200000, 1, 0)
    on_the_map(frame, 476010, 4200000, 0, 1)
    plans.contain(plans.storey("finished", 0.1), plans.element("IFCWALL", "W", plans.box()))
    plans.element("IFCCOLUMN", "C", plans.box(at=(10, 2, 0)))
    column = frame.element("IFCCOLUMN", "C", frame.box(400, 600, 3000, at=(2000, 0, 0)))
    frame.make_of(frame.material("C30/37"), column)
    frame.contain(frame.storey("raw", 0.0), column)
    building = read(plans.save(tmp_path, "a.ifc"), frame.save(tmp_path, "s.ifc"))
    column = named(building, "C")
    assert [storey.name for storey in building.storeys] == ["finished"]
    assert (len(building.elements), column.source, column.storey) == (2, 1, guid("finished"))
    # 10 m east, and turned by 90°: its x = 2 m lies to the north.
    assert bounds(column.body) == pytest.approx([9.7, 1.8, 0, 10.3, 2.2, 3])


@pytest.mark.parametrize("drawn_at", [(1, 0, 0), (476001, 4200000, 0)])
def test_a_file_with_no_map_conversion_is_put_beside_the_other(tmp_path, drawn_at):
    plans, frame = Step(), Step()
    on_the_map(plans, 476000, 4200000, 1, 0)
    plans.element("IFCWALL", "W", plans.box())
    frame.element("IFCCOLUMN", "C", frame.box(at=drawn_at))
    building = read(plans.save(tmp_path, "a.ifc"), frame.save(tmp_path, "s.ifc"))
    assert bounds(named(building, "C").body)[:2] == pytest.approx([0.8, -0.25])


def test_files_that_lie_far_apart_are_refused(tmp_path):
    plans, frame = Step(), Step()
    plans.element("IFCWALL", "W", plans.box())
    frame.element("IFCCOLUMN", "C", frame.box(at=(500, 0, 0)))
    with pytest.raises(InputError, match="500 m away"):
        read(plans.save(tmp_path, "a.ifc"), frame.save(tmp_path, "s.ifc"))
