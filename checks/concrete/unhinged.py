"""Β.1.3: the shear of a beam or column so strong that the hinges form beside it."""

from functools import cached_property

import numpy as np

from eak_ifc.checks.concrete import equations
from eak_ifc.checks.concrete.forces import MOMENTS
from eak_ifc.checks.concrete.frame import End
from eak_ifc.checks.concrete.joints import Factors
from eak_ifc.checks.concrete.shear_demand import Shear, ShearDemands
from eak_ifc.model.records import frozen
from eak_ifc.model.units import Floats

IN_PLANE = 0.9


@frozen(eq=False)
class Unhinged:
    demands: ShearDemands
    factors: Factors

    def instead_of(self, shear: Shear) -> Shear | None:
        """Eq. Β.3, if neither end can yield and it gives less."""
        if shear.span is None:
            return None
        first, second = (self._end(end, shear.axis) for end in shear.span.ends)
        if first is None or second is None:
            return None
        (alpha_1, m_e1, near), (alpha_2, m_e2, far) = first, second
        length, v_0 = shear.span.length, self.demands.static[shear.member][shear.axis]
        sway = equations.unhinged_sway_shear(alpha_1, m_e1, alpha_2, m_e2, length)
        value = v_0 + max(sway, self.demands.seismic[shear.member][shear.axis])
        formula = (
            f"V_CD,e = V_0,e + (α_CD,1·M_E,e1 + α_CD,2·M_E,e2)/ℓ_e = {v_0:.1f} + ({alpha_1:.2f}·"
            f"{m_e1:.1f} + {alpha_2:.2f}·{m_e2:.1f})/{length:.2f} = {value:.1f} kN"
        )
        relieved = Shear(shear.member, shear.axis, value, "Β.1.3", formula, near + far)
        return relieved if value < shear.value else None

    def _end(self, end: End, axis: int) -> tuple[float, float, tuple[int, ...]] | None:
        """α_CD, M_E and the members of its joint; None where this end may yield."""
        demands, frame = self.demands, self.demands.frame
        normal = frame.triads[end[0], 1 + axis]
        own = [j for j in self._joints_of.get(end, ()) if self._is_about(j, normal)]
        if not own:
            return None
        joint = self.factors.joints[own[0]]
        alpha = float(self._alpha[int(frame.upright[end[0]])][own[0]])
        m_e = float(demands.forces.peaks[end[0], 2 * end[1], MOMENTS[axis]])
        m_g = float(demands.forces.static[end][MOMENTS[axis]])
        if frame.upright[end[0]]:
            yields = alpha * m_e + abs(m_g) > demands.strengths[end][axis].min()
        else:
            hogging, sagging = demands.beam_strengths[end]
            yields = alpha * m_e + m_g > hogging or alpha * m_e - m_g > sagging
        return None if yields else (alpha, m_e, tuple(m for m, _ in joint.beams + joint.columns))

    def _is_about(self, joint: int, normal: Floats) -> bool:
        return bool(abs(self.factors.joints[joint].axis @ normal) > IN_PLANE)

    @cached_property
    def _joints_of(self) -> dict[End, list[int]]:
        found: dict[End, list[int]] = {}
        for index, joint in enumerate(self.factors.joints):
            for end in joint.beams + joint.columns:
                found.setdefault(end, []).append(index)
        return found

    @cached_property
    def _alpha(self) -> tuple[Floats, Floats]:
        """Β.1.3[2], for beams and for columns, with ΣM_R,c where the columns are the weaker.

        Eq. 4.7 is for columns only: a beam beside a stiff wall yields, however small its M_E.
        """
        factors, frame = self.factors, self.demands.frame
        strongest = self.demands.strengths.max(axis=-1)
        columns = [
            sum(strongest[end] @ np.abs(frame.triads[end[0], 1:] @ j.axis) for end in j.columns)
            for j in factors.joints
        ]
        alpha = factors.alpha_for(np.fmin(factors.sum_m_rd, np.array(columns)[:, None]))
        # The position with the largest moments has the least factor; their product is what counts.
        worst = np.arange(len(alpha)), factors.sum_m_eb.argmax(axis=1)
        by_4_6 = alpha[worst].max(axis=-1)
        return by_4_6, np.where(factors.outweighed[worst], 1.40, by_4_6)
