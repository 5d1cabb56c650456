"""Beams that masonry piers prop over a part of their span: the short beams of §6."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

import numpy as np

from eak_ifc.checks.concrete.equations import beam_sway_shear
from eak_ifc.checks.infills.advice import advise, governing
from eak_ifc.infills.bays import JAMB, Stretch, head_stretches
from eak_ifc.infills.sheets import PARALLEL
from eak_ifc.infills.skeleton import FRAMING
from eak_ifc.model.case import Case, Strengths
from eak_ifc.model.infill import Panel
from eak_ifc.model.response import VZ
from eak_ifc.model.structure import Kind, Member, Structure
from eak_ifc.model.text import Text
from eak_ifc.model.verdict import Basis, Check, Status, Verdict

SHORT_BEAM = Check(
    "infill.short_beam",
    "KANEPE",
    Text("Shear in a beam that masonry props over part of its span"),
    Text("Build masonry over the opening, part the pier from the beam, or add stirrups."),
    Basis.KANEPE,
)
SHORT = 0.5  # of the span: a longer free length is not short
_FAR = 1e6


def beam_verdicts(case: Case, panels: Sequence[Panel], strengths: Strengths) -> list[Verdict]:
    """The governing verdict of each beam that has a short free length."""
    structure = case.structure
    touching = [p for p in panels if "top" in p.bay.framed and not p.masonry.separated]
    under = defaultdict(list)
    for panel, index in _beams_over(structure, touching):
        under[index].append(panel)
    return governing(
        _short(case, index, panel, free, strengths)
        for index, own in under.items()
        for panel, free in _free_lengths(structure, structure.members[index], own)
    )


def _beams_over(structure: Structure, panels: Sequence[Panel]) -> Iterator[tuple[Panel, int]]:
    members = structure.members
    beams = [
        i for i, m in enumerate(members) if m.kind is Kind.BEAM and m.material.family in FRAMING
    ]
    ends = np.reshape([members[index].ends for index in beams], (-1, 2, 3))
    widths = np.array([members[index].section.width for index in beams])
    lengths, heights = np.linalg.norm(ends[:, 1] - ends[:, 0], axis=1), ends[..., 2].mean(axis=1)
    for panel in panels:
        bay = panel.bay
        level = np.flatnonzero((bay.clear[3] - 0.01 < heights) & (heights < bay.levels[1] + 0.01))
        plan = ends[level, :, :2] - bay.origin
        along, off = plan @ bay.axis, (plan @ (-bay.axis[1], bay.axis[0])).mean(axis=1)
        over = np.ptp(along, axis=1) >= PARALLEL * lengths[level]
        over &= np.abs(off) < (widths[level] + panel.masonry.thickness) / 2
        over &= (along.max(axis=1) > bay.clear[0]) & (along.min(axis=1) < bay.clear[2])
        yield from ((panel, beams[place]) for place in level[over])


def _free_lengths(
    structure: Structure, beam: Member, panels: Sequence[Panel]
) -> Iterator[tuple[Panel, float]]:
    """From the head of a pier to the next masonry, or to a column."""

    def on_beam(panel: Panel, stretch: Stretch) -> list[float]:
        points = (panel.bay.point(distance, beam.ends[0, 2]) for distance in stretch)
        return sorted(float((point - beam.ends[0]) @ beam.triad[0]) for point in points)

    heads = [
        (on_beam(panel, stretch), panel, props)
        for panel in panels
        for stretch, props in head_stretches(panel.bay)
    ]
    held = [stretch for stretch, _, _ in heads]
    for node, stretch in zip(beam.nodes, ([-_FAR, 0.0], [beam.length, _FAR]), strict=True):
        kinds = {structure.members[index].kind for index, _ in structure.members_at[node]}
        held += [stretch] if kinds & {Kind.COLUMN, Kind.WALL} else []
    for (start, end), panel, props in heads:
        before = min((start - b for a, b in held if a < start), default=_FAR)
        after = min((a - end for a, b in held if b > end), default=_FAR)
        yield from ((panel, f) for f in (before, after) if props and JAMB < f < SHORT * beam.length)


def _short(case: Case, index: int, panel: Panel, free: float, strengths: Strengths) -> Verdict:
    """Eq. Β.2 on the free length. A pier cracks before it pushes up by more than f_wv·t·h."""
    guid, masonry = case.structure.members[index].guid, panel.masonry
    gravity = float(np.abs(case.response.gravity.forces[0, index, :, VZ]).max())
    push = masonry.damage * masonry.cracking * masonry.thickness * panel.bay.height
    sagging, hogging = strengths.moment[index, :, 0].max(axis=0)
    hinged = float(beam_sway_shear(sagging, hogging, free, np.inf, 1.0))
    demand, capacity = gravity + float(np.fmin(hinged, push)), float(strengths.shear[index, 1])
    sway = demand - gravity
    formula = f"V = V_0 + min(1.20·ΣM_R/ℓ, f_wv·t·h) = {gravity:.0f} + {sway:.0f} = {demand:.0f}"
    message = Text("A masonry pier leaves only {free:.2f} m of this beam free.", free=free)
    needs = Text("It resists a shear of {shear:.0f} kN over that free length.", shear=demand)
    if not np.isfinite(capacity):
        figures = {"demand": demand, "unit": "kN", "formula": formula, "requires": needs}
        return SHORT_BEAM.verdict(guid, Status.CONDITIONAL, message, **figures)
    # A beam's stated stirrups are those of its ends; the free length may lie between them.
    details = {"message": message, "provided": needs, "requires": needs}
    formula += f"; V_Rd = {capacity:.0f}"
    return advise(SHORT_BEAM, guid, demand, capacity, "kN", formula, **details)
