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

from eak_ifc.translators.ifc.lean import load_without_parsers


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
        if sys.modules.get(self.__name__) is self:
            del sys.modules[self.__name__]
        return getattr(import_module(self.__name__), name)


def trim_libraries() -> None:
    """Call it before the first model is opened."""
    import numpy

    load_without_parsers()
    # SciPy touches every name in NumPy, which would load its Fortran and testing tools.
    for name in ("f2py", "testing"):
        vars(numpy).setdefault(name, _Deferred(f"numpy.{name}"))
    # And with its KDTree it loads its rotations, which no check uses.
    sys.modules.setdefault("scipy.spatial.transform", _Deferred("scipy.spatial.transform"))
