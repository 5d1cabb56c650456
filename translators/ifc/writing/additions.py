"""The entities to add to a file, as plain records.

They are collected apart from the file for two reasons: the author's text can then be kept byte
for byte, and IfcOpenShell takes far longer to make an entity than Python takes to print one.
"""

import hashlib
from calendar import timegm
from collections.abc import Collection, Hashable
from contextlib import suppress
from datetime import datetime
from functools import cache
from typing import Any, NamedTuple

import ifcopenshell
import ifcopenshell.guid

from eak_ifc import __version__
from eak_ifc.model.records import frozen
from eak_ifc.translators.ifc.entities import MALFORMED, text

_LAST_TIME_STAMP = 2**31 - 1


class Ref(int):
    """The number of an entity, old or new."""

    __slots__ = ()


@frozen
class Choice:
    """An item of an enumeration."""

    name: str


@frozen
class Typed:
    """A value that names its type, such as IfcLabel('pass')."""

    ifc_type: str
    value: float | int | bool | str


DERIVED_VALUE = Choice("*")


class Record(NamedTuple):
    number: int
    ifc_class: str
    values: tuple[Any, ...]


class Additions:
    def __init__(
        self, file: ifcopenshell.file, first_number: int, gone: Collection[int] = ()
    ) -> None:
        """`gone` are entities that `file` still holds, but the output will not."""
        self.file = file
        self.schema: str = file.schema_identifier
        self.is_ifc2x3: bool = file.schema == "IFC2X3"
        self.records: list[Record] = []
        self._first = first_number
        self._shared: dict[Hashable, Ref] = {}
        self._history: Ref | None = None
        self._taken = {text(root[0]) for root in file.by_type("IfcRoot") if root.id() not in gone}

    def add(self, ifc_class: str, *values: Any, **named: Any) -> Ref:
        """Attributes by position, then by name. Lists are given as tuples."""
        positions, blank = _layout(self.schema, ifc_class)
        row = [*values, *blank[len(values) :]]
        for name, value in named.items():
            row[positions[name]] = value
        number = self._first + len(self.records)
        self.records.append(Record(number, ifc_class, tuple(row)))
        return Ref(number)

    def shared(self, ifc_class: str, *values: Any, **named: Any) -> Ref:
        """The same, but an equal entity is written once."""
        key = (ifc_class, values, *named.items())
        if (found := self._shared.get(key)) is None:
            found = self._shared[key] = self.add(ifc_class, *values, **named)
        return found

    def rooted(self, ifc_class: str, key: str, **named: Any) -> Ref:
        """An IfcRoot. The same key gives the same GlobalId in every run."""
        if self.is_ifc2x3 and self._history is None:
            self._history = self._owner_history()
        digest = hashlib.blake2b(f"eak-ifc/{ifc_class}/{key}".encode(), digest_size=16)
        guid = ifcopenshell.guid.compress(digest.hexdigest())
        if guid in self._taken:  # by one of ours that another program has made its own
            return self.rooted(ifc_class, f"{key}+", **named)
        return self.add(ifc_class, guid, self._history, **named)

    def create_in_file(self) -> None:
        for number, ifc_class, values in self.records:
            entity = self.file.create_entity(ifc_class, id=number)
            for position, value in enumerate(values):
                if value is not None and value is not DERIVED_VALUE:
                    entity[position] = self._in_file(value)

    def _in_file(self, value: Any) -> Any:
        match value:
            case Ref():
                return self.file.by_id(int(value))
            case Choice(name):
                return name
            case Typed(ifc_type, inner):
                return self.file.create_entity(ifc_type, self._in_file(inner))
            case tuple():
                return [self._in_file(item) for item in value]
            case str():
                return value.encode(errors="replace").decode()
        return value

    def _owner_history(self) -> Ref:
        """IFC2X3 demands one. The author's own would credit the verdicts to the author."""
        name = "eak-ifc"
        organisation = self.add("IfcOrganization", Name=name)
        person = self.add("IfcPerson", FamilyName=name)
        return self.add(
            "IfcOwnerHistory",
            self.add("IfcPersonAndOrganization", person, organisation),
            self.add("IfcApplication", organisation, __version__, name, name),
            ChangeAction=Choice("ADDED"),
            CreationDate=_time_stamp(self.file),
        )


def _time_stamp(file: ifcopenshell.file) -> int:
    """That of the file's header, so that the same input gives the same output."""
    with suppress(*MALFORMED, OverflowError):
        saved = datetime.fromisoformat(file.header.file_name.time_stamp)
        return min(max(timegm(saved.utctimetuple()), 0), _LAST_TIME_STAMP)
    return 0


@cache
def _layout(schema: str, ifc_class: str) -> tuple[dict[str, int], tuple[Any, ...]]:
    declaration: Any = ifcopenshell.schema_by_name(schema).declaration_by_name(ifc_class)
    positions = {a.name(): position for position, a in enumerate(declaration.all_attributes())}
    return positions, tuple(DERIVED_VALUE if derived else None for derived in declaration.derived())
