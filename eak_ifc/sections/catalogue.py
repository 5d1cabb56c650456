"""European steel profiles.

rolled.csv holds the nominal dimensions of rolled profiles in millimetres, as fib's
structuralcodes 0.7.2 (Apache-2.0) tabulates them. A hollow section's designation is its
dimensions; the sizes below are common ones, with the corner radii of EN 10210-2.
"""

import csv
import re
from functools import cache
from importlib.resources import files

from eak_ifc.model.records import frozen
from eak_ifc.model.section import Section, Shape
from eak_ifc.sections import shapes

HOT_FINISHED_RADIUS = 1.5  # times the wall

_SHAPES = {"UPN": Shape.U, "UPE": Shape.U, "L": Shape.L}
_WALLS = (2.6, 3.2, 4, 5, 6.3, 8, 10, 12.5, 16, 20)
_SHS = (40, 50, 60, 70, 80, 90, 100, 120, 140, 150, 160, 180, 200, 220, 250, 260, 300, 350, 400)
_RHS = (
    *((50, 30), (60, 40), (80, 40), (90, 50), (100, 50), (100, 60), (120, 60), (120, 80)),
    *((140, 80), (150, 100), (160, 80), (180, 100), (200, 100), (200, 120), (250, 150)),
    *((260, 180), (300, 200), (350, 250), (400, 200), (450, 250), (500, 300)),
)
_CHS = (
    *(33.7, 42.4, 48.3, 60.3, 76.1, 88.9, 101.6, 114.3, 139.7, 168.3, 177.8, 193.7, 219.1),
    *(244.5, 273, 323.9, 355.6, 406.4, 457, 508),
)


@frozen
class Rolled:
    """A row of the catalogue, in metres."""

    name: str
    family: str
    depth: float
    width: float
    web: float
    flange: float
    root_radius: float
    toe_radius: float

    @property
    def shape(self) -> Shape:
        return _SHAPES.get(self.family, Shape.I)

    @property
    def slope(self) -> float:
        if self.family == "UPN":
            return 0.08 if self.depth <= 0.3 else 0.05
        return 0.14 if self.family == "IPN" else 0.0

    def section(self, on_its_side: bool = False) -> Section:
        """An angle on its side has its long leg along y."""
        plates = (self.web, self.flange, self.root_radius, self.toe_radius)
        if self.shape is Shape.L:
            legs = (self.depth, self.width) if on_its_side else (self.width, self.depth)
            return shapes.angle(*legs, *plates, self.name)
        make = shapes.i_shape if self.shape is Shape.I else shapes.channel
        return make(self.width, self.depth, *plates, self.slope, self.name)


@cache
def rolled() -> dict[str, Rolled]:
    lines = files(__package__).joinpath("rolled.csv").read_text(encoding="utf-8").splitlines()
    return {
        name.replace("x", "×"): Rolled(
            name.replace("x", "×"), family, *(round(float(size) / 1000, 5) for size in sizes)
        )
        for name, family, *sizes in csv.reader(lines[1:])
    }


def _walls(least: float, greatest: float) -> list[float]:
    return [wall / 1000 for wall in _WALLS if greatest / 51 <= wall <= least / 8]


def hot_finished(width: float, depth: float, wall: float) -> Section:
    return shapes.box(width, depth, wall, HOT_FINISHED_RADIUS * wall)


@cache
def family(name: str) -> tuple[Section, ...]:
    """The profiles of a family, such as "HEB" or "CHS", from the lightest."""
    if name == "CHS":
        found = [shapes.tube(d / 1000, t) for d in _CHS for t in _walls(d, d)]
    elif name in ("SHS", "RHS"):
        sizes = _RHS if name == "RHS" else tuple(zip(_SHS, _SHS, strict=True))
        found = [hot_finished(b / 1000, h / 1000, t) for h, b in sizes for t in _walls(b, h)]
    else:
        found = [row.section() for row in rolled().values() if row.family == name]
    return tuple(sorted(found, key=lambda section: section.area))


def family_of(section: Section) -> str | None:
    """The family of a section; for one outside the catalogue, the family most like it."""
    if section.name in rolled():
        return rolled()[section.name].family
    if section.shape is Shape.I:
        return "IPE" if section.depth > 1.5 * section.width else "HEB"
    if section.shape is Shape.BOX:
        return "SHS" if section.width == section.depth else "RHS"
    return {Shape.TUBE: "CHS", Shape.U: "UPN", Shape.L: "L"}.get(section.shape)


def designation(text: str) -> str | None:
    """The rolled profile that a text names: "HE 200 B" and "Column:HEB200" are both HEB200."""
    text = text.upper()
    if found := re.search(r"HE[ _-]?(\d+)[ _-]?([ABM])(?![A-Z])", text):
        name = f"HE{found[2]}{found[1]}"
    elif found := re.search(r"(IPE|HE[ _-]?[ABM]|IPN|UPN|UNP|UPE)[ _-]?(\d+)", text):
        name = re.sub(r"[ _-]", "", found[1]).replace("UNP", "UPN") + found[2]
    elif found := re.search(r"(U[BC]) ?(\d+)[X×*](\d+)[X×*](\d+)", text):
        name = f"{found[1]}{found[2]}×{found[3]}×{found[4]}"
    elif found := re.search(r"(?<![A-Z])L ?(\d+)[X×*/](?:(\d+)[X×*/])?(\d+(?:\.\d)?)", text):
        name = f"L{found[1]}×{found[2] or found[1]}×{found[3]}"
    else:
        return None
    return name if name in rolled() else None


def named(text: str) -> Section | None:
    """The rolled or hollow section that a text names anywhere in it."""
    if known := designation(text):
        return rolled()[known].section()
    number = r"\d+(?:\.\d+)?"
    hollow = re.search(rf"([SRC]HS) ?({number}(?:[X×*]{number}){{1,2}})", text.upper())
    if hollow is None:
        return None
    *outer, wall = (float(size) / 1000 for size in re.split("[X×*]", hollow[2]))
    if not 0 < wall < min(outer) / 4:
        return None
    if hollow[1] == "CHS":
        return shapes.tube(outer[0], wall)
    return hot_finished(outer[-1], outer[0], wall)


def profile(name: str) -> Section:
    """A section by its designation, such as "IPE300", "L80x80x8" or "SHS100x100x5".

    Raises KeyError for any other text.
    """
    if section := named(name):
        return section
    raise KeyError(name)


def match(
    shape: Shape, width: float, depth: float, web: float, flange: float, name: str = ""
) -> Rolled | None:
    """The profile with these dimensions. One that the name designates may be further off."""
    named = designation(name)
    best, least = None, 1.0
    for row in rolled().values():
        if abs(row.depth - depth) > 0.0011 or row.shape is not shape:
            continue
        slack = 2.0 if row.name == named else 1.0
        error = max(
            abs(row.width - width) / 0.0006,
            abs(row.web - web) / 0.00015,
            abs(row.flange - flange) / (0.0005 if row.slope else 0.00015),
        )
        if error / slack < least:
            best, least = row, error / slack
    return best
