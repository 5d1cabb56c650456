"""Whether a shape is safe to hand to IfcOpenShell's kernel.

The kernel recurses without a limit and trusts every reference and index: a cycle, or an entity of
the wrong class, ends the whole process.
"""

from collections.abc import Callable
from functools import cache
from graphlib import CycleError, TopologicalSorter
from typing import Any

from ifcopenshell import ifcopenshell_wrapper as wrapper

from eak_ifc.model.text import Text
from eak_ifc.translators.ifc import limits
from eak_ifc.translators.ifc.entities import Entity, GeometryError, entities, optional

Test = Callable[[Any], bool]
_INDEXED = ("IfcIndexedPolyCurve", "IfcTriangulatedFaceSet", "IfcPolygonalFaceSet")


def vet(item: Entity, length_unit: float) -> None:
    """Raises GeometryError if it is not."""
    holds: dict[int, list[int]] = {}
    waiting = [item]
    while waiting:
        node = waiting.pop()
        if node.id() in holds:
            continue
        attributes = list(node)
        tests = zip(_tests(node.is_a(True)), attributes, strict=True)
        if not all(test(value) for test, value in tests) or not _indices_fit(node):
            raise GeometryError(Text("its geometry breaks the rules of IFC"))
        if node.is_a() == "IfcBooleanClippingResult" and node[0] == "UNION":
            raise GeometryError(Text("its geometry breaks the rules of IFC"))
        values = _flat(tuple(attributes))
        if not all(abs(v) * length_unit < limits.REACH for v in values if isinstance(v, float)):
            raise GeometryError(Text("its coordinates are not numbers, or lie off the Earth"))
        inner = [each for each in entities(tuple(values)) if each.id()]
        holds[node.id()] = [each.id() for each in inner]
        waiting += inner
    if _depth(holds) > limits.BOOLEAN_NESTING:
        raise GeometryError(Text("its shape refers to itself, or is nested too deeply"))


def _flat(value: object) -> list[Any]:
    return [v for each in value for v in _flat(each)] if isinstance(value, tuple) else [value]


def _indices_fit(node: Entity) -> bool:
    if node.is_a() not in _INDEXED:
        return True
    values = _flat(tuple(optional(node, name) for name in ("Segments", "CoordIndex", "Faces")))
    values += [v for each in entities(tuple(values)) for v in _flat(tuple(each))]
    count = len(optional(node, "PnIndex") or node[0][0])
    return all(1 <= value <= count for value in values if type(value) is int)


def _depth(holds: dict[int, list[int]]) -> float:
    depths: dict[int, int] = {}
    try:
        for key in TopologicalSorter(holds).static_order():
            depths[key] = 1 + max((depths[inner] for inner in holds[key]), default=0)
    except CycleError:
        return float("inf")
    return max(depths.values())


@cache
def _tests(qualified_class: str) -> list[Test]:
    """One for each attribute. A missing label or count does the kernel no harm, and passes."""
    schema, name = qualified_class.split(".")
    declaration: Any = wrapper.schema_by_name(schema).declaration_by_name(name)
    tests = []
    for attribute, derived in zip(declaration.all_attributes(), declaration.derived(), strict=True):
        # IFC4 made the position of sweeps and profiles optional, and IFC2X3 exporters followed.
        lax = attribute.name() == "Position" and name.endswith(("Solid", "ProfileDef"))
        test = _test(attribute.type_of_attribute())
        if attribute.name() == "AgreementFlag":  # without it, the kernel leaves out the cut
            test = _is_flag
        tests.append(_or_none(test) if derived or lax or attribute.optional() else test)
    return tests


def _or_none(test: Test) -> Test:
    return lambda value: value is None or test(value)


def _is_flag(value: object) -> bool:
    return isinstance(value, bool)


def _test(kind: Any) -> Test:
    while isinstance(kind, wrapper.named_type | wrapper.type_declaration):
        kind = kind.declared_type()
    if isinstance(kind, wrapper.entity):
        return _instance_of([kind.name()])
    if isinstance(kind, wrapper.select_type):
        return _instance_of(_choices(kind))
    if isinstance(kind, wrapper.aggregation_type):
        each, least = _test(kind.type_of_element()), min(kind.bound1(), 2)
        return lambda value: (
            isinstance(value, tuple) and len(value) >= least and all(map(each, value))
        )
    if isinstance(kind, wrapper.simple_type) and kind.declared_type() == "real":
        # Of a clipped solid that lacks a dimension, the kernel returns the half-space.
        return lambda value: isinstance(value, int | float)
    return lambda value: not isinstance(value, tuple) and not hasattr(value, "is_a")


def _choices(select: Any) -> list[str]:
    return [
        name
        for choice in select.select_list()
        for name in (
            _choices(choice) if isinstance(choice, wrapper.select_type) else [choice.name()]
        )
    ]


def _instance_of(classes: list[str]) -> Test:
    # Exporters also cut with solids that their schema's list of operands lacks.
    if "IfcSolidModel" in classes:
        classes = [*classes, "IfcFaceBasedSurfaceModel", "IfcShellBasedSurfaceModel"]
    return lambda value: hasattr(value, "is_a") and any(map(value.is_a, classes))
