"""The pieces of wall that share a bay: end to end in one sheet, or side by side in several."""

from collections import defaultdict
from collections.abc import Sequence

import numpy as np
import shapely
from shapely import LineString, STRtree
from shapely.affinity import affine_transform
from shapely.geometry.base import BaseGeometry

from eak_ifc.infills.pieces import NEAR, Piece
from eak_ifc.infills.skeleton import REACH
from eak_ifc.model.groups import components
from eak_ifc.model.parts import Leaf
from eak_ifc.model.records import frozen

PARALLEL = 0.9986  # the cosine of 3°
ABUTTING = 0.45  # m between two walls in line, where a cross wall may pass
CAVITY = 0.25  # m: the widest gap between the leaves of one wall


@frozen(eq=False)
class Sheet:
    """Pieces that do not cover one another, in the elevation of the bay's largest piece."""

    pieces: tuple[Piece, ...]  # the largest first
    gross: BaseGeometry
    face: BaseGeometry


def by_bay(pieces: Sequence[Piece]) -> list[list[Piece]]:
    """The pieces of each bay, the largest first."""
    lines = [LineString([p.plan(p.gross.bounds[0]), p.plan(p.gross.bounds[2])]) for p in pieces]
    floors = np.array([piece.floor.face for piece in pieces])
    axes = np.array([piece.leaf.axis for piece in pieces]).reshape(-1, 2)
    first, second = STRtree(lines).query(np.array(lines, dtype=object), "dwithin", REACH)
    likely = (first < second) & (np.abs(floors[first] - floors[second]) <= NEAR)
    likely &= np.abs(np.einsum("ij,ij->i", axes[first], axes[second])) >= PARALLEL
    pairs = zip(first[likely].tolist(), second[likely].tolist(), strict=True)
    sharing = ((i, j) for i, j in pairs if _share_a_bay(pieces[i], pieces[j], lines[i], lines[j]))
    bays = components(len(pieces), sharing)
    found = defaultdict(list)
    for index, piece in enumerate(pieces):
        found[bays[index]].append(piece)
    return [sorted(bay, key=lambda p: -round(p.gross.area, 3)) for bay in found.values()]


def sheets(bay: Sequence[Piece]) -> list[Sheet]:
    """The parallel layers of a bay's masonry, the fullest first. A duplicate adds none."""
    found: list[Sheet] = []
    for piece in bay:
        gross, face = (_seen_from(bay[0].leaf, piece, s) for s in (piece.gross, piece.face))
        for index, sheet in enumerate(found):
            beside = sheet.gross.intersection(gross).area <= 0.2 * gross.area
            if beside or any(_coincide(piece, other) for other in sheet.pieces):
                pieces = (*sheet.pieces, piece)
                found[index] = Sheet(pieces, sheet.gross.union(gross), sheet.face.union(face))
                break
        else:
            found.append(Sheet((piece,), gross, face))
    return sorted(found, key=lambda sheet: -round(sheet.gross.area, 3))


def offset(leaf: Leaf, piece: Piece) -> float:
    """How far the middle of a piece lies from the plane of a leaf."""
    x, y = piece.plan((piece.gross.bounds[0] + piece.gross.bounds[2]) / 2) - leaf.start
    return float(abs(x * leaf.axis[1] - y * leaf.axis[0]))


def _share_a_bay(a: Piece, b: Piece, line_a: LineString, line_b: LineString) -> bool:
    if offset(a.leaf, b) > (a.leaf.thickness + b.leaf.thickness) / 2 + CAVITY:
        return False
    posts_a, posts_b = _posts(a), _posts(b)
    if a.leaf.axis @ b.leaf.axis < 0:
        posts_b = posts_b[::-1]
    if posts_a != posts_b or a.ceiling.real != b.ceiling.real:
        return False
    if abs(a.ceiling.level - b.ceiling.level) > NEAR:
        return False
    return None not in posts_a or line_a.distance(line_b) <= ABUTTING


def _posts(piece: Piece) -> tuple[int | None, ...]:
    return tuple(cut.member if cut else None for cut in (piece.left, piece.right))


def _coincide(a: Piece, b: Piece) -> bool:
    return offset(a.leaf, b) < (a.leaf.thickness + b.leaf.thickness) / 4


def _seen_from(leaf: Leaf, piece: Piece, shape: BaseGeometry) -> BaseGeometry:
    if piece.leaf is leaf:
        return shape
    scale = float(piece.leaf.axis @ leaf.axis)
    shift = float((piece.leaf.start - leaf.start) @ leaf.axis)
    return shapely.make_valid(affine_transform(shape, [scale, 0, 0, 1, shift, 0]))
