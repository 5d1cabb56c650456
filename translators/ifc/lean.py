"""IfcOpenShell, loaded without the parts that no check uses."""

import sys
from importlib import import_module
from typing import Any

_OPTIONAL = ("lark", "ifcopenshell.stream")


def load_without_parsers() -> None:
    """Where it finds Lark, IfcOpenShell spends 0.07 s on `file.mvd` and on streamed reading."""
    modules: dict[str, Any] = sys.modules
    hidden = [name for name in _OPTIONAL if name not in modules]
    modules.update(dict.fromkeys(hidden))  # None is Python's mark for a module that is absent
    try:
        import_module("ifcopenshell")
    finally:
        for name in hidden:
            del modules[name]
