"""Reinforcing bars as a file draws them."""

from eak_ifc.model.records import frozen
from eak_ifc.model.units import Floats


@frozen(eq=False)
class DrawnBar:
    """One bar or stirrup. An IfcReinforcingBar that stands for a set gives one for each."""

    guid: str
    diameter: float
    path: Floats  # (n, 3), its centre line in the files' axes
    grade: str | None = None
