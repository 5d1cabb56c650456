"""The nonlinear model of a structure, as plain data for the solver."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from eak_ifc.analysis.freedoms import IN_PLANE, elastic_model
from eak_ifc.analysis.members import Members
from eak_ifc.model.case import Case
from eak_ifc.model.elastic import ElasticModel
from eak_ifc.model.infill import Infilled
from eak_ifc.model.nonlinear import Behaviour, Yielding
from eak_ifc.model.records import frozen
from eak_ifc.model.reinforcement import Cage
from eak_ifc.model.response import MY, VZ, Response
from eak_ifc.model.structure import Kind, Structure
from eak_ifc.model.units import GRAVITY, Floats
from eak_ifc.nonlinear.elements import Modelled
from eak_ifc.nonlinear.gauges import Gauges, gauges, with_factors
from eak_ifc.nonlinear.members import Modeller

_LIGHT_STOREY = 0.20  # of the heaviest: a stair head is not the roof
_SWAYING = 0.5  # of the mean displacement of that storey
_TOLERANCE = 2e-5  # on the unbalanced forces, as a share of the vibrating weight


@frozen(eq=False)
class Assembly:
    structure: Structure
    response: Response  # the linear one that is most like it
    model: ElasticModel
    infills: bool
    yielding: Yielding
    gauges: Gauges
    roofs: tuple[int, int]  # the nodes of `model` that are followed along x and y
    data: dict[str, Any]  # for `jobs.inelastic`
    unknown: tuple[int, ...]  # the members that stay elastic because their strength is unknown

    def height(self, axis: int) -> float:
        """Of the roof, over the seismic base."""
        return max(float(self.model.nodes[self.roofs[axis], 2]) - self.structure.base, 0.1)


def assemble(case: Case, cages: Mapping[int, Cage], infilled: Infilled | None = None) -> Assembly:
    """The bare frame, or with `infilled` the frame and its struts."""
    structure = infilled.structure if infilled and infilled.structure else case.structure
    response = infilled.response if infilled and infilled.response else case.response
    members = Members.of(structure)
    modeller = Modeller(case, cages, members)
    frame = range(len(case.structure.members))
    behaviours = [modeller.behaviour(index) for index in frame]
    modelled = [modeller.model(index, behaviours[index]) for index in frame]
    struts = [panel.strut for panel in (infilled.braced if infilled else ()) if panel.strut]
    for place, member in enumerate(structure.members[len(frame) :]):
        behaviours.append(Behaviour.STRUT)
        modelled.append(modeller.strut(struts[place // 2], member))
    model = elastic_model(structure, members)
    if case.response.model:  # it also holds the freedoms that nothing stiffens
        model.fixed[:] |= case.response.model.fixed
    roofs = _roof(case, model, 0), _roof(case, model, 1)
    nodal, along, loaded = _gravity(structure, members, modelled)
    measured = np.array([bool(m.points or m.bar) for m in modelled])
    found = gauges(structure, members, model, measured, loaded, roofs)
    data = {
        "model": vars(model),
        "materials": list(modeller.library.materials),
        "sections": list(modeller.library.sections),
        "points": [m.points for m in modelled],
        "bars": [m.bar for m in modelled],
        "late": found.late,
        "second_order": [m.kind in (Kind.COLUMN, Kind.WALL) for m in structure.members],
        "cracking": [
            behaviour is Behaviour.FIBRES and index in cages
            for index, behaviour in enumerate(behaviours)
        ],
        "nodal_loads": nodal,
        "member_loads": along,
        "gauges": found.matrix,
        "tolerance": _TOLERANCE * GRAVITY * structure.mass,
        "seconds": 60 * case.brief.nonlinear.case_limit_min,
    }
    rotations, stretches = (
        np.array([getattr(m, name) for m in modelled]) for name in ("rotations", "stretches")
    )
    unknown = tuple(
        index
        for index, member in enumerate(case.structure.members)
        if member.kind is not Kind.LINK
        and not (modeller.has_strength(index) or modeller.is_in_basement(member))
    )
    yielding = Yielding(tuple(behaviours), rotations, stretches)
    return Assembly(structure, response, model, bool(struts), yielding, found, roofs, data, unknown)


def at_masses(model: ElasticModel, displacements: Floats) -> Floats:
    """(nodes of the model, 2), from the displacements of the structure's nodes."""
    moved = [displacements[:, :2]]
    for master, floor in enumerate(model.floors, len(displacements)):
        x, y, _ = model.nodes[master] - model.nodes[floor[0]]
        ux, uy, rz = displacements[floor[0], IN_PLANE]
        moved.append(np.array([[ux - rz * y, uy + rz * x]]))
    return np.vstack(moved)


def _roof(case: Case, model: ElasticModel, axis: int) -> int:
    """The heaviest mass that sways with the highest storey that is more than a stair head.

    One that rests on a stiff wall, and hardly moves, says nothing of the frame beside it.
    """
    masses, levels = model.masses[:, axis] * ~model.fixed[:, axis], model.nodes[:, 2]
    storeys = case.structure.storeys_above_base
    heaviest = max((storey.mass for storey in storeys), default=0.0)
    top = next((s for s in storeys[::-1] if s.mass >= _LIGHT_STOREY * heaviest), None)
    near = masses * (np.abs(levels - top.top) < top.height / 2) if top else masses
    masses = near if near.any() else masses
    moved = np.abs(at_masses(model, case.response.lateral.displacements[axis])[:, axis])
    return int(np.argmax(masses * (moved * masses.sum() >= _SWAYING * (masses @ moved))))


def _gravity(
    structure: Structure, members: Members, modelled: list[Modelled]
) -> tuple[Floats, Floats, Floats]:
    """Loads on the nodes and along local z, and the section forces that the solver leaves out.

    A force-based element gets the uniform load that gives it the mean of the true fixed-end
    moments. The nodes get the rest of the reactions of a simple span.
    """
    bins, lengths = structure.gravity.members, members.lengths
    hinged = np.array([bool(m.points) for m in modelled])
    loaded = with_factors(members, hinged, (0.0, 0.0, 0.0)).clamped_forces(bins)
    clamped = with_factors(members, hinged, (4.0, 4.0, 2.0)).clamped_forces(bins)[..., MY]
    in_hinges = np.array([m.hinge for m in modelled]) * 2 * members.rigidities[:, 2] / lengths
    along = -8 * clamped.mean(axis=1) / (1 - in_hinges) / lengths**2 * hinged
    rest = loaded.copy()
    rest[..., VZ] -= np.outer(along * lengths / 2, (1.0, -1.0))
    return structure.gravity.nodes - members.on_nodes(rest[None])[0], along, loaded
