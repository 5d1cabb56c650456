"""What an earlier check left in a file, which a new one replaces."""

from collections import Counter
from collections.abc import Collection, Iterable, Iterator

import ifcopenshell

from eak_ifc.model.records import frozen
from eak_ifc.translators.ifc.entities import Entity, entities, of_type, text
from eak_ifc.translators.ifc.marks import WRITTEN_BY, is_derived

_OF_ROOT = 4  # attributes that every relationship has before its own


@frozen
class Earlier:
    numbers: frozenset[int]
    entangled: bool  # another program has since listed some of them in entities of its own


def find_earlier(file: ifcopenshell.file, set_names: Collection[str]) -> Earlier:
    """Our sets, templates and analysis model, their relationships, and all that only they use.

    A set named as one of `set_names` counts even if another program has dropped our mark.
    """
    ours = {entity.id(): entity for entity in _marked(file, set_names)}
    if not ours:
        return Earlier(frozenset(), False)
    users = {user.id(): user for entity in ours.values() for user in file.get_inverse(entity)}
    ours |= {n: user for n, user in users.items() if n not in ours and _loses_a_side(user, ours)}
    used, references = _resources(file, ours.values())
    every = ours.keys() | used.keys()
    wanted_by_others = [
        entity
        for number, entity in used.items()
        if file.get_total_inverses(entity) > references[number]
        and any(user.id() not in every for user in file.get_inverse(entity))
    ]
    kept = {entity.id() for entity in wanted_by_others}.union(_resources(file, wanted_by_others)[0])
    return Earlier(frozenset(every - kept), entangled=not users.keys() <= ours.keys())


def remove(file: ifcopenshell.file, earlier: Earlier) -> None:
    if not earlier.numbers:
        return
    file.batch()
    for number in sorted(earlier.numbers, reverse=True):
        file.remove(file.by_id(number))
    file.unbatch()


def _marked(file: ifcopenshell.file, set_names: Collection[str]) -> Iterator[Entity]:
    for pset in file.by_type("IfcPropertySet"):
        name = text(pset.Name)
        if name in set_names or (name.startswith("EAK_") and pset.Description == WRITTEN_BY):
            yield pset
    for template in of_type(file, "IfcPropertySetTemplate"):
        if template.Description == WRITTEN_BY:
            yield template
            yield from entities(template.HasPropertyTemplates)
    for ifc_class in ("IfcGroup", "IfcStructuralItem", "IfcStructuralActivity"):
        yield from filter(is_derived, file.by_type(ifc_class))


def _loses_a_side(user: Entity, ours: Collection[int]) -> bool:
    if not user.is_a("IfcRelationship"):
        return False
    sides = (entities(user[position]) for position in reversed(range(_OF_ROOT, len(user))))
    return any(side and all(entity.id() in ours for entity in side) for side in sides)


def _resources(
    file: ifcopenshell.file, roots: Iterable[Entity]
) -> tuple[dict[int, Entity], Counter[int]]:
    """What these refer to at any depth, and how often; short of objects with an identity."""
    found: dict[int, Entity] = {}
    references: Counter[int] = Counter()
    pending = list(roots)
    while pending:
        for entity in file.traverse(pending.pop(), max_levels=1)[1:]:
            number = entity.id()
            references[number] += 1
            if number and references[number] == 1 and not entity.is_a("IfcRoot"):
                found[number] = entity
                pending.append(entity)
    return found, references
