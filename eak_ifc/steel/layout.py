"""The role of each steel member, from geometry alone: bracing by its type, trusses and beams."""

from dataclasses import replace
from functools import cached_property
from math import cos, radians

from eak_ifc.model.records import frozen
from eak_ifc.model.structure import Kind, Structure
from eak_ifc.model.units import Floats
from eak_ifc.steel.bracing import VERTICAL, Brace, Bracing, Link
from eak_ifc.steel.graph import PARALLEL, Chain, Graph
from eak_ifc.steel.landings import Bays
from eak_ifc.steel.sloping import ROOF_PITCH, hangs_loose, rough_type, stated_type

_IN_LINE = 0.95  # a cosine: lifting a diagonal's ends to its floors kinks it where another crosses


@frozen(eq=False)
class Layout:
    graph: Graph
    braces: tuple[Brace, ...]  # with the webs of trusses
    spans: tuple[Chain, ...]  # of beams and rafters, from one support to the next
    links: tuple[Link, ...]
    loose: tuple[Brace, ...]  # drawn as braces, but with nothing to brace at their heads

    def of_type(self, *types: Bracing) -> list[Brace]:
        return [brace for brace in self.braces if brace.bracing in types]

    def bay_beams(self, brace: Brace) -> list[Chain]:
        """The spans at the foot and the head of a brace, in its own bay."""
        return [
            span
            for joint in (brace.chain.joints[0], brace.chain.joints[-1])
            for span in self._spans_at.get(joint, ())
            if brace.is_along(self.graph.plans[span.members[0]])
            and any(brace.is_under(self.graph.members[index].ends) for index in span.members)
        ]

    @cached_property
    def in_braced_bays(self) -> frozenset[int]:
        """The steel beams and columns that the vertical braces work with."""
        found: set[int] = set()
        for brace in self.of_type(*VERTICAL):
            lines = (self.graph.column_at.get(brace.chain.joints[side]) for side in (0, -1))
            chains = [*self.bay_beams(brace), *filter(None, lines)]
            found.update(index for chain in chains for index in chain.members)
        return frozenset(found.intersection(self.graph.steel))

    @cached_property
    def _spans_at(self) -> dict[int, list[Chain]]:
        found: dict[int, list[Chain]] = {}
        for span in self.spans:
            for joint in span.joints:
                found.setdefault(joint, []).append(span)
        return found

    @cached_property
    def chords(self) -> frozenset[Chain]:
        """The spans that the web of a truss, or a knee, ends on; and those across its posts."""
        graph, found = self.graph, set()
        span_of = {index: span for span in self.spans for index in span.members}

        def spans_along(joint: int, plan: Floats) -> set[Chain]:
            beams = [index for index, _ in graph.at[joint] if index in span_of]
            parallel = {span_of[i] for i in beams if abs(graph.plans[i] @ plan) > PARALLEL}
            return set() if joint in graph.column_at else parallel

        for web in self.of_type(Bracing.TRUSS):
            for joint in {web.chain.joints[0], web.chain.joints[-1]}:
                posts = [(i, e) for i, e in graph.at[joint] if graph.members[i].kind is Kind.COLUMN]
                for reached in (joint, *(graph.joints[i][1 - end] for i, end in posts)):
                    found |= spans_along(reached, web.plan)
        return frozenset(found)


def layout(structure: Structure) -> Layout:
    graph = Graph(structure)
    found = runs(graph, graph.of_kind(Kind.BRACE))
    rough = [replace(run, bracing=rough_type(graph, run)) for run in found]
    sloping = [i for brace in rough if brace.bracing is Bracing.NONE for i in brace.chain.members]
    spans = _spans(graph, graph.of_kind(Kind.BEAM) + sloping)
    braces, links = Bays(graph, rough, spans).settled()
    loose = tuple(
        run
        for run in rough
        if run.bracing is Bracing.NONE and not stated_type(graph, run) and hangs_loose(graph, run)
    )
    return Layout(graph, braces, tuple(spans), links, loose)


def runs(graph: Graph, members: list[int]) -> list[Brace]:
    """These members, end to end. An X whose one diagonal is two elements is still two runs."""
    chosen = set(members)

    def joins(joint: int, first: int, second: int) -> bool:
        a, b = graph.members[first], graph.members[second]
        if joint in graph.column_at or (
            joint in graph.floor_of and abs(graph.axes[first, 2]) > 0.2
        ):
            return False
        crossing = all(index in chosen for index, _ in graph.at[joint])
        return a.guid == b.guid or (crossing and a.section.name == b.section.name)

    chains = map(graph.upward, graph.chains(members, _IN_LINE, joins))
    return [Brace(chain, graph.point(chain, 0), graph.point(chain, 1)) for chain in chains]


def _spans(graph: Graph, beams: list[int]) -> list[Chain]:
    """A span goes on over a ridge or a splice, but not over a column or a deeper beam."""
    is_beam = set(beams)

    def joins(joint: int, first: int, second: int) -> bool:
        a, b = graph.members[first], graph.members[second]
        if joint in graph.column_at or joint in graph.supported:
            return False
        return a.guid == b.guid or (
            graph.in_one_plane(first, second)
            and not any(
                graph.members[other].section.depth >= min(a.section.depth, b.section.depth)
                and graph.runs_through(joint, other)
                and (other in is_beam or graph.members[other].kind is Kind.BEAM)
                for other in graph.others(joint, (first, second))
            )
        )

    return graph.chains(sorted(beams), cos(radians(2 * ROOF_PITCH)), joins)
