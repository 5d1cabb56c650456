"""Forks and shortcuts of the process change no result, and leave nothing behind."""

import os
import subprocess
import sys
import textwrap

import pytest

from eak_ifc.cores import usable_cores
from sample_models import FOLDER

pytestmark = pytest.mark.skipif(usable_cores() < 2, reason="needs two cores")


def printed(code):
    """In a process of its own, because one with threads does not fork."""
    program = "import os, time, psutil\nfrom eak_ifc.aside import forked\n" + textwrap.dedent(code)
    environment = os.environ | {"OPENBLAS_NUM_THREADS": "1"}
    command = [sys.executable, "-c", program]
    return subprocess.check_output(command, text=True, env=environment, timeout=300).split()


def test_the_result_comes_from_another_process():
    assert printed("with forked(os.getpid) as pid: print(pid() != os.getpid())") == ["True"]


def test_work_that_fails_or_dies_there_is_done_again_here():
    code = """
        host = os.getpid()
        with forked(lambda: "here" if os.getpid() == host else os.kill(os.getpid(), 9)) as where:
            print(where())
        with forked(lambda: 1 / 0) as ratio:
            try:
                ratio()
            except ZeroDivisionError:
                print("raised")
    """
    assert printed(code) == ["here", "raised"]


def test_work_that_nobody_waits_for_is_ended():
    code = """
        with forked(lambda: time.sleep(600)):
            print(len(psutil.Process().children()))
        print(len(psutil.Process().children()))
    """
    assert printed(code) == ["1", "0"]


def test_the_outputs_are_the_same_with_it_and_without(tmp_path):
    code = f"""
        from pathlib import Path
        from eak_ifc.aside import when_asked
        from eak_ifc.briefs.load import Flags, load_brief
        from eak_ifc.job import check_files
        model = Path({str(FOLDER / "pilotis.ifc")!r})
        brief = load_brief(model.with_suffix(".toml"), Flags())
        for aside in (forked, when_asked):
            check_files([model], brief, Path({str(tmp_path)!r}, aside.__name__), aside=aside)
    """
    printed(code)
    for name in ("verdicts.csv", "pilotis.eak.ifc", "opensees_model.py"):
        assert (tmp_path / "forked" / name).read_bytes() == (
            tmp_path / "when_asked" / name
        ).read_bytes()


def test_a_quick_exit_keeps_the_code_the_handlers_and_what_was_printed():
    program = textwrap.dedent("""
        import atexit
        from eak_ifc.process import quick_exit
        with quick_exit():
            atexit.register(print, "handled")
            print("said")
            raise SystemExit(3)
    """)
    buffered = {name: value for name, value in os.environ.items() if name != "PYTHONUNBUFFERED"}
    done = subprocess.run([sys.executable, "-c", program], capture_output=True, env=buffered)
    assert (done.returncode, done.stdout.split()) == (3, [b"said", b"handled"])


def test_the_trimmed_parts_of_libraries_load_when_they_are_used():
    code = """
        import sys
        from eak_ifc.process import trim_libraries
        trim_libraries()
        import numpy, scipy.spatial
        print(*{"numpy.f2py", "numpy.testing", "lark", "scipy.constants"} & {*sys.modules}, "|")
        from scipy.spatial.transform import Rotation
        numpy.testing.assert_equal(1, 1)
        import ifcopenshell.util.selector
        print(*sorted({"numpy.testing", "lark"} & {*sys.modules}))
    """
    assert printed(code) == ["|", "lark", "numpy.testing"]
