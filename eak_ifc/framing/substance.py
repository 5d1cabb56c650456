"""What an element is made of: its core material, and what it weighs."""

import re
from dataclasses import replace
from functools import lru_cache

from eak_ifc.errors import InputError
from eak_ifc.materials.grades import structural_material, unit_weight
from eak_ifc.materials.names import in_a_wall, recognise
from eak_ifc.model.brief import Brief
from eak_ifc.model.building import Element, Label
from eak_ifc.model.material import STRUCTURAL, Family, Layer, Material
from eak_ifc.model.records import frozen
from eak_ifc.model.text import Text

_THINNEST_CONCRETE = 0.10  # a thinner layer is a facing, unless nothing else could carry
_THICKEST_SHEET = 0.012  # a thicker layer of metal stands for a profiled deck or for studs
_SERIAL = re.compile(r":\d{4,}(:\d+)?$")  # Revit's, which would make every name a new one
_named = lru_cache(maxsize=8192)(recognise)


@frozen
class Substance:
    core: Layer
    layers: tuple[Layer, ...] = ()  # those with a thickness, where there are several
    assumed: bool = False  # the core's family is our guess

    @property
    def family(self) -> Family:
        return self.core.family

    @property
    def core_share(self) -> float:
        """The part of the thickness that carries."""
        if not self.layers:
            return 1.0
        carrying = sum(_thickness(layer) for layer in self.layers if self._is_core(layer))
        return carrying / sum(map(_thickness, self.layers)) or 1.0

    @property
    def cover_share(self) -> float:
        """The part of a concrete slab's thickness that lies on its core.

        Exporters list the layers in either order, so the floor finish shows which side is up.
        """
        core = [index for index, layer in enumerate(self.layers) if self._is_core(layer)]
        if not core or self.family is not Family.CONCRETE:
            return 0.0
        upper = max(self.layers[: core[0]], self.layers[core[-1] + 1 :], key=_upwardness)
        if _upwardness(upper) < 0:
            return 0.0
        return sum(map(_thickness, upper)) / sum(map(_thickness, self.layers))

    @property
    def core_unit_weight(self) -> float:
        return unit_weight(self.core) or 0.0

    @property
    def unit_weight(self) -> float:
        """The mean over the thickness, kN/m³."""
        if not self.layers:
            return self.core_unit_weight
        total = sum(_thickness(layer) * self._weight_of(layer) for layer in self.layers)
        return total / sum(map(_thickness, self.layers))

    def taken_as(self, family: Family) -> "Substance":
        """The same, with a guess in place of an unknown core."""
        if self.family is not Family.UNKNOWN:
            return self
        return replace(self, core=replace(self.core, family=family), assumed=True)

    def material(self, brief: Brief) -> Material | None:
        if self.family not in STRUCTURAL:
            return None
        grade, stated = self.core.grade, True
        if grade is None and self.family is not Family.MASONRY:
            grade = getattr(brief.materials, self.family.value)
            stated = brief.materials.states(self.family.value)
        # A concrete's stiffness follows its class; libraries give it arbitrary moduli.
        young = None if self.family is Family.CONCRETE else self.core.young
        return _material(self.family, grade, young, self.assumed or not stated)

    def _is_core(self, layer: Layer) -> bool:
        deck = self.family is Family.CONCRETE and _is_profiled(layer)
        guessed = layer.family is Family.UNKNOWN and layer.name == self.core.name
        return deck or guessed or layer.family is self.family

    def _weight_of(self, layer: Layer) -> float:
        if self._is_core(layer) and layer.family is not self.family:
            return self.core_unit_weight
        if _is_profiled(layer):
            layer = Layer(layer.name, Family.BOARD)
        known = unit_weight(layer)
        return self.core_unit_weight if known is None else known


def substance_of(element: Element) -> Substance:
    layers = tuple(layer for layer in element.layers if layer.thickness)
    layers = layers if len(layers) > 1 else ()
    core = _thickest_core(layers) if layers else _likeliest(element)
    if element.override.material:
        stated = _stated(element.override.material)
        layers = tuple(
            replace(stated, thickness=layer.thickness) if layer.family is core.family else layer
            for layer in layers
        )
        return Substance(stated, layers)
    return Substance(_with_names(core, element), layers)


@lru_cache(maxsize=256)
def _material(family: Family, grade: str | None, young: float | None, assumed: bool) -> Material:
    return structural_material(family, grade, young=young, assumed=assumed)


def _stated(text: str) -> Layer:
    layer = recognise(text)
    if layer.family is Family.UNKNOWN:
        raise InputError(
            Text("The brief's material “{name}” is unknown.", name=text),
            Text("Give a grade such as C25/30 or S275, or concrete, steel, masonry or timber."),
        )
    return layer


def _thickness(layer: Layer) -> float:
    return layer.thickness or 0.0


def _upwardness(side: tuple[Layer, ...]) -> int:
    """1 for the layers of a floor, −1 for those of a ceiling, and 0 where nothing tells."""
    families = {layer.family for layer in side}
    if families & {Family.FINISH, Family.GROUND}:
        return 1
    return -1 if families & {Family.PLASTER, Family.BOARD} else 0


def _is_profiled(layer: Layer) -> bool:
    return layer.family in (Family.STEEL, Family.ALUMINIUM) and _thickness(layer) > _THICKEST_SHEET


def _thickest_core(layers: tuple[Layer, ...]) -> Layer:
    concrete = [layer for layer in layers if layer.family is Family.CONCRETE]
    if concrete and max(map(_thickness, concrete)) >= _THINNEST_CONCRETE:
        return max(concrete, key=_thickness)
    able = [
        layer
        for layer in layers
        if layer.family in (*STRUCTURAL, Family.UNKNOWN)
        and _thickness(layer) >= 0.04
        and not (_is_profiled(layer) and concrete)
    ]
    solid = [layer for layer in layers if layer.family is not Family.AIR]
    return max(able or solid or layers, key=_thickness)


def _likeliest(element: Element) -> Layer:
    """The core among materials without thicknesses."""
    by_family = {layer.family: layer for layer in reversed(element.layers)}
    order = [Family.CONCRETE, Family.STEEL, Family.MASONRY, Family.TIMBER, Family.UNKNOWN]
    if element.label is Label.WALL:
        # Concrete beside anything else may be only a facing, and must not pass for a shear wall.
        order = [Family.MASONRY, Family.UNKNOWN, Family.CONCRETE, Family.TIMBER, Family.BOARD]
    elif element.label is Label.PROXY and len(by_family) > 1:
        return Layer("", Family.UNKNOWN)
    fallback = element.layers[0] if element.layers else Layer("", Family.UNKNOWN)
    return next((by_family[family] for family in order if family in by_family), fallback)


def _with_names(core: Layer, element: Element) -> Layer:
    """Names fill in what the materials leave out."""
    if core.grade is not None or core.family not in (*STRUCTURAL, Family.UNKNOWN):
        return core
    for name in filter(None, (element.type_name, element.name, element.profile_name)):
        named = _named(_SERIAL.sub("", name))
        named = in_a_wall(named) if element.label is Label.WALL else named
        if core.family is Family.UNKNOWN and named.family is not Family.UNKNOWN:
            return replace(named, name=core.name)
        if named.family is core.family and named.grade:
            return replace(core, grade=named.grade)
    return core
