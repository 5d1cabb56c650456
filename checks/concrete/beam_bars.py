"""The lightest top and bottom bars of a beam that are strong enough, and ductile."""

from bisect import bisect_left
from dataclasses import field
from functools import lru_cache

from eak_ifc.checks.concrete.equations import CURVATURE_DUCTILITY
from eak_ifc.checks.concrete.group import LONGITUDINAL, Group
from eak_ifc.model.records import frozen
from eak_ifc.model.reinforcement import Bars, Layout
from eak_ifc.model.section import Section
from eak_ifc.model.units import Floats
from eak_ifc.reinforcement import ladders
from eak_ifc.reinforcement.body import Body, Form
from eak_ifc.resistance import concrete_detailing as detailing
from eak_ifc.resistance.concrete_bending import NO_MOMENT_LEFT

KEYS = LONGITUDINAL[Form.BEAM]
TOP, BOTTOM = FACES = (0, 1)  # each is also the sense of bending that stretches it
THINNEST_IN_HINGE = 14  # mm


def face_ratios(body: Body, layout: Layout) -> tuple[float, float]:
    """ρ of the top and of the bottom bars, on the web's b·d."""
    area = body.webs[0] * body.effective_depth(layout, 0)
    return layout.top.area / area, layout.bottom.area / area


def hinge_ratios(body: Body, layout: Layout, sense: int) -> tuple[float, float]:
    """ρ of the tension bars and its limit, on the width of the compressed face."""
    ratios = face_ratios(body, layout)
    share = body.webs[0] / body.flange[0] if sense and body.flange else 1.0
    limit = detailing.most_beam_ratio(ratios[1 - sense] * share, body.grades, CURVATURE_DUCTILITY)
    return ratios[sense] * share, limit


@frozen(eq=False)
class BeamDesigner:
    _light: dict[tuple[Body, Layout, bool], list[int]] = field(default_factory=dict)

    def design(self, group: Group) -> None:
        """Choose the faces that nobody gave; and where that cannot suffice, what would."""
        fixed = [group.face(f == TOP, 0) if KEYS[f] in group.given else None for f in FACES]
        chosen, holds = self._lightest(group, fixed) if None in fixed else ([], False)
        if not holds and any(fixed):
            chosen, holds = self._lightest(group, [None, None])
        for key, bars in zip(KEYS, chosen, strict=True):
            group.choose(key, bars)
        if not holds:
            group.hopeless.update(KEYS)

    def _lightest(self, group: Group, fixed: list[Layout | None]) -> tuple[list[Bars], bool]:
        """Climb each face's ladder until nothing is lacking. Says whether the strength holds."""
        body, points = group.body, group.needs.points if group.needs.bending else None
        rungs = [_rungs(body.section, body.cover, f == TOP, group.ductile) for f in FACES]
        least_areas = (
            m / (1.1 * body.grades.f_yd * body.section.depth) for m in group.needs.moments
        )
        at = [
            min(bisect_left(sets, area, key=lambda bars: bars.area), len(sets) - 1)
            for sets, area in zip(rungs, least_areas, strict=True)
        ]
        while True:
            layout = body.joined(*(fixed[f] or body.face(rungs[f][at[f]], f == TOP) for f in FACES))
            weak = _weak_faces(group, layout, points)
            wanted = [*weak, *(1 - face for face in weak), *self._light_faces(group, layout)]
            free = [f for f in wanted if fixed[f] is None and at[f] + 1 < len(rungs[f])]
            if not free:
                break
            at[free[0]] += 1
        return [group.bars(KEYS[f]) if fixed[f] else rungs[f][at[f]] for f in FACES], not weak

    def _light_faces(self, group: Group, layout: Layout) -> list[int]:
        """Those under the least ratio, or too light beside the other face for a hinge."""
        body = group.body
        if (body, layout, group.ductile) not in self._light:
            ratios = face_ratios(body, layout)
            least = detailing.least_beam_ratio(body.grades, group.ductile)
            light = [face for face in FACES if ratios[face] < least]
            if group.ductile:
                light += [BOTTOM] if ratios[BOTTOM] < ratios[TOP] / 2 else []
                limits = [hinge_ratios(body, layout, face) for face in FACES]
                light += [1 - face for face, (ratio, most) in enumerate(limits) if ratio > most]
            self._light[body, layout, group.ductile] = light
        return self._light[body, layout, group.ductile]


@lru_cache(maxsize=4096)
def _rungs(section: Section, cover: float, top: bool, ductile: bool) -> tuple[Bars, ...]:
    sets = ladders.beam_bars(section, cover, top)
    thick = tuple(bars for bars in sets if bars.millimetres[0] >= THINNEST_IN_HINGE)
    return thick if ductile and thick else sets


def _weak_faces(group: Group, layout: Layout, points: Floats | None) -> list[int]:
    section = group.body.reinforced(layout)
    weak = [face for face in FACES if group.needs.moments[face] > section.pure_bending[face]]
    if weak or points is None:
        return weak
    utilisation = section.utilisation(points)
    if utilisation.max() <= 1:
        return []
    my, mz, _ = points[utilisation.argmax()]
    sideways = abs(mz) * group.body.section.depth > abs(my) * group.body.section.width
    if sideways or utilisation.max() >= NO_MOMENT_LEFT:
        return [BOTTOM if layout.bottom.area < layout.top.area else TOP]
    return [BOTTOM if my < 0 else TOP]
