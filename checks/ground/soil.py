"""The soil under one footing: what it bears, and how it resists sliding."""

from dataclasses import replace
from math import isinf, radians, tan

from eak_ifc.checks.ground import annex_z
from eak_ifc.checks.ground import earth_pressure as earth
from eak_ifc.checks.ground.annex_z import Contact
from eak_ifc.checks.ground.terrain import storeys_above_ground
from eak_ifc.checks.ground.verdicts import together
from eak_ifc.model.action import Site
from eak_ifc.model.brief.ground import FoundationTable, Investigation, SoilValues
from eak_ifc.model.case import Case
from eak_ifc.model.parts import Part
from eak_ifc.model.records import frozen
from eak_ifc.model.text import Text

DRY = Text("No water table was given: the ground is taken to be dry.")

_STRENGTHS = ("allowable_kPa", "undrained_kPa", "friction_deg")
_PASSIVE_SHARE = 0.40  # 5.2.3.2β[1]


@frozen
class Resistance:
    value: float
    clause: str
    formula: str
    provided: str = ""


def friction_resistance(normal: float, delta: float) -> float:
    """R_Sd of eq. 5.5, kN, from the effective normal force and δ in degrees."""
    return normal * tan(radians(delta))


def adhesion_resistance(area: float, s_u: float, normal: float) -> float:
    """R_Sd of eq. 5.6, kN."""
    return min(area * s_u, 0.4 * normal)


def soil_under(table: FoundationTable, part: Part) -> FoundationTable:
    """The brief's soil, with what the overrides of this footing say instead."""
    stated = {
        key: getattr(part.element.override, key)
        for key in SoilValues.model_fields
        if part.element.override.states(key)
    }
    if stated.keys() & _STRENGTHS:
        stated = dict.fromkeys(_STRENGTHS) | {"cohesion_kPa": 0.0} | stated
    return table.model_copy(update=stated)


@frozen
class Bed:
    soil: FoundationTable
    site: Site
    depth: float  # of the underside, below the lowest ground or floor beside it
    head: float  # of the water table above the underside; negative below it
    experience_suffices: bool  # Ζ.6[1]
    investigation: Investigation | None
    embedded: str = ""  # the condition on its depth, where nobody stated the ground's level

    @property
    def uplift(self) -> float:
        return earth.WATER * max(self.head, 0.0)

    @property
    def dry(self) -> str:
        """The condition on every load that uplift would change, where nobody stated the water."""
        return Text("The water table lies below it.") if isinf(self.head) else ""

    @property
    def overburden(self) -> float:
        """q′."""
        drowned = min(max(self.head, 0.0), self.depth)
        return self.soil.unit_weight_kN_m3 * self.depth - earth.WATER * drowned

    @property
    def friction(self) -> float | None:
        """φ′, or φ_E of Ζ.5."""
        soil = self.soil
        if soil.friction_deg and (soil.pore_pressure or soil.pore_pressure_ratio):
            ratio = soil.pore_pressure_ratio
            return annex_z.reduced_friction(soil.friction_deg, self.site.zone, ratio)
        return soil.friction_deg

    @property
    def _tested(self) -> str:
        """5.2.3.1[2]: experience gives an allowable pressure, and no other strength."""
        study = Text("A geotechnical study documents the soil's strength (5.2.3.1[2]).")
        return study if self.investigation == "experience" else ""

    def bearing(self, contact: Contact) -> Resistance | None:
        """The least effective R_Nd/A′ of the methods that the brief gives values for."""
        soil, found = self.soil, []
        if soil.undrained_kPa:
            value = annex_z.undrained_pressure(contact, soil.undrained_kPa, self.overburden)
            formula = f"(2 + π)·{soil.undrained_kPa:g}·κc·ic + q"
            found.append(Resistance(value, "Ζ.2", formula, together(self.embedded, self._tested)))
        if self.friction:
            found.append(self._drained(contact, self.friction))
        if soil.allowable_kPa:
            found.append(self._by_experience(contact, soil.allowable_kPa))
        least = min(found, key=lambda resistance: resistance.value, default=None)
        dry = "" if self.friction else self.dry  # the drained method asks for more
        # Another method would govern if its own condition failed.
        return least and replace(least, provided=together(dry, *(one.provided for one in found)))

    def _drained(self, contact: Contact, friction: float) -> Resistance:
        soil = self.soil
        drowned = min(max(1 + self.head / contact.width, 0.0), 1.0)
        weight = soil.unit_weight_kN_m3 - drowned * earth.WATER
        # Eq. Ζ.5γ holds for a rough base only, and EAK gives no N_γ for a smooth one.
        rough = (soil.base_friction_deg or friction) >= friction / 2
        value = annex_z.drained_pressure(
            contact, friction, soil.cohesion_kPa, self.overburden, weight * rough
        )
        formula = f"c′·Nc·κc·ic + q′·Nq·κq·iq{' + ½·γ′·B′·Nγ·κγ·iγ' * rough} (φ = {friction:.1f}°)"
        dry = Text("The water table lies at least the footing's width below it.")
        heavy = Text("The soil weighs {weight:g} kN/m³.", weight=soil.unit_weight_kN_m3)
        provided = together(
            dry if isinf(self.head) else "",
            "" if soil.states("unit_weight_kN_m3") else heavy,
            self.embedded,
            self._tested,
        )
        clause = "Ζ.3" if friction == soil.friction_deg else "Ζ.5"
        return Resistance(value, clause, formula, provided)

    def _by_experience(self, contact: Contact, allowable: float) -> Resistance:
        value = max(annex_z.experience_pressure(contact, allowable) - self.uplift, 0.0)
        backed = Text(
            "A geotechnical study confirms the allowable pressure: Ζ.6[1] does not let experience "
            "alone give it for this soil and importance."
        )
        sure = self.experience_suffices or self.investigation in ("borehole", "full")
        soil = self.soil
        softened = (soil.pore_pressure or soil.pore_pressure_ratio) and not soil.friction_deg
        reduced = Text("The allowable pressure allows for excess pore pressure (Ζ.5).")
        provided = together("" if sure else backed, reduced if softened else "")
        return Resistance(value, "Ζ.6", f"2·i·{allowable:g}", provided)

    def sliding(self, normal: float, area: float) -> Resistance | None:
        """The least R_Sd, kN, from N′ and A′."""
        soil, found = self.soil, []
        angles = [angle for angle in (self.friction, soil.base_friction_deg) if angle]
        if angles:
            value = friction_resistance(normal, min(angles))
            formula = f"{normal:.0f}·tan {min(angles):.1f}°"
            found.append(Resistance(value, "5.2.3.2β", formula, self.dry))
        if soil.undrained_kPa:
            value = adhesion_resistance(area, soil.undrained_kPa, normal)
            formula = f"min({area:.2f}·{soil.undrained_kPa:g}, 0.4·{normal:.0f})"
            found.append(Resistance(value, "5.2.3.2β", formula, self.dry))
        return min(found, key=lambda resistance: resistance.value, default=None)

    def passive(self, height: float, opposed: bool = True) -> float:
        """R_Pd on a face that rises this far from the underside, kN/m.

        Where it is `opposed`, the active thrust on the other face is taken off.
        """
        if not (self.soil.passive and self.friction and self.depth > 0):
            return 0.0
        alpha_v = earth.VERTICAL_SHARE * self.site.alpha
        theta = earth.seismic_angle(self.site.alpha, alpha_v)
        coefficient = _PASSIVE_SHARE * earth.passive_coefficient(self.friction, 0.0, theta)
        coefficient -= opposed * earth.active_coefficient(self.friction, 0.0, theta)
        whole, above = (
            earth.thrust(self.overburden / self.depth, depth, alpha_v, max(coefficient, 0.0))
            for depth in (self.depth, max(self.depth - height, 0.0))
        )
        return whole - above


def bed_of(case: Case, soil: FoundationTable, depth: float, head: float, embedded: str = "") -> Bed:
    site = case.response.action.site
    allowed = annex_z.experience_suffices(site.importance, site.soil, storeys_above_ground(case))
    return Bed(soil, site, depth, head, allowed, case.brief.ground.investigation, embedded)
