"""The supervised process. It reads one call from stdin, and writes the reply to stdout.

Messages are pickled tuples. In: `(call, with_executor)`, then `(number, result)` for each case.
Out: `("case", number, call)`, then `("done", 0, result)` or `("fault", 0, description)`.
"""

import itertools
import os
import pickle
import shutil
import signal
import sys
import threading
import traceback
from collections.abc import Callable
from concurrent.futures import Executor, Future
from pathlib import Path
from typing import Any, BinaryIO

from eak_ifc.process import trim_libraries, tune_process


class Delegate(Executor):
    """Hands calls to the supervisor, which runs them wherever the batch runs its models."""

    def __init__(self, replies: BinaryIO) -> None:
        self._replies = replies
        self._lock = threading.Lock()
        self._numbers = itertools.count()
        self._waiting: dict[int, Future[Any]] = {}

    def submit(self, fn: Callable[..., Any], /, *args: Any, **kwargs: Any) -> Future[Any]:
        number = next(self._numbers)
        future: Future[Any] = Future()
        future.set_running_or_notify_cancel()
        self._waiting[number] = future
        self.send("case", number, pickle.dumps((_captured, (fn, args, kwargs), {})))
        return future

    def send(self, kind: str, number: int, content: bytes | str) -> None:
        with self._lock:
            pickle.dump((kind, number, content), self._replies, pickle.HIGHEST_PROTOCOL)
            self._replies.flush()

    def deliver(self, number: int, result: bytes) -> None:
        future = self._waiting.pop(number)
        try:
            value, error = pickle.loads(result)
        except Exception as unreadable:
            value, error = None, unreadable
        if error is None:
            future.set_result(value)
        else:
            future.set_exception(error)


def _captured(fn: Callable[..., Any], args: Any, kwargs: Any) -> tuple[Any, Exception | None]:
    """What a case raises is its caller's to handle, as with any executor."""
    try:
        return fn(*args, **kwargs), None
    except Exception as error:
        return None, error


def _listen(requests: BinaryIO, delegate: Delegate, scratch: Path) -> None:
    try:
        while True:
            delegate.deliver(*pickle.load(requests))
    except (EOFError, OSError, pickle.UnpicklingError):
        # The supervisor is gone, so nobody else will end this process and its solver.
        shutil.rmtree(scratch, ignore_errors=True)
        if sys.platform != "win32":
            os.killpg(os.getpid(), signal.SIGKILL)
        os._exit(1)


def main(scratch: Path) -> None:
    tune_process()
    trim_libraries()
    delegate = Delegate(os.fdopen(os.dup(1), "wb"))
    os.dup2(2, 1)  # whatever a library prints must not mix with the replies
    requests = os.fdopen(os.dup(0), "rb")
    call, with_executor = pickle.load(requests)
    threading.Thread(target=_listen, args=(requests, delegate, scratch), daemon=True).start()
    try:
        function, args, kwargs = pickle.loads(call)
        del call
        os.chdir(scratch)
        result = function(*args, **kwargs, **({"executor": delegate} if with_executor else {}))
        delegate.send("done", 0, pickle.dumps(result, pickle.HIGHEST_PROTOCOL))
    except Exception as error:
        traceback.print_exc()
        delegate.send("fault", 0, repr(error)[:300])
