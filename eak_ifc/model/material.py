"""Materials as a file names them, and as the analysis uses them."""

from enum import StrEnum

from eak_ifc.model.records import frozen


class Family(StrEnum):
    CONCRETE = "concrete"
    STEEL = "steel"
    MASONRY = "masonry"
    TIMBER = "timber"
    ALUMINIUM = "aluminium"
    GLASS = "glass"
    PLASTER = "plaster"  # render and mortar coats
    BOARD = "board"  # plasterboard, with or without its studs
    INSULATION = "insulation"
    FINISH = "finish"  # screed, tiles, stone facing, parquet, membranes
    GROUND = "ground"  # soil, gravel, asphalt, planting
    AIR = "air"
    UNKNOWN = "unknown"


STRUCTURAL = (Family.CONCRETE, Family.STEEL, Family.MASONRY, Family.TIMBER)


@frozen
class Layer:
    """One material of an element. What the file does not state is None."""

    name: str
    family: Family
    grade: str | None = None  # normalised: "C25/30", "S275", "GL24h"
    thickness: float | None = None
    unit_weight: float | None = None  # kN/m³
    young: float | None = None


@frozen
class Material:
    """A structural material with all its properties."""

    family: Family
    grade: str
    young: float
    shear: float
    strength: float  # characteristic: f_ck, f_y, f_k or f_m,k
    unit_weight: float  # kN/m³
    assumed: bool = False  # the grade or the family is a default, which nobody stated
