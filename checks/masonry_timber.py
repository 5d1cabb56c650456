"""Load-bearing masonry and timber. EAK gives no resistances, so their forces are the verdict."""

from collections.abc import Iterator, Sequence

import numpy as np

from eak_ifc.model.case import Case
from eak_ifc.model.material import Family
from eak_ifc.model.records import frozen
from eak_ifc.model.response import MY, MZ, VY, VZ, N
from eak_ifc.model.structure import LOAD_BINS, Kind, Member
from eak_ifc.model.text import Text
from eak_ifc.model.units import GRAVITY, Floats
from eak_ifc.model.verdict import Check, Figure, Judgement, Status, Verdict
from eak_ifc.seismic.spectrum import vertical_design

MASONRY = Check(
    "masonry.strength",
    "4.1.3",
    Text("Strength of load-bearing masonry"),
    Text("Verify it for these forces by the code for masonry."),
)
TIMBER = Check(
    "timber.strength",
    "4.1.3",
    Text("Strength of a timber member"),
    Text("Verify it and its connections for these forces by the code for timber."),
)
VERTICAL = Check(
    "masonry.vertical_component",
    "3.1.1[5]",
    Text("Vertical component of the earthquake on load-bearing masonry"),
    Text("Verify the piers with their gravity load both raised and lowered by it."),
)

PSET = "EAK_DesignForces"
CHECKS = {Family.MASONRY: MASONRY, Family.TIMBER: TIMBER}
BEARING = (Kind.COLUMN, Kind.BEAM, Kind.BRACE, Kind.WALL, Kind.SPANDREL, Kind.STRIP)

_STATIONS = np.linspace(0.0, 1.0, LOAD_BINS + 1)
_BINS = (np.arange(LOAD_BINS)[:, None] + 0.5) / LOAD_BINS
# The sagging moment of a simple span at each station, in L, for a unit load on each bin.
_SPAN_MOMENTS = np.minimum(_STATIONS * (1 - _BINS), _BINS * (1 - _STATIONS))


@frozen(eq=False)
class Envelope:
    """Of G + ψ2·Q ± E, eq. 4.1, for some members. Each entry is its own extreme."""

    axial: Floats  # (members, 2): the least and the greatest N; tension is positive
    shear: Floats  # (members, 2): VZ and VY, magnitudes
    moment: Floats  # (members, 2): MY and MZ, magnitudes, anywhere along the member


def judge(case: Case) -> Judgement:
    members = case.structure.members
    chosen = [i for i, m in enumerate(members) if m.material.family in CHECKS and m.kind in BEARING]
    if not chosen:
        return Judgement()
    found = envelope(case, chosen)
    rows: dict[str, list[int]] = {}
    for row, index in enumerate(chosen):
        rows.setdefault(members[index].guid, []).append(row)
    verdicts, figures, table = [], [], []
    for guid, own in rows.items():
        forces = _extremes(found, own)
        verdicts.append(_verdict([members[chosen[row]] for row in own], forces))
        figures += [Figure(guid, PSET, name, value, _unit(name)) for name, value in forces.items()]
        table += [_row(members[chosen[row]], _extremes(found, [row])) for row in own]
    verdicts += _vertical_component(case, [members[index] for index in chosen])
    return Judgement(tuple(verdicts), tuple(figures), tables={"design_forces": table})


def envelope(case: Case, chosen: Sequence[int]) -> Envelope:
    members, picked = [case.structure.members[index] for index in chosen], list(chosen)
    gravity = case.response.gravity.forces[0, picked]
    seismic = case.response.peak(lambda effects: effects.forces[:, picked])
    low, high = (gravity - seismic)[..., N], (gravity + seismic)[..., N]

    def along(ends: Floats) -> Floats:
        moments = ends[..., [MY, MZ], None]
        return moments[:, 0] * (1 - _STATIONS) + moments[:, 1] * _STATIONS

    # Weight toward −z stretches the −z side, where MY < 0; weight toward −y gives MZ > 0.
    levers = np.array([m.length * m.triad[[2, 1], 2] * (-1.0, 1.0) for m in members])
    span = levers[..., None] * (case.structure.gravity.members[picked] @ _SPAN_MOMENTS)[:, None]
    return Envelope(
        axial=np.column_stack([low.min(axis=1), high.max(axis=1)]),
        shear=(np.abs(gravity) + seismic)[..., [VZ, VY]].max(axis=1),
        moment=(np.abs(along(gravity) + span) + along(seismic)).max(axis=-1),
    )


def _extremes(found: Envelope, rows: list[int]) -> dict[str, float]:
    """A wall's z lies along it, so Vz and My act in its plane."""
    values = (
        found.axial[rows, 0].min(),
        found.axial[rows, 1].max(),
        *found.shear[rows].max(axis=0),
        *found.moment[rows].max(axis=0),
    )
    return dict(zip(("Nmin", "Nmax", "Vz", "Vy", "My", "Mz"), map(float, values), strict=True))


def _unit(name: str) -> str:
    return "kNm" if name.startswith("M") else "kN"


def _row(member: Member, forces: dict[str, float]) -> dict[str, object]:
    place = {"guid": member.guid, "kind": member.kind.value, "section": member.section.name}
    values = {f"{name}_{_unit(name)}": value for name, value in forces.items()}
    return {**place, "z_m": float(member.ends[:, 2].min()), **values}


def _verdict(members: Sequence[Member], forces: dict[str, float]) -> Verdict:
    check = CHECKS[members[0].material.family]
    if not np.isfinite(list(forces.values())).all():
        reason = Text("Its design forces could not be computed.")
        return check.verdict(members[0].guid, Status.UNDECIDED, reason)
    message = Text("EAK gives no resistance for this material, so only its forces are known.")
    piers = any(member.kind in (Kind.WALL, Kind.COLUMN) for member in members)
    if check is MASONRY and piers and forces["Nmax"] > 1.0:
        message = Text(
            "EAK gives no resistance for masonry. The earthquake puts a part of this wall in net "
            "tension, which unreinforced masonry cannot carry."
        )
    requires = Text(
        "It resists N from {Nmin:.1f} to {Nmax:.1f} kN (tension is positive), Vz = {Vz:.1f} kN "
        "with My = {My:.1f} kNm, and Vy = {Vy:.1f} kN with Mz = {Mz:.1f} kNm.",
        **forces,
    )
    return check.verdict(
        members[0].guid,
        Status.CONDITIONAL,
        message,
        requires=requires,
        formula="S_d = G_k + ψ2·Q_k ± E",
        combination="4.1",
    )


def _vertical_component(case: Case, members: Sequence[Member]) -> Iterator[Verdict]:
    """3.1.1[5] wants it looked into. The peak of its spectrum (2.3.2) bounds it."""
    if not any(m.material.family is Family.MASONRY and m.kind is Kind.WALL for m in members):
        return
    action = case.response.action
    ordinates = vertical_design(action.site, np.linspace(0, 0.4, 9), min(action.q), action.damping)
    share = float(ordinates.max()) / GRAVITY
    yield VERTICAL.verdict(
        case.building.guid,
        Status.CONDITIONAL,
        Text("The piers' forces leave out the vertical component, which masonry must allow for."),
        requires=Text(
            "The piers also hold with their gravity load raised and lowered by up to {share:.0%}, "
            "or by what a vertical analysis gives.",
            share=share,
        ),
        formula=f"max Φ_d,v/g = {share:.2f}",
    )
