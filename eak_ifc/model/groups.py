"""Things that are connected, directly or through others."""

from collections.abc import Iterable

import numpy as np
import scipy  # loads a submodule at its first use

from eak_ifc.model.units import Ints


def components(count: int, pairs: Iterable[tuple[int, int]]) -> Ints:
    """A label for each of `count` things, equal where the pairs connect them."""
    i, j = np.array(list(pairs), dtype=np.intp).reshape(-1, 2).T
    graph = scipy.sparse.coo_array((np.ones(len(i)), (i, j)), shape=(count, count))
    return np.asarray(scipy.sparse.csgraph.connected_components(graph, False)[1], dtype=np.intp)
