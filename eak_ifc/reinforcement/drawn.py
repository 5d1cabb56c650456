"""The bars that a file draws, matched to each member by cutting them with its cross-sections."""

from collections import Counter
from collections.abc import Sequence

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from eak_ifc.model.rebar import DrawnBar
from eak_ifc.model.records import frozen
from eak_ifc.model.reinforcement import Layout, Spaced
from eak_ifc.model.structure import Axes, Member
from eak_ifc.model.units import Bools, Floats, Ints

STATIONS = np.linspace(0.0, 1.0, 17)  # along the clear length, where a beam is checked
SLAB_REACH = 4  # thicknesses of slab on each side whose bars yield with the beam's
INSIDE_FACE = 0.10  # the end sections are cut this far into the clear length
SAME_SET = 0.025  # legs closer than this along the member belong to one stirrup
OFF_CENTRE = 0.013  # legs are counted beside the middle, where a cross-tie may lie in the plane


@frozen(eq=False)
class Drawn:
    """What a file draws in one member. What it leaves out is None."""

    layouts: tuple[Layout, ...] | None  # start, middle and end; then a beam's at each station
    stirrups: Spaced | None  # the sparser of its two end regions
    middle_stirrups: Spaced | None
    grades: tuple[str | None, ...]
    slab_areas: tuple[float, ...]  # of the slab's bars along a beam, at its start and its end


@frozen(eq=False)
class _Pieces:
    """Straight pieces of bars, in a member's local axes."""

    starts: Floats
    ends: Floats
    diameters: Floats
    bar: Ints
    low: Floats  # of the whole bar that each belongs to
    high: Floats

    def crossing(self, axis: int, at: float, slope: float) -> tuple[Ints, Floats]:
        """Those that cross a plane within this cosine of its normal, and where they do."""
        run = self.ends - self.starts
        steep = np.abs(run[:, axis]) >= slope * np.linalg.norm(run, axis=1)
        found = np.flatnonzero(steep & ((self.starts[:, axis] < at) != (self.ends[:, axis] < at)))
        share = (at - self.starts[found, axis]) / run[found, axis]
        return found, self.starts[found] + share[:, None] * run[found]


class DrawnBars:
    def __init__(self, bars: Sequence[DrawnBar], axes: Axes) -> None:
        self._bars = [bar for bar in bars if len(bar.path) > 1 and bar.diameter > 0]
        self._paths = [axes.to_local(bar.path) for bar in self._bars]
        self._low = np.array([path.min(axis=0) for path in self._paths]).reshape(-1, 3)
        self._high = np.array([path.max(axis=0) for path in self._paths]).reshape(-1, 3)

    def within(self, member: Member, is_beam: bool) -> Drawn | None:
        """The member's bars, if a whole set runs through its middle, and its stirrups."""
        outline, slab = member.section.outline, _slab_beside(member)
        pieces = self._near(member, outline | slab) if self._bars else None
        if pieces is None:
            return None
        start, end = member.end_zones[0], member.length - member.end_zones[1]
        inside = min(INSIDE_FACE, (end - start) / 4)
        shares = np.array([0.0, 0.5, 1.0, *(STATIONS if is_beam else ())])
        places = np.clip(start + shares * (end - start), start + inside, end - inside)
        cuts = [_cut(pieces, outline, x) for x in places]
        found = len(cuts[1][0]) >= (2 if is_beam else 4)
        stirrups, between = _stirrups(pieces, member, (start, end), is_beam)
        if not found and stirrups is None:
            return None
        grades = tuple({self._bars[bar].grade: None for bar in pieces.bar[cuts[1][0]]})
        beside = (pieces.diameters[_cut(pieces, slab, x)[0]] for x in places[[0, 2]])
        areas = tuple(float(np.pi / 4 * diameters @ diameters) for diameters in beside)
        return Drawn(_layouts(pieces, cuts) if found else None, stirrups, between, grades, areas)

    def _near(self, member: Member, region: BaseGeometry) -> _Pieces | None:
        extent = np.abs(np.reshape(region.bounds, (2, 2))).max(axis=0)
        reach = extent @ np.abs(member.triad[1:])
        low, high = member.ends.min(axis=0) - reach, member.ends.max(axis=0) + reach
        near = np.flatnonzero(((self._low <= high) & (self._high >= low)).all(axis=1))
        if not len(near):
            return None
        paths = [(self._paths[bar] - member.ends[0]) @ member.triad.T for bar in near]
        counts = [len(path) - 1 for path in paths]
        return _Pieces(
            np.concatenate([path[:-1] for path in paths]),
            np.concatenate([path[1:] for path in paths]),
            np.repeat([self._bars[bar].diameter for bar in near], counts),
            np.repeat(near, counts),
            np.repeat([path.min(axis=0) for path in paths], counts, axis=0),
            np.repeat([path.max(axis=0) for path in paths], counts, axis=0),
        )


def _slab_beside(member: Member) -> BaseGeometry:
    if not member.flange:
        return shapely.Polygon()
    outline, thickness = member.section.outline, member.flange[1]
    (left, _, right, top), reach = outline.bounds, SLAB_REACH * thickness
    return shapely.box(left - reach, top - thickness, right + reach, top) - outline


def _layouts(pieces: _Pieces, cuts: list[tuple[Ints, Floats]]) -> tuple[Layout, ...]:
    """Equal cuts share a layout, and with it their resistance."""
    known: dict[bytes, Layout] = {}
    return tuple(
        known.setdefault(
            found.tobytes() + np.round(places, 3).tobytes(), Layout(places, pieces.diameters[found])
        )
        for found, places in cuts
    )


def _cut(pieces: _Pieces, region: BaseGeometry, x: float) -> tuple[Ints, Floats]:
    """The bars along the member that this section holds. Copies count once, and so do laps."""
    found, points = pieces.crossing(0, x, slope=0.9)
    lengths = pieces.high[found, 0] - pieces.low[found, 0]
    keep = _inside(region, points) & (lengths >= 20 * pieces.diameters[found])
    found, places = found[keep], points[keep, 1:]
    diameters = pieces.diameters[found]
    low, high = pieces.low[found, 0], pieces.high[found, 0]
    apart = np.linalg.norm(places[:, None] - places, axis=2)
    counted = ~np.triu(apart < diameters / 2, 1).any(axis=0)
    close = apart <= 1.5 * (diameters[:, None] + diameters)
    # Of a lap, one bar comes from behind and stops soon; the other starts there and goes on.
    overlap = high[:, None] - low
    laps = (low[:, None] < low - 0.05) & (high[:, None] < high - 0.05) & (overlap < 100 * diameters)
    paired = ~counted
    for a, b in np.argwhere(close & laps):
        if not (paired[a] or paired[b]):
            paired[[a, b]] = True
            counted[a if diameters[a] > diameters[b] else b] = False
    return found[counted], places[counted]


def _inside(region: BaseGeometry, points: Floats) -> Bools:
    return np.asarray(shapely.contains_xy(region, points[:, 1], points[:, 2]))


def _stirrups(
    pieces: _Pieces, member: Member, clear: tuple[float, float], is_beam: bool
) -> tuple[Spaced | None, Spaced | None]:
    """Near the ends and between them. The spacing of a region is its widest gap."""
    start, end = clear
    places, legs, diameter = _sets(pieces, member, 2, start, end)
    if len(places) < 2:
        return None, None
    _, across, _ = _sets(pieces, member, 1, start, end)
    stops = np.concatenate([[start], places, [end]])
    gaps = np.diff(stops)
    least = 0.0 if is_beam else max((end - start) / 6, 0.45)  # EN 1998-1 eq. 5.14
    region = min(max(member.section.width, member.section.depth, least), (end - start) / 2)
    middles = (stops[:-1] + stops[1:]) / 2
    near_end = (middles <= start + region) | (middles >= end - region)
    near_end[[0, -1]] = True
    turns = 2 if legs == 1 else 1  # a spiral crosses on one side at a time

    def spaced(gap: float) -> Spaced:
        counts = (max(across, 2), max(legs, 2))
        return Spaced(round(diameter * 1e3, 1), max(round(turns * gap * 1e3), 10), counts)

    return spaced(gaps[near_end].max()), spaced(gaps.max())


def _sets(
    pieces: _Pieces, member: Member, axis: int, start: float, end: float
) -> tuple[Floats, int, float]:
    """Where the stirrups lie that have legs along this axis; their usual legs, and diameter."""
    found, points = pieces.crossing(axis, OFF_CENTRE, slope=0.6)
    side = member.section.depth if axis == 2 else member.section.width
    reach = pieces.high[found, axis] - pieces.low[found, axis]
    run = pieces.ends[found] - pieces.starts[found]
    square = np.abs(run[:, 0]) <= 0.3 * np.linalg.norm(run, axis=1)
    keep = _inside(member.section.outline, points) & square & (reach >= 0.4 * side)
    keep &= (points[:, 0] >= start) & (points[:, 0] <= end)
    if axis == 1:  # the bars of a slab pass right through a beam
        keep &= reach <= 1.1 * side
    if not keep.any():
        return np.zeros(0), 0, 0.0
    # Sorted along the member; a stirrup that the file draws twice counts once.
    crossings, order = np.unique(np.round(points[keep], 3), axis=0, return_index=True)
    places, diameters = crossings[:, 0], pieces.diameters[found][keep][order]
    firsts = np.flatnonzero(np.diff(places, prepend=-np.inf) > SAME_SET)
    counts = np.diff(firsts, append=len(places))
    thinnest = np.minimum.reduceat(diameters, firsts)
    kinds = Counter(zip(counts.tolist(), thinnest.tolist(), strict=True))
    usual = [kind for kind, number in kinds.items() if number >= 0.15 * len(firsts)] or list(kinds)
    return places[firsts], min(n for n, _ in usual), min(d for _, d in usual)
