"""Bending with axial force: the sections to check, and the lightest bars that carry them."""

from collections import defaultdict
from collections.abc import Callable, Sequence

import numpy as np

from eak_ifc.checks.concrete.group import LONGITUDINAL, Group
from eak_ifc.checks.concrete.schedule import Schedule
from eak_ifc.model.records import frozen
from eak_ifc.model.reinforcement import Bars, Spaced
from eak_ifc.model.units import Floats, Ints
from eak_ifc.reinforcement import ladders
from eak_ifc.reinforcement.body import Body, Form
from eak_ifc.resistance import concrete_detailing as detailing
from eak_ifc.resistance.concrete_bending import ReinforcedSection

WEB_RATIO = 0.0025  # a designed mesh: enough that no spacing leaves it under the minimum
LONG_WALL_RATIO = 0.005  # of a wall whose bars follow its perimeter, like an L or a core


@frozen(eq=False)
class Demands:
    """Cross-sections, each with the (MY, MZ, N) that it must carry in several combinations."""

    members: Ints  # (rows,)
    places: Ints  # (rows,): start, middle or end
    forces: Floats  # (rows, combinations, 3)

    def utilisation(self, schedule: Schedule) -> Floats:
        """(rows, combinations)."""
        sections = list(map(schedule.section, self.members.tolist(), self.places.tolist()))
        found = utilisations(sections, list(self.forces))
        return np.reshape(found, self.forces.shape[:2])

    def charge(self, schedule: Schedule) -> None:
        """Add them to what their groups must carry."""
        for member, forces in zip(self.members.tolist(), self.forces, strict=True):
            schedule.group_of[member].needs.bending.append(forces)


def utilisations(sections: Sequence[ReinforcedSection], points: Sequence[Floats]) -> list[Floats]:
    """Of each array of points on its section. Equal sections are evaluated together."""
    rows: dict[ReinforcedSection, list[int]] = defaultdict(list)
    for row, section in enumerate(sections):
        rows[section].append(row)
    found: dict[int, Floats] = {}
    for section, own in rows.items():
        together = section.utilisation(np.concatenate([points[row] for row in own]))
        ends = np.cumsum([len(points[row]) for row in own]).tolist()
        found |= {row: together[a:b] for row, a, b in zip(own, [0, *ends], ends, strict=False)}
    return [found[row] for row in range(len(sections))]


def least_ratio(group: Group) -> float:
    """Of all the bars of a section whose bars follow its perimeter."""
    return LONG_WALL_RATIO if group.wall else detailing.least_column_ratio(group.ductile)


def ladder(body: Body, least: float) -> tuple[Bars, ...]:
    if body.form is Form.WALL:
        return ladders.end_bars(body.section, body.cover)
    return ladders.column_bars(body.section, body.cover, least)


def web_mesh(body: Body, pitch: float | None = None) -> Spaced | None:
    if body.form is not Form.WALL:
        return None
    return ladders.meshes(body.section.width, WEB_RATIO, pitch or 200.0)[0]


def design_uprights(schedule: Schedule, groups: Sequence[Group]) -> None:
    """Give each column or wall the lightest set that carries its needs; never a lighter one."""
    rungs, webs = [], []
    for group in groups:
        if web := web_mesh(group.body, group.stated.pitches.get("vertical_bars")):
            group.choose("vertical_bars", web)
        webs.append(group.spaced("vertical_bars") if web else None)
        sets = ladder(group.body, least_ratio(group))
        so_far = group.designed.get(LONGITUDINAL[group.form][0])
        rungs.append(sets[sets.index(so_far) :] if isinstance(so_far, Bars) else sets)
    points = [group.needs.points for group in groups]

    def carry(trials: dict[int, int]) -> list[bool]:
        bodies = [groups[g].body for g in trials]
        layouts = [groups[g].body.upright(rungs[g][rung], webs[g]) for g, rung in trials.items()]
        sections = list(map(Body.reinforced, bodies, layouts))
        return [u.max() <= 1 for u in utilisations(sections, [points[g] for g in trials])]

    found = first_to_hold([len(sets) for sets in rungs], carry)
    for group, sets, rung in zip(groups, rungs, found, strict=True):
        key = LONGITUDINAL[group.form][0]
        group.choose(key, sets[min(rung, len(sets) - 1)])
        if rung == len(sets):
            group.hopeless.add(key)


def first_to_hold(sizes: list[int], hold: Callable[[dict[int, int]], list[bool]]) -> list[int]:
    """Bisect many ladders in step. The answer is a ladder's size where no rung holds."""
    low, high = [0] * len(sizes), list(sizes)
    trials = dict.fromkeys(range(len(sizes)), 0)  # the lightest is by far the likeliest
    while trials:
        for (index, rung), holds in zip(trials.items(), hold(trials), strict=True):
            low[index], high[index] = (low[index], rung) if holds else (rung + 1, high[index])
        trials = {i: (low[i] + high[i]) // 2 for i in trials if low[i] < high[i]}
    return high
