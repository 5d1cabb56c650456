"""A building as its IFC files describe it: solids and labels, in metres, in the files' axes."""

from collections.abc import Mapping, Sequence
from dataclasses import field
from enum import StrEnum

import numpy as np

from eak_ifc.model.analytical import AnalyticalModel
from eak_ifc.model.audit import Finding
from eak_ifc.model.brief.override import Override
from eak_ifc.model.material import Layer
from eak_ifc.model.rebar import DrawnBar
from eak_ifc.model.records import frozen
from eak_ifc.model.units import Floats, Ints


class Label(StrEnum):
    """What an element's IFC class claims it to be, in any schema."""

    COLUMN = "column"
    BEAM = "beam"
    MEMBER = "member"
    WALL = "wall"
    SLAB = "slab"
    ROOF = "roof"
    FOOTING = "footing"
    PILE = "pile"
    STAIR = "stair"  # stairs, ramps and their flights
    CHIMNEY = "chimney"
    CURTAIN_WALL = "curtain wall"
    PLATE = "plate"
    COVERING = "covering"
    PROXY = "proxy"
    ASSEMBLY = "assembly"
    REINFORCEMENT = "reinforcement"
    FASTENER = "fastener"
    OTHER = "other"  # doors, windows, railings, furniture, services


@frozen(eq=False)
class Mesh:
    vertices: Floats  # (n, 3), shared between faces
    faces: Ints  # (m, 3), anticlockwise from outside where the file's solid is sound

    @staticmethod
    def joined(meshes: Sequence["Mesh"]) -> "Mesh":
        if len(meshes) == 1:
            return meshes[0]
        starts = np.cumsum([0] + [len(mesh.vertices) for mesh in meshes[:-1]])
        return Mesh(
            np.concatenate([mesh.vertices for mesh in meshes]),
            np.concatenate([m.faces + start for m, start in zip(meshes, starts, strict=True)]),
        )


@frozen(eq=False)
class Element:
    """One physical element."""

    guid: str
    ifc_class: str
    label: Label
    name: str = ""
    type_name: str = ""
    predefined_type: str = ""
    profile_name: str = ""
    load_bearing: bool | None = None
    external: bool | None = None
    storey: str | None = None  # GlobalId
    whole: str | None = None  # GlobalId of the element that this one is a part of
    whole_label: Label | None = None
    source: int = 0  # which of the files
    layers: tuple[Layer, ...] = ()
    body: Mesh | None = None  # `openings` are not cut out of it, unless the file has done so
    openings: tuple[Mesh, ...] = ()
    fault: str = ""  # why a body that the file holds could not be read
    left_out: str = ""  # why the reader gave it no body, though the file may draw one
    reinforcement: Mapping[str, float | str] = field(default_factory=dict)  # standard psets, SI
    override: Override = field(default_factory=Override)


@frozen
class NamedStorey:
    """An IfcBuildingStorey. It names a level; it does not prove that there is a floor."""

    guid: str
    name: str
    z: float  # in the coordinates of the solids
    elevation: float  # as the file states it: above the project's ±0.00


@frozen(eq=False)
class Building:
    guid: str  # of the IfcBuilding
    name: str
    storeys: tuple[NamedStorey, ...]  # from the lowest up
    elements: tuple[Element, ...]  # every physical element, in the order of their GlobalIds
    bars: tuple[DrawnBar, ...] = ()
    analytical: AnalyticalModel | None = None
    notes: tuple[str, ...] = ()  # what was repaired to read the files
    defaults: tuple[str, ...] = ()  # what may weigh or carry and was left out
    audit: tuple[Finding, ...] = ()  # faults of the files as a whole
    address: str = ""  # its town and region, where the file states them
