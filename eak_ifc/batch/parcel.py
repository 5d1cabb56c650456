"""What travels to a worker and back. It names no path, so the two need share no disk."""

import hashlib
import json
from collections.abc import Mapping
from dataclasses import field
from pathlib import Path

from eak_ifc import __version__
from eak_ifc.batch.row import Row
from eak_ifc.batch.submissions import Submission
from eak_ifc.briefs.load import Flags, load_brief
from eak_ifc.errors import InputError
from eak_ifc.model.brief import Brief
from eak_ifc.model.brief.nonlinear import SYNTHETIC
from eak_ifc.model.records import frozen
from eak_ifc.model.text import Text
from eak_ifc.translators.ifc import limits
from eak_ifc.translators.ifc.step_text import readable

RECORDS = "records"  # the folder that a worker unpacks them into
RECORD_BYTES = 256 * 1024**2


@frozen
class Request:
    """What is asked of every model."""

    flags: Flags = field(default_factory=Flags)
    brief: Path | None = None  # for models that have none of their own
    lang: str = "en"
    analysis_model: bool = False


@frozen
class Parcel:
    name: str
    model: bytes
    brief: Brief
    records: Mapping[str, bytes]
    lang: str
    analysis_model: bool
    version: str = __version__

    @property
    def nonlinear(self) -> bool:
        return bool(self.brief.nonlinear.pushover or self.brief.nonlinear.time_history)

    def fingerprint(self) -> str:
        """Of all that the outputs depend on. A brief's comments and layout are not part of it."""
        facts = vars(self) | {
            "model": digest(self.model),
            "brief": self.brief.model_dump(mode="json", exclude_unset=True),
            "records": {name: digest(content) for name, content in self.records.items()},
        }
        return digest(json.dumps(facts, sort_keys=True).encode())


@frozen
class Delivery:
    row: Row
    files: Mapping[str, bytes] = field(default_factory=dict)  # none without a verdict


def digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


def pack(submission: Submission, request: Request) -> Parcel:
    """Raises `InputError` for a brief, a model or records that cannot be read."""
    brief = load_brief(submission.brief(request.brief), request.flags)
    records: Mapping[str, bytes] = {}
    if (folder := brief.nonlinear.time_history) and folder != SYNTHETIC:
        records = read_records(Path(folder))
        nonlinear = brief.nonlinear.model_copy(update={"time_history": RECORDS})
        brief = brief.model_copy(update={"nonlinear": nonlinear})
    model = _content(submission.model, limits.FILE_BYTES)
    name = readable(submission.model.name)
    return Parcel(name, model, brief, records, str(request.lang), request.analysis_model)


def read_records(folder: Path) -> dict[str, bytes]:
    try:
        files = sorted(path for path in folder.iterdir() if path.is_file() and path.name[0] != ".")
        _check_size(folder, sum(file.stat().st_size for file in files), RECORD_BYTES)
    except OSError as error:
        raise _unreadable(folder, error) from None
    return {file.name: _content(file, RECORD_BYTES) for file in files}


def _content(path: Path, limit: int) -> bytes:
    try:
        _check_size(path, path.stat().st_size, limit)
        if not path.is_file():  # reading a pipe would never end
            cause = Text("{path} is not a file.", path=str(path))
            raise InputError(cause, Text("Check its name and its folder."))
        return path.read_bytes()
    except OSError as error:
        raise _unreadable(path, error) from None


def _check_size(path: Path, size: int, limit: int) -> None:
    if size > limit:
        raise InputError(
            Text("{path} holds more than {limit:.0f} MiB.", path=str(path), limit=limit / 1024**2),
            Text("Submit only what the check needs."),
        )


def _unreadable(path: Path, error: OSError) -> InputError:
    return InputError(
        Text("{path} cannot be read: {why}.", path=str(path), why=error.strerror),
        Text("Check that you may read it, and that no other program has locked it."),
    )
