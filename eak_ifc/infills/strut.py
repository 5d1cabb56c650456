"""The three equivalent models of a panel, §4.2: a strut, a shear panel, and crossed struts."""

from math import hypot

import numpy as np

from eak_ifc.infills.backbones import YIELD_STRAIN, backbone, strain_ratio
from eak_ifc.infills.masonry import CRACKING_SHARE
from eak_ifc.model.brief.infills import BackboneName
from eak_ifc.model.infill import Backbone, Masonry, Strut
from eak_ifc.model.records import frozen
from eak_ifc.model.units import Floats


@frozen
class ShearPanel:
    modulus: float  # G, kPa
    strength: float  # f_wv, kPa
    area: float  # t·ℓ
    height: float


@frozen
class Diagonal:
    """A pin-ended bar between two corners of the frame."""

    rigidity: float  # E·A
    strength: float
    length: float
    cos: float  # of its slope


def compression_strut(
    masonry: Masonry,
    length: float,
    height: float,
    reduction: float = 1.0,
    curve: BackboneName = "recommended",
) -> Strut:
    """b = 0.15·L, N = t·b·f_wc,s and E = 800·f_wc,s. `reduction` is for φ and the openings."""
    width = CRACKING_SHARE * hypot(length, height)
    reduction *= masonry.damage
    strength = reduction * masonry.thickness * width * masonry.compression
    whole = backbone(curve, masonry, length, height)
    return Strut(
        length=length,
        height=height,
        thickness=masonry.thickness,
        width=width,
        strength=strength,
        rigidity=strength / YIELD_STRAIN,
        reduction=reduction,
        backbone=Backbone(whole.strains, tuple(reduction * tau for tau in whole.stresses)),
    )


def shear_panel(
    masonry: Masonry, length: float, height: float, reduction: float = 1.0
) -> ShearPanel:
    """§4.1: f_wv = 0.15·f_wc,s, reached at γ_y = ε_y·(ℓ/h + h/ℓ)."""
    strength = reduction * masonry.damage * CRACKING_SHARE * masonry.compression
    modulus = strength / (YIELD_STRAIN * strain_ratio(length, height))
    return ShearPanel(modulus, strength, masonry.thickness * length, height)


def single_diagonal(strut: Strut, start: Floats, end: Floats) -> Diagonal:
    """The strut, moved to two joints of the frame with the same horizontal force and stiffness."""
    length = float(np.linalg.norm(end - start))
    cos = float(np.linalg.norm((end - start)[:2])) / length
    rigidity = strut.shear_stiffness * length / cos**2
    return Diagonal(rigidity, strut.shear_strength / cos, length, cos)


def crossed_diagonal(strut: Strut, start: Floats, end: Floats) -> Diagonal:
    """§1: one of two bars that act in tension too, each of half the stiffness and strength."""
    single = single_diagonal(strut, start, end)
    return Diagonal(single.rigidity / 2, single.strength / 2, single.length, single.cos)


def axial_backbone(strut: Strut, start: Floats, end: Floats) -> tuple[Floats, Floats]:
    """The shortening (m) and the force (kN) of a compression-only bar between these two points."""
    cos = single_diagonal(strut, start, end).cos
    sway = np.array(strut.backbone.strains) * strut.height
    shear = np.array(strut.backbone.stresses) * strut.thickness * strut.length
    return sway * cos, shear / cos
