"""The links of eccentric bracing, Γ.6."""

from collections.abc import Iterator
from functools import partial

import numpy as np

from eak_ifc.checks.steel import beams, connections, equations
from eak_ifc.checks.steel.connections import Need
from eak_ifc.checks.steel.scene import Scene
from eak_ifc.checks.steel.trials import Trial
from eak_ifc.model.records import frozen
from eak_ifc.model.response import MY, VZ, Effects, N
from eak_ifc.model.section import Section, Shape
from eak_ifc.model.text import Text
from eak_ifc.model.units import Floats
from eak_ifc.model.verdict import Check, Status, Verdict
from eak_ifc.resistance.steel.links import (
    FLEXURAL_LINK,
    SHEAR_LINK,
    LinkResistance,
    link_resistance,
)
from eak_ifc.steel.bracing import Link

_LARGER = Text("Use a larger beam.")
AXIAL = Check("steel.link.axial", "Γ.6.2", Text("Axial force in a link"), _LARGER)
FLEXURE = Check(
    "steel.link.flexure",
    "Γ.6.2",
    Text("Moment in a link"),
    Text("Shorten the link, or use a larger beam."),
)
SHEAR = Check("steel.link.shear", "Γ.6.2", Text("Shear in a link"), _LARGER)
STIFFENERS = Check(
    "steel.link.stiffeners",
    "Γ.6.2",
    Text("Stiffeners of a link"),
    Text("Use thicker stiffeners, or set them closer."),
)
_CHECKS = (AXIAL, FLEXURE, SHEAR, STIFFENERS)
_WITH_A_WEB = (Shape.I, Shape.U, Shape.BOX)
_ONE_SIDED = 0.6  # m of depth, Γ.6.2[3]


@frozen
class LinkForces:
    """N_sc, M_sc and V_sc, in the combination with the largest shear: Γ.6.2[6]."""

    axial: float
    moment: float
    shear: float
    combination: str


def judge(scene: Scene) -> Iterator[Trial | Verdict]:
    for link in scene.layout.links:
        index = link.chain.members[0]
        member = scene.members[index]
        if scene.is_elastic(scene.graph.plans[index]):
            yield from scene.exempt(index, *_CHECKS)
        elif member.section.shape not in _WITH_A_WEB:
            reason = Text("Γ.6.2[4] gives the resistances only of a link with a web and flanges.")
            yield SHEAR.verdict(member.guid, Status.UNDECIDED, reason)
        else:
            yield from _of_link(scene, link)


def resistance_of(scene: Scene, link: Link, section: Section | None = None) -> LinkResistance:
    index = link.chain.members[0]
    section = section or scene.members[index].section
    return link_resistance(section, scene.steel(index).yield_of(section))


def length_ratio(scene: Scene, link: Link, section: Section | None = None) -> float:
    """ℓ_c/ℓ_0."""
    return link.length / resistance_of(scene, link, section).balanced_length


def mechanism(ratio: float) -> str:
    """Γ.6.1[2]."""
    return "shear" if ratio <= SHEAR_LINK else "flexural" if ratio >= FLEXURAL_LINK else "mixed"


def has_resistances(scene: Scene, link: Link) -> bool:
    return scene.members[link.chain.members[0]].section.shape in _WITH_A_WEB


def overstrength_factor(scene: Scene, link: Link) -> float:
    if not has_resistances(scene, link):
        return scene.q(link.braces[0].plan)
    forces, resists = forces_in(scene, link), resistance_of(scene, link)
    return equations.link_factor(
        resists.shear, forces.shear, resists.moment, forces.moment, scene.overstrength
    )


def forces_in(scene: Scene, link: Link) -> LinkForces:
    (first, start), (last, finish) = link.chain.end(0), link.chain.end(1)

    def quantity(effects: Effects) -> Floats:
        ends = effects.forces[:, [first, last], [start, finish]]
        return np.concatenate([ends[..., VZ], ends[..., MY], ends[:, :1, N]], axis=-1)

    seismic, names = scene.response.simultaneous(quantity)
    totals = np.abs(seismic + quantity(scene.response.gravity))
    shears, moments = totals[:, :2].max(axis=1), totals[:, 2:4].max(axis=1)
    # Several combinations share the largest shear; the one with the largest moment is taken.
    at = int(np.argmax(np.where(shears >= 0.999 * shears.max(), moments, -1.0)))
    return LinkForces(float(totals[at, 4]), float(moments[at]), float(shears.max()), names[at])


def _of_link(scene: Scene, link: Link) -> Iterator[Trial | Verdict]:
    index, ratio = link.chain.members[0], length_ratio(scene, link)
    if ratio >= FLEXURAL_LINK:
        for hinge in beams.hinges_of(scene, link.chain, [0, 1], link.length):
            yield from beams.trials(scene, hinge)
    else:
        forces = forces_in(scene, link)
        for check in (AXIAL, FLEXURE, SHEAR):
            yield Trial(
                scene.members[index].section, partial(_strength, check, scene, link, forces)
            )
    yield from _stiffeners(scene, index, ratio)
    if link.chain.joints[-1] in scene.graph.column_at:
        resists, factor = resistance_of(scene, link), scene.overstrength
        needs = [
            Need(f"{factor:.2f}·M_pc", equations.connection_demand(resists.moment, factor), "kNm"),
            Need(f"{factor:.2f}·V_pc", equations.connection_demand(resists.shear, factor), "kN"),
        ]
        yield from connections.connection(scene, index, needs)


def _strength(
    check: Check, scene: Scene, link: Link, forces: LinkForces, section: Section
) -> Verdict:
    resists, ratio = resistance_of(scene, link, section), length_ratio(scene, link, section)
    symbol, demand, plastic, share, unit, equation = {
        AXIAL: ("N", forces.axial, resists.axial, equations.LINK_AXIAL_LIMIT, "kN", 1),
        FLEXURE: ("M", forces.moment, resists.moment, equations.link_moment_limit(ratio), "kNm", 2),
        SHEAR: ("V", forces.shear, resists.shear, 1.0, "kN", 3),
    }[check]
    formula = (
        f"{section.name}, ℓ_c/ℓ_0 = {link.length:.2f}/{resists.balanced_length:.2f}: "
        f"{symbol}_sc/{symbol}_pc = {demand:.1f}/{plastic:.1f} ≤ {share:.2f} (Γ.7.{equation})"
    )
    guid = scene.members[link.chain.members[0]].guid
    return check.compare(
        guid, demand, share * plastic, unit, formula, combination=forces.combination
    )


def _stiffeners(scene: Scene, index: int, ratio: float) -> Iterator[Verdict]:
    guid, section, stated = (
        scene.members[index].guid,
        scene.members[index].section,
        scene.override(index),
    )
    thickness = 1000 * equations.stiffener_thickness(section.web)
    greatest = equations.stiffener_spacing(ratio, section.web, section.depth)
    complete = stated.stiffener_mm and (stated.stiffener_spacing_mm or greatest is None)
    needed = "" if complete else _stiffener_rule(section, thickness, greatest)
    if stated.stiffener_mm:
        formula = f"t_s ≥ max(0.75·t_w, 10 mm) = {thickness:.1f} mm"
        yield STIFFENERS.compare(
            guid, thickness, stated.stiffener_mm, "mm", formula, provided=needed
        )
    if stated.stiffener_spacing_mm and greatest is not None:
        formula = f"ℓ_c/ℓ_0 = {ratio:.2f}: a ≤ {1000 * greatest:.0f} mm"
        spacing = stated.stiffener_spacing_mm
        yield STIFFENERS.compare(guid, spacing, 1000 * greatest, "mm", formula, provided=needed)
    if needed:
        yield STIFFENERS.verdict(guid, Status.CONDITIONAL, STIFFENERS.title, requires=needed)


def _stiffener_rule(section: Section, thickness: float, spacing: float | None) -> str:
    at_ends = Text(
        "Full-depth stiffeners at least {thickness:.0f} mm thick, on both sides at the "
        "link's ends, and no holes or plates in its web.",
        thickness=np.ceil(thickness),
    )
    if spacing is None:
        return at_ends
    return Text(
        "{at_ends} Intermediate ones at most {spacing:.0f} mm apart, {sides}.",
        at_ends=at_ends,
        spacing=np.floor(1000 * spacing + 1e-6),
        sides=Text("on one side or both") if section.depth <= _ONE_SIDED else Text("on both sides"),
    )
