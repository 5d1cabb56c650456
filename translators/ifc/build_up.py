"""Elements of several materials: how thick each is, and which of their solids carries."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from eak_ifc.model.building import Mesh
from eak_ifc.model.groups import components
from eak_ifc.model.material import Family, Layer
from eak_ifc.translators.ifc.bodies import box_overlap
from eak_ifc.translators.ifc.entities import Entity, number, optional, text

_FRAMING = (Family.CONCRETE, Family.STEEL, Family.TIMBER)


def with_thicknesses(
    layers: tuple[Layer, ...],
    constituents: Sequence[Entity],
    widths: Mapping[str, float],
    body: Mesh,
) -> tuple[Layer, ...]:
    """Without the thickness of its constituents, a wall's insulation would pass for concrete."""
    stated = [widths.get(text(optional(each, "Name"))) for each in constituents]
    shares = [number(optional(each, "Fraction")) or 0.0 for each in constituents]
    if not all(stated) and all(shares):
        stated = [thickness_of(body) * share for share in shares]
    if not all(stated) or len(stated) != len(layers):
        return layers
    return tuple(replace(layer, thickness=t) for layer, t in zip(layers, stated, strict=True))


def thickness_of(body: Mesh) -> float:
    """Its extent across its largest face."""
    a, b, c = body.vertices[body.faces].transpose(1, 0, 2)
    normals = np.cross(b - a, c - a)
    areas = np.linalg.norm(normals, axis=1)
    across = normals[areas.argmax()] / max(areas.max(), 1e-12)
    return round(float(np.ptp((body.vertices - body.vertices[0]) @ across)), 6)


def core_of(layers: Sequence[Layer]) -> tuple[Layer, ...]:
    """The materials of a column or a beam that can carry."""
    return tuple(replace(k, thickness=None) for k in layers if k.family in _FRAMING)


def is_clad(layers: Sequence[Layer]) -> bool:
    return 0 < len(core_of(layers)) < len(layers)


def without_veneer(body: Mesh) -> Mesh:
    """Without the solids that wrap another: they would count toward its section."""
    solids = _solids(body)
    if len(solids) > 20:  # a fabricated member, with its plates
        return body
    boxes = [float(np.ptp(solid.vertices, axis=0).prod()) for solid in solids]
    return Mesh.joined(
        [
            solid
            for solid, box in zip(solids, boxes, strict=True)
            if not any(
                0.1 * box < inner_box < 0.999 * box and box_overlap(solid, inner) > 0.95
                for inner, inner_box in zip(solids, boxes, strict=True)
            )
        ]
    )


def _solids(body: Mesh) -> list[Mesh]:
    starts, ends = body.faces.ravel(), np.roll(body.faces, 1, axis=1).ravel()
    owners = components(len(body.vertices), zip(starts, ends, strict=True))[body.faces[:, 0]]
    pieces = (np.unique(body.faces[owners == k], return_inverse=True) for k in np.unique(owners))
    return [Mesh(body.vertices[used], faces.reshape(-1, 3)) for used, faces in pieces]
