"""Reads one file of records: PEER AT2, ESM, or plain columns of numbers."""

import re
from math import isfinite

from eak_ifc.errors import InputError
from eak_ifc.model.brief.nonlinear import NonlinearTable
from eak_ifc.model.nonlinear import Record
from eak_ifc.model.records import frozen
from eak_ifc.model.text import Text
from eak_ifc.model.units import GRAVITY
from eak_ifc.nonlinear.records.columns import components
from eak_ifc.nonlinear.records.numbers import NUMBER, number, split

UNITS = {"g": GRAVITY, "m/s2": 1.0, "cm/s2": 0.01}
_PER_SECOND = r"\s*/\s*s(?:ec)?\s*(?:\^?2|\*\*2|²|/\s*s(?:ec)?)"
_UNIT_WORDS = {
    "cm/s2": rf"\bcm{_PER_SECOND}|\bgals?\b",
    "m/s2": rf"\bm{_PER_SECOND}",
    "g": r"[(\[]\s*g\s*[)\]]|\bunits?\b\W*(?:of|are|in)?\W*g\b|\bin g\b|_g\b",
}
_PEAK = r"\bpga\b|\bpeak\b|\bmax|μ[εέ]γιστ"  # its unit need not be that of the values
_STEP = rf"(?:\bdt|δt|time[ _]?step|interval(?:_s)?|spacing(?: of)?)\W*?\s*({NUMBER})"
_COUNT = r"\b(?:npts|ndata)\s*[=:]\s*(\d{1,9})\b|\b(\d{1,9})\s+points at\b"
_OLD_PEER = rf"^\s*(\d{{1,9}})\s+({NUMBER})\s+npts\s*,\s*dt"
_OTHER_QUANTITY = (
    r"^\s*(?:data_type:\s*)?(?:velocity|displacement)\b(?!.*acc)|^data_type:.*spectrum"
)
_VERTICAL = (
    r"^stream:\s*\w\wz\s*$|,\s*(?:up|dwn|down|v|ver|vrt|vert|vertical|ud|z|\w\wz)\s*(?:\(.*\))?\s*$"
)
_VERTICAL_TITLE = r"\bvertical\b|κατακ[οό]ρ"
_IN_ROWS = r"points across|\d+[fe]\d+\.\d+"


@frozen(eq=False)
class RecordFile:
    records: tuple[Record, ...]  # one horizontal component, or two; none where it has neither
    station: str = ""  # with the earthquake, where the file names them


def parse(name: str, text: str, table: NonlinearTable) -> RecordFile:
    """Raises InputError. Vertical components, velocities and displacements give no records."""
    header, rows = split(name, text)
    labelled = _find(r"\A\s*peer\b|^stream:", header)
    if _find(_OTHER_QUANTITY, header) or (labelled and _find(_VERTICAL, header)):
        return RecordFile(())
    if not rows:
        raise InputError(
            Text("{name} holds no numbers.", name=name),
            Text("Keep only records in the folder: PEER AT2, ESM or plain columns."),
        )
    count, step = _count_and_step(header)
    if _announces_count(rows):
        step = step or (rows[0][1] if rows[0][1:] else None)
        rows = rows[1:]
    columns, own_step = components(name, header, rows, count, bool(_find(_IN_ROWS, header)))
    # Among three or four columns, the word names one that is left out already.
    alone = len(columns) == 1 and not labelled and len(rows[0]) not in (3, 4)
    if not len(columns) or (alone and _find(_VERTICAL_TITLE, header)):
        return RecordFile(())
    if count is not None and count != columns.shape[1]:
        raise InputError(
            Text(
                "{name} announces {count} values and holds {found}.",
                name=name,
                count=count,
                found=columns.shape[1],
            ),
            Text("Obtain the file again: it is cut short, or its header is wrong."),
        )
    step = own_step or step or table.record_step_s
    if not step or not (isfinite(step) and step > 1e-5):
        raise InputError(
            Text("{name} states no usable time step.", name=name),
            Text("Add a column of times or a line such as DT=0.01, or give record_step_s."),
        )
    names = [name] if len(columns) == 1 else [f"{name} ({axis})" for axis in "xy"]
    values = columns * _unit(name, header, table)
    return RecordFile(tuple(map(Record, names, [step] * 2, values)), _station(header))


def _find(pattern: str, header: str) -> re.Match[str] | None:
    return re.search(pattern, header, re.IGNORECASE | re.MULTILINE)


def _count_and_step(header: str) -> tuple[int | None, float | None]:
    if old := _find(_OLD_PEER, header):
        return int(old[1]), number(old[2])
    count, step = _find(_COUNT, header), _find(_STEP, header)
    return int(count[1] or count[2]) if count else None, number(step[1]) if step else None


def _announces_count(rows: list[list[float]]) -> bool:
    """Whether the first row is a header without words: how many follow, and perhaps the step."""
    count, *step = rows[0]
    fits = count > 1 and count in (len(rows) - 1, sum(map(len, rows[1:])))
    return fits and len(step) <= 1 and all(0 < each < 1 for each in step)


def _unit(name: str, header: str, table: NonlinearTable) -> float:
    stated = _find(r"^units:.*", header)  # an ESM header names other units too
    no_peaks = "\n".join(line for line in header.splitlines() if not _find(_PEAK, line))
    for lines in (stated[0],) if stated else (no_peaks, header):
        named = [unit for unit, words in _UNIT_WORDS.items() if _find(words, lines)]
        if len(named) > 1:
            raise InputError(
                Text(
                    "The header of {name} names several units: {units}.",
                    name=name,
                    units=tuple(named),
                ),
                Text("Keep only the columns in one unit, and name no other in the header."),
            )
        if named:
            return UNITS[named[0]]
    if table.record_unit:
        return UNITS[table.record_unit]
    raise InputError(
        Text("{name} does not state the unit of its accelerations.", name=name),
        Text('Give record_unit under [nonlinear] in the brief: "g", "m/s2" or "cm/s2".'),
    )


def _station(header: str) -> str:
    event, station = (_find(rf"^{key}:(.*)", header) for key in ("event_id", "station_code"))
    if event and station:
        return f"{event[1].strip()} {station[1].strip()}".strip()
    lines = header.splitlines()
    return lines[1].rpartition(",")[0].strip() if _find(r"\Apeer\b", header) and lines[1:] else ""
