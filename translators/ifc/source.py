"""Opening an IFC file, however it was saved, or refusing it with the cause and the remedy."""

import hashlib
import io
import os
import re
import tempfile
import zipfile
import zlib
from pathlib import Path, PurePosixPath
from typing import Any

import ifcopenshell
from ifcopenshell import ifcopenshell_wrapper

from eak_ifc.errors import InputError, UnwritableError
from eak_ifc.model.outcome import SourceInfo
from eak_ifc.model.records import frozen
from eak_ifc.model.text import Text
from eak_ifc.translators.ifc import limits
from eak_ifc.translators.ifc.step_text import (
    as_ascii,
    readable,
    with_backslashes_doubled,
    without_strings,
)

Model = str | os.PathLike[str] | ifcopenshell.file

_EXPORT_AGAIN = Text("Export the model again as IFC2X3, IFC4 or IFC4X3, in the .ifc format.")
_MEND_NUMBERS = Text(
    "Export the model again, with a point as the decimal mark. "
    "If that does not help, redraw the element that it belongs to."
)
_MISCOUNT = re.compile(r"Expected (\d+) attribute values, found (\d+) for instance #(\d+)")
_SCHEMA = re.compile(rb"FILE_SCHEMA\s*\(\s*\(\s*'([^']*)'", re.IGNORECASE)
_NOT_A_NUMBER = re.compile(rb"[(,]\s*[-+]?(?:nan|inf|1\.#[a-z])", re.IGNORECASE)
_TUPLE = rb"\s*+\(N,N(?:,N)?+\)\s*+".replace(b"N", rb"\s*+[-+\d.Ee]++\s*+")
_BAD_COORDINATES = re.compile(
    rb"IFC(?:(?:CARTESIANPOINT|DIRECTION)\s*+\((?!%b\))"
    rb"|CARTESIANPOINTLIST[23]D\s*+\((?!\s*+\((?:%b,?+)*+\s*+\)))" % (_TUPLE, _TUPLE)
)
_NOT_BRACKETS = bytes(set(range(256)) - set(b"()"))


@frozen(eq=False)
class Source:
    file: ifcopenshell.file
    path: Path | None  # None for a model that was handed over in memory
    info: SourceInfo
    damaged: frozenset[int] = frozenset()  # entities that refer to ones that the file lacks
    notes: tuple[str, ...] = ()


def open_source(model: Model) -> Source:
    """A .ifc or .ifczip file, known by its content and not by its suffix; or an open model."""
    if isinstance(model, ifcopenshell.file):
        name = "model.ifc"
        _check_schema(model.schema_identifier, name)
        digest = hashlib.sha256(model.to_string().encode()).hexdigest()
        return Source(model, None, SourceInfo(name, digest, model.schema_identifier))
    path = Path(model)
    saved = _bytes_of(path)
    name = readable(path.name)
    plain = _unzipped(saved, name) if saved.startswith(b"PK") else saved
    data, guessed = as_ascii(plain)
    _check_frame(data, name)
    file, messages = _parse(data, name, path if data is saved else None)
    _check_coordinates(data, name)
    _check_dimensions(file, messages, name)
    notes = [Text("The text of {name} was read as Windows-1252.", name=name)] * guessed
    info = SourceInfo(name, hashlib.sha256(saved).hexdigest(), file.schema_identifier)
    return Source(file, path, info, _damage(messages, data, name), tuple(notes))


def _bytes_of(path: Path) -> bytes:
    try:
        if not path.exists():
            raise InputError(
                Text("The file {path} does not exist.", path=str(path)),
                Text("Check its name and its folder."),
            )
        if not path.is_file():
            raise InputError(
                Text("{path} is not a file.", path=str(path)),
                Text("Name one IFC file; `eak-ifc batch` checks whole folders."),
            )
        _check_size(path.stat().st_size, path.name)
        return path.read_bytes()
    except OSError as error:
        raise InputError(
            Text("{path} cannot be read: {why}.", path=str(path), why=error.strerror),
            Text("Check that you may read it, and that no other program has locked it."),
        ) from None


def _check_size(size: int, name: str) -> None:
    if size > limits.FILE_BYTES:
        raise InputError(
            Text(
                "{name} holds {size:.1f} GiB, and the limit is {limit:.0f} GiB.",
                name=name,
                size=size / 1024**3,
                limit=limits.FILE_BYTES / 1024**3,
            ),
            Text("Export one building at a time, without its furniture and services."),
        )


def _unzipped(data: bytes, name: str) -> bytes:
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            paths = ((PurePosixPath(entry.filename), entry) for entry in archive.infolist())
            # macOS adds a "._name" twin of each file.
            models = [e for p, e in paths if p.suffix.lower() == ".ifc" and p.name[:2] != "._"]
            if len(models) != 1:
                raise InputError(
                    Text("The archive {name} holds {n} .ifc files.", name=name, n=len(models)),
                    Text("Give an archive with exactly one, or the .ifc file itself."),
                )
            _check_size(models[0].file_size, name)
            with archive.open(models[0]) as packed:
                return packed.read(models[0].file_size)  # never more than the archive declares
    except (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError, OSError, ValueError):
        raise InputError(
            Text("The archive {name} is damaged, truncated or encrypted.", name=name),
            Text("Copy it again, or give the .ifc file itself."),
        ) from None


def _check_frame(data: bytes, name: str) -> None:
    """The parser takes half a file without complaint, so its two ends are checked first."""
    if not data or data.isspace():
        raise InputError(Text("{name} is empty.", name=name), _EXPORT_AGAIN)
    head = without_strings(data[:65536]).lstrip()
    if head.startswith(b"<") and b"ifc" in head.lower():
        raise InputError(Text("{name} is ifcXML, which is not read.", name=name), _EXPORT_AGAIN)
    if not head.upper().startswith(b"ISO-10303-21"):
        raise InputError(Text("{name} is not an IFC file.", name=name), _EXPORT_AGAIN)
    if b"END-ISO-10303-21" not in data[-65536:].upper():
        raise InputError(
            Text("{name} is truncated: it stops before its last line.", name=name),
            Text("Copy or export it again."),
        )
    if data.count(b"ENDSEC") > 2 and without_strings(data).count(b"ENDSEC") > 2:
        raise InputError(
            Text("{name} holds several models or data sections.", name=name), _EXPORT_AGAIN
        )
    schema = _SCHEMA.search(data)
    _check_schema(schema[1].decode() if schema else "?", name)
    if _is_deep(data) and _is_deep(without_strings(data)):
        raise InputError(
            Text("{name} nests lists more than {limit} deep.", name=name, limit=limits.NESTING),
            _EXPORT_AGAIN,
        )


def _is_deep(data: bytes) -> bool:
    brackets = data.translate(None, _NOT_BRACKETS)
    if b"(" * (limits.NESTING + 1) in brackets:
        return True
    for _ in range(limits.NESTING):  # each round takes away the innermost lists
        brackets = brackets.replace(b"()", b"")
    return b"()" in brackets


def _check_schema(schema: str, name: str) -> None:
    if not re.fullmatch(r"IFC(2X3|4|4X[123])(_(ADD|TC)\d)*", schema.upper()):
        raise _unsupported(schema, name)


def _unsupported(schema: str, name: str) -> InputError:
    cause = Text("{name} has the unsupported schema {schema}.", name=name, schema=schema[:40])
    return InputError(cause, _EXPORT_AGAIN)


def _parse(data: bytes, name: str, same_on_disk: Path | None) -> tuple[Any, list[str]]:
    """The model, and what the parser said about it."""
    log: Any = ifcopenshell_wrapper.logger()
    log.output_format(log.FMT_INMEMORY)
    try:
        if same_on_disk and str(same_on_disk.absolute()).isascii():
            file = ifcopenshell.open(same_on_disk, ".ifc", logger=log)
        else:
            # `from_string` takes no logger.
            with tempfile.TemporaryDirectory() as folder:
                (Path(folder) / "model.ifc").write_bytes(data)
                file = ifcopenshell.open(Path(folder) / "model.ifc", logger=log)
    except ifcopenshell.SchemaError:
        schema = _SCHEMA.search(data)
        raise _unsupported(schema[1].decode() if schema else "?", name) from None
    except OSError as error:
        raise UnwritableError(
            Text("{path} cannot be read: {why}.", path=name, why=error.strerror or str(error)),
            Text("Make room in the folder for temporary files."),
        ) from None
    except (ifcopenshell.Error, RuntimeError):
        if (mended := with_backslashes_doubled(data)) != data:
            return _parse(mended, name, None)
        _check_numbers(data, name)
        raise _broken(data, name, [entry.message for entry in log.log_messages()]) from None
    # The file keeps a pointer to its logger.
    file.__dict__["_parser_log"] = log
    return file, [entry.message for entry in log.log_messages()]


def _damage(messages: list[str], data: bytes, name: str) -> frozenset[int]:
    """The parser leaves out what it does not understand, and carries on."""
    if any("not found in schema" in message for message in messages):
        _check_numbers(data, name)
    fatal = [m for m in messages if m.startswith("Overwriting instance") or _is_lost_element(m)]
    if fatal:
        raise _broken(data, name, fatal)
    holders = (re.search(r"used by instance #(\d+)", message) for message in messages)
    return frozenset(int(found[1]) for found in holders if found)


def _is_lost_element(message: str) -> bool:
    """A class of another schema, or a word where a number belongs."""
    unknown = re.match(r"Entity with name '(.*)' not found in schema", message)
    return bool(
        unknown
        and re.match(r"(?!IFC)|IFC(BEAM|COLUMN|WALL|SLAB|MEMBER)(?!.*TYPE)", unknown[1].upper())
    )


def _check_numbers(data: bytes, name: str) -> None:
    plain = without_strings(data)
    if found := _NOT_A_NUMBER.search(plain):
        raise InputError(
            Text(
                "Entity {entity} of {name} holds NaN or infinity in place of a number.",
                entity=_holder(found),
                name=name,
            ),
            Text("Redraw the element that it belongs to, and export the model again."),
        )


def _check_coordinates(data: bytes, name: str) -> None:
    """The parser drops what is not a number from a list, so that y would stand in for x."""
    if _BAD_COORDINATES.search(data) and (found := _BAD_COORDINATES.search(without_strings(data))):
        _check_numbers(data, name)
        raise InputError(
            Text(
                "The coordinates of entity {entity} of {name} are not two or three numbers.",
                entity=_holder(found),
                name=name,
            ),
            _MEND_NUMBERS,
        )


def _check_dimensions(file: Any, messages: list[str], name: str) -> None:
    """The parser takes a depth of 2,45 for 2, and drops the value that is left over."""
    for found in filter(None, map(_MISCOUNT.match, messages)):
        expected, stated, key = map(int, found.groups())
        if stated <= expected:
            continue
        held = file.by_id(key)
        shaped = held.is_a("IfcRepresentationItem") or held.is_a("IfcProfileDef")
        if shaped and any(type(value) is int for value in held):
            cause = Text(
                "Entity {entity} of {name} has too many values, as if from a decimal comma.",
                entity=f"#{key}",
                name=name,
            )
            raise InputError(cause, _MEND_NUMBERS)


def _holder(found: re.Match[bytes]) -> str:
    """The "#id" of the entity that it was found in."""
    start = found.string.rfind(b";", 0, found.start()) + 1
    return found.string[start : found.start()].split(b"=")[0].strip().decode()[:20]


def _broken(data: bytes, name: str, messages: list[str]) -> InputError:
    said = messages[-1][:120] if messages else "?"
    if offset := re.search(r" at offset (\d+)", said):
        line = data.count(b"\n", 0, int(offset[1])) + 1
        cause = Text("{name} is damaged at line {line}.", name=name, line=line)
    else:
        cause = Text("{name} is damaged: {said}.", name=name, said=said)
    return InputError(cause, _EXPORT_AGAIN)
