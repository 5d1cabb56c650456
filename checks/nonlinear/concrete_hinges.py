"""The plastic rotations that the ends of a concrete member may take, from its bars and hoops."""

import numpy as np

from eak_ifc.model.reinforcement import Cage, Layout
from eak_ifc.model.structure import Kind, Member
from eak_ifc.model.units import MPA, Floats
from eak_ifc.reinforcement.body import Body, Form
from eak_ifc.resistance import deformation
from eak_ifc.resistance.concrete_detailing import beam_stirrup_spacing, column_hoop_spacing
from eak_ifc.resistance.expected import mean_bars, mean_concrete

_RIBBED = 400 * MPA  # f_yk: weaker bars are smooth
_NEAR_FACE = 0.6  # of the distance to the outermost bar


def allowed_rotations(member: Member, spans: Floats, caged: tuple[Body, Cage] | None) -> Floats:
    """Without axial force, by axis, end, and sign of the moment. `spans` is L_v by axis."""
    section, f_c = member.section, mean_concrete(member.material.strength)
    sides, found = (section.depth, section.width), np.empty((2, 2, 2))
    for axis, end in np.ndindex(2, 2):
        omegas, confinement, detailed = np.zeros((2, 2)), 0.0, False
        if caged:
            body, cage = caged
            bars, strengths = cage.layouts[2 * end], mean_bars(cage.f_yk) / f_c
            omegas = strengths / section.area * _pressed_and_stretched(bars, axis)
            confinement = strengths * effective_hoops(body, cage, axis)
            detailed = is_detailed(body, cage, bars)
        along_wall = member.kind is Kind.WALL and sides[axis] > sides[1 - axis]
        slenderness = float(spans[axis]) / sides[axis]
        found[axis, end] = [
            deformation.concrete_share(detailed, along_wall)
            * deformation.concrete_failure(f_c, near, rest, slenderness, confinement)
            for near, rest in omegas
        ]
    return found


def effective_hoops(body: Body, cage: Cage, axis: int) -> float:
    """α·ρ_sx: only the legs along the shear count, over the whole width of the section."""
    hoops, grades = cage.hoops or cage.stirrups, body.grades
    width, depth = body.sides
    volume = 4 / body.core(width)  # of the hoops in the core, for each m²/m of one leg
    if not body.is_round:
        along_y, along_z = hoops.legs or (2, 2)
        volume = along_y / body.core(hoops.length or depth) + along_z / body.core(width)
    alpha = cage.confinement / (volume * hoops.per_metre * grades.f_yd / grades.f_cd)
    return alpha * body.shear_steel(hoops, axis) / body.webs[axis]


def is_detailed(body: Body, cage: Cage, bars: Layout) -> bool:
    """Ribbed bars, and hoops as close as the linear checks ask for in a plastic hinge."""
    hoops, side, depth = cage.hoops or cage.stirrups, min(body.sides), body.section.depth
    widest = column_hoop_spacing(side, body.core(side), bars.thinnest, True)
    if body.form is Form.BEAM:
        widest = beam_stirrup_spacing(depth, depth, bars.thinnest, hoops.diameter_mm / 1e3, True)
    return cage.f_yk >= _RIBBED and hoops.spacing_mm <= 1e3 * widest + 1e-6


def _pressed_and_stretched(bars: Layout, axis: int) -> Floats:
    """Their areas, for a positive and a negative moment. The bars of the web count as stretched."""
    if not bars.area:
        return np.zeros((2, 2))
    places = bars.positions[:, 1] if axis == 0 else -bars.positions[:, 0]
    near = np.array([bars.areas[p > _NEAR_FACE * max(p.max(), 0)].sum() for p in (-places, places)])
    return np.column_stack([near, bars.area - near])
