"""Sentences for users: English strings that remember their template, to be translated on output."""

from typing import Any, Self

_NAMED = 5


class Text(str):
    """An English sentence. Write `template` as one literal; pass what varies in `values`.

    A value may be another Text, or a tuple of them, which reads as a list. Values are never
    formatted again, so braces in a user's names are safe. Joining Texts with `+` or an f-string
    gives a plain string, which stays in English.
    """

    template: str
    values: dict[str, Any]

    def __new__(cls, template: str, /, **values: Any) -> Self:
        shown = {k: "; ".join(v) if isinstance(v, tuple) else v for k, v in values.items()}
        text = super().__new__(cls, template.format(**shown))
        text.template = template
        text.values = values
        return text

    def __getnewargs_ex__(self) -> tuple[tuple[str], dict[str, Any]]:
        return (self.template,), self.values


def first_few(names: list[str]) -> str:
    return ", ".join(names[:_NAMED] + ["…"] * (len(names) > _NAMED))
