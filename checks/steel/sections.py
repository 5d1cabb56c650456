"""Local buckling where plastic hinges may form, Γ.1, and class 4 sections, 4.1.4[5]."""

from collections.abc import Iterator
from functools import partial
from math import inf

from eak_ifc.checks.steel import table_1
from eak_ifc.checks.steel.scene import BOTH_WAYS, Scene
from eak_ifc.checks.steel.table_1 import CATEGORIES, Row, Wall
from eak_ifc.checks.steel.trials import Trial
from eak_ifc.model.records import frozen
from eak_ifc.model.section import Section, Shape
from eak_ifc.model.structure import Kind
from eak_ifc.model.text import Text
from eak_ifc.model.units import Floats
from eak_ifc.model.verdict import Check, Status, Verdict
from eak_ifc.resistance.steel import classes
from eak_ifc.steel.bracing import VERTICAL, Bracing

SECTION_CLASS = Check(
    "steel.section_class",
    "Γ.1",
    Text("Width-to-thickness ratios of a steel section"),
    Text("Use a profile with thicker walls, or a lower q."),
)
CLASS_4 = Check(
    "steel.class_4",
    "4.1.4[5]",
    Text("Behaviour factor with class 4 sections in the lateral system"),
    Text("Use a profile with thicker walls, or give q = 1."),
)
_NO_HINGE = Text("No plastic hinge is meant to form in it, so Γ.1[1] sets no limit.")
_SOLID = Text("A solid section has no thin wall for Γ.1[1] to limit.")
_UNKNOWN = Text("Table 1 has no row for this shape, and its b/t lies between the rows' limits.")


@frozen
class Duty:
    """What a member of the lateral system does."""

    plan: Floats
    compression: float  # infinite in a brace
    yields: bool = True
    link: bool = False


def judge(scene: Scene) -> Iterator[Trial | Verdict]:
    duties = _duties(scene)
    for index in scene.graph.steel:
        member, duty = scene.members[index], duties.get(index)
        if duty is None or not duty.yields:
            yield SECTION_CLASS.verdict(member.guid, Status.NOT_APPLICABLE, _NO_HINGE)
        elif scene.is_elastic(duty.plan):
            yield from scene.exempt(index, SECTION_CLASS)
        else:
            yield Trial(member.section, partial(_by_table_1, scene, index, duty))
        if duty and _class_of(scene, index, duty, member.section) == 4:
            yield Trial(member.section, partial(_with_class_4, scene, index, duty))


def _duties(scene: Scene) -> dict[int, Duty]:
    """Every column's ends are possible hinges, 4.1.4[3]."""
    forces, plans = scene.forces, scene.graph.plans
    in_bays = scene.layout.in_braced_bays
    duties = {i: Duty(plans[i], forces[i].compression, yields=False) for i in in_bays}
    duties |= {i: Duty(BOTH_WAYS, forces[i].compression) for i in scene.columns}
    for span in scene.frame_beams:
        duties |= {i: Duty(plans[i], forces[i].compression) for i in span.members}
    for link in scene.layout.links:
        duties |= {i: Duty(plans[i], forces[i].compression, link=True) for i in link.chain.members}
    for brace in scene.layout.of_type(*VERTICAL):
        duty = Duty(brace.plan, inf, yields=brace.bracing is not Bracing.ECCENTRIC)
        duties |= dict.fromkeys(brace.chain.members, duty)
    return duties


def _is_biaxial(scene: Scene, index: int) -> bool:
    return scene.members[index].kind is Kind.COLUMN


def _class_of(scene: Scene, index: int, duty: Duty, section: Section) -> int:
    biaxial = _is_biaxial(scene, index) or duty.compression == inf
    return classes.section_class(section, scene.steel(index), duty.compression, biaxial)


def _with_class_4(scene: Scene, index: int, duty: Duty, section: Section) -> Verdict:
    """Beside concrete, the steel's own q is what enters the mean of Σ.2.3."""
    member, slender = scene.members[index], _class_of(scene, index, duty, section) == 4
    q = min(scene.q(duty.plan), max((q for q, _ in member.systems), default=inf))
    formula = f"{section.name}: q = {q:.2f} ≤ 1.00"
    return CLASS_4.compare(member.guid, q, 1.0 if slender else q, "", formula)


def _by_table_1(scene: Scene, index: int, duty: Duty, section: Section) -> Verdict:
    guid, steel = scene.members[index].guid, scene.steel(index)
    kind, epsilon = 0 if duty.link else table_1.category(scene.q(duty.plan)), steel.epsilon(section)
    biaxial = _is_biaxial(scene, index) or duty.compression == inf
    walls = table_1.walls(section, steel, kind, duty.compression, biaxial)
    if section.shape is Shape.POLYGON:
        ratio = classes.widest_flat(section)
        stocky = ratio <= Row.OUTSTAND.limit(kind, epsilon)
        if not stocky and ratio <= Row.WEB_BENT.limit(kind, epsilon):
            return SECTION_CLASS.verdict(guid, Status.UNDECIDED, _UNKNOWN)
        walls = [Wall(Row.OUTSTAND if stocky else Row.WEB_BENT, ratio)]
    if not walls:
        return SECTION_CLASS.verdict(guid, Status.NOT_APPLICABLE, _SOLID)
    wall = max(walls, key=lambda one: one.ratio / one.row.limit(kind, epsilon, one.alpha))
    limit = wall.row.limit(kind, epsilon, wall.alpha)
    return SECTION_CLASS.compare(
        guid,
        wall.ratio,
        limit,
        "",
        f"{section.name}: b/t = {wall.ratio:.1f} ≤ {limit:.1f} "
        f"(ε = {epsilon:.2f}, α = {wall.alpha:.2f})",
        message=Text(
            "Category {kind} of Table 1: {row}.", kind=CATEGORIES[kind], row=wall.row.value[0]
        ),
        clause="Γ.6.2[1]" if duty.link else SECTION_CLASS.clause,
    )
