"""What the files hold and the building does not: nothing that may carry or weigh goes unsaid."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace

from eak_ifc.model.analytical import AnalyticalModel
from eak_ifc.model.building import Element, Label
from eak_ifc.model.text import Text, first_few

# The share of a class that may lack solids. Joins swallow a few beams and walls whole.
_TOLERATED = {Label.COLUMN: 0.0, Label.BEAM: 0.1, Label.WALL: 0.1, Label.SLAB: 0.1}


@dataclass
class Omissions:
    """Of one file."""

    undrawn: list[str] = field(default_factory=list)  # GlobalIds
    demolished: list[str] = field(default_factory=list)  # GlobalIds
    heavy: list[str] = field(default_factory=list)  # the classes of elements that are not weighed
    blockwork: set[str] = field(default_factory=set)  # concretes that were given no bars

    def notes(self) -> Iterator[Text]:
        if self.demolished:
            yield Text(
                "{n} elements are marked as temporary or to be demolished, and were left out.",
                n=len(self.demolished),
            )
        if self.blockwork:
            yield Text(
                "Walls of {names} are taken as masonry. If they are reinforced concrete, give "
                "their `material` in the brief.",
                names=", ".join(sorted(self.blockwork)),
            )

    def defaults(self) -> Iterator[Text]:
        if self.heavy:
            yield Text(
                "{n} elements of concrete or masonry were not weighed, because of their class: "
                "{classes}. Export them as walls or slabs, or allow for them in the brief.",
                n=len(self.heavy),
                classes=", ".join(sorted(set(self.heavy))),
            )


def with_undrawn_faulted(
    elements: Sequence[Element], omissions: Sequence[Omissions]
) -> tuple[list[Element], list[Text]]:
    """A few members without solids are a default. More, or any column, mean a broken export."""
    undrawn = _undrawn(elements, omissions)
    total = Counter(element.label for element in elements)
    counts = Counter(element.label for element in undrawn)
    lost = {e.guid for e in undrawn if counts[e.label] > _TOLERATED[e.label] * total[e.label]}
    fault = Text("the file draws no solid for it")
    few = [element.guid for element in undrawn if element.guid not in lost]
    note = Text(
        "{n} beams, walls or slabs have no solid, and were left out: {guids}.",
        n=len(few),
        guids=first_few(few),
    )
    faulted = [replace(e, fault=fault) if e.guid in lost else e for e in elements]
    return faulted, [note] if few else []


def unlinked_undrawn(
    elements: Sequence[Element], omissions: Sequence[Omissions], model: AnalyticalModel
) -> list[Text]:
    """The physical elements of an analysis model are often not drawn, so they are no fault."""
    linked = {guid for member in model.members for guid in member.physical}
    loose = [e.guid for e in _undrawn(elements, omissions) if e.guid not in linked]
    default = Text(
        "{n} elements with no solid and no link are taken to be in the analysis model: {guids}.",
        n=len(loose),
        guids=first_few(loose),
    )
    return [default] if loose else []


def _undrawn(elements: Sequence[Element], omissions: Sequence[Omissions]) -> list[Element]:
    guids = {guid for of_file in omissions for guid in of_file.undrawn}
    return [
        e
        for e in elements
        if e.guid in guids and e.label in _TOLERATED and not (e.body or e.override.role)
    ]
