"""Cross-sections, in the member's local (y, z) plane with the origin at the centroid."""

from enum import StrEnum

from shapely import Polygon

from eak_ifc.model.records import frozen


class Shape(StrEnum):
    RECTANGLE = "rectangle"
    CIRCLE = "circle"
    I = "I"  # noqa: E741
    U = "U"
    L = "L"
    T = "T"
    BOX = "box"
    TUBE = "tube"
    POLYGON = "polygon"


@frozen
class Section:
    """A gross section. The depth lies along z: so does the web of an I, U or T."""

    shape: Shape
    name: str  # "300×500", "Ø400", "IPE300"
    outline: Polygon
    width: float  # along y
    depth: float  # along z
    area: float
    i_y: float  # ∫z² dA
    i_z: float  # ∫y² dA
    torsion: float  # St Venant's J
    shear_area_y: float
    shear_area_z: float
    web: float = 0.0  # thickness of the web, or of the wall of a hollow section
    flange: float = 0.0  # thickness
    root_radius: float = 0.0
