"""What the nonlinear analyses are given, and what they find."""

from dataclasses import fields
from enum import StrEnum
from itertools import repeat

import numpy as np

from eak_ifc.model.records import frozen
from eak_ifc.model.structure import Storey, Structure
from eak_ifc.model.text import Text
from eak_ifc.model.units import Floats


class Behaviour(StrEnum):
    """How a member is modelled."""

    ELASTIC = "elastic"
    HINGES = "hinges"  # a moment hinge at each end
    FIBRES = "fibres"  # a fibre section at each end
    LINK = "link"  # of eccentric bracing: hinges, and a web that yields in shear
    BRACE = "brace"  # it yields in tension and buckles
    STRUT = "strut"  # an infill, in compression only


class Stop(StrEnum):
    """Why a run ended."""

    DISPLACEMENT = "displacement"  # it went as far as it was asked to
    STRENGTH_LOSS = "strength_loss"
    END_OF_RECORD = "end_of_record"
    COLLAPSE = "collapse"
    GRAVITY = "gravity"  # no equilibrium was found under the weights alone
    LOCAL = "local"  # a part gave way that does not carry the roof
    CONVERGENCE = "convergence"
    TIME_LIMIT = "time_limit"
    SOLVER = "solver"  # its process ended

    @property
    def early(self) -> bool:
        return self not in (
            Stop.DISPLACEMENT,
            Stop.STRENGTH_LOSS,
            Stop.END_OF_RECORD,
            Stop.COLLAPSE,
        )


STOP_WORDS: dict[str, str] = {
    Stop.DISPLACEMENT: Text("it went as far as asked"),
    Stop.STRENGTH_LOSS: Text("a fifth of the strength was lost"),
    Stop.END_OF_RECORD: Text("the record ended"),
    Stop.COLLAPSE: Text("a storey collapsed"),
    Stop.GRAVITY: Text("no equilibrium was found under the weights alone"),
    Stop.LOCAL: Text("a part gave way that does not carry the roof"),
    Stop.CONVERGENCE: Text("the solution did not converge"),
    Stop.TIME_LIMIT: Text("it ran out of time"),
    Stop.SOLVER: Text("the solver's process ended"),
}
STRENGTH_LOSS = 0.20  # of its peak: it ends a pushover
COLLAPSE_DRIFT = 0.10  # it ends a time history


@frozen(eq=False)
class Yielding:
    """Where the members of a model can yield. An axis is that of bending: 0 is y, and 1 is z."""

    behaviours: tuple[Behaviour, ...]
    rotations: Floats  # (members, 2 axes): the plastic rotation from which a hinge counts
    stretches: Floats  # (members, 2): at which a bar yields, and buckles or cracks. Magnitudes


@frozen(eq=False)
class Demands:
    """The state of a structure. Each array may have a first axis of steps."""

    axial: Floats  # (members,), positive in tension
    moments: Floats  # (members, 2 axes, 2 ends), as section forces
    shears: Floats  # (members, 2 axes, 2 ends): the shear that goes with that bending
    rotations: Floats  # (members, 2 axes, 2 ends): plastic, with the sign of the moment
    stretches: Floats  # (members,)
    drifts: Floats  # (sways of all the storeys, 2: x and y), over their heights
    roof: Floats  # (2,): x and y

    def at(self, place: float) -> "Demands":
        """At a step, or between two."""
        step = min(int(place), len(self.roof) - 1)
        after, share = min(step + 1, len(self.roof) - 1), place - step
        arrays = (getattr(self, field.name) for field in fields(self))
        return Demands(*(a[step] + share * (a[after] - a[step]) for a in arrays))

    def until(self, place: float) -> "Demands":
        """The steps up to a fractional one, which becomes the last."""
        last, names = self.at(place), [field.name for field in fields(self)]
        kept = (getattr(self, name)[: int(place) + 1] for name in names)
        return Demands(*map(np.append, kept, (getattr(last, n)[None] for n in names), repeat(0)))


def sways_of(structure: Structure, storey: Storey) -> slice:
    """Where this storey lies in `Demands.drifts`."""
    below = structure.storeys[: structure.storeys.index(storey)]
    first = sum(len(other.sways) for other in below)
    return slice(first, first + len(storey.sways))


@frozen(eq=False)
class Push:
    """One pushover. Its first step is the structure under its weight."""

    axis: int
    sense: int  # +1 or −1
    pattern: str  # "modal" or "uniform"
    infills: bool
    mass: float  # m* = Σ m·φ, with φ = 1 at the roof
    participation: float  # Γ
    shear: Floats  # (steps,), in the sense of the push
    demands: Demands
    stop: Stop
    detail: str = ""  # the solver's last words

    @property
    def direction(self) -> str:
        return "+-"[self.sense < 0] + "xy"[self.axis]

    @property
    def roof(self) -> Floats:
        """(steps,), in the sense of the push. It rises at every step."""
        return self.sense * self.demands.roof[:, self.axis]

    def place(self, roof: float) -> float:
        """The fractional step at which the roof has moved this far; the last, if it never did."""
        return float(np.interp(roof, self.roof, np.arange(len(self.shear))))


@frozen(eq=False)
class Record:
    """One horizontal component of a ground motion."""

    name: str
    step: float
    accelerations: Floats  # m/s²

    @property
    def duration(self) -> float:
        return self.step * (len(self.accelerations) - 1)


@frozen(eq=False)
class Motions:
    """A set of design accelerograms that meets Annex Α.2, already scaled."""

    pairs: tuple[tuple[Record, Record], ...]  # along x and y
    scales: dict[str, float]  # by the name of the record
    periods: Floats
    mean_spectrum: Floats
    target_spectrum: Floats
    synthetic: bool
    notes: tuple[str, ...] = ()


@frozen(eq=False)
class Shake:
    """The response to one pair of records."""

    records: tuple[str, str]
    infills: bool
    extremes: Demands  # three steps: under gravity, the least, and the greatest
    residual: Demands
    base_shear: tuple[float, float]
    seconds: float  # of the motion, that were followed
    stop: Stop
    detail: str = ""
