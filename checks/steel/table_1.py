"""Table 1 of Annex Γ: the limits of b/t in the regions of plastic hinges."""

from enum import Enum

from eak_ifc.model.records import frozen
from eak_ifc.model.section import Section, Shape
from eak_ifc.model.text import Text
from eak_ifc.resistance.steel import classes
from eak_ifc.resistance.steel.classes import Plate, Support
from eak_ifc.resistance.steel.grade import Steel
from eak_ifc.resistance.steel.properties import plastic_axis

CATEGORIES = "ABΓ"
_BENDING_ALONE = 0.51  # α: an axial force under 2 % of the web's squash load is none


class Row(Enum):
    """Its name, its limits in categories A, B and Γ, and the powers of ε and of 1/α."""

    BOX = Text("wall of a rectangular hollow section"), (33, 38, 42), 1, 0
    TUBE = Text("wall of a tube"), (50, 70, 90), 2, 0
    WEB_BENT = Text("web in bending"), (66, 78, 90), 1, 0
    WEB_COMPRESSED = Text("web or welded wall in compression"), (33, 39, 41), 1, 0
    WEB_BOTH = Text("web in bending and compression"), (33, 39, 41), 1, 1
    OUTSTAND = Text("outstand in compression"), (9, 10, 12), 1, 0
    TIP_COMPRESSED = Text("outstand with its tip in compression"), (9, 10, 12), 1, 1
    TIP_STRETCHED = Text("outstand with its tip in tension"), (9, 10, 12), 1, 1.5
    ROLLED_FLANGE = Text("flange of a rolled I"), (20, 22, 26), 1, 0

    def limit(self, category: int, epsilon: float, alpha: float = 1.0) -> float:
        _, limits, of_epsilon, of_alpha = self.value
        return float(limits[category] * epsilon**of_epsilon / alpha**of_alpha)


@frozen
class Wall:
    row: Row
    ratio: float  # b/t
    alpha: float = 1.0  # the compressed share of its width


def category(q: float) -> int:
    """An index into CATEGORIES. At the limits that two columns share, the stricter one."""
    return 0 if q >= 4 else 1 if q >= 2 else 2


def walls(
    section: Section, steel: Steel, kind: int, compression: float, biaxial: bool
) -> list[Wall]:
    """The parts of a section in category `kind`. An infinite compression is a brace's."""
    if section.shape is Shape.TUBE:
        return [Wall(Row.TUBE, section.depth / section.web)]
    if section.shape is Shape.T and compression < 0.01 * section.area * steel.f_y:
        return _tee_in_bending(section)
    found = []
    for plate in classes.plates(section, biaxial):
        if plate.support is Support.WEB:
            found.append(_web(section, plate, steel.yield_of(section), kind, compression))
        elif plate.support is Support.WALL:
            found.append(Wall(Row.BOX if section.root_radius else Row.WEB_COMPRESSED, plate.ratio))
        elif section.shape is Shape.I and section.root_radius:
            found.append(Wall(Row.ROLLED_FLANGE, section.width / section.flange))
        else:
            found.append(Wall(Row.OUTSTAND, plate.ratio))
    return found


def _web(section: Section, web: Plate, f_y: float, kind: int, compression: float) -> Wall:
    """Categories A and B take the plastic distribution of stress, and Γ the elastic one."""
    if kind < 2:
        alpha = classes.compressed_share(section, web, f_y, compression)
    else:
        alpha = 1 / (1 - min(classes.stress_ratio(section, f_y, compression), 0.0))
    if alpha <= _BENDING_ALONE:
        return Wall(Row.WEB_BENT, web.ratio)
    return Wall(Row.WEB_BOTH if alpha < 1 else Row.WEB_COMPRESSED, web.ratio, alpha)


def _tee_in_bending(section: Section) -> list[Wall]:
    """The moment reverses, so the stem's tip is compressed and stretched in turn."""
    stem, flange = classes.plates(section)
    _, bottom, _, top = section.outline.bounds
    tip = bottom if -bottom > top else top
    alpha = min(abs(plastic_axis(section, 1) - tip) / stem.width, 1.0)
    found = [Wall(Row.OUTSTAND, flange.ratio), Wall(Row.TIP_COMPRESSED, stem.ratio, alpha)]
    return found + ([Wall(Row.TIP_STRETCHED, stem.ratio, 1 - alpha)] if alpha < 1 else [])
