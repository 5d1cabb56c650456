"""Our values as IFC measures: in the file's unit where it declares one, else with ours attached."""

from math import isfinite, pi

from eak_ifc.model.records import frozen
from eak_ifc.translators.ifc.entities import MALFORMED, Entity, entities, entity
from eak_ifc.translators.ifc.file_units import factor
from eak_ifc.translators.ifc.writing.additions import Additions, Choice, Ref, Typed


@frozen
class Quantity:
    measure: str
    unit_type: str
    parts: tuple[tuple[str, int], ...]  # our unit for it, as powers of the base units below


# The unit type, prefix and name of each base unit, and its size in m, kg, N, Pa, s or rad.
_BASE = {
    "m": ("LENGTHUNIT", None, "METRE", 1.0),
    "m²": ("AREAUNIT", None, "SQUARE_METRE", 1.0),
    "m³": ("VOLUMEUNIT", None, "CUBIC_METRE", 1.0),
    "kN": ("FORCEUNIT", "KILO", "NEWTON", 1e3),
    "t": ("MASSUNIT", "MEGA", "GRAM", 1e3),
    "s": ("TIMEUNIT", None, "SECOND", 1.0),
    "kPa": ("PRESSUREUNIT", "KILO", "PASCAL", 1e3),
    "rad": ("PLANEANGLEUNIT", None, "RADIAN", 1.0),
}
_QUANTITIES = {
    "m": Quantity("IfcLengthMeasure", "LENGTHUNIT", (("m", 1),)),
    "m²": Quantity("IfcAreaMeasure", "AREAUNIT", (("m²", 1),)),
    "m³": Quantity("IfcVolumeMeasure", "VOLUMEUNIT", (("m³", 1),)),
    "kN": Quantity("IfcForceMeasure", "FORCEUNIT", (("kN", 1),)),
    "t": Quantity("IfcMassMeasure", "MASSUNIT", (("t", 1),)),
    "s": Quantity("IfcTimeMeasure", "TIMEUNIT", (("s", 1),)),
    "kPa": Quantity("IfcPressureMeasure", "PRESSUREUNIT", (("kPa", 1),)),
    "rad": Quantity("IfcPlaneAngleMeasure", "PLANEANGLEUNIT", (("rad", 1),)),
    "kNm": Quantity("IfcTorqueMeasure", "TORQUEUNIT", (("kN", 1), ("m", 1))),
    "kN/m": Quantity("IfcLinearForceMeasure", "LINEARFORCEUNIT", (("kN", 1), ("m", -1))),
    "m/s²": Quantity("IfcAccelerationMeasure", "ACCELERATIONUNIT", (("m", 1), ("s", -2))),
    "kNm/rad": Quantity(
        "IfcRotationalStiffnessMeasure",
        "ROTATIONALSTIFFNESSUNIT",
        (("kN", 1), ("m", 1), ("rad", -1)),
    ),
    "kN/m stiffness": Quantity(
        "IfcLinearStiffnessMeasure", "LINEARSTIFFNESSUNIT", (("kN", 1), ("m", -1))
    ),
}
_MULTIPLES = {
    "mm": ("m", 1e-3),
    "cm": ("m", 1e-2),
    "mm²": ("m²", 1e-6),
    "cm²": ("m²", 1e-4),
    "MPa": ("kPa", 1e3),
    "GPa": ("kPa", 1e6),
    "kN/m²": ("kPa", 1.0),
    "kN·m": ("kNm", 1.0),
    "°": ("rad", pi / 180),
}


def has_measure(unit: str) -> bool:
    return unit in _QUANTITIES or unit in _MULTIPLES


class Measures:
    def __init__(self, additions: Additions) -> None:
        self._additions = additions
        projects = additions.file.by_type("IfcProject")
        assignment = entity(projects[0].UnitsInContext) if projects else None
        declared = entities(assignment.Units) if assignment else []
        sizes = {getattr(unit, "UnitType", ""): _size(unit) for unit in declared}
        self._declared = {kind: size for kind, size in sizes.items() if isfinite(size) and size > 0}

    def of(self, value: float, unit: str) -> tuple[Typed, Ref | None]:
        """For a property: the measure, and the unit to attach where the file has none for it."""
        unit, multiple = _MULTIPLES.get(unit, (unit, 1.0))
        quantity = _QUANTITIES[unit]
        if quantity.unit_type in self._declared:
            return Typed(quantity.measure, rounded(self.in_file(value * multiple, unit))), None
        return Typed(quantity.measure, rounded(value * multiple)), self._unit(quantity)

    def in_file(self, value: float, unit: str) -> float:
        """For an attribute, which cannot carry a unit. An undeclared unit follows its parts."""
        quantity = _QUANTITIES[unit]
        ours, theirs = 1.0, 1.0
        for base, power in quantity.parts:
            unit_type, _, _, size = _BASE[base]
            ours *= size**power
            theirs *= self._declared.get(unit_type, 1.0) ** power
        return float(value) * ours / self._declared.get(quantity.unit_type, theirs)

    def _unit(self, quantity: Quantity) -> Ref:
        shared = self._additions.shared
        parts = [(self._base_unit(base), power) for base, power in quantity.parts]
        if len(parts) == 1:
            return parts[0][0]
        elements = tuple(shared("IfcDerivedUnitElement", *part) for part in parts)
        return shared("IfcDerivedUnit", elements, Choice(quantity.unit_type))

    def _base_unit(self, base: str) -> Ref:
        unit_type, prefix, name, _ = _BASE[base]
        return self._additions.shared(
            "IfcSIUnit",
            UnitType=Choice(unit_type),
            Prefix=Choice(prefix) if prefix else None,
            Name=Choice(name),
        )


def rounded(value: float) -> float:
    """Six digits, as more are the solver's noise; but a ratio over 1 never reads as 1."""
    short = float(f"{value:.6g}") + 0.0
    return float(value) if short == 1 else short


def _size(unit: Entity) -> float:
    try:
        return factor(unit)
    except (*MALFORMED, ArithmeticError):
        return 0.0
