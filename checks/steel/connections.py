"""Net sections, Γ.2, and connections, Γ.3. What the brief does not give becomes a condition."""

from collections.abc import Iterator, Sequence

from eak_ifc.checks.steel import equations
from eak_ifc.checks.steel.scene import Scene
from eak_ifc.model.records import frozen
from eak_ifc.model.text import Text
from eak_ifc.model.verdict import Check, Status, Verdict

NET_SECTION = Check(
    "steel.net_section",
    "Γ.2",
    Text("Net section of a tension diagonal"),
    Text("Weld plates around the bolt holes, or weld the connection."),
)
CONNECTION = Check(
    "steel.connection",
    "Γ.3",
    Text("Overstrength of a connection at a plastic hinge"),
    Text("Strengthen the connection, or make it with full-penetration butt welds."),
)
_BEARING = Text("Any bolts yield in bearing before they shear (Γ.3[4]).")


@frozen
class Need:
    """One resistance that a connection must have."""

    symbols: str
    value: float
    unit: str  # "kN" or "kNm"


def _kind(scene: Scene, index: int) -> str | None:
    return scene.override(index).connection or scene.case.brief.steel.connections


def net_section(scene: Scene, index: int) -> Verdict:
    member, steel = scene.members[index], scene.steel(index)
    stated = scene.override(index).net_area_ratio
    if stated is None and _kind(scene, index) in ("fillet_welded", "butt_welded"):
        reason = Text("Γ.2[1] concerns bolt holes, and it is welded.")
        return NET_SECTION.verdict(member.guid, Status.NOT_APPLICABLE, reason)
    least = equations.least_net_ratio(steel.yield_of(member.section), steel.f_u)
    formula = f"A_net/A ≥ 1.262·f_y/f_u = {least:.3f}"
    if stated is not None:
        return NET_SECTION.compare(member.guid, least, stated, "", formula)
    requires = Text(
        "At least {area:.1f} cm² of net section at any bolt hole: {ratio:.0%} of the gross.",
        area=least * member.section.area * 1e4,
        ratio=least,
    )
    details = {"demand": least, "formula": formula, "requires": requires}
    return NET_SECTION.verdict(member.guid, Status.CONDITIONAL, NET_SECTION.title, **details)


def connection(scene: Scene, index: int, needs: Sequence[Need]) -> Iterator[Verdict]:
    guid, stated, kind = scene.members[index].guid, scene.override(index), _kind(scene, index)
    if kind == "butt_welded":
        reason = Text("Full-penetration butt welds have the overstrength, Γ.3[2].")
        yield CONNECTION.verdict(guid, Status.PASS, reason)
        return
    bolts = kind != "fillet_welded"
    if bolts and stated.bolt_bearing_governs is False:
        reason = Text("The bolts shear before their holes yield.")
        yield CONNECTION.verdict(guid, Status.FAIL, reason, requires=_BEARING, clause="Γ.3[4]")
    given = {"kN": stated.connection_kN, "kNm": stated.connection_kNm}
    missing = [need for need in needs if given[need.unit] is None]
    conditions = _conditions(missing, bolts and not stated.bolt_bearing_governs)
    for need in needs:
        formula = f"R_d ≥ {need.symbols} = {need.value:.1f} {need.unit}"
        if (resists := given[need.unit]) is not None:
            yield CONNECTION.compare(
                guid, need.value, resists, need.unit, formula, provided=conditions
            )
        else:
            details = {"demand": need.value, "unit": need.unit, "formula": formula}
            yield CONNECTION.verdict(
                guid, Status.CONDITIONAL, CONNECTION.title, requires=conditions, **details
            )


def _conditions(missing: list[Need], bolts: bool) -> str:
    if not missing:
        return _BEARING if bolts else ""
    resists = Text(
        "Connections that resist {forces}, or full-penetration butt welds.",
        forces=tuple(f"{need.value:.0f} {need.unit}" for need in missing),
    )
    return Text("{first} {second}", first=resists, second=_BEARING) if bolts else resists
