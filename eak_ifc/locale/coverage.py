"""Which of the source's templates a language lacks, or renders with other placeholders."""

import ast
from collections.abc import Iterator, Mapping
from pathlib import Path
from string import Formatter

from jinja2 import Environment, nodes

import eak_ifc
from eak_ifc import checks, translators
from eak_ifc.locale import areas, catalogue
from eak_ifc.model.records import frozen


@frozen
class Coverage:
    missing: Mapping[str, str]  # template: the source file that first uses it
    mismatched: Mapping[str, str]  # template: its catalogue file
    unused: Mapping[str, str]  # template: its catalogue file

    @property
    def complete(self) -> bool:
        return not (self.missing or self.mismatched or self.unused)


def coverage(lang: str) -> Coverage:
    used = templates()
    entries = [(file, *entry) for file, area in areas(lang).items() for entry in area.items()]
    return Coverage(
        missing={text: file for text, file in used.items() if text not in catalogue(lang)},
        mismatched={text: file for file, text, said in entries if not same_fields(text, said)},
        unused={text: file for file, text, _ in entries if text not in used},
    )


def templates() -> dict[str, str]:
    """Each literal given to `Text` in Python or to `_` in a page, with the file that holds it."""
    found: dict[str, str] = {}
    for package in (checks, translators, eak_ifc):
        root = Path(package.__path__[0])
        for pattern, extract in (("*.py", python_templates), ("*.jinja", page_templates)):
            for path in sorted(root.rglob(pattern)):
                for template in extract(path.read_text(encoding="utf-8")):
                    found.setdefault(template, path.relative_to(root.parent).as_posix())
    return found


def python_templates(source: str) -> Iterator[str]:
    for node in ast.walk(ast.parse(source)):
        match node:
            case ast.Call(func=ast.Name(id="Text"), args=[ast.Constant(value=str(template)), *_]):
                yield template


def page_templates(source: str) -> Iterator[str]:
    for call in Environment().parse(source).find_all(nodes.Call):
        match call:
            case nodes.Call(node=nodes.Name(name="_"), args=[nodes.Const(value=str(template))]):
                yield template


def same_fields(template: str, translation: str) -> bool:
    """Whether both show the same values in the same formats."""

    def fields(text: str) -> set[tuple[str | None, ...]]:
        return {parsed[1:] for parsed in Formatter().parse(text) if parsed[1] is not None}

    try:
        return fields(template) == fields(translation)
    except ValueError:
        return False
