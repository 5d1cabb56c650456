"""The brief's `[[override]]` entries, resolved to the products that they select."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Sequence
from difflib import get_close_matches
from functools import lru_cache
from typing import Any

from eak_ifc.errors import InputError
from eak_ifc.model.brief.override import Override, OverrideEntry
from eak_ifc.model.text import Text
from eak_ifc.translators.ifc.elements import ElementReader
from eak_ifc.translators.ifc.entities import Entity, optional, text
from eak_ifc.translators.ifc.matrices import IDENTITY
from eak_ifc.translators.ifc.source import Source
from eak_ifc.translators.ifc.structural.model import stated_members

_CLASS = re.compile(r"(?:^|[,+])\s*!?\s*(ifc\w+)\s*(?=$|[,+])", re.IGNORECASE)
_VALUE = re.compile(r"(\w+)\s*=\s*(?:\"([^\"]*)\"|([^,+/\"]+))")
_GUID = re.compile(r"[0-3][\w$]{21}")


def resolve_overrides(
    readers: Sequence[ElementReader], entries: Sequence[OverrideEntry]
) -> dict[str, Override]:
    """By guid. Later entries win key by key, and an entry for a whole reaches its parts."""
    stated: dict[str, dict[str, Any]] = defaultdict(dict)
    for entry in entries:
        _check_classes(entry.select, readers)
        guids = {guid for reader in readers for guid in _selected(entry.select, reader)}
        if not guids:
            raise _unmatched(entry.select, readers)
        for guid in guids:
            stated[guid] |= {
                key: getattr(entry, key) for key in entry.model_fields_set - {"select"}
            }
    # The entries were validated with the brief.
    return {guid: Override.model_construct(set(keys), **keys) for guid, keys in stated.items()}


def selects(source: Source, selector: str) -> bool:
    """Whether an override with this selector would reach any element of the file."""
    try:
        return bool(_selected(selector, _reader_of(source)))
    except InputError:
        return False


@lru_cache(maxsize=1)
def _reader_of(source: Source) -> ElementReader:
    return ElementReader(source, 0, IDENTITY)


def _selected(selector: str, reader: ElementReader) -> list[str]:
    import lark
    from ifcopenshell.util.selector import filter_elements  # slow to import

    try:
        # A Mac may save an accent apart from its letter, in the model or in the brief.
        spellings = (selector, *(unicodedata.normalize(form, selector) for form in ("NFC", "NFD")))
        matches = (filter_elements(reader.file, each) for each in dict.fromkeys(spellings))
        found = {each.id() for each in next(filter(None, matches), ())}
    except lark.exceptions.LarkError:
        raise InputError(
            Text("The selector “{selector}” cannot be read.", selector=selector),
            Text(
                'Write it as `IfcColumn`, `IfcWall, Name="North wall"` or '
                '`IfcSlab, location="Level 1"`, with quotes around a name that holds a space.'
            ),
        ) from None

    def is_chosen(product: Entity) -> bool:
        kind = reader.relations.type.get(product.id())
        wholes = [w for w in reader.relations.wholes(product) if w.is_a("IfcElement")]
        return any(each.id() in found for each in (product, *wholes, *([kind] if kind else [])))

    products = [*reader.products, *stated_members(reader.file)]
    return [reader.guids[product.id()] for product in products if is_chosen(product)]


def _check_classes(selector: str, readers: Sequence[ElementReader]) -> None:
    """IfcOpenShell passes over a class that it does not know, and would select the rest."""
    from ifcopenshell import schema_by_name

    schemas = {reader.file.schema_identifier for reader in readers} | {"IFC4"}
    for name in _CLASS.findall(re.sub(r'"[^"]*"', '""', selector)):
        known = {e.name().lower(): e.name() for s in schemas for e in schema_by_name(s).entities()}
        if name.lower() not in known or not name.startswith("Ifc"):
            raise InputError(
                Text("“{name}” in the selector “{selector}” is not an IFC class.",
                     name=name, selector=selector),
                _nearest(known[get_close_matches(name.lower(), known, 1, 0.0)[0]]),
            )  # fmt: skip


def _unmatched(selector: str, readers: Sequence[ElementReader]) -> InputError:
    cause = Text("The selector “{selector}” matches no element.", selector=selector)
    products = [product for reader in readers for product in reader.products]
    classes = {product.is_a() for product in products}
    asked = [(guid, {text(p[0]) for p in products}) for guid in _GUID.findall(selector)]
    asked += [
        (quoted or bare.strip(), _values(facet, readers))
        for facet, quoted, bare in _VALUE.findall(selector)
    ]
    absent = (c for c in _CLASS.findall(selector) if not any(p.is_a(c) for p in products))
    for written, present in [*((name, classes) for name in absent), *asked]:
        if present and written not in present:
            return InputError(
                cause, _nearest(get_close_matches(written, sorted(present), 1, 0.0)[0])
            )
    listed = ", ".join(sorted(classes))
    return InputError(
        cause, Text("Loosen it or remove it. The model has: {listed}.", listed=listed)
    )


def _values(facet: str, readers: Sequence[ElementReader]) -> set[str]:
    """What the files hold for the left side of a comparison."""
    holders = {
        "type": "IfcTypeProduct",
        "material": "IfcMaterial",
        "location": "IfcSpatialStructureElement",
        "parent": "IfcProduct",
        "group": "IfcGroup",
    }
    attribute = "Name" if facet in holders else facet
    found = (e for reader in readers for e in reader.file.by_type(holders.get(facet, "IfcElement")))
    return {text(optional(each, attribute)) for each in found} - {""}


def _nearest(name: str) -> Text:
    return Text("The nearest is “{name}”.", name=name)
