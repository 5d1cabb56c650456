"""5.2.3.2: bearing, eccentricity and sliding of a footing, or of a retaining wall's base."""

from math import atan, ceil, degrees, inf, isfinite
from typing import Any

import numpy as np

from eak_ifc.checks.ground.annex_z import Contact, experience_pressure
from eak_ifc.checks.ground.plan import Loading, Plan
from eak_ifc.checks.ground.soil import Bed
from eak_ifc.checks.ground.verdicts import governing, together
from eak_ifc.model.brief.ground import Hazard
from eak_ifc.model.records import frozen
from eak_ifc.model.text import Text
from eak_ifc.model.verdict import Check, Status, Verdict

_STRONGEST_SOIL = 1000.0  # kPa of allowable pressure; only rock offers more
_ROUGHEST_BASE = 45.0  # degrees


@frozen(eq=False)
class Footing:
    """A surface on the soil, with every combination that loads it."""

    guid: str
    plan: Plan
    bed: Bed
    loadings: tuple[Loading, ...]
    sensitive: Hazard | None = None
    passive: float = 0.0  # R_Pd
    provided: str = ""  # what the loadings rest on
    unit: str = "kN"

    def bearing(self, check: Check, peak: float | None = None) -> Verdict:
        """Eq. 5.3; or for a `peak` pressure on part of a strip or raft, in kPa."""
        return governing(self._bearing(check, loading, peak) for loading in self.loadings)

    def eccentricity(self, check: Check) -> Verdict:
        found = [self._eccentricity(check, loading) for loading in self.loadings]
        worst = governing(found)
        # The limit rises with the conditions, so the greatest e/B carries them all.
        return worst if worst.status is Status.FAIL else max(found, key=lambda v: v.demand or 0.0)

    def sliding(self, check: Check) -> Verdict:
        return governing(self._sliding(check, loading) for loading in self.loadings)

    def _overturned(self, check: Check, loading: Loading) -> Verdict:
        if loading.normal <= 0:
            message = Text("It lifts off: the net uplift is {force:.0f} kN.", force=-loading.normal)
        else:
            ratio = float((loading.eccentricity / self.plan.sides).max())
            message = Text("It overturns: the load lies {ratio:.2f}·B off centre.", ratio=ratio)
        return check.verdict(self.guid, Status.FAIL, message, combination=loading.name)

    def _bearing(self, check: Check, loading: Loading, peak: float | None) -> Verdict:
        contact = self.plan.contact(loading)
        if contact is None:
            return self._overturned(check, loading)
        resistance = self.bed.bearing(contact)
        if resistance is None:
            return self._required_pressure(check, loading, contact, peak)
        ultimate = f"{resistance.formula} = {resistance.value:.0f} kPa"
        inclination = f"V/N = {contact.shear / contact.normal:.2f}"
        if peak is None:
            figures = contact.normal, resistance.value * contact.area, self.unit
            formula = (
                f"N_Fd ≤ A′·R/A′; A′ = {contact.area:.2f} m², {inclination}, R/A′ = {ultimate}"
            )
        else:
            figures = peak, resistance.value, "kPa"
            formula = f"max σ ≤ R/A′; {inclination}, R/A′ = {ultimate}"
        return check.compare(
            self.guid,
            *figures,
            formula,
            clause=f"{check.clause}, {resistance.clause}",
            combination=loading.name,
            provided=together(resistance.provided, self.provided),
        )

    def _required_pressure(
        self, check: Check, loading: Loading, contact: Contact, peak: float | None
    ) -> Verdict:
        per_allowable = experience_pressure(contact, 1.0)
        if per_allowable <= 0:
            message = Text("The shear exceeds the vertical load, which no soil bears (eq. Ζ.13).")
            return check.verdict(self.guid, Status.FAIL, message, combination=loading.name)
        pressure = (contact.normal / contact.area if peak is None else peak) + self.bed.uplift
        needed = pressure / per_allowable
        requires = Text(
            "The soil has an allowable pressure σ_E of at least {needed:.0f} kPa.",
            needed=5 * ceil(needed / 5),
        )
        formula = f"σ_E ≥ σ/(2·i) = {pressure:.0f}/(2·{per_allowable / 2:.3f})"
        details: dict[str, Any] = {"clause": f"{check.clause}, Ζ.6", "combination": loading.name}
        message = Text("No soil strength was given.")
        if needed > _STRONGEST_SOIL:
            message = Text("No soil strength was given, and it needs what only rock offers.")
            if self.bed.site.soil not in ("A", None):
                most = Text("No soil of this class is taken to allow over 1000 kPa.")
                figures = self.guid, float(needed), _STRONGEST_SOIL, "kPa", formula
                return check.compare(*figures, message=message, assumptions=(most,), **details)
        return check.verdict(
            self.guid,
            Status.CONDITIONAL,
            message,
            demand=needed,
            unit="kPa",
            formula=formula,
            requires=together(requires, self.provided),
            **details,
        )

    def _eccentricity(self, check: Check, loading: Loading) -> Verdict:
        """5.2.3.2α[4]."""
        if loading.normal <= 0:
            return self._overturned(check, loading)
        side = int(np.argmax(loading.eccentricity / self.plan.sides))
        offset, width = loading.eccentricity[side], self.plan.sides[side]
        ratio, limit, conditions = offset / width, 1 / 3, []
        if self.sensitive == "present":
            limit = 1 / 4
        elif ratio > 1 / 4 and self.sensitive != "absent":
            conditions.append(Text("The soil, as built on, is not seismically sensitive (5.1.5)."))
        if ratio > 1 / 3 and self.sensitive != "present" and 1 <= loading.alpha < loading.q:
            limit = 1 / 2
            conditions.append(
                Text(
                    "Beyond B/3, eq. 5.2 gives α_CD < q, the foundation is uniform and level "
                    "(5.2.4.1), and the footing's size and position are held to strict tolerances."
                )
            )
        return check.compare(
            self.guid,
            ratio,
            limit,
            "",
            f"e/B = {offset:.2f}/{width:.2f} ≤ 1/{1 / limit:.0f}",
            combination=loading.name,
            provided=together(*conditions, self.bed.dry, self.provided),
        )

    def _required_adhesion(self) -> float:
        """The S_u that meets eq. 5.6 in every combination, if any does."""
        contacts = map(self.plan.contact, self.loadings)
        return max(c.shear / c.area if c and c.shear <= 0.4 * c.normal else inf for c in contacts)

    def _sliding(self, check: Check, loading: Loading) -> Verdict:
        """Eq. 5.4."""
        if loading.normal <= 0:
            return self._overturned(check, loading)
        contact, shear = self.plan.contact(loading), loading.total_shear
        resistance = self.bed.sliding(loading.normal, contact.area if contact else 0.0)
        if resistance:
            formula = f"V_Sd ≤ R_Sd + R_Pd = {resistance.formula} + {self.passive:.0f}"
            figures = shear, resistance.value + self.passive, self.unit, formula
            provided = together(resistance.provided, self.provided)
            return check.compare(self.guid, *figures, combination=loading.name, provided=provided)
        needed = degrees(atan(shear / loading.normal))
        formula = f"δ ≥ atan(V_Sd/N′) = atan({shear:.0f}/{loading.normal:.0f})"
        if needed > _ROUGHEST_BASE:
            figures = needed, _ROUGHEST_BASE, "°", formula
            return check.compare(self.guid, *figures, combination=loading.name)
        requires = Text(
            "The base has an angle of friction of at least {angle}°.", angle=ceil(needed)
        )
        if isfinite(s_u := self._required_adhesion()):
            requires = Text(
                "The base has an angle of friction of at least {angle}°, or lies on clay with S_u "
                "of at least {s_u} kPa.",
                angle=ceil(needed),
                s_u=ceil(s_u),
            )
        return check.verdict(
            self.guid,
            Status.CONDITIONAL,
            Text("No angle of friction or undrained strength was given."),
            demand=needed,
            unit="°",
            formula=formula,
            combination=loading.name,
            requires=together(requires, self.provided),
        )
