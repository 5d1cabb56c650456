"""results.json and verdicts.csv, from verdicts made by hand."""

import codecs
import csv
import json
from dataclasses import replace

import jsonschema
import numpy as np
import pytest

from eak_ifc import InputError, read_results
from eak_ifc.model.text import Text
from eak_ifc.model.verdict import Judgement
from eak_ifc.report.results import write_results
from eak_ifc.report.schema import results_schema
from eak_ifc.report.spreadsheet import write_verdicts
from tests.support.outcomes import FRAME, outcome_of, saved, shear


@pytest.fixture(scope="module")
def outcome(tmp_path_factory):
    verdicts = [shear("C0.0.1", 100.5), shear("C0.1.1", 300, direction="+x")]
    return outcome_of(saved(tmp_path_factory.mktemp("files")), verdicts)


def stored(outcome, folder):
    write_results(outcome, folder / "results.json")
    return json.loads((folder / "results.json").read_bytes(), parse_constant=pytest.fail)


def rows(outcome, folder, lang="en"):
    write_verdicts(outcome, folder / "v.csv", lang)
    assert (folder / "v.csv").read_bytes().startswith(codecs.BOM_UTF8)
    with (folder / "v.csv").open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file, delimiter=";" if lang == "el" else ","))


def test_an_unsolved_structure_still_gives_every_key(outcome, tmp_path):
    results = stored(outcome, tmp_path)
    jsonschema.validate(results, results_schema())
    assert (results["format"], results["status"]) == (1, "fail")
    assert results["modes"] == results["infills"] == results["pushover"] == []
    assert results["seismic"]["base_shear_kN"] == {"x": None, "y": None}
    assert results["verdicts"][1]["utilisation"] == 1.5
    column = next(e for e in results["model"]["elements"] if e["guid"] == FRAME.guid("C1.0.2"))
    assert column["box_m"] == [4.75, -0.25, 3.0, 5.25, 0.25, 6.0]  # 500 mm square, at x = 5 m
    assert read_results(tmp_path) == results


def test_tables_are_merged_as_plain_finite_data(outcome, tmp_path):
    def structure(value):
        tables = {"rows": [{"v": value}], "one": {"a": np.array([value])}, "status": "pass"}
        return replace(outcome.structures[0], judgement=Judgement(tables=tables))

    odd = replace(outcome.verdicts[0], demand=float("inf"), utilisation=np.float64("nan"))
    two = (structure(np.int64(3)), structure(np.float32("nan")))
    results = stored(replace(outcome, structures=two, verdicts=(odd, *outcome.verdicts)), tmp_path)
    assert results["rows"] == [{"v": 3}, {"v": None}]
    assert results["one"] == {"a": [3]}
    assert results["structures"][1]["one"] == {"a": [None]}
    assert results["status"] == "fail"
    assert results["verdicts"][0]["demand"] is results["verdicts"][0]["utilisation"] is None


@pytest.mark.parametrize(
    ("content", "words"),
    [
        ('{"format": 2}', "Upgrade"),
        ('{"format": 1}', "no valid results"),
        ("[]", "no valid results"),
        ('{"format": 1, "sta', "not a JSON file"),
    ],
)
def test_what_is_not_a_result_is_refused(tmp_path, content, words):
    (tmp_path / "results.json").write_text(content)
    with pytest.raises(InputError, match=words):
        read_results(tmp_path / "results.json")


def test_the_spreadsheet_has_the_worst_row_first(outcome, tmp_path):
    worst, other = rows(outcome, tmp_path)
    assert (worst["status"], worst["utilisation"], worst["storey"]) == ("fail", "1.5", "Ισόγειο")
    assert (other["demand"], other["guid"]) == ("100.5", FRAME.guid("C0.0.1"))


def test_the_greek_spreadsheet_has_decimal_commas_and_greek_sentences(outcome, tmp_path):
    verdict = replace(outcome.verdicts[0], message=Text("the whole building"))
    (row,) = rows(replace(outcome, verdicts=(verdict,)), tmp_path, "el")
    assert (row["demand"], row["message"]) == ("100,5", "όλο το κτίριο")


@pytest.mark.parametrize("name", ["=1+1", "+1", "-1", "@A1", "\t=1", " =1", "a;=1+1", "a,=1\n=2"])
@pytest.mark.parametrize("lang", ["en", "el"])
def test_a_name_never_starts_a_formula_at_either_delimiter(outcome, tmp_path, name, lang):
    elements = tuple(replace(element, name=name) for element in outcome.building.elements)
    named = replace(outcome, building=replace(outcome.building, elements=elements))
    assert rows(named, tmp_path, lang)[0]["name"].replace("'", "") == name
    for delimiter in ",;":
        with (tmp_path / "v.csv").open(encoding="utf-8-sig", newline="") as file:
            cells = [cell for row in csv.reader(file, delimiter=delimiter) for cell in row]
        assert not any(cell.lstrip().startswith(("=", "+", "-", "@")) for cell in cells)
