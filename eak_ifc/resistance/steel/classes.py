"""Section classes by table 5.2, and the effective widths of class 4 by EN 1993-1-5 4.4."""

from enum import Enum, auto
from math import inf, sqrt

import numpy as np

from eak_ifc.model.records import frozen
from eak_ifc.model.section import Section, Shape
from eak_ifc.resistance.steel.grade import Steel
from eak_ifc.sections.outlines import rings


class Support(Enum):
    WEB = auto()  # held at both edges, and bent in its plane by M_y
    WALL = auto()  # held at both edges, and taken as evenly compressed
    OUTSTAND = auto()


@frozen
class Plate:
    support: Support
    width: float  # c: the flat part
    thickness: float
    count: int

    @property
    def ratio(self) -> float:
        return self.width / self.thickness


def plates(section: Section, biaxial: bool = False) -> tuple[Plate, ...]:
    """The flat parts. Where M_z matters too, a box's webs are its flanges as well."""
    b, h, t_w, t_f = section.width, section.depth, section.web, section.flange
    r = section.root_radius
    match section.shape:
        case Shape.I | Shape.U:
            sides = 2 if section.shape is Shape.I else 1
            return (
                Plate(Support.WEB, h - 2 * (t_f + r), t_w, 1),
                Plate(Support.OUTSTAND, (b - t_w) / sides - r, t_f, 2 * sides),
            )
        case Shape.BOX:
            corner = 3 if r else 2
            return (
                Plate(Support.WALL if biaxial else Support.WEB, h - corner * t_f, t_w, 2),
                Plate(Support.WALL, b - corner * t_w, t_f, 2),
            )
        case Shape.T | Shape.L:
            sides = 2 if section.shape is Shape.T else 1
            return (
                Plate(Support.OUTSTAND, h - t_f - r, t_w, 1),
                Plate(Support.OUTSTAND, (b - t_w) / sides - r, t_f, sides),
            )
        case _:
            return ()


def widest_flat(section: Section) -> float:
    """c/t of the longest edge of any outline, with its mean thickness 2·A/perimeter."""
    edges = np.diff(rings(section.outline)[0], axis=0)
    return float(np.hypot(*edges.T).max() * section.outline.length / (2 * section.area))


def compressed_share(section: Section, web: Plate, f_y: float, compression: float) -> float:
    """α: how much of the web is compressed when the section is fully plastic."""
    squash = web.count * web.width * web.thickness * f_y
    return min(0.5 * (1 + max(compression, 0.0) / squash), 1.0)


def stress_ratio(section: Section, f_y: float, compression: float) -> float:
    """ψ of the web when its compressed edge yields."""
    return min(2 * max(compression, 0.0) / (section.area * f_y) - 1, 1.0)


def _limits(plate: Plate, section: Section, f_y: float, compression: float) -> tuple[float, ...]:
    if plate.support is Support.OUTSTAND:
        return 9, 10, 14
    if plate.support is Support.WALL:
        return 33, 38, 42
    plastic = 13 * compressed_share(section, plate, f_y, compression) - 1
    return (
        396 / plastic,
        456 / plastic,
        42 / (0.67 + 0.33 * stress_ratio(section, f_y, compression)),
    )


def section_class(
    section: Section, steel: Steel, compression: float = 0.0, biaxial: bool = False
) -> int:
    """Under bending with this compressive force; an infinite one means compression alone."""
    epsilon, f_y = steel.epsilon(section), steel.yield_of(section)
    if section.shape is Shape.TUBE:
        return 1 + sum(section.depth / section.web > limit * epsilon**2 for limit in (50, 70, 90))
    if section.shape is Shape.POLYGON:
        return 4 if widest_flat(section) > 42 * epsilon else 3
    worst = 1
    for plate in plates(section, biaxial):
        limits = _limits(plate, section, f_y, compression)
        beyond = [plate.ratio > limit * epsilon for limit in limits]
        worst = max(worst, 4 if beyond[2] else 1 + sum(beyond))
    if section.shape is Shape.L:
        mean = (section.width + section.depth) / 2 / min(section.web, section.flange)
        longest = max(section.depth / section.web, section.width / section.flange)
        return 4 if longest > 15 * epsilon or mean > 11.5 * epsilon else 3
    return worst


def class_in_compression(section: Section, steel: Steel) -> int:
    return section_class(section, steel, inf, biaxial=True)


def _effective_share(plate: Plate, epsilon: float, bent: bool) -> float:
    """ρ of EN 1993-1-5 4.4(2)."""
    if plate.support is Support.OUTSTAND:
        k, loss, onset = 0.43, 0.188, 0.748
    elif bent and plate.support is Support.WEB:
        k, loss, onset = 23.9, 0.11, 0.874
    else:
        k, loss, onset = 4.0, 0.22, 0.673
    slenderness = plate.ratio / (28.4 * epsilon * sqrt(k))
    return 1.0 if slenderness <= onset else min((slenderness - loss) / slenderness**2, 1.0)


def effective_area(section: Section, steel: Steel) -> float:
    """A_eff in compression; the gross area below class 4."""
    if class_in_compression(section, steel) < 4:
        return section.area
    epsilon = steel.epsilon(section)
    return section.area - sum(
        (1 - _effective_share(plate, epsilon, False)) * plate.count * plate.width * plate.thickness
        for plate in plates(section)
    )


def effective_bending(section: Section, steel: Steel, biaxial: bool) -> float:
    """W_eff/W_el, on the safe side: the least ρ of the section's plates."""
    epsilon = steel.epsilon(section)
    return min((_effective_share(p, epsilon, True) for p in plates(section, biaxial)), default=1.0)
