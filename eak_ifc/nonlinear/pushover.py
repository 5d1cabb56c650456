"""The pushovers of a model: their load patterns, how far they go, and what comes back."""

from dataclasses import replace
from itertools import product
from math import pi
from typing import Any, ClassVar

import numpy as np

from eak_ifc.checks.nonlinear import n2
from eak_ifc.model.nonlinear import STRENGTH_LOSS, Push, Stop
from eak_ifc.model.records import frozen
from eak_ifc.model.units import GRAVITY, Floats
from eak_ifc.nonlinear.assembly import Assembly, at_masses
from eak_ifc.seismic import spectrum

PATTERNS = ("modal", "uniform")
LEAST_DRIFT = 0.03
BEYOND_TARGET = 1.5
_MARGIN = 1.2  # on a target that is still an estimate
# Crushed infills are no collapse, and a storey mechanism often follows them. So their frame is
# pushed on, until only this share of its peak is left.
_SPENT = 0.2
_LEAST_MASS_RATIO = 0.30  # a mode with less is local, or mainly twists


@frozen(eq=False)
class Plan:
    JOB: ClassVar[str] = "pushover"

    assembly: Assembly
    axis: int
    sense: int
    pattern: str
    shape: Floats  # (nodes of the model,): φ along the axis, 1 at the roof
    reach: float

    @property
    def masses(self) -> Floats:
        model = self.assembly.model
        return np.asarray(model.masses[:, self.axis] * ~model.fixed[:, self.axis])

    @property
    def mass(self) -> float:
        """m*."""
        return float(self.masses @ self.shape)

    @property
    def participation(self) -> float:
        """Γ."""
        return self.mass / float(self.masses @ self.shape**2)

    @property
    def elastic_target(self) -> float:
        response = self.assembly.response
        period, action = response.main_period(self.axis), response.action
        ordinate = spectrum.elastic(action.site, period, action.damping, action.theta)
        return self.participation * float(ordinate) * (period / (2 * pi)) ** 2

    def job(self) -> dict[str, Any]:
        forces = self.masses * self.shape
        return self.assembly.data | {
            "axis": self.axis,
            "sense": self.sense,
            "forces": forces * GRAVITY,
            "roof": self.assembly.roofs[self.axis],
            "first_step": min(self.elastic_target / 50, self.reach / 100),
            "reach": self.reach,
            "lost": _SPENT if self.assembly.infills else 1 - STRENGTH_LOSS,
        }

    def further(self, push: Push) -> "Plan | None":
        """The same push, longer, if its reach proved less than 1.5 times its target."""
        target = n2.target(push, self.assembly.response.action)
        needed = BEYOND_TARGET * target.roof if target else 0.0
        if push.stop is Stop.DISPLACEMENT and push.roof[-1] < needed:
            return replace(self, reach=_MARGIN * needed)
        return None

    def result(self, found: dict[str, Any]) -> Push:
        gauges = self.assembly.gauges
        readings = found.get("readings", np.zeros((1, gauges.matrix.shape[0])))
        return Push(
            axis=self.axis,
            sense=self.sense,
            pattern=self.pattern,
            infills=self.assembly.infills,
            mass=self.mass,
            participation=self.participation,
            shear=found.get("shears", np.zeros(1)),
            demands=gauges.demands(readings),
            stop=Stop(found["stop"]),
            detail=found.get("detail", ""),
        )


def plans(assembly: Assembly) -> list[Plan]:
    found, uniform = [], np.ones(len(assembly.model.nodes))
    for axis, sense, pattern in product((0, 1), (1, -1), PATTERNS):
        shape = _modal_shape(assembly, axis) if pattern == "modal" else uniform
        plan = Plan(assembly, axis, sense, pattern, shape, LEAST_DRIFT * assembly.height(axis))
        needed = _MARGIN * BEYOND_TARGET * plan.elastic_target
        found.append(replace(plan, reach=max(plan.reach, needed)))
    return found


def _modal_shape(assembly: Assembly, axis: int) -> Floats:
    """The mode with the most mass along the axis; if none stands out, the static deflection."""
    response = assembly.response
    mode = max(response.modes, key=lambda mode: mode.mass_ratio[axis])
    candidates = [response.lateral.displacements[axis]]
    if mode.mass_ratio[axis] >= _LEAST_MASS_RATIO:
        candidates.insert(0, mode.shape)
    masses = assembly.model.masses[:, axis]
    for candidate in candidates:
        shape = at_masses(assembly.model, candidate)[:, axis]
        mean, roof = masses @ shape / masses.sum(), shape[assembly.roofs[axis]]
        if roof * mean > 0.2 * mean**2:
            return np.asarray(np.maximum(shape / roof, 0.0))
    return np.ones(len(masses))
