"""The design actions of eq. 5.1 on a footing: S_v + α_CD·S_E, with 0.3 of the other direction."""

from collections.abc import Sequence
from functools import reduce
from itertools import product

import numpy as np

from eak_ifc.checks.ground.bases import Base
from eak_ifc.checks.ground.overstrength import SENSES
from eak_ifc.checks.ground.plan import Loading
from eak_ifc.model.case import Case
from eak_ifc.model.records import frozen
from eak_ifc.model.response import COMPANION, Effects, Quantity
from eak_ifc.model.units import DIRECTIONS, Floats

Seat = tuple[Case, Base]
"""A structure, and a footing as that structure sees it."""

_SIGNED = 0.5  # a static value this share of the extreme lends it its sign


@frozen(eq=False)
class Actions:
    """The values of a quantity. The seismic ones have a row for x and one for y."""

    gravity: Floats
    extreme: Floats  # in the worst position of the masses
    lateral: Floats
    vertical: Floats | float = 0.0  # under the loads of 3.6

    @staticmethod
    def of(case: Case, quantity: Quantity) -> "Actions":
        response = case.response
        extreme = response.by_direction(quantity).max(axis=0)
        vertical = np.abs(quantity(response.vertical)[0]) if response.vertical else 0.0
        return Actions(quantity(response.gravity)[0], extreme, quantity(response.lateral), vertical)

    def plus(self, other: "Actions") -> "Actions":
        return Actions(
            self.gravity + other.gravity,
            self.extreme + other.extreme,
            self.lateral + other.lateral,
            self.vertical + other.vertical,
        )

    def companion(self, direction: int) -> Floats:
        """The share of the other components that accompanies this direction."""
        share: Floats = COMPANION * (self.extreme[1 - direction] + self.vertical)
        return share

    def greatest(self, factors: Floats) -> Floats:
        """Each entry's own maximum."""
        raised = [factors[d].max() * self.extreme[d] + self.companion(d) for d in range(2)]
        greatest: Floats = self.gravity + np.max(raised, axis=0)
        return greatest


def resultant(case: Case, supports: Sequence[int], origin: Floats, axes: Floats) -> Quantity:
    """N downward, and V and N·e along each of the plan `axes`, that supports put on `origin`."""
    structure = case.structure
    arms = structure.nodes[[structure.supports[i].node for i in supports]] - origin

    def quantity(effects: Effects) -> Floats:
        loads = -effects.reactions[:, list(supports)]
        force = loads[..., :3].sum(axis=1)
        moment = (loads[..., 3:] + np.cross(arms, loads[..., :3])).sum(axis=1)
        shift = np.column_stack([moment[:, 1], -moment[:, 0]])
        return np.column_stack([-force[:, 2], force[:, :2] @ axes.T, shift @ axes.T])

    return quantity


def actions_on(seat: Seat, beside: Sequence[Seat] = ()) -> Actions:
    """About the middle of a footing's underside. Other blocks on it may peak at the same time."""
    case, base = seat
    origin, axes = np.array([*base.plan.centre, base.bottom]), base.plan.axes
    found = [Actions.of(case, resultant(case, base.supports, origin, axes))]
    own = case.structure.axes
    for other, same in beside:
        theirs = other.structure.axes
        turned = axes @ (own.rotation.T @ theirs.rotation)[:2, :2]
        quantity = resultant(other, same.supports, theirs.to_local(own.to_file(origin)), turned)
        found.append(Actions.of(other, quantity))
    return reduce(Actions.plus, found)


def sharing(seats: Sequence[Seat]) -> list[list[Seat]]:
    """The groups of structures that stand on one footing."""
    groups: dict[str, list[Seat]] = {}
    for case, base in seats:
        largest = max(base.bodies, key=lambda part: (round(part.footprint.area, 3), part.guid))
        groups.setdefault(largest.guid, []).append((case, base))
    return [group for group in groups.values() if len(group) > 1]


def loadings(
    actions: Actions, factors: Floats, weight: float, q: tuple[float, float], grouped: bool = False
) -> tuple[Loading, ...]:
    """Both senses of each direction, with the other adding to N and taking from it (5.2.2[5]).

    Extremes have no sign. Each takes that of the static lateral load, or else the adverse one;
    `grouped` piles feel each sign differently, so for them every one is taken.
    """
    found = []
    for d, (s, sense), press in product(range(2), enumerate(SENSES), SENSES):
        alpha, extreme, lateral = float(factors[d, s]), actions.extreme[d], actions.lateral[d]
        signed = np.abs(lateral) >= _SIGNED * extreme
        centre = actions.gravity + sense * alpha * np.sign(lateral) * extreme * signed
        spread = alpha * extreme * ~signed + actions.companion(d)
        adverse = np.where(centre < 0, -spread, spread)
        name = (
            f"G + ψ2·Q {'+−'[s]} {alpha:.2f}·E{DIRECTIONS[d]} "
            f"± 0.3·E{DIRECTIONS[1 - d]} ({'max' if press > 0 else 'min'} N)"
        )
        normal = float(centre[0] + press * spread[0] + weight)
        for signs in product(SENSES, repeat=2) if grouped else [(1.0, 1.0)]:
            values = centre + adverse * (1.0, 1.0, 1.0, *signs)
            found.append(Loading(name, normal, values[1:3], values[3:5], alpha, q[d], d))
    return tuple(found)
