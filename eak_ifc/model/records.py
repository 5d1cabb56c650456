"""Records that nothing may change, and copies of them."""

from collections.abc import Callable
from dataclasses import dataclass, field, fields
from typing import Any, TypeVar, dataclass_transform, overload

T = TypeVar("T")


@overload
def frozen(cls: type[T], /) -> type[T]: ...
@overload
def frozen(*, eq: bool = True, kw_only: bool = False) -> Callable[[type[T]], type[T]]: ...
@dataclass_transform(frozen_default=True, field_specifiers=(field,))
def frozen(cls: Any = None, /, *, eq: bool = True, kw_only: bool = False) -> Any:
    """A dataclass whose fields mypy lets nobody assign.

    `dataclass(frozen=True)` refuses that at run time too. But it compiles three more methods for
    each class, which costs every check 0.1 s, and its instances take thrice as long to make.
    """

    def made(cls: Any) -> Any:
        cls.__doc__ = cls.__doc__ or cls.__name__  # else one is made from the signature, slowly
        if "__repr__" not in vars(cls):
            cls.__repr__ = _shown
        return dataclass(cls, eq=eq, unsafe_hash=eq, repr=False, kw_only=kw_only)

    return made(cls) if cls else made


def _shown(record: Any) -> str:
    values = (f"{each.name}={getattr(record, each.name)!r}" for each in fields(record) if each.repr)
    return f"{type(record).__qualname__}({', '.join(values)})"


def changed(record: T, /, **values: Any) -> T:
    """As `dataclasses.replace`, five times as fast. Not for a class with cached properties."""
    copy = object.__new__(type(record))
    vars(copy).update(vars(record), **values)
    if len(vars(copy)) != len(vars(record)):
        raise TypeError(f"{type(record).__name__} lacks one of {', '.join(values)}")
    return copy
