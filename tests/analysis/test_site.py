import pytest

from eak_ifc.analysis.site import resolve_site
from eak_ifc.errors import InputError
from eak_ifc.model.brief import Brief


def site(**keys):
    return resolve_site(Brief.model_validate({"site": keys}))


@pytest.mark.parametrize(
    ("written", "zone", "alpha"),
    [
        ("I", "I", 0.16),
        ("ii", "II", 0.24),
        ("ΙΙΙ", "III", 0.36),
        (" ιι ", "II", 0.24),
        ("1", "I", 0.16),
        ("3", "III", 0.36),
        ("Ⅱ", "II", 0.24),
        ("IΙ", "II", 0.24),
        (2, "II", 0.24),
    ],
)
def test_zone_spellings(written, zone, alpha):
    assert (site(zone=written).zone, site(zone=written).alpha) == (zone, alpha)


@pytest.mark.parametrize(("written", "soil"), list(zip("aΑβBγcΔd", "AABBΓΓΔΔ", strict=True)))
def test_soil_spellings(written, soil):
    assert site(zone="I", soil=written).soil == soil


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({}, "no default"),
        ({"zone": "IV"}, "2003"),
        ({"zone": "4"}, "2003"),
        ({"zone": "ΙV"}, "2003"),
        ({"zone": "11"}, "not a seismic zone"),
        ({"zone": ""}, "not a seismic zone"),
        ({"zone": "I", "soil": "X"}, r"2\.3\.6\[2\]"),
        ({"zone": "I", "soil": "χ"}, r"2\.3\.6\[2\]"),
        ({"zone": "I", "soil": "E"}, "not a soil class"),
        ({"zone": "I", "municipality": "Αργοστολίου"}, "contradicts"),
        ({"zone": "I", "prefecture": "Ζάκυνθος"}, "No part of the prefecture"),
        ({"prefecture": "Αθηνών"}, "zone is not given"),  # it has two
        ({"prefecture": "Ατλαντίδα"}, "no prefecture"),
    ],
)
def test_refusals(keys, words):
    with pytest.raises(InputError, match=words):
        site(**keys)


def test_a_prefecture_alone_gives_its_only_zone_and_leaves_a_possible_one_alone():
    assert site(prefecture="Ζάκυνθος").zone == "III"
    assert site(prefecture="Αθηνών", zone="II").zone == "II"
    assert site(prefecture="Ατλαντίδα", zone="II").zone == "II"


def test_municipality_gives_the_zone():
    assert site(municipality="Αργοστολίου").zone == "III"  # all of Kefalonia
    assert site(municipality="Αργοστολίου", zone="3").alpha == 0.36


def test_defaults_are_named():
    assert len(site(zone="I").defaults) == 2
    stated = {"site": {"zone": "I", "soil": "A"}, "building": {"importance": 4}}
    found = resolve_site(Brief.model_validate(stated))
    assert (found.defaults, found.gamma_i) == ((), 1.30)


def test_an_active_fault_raises_the_action_by_a_quarter():
    near = Brief.model_validate({"site": {"zone": "II"}, "ground": {"active_fault": "treated"}})
    assert resolve_site(near).alpha == pytest.approx(0.30)
