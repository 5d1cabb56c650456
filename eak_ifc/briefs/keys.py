"""The tables and keys of the brief, read off its JSON schema."""

from collections.abc import Iterator, Mapping
from functools import cache
from inspect import get_annotations
from typing import Any

from eak_ifc.model.brief import Brief
from eak_ifc.model.brief.override import OverrideEntry
from eak_ifc.model.records import frozen

Schema = Mapping[str, Any]


@frozen
class Key:
    name: str
    description: str
    kind: str  # JSON's word for its type
    default: Any  # None where it has none
    required: bool
    choices: tuple[Any, ...]
    schema: Schema


@frozen
class TableKeys:
    path: tuple[str, ...]  # empty at the top
    description: str
    repeated: bool  # written [[so]]
    optional: bool  # its mere presence says something
    keys: tuple[Key, ...]

    @property
    def header(self) -> str:
        name = ".".join(self.path)
        return f"[[{name}]]" if self.repeated else f"[{name}]"


@cache
def brief_schema() -> Schema:
    return {"$schema": "https://json-schema.org/draft/2020-12/schema"} | Brief.model_json_schema()


@cache
def brief_tables() -> tuple[TableKeys, ...]:
    """Every table, each before those inside it: the site first, the overrides last."""
    tables = _tables((), brief_schema(), repeated=False, optional=False)
    return tuple(sorted(tables, key=_order))


def _order(table: TableKeys) -> tuple[bool, bool, bool]:
    top = table.path[:1]
    inherited = bool(top) and any(top[0] in get_annotations(base) for base in Brief.__bases__)
    return bool(top), top == ("override",), inherited


def _tables(
    path: tuple[str, ...], schema: Schema, repeated: bool, optional: bool
) -> Iterator[TableKeys]:
    keys: list[Key] = []
    inner: list[TableKeys] = []
    for name, field in schema.get("properties", {}).items():
        value = _resolved(field)
        entry = _resolved(value.get("items", {}))
        if "properties" in value:
            inner += _tables((*path, name), value, False, optional or "anyOf" in field)
        elif "properties" in entry:
            inner += _tables((*path, name), entry, True, True)
        else:
            keys.append(_key(name, field, name in schema.get("required", ())))
    if path == ("override",):  # pydantic puts the fields of the first base last
        declared = [name for base in OverrideEntry.__mro__ for name in get_annotations(base)]
        keys.sort(key=lambda key: declared.index(key.name))
    description = " ".join(schema.get("description", "").split())
    yield TableKeys(path, description, repeated, optional, tuple(keys))
    yield from inner


def _key(name: str, field: Schema, required: bool) -> Key:
    value = _resolved(field)
    choices = tuple(choice for option in field.get("anyOf", [field]) for choice in _choices(option))
    kind = value.get("type", "string")
    description = field.get("description", "")
    return Key(name, description, kind, field.get("default"), required, choices, value)


def _choices(schema: Schema) -> list[Any]:
    value = _resolved(schema)
    return [value["const"]] if "const" in value else value.get("enum", [])


def _resolved(schema: Schema) -> Schema:
    """The schema of a value that is present: past its reference, and past "or null"."""
    if "$ref" in schema:
        return _resolved(brief_schema()["$defs"][schema["$ref"].rpartition("/")[2]])
    return _resolved(schema["anyOf"][0]) if "anyOf" in schema else schema
