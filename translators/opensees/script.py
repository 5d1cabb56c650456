"""opensees_model.py: the solved model as a script that needs only OpenSeesPy."""

from collections.abc import Iterable
from importlib.resources import files

import numpy as np
from numpy.typing import ArrayLike, NDArray

from eak_ifc.model.elastic import ElasticModel
from eak_ifc.model.outcome import Checked, Outcome
from eak_ifc.model.structure import Structure

MOST_MODES = 12


def standalone_script(outcome: Outcome) -> str:
    """It prints the periods of each solved structure. Users' text appears only as literals."""
    template = files(__package__).joinpath("standalone.txt").read_text(encoding="utf-8")
    sources = [(source.name, source.sha256) for source in outcome.sources]
    tables = [f"SOURCES = {sources!r}  # file name, SHA-256", "", "STRUCTURES = ["]
    for checked in outcome.structures:
        tables += _structure(checked)
    head, _, tail = template.partition("# TABLES\n")
    return head + "\n".join([*tables, "]"]) + "\n" + tail


def _structure(checked: Checked) -> list[str]:
    structure, response = checked.structure, checked.response
    if response is None or response.model is None:
        return [f"    {{'name': {str(structure.name)!r}, 'modes': 0}},  # it could not be solved"]
    model, axes = response.model, structure.axes
    first_centre = len(model.nodes) - len(model.floors) + 1
    floors = [(tag, [n + 1 for n in nodes]) for tag, nodes in enumerate(model.floors, first_centre)]
    return [
        "    {",
        f"        'name': {str(structure.name)!r},",
        f"        'modes': {min(len(response.modes), MOST_MODES)},",
        f"        'origin': {_numbers((axes.x, axes.y))},  # in the IFC file",
        f"        'degrees': {float(axes.degrees)!r},  # from the IFC file's x",
        *_table("nodes", "tag, (x, y, z)", _by_node(model.nodes, everyone=True)),
        *_table("fixed", "node, (ux, uy, uz, rx, ry, rz)", _by_node(model.fixed)),
        *_table(
            "springs", "node, stiffness to the ground on each freedom", _by_node(model.springs)
        ),
        *_table("masses", "node, mass on each freedom", _by_node(model.masses)),
        *_table("floors", "node at the centre of mass, nodes that follow it", map(repr, floors)),
        *_table(
            "members",
            "GlobalId, kind, section, nodes, local z, offsets, (EA, GJ, EIy, EIz), bending factors",
            _members(structure, model),
        ),
        "    },",
    ]


def _table(key: str, columns: str, rows: Iterable[str]) -> list[str]:
    return [
        f"        '{key}': [  # {columns}",
        *(f"            {row}," for row in rows),
        "        ],",
    ]


def _by_node(values: NDArray[np.generic], everyone: bool = False) -> list[str]:
    rows = enumerate(values, 1)
    return [f"({tag}, {_numbers(row)})" for tag, row in rows if everyone or row.any()]


def _members(structure: Structure, model: ElasticModel) -> Iterable[str]:
    arrays = (model.joints + 1, model.z_axes, model.offsets, model.rigidities, model.factors)
    for member, *values in zip(structure.members, *arrays, strict=True):
        labels = (repr(str(text)) for text in (member.guid, member.kind, member.section.name))
        yield f"({', '.join([*labels, *(_numbers(value.ravel()) for value in values)])})"


def _numbers(values: ArrayLike) -> str:
    rounded = np.asarray(values, dtype=float).round(12) + 0.0
    return f"({', '.join([f'{value:.12g}' for value in rounded.tolist()])})"
