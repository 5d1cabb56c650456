"""Finds the times and the horizontal accelerations among a record's rows of numbers."""

import re

import numpy as np

from eak_ifc.errors import InputError
from eak_ifc.model.text import Text
from eak_ifc.model.units import Floats

_JITTER = 0.05  # of the step: printed times are rounded
_WIDEST = 4  # columns; a wider row holds successive values of one component
_NOT_HORIZONTAL = re.compile(
    r"vel|disp|vert|ταχ[υύ]τ|μετατ[οό]π|μετακ[ιί]ν|κατακ[οό]ρ"
    r"|(?<![^\W_])(?:a?z|acc_?z|h[nhg]z|up|u-?d|v|d)(?![^\W_])",
    re.IGNORECASE,
)
_TIME = re.compile(r"^\W*(?:t|time|sec|χρ[οό]νος)(?![^\W_])", re.IGNORECASE)


def components(
    name: str, header: str, rows: list[list[float]], count: int | None, in_rows: bool
) -> tuple[Floats, float | None]:
    """At most two components, and the step of the column of times if there is one."""
    width = len(rows[0])
    labels = _labels(header, width)
    ragged = any(len(row) != width for row in rows)
    running = np.array([[value for row in rows for value in row]])
    if in_rows or count == running.size or (count and count != len(rows) and width > _WIDEST):
        return running, None
    if ragged and (width <= _WIDEST or any(len(row) != width for row in rows[:-1])):
        raise InputError(
            Text("The rows of {name} differ in length.", name=name),
            Text("Give each row a time and one or two accelerations."),
        )
    if ragged:
        return running, None
    table = np.array(rows).T
    if width > 2 and (np.diff(table[0]) == 1).all() and (np.diff(table[1]) > 0).all():
        table, labels, width = table[1:], labels[1:], width - 1  # the rows are numbered
    time = next((k for k, label in enumerate(labels) if _TIME.match(label)), 0)
    step = _step(name, table[time]) if width > 1 else None
    if step is None and width > _WIDEST and not labels:
        return running, None
    kept = [
        k
        for k in range(width)
        if not ((step and k == time) or (labels and _NOT_HORIZONTAL.search(labels[k])))
    ]
    if len(kept) > 2 or (step is None and labels and _TIME.match(labels[time])):
        raise InputError(
            Text("It is unclear which columns of {name} are horizontal accelerations.", name=name),
            Text("Keep a rising time and one or two accelerations, or name each column in a line."),
        )
    return table[kept], step


def _labels(header: str, width: int) -> list[str]:
    """The names of the columns, where one of the last lines of the header has one for each."""
    for line in header.splitlines()[:-3:-1]:
        line = re.sub(r"\s*[(\[].*?[)\]]", "", line.lstrip("#% "))
        for separators in (r"[;,|\t]", r"\s{2,}", r"\s"):
            labels = [
                label.strip('" ') for label in re.split(separators, line) if label.strip('" ')
            ]
            if len(labels) == width > 1:
                return labels
    return []


def _step(name: str, times: Floats) -> float | None:
    """None where these are no times."""
    gaps = np.diff(times)
    if not len(gaps) or (gaps > 0).mean() <= 0.9:
        return None
    step = float(gaps.mean())
    if step <= 0 or np.abs(gaps - step).max() > _JITTER * step:
        raise InputError(
            Text("The times of {name} are not evenly spaced.", name=name),
            Text("Resample the record at a constant step of at most 0.02 s."),
        )
    return step
