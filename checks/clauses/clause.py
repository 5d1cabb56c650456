"""One entry of the registry."""

from enum import StrEnum

from eak_ifc.model.records import frozen


class Treatment(StrEnum):
    COMPUTED = "computed"
    REQUIREMENT = "requirement"  # a verdict states what must hold; nothing verifies it
    ENGINEER = "engineer"


@frozen
class Clause:
    number: str
    title: str
    treatment: Treatment
    note: str = ""  # where it is computed, or why it is left to the engineer
    checks: tuple[str, ...] = ()  # ids


def computed(number: str, title: str, checks: str = "", note: str = "") -> Clause:
    return Clause(number, title, Treatment.COMPUTED, note, tuple(checks.split()))


def required(number: str, title: str, checks: str, note: str = "") -> Clause:
    return Clause(number, title, Treatment.REQUIREMENT, note, tuple(checks.split()))


def left(number: str, title: str, reason: str, checks: str = "") -> Clause:
    return Clause(number, title, Treatment.ENGINEER, reason, tuple(checks.split()))
