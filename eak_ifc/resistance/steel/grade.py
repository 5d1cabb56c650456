"""The strengths of a steel."""

from math import sqrt

import numpy as np

from eak_ifc.model.brief.steel import SteelTable
from eak_ifc.model.material import Material
from eak_ifc.model.records import frozen
from eak_ifc.model.section import Section, Shape
from eak_ifc.model.units import MPA

# Table 3.1, up to 40 mm; for each f_y, the least f_u among the product standards. 345 is A572.
_YIELD, _ULTIMATE = (235, 275, 345, 355, 420, 440, 460), (360, 430, 450, 490, 520, 550, 540)
_THICK, _THICK_LOSS = 0.040, 20 * MPA


@frozen
class Steel:
    f_y: float
    young: float = 210e6
    shear: float = 81e6
    gamma_m: float = 1.0
    hot_finished: bool = False  # its hollow sections

    @staticmethod
    def of(material: Material, table: SteelTable) -> "Steel":
        hot = table.hollow_sections == "hot_finished"
        return Steel(material.strength, material.young, material.shear, table.gamma_m, hot)

    @property
    def f_u(self) -> float:
        return float(np.interp(self.f_y / MPA, _YIELD, _ULTIMATE)) * MPA

    def yield_of(self, section: Section) -> float:
        """Table 3.1: plates over 40 mm thick yield sooner."""
        solid = section.shape in (Shape.RECTANGLE, Shape.CIRCLE)
        thickness = min(section.width, section.depth) if solid else max(section.web, section.flange)
        return self.f_y - _THICK_LOSS * (thickness > _THICK)

    def epsilon(self, section: Section) -> float:
        """To two decimals, as table 5.2 and EAK's Table 1 both give it."""
        return round(sqrt(235 * MPA / self.yield_of(section)), 2)
