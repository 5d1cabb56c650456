"""IFC files to a Building."""

from collections.abc import Iterator, Sequence

from eak_ifc.errors import InputError
from eak_ifc.model.audit import Finding
from eak_ifc.model.brief import Brief
from eak_ifc.model.building import Building, Label, NamedStorey
from eak_ifc.model.rebar import DrawnBar
from eak_ifc.model.text import Text
from eak_ifc.translators.ifc import federation, limits
from eak_ifc.translators.ifc.drawn_bars import read_bars
from eak_ifc.translators.ifc.elements import ElementReader
from eak_ifc.translators.ifc.entities import (
    MALFORMED,
    GeometryError,
    entities,
    entity,
    number,
    text,
)
from eak_ifc.translators.ifc.labels import label_of
from eak_ifc.translators.ifc.omissions import unlinked_undrawn, with_undrawn_faulted
from eak_ifc.translators.ifc.overrides import resolve_overrides
from eak_ifc.translators.ifc.source import Source
from eak_ifc.translators.ifc.structural.model import read_analytical, stated_members

_NOT_BUILT = (Label.OTHER, Label.FASTENER, Label.REINFORCEMENT)


def read_building(sources: Sequence[Source], brief: Brief) -> Building:
    """The building that these files describe together, in the coordinates of the first."""
    for source in sources:
        _check_count(source)
    try:
        return _read(sources, brief)
    except (*MALFORMED, ArithmeticError) as error:
        # The parser checks no attribute against its schema.
        raise InputError(
            Text(
                "{names} breaks the rules of IFC: {why}.",
                names=", ".join(source.info.name for source in sources),
                why=str(error)[:120],
            ),
            Text("Run `python -m ifcopenshell.validate` on it, and export the model again."),
        ) from error


def _read(sources: Sequence[Source], brief: Brief) -> Building:
    readers = [
        ElementReader(source, index, federation.shift_to_first(source, sources[0]))
        for index, source in enumerate(sources)
    ]
    _check_structure(readers, sources)
    overrides = resolve_overrides(readers, brief.override)
    elements = [reader.read(overrides) for reader in readers]
    federation.check_together(elements, sources)
    storeys, renamed = federation.merged_storeys([list(_storeys(reader)) for reader in readers])
    bars, bar_notes = _bars(readers)
    notes = [note for s, r in zip(sources, readers, strict=True) for note in _notes(s, r)]
    guid, name = _identity(readers[0])
    merged = federation.merged_elements(elements, renamed)
    analytical = read_analytical(readers, overrides) if brief.modelling.analytical_model else None
    omissions = [reader.omissions for reader in readers]
    if analytical is None:
        merged, undrawn = with_undrawn_faulted(merged, omissions)
    else:
        undrawn = unlinked_undrawn(merged, omissions, analytical)
    return Building(
        guid=guid,
        name=name,
        storeys=tuple(storeys),
        elements=tuple(merged),
        bars=tuple(bars),
        analytical=analytical,
        address=_address(readers[0]),
        notes=(*notes, *bar_notes),
        defaults=(*undrawn, *(text for of_file in omissions for text in of_file.defaults())),
        audit=tuple(finding for source in sources for finding in _audit_lost(source)),
    )


def _audit_lost(source: Source) -> Iterator[Finding]:
    """A storey or an assembly that lists what the file lacks shows that elements were cut out."""
    contents = source.file.by_type("IfcRelContainedInSpatialStructure")
    holders = {relation.id() for relation in (*contents, *source.file.by_type("IfcRelAggregates"))}
    # Most exporters write the contents last, so a cut file has none.
    if source.damaged & holders or (source.damaged and not contents):
        yield Finding(
            "lost_elements",
            False,
            Text("{name} lists elements that it does not hold.", name=source.info.name),
            remedy=Text("The file was cut or edited by hand: export it again."),
        )


def _check_count(source: Source) -> None:
    count = len(source.file.by_type("IfcProduct"))
    if count > limits.ELEMENTS:
        raise InputError(
            Text(
                "{name} has {count} elements, and the limit is {limit}.",
                name=source.info.name,
                count=count,
                limit=limits.ELEMENTS,
            ),
            Text("Export one building at a time, without its furniture and services."),
        )


def _check_structure(readers: Sequence[ElementReader], sources: Sequence[Source]) -> None:
    for reader in readers:
        if stated_members(reader.file):
            return
        if any(label_of(product) not in _NOT_BUILT for product in reader.products):
            return
    raise InputError(
        Text(
            "{names} holds no structure: it has no columns, beams, walls or slabs.",
            names=", ".join(source.info.name for source in sources),
        ),
        Text("Export the building itself, with its structural elements."),
    )


def _identity(reader: ElementReader) -> tuple[str, str]:
    """Of several IfcBuildings, the one that holds the most elements."""
    buildings = reader.file.by_type("IfcBuilding")
    if len(buildings) > 1:
        homes = [reader.relations.place(p, "IfcBuilding") for p in reader.products]
        counted = [home.id() for home in homes if home]
        buildings = sorted(buildings, key=lambda b: (-counted.count(b.id()), text(b[0])))
    named = [*buildings, *reader.file.by_type("IfcSite"), *reader.file.by_type("IfcProject")]
    if not named:
        return "", ""
    return reader.guids[named[0].id()], text(named[0][2]) or text(named[-1][2])


def _address(reader: ElementReader) -> str:
    stated = [building.BuildingAddress for building in reader.file.by_type("IfcBuilding")]
    stated += [site.SiteAddress for site in reader.file.by_type("IfcSite")]
    places = ((text(address.Town), text(address.Region)) for address in entities(tuple(stated)))
    return next((", ".join(filter(None, place)) for place in places if any(place)), "")


def _storeys(reader: ElementReader) -> Iterator[NamedStorey]:
    found = []
    for storey in reader.file.by_type("IfcBuildingStorey"):
        try:
            z = float(reader.bodies.placement(storey)[2, 3]) if entity(storey[5]) else None
        except GeometryError:
            z = None
        stated = number(storey.Elevation)
        found.append((storey, z, None if stated is None else stated * reader.units.length))
    both = [(z, stated) for _, z, stated in found if z is not None and stated is not None]
    # Some exporters place every storey at one point, and leave the heights to Elevation.
    placed = len({round(z, 3) for z, _ in both}) > 1 or len({round(e, 3) for _, e in both}) <= 1
    datum = 0.0 if not both else both[0][0] - both[0][1] if placed else both[0][0]
    for storey, z, stated in found:
        elevation = stated if stated is not None else (datum if z is None else z) - datum
        level = z if z is not None and placed else elevation + datum
        yield NamedStorey(reader.guids[storey.id()], text(storey[2]), level, elevation)


def _bars(readers: Sequence[ElementReader]) -> tuple[list[DrawnBar], list[Text]]:
    bars: list[DrawnBar] = []
    unread = 0
    for reader in readers:
        found, lost = read_bars(reader)
        earlier = {bar.guid for bar in bars}
        bars += [bar for bar in found if bar.guid not in earlier]
        unread += lost
    note = Text("{n} reinforcing bars are drawn without a centre line and were left out.", n=unread)
    return sorted(bars, key=lambda bar: bar.guid), [note] if unread else []


def _notes(source: Source, reader: ElementReader) -> Iterator[str]:
    name = source.info.name
    yield from source.notes
    yield from reader.omissions.notes()
    if not reader.units.states_length:
        yield Text("{name} states no length unit; metres were assumed.", name=name)
    if source.damaged:
        yield Text(
            "{n} entities of {name} refer to others that it lacks: elements may be missing.",
            n=len(source.damaged),
            name=name,
        )
    if repeated := sum("#" in reader.guids[product.id()] for product in reader.products):
        yield Text(
            "{n} elements of {name} have a missing or repeated GlobalId, and go by their entity "
            "number as well.",
            n=repeated,
            name=name,
        )
    if (count := len(reader.file.by_type("IfcBuilding"))) > 1:
        yield Text("{name} has {n} IfcBuildings; all were read together.", name=name, n=count)
