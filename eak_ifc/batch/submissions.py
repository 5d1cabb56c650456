"""Finds the models under some paths, each with its brief and the name of its output folder."""

import os
import unicodedata
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from functools import cache
from pathlib import Path, PurePosixPath
from zipfile import BadZipFile, ZipFile

from eak_ifc.errors import InputError
from eak_ifc.model.records import frozen
from eak_ifc.model.text import Text
from eak_ifc.translators.ifc.step_text import readable

_MODELS = (".ifc", ".ifczip", ".ifcxml")  # the last is refused, but gets its row


@frozen
class Submission:
    model: Path
    briefs: tuple[Path, ...]  # several where it cannot be told which is its own
    label: str  # its path, as short as tells it from the others
    folder: str  # of its outputs, within the batch's

    def brief(self, otherwise: Path | None) -> Path | None:
        if len(self.briefs) > 1:
            names = ", ".join(brief.name for brief in self.briefs)
            raise InputError(
                Text("Several briefs lie beside it, and none has its name: {names}.", names=names),
                Text("Name its own {name}.", name=f"{self.model.stem}.toml"),
            )
        return self.briefs[0] if self.briefs else otherwise


def find_submissions(paths: Sequence[Path], out: Path, reserved: Sequence[str]) -> list[Submission]:
    """In the order of `paths`, and by name within each. No output folder is named `reserved`."""
    found: dict[str, tuple[Path, int]] = {}
    shown: dict[Path, int] = {}  # how many parts of each path its label has
    several = sum(path.is_dir() for path in paths) > 1  # then each is a submission's own
    for path in paths:
        for model, depth in _models_under(path, out):
            full = os.path.abspath(model)  # noqa: PTH100 - keeps links
            found.setdefault(full, (model, depth))
            shown.setdefault(Path(full), depth + (several and path.is_dir()))
    if not found:
        raise InputError(
            Text("There is no .ifc or .ifczip file in {paths}.", paths=", ".join(map(str, paths))),
            Text("Name the models, or the folders that hold them."),
        )
    labels = _labels(shown)
    contents = cache(_contents)
    return [
        Submission(model, _briefs_of(model, depth, contents), label, folder)
        for (model, depth), label, folder in zip(
            found.values(), labels, _folders(labels, reserved), strict=True
        )
    ]


@frozen
class _Contents:
    """The briefs of a folder."""

    briefs: list[Path]
    common: list[Path]  # brief.toml
    strays: list[Path]  # named for no model


def _contents(folder: Path) -> _Contents:
    try:
        paths = sorted(path for path in folder.iterdir() if not path.name.startswith("."))
    except OSError:
        paths = []
    briefs = [path for path in paths if _is_brief(path)]
    stems = {_folded(path.stem) for path in paths if briefs and _is_model(path)}
    return _Contents(
        briefs,
        [brief for brief in briefs if _stem(brief).lower() == "brief"],
        [brief for brief in briefs if _folded(_stem(brief)) not in stems],
    )


def _briefs_of(model: Path, depth: int, contents: Callable[[Path], _Contents]) -> tuple[Path, ...]:
    """No brief that might be meant for it is passed over for one further away."""
    beside = contents(model.parent)
    candidates = (
        [brief for brief in beside.briefs if _stem(brief) == model.stem][:1],
        [brief for brief in beside.briefs if _folded(_stem(brief)) == _folded(model.stem)][:1],
        beside.common[:1],
        beside.strays,
        *(contents(folder).common[:1] for folder in model.parents[1:depth]),
    )
    return tuple(next(filter(None, candidates), ()))


def _is_brief(path: Path) -> bool:
    """Notepad adds ".txt" to a name, and Windows hides it."""
    return path.name.lower().endswith((".toml", ".toml.txt")) and _stem(path) != "pyproject"


def _stem(brief: Path) -> str:
    return brief.name[: brief.name.lower().rindex(".toml")]


def _is_model(path: Path) -> bool:
    if path.suffix.lower() != ".zip":
        return path.suffix.lower() in _MODELS
    try:
        with ZipFile(path) as archive:
            return any(name.lower().endswith(_MODELS) for name in archive.namelist())
    except (OSError, BadZipFile, ValueError, NotImplementedError):
        return True  # it may hold one, so its row must say that it cannot be read


def _models_under(path: Path, out: Path) -> Iterator[tuple[Path, int]]:
    """Each model, with how many parts of its path lie within `path`."""
    if not os.path.lexists(path):
        raise InputError(
            Text("The file {path} does not exist.", path=str(path)),
            Text("Check its name and its folder."),
        )
    if not path.is_dir():
        yield path, 1
        return
    outputs = out.resolve()
    visited: set[Path] = set()  # a link may lead back
    for top, folders, files in os.walk(path, onerror=_unreadable, followlinks=True):
        here = Path(top)
        visited.add(here.resolve())
        folders[:] = sorted(
            name
            for name in folders
            if name[0] != "." and (here / name).resolve() not in visited
            if (here / name).resolve() != outputs
        )
        for name in sorted(files):
            ours = name.endswith(".eak.ifc") and "results.json" in files
            if name[0] != "." and not ours and _is_model(here / name):
                yield here / name, len(here.relative_to(path).parts) + 1


def _unreadable(error: OSError) -> None:
    """A folder that was passed over in silence would leave its submissions unreviewed."""
    raise InputError(
        Text("{path} cannot be read: {why}.", path=error.filename, why=error.strerror),
        Text("Check that you may read it, and that no other program has locked it."),
    )


def _labels(depths: dict[Path, int]) -> list[str]:
    """Equal names take in their parent folders until they differ."""
    while True:
        labels = {path: "/".join(path.parts[1:][-depth:]) for path, depth in depths.items()}
        counts = Counter(labels.values())
        equal = [p for p in depths if counts[labels[p]] > 1 and depths[p] < len(p.parts)]
        if not equal:
            return list(map(readable, labels.values()))
        depths = depths | {path: depths[path] + 1 for path in equal}


def _folders(labels: Sequence[str], reserved: Sequence[str]) -> Iterator[str]:
    """The labels without their suffixes, distinct even where a disk ignores case."""
    taken = set(map(_folded, reserved))
    for label in labels:
        first, *rest = PurePosixPath(label).with_suffix("").parts
        stem = "/".join([f"{first}-2" if rest and _folded(first) in reserved else first, *rest])
        numbered = (f"{stem}-{number}" for number in range(2, len(labels) + 3))
        folder = stem if _folded(stem) not in taken else None
        folder = folder or next(name for name in numbered if _folded(name) not in taken)
        taken.add(_folded(folder))
        yield folder


def _folded(name: str) -> str:
    return unicodedata.normalize("NFC", name).casefold()
