"""The last word on every verdict: none is surer than the model and the data behind it."""

from collections.abc import Iterable, Sequence
from pathlib import Path
from traceback import extract_tb

from eak_ifc.model.audit import Finding
from eak_ifc.model.records import changed
from eak_ifc.model.structure import Kind, Structure
from eak_ifc.model.text import Text
from eak_ifc.model.verdict import Check, Status, Verdict

MODEL_AUDIT = Check(
    "model.audit",
    "3.2",
    Text("Soundness of the analytical model"),
    Text("Correct the elements that the audit names, or give their roles in the brief."),
)
MEMBER_COVERAGE = Check(
    "member.unchecked",
    "4.1.3",
    Text("Strength of a member that no check covers"),
    Text("Give its material in the brief, or verify it apart."),
)
CHECK_ERROR = Check(
    "check.error",
    "4.1",
    Text("Checks that could not be run"),
    Text("This is a defect of eak-ifc: report it, with the file if you can."),
)


def guard(
    verdicts: Iterable[Verdict], audit: Sequence[Finding], defaults: tuple[str, ...]
) -> tuple[Verdict, ...]:
    """Withdraw the verdicts that rest on a fault, and name the defaults in the others."""
    faults = [finding for finding in audit if not finding.ok]
    general = next((fault for fault in faults if not fault.local), None)
    local = {guid: fault for fault in faults if fault.local for guid in fault.guids}
    guarded = []
    for verdict in verdicts:
        fault = general or local.get(verdict.guid)
        guarded.append(_withdrawn(verdict, fault) if fault else _qualified(verdict, defaults))
    return tuple(guarded)


def audit_verdicts(audit: Iterable[Finding], building: str) -> tuple[Verdict, ...]:
    """An undecided verdict on each element that a fault names, or else on the building."""
    return tuple(
        MODEL_AUDIT.verdict(guid, Status.UNDECIDED, fault.detail, requires=fault.remedy)
        for fault in audit
        if not fault.ok
        for guid in fault.guids or (building,)
    )


def unjudged_members(structure: Structure, verdicts: Iterable[Verdict]) -> tuple[Verdict, ...]:
    """Silence must not read as a pass: a load-bearing member without a verdict is undecided."""
    judged = {verdict.guid for verdict in verdicts}
    bearing = (Kind.COLUMN, Kind.BEAM, Kind.BRACE, Kind.WALL)
    silent = dict.fromkeys(
        m.guid for m in structure.members if m.kind in bearing and m.guid not in judged
    )
    reason = Text("No check gave a verdict on this member.")
    return tuple(
        MEMBER_COVERAGE.verdict(guid, Status.UNDECIDED, reason, requires=MEMBER_COVERAGE.remedy)
        for guid in silent
    )


def crash_verdict(error: Exception, building: str) -> Verdict:
    places = [Path(frame.filename) for frame in extract_tb(error.__traceback__)]
    ours = [place for place in places if {"eak_ifc", "checks"} & set(place.parts)] or places
    message = Text(
        "Some checks stopped in {module}: {error}",
        module=f"{ours[-1].parent.name}.{ours[-1].stem}",
        error=repr(error),
    )
    return CHECK_ERROR.verdict(building, Status.UNDECIDED, message, requires=CHECK_ERROR.remedy)


def _withdrawn(verdict: Verdict, fault: Finding) -> Verdict:
    return Verdict(
        check=verdict.check,
        clause=verdict.clause,
        guid=verdict.guid,
        status=Status.UNDECIDED,
        message=Text("Not judged, because the model failed its audit: {fault}", fault=fault.detail),
        direction=verdict.direction,
        requires=fault.remedy,
        basis=verdict.basis,
    )


def _qualified(verdict: Verdict, defaults: tuple[str, ...]) -> Verdict:
    if not defaults or verdict.status in (Status.UNDECIDED, Status.NOT_APPLICABLE):
        return verdict
    status = Status.CONDITIONAL if verdict.status is Status.PASS else verdict.status
    named = tuple(dict.fromkeys(verdict.assumptions + defaults))
    return changed(verdict, status=status, assumptions=named)
