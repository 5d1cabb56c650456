"""The page's tables, ready for its templates."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping
from typing import Any

from eak_ifc.briefs.template import toml_value
from eak_ifc.model.outcome import Checked, Outcome
from eak_ifc.model.parts import Role
from eak_ifc.model.records import frozen
from eak_ifc.model.verdict import Status, Verdict
from eak_ifc.report.catalogue import title_of
from eak_ifc.report.causes import family
from eak_ifc.report.page.charts import Chart
from eak_ifc.report.page.nonlinear_plots import history_plots, pushover_plots
from eak_ifc.report.page.plans import Plans, plans
from eak_ifc.report.page.plots import linear_plots
from eak_ifc.report.page.scene import MODES, STRUCTURES
from eak_ifc.report.page.subjects import Subjects
from eak_ifc.report.results import stated


@frozen
class CheckSummary:
    title: str
    counts: Counter[Status]
    governing: Verdict


@frozen
class StructureSection:
    checked: Checked
    plans: Plans | None
    plots: list[Chart]
    pushover: list[Chart]
    history: list[Chart]
    animated: int  # how many of its modes the 3D view has


@frozen
class RoleTotal:
    role: str
    count: int
    weight: float
    reasons: list[tuple[str, int]]  # the commonest


def check_summaries(outcome: Outcome) -> list[CheckSummary]:
    """Each check that gave a verdict, the worst first."""
    groups = defaultdict(list)
    for verdict in outcome.ranked:
        groups[verdict.check].append(verdict)
    summaries = [
        CheckSummary(title_of(check), Counter(v.status for v in verdicts), verdicts[0])
        for check, verdicts in groups.items()
    ]

    def order(summary: CheckSummary) -> tuple[int, int, str]:
        return (
            summary.governing.status.rank,
            family(summary.governing.check),
            summary.governing.check,
        )

    return sorted(summaries, key=order)


def structure_sections(outcome: Outcome, subjects: Subjects) -> list[StructureSection]:
    return [
        StructureSection(
            checked,
            plans(checked.structure, subjects),
            linear_plots(checked),
            pushover_plots(checked.judgement.tables.get("pushover", ())),
            history_plots(checked),
            MODES,
        )
        for checked in outcome.structures[:STRUCTURES]
    ]


def role_totals(outcome: Outcome) -> list[RoleTotal]:
    groups = defaultdict(list)
    for entry in outcome.assignments:
        groups[entry.role].append(entry)
    return [
        RoleTotal(
            role,
            len(entries),
            sum(entry.weight for entry in entries),
            Counter(entry.reason for entry in entries).most_common(4),
        )
        for role in Role
        if (entries := groups[role])
    ]


def stated_values(outcome: Outcome) -> list[tuple[str, str]]:
    """What the brief and the flags stated, a line for each table or entry."""

    def lines(name: str, value: Any) -> Iterator[tuple[str, str]]:
        if isinstance(value, list) and all(isinstance(entry, Mapping) for entry in value):
            for entry in value:
                yield from lines(name, entry)
        elif isinstance(value, Mapping):
            yield name, ", ".join(f"{key} = {toml_value(item)}" for key, item in value.items())
        else:
            yield name, toml_value(value)

    return [line for name, value in stated(outcome.brief).items() for line in lines(name, value)]
