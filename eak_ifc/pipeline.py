"""The stages, joined. The command, the Python API, the batch runner and the plugins call this."""

import warnings
from collections.abc import Callable, Iterator, Mapping, Sequence
from concurrent.futures import Executor
from contextlib import contextmanager
from dataclasses import replace
from functools import partial

from shapely.errors import ShapelyError

from eak_ifc import nonlinear
from eak_ifc.analysis.infilled import analyse_infilled
from eak_ifc.analysis.site import resolve_site
from eak_ifc.analysis.tension_only import analyse_braced
from eak_ifc.aside import Aside, when_asked
from eak_ifc.checks import (
    concrete,
    gap,
    ground,
    infills,
    masonry_timber,
    steel,
    surroundings,
    system,
)
from eak_ifc.checks.nonlinear import UNCHECKED, UNSOUND, not_run
from eak_ifc.checks.nonlinear.subject import Subject
from eak_ifc.errors import CheckCrashed, SolverError
from eak_ifc.framing.analytical.elements import with_analytical_members
from eak_ifc.framing.analytical.verdicts import onto_linked
from eak_ifc.framing.frame import frame
from eak_ifc.framing.soil_springs import with_soil_springs
from eak_ifc.framing.steel_systems import with_steel_systems
from eak_ifc.guard import audit_verdicts, crash_verdict, guard, unjudged_members
from eak_ifc.infills.panels import find_panels
from eak_ifc.model.action import Site
from eak_ifc.model.audit import Finding, is_sound
from eak_ifc.model.brief import Brief
from eak_ifc.model.building import Building
from eak_ifc.model.case import Case, Strengths
from eak_ifc.model.infill import Panel
from eak_ifc.model.nonlinear import Motions
from eak_ifc.model.outcome import Checked, Outcome
from eak_ifc.model.records import frozen
from eak_ifc.model.reinforcement import Cage
from eak_ifc.model.structure import Assignment, Structure
from eak_ifc.model.text import Text
from eak_ifc.model.verdict import Judgement, merged
from eak_ifc.stopwatch import Stopwatch
from eak_ifc.translators.ifc.reader import read_building
from eak_ifc.translators.ifc.source import Source
from eak_ifc.translators.opensees.launcher import warm_up


@frozen
class _Run:
    building: Building
    brief: Brief
    site: Site
    watch: Stopwatch
    motions: Motions | None
    executor: Executor | None
    aside: Aside = when_asked


def run(
    sources: Sequence[Source],
    brief: Brief,
    watch: Stopwatch | None = None,
    executor: Executor | None = None,
    *,
    reading: Callable[[], Building] | None = None,
    aside: Aside = when_asked,
) -> Outcome:
    """Check the building that these files describe together. `executor` runs nonlinear cases.

    `reading` gives the building, where the caller has begun to read the files.
    """
    watch = watch or Stopwatch()
    # A bad site or a bad record is refused before the slow work.
    site = resolve_site(brief)
    motions = nonlinear.ground_motions(brief, site)
    warm_up()
    with watch.stage("read"):
        building = reading() if reading else read_building(sources, brief)
        building = with_analytical_members(building, brief)
    outcome = _check(_Run(building, brief, site, watch, motions, executor, aside))
    return replace(outcome, sources=tuple(source.info for source in sources))


def check_building(building: Building, brief: Brief) -> Outcome:
    """The same, for a building that has been read already."""
    site = resolve_site(brief)
    motions = nonlinear.ground_motions(brief, site)
    building = with_analytical_members(building, brief)
    return _check(_Run(building, brief, site, Stopwatch(), motions, None))


def _check(job: _Run) -> Outcome:
    building = job.building
    with job.watch.stage("frame"):
        framing = frame(building, job.brief)
    results = [_check_structure(structure, job) for structure in framing.structures]
    structures = tuple(checked for checked, _ in results)
    cases = [case for _, case in results if case]
    audit = tuple(dict.fromkeys(framing.audit + tuple(f for s in structures for f in s.audit)))
    defaults = job.site.defaults + tuple(d for s in structures for d in s.structure.defaults)
    found: list[Judgement] = []
    with job.watch.stage("checks"), _crash_noted(found, building):
        found += [gap.judge(cases), ground.judge_plot(cases), surroundings.judge_plot(cases)]
    plot = merged(found)
    plot = replace(plot, verdicts=guard(plot.verdicts, audit, defaults))
    whole = merged([*(checked.judgement for checked in structures), plot])
    outcome = Outcome(
        sources=(),
        brief=job.brief,
        site=job.site,
        building=building,
        assignments=tuple(_as_analysed(entry, structures) for entry in framing.assignments),
        structures=structures,
        audit=audit,
        verdicts=whole.verdicts,
        figures=whole.figures,
        assumptions=tuple(dict.fromkeys(defaults + building.notes + whole.assumptions)),
        timings=job.watch.seconds,
    )
    return onto_linked(outcome)


def _as_analysed(entry: Assignment, structures: Sequence[Checked]) -> Assignment:
    """Some braces are told from beams and columns only once the frame stands."""
    parts = (checked.structure.parts.get(entry.guid) for checked in structures)
    part = next(filter(None, parts), None)
    return replace(entry, role=part.role.value, reason=part.reason) if part else entry


def _check_structure(structure: Structure, job: _Run) -> tuple[Checked, Case | None]:
    case, audit = None, structure.audit
    found = not_run(job.brief, job.building.guid, UNSOUND)  # until its members are solved
    try:
        if structure.members:
            with job.watch.stage("analysis"):
                case = _analysed(structure, job)
            structure, audit = case.structure, audit + case.response.audit
            found = _judge(case, audit, job)
    except SolverError as error:
        remedy = Text(
            "Check that these elements touch their supports, or ignore them in the brief."
        )
        audit += (Finding("solution", False, error.cause, error.guids, remedy),)
        found = Judgement(unjudged_members(structure, ()) + found.verdicts)
    verdicts = guard(found.verdicts, audit, job.site.defaults + structure.defaults)
    judgement = replace(
        found,
        verdicts=audit_verdicts(audit, job.building.guid) + verdicts,
        assumptions=structure.assumptions + found.assumptions,
    )
    return Checked(structure, case.response if case else None, audit, judgement), case


def _analysed(structure: Structure, job: _Run) -> Case:
    structure = with_soil_springs(with_steel_systems(structure, job.brief), job.brief)
    response = analyse_braced(structure, job.site, job.brief)
    return Case(job.building, job.brief, structure, response, system.traits(structure, response))


def _judge_members(case: Case) -> tuple[Judgement, Strengths, Mapping[int, Cage] | None]:
    """The reinforcement is None where a family of these checks has stopped."""
    found: list[Judgement] = []
    strengths = Strengths.unknown(len(case.structure.members))
    in_concrete = in_steel = None
    with _crash_noted(found, case.building):
        in_concrete = concrete.judge(case)
        found.append(in_concrete.judgement)
        strengths = strengths.with_those_of(in_concrete.strengths)
    with _crash_noted(found, case.building):
        in_steel = steel.judge(case)
        found += [in_steel.judgement, masonry_timber.judge(case)]
        strengths = strengths.with_those_of(in_steel.strengths)
    # Only a check of its strength covers a member; another verdict on it must not hide the lack.
    found.append(Judgement(unjudged_members(case.structure, merged(found).verdicts)))
    return merged(found), strengths, in_concrete.reinforcement if in_concrete and in_steel else None


def _without_strengths(case: Case) -> tuple[Judgement, Judgement, tuple[Panel, ...] | None]:
    """The work that need not wait for the members' design."""
    of_system: list[Judgement] = []
    of_appendages: list[Judgement] = []
    panels = None
    with _crash_noted(of_system, case.building):
        of_system.append(system.judge(case))
    with _crash_noted(of_system, case.building):
        panels = find_panels(case.structure, case.brief.infills)
    with _crash_noted(of_appendages, case.building):
        of_appendages.append(surroundings.judge(case))
    return merged(of_system), merged(of_appendages), panels


def _judge(case: Case, audit: Sequence[Finding], job: _Run) -> Judgement:
    watch, infilled = job.watch, None
    with job.aside(partial(_without_strengths, case)) as meanwhile:
        with watch.stage("member checks"):
            of_members, strengths, bars = _judge_members(case)
        with watch.stage("checks"):
            of_system, of_appendages, panels = meanwhile()
    found = [Judgement(assumptions=case.response.assumptions), of_system, of_members]
    with watch.stage("infills"), _crash_noted(found, case.building):
        if panels is not None:
            infilled = analyse_infilled(case, panels)
            found.append(infills.judge(case, infilled, strengths))
    with watch.stage("checks"), _crash_noted(found, case.building):
        found.append(ground.judge(case, strengths))
    found.append(of_appendages)
    if bars is None or infilled is None:
        found.append(not_run(case.brief, case.building.guid, UNCHECKED))
    elif not is_sound(audit):
        found.append(not_run(case.brief, case.building.guid, UNSOUND))
    elif case.brief.nonlinear.wanted:
        with watch.stage("nonlinear"), _crash_noted(found, case.building):
            subject = Subject(case, bars, strengths, infilled)
            found.append(nonlinear.judge(subject, job.motions, watch.progress, job.executor))
    return merged(found)


@contextmanager
def _crash_noted(found: list[Judgement], building: Building) -> Iterator[None]:
    """A model that one family of checks cannot digest still gets the verdicts of the others."""
    try:
        yield
    except (ArithmeticError, LookupError, ValueError, ShapelyError) as error:
        verdict = crash_verdict(error, building.guid)
        warnings.warn(verdict.message, CheckCrashed, stacklevel=1)
        found.append(Judgement((verdict,)))
