"""Verdicts, and the checks that give them."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import field
from enum import StrEnum
from math import isfinite
from typing import Any

from eak_ifc.model.records import frozen
from eak_ifc.model.text import Text


class Status(StrEnum):
    """From the worst to the mildest."""

    FAIL = "fail"
    UNDECIDED = "undecided"
    CONDITIONAL = "conditional"
    PASS = "pass"
    NOT_APPLICABLE = "not_applicable"

    @property
    def rank(self) -> int:
        return _RANKS[self]


_RANKS = {status: rank for rank, status in enumerate(Status)}


def worst(statuses: Iterable[Status]) -> Status:
    """The status of a group. Where nothing was judged, nothing is decided."""
    return min(statuses, key=_RANKS.__getitem__, default=Status.UNDECIDED)


class Basis(StrEnum):
    EAK = "EAK"  # requires it
    KANEPE = "KANEPE"  # advises it


@frozen
class Verdict:
    """The outcome of one check on one element, storey or building."""

    check: str
    clause: str
    guid: str
    status: Status
    message: str = ""  # what was found; the reason, where undecided or not applicable
    direction: str | None = None
    demand: float | None = None
    capacity: float | None = None
    unit: str = ""
    utilisation: float | None = None
    formula: str = ""  # symbols, with the numbers in
    combination: str = ""  # the one that governs
    requires: str = ""  # the condition of a conditional verdict; the remedy of a failure
    assumptions: tuple[str, ...] = ()
    basis: Basis = Basis.EAK


@frozen
class Check:
    """A rule with a stable id. Each is a module-level constant beside the code that applies it."""

    id: str
    clause: str
    title: str
    remedy: str  # what to change where it fails, unless the verdict knows better
    basis: Basis = Basis.EAK

    def verdict(self, guid: str, status: Status, message: str, **details: Any) -> Verdict:
        details = {"clause": self.clause, "basis": self.basis} | details
        if status is Status.FAIL and not details.get("requires"):
            details["requires"] = self.remedy
        return Verdict(check=self.id, guid=guid, status=status, message=message, **details)

    def compare(
        self, guid: str, demand: float, capacity: float, unit: str, formula: str, **details: Any
    ) -> Verdict:
        """Judge demand ≤ capacity. With `provided`, it holds only on that condition."""
        demand, capacity = float(demand), float(capacity)
        provided = details.pop("provided", "")
        message = details.pop("message", self.title)
        if not (isfinite(demand) and isfinite(capacity)):
            reason = Text("The demand or the capacity could not be computed.")
            return self.verdict(guid, Status.UNDECIDED, reason, direction=details.get("direction"))
        if demand > capacity:
            status = Status.FAIL
        else:
            status = Status.CONDITIONAL if provided else Status.PASS
            details["requires"] = provided
        utilisation = demand / capacity if capacity > 0 else None
        figures = {"demand": demand, "capacity": capacity, "unit": unit, "formula": formula}
        return self.verdict(guid, status, message, utilisation=utilisation, **figures, **details)


@frozen
class Figure:
    """A value for a property set. `unit` is one of this package's, such as "kN" or "m"."""

    guid: str
    pset: str  # "EAK_…"
    name: str
    value: float | int | bool | str
    unit: str = ""


@frozen
class Judgement:
    """What one family of checks found."""

    verdicts: tuple[Verdict, ...] = ()
    figures: tuple[Figure, ...] = ()
    assumptions: tuple[str, ...] = ()
    tables: Mapping[str, Any] = field(default_factory=dict)  # plain data, by results.json key


def merged(judgements: Sequence[Judgement]) -> Judgement:
    """Of two figures of one name on one element the first stands: the heaviest block's."""
    figures: dict[tuple[str, str, str], Figure] = {}
    for figure in (figure for judgement in judgements for figure in judgement.figures):
        figures.setdefault((figure.guid, figure.pset, figure.name), figure)
    return Judgement(
        verdicts=tuple(verdict for j in judgements for verdict in j.verdicts),
        figures=tuple(figures.values()),
        assumptions=tuple(assumption for j in judgements for assumption in j.assumptions),
        tables={key: table for j in judgements for key, table in j.tables.items()},
    )
