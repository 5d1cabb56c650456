"""The joints of moment frames: the capacity moments of their columns, 4.1.4.1."""

from collections import defaultdict
from collections.abc import Iterator
from functools import partial

import numpy as np

from eak_ifc.checks.concrete.equations import base_moment, cantilever_moment, joint_factor
from eak_ifc.checks.steel.members import resistance_under
from eak_ifc.checks.steel.scene import BY_EUROCODE, Scene, directions
from eak_ifc.checks.steel.trials import Trial
from eak_ifc.model.records import frozen
from eak_ifc.model.response import MY, Effects, N
from eak_ifc.model.section import Section
from eak_ifc.model.structure import Kind
from eak_ifc.model.text import Text
from eak_ifc.model.units import DIRECTIONS, Floats
from eak_ifc.model.verdict import Check, Status, Verdict
from eak_ifc.resistance.steel import cross_section
from eak_ifc.seismic.storeys import main_storeys
from eak_ifc.steel.frames import rigid_sides
from eak_ifc.steel.graph import End, is_hinged, is_steel
from eak_ifc.steel.systems import CANTILEVERS

CAPACITY_MOMENT = Check(
    "steel.column.capacity_moment",
    "4.1.4.1",
    Text("Steel column under its capacity-design moment"),
    Text("Use a stronger column or lighter beams, or pin the beams that need not make a frame."),
)
_AXES = np.array([[0.0, 1.0, 0.0], [-1.0, 0.0, 0.0]])  # that a sway in x, and in y, bends about
_GAMMA_RD = 1.40  # 4.1.4.1[2]
_BENDS = 0.3  # the least cosine between a section's axis and the sway's


@frozen
class Joint:
    columns: list[End]  # the one below first
    beams: list[End]


def frame_joints(scene: Scene) -> list[Joint]:
    """Where steel columns meet frame beams, or concrete beams that are fixed to them."""
    graph, beams = scene.graph, defaultdict(list)
    for span in scene.frame_beams:
        for side in rigid_sides(graph, span):
            beams[span.joints[-side]].append(span.end(side))
    bending, joints = set(scene.columns), []
    for joint, line in graph.column_at.items():
        ends = [(i, end) for i, end in graph.at[joint] if i in line.members and i in bending]
        ends.sort(key=lambda end: line.members.index(end[0]))
        others = [
            (i, end)
            for i, end in graph.at[joint]
            if (beam := scene.members[i]).kind is Kind.BEAM
            and not is_steel(beam)
            and not is_hinged(beam, end)
        ]
        if ends and (framing := beams[joint] + others * (joint != line.joints[0])):
            joints.append(Joint(ends, framing))
    return joints


def on_joint(scene: Scene, ends: list[End], axis: Floats, effects: Effects) -> Floats:
    """The sum of the moments that these ends put on their joint, about a horizontal axis."""
    moments = (
        (-1 if end else 1)
        * effects.forces[:, index, end, MY:]
        @ (scene.members[index].triad[1:] @ axis)
        for index, end in ends
    )
    return np.asarray(sum(moments))


def judge(scene: Scene) -> Iterator[Trial | Verdict]:
    framed: set[tuple[int, int]] = set()
    for joint in frame_joints(scene):
        for direction in (0, 1):
            beams = [
                end for end in joint.beams if direction in directions(scene.graph.plans[end[0]])
            ]
            if beams:
                yield from _at_joint(scene, Joint(joint.columns, beams), direction)
                index, end = joint.columns[0]
                framed.add((scene.graph.joints[index][end], direction))
    yield from _at_bases(scene, framed)


def _exemption(scene: Scene, index: int, direction: int, base: bool = False) -> str:
    traits, storeys = scene.case.traits, main_storeys(scene.structure)
    if traits.low_q[direction]:
        return Text("4.1.4[5] lifts this rule, because q is low.")
    if traits.adequate_walls[direction]:
        return Text("Adequate walls exempt the frames of this direction, 4.1.4.2β.")
    if base or scene.case.brief.concrete.future_storeys:
        return ""
    if len(storeys) < 2 or scene.members[index].ends[:, 2].mean() > storeys[-1].bottom:
        return Text("The top storey is exempt, 4.1.4.2α[1].")
    if len(storeys) == 2 and traits.regular:
        return Text(
            "A regular building of two storeys is exempt if none will be added, 4.1.4.2α[1]."
        )
    return ""


def _exempt(scene: Scene, index: int, direction: int, reason: str) -> Verdict:
    guid = scene.members[index].guid
    return CAPACITY_MOMENT.verdict(
        guid, Status.NOT_APPLICABLE, reason, direction=DIRECTIONS[direction]
    )


def _at_joint(scene: Scene, joint: Joint, direction: int) -> Iterator[Trial | Verdict]:
    axis, q = _AXES[direction], scene.response.action.q[direction]
    sum_m_eb = scene.response.by_direction(partial(on_joint, scene, joint.beams, axis))[
        :, direction
    ]
    sum_m_rd = sum(
        cross_section.plastic_moment(beam.section, scene.steel(i)) * abs(beam.triad[1] @ axis)
        for i, _ in joint.beams
        if is_steel(beam := scene.members[i])
    )
    sides = {np.sign(scene.graph.away(*end)[direction]) for end in joint.beams}
    alpha = joint_factor(sum_m_rd, sum_m_eb, q if len(sides) == 2 else np.inf)
    in_steel = all(is_steel(scene.members[index]) for index, _ in joint.beams)
    if not in_steel:
        alpha = np.maximum(alpha, q)  # their bars are unknown here: the column stays elastic
    above = [end for end in joint.columns if scene.graph.away(*end)[2] > 0]
    outweighs = np.zeros(len(alpha), dtype=bool)
    if above:
        m_ec_1 = scene.response.by_direction(partial(on_joint, scene, above, axis))[:, direction]
        outweighs = m_ec_1 > sum_m_eb
    for index, end in joint.columns:
        if reason := _exemption(scene, index, direction):
            yield _exempt(scene, index, direction, reason)
            continue
        m_ec, m_sc = _moments(scene, index, end, direction)
        # No more can reach a column than its beams yield at, and what does not come from them.
        most = _GAMMA_RD * (sum_m_rd + np.maximum(m_ec - sum_m_eb[:, None], 0.0))
        raised = np.minimum(alpha[:, None] * m_ec, most if in_steel else np.inf)
        design = np.where(outweighs[:, None], cantilever_moment(m_ec, m_sc), raised)
        at = int(design.max(axis=1).argmax())
        factor = raised[at].max() / max(m_ec[at].max(), 1e-9)
        rule = "1.40·M_Ec ≥ M_Sc" if outweighs[at] else f"{factor:.2f}·M_Ec"
        yield _trial(scene, (index, end), direction, design, m_sc, rule)


def _at_bases(scene: Scene, framed: set[tuple[int, int]]) -> Iterator[Trial | Verdict]:
    """4.1.4.2α[2]: where a frame's column or a cantilever is fixed at its foot."""
    for line in scene.graph.columns:
        place = next((k for k, index in enumerate(line.members) if index in scene.columns), None)
        if place is None:
            continue
        index, end = line.part(place, place + 1).end(0)
        for direction, row in enumerate(scene.members[index].systems):
            if row != CANTILEVERS and not any((j, direction) in framed for j in line.joints):
                continue
            if reason := _exemption(scene, index, direction, base=True):
                yield _exempt(scene, index, direction, reason)
            else:
                m_ec, m_sc = _moments(scene, index, end, direction)
                design = base_moment(m_ec, m_sc)
                yield _trial(scene, (index, end), direction, design, m_sc, "1.35·M_Ec ≥ M_Sc")


def _moments(scene: Scene, index: int, end: int, direction: int) -> tuple[Floats, Floats]:
    """M_Ec and M_Sc about y and z, in each mass position."""
    m_ec = scene.response.by_direction(lambda effects: effects.forces[:, index, end, MY:])[
        :, direction
    ]
    return m_ec, m_ec + np.abs(scene.response.gravity.forces[0, index, end, MY:])


def _trial(scene: Scene, at: End, direction: int, design: Floats, m_sc: Floats, rule: str) -> Trial:
    """4.1.4.1[6]: about the other axis the moment is that of the seismic combination."""
    index, end = at
    member = scene.members[index]
    moments = np.where(np.abs(member.triad[1:] @ _AXES[direction]) >= _BENDS, design, m_sc)
    static = scene.response.gravity.forces[0, index, end, N]
    axial = static + scene.seismic_axial[index] * np.array([[-1.0], [1.0]])

    def judged(section: Section) -> Verdict:
        resists = resistance_under(section, scene.steel(index), scene.forces[index])
        ratios = cross_section.utilisation(resists, axial, moments[:, 0], moments[:, 1])
        sense, position = np.unravel_index(ratios.argmax(), ratios.shape)
        formula = (
            f"{section.name}, M_CD = {rule}: "
            f"N = {axial[sense, 0]:.1f}/{resists.compression:.1f} kN, "
            f"M_y = {moments[position, 0]:.1f}/{resists.moment[0]:.1f} kNm, "
            f"M_z = {moments[position, 1]:.1f}/{resists.moment[1]:.1f} kNm"
        )
        details = {"direction": DIRECTIONS[direction], "assumptions": BY_EUROCODE}
        name = scene.response.positions[position].name
        return CAPACITY_MOMENT.compare(
            member.guid, ratios.max(), 1.0, "", formula, combination=name, **details
        )

    return Trial(member.section, judged)
