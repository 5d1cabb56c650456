"""Replaces the files of an output folder all together, or not at all."""

import os
import signal
import tempfile
import threading
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path

from eak_ifc.errors import InputError, UnwritableError
from eak_ifc.model.text import Text


def refuse_unfit(folder: Path, names: Iterable[str], inputs: Sequence[Path] = ()) -> None:
    """Refuse a folder that cannot take these files, or where one of them is an input."""
    another = Text("Give another folder with --out.")
    try:
        nearest = next(path for path in (folder, *folder.absolute().parents) if path.exists())
        if not nearest.is_dir():
            raise InputError(Text("{path} is a file, not a folder.", path=nearest), another)
        if not os.access(nearest, os.W_OK | os.X_OK):
            raise InputError(Text("The folder {path} is read-only.", path=nearest), another)
        for target in (folder / name for name in names):
            if target.is_dir():
                raise InputError(Text("{path} is a folder, not a file.", path=target), another)
            if target.exists() and any(path.exists() and target.samefile(path) for path in inputs):
                raise InputError(Text("{path} would overwrite an input.", path=target), another)
    except OSError as error:
        raise _unwritable(folder, error) from None


@contextmanager
def all_or_nothing(folder: Path) -> Iterator[Path]:
    """Yield an empty folder to write into. If the block ends well, its files move to `folder`."""
    made = [path for path in (folder, *folder.parents) if not path.exists()]
    try:
        folder.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(
            prefix=".eak-ifc-", dir=folder, ignore_cleanup_errors=True
        ) as scratch:
            new, old = Path(scratch, "new"), Path(scratch, "old")
            new.mkdir()
            old.mkdir()
            yield new
            refuse_unfit(folder, [file.name for file in new.iterdir()])
            with _uninterrupted():
                _swap(new, folder, old)
    except OSError as error:
        raise _unwritable(folder, error) from None
    finally:
        for path in made:
            with suppress(OSError):
                path.rmdir()  # succeeds only where nothing was written


def _swap(new: Path, folder: Path, old: Path) -> None:
    """On Windows a file that is open in Excel cannot be replaced; then the others move back."""
    moves: list[tuple[Path, Path]] = []
    for file in sorted(new.iterdir()):
        target = folder / file.name
        if os.path.lexists(target):
            moves.append((target, old / file.name))
        moves.append((file, target))
    done = []
    try:
        for source, target in moves:
            source.replace(target)
            done.append((source, target))
    except OSError:
        for source, target in reversed(done):
            target.replace(source)
        raise


@contextmanager
def _uninterrupted() -> Iterator[None]:
    """Hold Ctrl-C and termination back until the block has ended."""
    if threading.current_thread() is not threading.main_thread():
        yield  # signals never interrupt another thread
        return
    held: list[int] = []
    stops = [stop for stop in (signal.SIGINT, signal.SIGTERM) if signal.getsignal(stop) is not None]
    handlers = {stop: signal.signal(stop, lambda got, _: held.append(got)) for stop in stops}
    try:
        yield
    finally:
        for stop, handler in handlers.items():
            signal.signal(stop, handler)
        if held:
            signal.raise_signal(held[0])


def _unwritable(folder: Path, error: OSError) -> InputError:
    return UnwritableError(
        Text(
            "The outputs cannot be written to {path}: {reason}.",
            path=folder,
            reason=error.strerror or str(error),
        ),
        Text("Free some space, close the earlier outputs, or give another folder with --out."),
    )
