"""A structure as the linear solver receives it."""

from eak_ifc.model.records import frozen
from eak_ifc.model.units import Bools, Floats, Ints


@frozen(eq=False)
class ElasticModel:
    """Its nodes are the structure's, then one at the centre of mass of each rigid floor."""

    nodes: Floats  # (nodes, 3)
    fixed: Bools  # (nodes, 6): the supports, and the freedoms that nothing stiffens
    springs: Floats  # (nodes, 6), to the ground
    masses: Floats  # (nodes, 6), unshifted
    floors: tuple[tuple[int, ...], ...]  # the nodes that follow each of the last nodes
    joints: Ints  # (members, 2)
    offsets: Floats  # (members, 2, 3): from each node to the end of the flexible length
    z_axes: Floats  # (members, 3)
    rigidities: Floats  # (members, 4): EA, GJ, EI_y, EI_z
    factors: Floats  # (members, 2: about y and z, 3): k_ii, k_jj, k_ij in EI/L; plainly 4, 4, 2
