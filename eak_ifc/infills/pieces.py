"""Walls, split at the columns and the floors that cross them."""

from collections.abc import Iterator, Sequence
from statistics import median

import shapely
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from eak_ifc.infills.skeleton import SEAM, Cut, Skeleton, frame_in
from eak_ifc.model.parts import Leaf, Part
from eak_ifc.model.records import frozen
from eak_ifc.model.units import Floats

SLIVER = 0.05  # m: half the width of the narrowest piece
NEAR = 0.30  # m between a wall and a floor that it stands on, or a level that it reaches
TALL = 4.5  # m: no other floor's level is sought within a bay up to this height


@frozen
class Deck:
    """What bounds a piece above or below."""

    face: float  # z of the soffit over it, or of the floor under it
    level: float  # z of the top of that floor
    real: bool  # a beam, a slab or a footing; else only a level


@frozen(eq=False)
class Piece:
    """The share of one wall in one bay, in the elevation of its leaf."""

    part: Part
    leaf: Leaf
    gross: Polygon
    face: BaseGeometry
    cuts: Sequence[Cut]
    cross_walls: BaseGeometry  # they fill the slots that they make in it
    floor: Deck
    ceiling: Deck
    left: Cut | None  # the nearest posts, however far
    right: Cut | None

    def plan(self, distance: float) -> Floats:
        return self.leaf.start + distance * self.leaf.axis


def split(part: Part, leaf: Leaf, skeleton: Skeleton, levels: Sequence[float]) -> Iterator[Piece]:
    if leaf.length < 2 * SLIVER or leaf.gross.is_empty:
        return
    cuts = skeleton.cut(leaf)
    frame = frame_in(cuts, leaf.gross.bounds)
    decks = [cut for cut in cuts if cut.member is None]
    posts = [cut for cut in cuts if cut.member is not None]
    face, crossing = shapely.make_valid(leaf.face), skeleton.cross_walls(leaf)
    for gross in wider_than(shapely.make_valid(leaf.gross).difference(frame), SLIVER):
        floor, ceiling = _bounds(gross, decks, levels)
        left, right = _nearest_posts(gross, posts, (floor.face + ceiling.face) / 2)
        solid = face.intersection(gross)
        yield Piece(part, leaf, gross, solid, cuts, crossing, floor, ceiling, left, right)


def wider_than(shape: BaseGeometry, half_width: float) -> list[Polygon]:
    """The polygons of a shape, without its slits and slivers."""
    if shape.area < half_width**2:
        return []
    opened = shape.buffer(-half_width, join_style="mitre").buffer(half_width, join_style="mitre")
    parts = shapely.get_parts(opened)
    return [part for part in parts if isinstance(part, Polygon) and not part.is_empty]


def _bounds(gross: Polygon, decks: Sequence[Cut], levels: Sequence[float]) -> tuple[Deck, Deck]:
    """The floor and the ceiling that most of five vertical lines through a piece meet."""
    left, low, right, high = gross.bounds
    under, over = [], []
    decks = [cut for cut in decks if cut.left <= right and cut.right >= left]
    rectangular = gross.area > (1 - 1e-9) * (right - left) * (high - low)
    for distance in (left + share * (right - left) for share in (0.1, 0.3, 0.5, 0.7, 0.9)):
        middle = (low + high) / 2
        if not rectangular:
            line = shapely.clip_by_rect(gross, distance - 1e-3, low - 1, distance + 1e-3, high + 1)
            middle = middle if line.is_empty else (line.bounds[1] + line.bounds[3]) / 2
        met = [(c.top_at(distance), c.depth) for c in decks if c.left <= distance <= c.right]
        if tops := [top for top, _ in met if top <= middle]:
            under.append(max(tops))
        if above := sorted((top - depth, top) for top, depth in met if top - depth > middle):
            soffit, top = above[0]
            over.append((soffit, max(t for s, t in above if s <= top + 2 * SEAM)))
    below = max((z for z in levels if z <= low + NEAR), default=low)
    floor = Deck(below, below, False)
    if len(under) >= 3 and (z := median(under)) >= min(below - NEAR, high - TALL):
        floor = Deck(z, z, True)
    beyond = min((z for z in levels if z >= high - NEAR and z > low + NEAR), default=high)
    ceiling = Deck(beyond, beyond, False)
    if len(over) >= 3:
        soffit, top = map(median, zip(*over, strict=True))
        if soffit <= max(beyond + NEAR, high + NEAR, low + TALL):
            ceiling = Deck(soffit, top, True)
    return floor, ceiling


def _nearest_posts(gross: Polygon, posts: Sequence[Cut], z: float) -> tuple[Cut | None, Cut | None]:
    left, _, right, _ = gross.bounds
    middle = (left + right) / 2
    standing = [cut for cut in posts if cut.tops[0] - cut.depth <= z < cut.tops[0]]
    return (
        max((c for c in standing if c.right <= middle), key=lambda c: c.right, default=None),
        min((c for c in standing if c.left >= middle), key=lambda c: c.left, default=None),
    )
