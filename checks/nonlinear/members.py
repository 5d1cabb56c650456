"""The verdicts on members and infills, alike for a pushover and a time history."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from eak_ifc.checks.infills.advice import advise
from eak_ifc.checks.nonlinear.limits import Limits, Use
from eak_ifc.checks.nonlinear.runs import name_of, stopped
from eak_ifc.infills.resistance import design_strain
from eak_ifc.model.nonlinear import Demands, Push, Shake
from eak_ifc.model.records import frozen
from eak_ifc.model.text import Text
from eak_ifc.model.verdict import Check, Status, Verdict
from eak_ifc.resistance.expected import BAR_OVERSTRENGTH

_OF_CONCRETE = Text(
    "EAK sets no limit on it. This one is half the plastic rotation at failure, from a secondary "
    "statement of EN 1998-3 eq. A.3, over safety factors of our own."
)
_DETAILED = Text("The limit presumes sound laps and closed hoops.")
_OF_STEEL = Text("EAK sets no limit on it. This is our own rule, checked against no code's text.")
_BUCKLES = Text("The column buckles under its compression.")
_STOCKIER = Text("Choose a stockier section for the column, or restrain it.")


@frozen(eq=False)
class State:
    """What one run put the structure through."""

    run: Push | Shake
    demands: Demands  # with steps

    @property
    def whole(self) -> bool:
        return not self.run.stop.early


@frozen
class Peak:
    demand: float
    capacity: float
    run: str


def deformation_verdicts(check: Check, limits: Limits, states: Sequence[State]) -> list[Verdict]:
    found = []
    for index, peak in _peaks(states, [limits.deformation(s.demands) for s in states]).items():
        symbol, unit = ("Δ", "m") if limits.braces[index] else ("θ_pl", "rad")
        formula = f"{symbol} = {peak.demand:.4f} ≤ {peak.capacity:.4f} {unit}"
        figures = peak.demand, peak.capacity, unit, formula
        guid = limits.members[index].guid
        notes = (_OF_STEEL,) if limits.steel[index] else (_OF_CONCRETE, _DETAILED)
        found.append(check.compare(guid, *figures, combination=peak.run, assumptions=notes))
    for index, peak in _peaks(states, [limits.buckling(s.demands) for s in states]).items():
        if peak.demand > peak.capacity:
            formula = f"N = {peak.demand:.1f} ≤ N_b,Rd = {peak.capacity:.1f} kN"
            figures = peak.demand, peak.capacity, "kN", formula
            verdict = check.compare(limits.members[index].guid, *figures, combination=peak.run)
            found.append(replace(verdict, message=_BUCKLES, requires=_STOCKIER))
    return found


def shear_verdicts(check: Check, limits: Limits, states: Sequence[State]) -> list[Verdict]:
    """Where more stirrups than the designed ones would serve, they become the condition."""
    ceilings = _peaks(states, [limits.shear(s.demands, at_best=True) for s in states])
    found = []
    for index, peak in _peaks(states, [limits.shear(s.demands) for s in states]).items():
        symbol = "V_Rd" if limits.steel[index] else f"{BAR_OVERSTRENGTH:.2f}·V_Rd"
        provided, ceiling = "", ceilings[index]
        if peak.demand > peak.capacity and ceiling != peak:
            shear = peak.demand / BAR_OVERSTRENGTH
            if ceiling.demand <= ceiling.capacity:
                provided = Text(
                    "Provide shear reinforcement for V_Rd ≥ {shear:.0f} kN.", shear=shear
                )
            peak, symbol = ceiling, "V_R,max"
        formula = f"V = {peak.demand:.1f} ≤ {symbol} = {peak.capacity:.1f} kN"
        figures = peak.demand, peak.capacity, "kN", formula
        guid = limits.members[index].guid
        found.append(check.compare(guid, *figures, combination=peak.run, provided=provided))
    return found


def infill_verdicts(check: Check, limits: Limits, states: Sequence[State]) -> Iterator[Verdict]:
    """The shear strain of each panel, from the shortening of its diagonals. KANEPE §5γ.2."""
    infilled, table = limits.subject.infilled, limits.subject.case.brief.infills
    states = [state for state in states if state.run.infills]
    if not (states and infilled.structure):
        return
    first = len(limits.members)
    cosines = np.array([np.hypot(*m.triad[0, :2]) for m in infilled.structure.members[first:]])
    sways = np.array([(-s.demands.stretches[:, first:] / cosines).max(axis=0) for s in states])
    sways = np.maximum(sways, 0.0).reshape(len(states), -1, 2).max(axis=-1)
    for panel, by_run in zip(infilled.braced, sways.T, strict=True):
        if not (panel.counted and panel.strut):
            continue
        gamma = table.gamma_sd * float(by_run.max()) / panel.strut.height
        limit, defaults = design_strain(panel.strut, table.level), panel.masonry.defaults
        for guid in panel.guids:
            yield advise(
                check,
                guid,
                gamma,
                limit,
                "",
                f"γ_Sd·γ = {gamma:.5f}; γ_d = {limit:.5f}",
                combination=name_of(states[int(by_run.round(9).argmax())].run),
                assumptions=defaults,
                provided=Text("The masonry is as assumed.") if defaults else "",
            )


def member_verdicts(
    checks: tuple[Check, Check, Check], limits: Limits, states: Sequence[State]
) -> Iterator[Verdict]:
    """On deformation, shear and infills. A run that stopped early leaves them undecided."""
    whole = [state for state in states if state.whole]
    early = [state for state in states if not state.whole]
    for check, rule in zip(checks, _RULES, strict=True):
        if whole:
            yield from rule(check, limits, whole)
        # A bare frame says nothing of the infills, so one early run of each kind is tried.
        for state in {state.run.infills: state for state in early[::-1]}.values():
            guids = dict.fromkeys(verdict.guid for verdict in rule(check, limits, [state]))
            yield from (stopped(check, guid, state.run) for guid in guids)


def unreached(verdicts: Sequence[Verdict], reason: str, remedy: str) -> Iterator[Verdict]:
    """What holds where a run gave way may not hold under the whole earthquake."""
    for v in verdicts:
        details: dict[str, Any] = {"direction": v.direction, "requires": remedy, "basis": v.basis}
        yield Verdict(v.check, v.clause, v.guid, Status.UNDECIDED, reason, **details)


def _peaks(states: Sequence[State], uses: Sequence[Use]) -> dict[int, Peak]:
    """By member, over all the steps of all the runs."""
    demand = np.concatenate([use.demand for use in uses])
    capacity = np.concatenate([use.capacity for use in uses])
    names = [name for s in states for name in [name_of(s.run)] * len(s.demands.roof)]
    rows = np.where(np.isfinite(capacity), (demand / capacity).round(9), -1.0).argmax(axis=0)
    return {
        index: Peak(float(demand[row, index]), float(capacity[row, index]), names[row])
        for index, row in enumerate(rows.tolist())
        if np.isfinite(capacity[row, index])
    }


_RULES = (deformation_verdicts, shear_verdicts, infill_verdicts)
