"""An IfcStructuralAnalysisModel, as a file states it: m, kN and kPa, in the files' axes."""

from dataclasses import field
from enum import StrEnum

from shapely import Polygon

from eak_ifc.model.brief.override import Override
from eak_ifc.model.material import Layer
from eak_ifc.model.records import frozen
from eak_ifc.model.units import Floats

Springs = tuple[float, ...]
"""Stiffness in ux, uy, uz, rx, ry and rz. Zero is free, and infinity is fixed."""


@frozen(eq=False)
class Attachment:
    """Where a member is connected."""

    point: Floats  # the connection, which lies off the member where it is eccentric
    springs: Springs | None = None  # in the member's axes; None is rigid


@frozen(eq=False, kw_only=True)
class AnalyticalMember:
    guid: str
    ifc_class: str
    name: str = ""
    layers: tuple[Layer, ...] = ()
    physical: tuple[str, ...] = ()  # GlobalIds of the elements that it stands for
    storey: str | None = None
    fault: str = ""  # why it has no shape
    element: str = ""  # guid of the Element that models it, once the framing has made one
    override: Override = field(default_factory=Override)


@frozen(eq=False, kw_only=True)
class CurveMember(AnalyticalMember):
    path: Floats  # (n, 3): its reference line
    z_axis: Floats  # a vector in its local x-z plane
    outline: Polygon  # in local (y, z), with the origin on the reference line
    profile_name: str = ""
    pinned: bool = False  # a truss bar, a tie or a cable
    attachments: tuple[Attachment, ...] = ()


@frozen(eq=False, kw_only=True)
class SurfaceMember(AnalyticalMember):
    faces: tuple[tuple[Floats, ...], ...]  # of each flat face, its boundary and then its holes
    thickness: float


@frozen(eq=False)
class StatedSupport:
    guid: str
    points: Floats  # (n, 3): a point, the corners of a line, or those of a surface
    springs: Springs  # in `axes`; for each metre of a line, or square metre of a surface
    axes: Floats  # (3, 3): its columns are the support's x, y and z


class Nature(StrEnum):
    DEAD = "dead"
    LIVE = "live"


class Spread(StrEnum):
    POINT = "point"
    LINE = "line"
    AREA = "area"


@frozen(eq=False)
class StatedLoad:
    """The vertical part of a permanent or an imposed action."""

    target: str  # GlobalId of the member or the connection that it acts on
    nature: Nature
    spread: Spread
    points: Floats  # (n, 3): a point, the stations along a line, or the corners of an area
    values: Floats  # (n,), downward: kN, kN/m of true length, or kPa of true area
    covers: bool = False  # the framing found it uniform over the whole of a slab


@frozen(eq=False)
class AnalyticalModel:
    guid: str
    members: tuple[AnalyticalMember, ...] = ()  # one with a fault is of neither subclass
    supports: tuple[StatedSupport, ...] = ()
    loads: tuple[StatedLoad, ...] = ()
    notes: tuple[str, ...] = ()  # how its load cases were taken, and what was left out
