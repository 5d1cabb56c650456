"""The resistances of the links of eccentric bracing, EAK Γ.6. They carry no partial factor."""

from math import sqrt

from eak_ifc.model.records import frozen
from eak_ifc.model.section import Section, Shape

SHEAR_LINK, FLEXURAL_LINK = 0.80, 1.30  # ℓ_c/ℓ_0, Γ.6.1[2]


@frozen
class LinkResistance:
    axial: float  # N_pc
    moment: float  # M_pc
    shear: float  # V_pc

    @property
    def balanced_length(self) -> float:
        """ℓ_0 of Γ.6.1[2]."""
        return 2 * self.moment / self.shear


def link_resistance(section: Section, f_y: float) -> LinkResistance:
    """Γ.6.2[4], eq. Γ.6.1 to Γ.6.3, for an I, a channel or a box. kN and kNm, from m and kPa."""
    b_f, t_f = section.width, section.flange
    h_w, t_w = section.depth - 2 * t_f, section.web * (2 if section.shape is Shape.BOX else 1)
    return LinkResistance(
        axial=(2 * b_f * t_f + h_w * t_w) * f_y,
        moment=(b_f * t_f * (h_w + t_f) + 0.25 * t_w * h_w**2) * f_y,
        shear=h_w * t_w * f_y / sqrt(3),
    )
