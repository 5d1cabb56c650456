"""What one capacity curve says: its target, how far it may go, and the q that it bears out."""

from functools import cached_property
from typing import Any

import numpy as np

from eak_ifc.checks.nonlinear import mechanism, n2
from eak_ifc.checks.nonlinear.limits import Limits
from eak_ifc.model.case import Case
from eak_ifc.model.nonlinear import STRENGTH_LOSS, Push
from eak_ifc.model.records import frozen
from eak_ifc.model.structure import Storey
from eak_ifc.model.units import Floats


@frozen
class Available:
    """q = q_o·q_d of Σ.3.1.1[2]."""

    fit: n2.Bilinear  # up to the ultimate displacement
    overstrength: float
    ductility_factor: float
    member: int | None  # the one that gives out first
    at_least: bool  # nothing gave out before the push ended

    @property
    def q(self) -> float:
        return self.overstrength * self.ductility_factor


@frozen(eq=False)
class Curve:
    push: Push
    limits: Limits
    bare: Push  # the same push without infills

    @property
    def case(self) -> Case:
        return self.limits.subject.case

    @cached_property
    def target(self) -> n2.Target | None:
        return n2.target(self.push, self.case.response.action)

    @cached_property
    def spent_at(self) -> float | None:
        """The roof displacement at which a fifth of the strength is lost for good.

        That of the infills does not count, nor does a dip from which the frame recovers.
        """
        shear = self.push.shear
        peaks = np.maximum.accumulate(shear)
        if self.push.infills and not self.bare.stop.early:
            peaks = np.minimum(peaks, self.bare.shear.max())
        ahead = np.maximum.accumulate(shear[::-1])[::-1]
        return self._first((1 - STRENGTH_LOSS) * peaks - ahead)

    @cached_property
    def available(self) -> Available | None:
        """Of the bare frame only: infills never help."""
        push, limits = self.push, self.limits
        if push.infills or self.target is None:
            return None
        uses = limits.deformation(push.demands), limits.buckling(push.demands)
        ratios = np.max([u.ratio for u in (*uses, limits.shear(push.demands, at_best=True))], 0)
        broken = self._first(ratios.max(axis=1) - 1)
        ends = [end for end in (broken, self.spent_at) if end is not None]
        end = max(min(ends, default=float(push.roof[-1])), float(push.roof[1]) / 100)
        member = None
        if broken is not None and broken == min(ends):
            member = int(ratios[int(np.argmax(ratios.max(axis=1) > 1))].round(6).argmax())
        fit = n2.bilinear(push.roof, push.shear, end)
        overstrength = fit.strength / self.case.response.base_shear[push.axis]
        factor = n2.ductility_factor(fit.ductility, fit.period(push.mass))
        return Available(fit, overstrength, factor, member, not ends)

    @cached_property
    def signs(self) -> dict[Storey, mechanism.Sign]:
        structure, yielding = self.case.structure, self.limits.yielding
        return {
            storey: mechanism.sign_of(structure, storey, self.push, yielding)
            for storey in structure.storeys_above_base
        }

    def mechanism_at(self, storey: Storey) -> float | None:
        """The roof displacement at which this storey has become a mechanism."""
        formed = np.flatnonzero(self.signs[storey].shares > mechanism.HINGED_SHARE)
        return float(self.push.roof[formed[0]]) if len(formed) else None

    def row(self) -> dict[str, Any]:
        """For the table `pushover`."""
        push, target, available = self.push, self.target, self.available
        formed = {s: roof for s in self.signs if (roof := self.mechanism_at(s)) is not None}
        storey = min(formed, key=formed.__getitem__, default=None)
        hinges = self._hinges()
        corners = []
        if target:
            fit = target.fit
            corners = [[0.0, 0.0], [fit.yielding, fit.strength], [fit.end, fit.strength]]
        yielded = any(hinge["kind"] != "crack" for hinge in hinges)
        return {
            "direction": push.direction,
            "pattern": push.pattern,
            "infills": push.infills,
            "curve": (np.column_stack([push.roof, push.shear]) + 0.0).tolist(),
            "target_m": target and target.roof,
            "stopped_by": push.stop.value,
            "bilinear": corners,
            "period_s": target and target.period,
            "overstrength": available and available.overstrength,
            "ductility": available and available.fit.ductility,
            "q_available": available and available.q,
            "q_assumed": self.case.response.action.q[push.axis],
            "mechanism": "storey" if storey else "global" if yielded else "none",
            "mechanism_storey": storey and storey.guid,
            "hinges": hinges,
        }

    def _hinges(self) -> list[dict[str, Any]]:
        push, steps = self.push, np.arange(len(self.push.shear))
        members = (self.limits.subject.infilled.structure or self.case.structure).members
        first: dict[str, dict[str, Any]] = {}
        for event in mechanism.events(push, self.limits.yielding):
            guid = members[event.member].guid
            roof, shear = (float(np.interp(event.place, steps, a)) for a in (push.roof, push.shear))
            row = {"guid": guid, "kind": event.kind, "roof_m": roof, "base_shear_kN": shear}
            first.setdefault(guid, row)
        return list(first.values())

    def _first(self, excess: Floats) -> float | None:
        """The roof displacement at which this first becomes positive."""
        if not (excess > 0).any():
            return None
        step = int(np.argmax(excess > 0))
        around = [max(step - 1, 0), step]
        return float(np.interp(0.0, excess[around], self.push.roof[around]))
