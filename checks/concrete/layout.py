"""The layout of the system, 4.1.7.1: slabs in the frame, eccentric joints, and walls that stop."""

from collections.abc import Iterator

import numpy as np

from eak_ifc.checks.concrete.forces import Forces
from eak_ifc.checks.concrete.frame import LEVEL, Frame
from eak_ifc.checks.concrete.joints import Joint
from eak_ifc.checks.concrete.shear_demand import Shear
from eak_ifc.checks.concrete.spans import IN_LINE
from eak_ifc.checks.concrete.stacks import Stacks
from eak_ifc.model.records import frozen
from eak_ifc.model.response import MY, VZ
from eak_ifc.model.structure import Kind
from eak_ifc.model.text import Text
from eak_ifc.model.verdict import Check, Status, Verdict
from eak_ifc.seismic.storeys import main_storeys

STRIP = Check(
    "rc.slab.strip",
    "4.1.3",
    Text("A strip of slab or stair that takes part in the frame"),
    Text("Reinforce or thicken the slab for these forces."),
)
ECCENTRIC_JOINT = Check(
    "rc.joint.eccentricity",
    "4.1.7.1γ[2]",
    Text("A beam that meets its column on the column's axis"),
    Text("Move the beam toward the axis of the column."),
)
WALL_CONTINUITY = Check(
    "rc.wall.continuity",
    "4.1.7.1β[1]",
    Text("A wall that runs from the foundation to the top"),
    Text("Continue the wall, or design the floor to carry its shear."),
)
_ECCENTRICITY_SOURCE = Text("EAK sets no figure: b_c/4 is that of EN 1998-1 5.4.1.2.1(2).")


def strips(frame: Frame, forces: Forces) -> Iterator[Verdict]:
    """Slabs get no bars here, so their forces are stated for whoever designs them."""
    worst: dict[str, list[tuple[float, float, float]]] = {}
    for member in np.flatnonzero(frame.of_kind(Kind.STRIP) & frame.concrete).tolist():
        static, peaks = forces.static[member], forces.peaks[member, [0, 2]]
        moments = forces.gravity[member, :, MY]
        hogging = (static[:, MY] + peaks[:, MY]).max()
        sagging = max((peaks[:, MY] - static[:, MY]).max(), -moments.min())
        shear = np.abs(static[:, VZ]).max() + frame.q[member, 0] * peaks[0, VZ]
        per_metre = np.maximum([hogging, sagging, shear], 0.0) / frame.members[member].section.width
        worst.setdefault(frame.members[member].guid, []).append(tuple(per_metre))
    for guid, found in worst.items():
        hogging, sagging, shear = np.max(found, axis=0).tolist()
        requires = Text(
            "Design its strips, for each metre of their width, for {hogging:.1f} kNm hogging, "
            "{sagging:.1f} kNm sagging and {shear:.1f} kN of shear, and check it for punching.",
            hogging=hogging,
            sagging=sagging,
            shear=shear,
        )
        formula = (
            f"m_Sd = m_G ± m_E = −{hogging:.1f} / +{sagging:.1f} kNm/m; "
            f"v_Sd = v_0 + q·v_E = {shear:.1f} kN/m"
        )
        yield STRIP.verdict(
            guid, Status.CONDITIONAL, STRIP.title, formula=formula, requires=requires
        )


def eccentric_joints(frame: Frame, joints: list[Joint]) -> Iterator[Verdict]:
    """EAK says to avoid them, so one that is there is a requirement, not a failure."""
    worst: dict[str, tuple[float, float]] = {}
    for joint in joints:
        columns = [end for end in joint.columns if frame.is_head(*end)] or joint.columns
        if any(frame.wall[m] or not frame.concrete[m] for m, _ in columns):
            continue
        for beam, share in zip(joint.beams, joint.shares, strict=True):
            if abs(share) > IN_LINE and frame.concrete[beam[0]]:
                nearest = min((_offset(frame, beam, c) for c in columns), key=lambda o: o[0] / o[1])
                guid = frame.members[beam[0]].guid
                worst[guid] = max(worst.get(guid, nearest), nearest, key=lambda o: o[0] / o[1])
    for guid, (offset, width) in worst.items():
        central = offset <= width / 4 + 1e-3
        yield ECCENTRIC_JOINT.verdict(
            guid,
            Status.PASS if central else Status.CONDITIONAL,
            ECCENTRIC_JOINT.title if central else Text("The beam misses the axis of its column."),
            formula=f"e = {offset:.3f} m; b_c/4 = {width:.3f}/4 = {width / 4:.3f} m",
            requires=""
            if central
            else Text(
                "Bring the beam within {limit:.2f} m of the column's axis, or design the joint and "
                "the column for the torsion of an offset of {offset:.2f} m.",
                limit=width / 4,
                offset=offset,
            ),
            assumptions=(_ECCENTRICITY_SOURCE,),
        )


def _offset(frame: Frame, beam: tuple[int, int], column: tuple[int, int]) -> tuple[float, float]:
    """Between their axes, and the column's width: both square to the beam."""
    across, section = frame.triads[beam[0], 1], frame.members[column[0]].section
    y, z = (frame.triads[column[0], 1:] @ across).tolist()
    width = max(((y * section.width) ** 2 + (z * section.depth) ** 2) ** 0.5, 1e-3)
    return abs(float((frame.ends[beam] - frame.ends[column]) @ across)), width


@frozen(eq=False)
class Continuity:
    frame: Frame
    stacks: Stacks
    shears: list[Shear]

    def verdicts(self) -> Iterator[Verdict]:
        frame, storeys = self.frame, main_storeys(self.frame.case.structure)
        top = storeys[-1].top if storeys else -np.inf
        for shear in self.shears:
            member = shear.member
            if not frame.wall_axes[member, shear.axis] or frame.below_base[member]:
                continue
            guid, formula = frame.members[member].guid, f"V_CD = {shear.value:.1f} kN"
            if not self.stacks.is_founded(member):
                requires = Text(
                    "Design the floor under it to pass {shear:.0f} kN to the other walls and "
                    "columns, and what carries it for the overstrength of its base.",
                    shear=shear.value,
                )
                message = Text("The wall does not continue down to the foundation.")
            elif not self.stacks.goes_on(member) and frame.levels[member, 1] < top - LEVEL:
                requires = Text(
                    "Design the floor at its top to bring it {shear:.0f} kN from the storey above.",
                    shear=shear.value,
                )
                message = Text("The wall stops below the top storey.")
            else:
                yield WALL_CONTINUITY.verdict(guid, Status.PASS, WALL_CONTINUITY.title)
                continue
            yield WALL_CONTINUITY.verdict(
                guid, Status.CONDITIONAL, message, formula=formula, requires=requires
            )
