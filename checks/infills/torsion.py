"""Torsion from one-sided infills (§8), and any sway that the struts add to the frame's."""

from collections.abc import Iterator, Sequence

import numpy as np

from eak_ifc.checks.infills.advice import advise
from eak_ifc.checks.infills.capacity import unsolved
from eak_ifc.checks.infills.storeys import Filling
from eak_ifc.model.case import Case
from eak_ifc.model.infill import Infilled, Strut
from eak_ifc.model.records import frozen
from eak_ifc.model.response import Response
from eak_ifc.model.structure import Storey, Structure
from eak_ifc.model.text import Text
from eak_ifc.model.units import DIRECTIONS, Floats
from eak_ifc.model.verdict import Basis, Check, Verdict
from eak_ifc.seismic.masses import ACCIDENTAL, Masses
from eak_ifc.seismic.storeys import DRIFT_LIMITS, Cut, distortions, drift_ratios

TORSION = Check(
    "infill.torsion",
    "KANEPE",
    Text("Eccentricity that the infills give a storey"),
    Text("Balance the infills in plan, or design the frame for twice the accidental eccentricity."),
    Basis.KANEPE,
)
ADDED_DRIFT = Check(
    "infill.added_drift",
    "Σ.4.1.7.1α[4]",
    Text("Drift that the infills add to the frame's"),
    Text("Balance the infills in plan and in height, or stiffen this storey with walls."),
)

DRIFT_LIMIT = DRIFT_LIMITS["masonry"]
NEGLIGIBLE_GROWTH = 1.1  # as for n in §8γ


@frozen
class Eccentricity:
    """Of one storey, across one direction of the earthquake. m."""

    storey: Storey
    direction: int
    shift: float  # of the centre of stiffness, by the infills
    accidental: float  # e_t


def drifts(structure: Structure, storey: Storey, response: Response) -> Floats:
    """γ of 4.2.2[2] at each column: (sways, 2)."""
    worst: Floats = distortions(structure, storey, response).max(axis=0)
    return worst


def eccentricities(case: Case, storeys: Sequence[Filling]) -> list[Eccentricity]:
    """The worse of two states: with the panels that count, and before the slender ones fall."""
    masses, found = Masses.of(case.structure), []
    for index, filling in enumerate(storeys):
        carried, storey = masses.part(masses.storeys >= index), filling.storey
        if not (carried.total and storey.sways and storey.members):
            continue
        frame = _storey_stiffness(case, storey)
        counted = [panel.strut for panel, _ in filling.panels]
        standing = [panel.unbuckled for panel, _ in filling.panels]
        shifts = np.maximum(
            *(_shift(filling, s, frame, carried.centre) for s in (counted, standing))
        )
        widths = masses.levels.get(index, carried).widths[::-1]
        found += [
            Eccentricity(storey, d, float(shifts[d]), float(ACCIDENTAL * widths[d]))
            for d in range(2)
            if any(standing) and widths[d] > 0
        ]
    return found


def torsion_verdicts(found: Sequence[Eccentricity]) -> Iterator[Verdict]:
    for one in found:
        yield advise(
            TORSION,
            one.storey.guid,
            one.shift,
            one.accidental,
            "m",
            f"Δe = |Σk·d|/(K + Σk) = {one.shift:.2f}; e_t = {one.accidental:.2f}",
            direction=DIRECTIONS[one.direction],
            message=Text("The infills move the centre of stiffness by {e:.2f} m.", e=one.shift),
        )


def added_drift_verdicts(case: Case, infilled: Infilled) -> Iterator[Verdict]:
    """Only a column that sways more with the struts than without them is harmed."""
    for storey in case.structure.storeys_above_base:
        if infilled.fault:
            yield unsolved(ADDED_DRIFT, storey.guid, infilled.fault)
        elif infilled.responses and storey.sways:
            bare = drifts(case.structure, storey, case.response)
            braced = np.max([drifts(case.structure, storey, r) for r in infilled.responses], axis=0)
            yield from (_added(storey.guid, d, bare[:, d], braced[:, d]) for d in range(2))


def _added(guid: str, d: int, bare: Floats, braced: Floats) -> Verdict:
    growth = braced / np.maximum(bare, DRIFT_LIMIT / 20)  # a column that hardly moves tells nothing
    harmed = braced > 1.01 * bare
    if not harmed.any():
        message = Text("No column of this storey sways more with the infills than without them.")
        formula = f"γ_infilled/γ_bare = {growth.max():.2f}"
        details = {"direction": DIRECTIONS[d], "message": message}
        return ADDED_DRIFT.compare(guid, 0.0, DRIFT_LIMIT, "", formula, **details)
    worst, most = int(np.where(harmed, braced, 0.0).argmax()), float(growth[harmed].max())
    needs = Text(
        "Design the columns of this storey that sway more for up to {factor:.2f} times their "
        "seismic effects in this direction.",
        factor=most,
    )
    return ADDED_DRIFT.compare(
        guid,
        braced[worst],
        DRIFT_LIMIT,
        "",
        f"γ_infilled = {braced[worst]:.5f}; γ_lim = {DRIFT_LIMIT}; γ_bare = {bare[worst]:.5f}",
        direction=DIRECTIONS[d],
        message=Text(
            "With the infills a column drifts {braced:.2%}, against {bare:.2%} without them.",
            braced=braced[worst],
            bare=bare[worst],
        ),
        provided=needs if most > NEGLIGIBLE_GROWTH else "",
    )


def _storey_stiffness(case: Case, storey: Storey) -> Floats:
    """The bare storey's shear over its mean sway under the static forces, along x and y."""
    lateral = case.response.lateral
    shear = np.diagonal(Cut.of(case.structure, storey).shear(lateral))
    sway = np.diagonal(drift_ratios(case.structure, storey)(lateral).mean(axis=1)) * storey.height
    stiffness: Floats = np.abs(shear) / np.maximum(np.abs(sway), 1e-12)
    return stiffness


def _shift(
    filling: Filling, struts: Sequence[Strut | None], frame: Floats, centre: Floats
) -> Floats:
    """The moment of the panels' stiffness about the centre of mass, over the whole stiffness."""
    moment, stiffness = np.zeros(2), frame + 1e-9
    for (panel, share), strut in zip(filling.panels, struts, strict=True):
        if strut:
            axis, (x, y, _) = panel.bay.axis, panel.bay.centre - centre
            k = strut.shear_stiffness * share**2  # panels over one another act in series
            moment += k * axis * (x * axis[1] - y * axis[0])
            stiffness = stiffness + k * axis**2
    shift: Floats = np.abs(moment) / stiffness
    return shift
