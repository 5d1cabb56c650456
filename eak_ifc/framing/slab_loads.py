"""Slab loads, sent to the nearest beam, wall or column under them."""

from collections.abc import Iterator
from functools import lru_cache

import numpy as np
import shapely
from scipy.spatial import Voronoi
from shapely.geometry.base import BaseGeometry

from eak_ifc.framing.draft import Draft
from eak_ifc.framing.floors import Floor
from eak_ifc.framing.ground import Ground
from eak_ifc.framing.ledger import SEISMIC, Ledger, cases
from eak_ifc.framing.overhangs import SLIGHT_OVERHANG, add_overturning
from eak_ifc.framing.solids import polygons_of
from eak_ifc.framing.weights import area_loads
from eak_ifc.model.audit import Finding
from eak_ifc.model.brief import Brief
from eak_ifc.model.text import Text
from eak_ifc.model.units import Floats, Ints

_LONGEST_CANTILEVER = 4.0
_LONGEST_HALF_SPAN = 8.0
_ONTO_THE_GROUND = 1.5


def slab_load(part: Draft, brief: Brief) -> Floats:
    """All that a slab weighs and carries, in the three cases."""
    finishes, live, psi2 = area_loads(part, brief)
    area = sum(plate.outline.area for plate in part.plates) or part.footprint.area
    return cases(part.weight + finishes * area, live * area, psi2)


def is_borne(floor: Floor, ledger: Ledger, ground: Ground) -> bool:
    return floor.sloping or ground.is_near(floor.underside) or len(ledger.sites_under(floor)) > 0


def load_floor(
    floor: Floor, ledger: Ledger, ground: Ground, brief: Brief, slight_area: float
) -> Iterator[Finding]:
    """Each site takes the part of the slab that is nearest to it: its Voronoi cell."""
    sites = ledger.sites_under(floor)
    hull = shapely.LineString(np.repeat(ledger.sites[sites, :2], 2, axis=0)).convex_hull
    on_ground = ground.is_near(floor.underside)
    reach = hull.buffer(_ONTO_THE_GROUND if on_ground else _LONGEST_CANTILEVER)
    plan = np.round(ledger.sites[sites, :2], 5).tobytes()
    cells = _voronoi(plan, tuple(np.round(floor.region.bounds, 3)))
    unsupported: dict[str, float] = {}
    for part, plate in floor.slabs:
        per_area = slab_load(part, brief) / sum(piece.outline.area for piece in part.plates)
        ledger.taken_off += per_area * plate.outline.area
        beyond = plate.outline.difference(reach).area
        outline = plate.outline
        if on_ground or not len(sites):  # only what roofs the basement loads it
            outline = outline.intersection(reach)
            ledger.to_ground += per_area * beyond
        touched, areas, centres = _tributary(cells, outline)
        if areas.sum() > 0:
            loaded = sites[touched]
            loads = np.outer(areas * outline.area / areas.sum(), per_area)
            ledger.load_sites(loaded, loads)
            if not (on_ground or hull.buffer(SLIGHT_OVERHANG, join_style="mitre").covers(outline)):
                overhangs, arms = _clipped(cells.geometries[touched], outline.difference(hull))
                add_overturning(ledger, sites, loaded, arms, np.outer(overhangs, per_area))
            weights = loads[:, SEISMIC]
            ledger.add_mass(loaded, centres, weights, _gyration_left(outline, areas, centres))
            beyond += areas[
                np.hypot(*(centres - ledger.sites[loaded, :2]).T) > _LONGEST_HALF_SPAN
            ].sum()
        if not on_ground and beyond > min(
            0.05 * plate.outline.area + 1.0, 0.9 * plate.outline.area
        ):
            unsupported[part.guid] = unsupported.get(part.guid, 0.0) + beyond
    if unsupported:
        yield Finding(
            "floor_support",
            False,
            Text(
                "{area:.0f} m² of the floor at {z:+.2f} m have no support within reach.",
                area=sum(unsupported.values()),
                z=floor.z,
            ),
            tuple(unsupported),
            Text("Model what carries the slab, or give those walls the role “wall” in the brief."),
            local=sum(unsupported.values()) < min(slight_area, 0.2 * floor.region.area),
        )


@lru_cache(maxsize=4)  # typical floors repeat
def _voronoi(plan: bytes, bounds: tuple[float, ...]) -> shapely.STRtree:
    """By Qhull: GEOS gives overlapping cells where many sites lie nearly on one circle."""
    if not plan:
        return shapely.STRtree([])
    sites = np.frombuffer(plan).reshape(-1, 2)
    x0, y0, x1, y1 = bounds
    # Far corners close the outer cells.
    far = np.array([[1, 1], [1, -1], [-1, 1], [-1, -1]]) * 3 * (x1 - x0 + y1 - y0)
    centre = np.array([x0 + x1, y0 + y1]) / 2
    diagram = Voronoi(np.concatenate([sites - centre, far]))
    corners = [diagram.regions[region] for region in diagram.point_region[: len(sites)]]
    owners = np.repeat(np.arange(len(sites)), [len(corner) for corner in corners])
    points = diagram.vertices[np.concatenate(corners)] + centre
    return shapely.STRtree(shapely.convex_hull(shapely.linestrings(points, indices=owners)))


@lru_cache(maxsize=256)
def _tributary(cells: shapely.STRtree, outline: BaseGeometry) -> tuple[Ints, Floats, Floats]:
    touched = cells.query(outline, "intersects")
    return touched, *_clipped(cells.geometries[touched], outline)


def _clipped(cells: np.ndarray, outline: BaseGeometry) -> tuple[Floats, Floats]:
    """The area and the centroid of each cell's share of the slab."""
    shapely.prepare(outline)
    shares = cells.copy()
    edge = ~shapely.contains_properly(outline, cells)
    shares[edge] = shapely.intersection(cells[edge], outline)
    centres = shapely.centroid(np.where(shapely.is_empty(shares), cells, shares))
    return shapely.area(shares), shapely.get_coordinates(centres)


def _gyration_left(outline: BaseGeometry, areas: Floats, centres: Floats) -> float:
    """The r² that the cells must have of their own, for the slab to keep its rotary inertia."""
    centre = np.array(outline.centroid.coords[0])
    polar = 0.0
    for piece in polygons_of(shapely.orient_polygons(outline)):
        for ring in (piece.exterior, *piece.interiors):
            points = shapely.get_coordinates(ring) - centre
            a, b = points[:-1], points[1:]
            twice_area = a[:, 0] * b[:, 1] - b[:, 0] * a[:, 1]
            polar += float(twice_area @ (a * a + a * b + b * b).sum(axis=1)) / 12
    lumped = float(areas @ ((centres - centre) ** 2).sum(axis=1))
    return max(polar - lumped, 0.0) / outline.area
