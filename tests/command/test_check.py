import errno
import json
import os
import subprocess
import sys
from dataclasses import replace

import jsonschema
import pytest

from eak_ifc import outputs
from eak_ifc.cli.exits import exit_code
from tests.support.command import OUTPUTS, SITE, SLENDER, STOUT, contents, model, run


def results_in(folder):
    return json.loads((folder / "results.json").read_bytes(), parse_constant=pytest.fail)


@pytest.fixture(scope="module")
def house(tmp_path_factory):
    return model(tmp_path_factory.mktemp("Μελέτη α"), name="Οικία.IFC")


@pytest.fixture(scope="module")
def checked(house):
    out = house.parent / "out"
    return run("check", house, *SITE, "--out", out), out


def assert_refused(result, *words):
    assert (result.exit_code, result.stdout) == (2, "")
    assert len(result.stderr.splitlines()) == 1
    assert all(word in result.stderr for word in words), result.stderr


def test_a_sound_building_gets_every_output_and_exit_0(checked):
    result, out = checked
    assert result.exit_code == 0, result.output
    assert contents(out).keys() == OUTPUTS | {"Οικία.eak.ifc"}
    stored = results_in(out)
    jsonschema.validate(stored, json.loads(run("schema", "results").stdout))
    assert stored["status"] == "conditional"  # the loads are defaults
    assert stored["model"]["trusted"]
    assert [storey["elevation_m"] for storey in stored["model"]["storeys"]] == [0, 3]
    assert "Assumptions to confirm" in result.stdout and "\x1b" not in result.stdout


def test_a_failing_building_exits_1_and_says_why_in_greek(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    result = run("check", model(tmp_path, SLENDER), *SITE, "--lang", "el")
    assert result.exit_code == 1
    assert all(said in result.stdout for said in ("Τι δεν επαρκεί", "storey.drift", "Ισόγειο"))
    assert results_in(tmp_path / "house.eak")["status"] == "fail"


def test_exit_codes_follow_the_status():
    statuses = ("pass", "conditional", "fail", "undecided")
    assert [exit_code(status) for status in statuses] == [0, 0, 1, 3]


def test_another_process_gives_the_same_results_on_any_console(house, checked, tmp_path):
    command = [sys.executable, "-m", "eak_ifc", "check", house, *SITE, "--out", tmp_path]
    console = os.environ | {"PYTHONIOENCODING": "cp1252", "PYTHONHASHSEED": "1"}
    done = subprocess.run([*command, "--lang", "el"], env=console, capture_output=True)
    assert (done.returncode, done.stderr) == (0, b"")
    first, second = ({**results_in(out), "timings_s": 0} for out in (checked[1], tmp_path))
    assert json.dumps(first) == json.dumps(second)


def test_checking_an_output_in_its_own_folder_keeps_it(checked, tmp_path):
    again = tmp_path / "house.eak.ifc"
    again.write_bytes(before := (checked[1] / "Οικία.eak.ifc").read_bytes())
    assert run("check", again, *SITE, "--out", tmp_path).exit_code == 0
    assert again.read_bytes() == before
    assert (tmp_path / "house.eak.eak.ifc").exists()


def test_two_files_are_one_building_and_each_gets_its_verdicts(checked, tmp_path):
    halves = {"a": replace(STOUT, slabs=()), "b": replace(STOUT, columns=(), beams=())}
    for folder in halves:
        (tmp_path / folder).mkdir()
    files = [model(tmp_path / folder, design) for folder, design in halves.items()]
    assert run("check", *files, *SITE, "--out", tmp_path / "out").exit_code == 0
    assert contents(tmp_path / "out").keys() == OUTPUTS | {"house.eak.ifc", "house-2.eak.ifc"}
    mass = results_in(tmp_path / "out")["model"]["mass_t"]
    assert mass == pytest.approx(results_in(checked[1])["model"]["mass_t"])


def test_a_zone_flag_beats_the_briefs_municipality(house, tmp_path):
    brief = tmp_path / "b.toml"
    brief.write_text('[site]\nmunicipality = "Ζακυνθίων"\nsoil = "A"', "utf-8")
    run("check", house, "--brief", brief, "--zone", "I", "--analysis-model", "--out", tmp_path)
    site = results_in(tmp_path)["site"]
    assert (site["alpha"], site["soil"]) == (0.16, "A")
    assert b"IFCSTRUCTURALANALYSISMODEL(" in (tmp_path / "Οικία.eak.ifc").read_bytes()


@pytest.mark.parametrize("fault", ["missing", "empty", "truncated", "not IFC", "no structure"])
def test_a_bad_file_gets_one_line_and_no_output(house, tmp_path, fault):
    path, whole = tmp_path / "bad.ifc", house.read_bytes()
    content = {"empty": b"", "truncated": whole[: len(whole) // 2], "not IFC": b"%PDF-1.7"}
    if fault in content:
        path.write_bytes(content[fault])
    if fault == "no structure":
        model(tmp_path, replace(STOUT, columns=(), beams=(), slabs=()), path.name)
    assert_refused(run("check", path, *SITE, "--out", tmp_path / "out"))
    assert not (tmp_path / "out").exists()


@pytest.mark.parametrize(
    ("flags", "words"),
    [((), "--zone"), (("--zone", "V"), "I, II or III"), (("--zone", "I", "--soil", "X"), "2.3.6")],
)
def test_a_bad_site_is_refused(house, tmp_path, flags, words):
    assert_refused(run("check", house, *flags, "--out", tmp_path), words)
    assert not contents(tmp_path)


def test_a_bad_brief_is_refused_in_the_language_asked(house, tmp_path):
    (tmp_path / "b.toml").write_text("[site]\nzoen = 'II'")
    result = run("check", house, "--brief", tmp_path / "b.toml", "--lang", "el")
    assert_refused(result, "site.zoen", "Μήπως εννοείτε zone")


def test_an_output_folder_that_is_a_file_is_refused(house):
    assert_refused(run("check", house, *SITE, "--out", house), "not a folder")


@pytest.mark.parametrize(
    ("fault", "code", "words"),
    [
        (OSError(errno.ENOSPC, "No space left on device"), 2, "No space left"),
        (KeyboardInterrupt(), 130, "Interrupted"),
        (EOFError("lost"), 4, "EAK_IFC_DEBUG"),
        (SystemExit(1), 4, "fault in the program"),
    ],
)
def test_a_stopped_run_never_exits_1_and_keeps_earlier_outputs(
    house, checked, monkeypatch, fault, code, words
):
    def half_written(outcome, target, wait):
        target.write_text("{")
        raise fault

    monkeypatch.setattr(outputs, "write_results", half_written)
    before = contents(checked[1])
    result = run("check", house, "--zone", "III", "--out", checked[1])
    assert result.exit_code == code
    assert words in result.stderr and "Traceback" not in result.stderr
    assert contents(checked[1]) == before
