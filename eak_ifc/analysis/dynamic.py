"""The dynamic spectral method, EAK 3.4, with the accidental eccentricity of 3.3.2."""

from dataclasses import replace

import numpy as np

from eak_ifc.analysis.damping import modal_damping
from eak_ifc.analysis.elastic_axis import level_torques
from eak_ifc.analysis.modes import Modes, correlation, significant_modes
from eak_ifc.analysis.solution import Solution
from eak_ifc.model.action import Action
from eak_ifc.model.brief import Brief
from eak_ifc.model.records import frozen
from eak_ifc.model.response import MassPosition
from eak_ifc.model.text import Text
from eak_ifc.model.units import Floats
from eak_ifc.seismic import spectrum
from eak_ifc.seismic.masses import ACCIDENTAL
from eak_ifc.seismic.storeys import main_storeys

POSITIONS = {"+ex": (0, 1.0), "−ex": (0, -1.0), "+ey": (1, 1.0), "−ey": (1, -1.0)}


@frozen(eq=False)
class Shaking:
    """The horizontal response by either method, before second-order effects."""

    positions: tuple[MassPosition, ...]
    base_shear: Floats  # (2,): the largest over the positions
    assumptions: tuple[str, ...] = ()


def with_moved_masses(solution: Solution, action: Action, brief: Brief) -> Shaking:
    """3.3.2[1]: four systems."""
    moved = {
        name: significant_modes(solution.basis, solution.masses.shifted(*move))
        for name, move in POSITIONS.items()
    }
    return _shaking(solution, moved, action, brief)


def with_torques(solution: Solution, modes: Modes, action: Action, brief: Brief) -> Shaking:
    """3.3.2[2]: the masses stay, and couples of ±2·e_t·F_i act, with F_i by eqs. 3.12 and 3.15."""
    masses, couples = solution.masses, []
    for direction in range(2):
        period = modes.periods[modes.mass_ratios[direction].argmax()]
        shear = masses.total * float(spectrum.for_modes(action, direction, period))
        forces = storey_forces(shear, period, solution.shares, solution)
        widths = {storey: level.widths[1 - direction] for storey, level in masses.levels.items()}
        arms = 2 * ACCIDENTAL * np.array([widths[storey] for storey in masses.storeys])
        couples.append(level_torques(masses, arms * forces))
    shaking = _shaking(solution, {"±2e·F": modes}, action, brief)
    position = replace(shaking.positions[0], torques=solution.under(np.array(couples)))
    return replace(shaking, positions=(position,))


def modal_response(
    name: str, solution: Solution, modes: Modes, accelerations: Floats, damping: Floats
) -> tuple[MassPosition, Floats]:
    """With the base shear in x and y. `accelerations` is (2, modes), and `damping` is in %."""
    excited = modes.participation[:2] * accelerations * modes.residual_factors[:, None]
    amplitudes = excited * (modes.periods / (2 * np.pi)) ** 2
    epsilon = correlation(modes.periods, damping)
    shears = excited * modes.participation[:2]
    position = MassPosition(name, solution.statics.effects(modes.shapes), amplitudes, epsilon)
    return position, np.sqrt((shears @ epsilon * shears).sum(axis=1))


def top_force(shear: float, period: float) -> float:
    """V_H of 3.5.2[2]."""
    return min(0.07 * period, 0.25) * shear if period >= 1.0 else 0.0


def storey_forces(shear: float, period: float, shares: Floats, solution: Solution) -> Floats:
    """F_i of eqs. 3.14 and 3.15 on each body, with V_H on the roof (not on a stair tower)."""
    masses, extra = solution.masses, top_force(shear, period)
    main = masses.storeys[masses.storeys < max(len(main_storeys(solution.structure)), 1)]
    roof = masses.mass * (masses.storeys == main.max(initial=masses.storeys.min()))
    forces: Floats = (shear - extra) * shares + extra * roof / roof.sum()
    return forces


def _shaking(
    solution: Solution, systems: dict[str, Modes], action: Action, brief: Brief
) -> Shaking:
    positions, shears = [], []
    for name, modes in systems.items():
        damping = modal_damping(solution, brief, modes.shapes)
        accelerations = np.array(
            [spectrum.for_modes(action, direction, modes.periods, damping) for direction in (0, 1)]
        )
        position, shear = modal_response(name, solution, modes, accelerations, damping)
        positions.append(position)
        shears.append(shear)
    factor = max(modes.residual_factors.max() for modes in systems.values())
    note = Text(
        "The modes down to 0.03 s hold under 90 % of the mass: "
        "results are multiplied by up to {factor:.2f} (3.4.2[2]).",
        factor=factor,
    )
    return Shaking(tuple(positions), np.max(shears, axis=0), (note,) if factor > 1 else ())
