"""Checks that can be run again on another profile, to name the lightest that would do."""

from collections import defaultdict
from collections.abc import Callable, Iterable
from dataclasses import replace

from eak_ifc.model.records import frozen
from eak_ifc.model.section import Section, Shape
from eak_ifc.model.text import Text
from eak_ifc.model.verdict import Figure, Status, Verdict
from eak_ifc.sections import catalogue, shapes

_ROUND_BARS = (10, 12, 16, 20, 24, 27, 30, 36, 42, 48, 56, 64, 72, 80, 90, 100)


@frozen
class Trial:
    """`judge` keeps the forces of the analysis, whatever section it is given."""

    section: Section
    judge: Callable[[Section], Verdict]

    def accepts(self, section: Section) -> bool:
        return self.judge(section).status not in (Status.FAIL, Status.UNDECIDED)


def concluded(found: Iterable[Trial | Verdict]) -> tuple[list[Verdict], list[Figure]]:
    """The governing verdict of each element, check and direction, with a profile if it fails."""
    governing: dict[tuple[str, str, str | None], tuple[Verdict, Trial | None]] = {}
    trials: dict[tuple[str, str], list[tuple[Verdict, Trial]]] = defaultdict(list)
    for item in found:
        trial = item if isinstance(item, Trial) else None
        verdict = item.judge(item.section) if isinstance(item, Trial) else item
        if trial and verdict.status is not Status.UNDECIDED:
            trials[verdict.guid, trial.section.name].append((verdict, trial))
        key = (verdict.guid, verdict.check, verdict.direction)
        if key not in governing or severity(verdict) < severity(governing[key][0]):
            governing[key] = verdict, trial
    sized = {
        key: _lightest([trial for _, trial in sorted(tried, key=lambda pair: severity(pair[0]))])
        for key, tried in trials.items()
        if any(verdict.status is Status.FAIL for verdict, _ in tried)
    }
    verdicts = [
        _with_profile(verdict, trial, sized[verdict.guid, trial.section.name])
        if trial and verdict.status is Status.FAIL
        else verdict
        for verdict, trial in governing.values()
    ]
    names = {guid: section.name for (guid, _), section in sized.items() if section}
    return verdicts, [Figure(guid, "EAK_Steel", "LightestProfile", n) for guid, n in names.items()]


def severity(verdict: Verdict) -> tuple[int, float]:
    return verdict.status.rank, -(verdict.utilisation or 0.0)


def _family(section: Section) -> list[Section]:
    """From the lightest, each turned as this one is. After rods, flats and angles come SHS."""
    name = catalogue.family_of(section)
    found = list(catalogue.family(name)) if name else []
    if section.shape is Shape.CIRCLE:
        found = [shapes.circle(diameter / 1000) for diameter in _ROUND_BARS]
    if section.shape in (Shape.CIRCLE, Shape.RECTANGLE, Shape.L):
        return [*found, *catalogue.family("SHS")]
    if section.shape is Shape.BOX and section.width > section.depth:
        return [catalogue.hot_finished(s.depth, s.width, s.web) for s in found]
    return found


def _lightest(trials: list[Trial]) -> Section | None:
    """The first that passes all of an element's trials, which come with the worst first.

    One less stiff is passed over: with it the forces would not be the same, nor the drift.
    """
    own = trials[0].section
    stiff = (s for s in _family(own) if max(s.i_y, s.i_z) >= 0.99 * max(own.i_y, own.i_z))
    return next((s for s in stiff if all(trial.accepts(s) for trial in trials)), None)


def _with_profile(verdict: Verdict, trial: Trial, lightest: Section | None) -> Verdict:
    if lightest:
        requires = Text(
            "{remedy} With the same forces, the lightest {family} that passes and is as stiff is "
            "{profile}.",
            remedy=verdict.requires,
            family=catalogue.family_of(lightest) or Text("round bar"),
            profile=lightest.name,
        )
    elif _family(trial.section):
        requires = Text(
            "{remedy} With the same forces, no profile of its family passes all its checks.",
            remedy=verdict.requires,
        )
    else:
        return verdict
    return replace(verdict, requires=requires)
