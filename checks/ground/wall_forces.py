"""5.3 and Annex Δ: the forces on one metre of a free-standing retaining wall."""

from math import cos, radians, sin, tan

import numpy as np

from eak_ifc.checks.ground import earth_pressure as earth
from eak_ifc.checks.ground.basement_walls import immovable_pressure
from eak_ifc.checks.ground.plan import Loading
from eak_ifc.model.brief.ground import RetainingWall
from eak_ifc.model.records import frozen

_CONCRETE = 25.0  # kN/m³


@frozen
class Force:
    """On one metre of wall. `x` is from the toe toward the backfill; `z` from the underside."""

    outward: float
    z: float
    downward: float = 0.0
    x: float = 0.0


def heel(wall: RetainingWall) -> float:
    return 0.0 if wall.base_m is None else max(wall.base_m - wall.toe_m - wall.stem_m, 0.0)


def wall_friction(wall: RetainingWall) -> float:
    """δ: ⅔φ on the wall itself (5.3α[5]), i behind a heel of H/3 (Δ[5]), and linear between."""
    rough = 2 / 3 * wall.friction_deg
    share = min(3 * heel(wall) / wall.height_m, 1.0)
    return (1 - share) * rough + share * min(wall.backfill_slope_deg, rough)


def coefficients(wall: RetainingWall, alpha: float) -> tuple[float, float]:
    """α_h of eq. 5.10, and α_v."""
    return alpha / earth.WALL_FACTORS.get(wall.support, 1.0), earth.VERTICAL_SHARE * alpha


def thrusts(wall: RetainingWall, alpha: float) -> list[Force]:
    """The soil's and the water's, on the vertical plane through the back of the heel."""
    alpha_h, alpha_v = coefficients(wall, alpha)
    height = wall.height_m + heel(wall) * tan(radians(wall.backfill_slope_deg))
    behind, front = wall.water_m, wall.front_water_m
    forces = [
        Force(-earth.WATER * front**2 / 2, front / 3),
        Force(earth.hydrodynamic_thrust(front, alpha_h), 0.4 * front),  # 5.3γ[3]
    ]
    if wall.support == "immovable":
        z = np.linspace(0.0, height, 401)
        pressure = immovable_pressure(
            height - z, height, alpha, wall, behind, wall.backfill_slope_deg
        )
        total = float(np.trapezoid(pressure, z))
        return [Force(total, float(np.trapezoid(pressure * z, z)) / total), *forces]
    delta, slopes = wall_friction(wall), (wall.back_slope_deg, wall.backfill_slope_deg)
    theta = earth.seismic_angle(alpha_h, alpha_v)
    k_ae = earth.active_coefficient(wall.friction_deg, delta, theta, *slopes)
    k_a = earth.active_coefficient(wall.friction_deg, delta, 0.0, *slopes)
    # Buoyancy lightens the static thrust; the seismic one too, where the water moves apart (5.3γ).
    buoyed = (1 - alpha_v) * k_ae if wall.permeable else k_a
    soil = earth.thrust(wall.unit_weight_kN_m3, height, alpha_v, k_ae)
    relief = earth.thrust(earth.WATER, behind, 0.0, buoyed)
    surcharge = wall.surcharge_kPa * height * (1 - alpha_v) * k_ae
    tilt = radians(delta + wall.back_slope_deg)
    inclined = [
        Force(size * cos(tilt), z, size * sin(tilt), wall.base_m or 0.0)
        for size, z in (
            (soil, earth.THRUST_HEIGHT * height),
            (-relief, earth.THRUST_HEIGHT * behind),
            (surcharge, height / 2),
        )
    ]
    return [
        *inclined,
        Force(earth.WATER * behind**2 / 2, behind / 3),
        Force(earth.hydrodynamic_thrust(behind, alpha_h) * wall.permeable, 0.4 * behind),
        *forces,
    ]


def weights(wall: RetainingWall, alpha: float) -> list[Force]:
    """The wall, the soil on its heel and their inertia (5.3α[4]), and the water's uplift."""
    assert wall.base_m is not None
    alpha_h, alpha_v = coefficients(wall, alpha)
    width, slab, back = wall.base_m, wall.base_thickness_m, heel(wall)
    rise, middle = wall.height_m - slab, (wall.height_m + slab) / 2
    wedge = back * tan(radians(wall.backfill_slope_deg))
    blocks = (
        (_CONCRETE * width * slab, width / 2, slab / 2),
        (_CONCRETE * wall.stem_m * rise, wall.toe_m + wall.stem_m / 2, middle),
        (wall.unit_weight_kN_m3 * back * rise, width - back / 2, middle),
        (wall.unit_weight_kN_m3 * back * wedge / 2, width - back / 3, wall.height_m + wedge / 3),
    )
    lifts = ((wall.front_water_m, width / 3), (wall.water_m, 2 * width / 3))
    return [
        *(Force(alpha_h * weight, z, (1 - alpha_v) * weight, x) for weight, x, z in blocks),
        *(Force(0.0, 0.0, -earth.WATER * head * width / 2, x) for head, x in lifts),
    ]


def base_loading(wall: RetainingWall, alpha: float, heel_loaded: bool) -> Loading:
    """The surcharge may lie on the heel too, or only behind it."""
    assert wall.base_m is not None
    alpha_h, alpha_v = coefficients(wall, alpha)
    load, middle = wall.surcharge_kPa * heel(wall) * heel_loaded, wall.base_m - heel(wall) / 2
    on_heel = Force(alpha_h * load, wall.height_m, (1 - alpha_v) * load, middle)
    forces = [*thrusts(wall, alpha), *weights(wall, alpha), on_heel]
    moment = sum(f.outward * f.z + f.downward * (wall.base_m / 2 - f.x) for f in forces)
    return Loading(
        f"αh = {alpha_h:.3f}, αv = −{alpha_v:.3f}",
        sum(force.downward for force in forces),
        np.array([sum(force.outward for force in forces), 0.0]),
        np.array([moment, 0.0]),
    )
