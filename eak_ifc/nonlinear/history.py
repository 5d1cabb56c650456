"""The time histories of a model: their step, their damping, and what comes back."""

from math import ceil, pi
from typing import Any, ClassVar

import numpy as np
import scipy  # loads a submodule at its first use

from eak_ifc.model.nonlinear import COLLAPSE_DRIFT, Record, Shake, Stop
from eak_ifc.model.records import frozen
from eak_ifc.model.units import Floats
from eak_ifc.nonlinear.assembly import Assembly

_STEPS = ((1.5, 0.02), (0.15, 0.01), (0.0, 0.005))  # the main period from which each step serves
_HIGHER_MODE = 0.25  # of the shorter main period: the second that has the damping ratio
_QUIET = 5e-4  # of a pair's Arias intensity: what is left out at each end
_LEAST_SETTLING, _SETTLING_CYCLES = 2.0, 4  # s of free vibration, and main periods


@frozen(eq=False)
class Shaking:
    JOB: ClassVar[str] = "history"

    assembly: Assembly
    pair: tuple[Record, Record]

    @property
    def periods(self) -> list[float]:
        """The main ones, the shorter first."""
        return sorted(self.assembly.response.main_period(axis) for axis in (0, 1))

    @property
    def step(self) -> float:
        return next(step for period, step in _STEPS if self.periods[0] >= period)

    @property
    def rayleigh(self) -> tuple[float, float]:
        """The factors on the mass and on the stiffness."""
        zeta = self.assembly.response.action.damping / 100
        low, high = 2 * pi / self.periods[1], 2 * pi / (_HIGHER_MODE * self.periods[0])
        return 2 * zeta * low * high / (low + high), 2 * zeta / (low + high)

    def job(self) -> dict[str, Any]:
        ground = _strong_part(_sampled(self.pair, self.step))
        free = ceil(max(_LEAST_SETTLING, _SETTLING_CYCLES * self.periods[1]) / self.step)
        # A smooth window takes the remaining vibration out of the residual state.
        window = np.hanning(free)
        return self.assembly.data | {
            "step": self.step,
            "ground": np.pad(ground, ((0, 0), (1, free))),
            "settling": np.pad(window / window.sum(), (ground.shape[1] + 1, 0)),
            "rayleigh": self.rayleigh,
            "drift_rows": self.assembly.gauges.drift_rows,
            "collapse": COLLAPSE_DRIFT,
        }

    def result(self, found: dict[str, Any]) -> Shake:
        gauges = self.assembly.gauges
        readings = found.get("readings", np.zeros((4, gauges.matrix.shape[0])))
        x, y = map(float, found.get("shears", (0.0, 0.0)))
        return Shake(
            records=(self.pair[0].name, self.pair[1].name),
            infills=self.assembly.infills,
            extremes=gauges.demands(readings[:3]),
            residual=gauges.demands(readings[[0, 3]]).at(1),
            base_shear=(x, y),
            seconds=found.get("seconds", 0.0),
            stop=Stop(found["stop"]),
            detail=found.get("detail", ""),
        )


def _sampled(pair: tuple[Record, Record], step: float) -> Floats:
    """(2, steps). A finer record is averaged over each step, so that its noise does not alias."""
    times = np.arange(ceil(max(record.duration for record in pair) / step) + 1) * step
    rows = []
    for record in pair:
        own = np.arange(len(record.accelerations)) * record.step
        if record.step > 0.99 * step:
            rows.append(np.interp(times, own, record.accelerations, right=0.0))
        else:
            speeds = scipy.integrate.cumulative_trapezoid(record.accelerations, own, initial=0)
            before, after = (np.interp(times + side * step / 2, own, speeds) for side in (-1, 1))
            rows.append((after - before) / step)
    return np.array(rows)


def _strong_part(ground: Floats) -> Floats:
    """Recorders run for minutes around the shaking."""
    intensity = np.cumsum((ground**2).sum(axis=0))
    first, last = np.searchsorted(intensity, np.array([_QUIET / 10, 1 - _QUIET]) * intensity[-1])
    return ground[:, first : last + 1]
