"""Whether the walls are adequate in share and in layout: EAK 4.1.4.2β."""

import numpy as np

from eak_ifc.model.records import frozen
from eak_ifc.model.response import Response, Walls
from eak_ifc.model.structure import Storey, Structure
from eak_ifc.model.text import Text
from eak_ifc.model.units import Floats
from eak_ifc.seismic.masses import Masses
from eak_ifc.seismic.storeys import main_storeys, plan_widths
from eak_ifc.seismic.torsion import twists
from eak_ifc.seismic.walls import ADEQUATE_SHARE, wall_lines, wall_share


@frozen(eq=False)
class WallSystem:
    walls: Walls
    share: tuple[float, float]  # η_v
    continuous: tuple[bool, bool]  # every storey but the top has a wall along that direction
    layout: str | None  # the condition of [3] that holds, in words

    @property
    def adequate(self) -> tuple[bool, bool]:
        """By [4]."""
        x, y = (
            share > ADEQUATE_SHARE and continuous and self.layout is not None
            for share, continuous in zip(self.share, self.continuous, strict=True)
        )
        return x, y


def wall_system(structure: Structure, response: Response) -> WallSystem:
    walls = response.walls
    share = wall_share(structure, walls, response.lateral)
    main = main_storeys(structure)
    storeys = main[:-1] or main
    levels = Masses.of(structure).levels
    lines = [[wall_lines(structure, walls, storey, d) for storey in storeys] for d in (0, 1)]
    x, y = (all(len(positions) for positions in direction) for direction in lines)
    apart = all(
        index in levels
        and any(_far_apart(lines[d][index], storey, levels[index], d) for d in (0, 1))
        for index, storey in enumerate(storeys)
    )
    found, layout = twists(structure, response.axis), None
    if apart and min(share) > ADEQUATE_SHARE:
        layout = Text("(α) parallel walls stand far apart, on both sides of the centre of mass")
    elif found and not any(twist.sensitive for twist in found):
        layout = Text("(β) the building is not torsionally sensitive")
    elif _starts_by_translating(response, [levels[i] for i in range(len(storeys)) if i in levels]):
        layout = Text("(γ) the first two significant modes are mainly translations")
    return WallSystem(walls, share, (x, y), layout)


def _far_apart(lines: Floats, storey: Storey, level: Masses, direction: int) -> bool:
    """[3](α), in one storey."""
    if len(lines) < 2:
        return False
    across = 1 - direction
    astride = lines.min() < level.centre[across] < lines.max()
    return bool(astride and np.ptp(lines) > plan_widths(storey)[across] / 3)


def _starts_by_translating(response: Response, levels: list[Masses]) -> bool:
    """[3](γ): each level's pole is over a radius of gyration from its centre of mass."""
    modes = response.significant_modes[:2]
    motions = ((level.mean_motion(m.shape), level.radius) for m in modes for level in levels)
    translating = all(np.hypot(ux, uy) > abs(rz) * radius for (ux, uy, rz), radius in motions)
    return len(modes) == 2 and bool(levels) and translating
