"""Runs one call in a process of its own, within a time and a memory limit.

Calls and results stay pickled here, so a supervisor loads none of the numerical libraries, and
nothing that a model does can end it.
"""

import os
import pickle
import signal
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Callable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import contextmanager, suppress
from dataclasses import replace
from functools import partial
from pathlib import Path
from queue import Empty, SimpleQueue
from typing import IO, Any

import psutil

from eak_ifc.memory import tree_megabytes
from eak_ifc.model.records import frozen
from eak_ifc.model.text import Text

_POLL_S = 0.2
_LOG_TAIL = 300
_START = (
    "import sys; from pathlib import Path; sys.path[:] = sys.argv[2:]; "
    "from eak_ifc.batch.child import main; main(Path(sys.argv[1]))"
)
_ONE_THREAD = {"OPENBLAS_NUM_THREADS": "1", "OMP_NUM_THREADS": "1"}


@frozen
class Limits:
    seconds: float
    megabytes: float


@frozen
class Attempt:
    result: bytes | None  # pickled
    fault: str = ""  # why there is none
    seconds: float = 0.0
    megabytes: float = 0.0


SubmitCase = Callable[[bytes, Limits], Future[Attempt]]


def pickled_call(function: Callable[..., Any], *args: Any) -> bytes:
    return pickle.dumps((function, args, {}), pickle.HIGHEST_PROTOCOL)


def supervise(
    call: bytes,
    limits: Limits,
    abandoned: Callable[[], bool] = lambda: False,
    submit_case: SubmitCase | None = None,
) -> Attempt:
    """With `submit_case` the call gets an `executor`, and what it submits counts as its own."""
    try:
        with _started() as (process, log):
            return _Watch(process, log, limits, submit_case).follow(call, abandoned)
    except OSError as error:
        return Attempt(None, Text("Its process could not run: {why}.", why=str(error)))


def lost(error: BaseException) -> Attempt:
    """For a call that its executor could not bring to an end."""
    why = " ".join(f"{type(error).__name__}: {error}".split())[:_LOG_TAIL]
    return Attempt(None, Text("Its worker was lost, or could not run it: {why}", why=why))


@contextmanager
def _started() -> Iterator[tuple[subprocess.Popen[bytes], IO[bytes]]]:
    with (
        tempfile.TemporaryDirectory(prefix="eak-ifc-", ignore_cleanup_errors=True) as scratch,
        tempfile.TemporaryFile() as log,
    ):
        paths = [str(Path(entry).absolute()) for entry in sys.path]
        process = subprocess.Popen(
            [sys.executable, "-P", "-c", _START, scratch, *paths],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=log,
            env=os.environ | _ONE_THREAD,
            start_new_session=True,  # one signal then ends its solver too, and Ctrl-C is ours
        )
        try:
            yield process, log
        finally:
            _kill(process)
            process.wait()


def _kill(process: subprocess.Popen[bytes]) -> None:
    with suppress(OSError, psutil.Error):
        if sys.platform == "win32":
            for member in psutil.Process(process.pid).children(recursive=True):
                member.kill()
            process.kill()
        else:
            os.killpg(process.pid, signal.SIGKILL)


class _Watch:
    """Talks to one child. Threads do the reading and writing, which a hung child would block."""

    def __init__(
        self,
        process: subprocess.Popen[bytes],
        log: IO[bytes],
        limits: Limits,
        submit_case: SubmitCase | None,
    ) -> None:
        self.process, self.log, self.limits, self.submit_case = process, log, limits, submit_case
        self.events: SimpleQueue[tuple[str, int, Any]] = SimpleQueue()
        self.writer = ThreadPoolExecutor(1)
        self.cases: dict[int, Future[Attempt]] = {}
        self.seconds = self.megabytes = 0.0
        self.clock = time.monotonic()

    def follow(self, call: bytes, abandoned: Callable[[], bool]) -> Attempt:
        threading.Thread(target=self._read, daemon=True).start()
        self.writer.submit(self._write, (call, self.submit_case is not None))
        try:
            while (ending := self._step()) is None:
                if abandoned():
                    return Attempt(None, Text("Interrupted."))
            return replace(ending, seconds=self.seconds, megabytes=self.megabytes)
        finally:
            for case in self.cases.values():
                case.cancel()
            _kill(self.process)
            self.writer.submit(self._hang_up)
            self.writer.shutdown(wait=False)

    def _step(self) -> Attempt | None:
        try:
            event = self.events.get(timeout=_POLL_S)
        except Empty:
            event = None
        before, self.clock = self.clock, time.monotonic()
        if not self.cases:  # a case's wait in the queue is not the model's doing
            self.seconds += self.clock - before
        ending = self._handle(*event) if event else None
        if ending and ending.result is not None:
            return ending
        self.megabytes = max(self.megabytes, tree_megabytes(self.process.pid, self.megabytes))
        return self._exceeded() or ending

    def _exceeded(self) -> Attempt | None:
        seconds, megabytes = self.limits.seconds, self.limits.megabytes
        if self.megabytes > megabytes:
            fault = Text("It needs more than {mb:g} MB. Raise --memory-limit.", mb=megabytes)
        elif self.seconds > seconds:
            fault = Text("It takes more than {seconds:g} s. Raise --time-limit.", seconds=seconds)
        else:
            return None
        return Attempt(None, fault)

    def _handle(self, kind: str, number: int, content: Any) -> Attempt | None:
        match kind:
            case "done":
                return Attempt(content)
            case "case" if self.submit_case:
                left = replace(self.limits, seconds=self.limits.seconds - self.seconds)
                self.cases[number] = self.submit_case(content, left)
                self.cases[number].add_done_callback(partial(self._case_ended, number))
                return None
            case "case ended":
                return self._pass_on(number)
            case "fault":
                fault = Text("A fault in the program stopped it: {fault}.", fault=content)
                return Attempt(None, fault)
        return Attempt(None, self._last_words())

    def _case_ended(self, number: int, _: object) -> None:
        self.events.put(("case ended", number, None))

    def _pass_on(self, number: int) -> Attempt | None:
        try:
            case = self.cases.pop(number).result()
        except Exception as error:
            case = lost(error)
        self.seconds += case.seconds
        self.megabytes = max(self.megabytes, case.megabytes)
        if case.result is None:
            return case
        self.writer.submit(self._write, (number, case.result))
        return None

    def _last_words(self) -> str:
        with suppress(subprocess.TimeoutExpired):
            self.process.wait(5)
        self.log.seek(max(0, self.log.seek(0, os.SEEK_END) - _LOG_TAIL))
        said = " ".join(self.log.read().decode(errors="replace").split())
        code = self.process.returncode
        return Text("Its process crashed, with code {code}. {said}", code=code, said=said)

    def _read(self) -> None:
        assert self.process.stdout
        with self.process.stdout, suppress(EOFError, OSError, pickle.UnpicklingError):
            while True:
                self.events.put(pickle.load(self.process.stdout))
        self.events.put(("ended", 0, None))

    def _write(self, message: tuple[Any, ...]) -> None:
        assert self.process.stdin
        with suppress(OSError):  # the reader reports a child that has ended
            pickle.dump(message, self.process.stdin, pickle.HIGHEST_PROTOCOL)
            self.process.stdin.flush()

    def _hang_up(self) -> None:
        assert self.process.stdin
        with suppress(OSError):
            self.process.stdin.close()
