"""Each storey's drift (EAK 4.2.2) and second-order effects (4.1.2.2)."""

from dataclasses import replace

import numpy as np

from eak_ifc.model.case import Case
from eak_ifc.model.records import frozen
from eak_ifc.model.structure import Diaphragm, Storey
from eak_ifc.model.text import Text
from eak_ifc.model.units import DIRECTIONS
from eak_ifc.model.verdict import Check, Status, Verdict
from eak_ifc.seismic.floors import bending, shape_fault
from eak_ifc.seismic.storeys import (
    DRIFT_LIMITS,
    GREATEST_THETA,
    NEGLIGIBLE_THETA,
    Cut,
    Stability,
    distortions,
    drift_factors,
    stability,
)

DRIFT = Check(
    "storey.drift",
    "4.2.2",
    Text("Storey drift, against damage to the infills"),
    Text("Stiffen the storey in this direction: add perimeter walls, or enlarge the columns."),
)
P_DELTA = Check(
    "storey.p_delta",
    "4.1.2.2",
    Text("Second-order effects of the storey's sway"),
    Text("Stiffen the storey in this direction: add walls or bracing, or enlarge the columns."),
)
_MINOR_SLAB = 0.25  # of a storey's mass


@frozen
class Drift:
    """At the column or wall end that governs."""

    gamma: float
    height: float
    position: str


@frozen(eq=False)
class StoreyResult:
    """Pairs are for x and y."""

    storey: Storey
    shear: tuple[float, ...]
    drifts: tuple[Drift | None, ...]
    stabilities: tuple[Stability | None, ...]
    doubted: tuple[tuple[Diaphragm, str], ...]  # slabs over it that may not be rigid, and why


def measure(case: Case, storey: Storey) -> StoreyResult:
    structure, response = case.structure, case.response
    shear = response.horizontal(Cut.of(structure, storey).shear).max(axis=0)
    drifts: list[Drift | None] = [None, None]
    if storey.sways:
        gammas = distortions(structure, storey, response)
        for direction, gamma in enumerate(np.moveaxis(gammas, -1, 0)):
            # Rounded, so that noise does not choose between the positions of a symmetric building.
            position, sway = np.unravel_index(gamma.round(10).argmax(), gamma.shape)
            name = response.positions[position].name
            drifts[direction] = Drift(float(gamma.max()), storey.sways[sway].height, name)
    stabilities = stability(structure, storey, response)
    doubted = tuple(
        (floor, why)
        for floor in (structure.diaphragms[index] for index in storey.diaphragms)
        if floor.mass >= _MINOR_SLAB * storey.mass and floor.outline.area
        if (why := shape_fault(floor.outline, storey.name))
    )
    return StoreyResult(storey, tuple(map(float, shear)), tuple(drifts), stabilities, doubted)


def verdicts(case: Case, result: StoreyResult) -> list[Verdict]:
    return [rule(case, result, direction) for rule in (_drift, _p_delta) for direction in (0, 1)]


def _drift(case: Case, result: StoreyResult, direction: int) -> Verdict:
    drift, storey, axis = result.drifts[direction], result.storey, DIRECTIONS[direction]
    if drift is None:
        return _unmeasured(DRIFT, storey, axis)
    limit = DRIFT_LIMITS[case.brief.building.partitions]
    factor = float(drift_factors(storey, case.response)[direction])
    elastic = drift.gamma * drift.height / factor
    decisive = limit < drift.gamma <= DRIFT_LIMITS["light"]
    assumed = Text(
        'The partitions are taken as masonry. With partitions = "light" in the brief, the limit '
        "is 0.7 % and this storey meets it."
    )
    verdict = DRIFT.compare(
        storey.guid,
        drift.gamma,
        limit,
        "",
        f"γ = max(q/2.5, 1)·Δελ/h = {factor:.2f}·{elastic:.5f}/{drift.height:.2f}"
        f" = {drift.gamma:.5f} ≤ {limit}",
        direction=axis,
        combination=drift.position,
        assumptions=(assumed,) if decisive and not case.brief.building.states("partitions") else (),
        message=Text(
            "{storey} drifts by {gamma:.2%} of its height in {axis}; the limit is {limit:.1%}.",
            storey=storey.name,
            gamma=drift.gamma,
            axis=axis,
            limit=limit,
        ),
    )
    if verdict.status is not Status.PASS or not result.doubted:
        return verdict
    slack = (limit - drift.gamma) * drift.height / factor
    return _on_doubted_slabs(case, result, direction, verdict, slack)


def _on_doubted_slabs(
    case: Case, result: StoreyResult, direction: int, verdict: Verdict, slack: float
) -> Verdict:
    """3.2.1[3]: the model's slabs are rigid. `slack` is how far one may bend, m."""
    bent, why = max(
        (bending(case.structure, result.storey, floor, case.response.lateral, direction), why)
        for floor, why in result.doubted
    )
    message = Text(
        "{drift} The slab is taken as rigid, but {why}; it would bend in its plane by about "
        "{bent:.1f} mm, and {slack:.1f} mm would reach the limit.",
        drift=verdict.message,
        why=why,
        bent=1000 * bent,
        slack=1000 * slack,
    )
    if bent > slack:
        remedy = Text(
            "Add walls within the slab's span, divide the plan with joints, or analyse the "
            "building with flexible floors (3.2.1[3])."
        )
        return replace(
            verdict, status=Status.UNDECIDED, message=message, requires=remedy, utilisation=None
        )
    requires = Text(
        "Under the design earthquake the slab bends in its plane by at most {slack:.1f} mm, and "
        "the columns and walls resist what that adds to them (3.2.1[3]).",
        slack=1000 * slack,
    )
    return replace(verdict, status=Status.CONDITIONAL, message=message, requires=requires)


def _p_delta(case: Case, result: StoreyResult, direction: int) -> Verdict:
    found, storey, axis = result.stabilities[direction], result.storey, DIRECTIONS[direction]
    if found is None:
        return _unmeasured(P_DELTA, storey, axis)
    if found.theta <= NEGLIGIBLE_THETA:
        message = Text("θ is at most 0.10 in {storey}: P-Δ may be ignored.", storey=storey.name)
    elif found.theta <= GREATEST_THETA:
        message = Text(
            "θ exceeds 0.10 in {storey}: the results in {axis} are multiplied by {factor:.3f}.",
            storey=storey.name,
            axis=axis,
            factor=case.response.amplification[direction],
        )
    else:
        message = Text("θ exceeds 0.20 in {storey}, which is never allowed.", storey=storey.name)
    formula = (
        f"θ = N·q·Δελ/(V·h) = {found.weight:.0f}·{found.sway:.4f}"
        f"/({found.shear:.1f}·{found.height:.2f}) = {found.theta:.3f} ≤ {GREATEST_THETA:.2f}"
    )
    return P_DELTA.compare(
        storey.guid, found.theta, GREATEST_THETA, "", formula, direction=axis, message=message
    )


def _unmeasured(check: Check, storey: Storey, axis: str) -> Verdict:
    reason = Text("No column or wall carries shear through {storey}.", storey=storey.name)
    remedy = Text("Check that its columns and walls reach the floors above and below.")
    return check.verdict(storey.guid, Status.UNDECIDED, reason, direction=axis, requires=remedy)
