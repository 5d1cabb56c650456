"""The forces along steel members, in the seismic combinations."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from eak_ifc.model.records import frozen
from eak_ifc.model.response import MY, MZ, VY, VZ, Effects, N, Response
from eak_ifc.model.structure import LOAD_BINS, Member, Structure
from eak_ifc.model.units import Floats

Factors = tuple[float, float]  # on the action in x and in y
STATIONS = np.linspace(0.0, 1.0, LOAD_BINS + 1)
_CENTRES = (STATIONS[1:] + STATIONS[:-1])[:, None] / 2
# The moment of a simple span of unit length at each station, for a unit load on each bin.
_SIMPLE = np.minimum(_CENTRES * (1 - STATIONS), STATIONS * (1 - _CENTRES))
_ALONG = np.array([1 - STATIONS, STATIONS])


@frozen(eq=False)
class Forces:
    """The arrays are (combinations, stations)."""

    axial: Floats
    m_y: Floats
    m_z: Floats
    shear: tuple[float, float]  # the largest V_y and V_z
    names: tuple[str, ...]

    @property
    def compression(self) -> float:
        return max(-float(self.axial.min()), 0.0)

    def times(self, factor: float) -> "Forces":
        shear = (factor * self.shear[0], factor * self.shear[1])
        return Forces(factor * self.axial, factor * self.m_y, factor * self.m_z, shear, self.names)


def along(ends: Floats) -> Floats:
    """From values at the two ends, on the last axis, to values at the stations."""
    return ends @ _ALONG


def gravity_moments(member: Member, bins: Floats, at_ends: Floats) -> Floats:
    """M_y and M_z at the stations: (2, stations). `at_ends` is (2, 6)."""
    simple = member.length * bins @ _SIMPLE
    across = np.array([-member.triad[2, 2], member.triad[1, 2]])
    return np.asarray(along(at_ends[:, [MY, MZ]].T) + across[:, None] * simple)


def amplified(response: Response, factors: Factors) -> Response:
    if factors == (1.0, 1.0):
        return response
    positions = tuple(
        replace(
            position,
            amplitudes=position.amplitudes * np.array(factors)[:, None],
            torques=position.torques and position.torques.scaled(factors),
        )
        for position in response.positions
    )
    return replace(response, positions=positions)


def member_forces(
    structure: Structure, response: Response, indices: Sequence[int]
) -> dict[int, Forces]:
    """G + ψ2·Q ± E of eq. 4.1, with the simultaneous values of N and the four end moments."""
    chosen = list(indices)

    def interacting(effects: Effects) -> Floats:
        forces = effects.forces[:, chosen]
        return np.concatenate([forces[..., :1, N], forces[..., MY], forces[..., MZ]], axis=-1)

    seismic, names = response.simultaneous(interacting)
    shears = response.peak(lambda effects: effects.forces[:, chosen, 0][..., [VY, VZ]])
    found = {}
    for place, index in enumerate(chosen):
        static, own = response.gravity.forces[0, index], seismic[:, place]
        moments = gravity_moments(
            structure.members[index], structure.gravity.members[index], static
        )
        v_y, v_z = shears[place] + np.abs(static[:, [VY, VZ]]).max(axis=0)
        found[index] = Forces(
            axial=along(static[:, N]) + own[:, :1],
            m_y=moments[0] + along(own[:, 1:3]),
            m_z=moments[1] + along(own[:, 3:]),
            shear=(float(v_y), float(v_z)),
            names=names,
        )
    return found
