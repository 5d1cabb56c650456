from types import SimpleNamespace

import numpy as np
import pytest

from eak_ifc.checks.nonlinear import n2
from eak_ifc.model.action import Action, Site
from eak_ifc.model.nonlinear import Stop


def action(soil="B"):
    return Action(Site("II", 0.24, soil, 2, 1.0), (3.5, 3.5), (3.5, 3.5), ("", ""), 5.0, 1.0)


def push(period, strength, stop=Stop.DISPLACEMENT):
    """Elastic and perfectly plastic, with m* = 100 t and Γ = 1.25."""
    yielding = strength / (100 * (2 * np.pi / period) ** 2)
    roof, shear = np.array([0, yielding / 9, yielding, 1.0]), strength * np.array([0, 1 / 9, 1, 1])
    return SimpleNamespace(roof=roof, shear=shear, mass=100.0, participation=1.25, stop=stop)


def test_the_fit_has_the_area_of_the_curve():
    # Area 0.5·0.01·100 + 0.02·125 + 0.07·150 = 13.5, so δ_y = 2·(0.1 − 13.5/150) = 0.02.
    fit = n2.bilinear(np.array([0, 0.01, 0.03, 0.2]), np.array([0, 100, 150, 150.0]), 0.1)
    assert (fit.yielding, fit.strength, fit.ductility) == pytest.approx((0.02, 150, 5))


def test_a_fall_lowers_the_plateau():
    # Area 0.5 + 0.09·80 = 7.7 = V·0.1 − V²/(2·10 000), so V = 80.2.
    fit = n2.bilinear(np.array([0, 0.01, 0.1]), np.array([0, 100, 60.0]), 0.1)
    assert (fit.strength, fit.strength / fit.yielding) == pytest.approx((80.2, 10_000), rel=1e-3)


@pytest.mark.parametrize(
    ("period", "strength", "soil", "expected"),
    [
        # Equal displacements: 5.886·0.6/1.0·(1.0/2π)² = 0.08946.
        (1.0, 150.0, "B", 0.08946),
        # d_e = 0.013418 and q_u = 5.886/(245.25/125) = 3: d = d_e/3·(1 + 2·0.6/0.3).
        (0.3, 245.25, "B", 0.013418 * 5 / 3),
        (0.3, 2000.0, "B", 0.013418),
        # An unknown soil is at worst Δ: d_e/3·(1 + 2·1.2/0.3).
        (0.3, 245.25, None, 0.013418 * 3),
    ],
)
def test_the_target_is_that_of_the_oscillator_times_gamma(period, strength, soil, expected):
    target = n2.target(push(period, strength), action(soil))
    assert (target.roof, target.period) == pytest.approx((1.25 * expected, period), rel=1e-3)


def test_a_push_that_stopped_early_has_no_target():
    assert n2.target(push(1.0, 150.0, Stop.CONVERGENCE), action()) is None


def test_short_periods_earn_less_from_their_ductility():
    assert (n2.ductility_factor(5.0, 0.7), n2.ductility_factor(5.0, 0.4)) == (5, 3)
