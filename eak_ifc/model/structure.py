"""The analytical model of one structure, in its own plan axes. z is the files' z.

A joint is a rigid body with one node. A member's flexible length runs between two points fixed
to its nodes, so rigid end zones, eccentricities and the arms of walls are all offsets.
"""

from collections.abc import Mapping
from dataclasses import field
from enum import Flag, StrEnum
from functools import cached_property

import numpy as np
from shapely.geometry.base import BaseGeometry

from eak_ifc.model.audit import Finding
from eak_ifc.model.material import Material
from eak_ifc.model.parts import Part
from eak_ifc.model.records import frozen
from eak_ifc.model.section import Section
from eak_ifc.model.units import Floats

LOAD_BINS = 8


@frozen
class Axes:
    """Where a structure's plan axes lie in the files' coordinates."""

    x: float = 0.0
    y: float = 0.0
    degrees: float = 0.0

    @property
    def rotation(self) -> Floats:
        """Its columns are the structure's axes, in the files' coordinates."""
        c, s = np.cos(np.radians(self.degrees)), np.sin(np.radians(self.degrees))
        return np.array([[c, -s, 0.0], [s, c, 0.0], [0.0, 0.0, 1.0]])

    def to_local(self, points: Floats) -> Floats:
        return (points - (self.x, self.y, 0.0)) @ self.rotation

    def to_file(self, points: Floats) -> Floats:
        return points @ self.rotation.T + (self.x, self.y, 0.0)


class Kind(StrEnum):
    COLUMN = "column"
    BEAM = "beam"
    BRACE = "brace"  # any sloping or horizontal diagonal
    WALL = "wall"  # a pier, as a wide column; its local z runs along the wall
    SPANDREL = "spandrel"  # the piece of a wall over an opening, or a wall that spans as a beam
    STRIP = "strip"  # an effective width of slab or stair
    LINK = "link"  # joins the legs of a core, or two joints that touch; it has no solid
    STRUT = "strut"  # an infill, in the second model only


class Hinge(Flag):
    """The moments that a member's end does not transmit."""

    NONE = 0
    Y = 1
    Z = 2
    BOTH = 3


@frozen
class Stiffness:
    """Effective rigidities, after cracking and flanges. An infinite GA means no shear strain."""

    ea: float
    ei_y: float
    ei_z: float
    gj: float
    ga_y: float = np.inf
    ga_z: float = np.inf


@frozen(eq=False)
class Member:
    """One span of a beam, or one storey of a column or pier. Upright members run upward."""

    guid: str  # of its element, which may have several members
    kind: Kind
    nodes: tuple[int, int]
    ends: Floats  # (2, 3): the ends of its flexible length
    z_axis: Floats  # local z, a unit vector across it; upward in a beam. y = z × x
    section: Section  # gross; a flanged beam's is its web over the full depth
    material: Material
    stiffness: Stiffness
    hinges: tuple[Hinge, Hinge] | None = None  # None: nobody stated them, so the ends are fixed
    flange: tuple[float, float] | None = None  # effective width and thickness of a beam's slab
    end_zones: tuple[float, float] = (0.0, 0.0)  # flexible length inside the joint at each end
    systems: tuple[tuple[float, str], ...] = ()  # of steel: q and its row of table 2.6, in x and y

    @cached_property
    def length(self) -> float:
        return float(np.linalg.norm(self.ends[1] - self.ends[0]))

    @cached_property
    def triad(self) -> Floats:
        """Its rows are the local x, y and z."""
        x = (self.ends[1] - self.ends[0]) / self.length
        z = self.z_axis - (self.z_axis @ x) * x
        z /= np.sqrt(z @ z)
        y = [z[1] * x[2] - z[2] * x[1], z[2] * x[0] - z[0] * x[2], z[0] * x[1] - z[1] * x[0]]
        return np.array([x, y, z])


@frozen
class Support:
    node: int  # never a node of a diaphragm, unless ux, uy and rz are free
    fixed: tuple[bool, ...] = (True,) * 6  # ux, uy, uz, rx, ry, rz
    springs: tuple[float, ...] = (0.0,) * 6  # on the freedoms that are not fixed
    footing: str | None = None  # GlobalId of what it stands on, where the file has it


@frozen(eq=False)
class Diaphragm:
    """A floor, rigid in its plane. Its nodes lie exactly at `z`; none is in two diaphragms."""

    z: float
    nodes: tuple[int, ...]
    outline: BaseGeometry  # in plan, with its voids
    mass: float  # zero at and below the seismic base
    centre: tuple[float, float]
    inertia: float  # t·m², about the centre of mass
    guids: tuple[str, ...] = ()  # its slabs
    thickness: float = 0.0


@frozen(eq=False)
class Loads:
    """One gravity load case."""

    members: Floats  # (members, LOAD_BINS): kN downward, uniform over each eighth of the length
    nodes: Floats  # (nodes, 6): forces and moments on the global axes, so weight is negative

    @property
    def total(self) -> float:
        return float(self.members.sum() - self.nodes[:, 2].sum())


@frozen
class Sway:
    """A vertical line at (x, y), between two floors, whose ends move with two nodes."""

    lower: int
    upper: int
    x: float
    y: float
    height: float


@frozen(eq=False)
class Storey:
    """The space between two floors of the structure."""

    guid: str  # of the IfcBuildingStorey that its columns stand in; the building's if it has none
    name: str
    bottom: float
    top: float
    mass: float  # vibrating, lumped at its top
    members: tuple[int, ...]  # all that one horizontal cut through the storey meets
    sways: tuple[Sway, ...]  # one at each column, and at each end of each wall
    diaphragms: tuple[int, ...]  # at its top, the heaviest first
    below_base: bool = False  # a basement, or the stubs between footings and tie beams

    @property
    def height(self) -> float:
        return self.top - self.bottom


@frozen(eq=False)
class Structure:
    nodes: Floats  # (n, 3)
    members: tuple[Member, ...]
    supports: tuple[Support, ...]
    diaphragms: tuple[Diaphragm, ...]  # from the lowest up
    node_masses: Floats  # (n,): horizontal mass of the nodes that are in no diaphragm
    storeys: tuple[Storey, ...]  # from the lowest up
    dead: Loads  # G
    live: Loads  # Q
    gravity: Loads  # G + ψ2·Q, of combination 4.1
    base: float = 0.0  # z of the seismic base: the footings, or the ceiling of the basement
    basements: int = 0  # storeys enclosed by walls, as table 2.7 defines them
    name: str = ""
    axes: Axes = field(default_factory=Axes)
    parts: Mapping[str, Part] = field(default_factory=dict)  # by GlobalId
    audit: tuple[Finding, ...] = ()
    defaults: tuple[str, ...] = ()  # loads and materials that nobody stated
    assumptions: tuple[str, ...] = ()  # modelling conventions worth telling

    @property
    def mass(self) -> float:
        """The vibrating mass, Σ.3.4.2[1]."""
        return sum(floor.mass for floor in self.diaphragms) + float(self.node_masses.sum())

    @property
    def storeys_above_base(self) -> tuple[Storey, ...]:
        return tuple(storey for storey in self.storeys if not storey.below_base)

    @cached_property
    def members_at(self) -> tuple[tuple[tuple[int, int], ...], ...]:
        """For each node, the (member, end) pairs that meet there."""
        meeting: list[list[tuple[int, int]]] = [[] for _ in self.nodes]
        for index, member in enumerate(self.members):
            for end, node in enumerate(member.nodes):
                meeting[node].append((index, end))
        return tuple(map(tuple, meeting))

    @cached_property
    def members_of(self) -> Mapping[str, tuple[int, ...]]:
        """The members of each element, by GlobalId."""
        found: dict[str, list[int]] = {}
        for index, member in enumerate(self.members):
            found.setdefault(member.guid, []).append(index)
        return {guid: tuple(indices) for guid, indices in found.items()}


@frozen
class Assignment:
    """What became of one physical element."""

    guid: str
    ifc_class: str
    role: str
    reason: str
    weight: float


@frozen(eq=False)
class Framing:
    """All that was made of a building."""

    structures: tuple[Structure, ...]  # the heaviest first
    assignments: tuple[Assignment, ...]  # one for every physical element
    audit: tuple[Finding, ...] = ()  # about elements that belong to no structure
