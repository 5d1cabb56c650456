"""Annex Ζ: the ultimate pressure R_Nd/A′ under a level footing. kN, m, kPa; angles in degrees."""

from math import atan, atan2, degrees, exp, hypot, pi, radians, sqrt, tan

from eak_ifc.model.records import frozen


@frozen
class Contact:
    """The effective area of Ζ.1[2], with the forces on it."""

    area: float  # A′
    width: float  # B′
    length: float  # L′ ≥ B′; infinite under a long wall
    normal: float
    shear_b: float  # V_B, across the width
    shear_l: float

    @property
    def shear(self) -> float:
        return hypot(self.shear_b, self.shear_l)

    @property
    def aspect(self) -> float:
        return self.width / self.length


def effective_side(side: float, eccentricity: float) -> float:
    """B′ or L′ of Ζ.1[2]."""
    return max(side - 2 * abs(eccentricity), 0.0)


def undrained_pressure(contact: Contact, s_u: float, overburden: float) -> float:
    """Ζ.2, eq. Ζ.1 to Ζ.3. Nothing is left once the shear exceeds A′·S_u.

    Eq. Ζ.3 takes the resultant shear, which is safer than interpolating between its components.
    """
    mobilised = contact.shear / (contact.area * s_u)
    if mobilised > 1:
        return 0.0
    shape = 1 + 0.2 * contact.aspect
    inclination = 0.5 * (1 + sqrt(1 - mobilised))
    return (2 + pi) * s_u * shape * inclination + overburden


def bearing_factors(friction: float) -> tuple[float, float, float]:
    """N_c, N_q and N_γ of eq. Ζ.5."""
    tan_phi = tan(radians(friction))
    n_q = exp(pi * tan_phi) * tan(radians(45 + friction / 2)) ** 2
    return (n_q - 1) / tan_phi, n_q, 2 * (n_q - 1) * tan_phi


def inclination_factors(contact: Contact, friction: float, cohesion: float) -> tuple[float, float]:
    """i_q and i_γ of eq. Ζ.7 to Ζ.10, under the resultant shear.

    V_B alone gives eq. Ζ.8 and V_L alone eq. Ζ.7; between them the angle interpolates.
    """
    ratio = contact.shear / (contact.normal + contact.area * cohesion / tan(radians(friction)))
    if ratio >= 1:
        return 0.0, 0.0
    across = degrees(atan2(abs(contact.shear_b), abs(contact.shear_l))) / 90
    along = (1 - across) * (1 - ratio)
    return across * (1 - 0.7 * ratio) ** 3 + along, across * (1 - ratio) ** 3 + along


def drained_pressure(
    contact: Contact, friction: float, cohesion: float, overburden: float, unit_weight: float
) -> float:
    """Ζ.3, eq. Ζ.4 to Ζ.6, from the effective overburden q′ and unit weight γ′."""
    n_c, n_q, n_gamma = bearing_factors(friction)
    k_q = 1 + contact.aspect * tan(radians(friction))
    k_gamma = 1 - 0.3 * contact.aspect
    k_c = 1 + contact.aspect * n_q / n_c
    i_q, i_gamma = inclination_factors(contact, friction, cohesion)
    i_c = max((i_q * n_q - 1) / (n_q - 1), 0.0)
    return (
        cohesion * n_c * k_c * i_c
        + overburden * n_q * k_q * i_q
        + 0.5 * unit_weight * contact.width * n_gamma * k_gamma * i_gamma
    )


def reduced_friction(friction: float, zone: str, pore_pressure_ratio: float | None) -> float:
    """φ_E of Ζ.5: by eq. Ζ.11, or else by Ζ.5[3] as amended in 2003."""
    if pore_pressure_ratio is None:
        return friction * (0.60 if zone == "I" else 0.40)
    return degrees(atan((1 - pore_pressure_ratio) * tan(radians(friction))))


def experience_pressure(contact: Contact, allowable: float) -> float:
    """Ζ.6[2], eq. Ζ.12 and Ζ.13."""
    inclination: float = max(1 - contact.shear / contact.normal, 0.0) ** 1.4
    return 2 * inclination * allowable


def experience_suffices(importance: int, soil: str | None, storeys: int) -> bool:
    """Ζ.6[1], as amended in June 2003."""
    if importance == 1:
        return soil in ("A", "B", "Γ")
    return soil in ("A", "B") and (importance == 2 or (importance == 3 and storeys <= 1))
