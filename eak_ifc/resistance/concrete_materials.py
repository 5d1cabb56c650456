"""Design properties of concrete and reinforcing steel, EN 1992-1-1 section 3. kPa."""

from math import log

from eak_ifc.model.records import frozen
from eak_ifc.model.units import GPA, MPA

GAMMA_C = 1.50  # EAK 4.1.3[1] takes the partial factors of the ordinary combinations
GAMMA_S = 1.15
E_S = 200 * GPA


@frozen
class Parabola:
    """The parabola and rectangle of 3.1.7(1). Shortening is positive."""

    peak: float  # ε_c2
    ultimate: float  # ε_cu2
    exponent: float


@frozen
class Grades:
    f_ck: float
    f_yk: float
    alpha_cc: float = 0.85  # applies to bending and axial force only

    @property
    def f_cd(self) -> float:
        return self.f_ck / GAMMA_C

    @property
    def f_yd(self) -> float:
        return self.f_yk / GAMMA_S

    @property
    def f_ctm(self) -> float:
        """Table 3.1."""
        f_ck = self.f_ck / MPA
        return MPA * float(0.30 * f_ck ** (2 / 3) if f_ck <= 50 else 2.12 * log(1.8 + f_ck / 10))

    @property
    def parabola(self) -> Parabola:
        """Table 3.1."""
        f_ck = min(self.f_ck / MPA, 90.0)
        if f_ck <= 50:
            return Parabola(0.002, 0.0035, 2.0)
        brittle = ((90 - f_ck) / 100) ** 4
        ultimate = (2.6 + 35 * brittle) / 1e3
        peak = (2.0 + 0.085 * (f_ck - 50) ** 0.53) / 1e3
        return Parabola(min(peak, ultimate), ultimate, 1.4 + 23.4 * brittle)
