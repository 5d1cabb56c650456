"""Limits, crashes and nonlinear cases, on this machine and on a scheduler."""

import pickle
from contextlib import closing

import psutil
import pytest

from eak_ifc.batch.local import LocalRunner
from eak_ifc.batch.supervisor import Limits, lost, pickled_call, supervise
from eak_ifc.errors import InputError
from tests.batch import calls
from tests.batch.calls import wait_for
from tests.batch.support import cluster, gone

AMPLE = Limits(seconds=300, megabytes=2000)
SLEEP = "import time; time.sleep(600)"


@pytest.fixture(scope="module")
def two_workers(tmp_path_factory):
    with cluster(tmp_path_factory.mktemp("cluster"), workers=2) as started:
        yield started


def on(address):
    from eak_ifc.batch.cluster import ClusterRunner

    return ClusterRunner(address)


@pytest.fixture(params=["local", "cluster"])
def runner(request):
    local = request.param == "local"
    made = LocalRunner(2) if local else on(request.getfixturevalue("two_workers").address)
    with closing(made):
        yield made


def test_what_a_call_prints_does_not_spoil_its_result():
    assert pickle.loads(supervise(pickled_call(calls.square, 7), AMPLE).result) == 49


def test_a_crash_gives_its_code_and_its_last_words():
    attempt = supervise(pickled_call(calls.abort), AMPLE)
    assert attempt.result is None
    assert attempt.fault == "Its process crashed, with code 139. segmentation fault"


def test_an_exception_is_a_fault():
    assert "ZeroDivisionError" in supervise(pickled_call(calls.divide, 0), AMPLE).fault


def test_the_time_limit_ends_a_hang():
    attempt = supervise(pickled_call(calls.time.sleep, 600), Limits(0.5, 2000))
    assert attempt.fault == "It takes more than 0.5 s. Raise --time-limit."


def test_the_memory_limit_counts_the_solver_and_ends_it(tmp_path):
    call = pickled_call(calls.solve, f"held = b'x' * 200_000_000; {SLEEP}", tmp_path / "ids")
    assert supervise(call, Limits(300, 150)).fault.startswith("It needs more than 150 MB")
    wait_for(lambda: gone(tmp_path / "ids"))


def test_models_that_fill_every_place_still_get_their_cases_run(runner):
    call = pickled_call(calls.with_cases, calls.divide, [4, 0, 2])
    for model in [runner.submit(call, AMPLE) for _ in range(3)]:
        assert pickle.loads(model.result(120).result) == [0.25, "ZeroDivisionError", 0.5]


def test_a_case_that_crashes_stops_its_model(runner):
    attempt = runner.submit(pickled_call(calls.with_crashing_case), AMPLE).result(120)
    assert "code 139" in attempt.fault


def test_cases_draw_on_their_models_time(runner):
    call = pickled_call(calls.with_cases, calls.time.sleep, [0.8] * 3)
    assert (
        runner.submit(call, Limits(2, 2000)).result(120).fault.startswith("It takes more than 2 s")
    )


def test_closing_ends_the_cases_that_run(runner, tmp_path):
    runner.submit(pickled_call(calls.with_hanging_case, tmp_path / "ids"), AMPLE)
    wait_for((tmp_path / "ids").exists)
    runner.close()
    wait_for(lambda: gone(tmp_path / "ids"))


def test_a_lost_workers_model_goes_to_another_and_leaves_no_process(two_workers, tmp_path):
    note = tmp_path / "ids"
    with closing(on(two_workers.address)) as runner:
        model = runner.submit(pickled_call(calls.hang_once, note), AMPLE)
        wait_for(note.exists)
        host = psutil.Process(int(note.read_text().split()[0])).ppid()
        next(worker for worker in two_workers.workers if worker.pid == host).kill()
        assert pickle.loads(model.result(120).result) == "second attempt"
    wait_for(lambda: gone(note))


def test_a_scheduler_without_workers_or_gone_is_refused(tmp_path, monkeypatch):
    with cluster(tmp_path, workers=0) as empty, closing(on(empty.address)) as runner:
        monkeypatch.setattr("eak_ifc.batch.cluster.WITHOUT_WORKERS_S", 0)
        monkeypatch.setattr("eak_ifc.batch.cluster.CONNECT_S", 1)
        with pytest.raises(InputError, match="has no workers"):
            runner.capacity()
        empty.scheduler.kill()
        empty.scheduler.wait()
        with pytest.raises(InputError, match="does not answer"):
            runner.capacity()


def test_the_reason_for_a_lost_worker_is_one_line():
    assert lost(OSError("cancelled.\nCheck it.")).fault.endswith("OSError: cancelled. Check it.")
