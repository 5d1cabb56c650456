"""The seismic action on one structure: its site, and what its system makes of it."""

from eak_ifc.model.records import frozen


@frozen
class Site:
    zone: str  # "I", "II" or "III"
    alpha: float  # table 2.2; a quarter more beside an active fault, 5.1.2[3]
    soil: str | None  # "A", "B", "Γ" or "Δ"; None takes the envelope of the four, Α.1[3]
    importance: int
    gamma_i: float  # table 2.3
    defaults: tuple[str, ...] = ()  # the soil and the importance, where nobody stated them


@frozen
class Action:
    """`eak_ifc.seismic.spectrum` gives its ordinates."""

    site: Site
    q: tuple[float, float]  # as used, in x and y
    table_q: tuple[float, float]  # the most that table 2.6 allows
    systems: tuple[str, str]  # the rows of table 2.6, in words
    damping: float  # ζ, %; in a structure of several materials, that of its main modes
    theta: float  # table 2.7
