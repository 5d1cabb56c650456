"""The beams of moment frames, Γ.4.2. A flexural link is one too, Γ.6.2[5]."""

from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache, partial

import numpy as np
import scipy  # loads a submodule at its first use

from eak_ifc.checks.steel import connections, equations
from eak_ifc.checks.steel.connections import Need
from eak_ifc.checks.steel.scene import BY_EUROCODE, Scene
from eak_ifc.checks.steel.trials import Trial
from eak_ifc.model.records import frozen
from eak_ifc.model.response import MY, VZ
from eak_ifc.model.section import Section
from eak_ifc.model.text import Text
from eak_ifc.model.verdict import Check, Status, Verdict
from eak_ifc.resistance.steel import buckling, cross_section
from eak_ifc.resistance.steel.cross_section import plastic_axial, plastic_moment, plastic_shear
from eak_ifc.resistance.steel.grade import Steel
from eak_ifc.steel.frames import rigid_sides
from eak_ifc.steel.graph import Chain

_LARGER = Text("Use a larger profile.")
FLEXURE = Check("steel.beam.flexure", "Γ.4.2", Text("Moment at a beam's plastic hinge"), _LARGER)
AXIAL = Check("steel.beam.axial", "Γ.4.2", Text("Axial force at a beam's plastic hinge"), _LARGER)
SHEAR = Check(
    "steel.beam.shear",
    "Γ.4.2",
    Text("Shear at a beam's plastic hinge"),
    Text("Use a longer span or a profile with a stronger web, or pin the beam's ends."),
)
STABILITY = Check(
    "steel.beam.hinge_stability",
    "Γ.4.2",
    Text("Lateral-torsional buckling of a beam with a plastic hinge"),
    Text("Hold both flanges nearer to the hinge, or use a wider flange."),
)
_CHECKS = (FLEXURE, AXIAL, SHEAR, STABILITY, connections.CONNECTION)


@frozen
class PlasticHinge:
    """At one end of a span."""

    index: int
    end: int
    length: float  # of the span
    ends: int  # how many of the span's ends yield
    simple_shear: float  # V_o


def judge(scene: Scene) -> Iterator[Trial | Verdict]:
    for span in scene.frame_beams:
        if scene.is_elastic(scene.graph.plans[span.members[0]]):
            yield from (v for index in span.members for v in scene.exempt(index, *_CHECKS))
            continue
        for hinge in hinges_of(
            scene, span, rigid_sides(scene.graph, span), scene.graph.length(span)
        ):
            yield from trials(scene, hinge)
            yield from _connection(scene, hinge)


def hinges_of(scene: Scene, span: Chain, sides: list[int], length: float) -> Iterator[PlasticHinge]:
    static = scene.response.gravity.forces[0]
    ends = [span.end(0), span.end(1)]
    # Hogging is positive whichever way a member runs, if its z points up.
    hogging = [static[i, e, MY] * np.sign(scene.members[i].triad[2, 2]) for i, e in ends]
    for side in sides:
        index, end = ends[side]
        carried = (
            static[index, end, VZ] * np.sign(scene.members[index].triad[2, 2]) * (1 if end else -1)
        )
        simple = carried - (hogging[side] - hogging[1 - side]) / scene.graph.length(span)
        yield PlasticHinge(index, end, length, len(sides), abs(float(simple)))


def trials(scene: Scene, hinge: PlasticHinge) -> Iterator[Trial]:
    for judge in (_flexure, _axial, _shear, _stability):
        yield Trial(scene.members[hinge.index].section, partial(judge, scene, hinge))


def _at_largest_moment(scene: Scene, hinge: PlasticHinge) -> tuple[float, float, str]:
    forces, station = scene.forces[hinge.index], -hinge.end
    at = int(np.abs(forces.m_y[:, station]).argmax())
    return abs(forces.m_y[at, station]), abs(forces.axial[at, station]), forces.names[at]


def _flexure(scene: Scene, hinge: PlasticHinge, section: Section) -> Verdict:
    moment, _, name = _at_largest_moment(scene, hinge)
    limit = plastic_moment(section, scene.steel(hinge.index))
    formula = f"{section.name}: M_s/M_pd = {moment:.1f}/{limit:.1f} ≤ 1.00 (Γ.2.1)"
    guid = scene.members[hinge.index].guid
    return FLEXURE.compare(
        guid, moment, limit, "kNm", formula, combination=name, assumptions=BY_EUROCODE
    )


def _axial(scene: Scene, hinge: PlasticHinge, section: Section) -> Verdict:
    _, force, name = _at_largest_moment(scene, hinge)
    squash = plastic_axial(section, scene.steel(hinge.index))
    formula = f"{section.name}: N_s/N_pd = {force:.1f}/{squash:.1f} ≤ 0.15 (Γ.2.2)"
    guid, limit = scene.members[hinge.index].guid, equations.BEAM_AXIAL_LIMIT * squash
    return AXIAL.compare(
        guid, force, limit, "kN", formula, combination=name, assumptions=BY_EUROCODE
    )


def _yield_moment(scene: Scene, hinge: PlasticHinge, section: Section) -> float:
    steel = scene.steel(hinge.index)
    return plastic_moment(section, steel) * steel.gamma_m


def _sway_shear(scene: Scene, hinge: PlasticHinge, section: Section) -> float:
    moment = _yield_moment(scene, hinge, section)
    return equations.hinge_shear(
        moment, moment * (hinge.ends - 1), hinge.length, scene.overstrength
    )


def _shear(scene: Scene, hinge: PlasticHinge, section: Section) -> Verdict:
    sway, plastic = (
        _sway_shear(scene, hinge, section),
        plastic_shear(section, scene.steel(hinge.index)),
    )
    formula = (
        f"{section.name}: (V_o + V_M)/V_pd = ({hinge.simple_shear:.1f} + {sway:.1f})/{plastic:.1f}"
        " ≤ 0.50 (Γ.2.3)"
    )
    guid, limit = scene.members[hinge.index].guid, equations.BEAM_SHEAR_LIMIT * plastic
    return SHEAR.compare(
        guid, hinge.simple_shear + sway, limit, "kN", formula, assumptions=BY_EUROCODE
    )


@lru_cache(maxsize=4096)
def stable_length(
    section: Section, steel: Steel, span: float, ends: int, simple_shear: float, slab: bool
) -> float:
    """How far from the hinge the first restraint may be, for λ̄_LT ≤ 0.4: at most the span."""
    plastic = plastic_moment(section, steel)
    resists = replace(cross_section.resistance(section, steel), moment=(plastic, plastic))

    def excess(length: float) -> float:
        x = np.linspace(0.0, length / span, 5)
        moments = 1 - ends * x + simple_shear * span / plastic * x * (1 - x)
        c_1 = buckling.moment_gradient_factor(np.clip(moments, 0.0 if slab else -1.0, 1.0))
        lengths, gradient = buckling.Lengths(span, length, length, slab), buckling.Gradient(c_1=c_1)
        return buckling.lateral_slenderness(resists, lengths, gradient) - buckling.STOCKY_BEAM

    return (
        span if excess(span) <= 0 else float(scipy.optimize.brentq(excess, 1e-3, span, xtol=1e-3))
    )


def _stability(scene: Scene, hinge: PlasticHinge, section: Section) -> Verdict:
    guid, lengths = scene.members[hinge.index].guid, scene.stretches[hinge.index].lengths
    # A slab leaves only hogging to check, which gravity steepens. It flattens sagging.
    gravity = 0.0 if lengths.slab else round(hinge.simple_shear, 1)
    span, free = round(max(hinge.length, lengths.twist), 3), round(lengths.twist, 3)
    stable = stable_length(
        section, scene.steel(hinge.index), span, hinge.ends, gravity, lengths.slab
    )
    formula = f"{section.name}: L_LT = {free:.2f} m; λ̄_LT ≤ 0.40 ⇒ L_LT ≤ {stable:.2f} m"
    if free <= stable or scene.override(hinge.index).restraint_spacing_m:
        verdict = STABILITY.compare(guid, free, stable, "m", formula, assumptions=BY_EUROCODE)
        return verdict if stable < span else replace(verdict, utilisation=None)
    requires = Text(
        "Stays that hold both flanges, within {length:.2f} m of each rigid end.", length=stable
    )
    details = {"capacity": stable, "unit": "m", "formula": formula, "assumptions": BY_EUROCODE}
    return STABILITY.verdict(
        guid, Status.CONDITIONAL, STABILITY.title, requires=requires, **details
    )


def _connection(scene: Scene, hinge: PlasticHinge) -> Iterator[Verdict]:
    """Γ.4.2[3]."""
    section = scene.members[hinge.index].section
    moment = equations.connection_demand(_yield_moment(scene, hinge, section), scene.overstrength)
    needs = [
        Need(f"{scene.overstrength:.2f}·M_pl", moment, "kNm"),
        Need("V_o + V_M", hinge.simple_shear + _sway_shear(scene, hinge, section), "kN"),
    ]
    return connections.connection(scene, hinge.index, needs)
