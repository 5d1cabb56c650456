from dataclasses import dataclass

import pytest

from eak_ifc.model.records import changed


@dataclass(frozen=True)
class Pair:
    left: int
    right: int


def test_a_copy_differs_only_where_asked_and_refuses_an_unknown_field():
    pair = Pair(1, 2)
    assert (changed(pair, right=3), pair) == (Pair(1, 3), Pair(1, 2))
    with pytest.raises(TypeError, match="middle"):
        changed(pair, middle=0)
