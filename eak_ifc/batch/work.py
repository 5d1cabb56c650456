"""Checks one parcel, in a process and a working folder of its own."""

from collections import Counter
from concurrent.futures import Executor
from math import isfinite
from pathlib import Path
from typing import TYPE_CHECKING

from eak_ifc import __version__
from eak_ifc.batch.parcel import RECORDS, Delivery, Parcel
from eak_ifc.batch.row import ERROR, REFUSED, Row, unjudged
from eak_ifc.errors import InputError, UnwritableError
from eak_ifc.locale import translate
from eak_ifc.model.text import Text
from eak_ifc.model.verdict import Status

if TYPE_CHECKING:
    from eak_ifc.model.outcome import Outcome

_NAMED_CAUSES = 3


def check_parcel(parcel: Parcel, executor: Executor) -> Delivery:
    from eak_ifc.job import check_files  # the process that only packs parcels need not load it

    if parcel.version != __version__:
        cause = Text(
            "The worker has eak-ifc {theirs}, and this command {ours}: install the same on both.",
            theirs=__version__,
            ours=parcel.version,
        )
        return Delivery(unjudged(ERROR, parcel.lang, cause))
    try:
        model = _unpack(parcel)
    except OSError:
        return _out_of_room(parcel)
    try:
        outcome, files = check_files(
            [model],
            parcel.brief,
            Path("out"),
            lang=parcel.lang,
            analysis_model=parcel.analysis_model,
            executor=executor,
        )
    except UnwritableError:
        return _out_of_room(parcel)
    except InputError as error:
        return Delivery(unjudged(REFUSED, parcel.lang, error.cause, error.remedy))
    return Delivery(_row(outcome, parcel.lang), {file.name: file.read_bytes() for file in files})


def _out_of_room(parcel: Parcel) -> Delivery:
    cause = Text("Its working files could not be written.")
    remedy = Text("Make room in the folder for temporary files.")
    return Delivery(unjudged(ERROR, parcel.lang, cause, remedy))


def _unpack(parcel: Parcel) -> Path:
    for folder, files in (("model", {parcel.name: parcel.model}), (RECORDS, parcel.records)):
        Path(folder).mkdir()
        for name, content in files.items():
            Path(folder, name).write_bytes(content)
    return Path("model", parcel.name)


def _row(outcome: "Outcome", lang: str) -> Row:
    counts = Counter(verdict.status for verdict in outcome.verdicts)
    ratios = (verdict.utilisation for verdict in outcome.verdicts)
    heaviest = outcome.structures[0]
    response = heaviest.response
    return Row(
        status=str(outcome.status),
        reason=_reason(outcome, lang),
        zone=outcome.site.zone,
        soil=outcome.site.soil or "",
        importance=outcome.site.importance,
        fail=counts[Status.FAIL],
        undecided=counts[Status.UNDECIDED],
        conditional=counts[Status.CONDITIONAL],
        passed=counts[Status.PASS],
        utilisation=max(
            (float(ratio) for ratio in ratios if ratio and isfinite(ratio)), default=None
        ),
        mass_t=float(heaviest.structure.mass),
        period_s=float(response.fundamental_period) if response and response.modes else None,
        trusted=bool(outcome.trusted),
    )


def _reason(outcome: "Outcome", lang: str) -> str:
    """The first causes of the building's status."""
    from eak_ifc.report.causes import causes
    from eak_ifc.report.words import MEANING

    status = outcome.status
    named = [
        Text("{cause} ({clause})", cause=cause.title, clause=cause.clause)
        if cause.status is not Status.UNDECIDED
        else cause.worst.message or cause.title
        for cause in causes(outcome)
        if cause.status is status
    ]
    shown = list(dict.fromkeys(translate(cause, lang) for cause in named))
    if (more := len(shown) - _NAMED_CAUSES) > 0:
        rest = Text("… and {count} more, in the report", count=more)
        shown[_NAMED_CAUSES:] = [translate(rest, lang)]
    return " | ".join(shown) or translate(MEANING[status], lang)
