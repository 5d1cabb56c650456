"""A concrete portal, 6 m by 3 m, as an analysis model with and without its physical twin."""

import numpy as np
import pytest

from eak_ifc.framing.analytical.elements import with_analytical_members
from eak_ifc.framing.frame import frame
from eak_ifc.model.analytical import CurveMember
from eak_ifc.model.brief import Brief
from eak_ifc.model.structure import Hinge
from eak_ifc.pipeline import check_building
from tests.support.shared import real_model
from tests.support.step import Step, guid, listed, read

SITE = {"site": {"zone": "II", "soil": "B"}}
T, F = "IFCBOOLEAN(.T.)", "IFCBOOLEAN(.F.)"
FIXED, PINNED = [T] * 6, [T] * 3 + [F] * 3


class Portal(Step):
    """Columns of 400×400, and a beam of 300×500 in two halves, its top on the line."""

    def __init__(self, base=FIXED, release=None, objects="$"):
        super().__init__(units=["IFCSIUNIT(*,.FORCEUNIT.,.KILO.,.NEWTON.)"])
        self.objects, self.nodes = objects, {}
        self.rooted("IFCSTRUCTURALANALYSISMODEL", f"'Frame',$,{objects},.LOADING_3D.,$,$,$,$")
        self.concrete = self.material("C25/30")
        for x in (0, 6):
            self.node((x, 0, 0), base)
        self.members = {
            "C1": self.curve("C1", (0, 0, 0), (0, 0, 3), (0.4, 0.4)),
            # It stops under the beam, and reaches its connection by an eccentricity.
            "C2": self.curve("C2", (6, 0, 0), (6, 0, 2.5), (0.4, 0.4), head=(6, 0, 3)),
            "B1": self.curve("B1", (0, 0, 3), (3, 0, 3), (0.3, 0.5), release=release),
            "B2": self.curve("B2", (3, 0, 3), (6, 0, 3), (0.3, 0.5)),
        }

    def topology(self, item):
        return self.shape(item, name="Reference", kind="IFCTOPOLOGYREPRESENTATION")

    def vertex(self, at):
        return self.add(f"IFCVERTEXPOINT({self.point(*at)})")

    def condition(self, springs):
        return self.add(f"IFCBOUNDARYNODECONDITION($,{','.join(springs)})") if springs else "$"

    def node(self, at, springs=None):
        if at not in self.nodes:
            rest = f"$,$,$,$,{self.topology(self.vertex(at))},{self.condition(springs)},$"
            self.nodes[at] = self.rooted("IFCSTRUCTURALPOINTCONNECTION", rest)
        return self.nodes[at]

    def curve(self, key, start, end, size, head=None, release=None):
        edge = self.topology(self.add(f"IFCEDGE({self.vertex(start)},{self.vertex(end)})"))
        axis = self.direction(*((1, 0, 0) if start[2] != end[2] else (0, 0, 1)))
        rest = f"'{key}',$,{self.objects},$,{edge},.RIGID_JOINED_MEMBER.,{axis}"
        member = self.rooted("IFCSTRUCTURALCURVEMEMBER", rest, key)
        profile = self.add(f"IFCMATERIALPROFILE($,$,{self.concrete},{self.rectangle(*size)},$,$)")
        self.make_of(self.add(f"IFCMATERIALPROFILESET($,$,({profile}),$)"), member)
        for at, springs in ((start, release), (head or end, None)):
            rest = f"$,$,{member},{self.node(at)},{self.condition(springs)},$,$,$"
            self.rooted("IFCRELCONNECTSSTRUCTURALMEMBER", rest)
        return member

    def surface(self, key, corners, thickness=0.2):
        loop = self.add(f"IFCPOLYLOOP({listed(self.point(*corner) for corner in corners)})")
        face = self.topology(self.add(f"IFCFACE(({self.add(f'IFCFACEOUTERBOUND({loop},.T.)')}))"))
        member = self.rooted(
            "IFCSTRUCTURALSURFACEMEMBER", f"$,$,$,$,{face},.SHELL.,{thickness}", key
        )
        self.make_of(self.concrete, member)
        return member

    def act(self, target, load, source, axes="GLOBAL_COORDS"):
        kind = "POINT" if "SINGLE" in load else "SURFACE" if "PLANAR" in load else "CURVE"
        rest = f"$,$,$,$,$,{self.add(load)},.{axes}.,$" + ("" if kind == "POINT" else ",$,.CONST.")
        action = self.rooted(f"IFCSTRUCTURAL{kind}ACTION", rest)
        self.rooted("IFCRELCONNECTSSTRUCTURALACTIVITY", f"$,$,{target},{action}")
        case = self.rooted(
            "IFCSTRUCTURALLOADCASE", f"'{source}',$,$,.LOAD_CASE.,.NOTDEFINED.,.{source}.,$,$,$"
        )
        self.rooted("IFCRELASSIGNSTOGROUP", f"$,$,({action}),$,{case}")

    def with_solids(self, linked):
        for kind, key, members, box in (
            ("IFCCOLUMN", "left", ["C1"], self.box(0.4, 0.4, 3)),
            ("IFCCOLUMN", "right", ["C2"], self.box(0.4, 0.4, 3, at=(6, 0, 0))),
            ("IFCBEAM", "beam", ["B1", "B2"], self.box(5.6, 0.3, 0.5, at=(3, 0, 2.5))),
        ):
            element = self.element(kind, key, box)
            self.make_of(self.concrete, element)
            if linked:
                assigned = listed(self.members[member] for member in members)
                self.rooted("IFCRELASSIGNSTOPRODUCT", f"$,$,{assigned},$,{element}")
        return self


# Two columns of 0.16 m² × 3 m, and 5.6 m of beam of 0.15 m² between them, at 25 kN/m³.
WEIGHT = 25 * (2 * 0.16 * 3 + 0.15 * 5.6)


def structure_of(portal, folder, **brief):
    checked = Brief.model_validate(brief)
    building = with_analytical_members(portal.read(folder, **brief), checked)
    return frame(building, checked).structures[0]


def outcome_of(building):
    return check_building(building, Brief.model_validate(SITE))


def line(z):
    return f"IFCSTRUCTURALLOADLINEARFORCE($,$,$,{z},$,$,$)"


@pytest.mark.parametrize("linked", [True, False])
def test_an_undrawn_column_is_a_default_unless_a_member_stands_for_it(tmp_path, linked):
    portal = Portal()
    column = portal.element("IFCCOLUMN", "left")
    if linked:
        portal.rooted("IFCRELASSIGNSTOPRODUCT", f"$,$,({portal.members['C1']}),$,{column}")
    assert (guid("left") in " ".join(structure_of(portal, tmp_path).defaults)) != linked


def test_halves_join_and_a_short_end_reaches_its_joint(tmp_path):
    structure = structure_of(Portal(), tmp_path)
    assert sorted(member.kind for member in structure.members) == ["beam", "column", "column"]
    assert sorted(structure.nodes[:, 2]) == pytest.approx([0, 0, 3, 3])
    assert structure.dead.total == pytest.approx(WEIGHT)


@pytest.mark.parametrize(
    ("base", "fixed", "springs"),
    [
        (PINNED, (True,) * 3 + (False,) * 3, (0,) * 6),
        (
            [T] * 4 + ["IFCROTATIONALSTIFFNESSMEASURE(5000.)", T],
            (True,) * 4 + (False, True),
            (0, 0, 0, 0, 5000, 0),
        ),
    ],
)
def test_stated_supports(tmp_path, base, fixed, springs):
    supports = structure_of(Portal(base), tmp_path).supports
    assert [(support.fixed, support.springs) for support in supports] == [(fixed, springs)] * 2


def test_the_brief_beats_the_stated_supports(tmp_path):
    override = [{"select": "IfcStructuralCurveMember, Name=C1", "base": "fixed"}]
    supports = structure_of(Portal(PINNED), tmp_path, override=override).supports
    assert sorted(all(support.fixed) for support in supports) == [False, True]


def test_a_release_hinges_one_end_about_one_axis(tmp_path):
    structure = structure_of(Portal(release=[T, T, T, T, F, T]), tmp_path)
    beam = next(member for member in structure.members if member.kind == "beam")
    from_left = beam.hinges if beam.ends[0, 0] < beam.ends[1, 0] else beam.hinges[::-1]
    assert from_left == (Hinge.Y, Hinge.NONE)


def test_a_sliding_joint_is_not_passed_over(tmp_path):
    structure = structure_of(Portal(release=[F, T, T, T, T, T]), tmp_path)
    assert [finding.name for finding in structure.audit if not finding.ok] == ["stated_releases"]


def test_loads_keep_their_nature_and_their_place(tmp_path):
    portal = Portal()
    portal.act(portal.members["B1"], line(-10.0), "DEAD_LOAD_G")
    portal.act(portal.members["B2"], line(-4.0), "LIVE_LOAD_Q", "LOCAL_COORDS")
    portal.act(portal.members["B2"], line(-99.0), "SNOW_S")
    portal.act(
        portal.node((6, 0, 3)), "IFCSTRUCTURALLOADSINGLEFORCE($,$,$,-20.,$,$,$)", "DEAD_LOAD_G"
    )
    structure = structure_of(portal, tmp_path)
    assert structure.dead.total == pytest.approx(WEIGHT + 10 * 3 + 20)
    assert structure.live.total == pytest.approx(4 * 3)
    # Half of each column goes to the ground.
    assert structure.mass * 9.81 == pytest.approx(WEIGHT - 12 + 30 + 20 + 0.3 * 12)
    beam = next(index for index, m in enumerate(structure.members) if m.kind == "beam")
    assert np.count_nonzero(structure.live.members[beam]) == 4
    assert any("ψ2" in default for default in structure.defaults)


def test_a_varying_load(tmp_path):
    portal = Portal()
    values = listed(portal.add(line(z)) for z in (0.0, -6.0))
    varying = f"IFCSTRUCTURALLOADCONFIGURATION($,{values},((1.),(3.)))"
    portal.act(portal.members["B1"], varying, "LIVE_LOAD_Q")
    assert structure_of(portal, tmp_path).live.total == pytest.approx(6 * 2 / 2)


@pytest.mark.parametrize(("brief", "live"), [({}, 5.0), ({"loads": {"live_kPa": 3.0}}, 3.0)])
def test_a_slabs_load_beats_the_default_but_not_the_brief(tmp_path, brief, live):
    portal = Portal()
    slab = portal.surface("S", [(0, -1, 3), (6, -1, 3), (6, 1, 3), (0, 1, 3)])
    portal.act(slab, "IFCSTRUCTURALLOADPLANARFORCE($,$,$,-5.)", "LIVE_LOAD_Q")
    structure = structure_of(portal, tmp_path, **brief)
    assert structure.live.total == pytest.approx(live * 12)
    assert [floor.z for floor in structure.diaphragms] == pytest.approx([3.0])


@pytest.mark.parametrize("thickness", [0.001, 0.02])
def test_a_deck_too_thin_to_be_a_slab_keeps_its_load(tmp_path, thickness):
    portal = Portal()
    deck = portal.surface("S", [(0, -1, 3), (6, -1, 3), (6, 1, 3), (0, 1, 3)], thickness)
    portal.act(deck, "IFCSTRUCTURALLOADPLANARFORCE($,$,$,-5.)", "LIVE_LOAD_Q")
    assert structure_of(portal, tmp_path).live.total == pytest.approx(5 * 12)


def test_the_shells_of_a_wall_make_one_pier(tmp_path):
    portal = Portal()
    a, b, c, d = (0, 0.2, 0), (0, 2.2, 0), (0, 2.2, 3), (0, 0.2, 3)
    portal.surface("W1", [a, b, c])
    portal.surface("W2", [a, d, c])
    piers = [m for m in structure_of(portal, tmp_path).members if m.kind == "wall"]
    assert [(p.section.width, p.section.depth) for p in piers] == [pytest.approx((0.2, 2.0))]


@pytest.mark.parametrize("linked", [True, False], ids=["linked by the file", "by geometry"])
def test_physical_twins_weigh_once_and_share_the_verdicts(tmp_path, linked):
    outcome = outcome_of(Portal().with_solids(linked).read(tmp_path))
    assert outcome.trusted
    assert {a.guid: a.role for a in outcome.assignments} == {
        guid("left"): "column",
        guid("right"): "column",
        guid("beam"): "beam",
    }
    assert sum(a.weight for a in outcome.assignments) == pytest.approx(WEIGHT)
    of = {
        key: {(v.check, v.status) for v in outcome.verdicts if v.guid == guid(key)}
        for key in ("beam", "B1", "B2")
    }
    assert of["beam"] == of["B1"] == of["B2"] != set()


def test_a_physical_element_cut_by_a_release_gets_the_weight_of_its_pieces(tmp_path):
    portal = Portal()
    portal.members["B2"] = portal.curve(
        "B3", (3, 0, 3), (6, 0, 3), (0.3, 0.5), release=[T] * 4 + [F, F]
    )
    portal.lines = [line.replace("'B2',$,$", "'B2',$,'EAK_Derived'") for line in portal.lines]
    outcome = outcome_of(portal.with_solids(linked=True).read(tmp_path))
    beam = next(entry for entry in outcome.assignments if entry.guid == guid("beam"))
    assert (len(outcome.assignments), beam.role) == (3, "beam")
    assert beam.weight == pytest.approx(25 * 0.15 * 5.6)
    assert guid("beam") in {verdict.guid for verdict in outcome.verdicts}


def test_the_model_can_be_turned_off_and_our_own_is_never_read(tmp_path):
    off = {"modelling": {"analytical_model": False}}
    assert Portal().with_solids(True).read(tmp_path, **off).analytical is None
    assert Portal(objects="'EAK_Derived'").with_solids(True).read(tmp_path).analytical is None


def test_a_member_with_no_section_is_never_passed_over(tmp_path):
    portal = Portal()
    edge = portal.add(f"IFCEDGE({portal.vertex((3, 0, 0))},{portal.vertex((3, 0, 3))})")
    rest = f"$,$,$,$,{portal.topology(edge)},.NOTDEFINED.,{portal.direction(1, 0, 0)}"
    portal.rooted("IFCSTRUCTURALCURVEMEMBER", rest, "bare")
    outcome = outcome_of(portal.read(tmp_path))
    assert not outcome.trusted
    assert any(guid("bare") in finding.guids for finding in outcome.audit if not finding.ok)


def test_a_real_etabs_model():
    outcome = outcome_of(read(real_model("sav-etabs-2storey")))
    structure = outcome.structures[0].structure
    assert outcome.trusted
    assert [storey.top for storey in structure.storeys] == pytest.approx([3, 6])
    assert [support.fixed for support in structure.supports] == [(True,) * 3 + (False,) * 3] * 8
    # 3 kPa on 64 m², 1.5 kPa on 48 m², and 2 kPa on 4 landings of 1 m² and 2 flights of 2.5 m².
    assert structure.live.total == pytest.approx(192 + 72 + 2 * 9, rel=0.005)


def test_a_real_axisvm_model():
    building = read(real_model("sav-axisvm-braced-hall"))
    areas = {
        m.profile_name: m.outline.area
        for m in building.analytical.members
        if isinstance(m, CurveMember)
    }
    assert areas["HE  140 B"] == pytest.approx(0.00429619, rel=0.005)  # as the file states it
    outcome = outcome_of(building)
    assert outcome.trusted
    assert [a.guid for a in outcome.assignments] == [e.guid for e in building.elements]
    judged = {verdict.guid for verdict in outcome.verdicts}
    assert {each.guid for each in (*building.elements, *building.analytical.members)} <= judged


@pytest.mark.slow
def test_walls_of_solid_steel_are_not_believed():
    outcome = outcome_of(read(real_model("sav-steel-frame-bim2fem")))
    assert outcome.status == "undecided"
    assert any("solid steel" in finding.detail for finding in outcome.audit if not finding.ok)
