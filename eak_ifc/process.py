"""Settings for the processes that are ours. A program that calls the Python API keeps its own."""

import atexit
import gc
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from importlib import import_module
from types import ModuleType
from typing import Any


def tune_process() -> None:
    # The matrices are small: threads cost more to start and to wake than they save.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "__all__")  # or it searches every package
    gc.set_threshold(500_000)  # a run makes many objects and few cycles


@contextmanager
def quick_exit() -> Iterator[None]:
    """After the block's `SystemExit` and the exit handlers, end without freeing each object."""
    code = None

    @atexit.register  # ahead of the block's own handlers, so it runs after them
    def leave() -> None:
        if isinstance(code, int):
            for stream in (sys.stdout, sys.stderr):
                with suppress(AttributeError, OSError, ValueError):
                    stream.flush()
            os._exit(code)

    try:
        yield
    except SystemExit as ending:
        code = ending.code
        raise


class _Deferred(ModuleType):
    def __getattr__(self, name: str) -> Any:
        return getattr(import_module(self.__name__), name)


def defer_numpy_tools() -> None:
    """SciPy touches every name in NumPy, which would load its Fortran and testing tools."""
    import numpy

    for name in ("f2py", "testing"):
        vars(numpy).setdefault(name, _Deferred(f"numpy.{name}"))
