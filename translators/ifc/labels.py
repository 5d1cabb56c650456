"""What each IFC class claims to be."""

import re

from eak_ifc.materials.terms import words_of
from eak_ifc.model.building import Label
from eak_ifc.translators.ifc.entities import Entity

_CLASSES = {
    Label.COLUMN: ("IfcColumn",),
    Label.BEAM: ("IfcBeam",),
    Label.MEMBER: ("IfcMember",),
    Label.WALL: ("IfcWall",),
    Label.SLAB: ("IfcSlab",),
    Label.ROOF: ("IfcRoof",),
    Label.FOOTING: ("IfcFooting",),
    Label.PILE: ("IfcPile", "IfcDeepFoundation"),
    Label.STAIR: ("IfcStair", "IfcStairFlight", "IfcRamp", "IfcRampFlight"),
    Label.CHIMNEY: ("IfcChimney",),
    Label.CURTAIN_WALL: ("IfcCurtainWall",),
    Label.PLATE: ("IfcPlate",),
    Label.COVERING: ("IfcCovering",),
    Label.PROXY: ("IfcBuildingElementProxy", "IfcBuildingElementPart"),
    Label.ASSEMBLY: ("IfcElementAssembly",),
    Label.REINFORCEMENT: ("IfcReinforcingElement",),
    Label.FASTENER: ("IfcFastener", "IfcMechanicalFastener", "IfcDiscreteAccessory"),
}
_NAMED = re.compile(
    r"(?:(?P<column>column|υποστυλωμα|κολ[ωο]να|stutze)|(?P<beam>beam|δοκοσ|δοκαρι|unterzug)"
    r"|(?P<wall>wall|τοιχοσ|τοιχ(?:ε?ιο|ωμα)|wand)|(?P<slab>slab|πλακα|decke))"
    r"(?:[\W_]*[^\W\d_]{0,2}\d[\d\W_x]*)?"
)
_by_class: dict[str, Label] = {"IfcBuiltElement": Label.PROXY, "IfcBuildingElement": Label.PROXY}
_physical: dict[str, bool] = {}


def label_of(element: Entity) -> Label:
    name = element.is_a()
    if name not in _by_class:
        matches = (label for label, classes in _CLASSES.items() if any(map(element.is_a, classes)))
        _by_class[name] = next(matches, Label.OTHER)
    return _by_class[name]


def label_by_name(*names: str) -> Label:
    """For a proxy that is named as a member and no more: "Column C12", but not "Wall lamp"."""
    found = (_NAMED.fullmatch(words_of(name)) for name in names)
    return next(
        (Label(match.lastgroup) for match in found if match and match.lastgroup), Label.PROXY
    )


def is_physical(product: Entity) -> bool:
    name = product.is_a()
    if name not in _physical:
        unreal = product.is_a("IfcFeatureElement") or product.is_a("IfcVirtualElement")
        _physical[name] = product.is_a("IfcElement") and not unreal
    return _physical[name]
