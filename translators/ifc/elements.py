"""The physical elements of one file."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import replace

from eak_ifc.materials.names import in_a_wall
from eak_ifc.model.brief.override import Override
from eak_ifc.model.building import Element, Label, Mesh
from eak_ifc.model.material import STRUCTURAL, Family, Layer
from eak_ifc.model.records import changed
from eak_ifc.model.text import Text
from eak_ifc.model.units import Floats
from eak_ifc.translators.ifc.bodies import Bodies
from eak_ifc.translators.ifc.build_up import (
    core_of,
    is_clad,
    thickness_of,
    with_thicknesses,
    without_veneer,
)
from eak_ifc.translators.ifc.entities import Entity, GeometryError, optional, text
from eak_ifc.translators.ifc.file_units import FileUnits
from eak_ifc.translators.ifc.identity import guids_of
from eak_ifc.translators.ifc.labels import is_physical, label_by_name, label_of
from eak_ifc.translators.ifc.layers import Layers, members, profile_of
from eak_ifc.translators.ifc.omissions import Omissions
from eak_ifc.translators.ifc.properties import Properties, Values, flag, is_reinforcement, is_to_go
from eak_ifc.translators.ifc.relations import Relations, products_using
from eak_ifc.translators.ifc.representations import is_sculpted, swept_profile
from eak_ifc.translators.ifc.source import Source

_NEVER_MESHED = (Label.OTHER, Label.FASTENER, Label.REINFORCEMENT, Label.CURTAIN_WALL)
_MAY_BE_HEAVY = ("IfcRailing", "IfcShadingDevice", "IfcCivilElement", "IfcCurtainWall", "IfcTank")
_BARS = (Label.COLUMN, Label.BEAM)
_SHEETS = (Label.WALL, Label.SLAB, Label.ROOF)
_HEAVY = {Family.CONCRETE, Family.MASONRY}
_NO_OVERRIDE = Override()


class ElementReader:
    def __init__(self, source: Source, index: int, shift: Floats) -> None:
        """`shift` takes this file's coordinates, in metres, to the building's."""
        self.file: Entity = source.file
        self.index = index
        self.units = FileUnits(self.file)
        self.relations = Relations(self.file)
        self.properties = Properties(self.units, self.relations)
        self.layers = Layers(self.file, self.units, self.properties)
        self.bodies = Bodies(self.units, products_using(self.file, source.damaged), shift)
        self.products = [p for p in self.file.by_type("IfcElement") if is_physical(p)]
        self.guids = guids_of(self.file)
        self.omissions = Omissions(
            heavy=[p.is_a() for p in self.file.by_type("IfcProjectionElement")]
        )
        self._parts: dict[int, list[Entity]] = defaultdict(list)
        for product in self.products:
            if whole := self.relations.whole.get(product.id()):
                self._parts[whole.id()].append(product)

    def read(self, overrides: Mapping[str, Override]) -> list[Element]:
        return [
            self._element(product, overrides.get(self.guids[product.id()], _NO_OVERRIDE))
            for product in self.products
        ]

    def material(self, product: Entity) -> Entity | None:
        kind = self.relations.type.get(product.id())
        own = self.relations.material.get(product.id())
        return own or (self.relations.material.get(kind.id()) if kind else None)

    def _element(self, product: Entity, override: Override) -> Element:
        wholes = [whole for whole in self.relations.wholes(product) if whole.is_a("IfcElement")]
        kind = self.relations.type.get(product.id())
        storey = self.relations.place(product, "IfcBuildingStorey")
        element = Element(
            guid=self.guids[product.id()],
            ifc_class=product.is_a(),
            label=label_of(product),
            name=text(product[2]),
            type_name=(text(kind[2]) if kind else "") or text(product[4]),
            predefined_type=_predefined_type(product, kind),
            storey=self.guids[storey.id()] if storey else None,
            whole=self.guids[wholes[0].id()] if wholes else None,
            whole_label=label_of(wholes[0]) if wholes else None,
            source=self.index,
            override=override,
        )
        if wholes and _is_layer_of(product, wholes[0]):
            return changed(element, label=Label.OTHER)  # its whole has its solid
        asked_for = override.weight_kN is not None or override.role not in (None, "ignored")
        glazing = any(label_of(whole) is Label.CURTAIN_WALL for whole in wholes)
        if (element.label in _NEVER_MESHED or glazing) and not asked_for:
            if override.role is None and (glazing or element.ifc_class in _MAY_BE_HEAVY):
                self._note_if_heavy(element, product)
            return element
        values = [self.properties.of(each) for each in (product, *wholes)]
        if not asked_for and any(map(is_to_go, values)):
            self.omissions.demolished.append(element.guid)
            reason = Text("The file marks it as temporary or to be demolished.")
            return changed(element, label=Label.OTHER, left_out=reason)
        element = self._described(element, product, wholes, values)
        if element.label is Label.PROXY and not asked_for and _is_equipment(element, product):
            return changed(element, label=Label.OTHER)
        if element.label is Label.PROXY:
            element = changed(element, label=label_by_name(element.name, element.type_name))
        element = self._with_solids(element, product, wholes)
        if not (element.body or element.fault or self._has_built_parts(product)):
            self.omissions.undrawn.append(element.guid)
        return self._as_layered(element, product)

    def _note_if_heavy(self, element: Element, product: Entity) -> None:
        layers = self.layers.of(self.material(product), {})
        if layers and all(layer.family in _HEAVY for layer in layers):
            self.omissions.heavy.append(element.ifc_class)

    def _has_built_parts(self, product: Entity) -> bool:
        parts = self._parts.get(product.id(), ())
        return any(label_of(part) not in _NEVER_MESHED for part in parts)

    def _as_layered(self, element: Element, product: Entity) -> Element:
        layers, body = element.layers, element.body
        if body and element.label in _BARS and is_clad(layers):
            return changed(element, layers=core_of(layers), body=without_veneer(body))
        if body and element.label in _SHEETS and len(layers) > 1 and not layers[0].thickness:
            constituents = members(self.material(product))
            widths = self.properties.layer_widths(product)
            layers = with_thicknesses(layers, constituents, widths, body)
        if element.label is Label.WALL:
            self.omissions.blockwork |= {k.name for k in layers if in_a_wall(k) is not k}
            layers = tuple(map(in_a_wall, layers))
        return element if layers == element.layers else changed(element, layers=layers)

    def _layer_parts(self, product: Entity) -> list[Entity]:
        return [part for part in self._parts.get(product.id(), ()) if _is_layer_of(part, product)]

    def _described(
        self, element: Element, product: Entity, wholes: list[Entity], properties: list[Values]
    ) -> Element:
        """`properties` are its own, then those of its wholes."""
        values = properties[0]
        layers = self.layers.of(self.material(product), values)
        if all(layer.family is Family.UNKNOWN for layer in layers):
            parts = self._layer_parts(product)
            layers = tuple(layer for part in parts for layer in self._layers_of(part)) or layers
        flags = values
        if wholes and element.whole_label is not Label.ASSEMBLY:
            inherited = properties[1]
            flags = inherited | values
            layers = layers or self.layers.of(self.material(wholes[0]), inherited)
        profile = profile_of(self.material(product)) or swept_profile(product)
        return changed(
            element,
            profile_name=text(optional(profile, "ProfileName")),
            load_bearing=flag(flags, "loadbearing"),
            external=flag(flags, "isexternal"),
            layers=layers,
            reinforcement={f"{s}.{p}": v for (s, p), v in values.items() if is_reinforcement(s)},
        )

    def _layers_of(self, part: Entity) -> tuple[Layer, ...]:
        """An IfcBuildingElementPart seldom states its thickness; its solid shows it."""
        layers = self.layers.of(self.material(part), self.properties.of(part))
        if len(layers) != 1 or layers[0].thickness:
            return layers
        try:
            body = self.bodies.of(part)
        except GeometryError:
            return layers
        return (replace(layers[0], thickness=thickness_of(body)),) if body else layers

    def _with_solids(self, element: Element, product: Entity, wholes: list[Entity]) -> Element:
        try:
            body = self.bodies.of(product)
            parts = [] if body else self._layer_parts(product)
            if element.label in _BARS:
                parts = [part for part in parts if core_of(self._layers_of(part))] or parts
            if solids := [mesh for part in parts if (mesh := self.bodies.of(part))]:
                body = Mesh.joined(solids)
        except GeometryError as error:
            return changed(element, fault=error.args[0])
        if body is None:
            return element
        hosts = (product, *wholes, *parts)
        voids = [void for host in hosts for void in self.relations.openings.get(host.id(), ())]
        try:
            openings = [mesh for void in voids if (mesh := self.bodies.of(void))]
        except GeometryError as error:
            return changed(element, fault=Text("in one of its openings, {why}", why=error.args[0]))
        return changed(element, body=body, openings=tuple(openings))


def _is_layer_of(part: Entity, whole: Entity) -> bool:
    stands_alone = (Label.ASSEMBLY, Label.PROXY)
    return bool(part.is_a() == "IfcBuildingElementPart" and label_of(whole) not in stands_alone)


def _is_equipment(element: Element, product: Entity) -> bool:
    """A bicycle or a car takes longer to mesh than the whole frame."""
    families = {layer.family for layer in element.layers}
    if element.load_bearing or element.override.material or families & _HEAVY:
        return False
    light = families and families.isdisjoint((*STRUCTURAL, Family.UNKNOWN))
    return bool(light) or is_sculpted(product)


def _predefined_type(product: Entity, kind: Entity | None) -> str:
    stated = (text(optional(each, "PredefinedType")) for each in (product, kind))
    return next((name for name in stated if name not in ("", "NOTDEFINED")), "")
