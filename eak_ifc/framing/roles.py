"""A first role for each element, from its own shape, material and labels."""

import numpy as np
from shapely import Polygon

from eak_ifc.errors import InputError
from eak_ifc.framing.bars import fit_bars
from eak_ifc.framing.draft import BARS, Draft
from eak_ifc.framing.leaves import fit_leaves
from eak_ifc.framing.plates import fit_plates, is_level
from eak_ifc.framing.solids import Solid, enclosing_rectangle
from eak_ifc.framing.substance import substance_of
from eak_ifc.model.building import Element, Label
from eak_ifc.model.material import STRUCTURAL, Family
from eak_ifc.model.parts import Bar, Role
from eak_ifc.model.records import changed
from eak_ifc.model.section import Shape
from eak_ifc.model.structure import Axes
from eak_ifc.model.text import Text

_LINEAR = (Label.COLUMN, Label.BEAM, Label.MEMBER, Label.PILE)
FLAT = Text("A surface or a sliver, with no volume to speak of.")
_NEVER_COUNTED = {
    Label.REINFORCEMENT: Text("Reinforcement; the concrete's unit weight includes it."),
    Label.FASTENER: Text("A fastener or an accessory."),
    Label.COVERING: Text("A covering; the finishes load stands for it."),
    Label.CURTAIN_WALL: Text("Light cladding."),
    Label.OTHER: Text("Not structural, and light."),
}
_PROXY_FAMILIES = (Family.CONCRETE, Family.STEEL, Family.MASONRY)
_NOWHERE = Polygon()
_SHORTEST_BAR = 0.3
_SMALLEST_SLAB = 0.5
_THINNEST_WALL = 0.115
_THINNEST_SLAB = {Family.CONCRETE: 0.055, Family.TIMBER: 0.035, Family.UNKNOWN: 0.095}
_SOLID_SHAPES = (Shape.RECTANGLE, Shape.CIRCLE)


def first_reading(element: Element, axes: Axes) -> Draft:
    draft = Draft(element, Role.IGNORED, "", None, 0.0, _NOWHERE, 0.0, 0.0)
    if element.body is None or len(element.body.faces) == 0:
        return changed(draft, reason=_why_bodiless(element))
    draft = changed(draft, substance=substance_of(element))
    weighed = element.override.weight_kN is not None
    if not draft.decided and not weighed and (reason := _why_never_counted(draft)):
        return changed(draft, reason=reason)
    solid = Solid.of(element.body, axes)
    openings = [Solid.of(opening, axes) for opening in element.openings]
    volume = solid.volume or 0.0
    draft = changed(
        draft,
        footprint=solid.footprint,
        bottom=float(solid.low[2]),
        top=float(solid.high[2]),
        volume=volume,
        gross_volume=volume,
    )
    if element.override.role:
        return _as_stated(draft, Role(element.override.role), solid, openings)
    if draft.footprint.area < 1e-6 or draft.height < 0.002:
        return changed(draft, reason=FLAT)
    draft = _by_form(draft, solid, openings)
    if weighed and draft.role is Role.IGNORED:
        return changed(draft, role=Role.MASS, reason=Text("The brief gives its weight."))
    return draft


def _why_never_counted(draft: Draft) -> str:
    element = draft.element
    if element.whole_label is Label.CURTAIN_WALL:
        return _NEVER_COUNTED[Label.CURTAIN_WALL]
    if element.label is Label.PLATE and draft.family is not Family.CONCRETE:
        return Text("A connection plate or a light panel.")
    if element.label is Label.PROXY and draft.family not in _PROXY_FAMILIES:
        return Text("A proxy of no structural material.")
    return _NEVER_COUNTED.get(element.label, "")


def _why_bodiless(element: Element) -> str:
    if element.left_out:
        return element.left_out
    if element.fault:
        return Text("Its solid could not be read: {fault}", fault=element.fault)
    return _NEVER_COUNTED.get(element.label, Text("It has no solid of its own."))


def _by_form(draft: Draft, solid: Solid, openings: list[Solid]) -> Draft:
    element = draft.element
    in_stair = Label.STAIR in (element.label, element.whole_label)
    if in_stair or element.predefined_type == "LANDING":
        draft = changed(draft, walked_on=element.label in (Label.STAIR, Label.SLAB))
        return _weighed(draft, Text("Part of a stair: weight only."), Family.CONCRETE)
    if element.label is Label.CHIMNEY:
        return _weighed(draft, Text("A chimney: weight only."), Family.MASONRY)
    if element.label is Label.FOOTING:
        return _footing(draft, solid, openings)
    if element.label is Label.WALL:
        return _wall(draft, solid, openings)
    if element.label in (Label.SLAB, Label.ROOF):
        return _slab(draft, solid, openings)
    return _unlabelled(draft, solid, openings)


def _unlabelled(draft: Draft, solid: Solid, openings: list[Solid]) -> Draft:
    """Columns, beams, members and proxies may be anything: their proportions decide."""
    linear = draft.element.label in _LINEAR
    if draft.family not in STRUCTURAL and not (linear and draft.family is Family.UNKNOWN):
        return changed(draft, reason=Text("Not of a structural material."))
    if sheet := _as_sheet(draft, solid, openings):
        return sheet
    bar = _bar(_with_bars(draft, solid))
    prism = sum(piece.length * piece.section.area for piece in bar.bars)
    if not linear and bar.role in BARS and not 0.85 * prism < bar.volume < 1.1 * prism:
        return changed(draft, reason=Text("A fitting, not a structural member."))
    return bar


def _as_sheet(draft: Draft, solid: Solid, openings: list[Solid]) -> Draft | None:
    """A wall or a slab under another name."""
    column = draft.element.label is Label.COLUMN and draft.family is Family.CONCRETE
    slim = draft.height < 1.8 and draft.footprint.area < 0.35 * draft.footprint.length
    if column or slim or draft.family not in (Family.CONCRETE, Family.MASONRY):
        return None
    _, _, length, width = enclosing_rectangle(draft.footprint)
    compact = draft.volume > 0.35 * length * width * draft.height
    if compact and draft.height > 1.8 and length > max(1.0, 4 * width):
        return _wall(draft, solid, openings)
    # Ribbed units fill little of their box.
    if width > max(0.9 if compact else 1.5, 2.5 * draft.height):
        return _slab(draft, solid, openings)
    return None


def _weighed(draft: Draft, reason: str, likely: Family) -> Draft:
    if draft.element.label is Label.MEMBER:
        likely = Family.TIMBER  # a stringer's solid is rarely a solid slab of steel or concrete
    return changed(draft, role=Role.MASS, reason=reason, substance=draft.substance.taken_as(likely))


def _with_bars(draft: Draft, solid: Solid) -> Draft:
    element = draft.element
    name = element.profile_name or element.type_name or element.name
    standing = element.label in (Label.COLUMN, Label.PILE) or element.override.role == "column"
    bars = fit_bars(solid, name, standing)
    if not bars:
        return draft
    prism = sum(bar.length * bar.section.area for bar in bars)
    volume = draft.volume if draft.volume > 0.2 * prism else prism
    substance = draft.substance.taken_as(_family_of_section(bars[0]))
    return changed(draft, bars=bars, volume=volume, gross_volume=volume, substance=substance)


def _family_of_section(bar: Bar) -> Family:
    section = bar.section
    mean_thickness = 2 * section.area / section.outline.length
    if mean_thickness < 0.03:
        return Family.STEEL
    slim = section.shape in _SOLID_SHAPES and min(section.width, section.depth) < 0.145
    return Family.TIMBER if slim else Family.CONCRETE


def _bar(draft: Draft) -> Draft:
    if not draft.bars:
        return changed(draft, reason=Text("Its solid has no cross-section."))
    length = sum(bar.length for bar in draft.bars)
    section = draft.bars[0].section
    thinnest, widest = sorted((section.width, section.depth))
    if draft.element.label is Label.PILE:
        return changed(draft, role=Role.FOOTING, reason=Text("A pile."))
    if section.area < 4e-5 or (thinnest < 0.045 and draft.family is not Family.STEEL):
        return changed(draft, reason=Text("A strip or an insert, too slight to carry."))
    flat = section.shape is Shape.RECTANGLE and thinnest < 0.05 and length < 6 * widest
    if length < _SHORTEST_BAR or flat:
        return changed(draft, role=Role.MASS, reason=Text("A sliver or a plate: weight only."))
    if draft.family is Family.CONCRETE and thinnest < 0.095:
        return changed(draft, role=Role.MASS, reason=Text("Too thin for a concrete member."))
    role, reason = _by_slope(draft)
    return changed(draft, role=role, reason=reason)


def _by_slope(draft: Draft) -> tuple[Role, str]:
    chord = draft.bars[-1].end - draft.bars[0].start
    section = draft.bars[0].section
    slope = float(np.degrees(np.arctan2(abs(chord[2]), np.hypot(chord[0], chord[1]))))
    solid_frame = draft.family is not Family.STEEL or section.shape is Shape.I
    if draft.family is Family.STEEL and max(section.width, section.depth) < 0.04:
        return Role.BRACE, Text("A steel rod.")
    if slope > 80 or (slope > 60 and solid_frame and draft.element.label is Label.COLUMN):
        return Role.COLUMN, Text("An upright bar.")
    if draft.family is not Family.STEEL or len(draft.bars) > 1:
        return Role.BEAM, Text("A level or sloping bar.")
    skew = float(np.degrees(np.arctan2(chord[1], chord[0]))) % 90
    wiry = np.sqrt(max(section.i_y, section.i_z) / section.area) < np.linalg.norm(chord) / 90
    light = section.shape not in (Shape.I, Shape.U) or wiry
    if slope > 25 or (slope > 12 and light and not _is_deep(draft.bars[0])):
        return Role.BRACE, Text("A steel diagonal.")
    if 10 < skew < 80 and light and not _is_deep(draft.bars[0]):
        return Role.BRACE, Text("A light steel bar, diagonal in plan.")
    return Role.BEAM, Text("A level or sloping bar.")


def _is_deep(bar: Bar) -> bool:
    section = bar.section
    return section.depth > max(1.4 * section.width, bar.length / 40)


def _with_leaves(draft: Draft, solid: Solid, openings: list[Solid]) -> Draft:
    leaves = fit_leaves(solid, openings)
    net = sum(leaf.face.area * leaf.thickness for leaf in leaves)
    if not openings and 0.5 * net < draft.volume < 1.5 * net:
        net = draft.volume
    elif len(leaves) == 1 and draft.volume:
        net = min(draft.volume, net * draft.footprint.area / leaves[0].length / leaves[0].thickness)
    return changed(draft, leaves=leaves, volume=net, gross_volume=draft.volume or net)


def _wall(draft: Draft, solid: Solid, openings: list[Solid]) -> Draft:
    draft = _with_leaves(draft, solid, openings)
    if not draft.leaves:
        return _weighed(draft, Text("No flat wall could be found in it."), Family.MASONRY)
    core = max(leaf.thickness for leaf in draft.leaves) * draft.substance.core_share
    if draft.family is Family.CONCRETE and core >= _THINNEST_WALL:
        return changed(draft, role=Role.WALL, reason=Text("A concrete wall."))
    if draft.family is Family.MASONRY and core >= 0.05:
        return changed(draft, role=Role.INFILL, reason=Text("A masonry wall in a frame."))
    if draft.family is Family.UNKNOWN and core >= 0.05:
        reason = Text("A wall of no stated material in a frame, taken as masonry.")
        return changed(draft, role=Role.INFILL, reason=reason)
    return _weighed(draft, Text("A partition or a facing: weight only."), Family.BOARD)


def _with_plates(draft: Draft, solid: Solid, openings: list[Solid]) -> Draft:
    plates = fit_plates(solid, openings)
    net = sum(plate.outline.area * plate.thickness for plate in plates)
    return changed(draft, plates=plates, volume=net, gross_volume=draft.volume or net)


def _slab(draft: Draft, solid: Solid, openings: list[Solid]) -> Draft:
    draft = _with_plates(draft, solid, openings)
    if not draft.plates:
        return changed(draft, reason=Text("Its openings leave nothing of it."))
    if draft.footprint.area < _SMALLEST_SLAB and draft.height < 0.2:
        return _weighed(draft, Text("A sliver or a plate: weight only."), Family.CONCRETE)
    if not all(map(is_level, draft.plates)):
        return changed(draft, role=Role.SLAB, reason=Text("A sloping slab or roof."))
    core = draft.plates[0].thickness * draft.substance.core_share
    if draft.family is Family.MASONRY and core > 0.1:  # clay blocks between concrete ribs
        return changed(draft, role=Role.SLAB, reason=Text("A floor slab."))
    if core >= _THINNEST_SLAB.get(draft.family, np.inf):
        return changed(draft, role=Role.SLAB, reason=Text("A floor slab."))
    draft = changed(draft, walked_on=True)
    return _weighed(draft, Text("A deck or a finish that is no structural slab."), Family.FINISH)


def _footing(draft: Draft, solid: Solid, openings: list[Solid]) -> Draft:
    draft = _with_plates(draft, solid, openings)
    return changed(draft, role=Role.FOOTING, reason=Text("A footing."))


def _as_stated(draft: Draft, role: Role, solid: Solid, openings: list[Solid]) -> Draft:
    if role in BARS or draft.element.label is Label.PILE:
        draft = _with_bars(draft, solid)
    elif role in (Role.WALL, Role.INFILL) or draft.element.label is Label.WALL:
        draft = _with_leaves(draft, solid, openings)
    elif role in (Role.SLAB, Role.FOOTING) or draft.element.label in (Label.SLAB, Label.ROOF):
        draft = _with_plates(draft, solid, openings)
    if role not in (Role.MASS, Role.IGNORED) and not (draft.bars or draft.leaves or draft.plates):
        raise InputError(
            Text("The solid of {guid} cannot serve as a {role}.", guid=draft.guid, role=role.value),
            Text("Narrow the selector of that override, or give another role."),
        )
    substance = draft.substance.taken_as(Family.MASONRY if role is Role.INFILL else Family.CONCRETE)
    if role in (*BARS, Role.WALL) and substance.family not in STRUCTURAL:
        raise InputError(
            Text("{guid} is not of a structural material.", guid=draft.guid),
            Text("Give its material in the same override as its role."),
        )
    return changed(draft, role=role, reason=Text("As the brief says."), substance=substance)
