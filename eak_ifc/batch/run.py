"""A batch from start to end: find, resume, dispatch, keep, summarise."""

import pickle
import time
from collections import deque
from collections.abc import Callable, Sequence
from concurrent.futures import FIRST_COMPLETED, Future, wait
from contextlib import closing, suppress
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Protocol

from eak_ifc.analysis.site import resolve_site
from eak_ifc.batch import store, summary
from eak_ifc.batch.local import LocalRunner
from eak_ifc.batch.parcel import Delivery, Parcel, Request, pack, read_records
from eak_ifc.batch.row import ERROR, PENDING, REFUSED, Row, unjudged
from eak_ifc.batch.submissions import Submission, find_submissions
from eak_ifc.batch.supervisor import Attempt, Limits, pickled_call
from eak_ifc.batch.work import check_parcel
from eak_ifc.briefs.load import load_brief
from eak_ifc.cores import usable_cores
from eak_ifc.errors import InputError
from eak_ifc.model.brief.nonlinear import SYNTHETIC
from eak_ifc.model.records import frozen
from eak_ifc.model.text import Text
from eak_ifc.report.folder import refuse_unfit
from eak_ifc.translators.ifc.step_text import readable

LINEAR_LIMIT_S = 20 * 60
NONLINEAR_LIMIT_S = 6 * 3600
_SUMMARY_EVERY_S = 5.0

Progress = Callable[[Row, int, int], None]
"""Told each model's row, how many models are done, and how many there are."""


@frozen
class Resources:
    jobs: int | None = None
    scheduler: str | None = None
    seconds: float | None = None
    megabytes: float = 4000.0

    def limits(self, parcel: Parcel) -> Limits:
        default = NONLINEAR_LIMIT_S if parcel.nonlinear else LINEAR_LIMIT_S
        return Limits(self.seconds or default, self.megabytes)


class Runner(Protocol):
    def capacity(self) -> int: ...
    def submit(self, call: bytes, limits: Limits) -> Future[Attempt]: ...
    def close(self) -> None: ...


def run_batch(
    paths: Sequence[Path],
    out: Path,
    request: Request,
    resources: Resources,
    *,
    resume: bool = True,
    progress: Progress = lambda row, done, count: None,
) -> list[Row]:
    """A row for each model. Raises `InputError` only for what would stop every one of them."""
    refuse_unfit(out, summary.FILES)
    store.refuse_newer(out)
    submissions = find_submissions(paths, out, summary.FILES)
    _refuse_bad_request(request, any(submission.briefs for submission in submissions))
    batch = _Batch(submissions, out, request, resources, progress)
    with closing(_runner(resources)) as runner:
        waiting = [entry for entry in submissions if not (resume and batch.reuse(entry))]
        try:
            batch.dispatch(deque(waiting), runner)
        except BaseException:
            with suppress(InputError):  # a full disk keeps the earlier summary
                batch.summarise()
            raise
        return batch.summarise()


def _refuse_bad_request(request: Request, own_briefs: bool) -> None:
    brief = load_brief(request.brief, request.flags)
    if brief.site.zone or brief.site.municipality or not own_briefs:
        resolve_site(brief)
    elif request.flags.soil:  # each brief may name its own zone; any will do to test the soil
        resolve_site(load_brief(None, replace(request.flags, zone="I", prefecture=None)))
    if (records := request.flags.time_history) and records != SYNTHETIC:
        read_records(Path(records))


def _runner(resources: Resources) -> Runner:
    if resources.scheduler is None:
        return LocalRunner(resources.jobs or usable_cores())
    try:
        from eak_ifc.batch.cluster import ClusterRunner
    except ImportError:
        raise InputError(
            Text("--scheduler needs dask.distributed, which is not installed."),
            Text("Install eak-ifc with its extra `cluster`, here and on every worker."),
        ) from None
    return ClusterRunner(resources.scheduler, resources.jobs)


@dataclass
class _Batch:
    submissions: Sequence[Submission]
    out: Path
    request: Request
    resources: Resources
    progress: Progress
    rows: dict[Submission, Row] = field(default_factory=dict)
    summarised: tuple[int, float] = (-1, float("-inf"))  # how many rows, and when

    def reuse(self, submission: Submission) -> bool:
        folder = self.out / submission.folder
        with suppress(InputError):  # refused when its turn comes
            if (folder / store.STAMP).exists():
                row = store.kept_row(folder, pack(submission, self.request).fingerprint())
                if row:
                    self._record(submission, row)
        return submission in self.rows

    def dispatch(self, waiting: deque[Submission], runner: Runner) -> None:
        """Only the models that are running are held in memory."""
        running: dict[Future[Attempt], tuple[Submission, str]] = {}
        while waiting or running:
            capacity = runner.capacity()
            while waiting and len(running) < capacity:
                submission = waiting.popleft()
                if parcel := self._packed(submission):
                    call = pickled_call(check_parcel, parcel)
                    future = runner.submit(call, self.resources.limits(parcel))
                    running[future] = submission, parcel.fingerprint()
            count, when = self.summarised
            if count < len(self.rows) and time.monotonic() - when > _SUMMARY_EVERY_S:
                self.summarise()
            for future in wait(running, _SUMMARY_EVERY_S, FIRST_COMPLETED).done:
                self._receive(*running.pop(future), future.result())

    def summarise(self) -> list[Row]:
        pending = Row(status=PENDING)
        rows = [self.rows.get(s) or self._labelled(s, pending) for s in self.submissions]
        summary.write_summary(rows, self.out, self.request.lang)
        self.summarised = len(self.rows), time.monotonic()
        return rows

    def _packed(self, submission: Submission) -> Parcel | None:
        try:
            return pack(submission, self.request)
        except InputError as error:
            store.set_aside(self.out / submission.folder)
            self._record(
                submission, unjudged(REFUSED, self.request.lang, error.cause, error.remedy)
            )
            return None

    def _receive(self, submission: Submission, fingerprint: str, attempt: Attempt) -> None:
        if attempt.result is None:
            delivery = Delivery(unjudged(ERROR, self.request.lang, attempt.fault))
        else:
            delivery = pickle.loads(attempt.result)
        cost = round(attempt.seconds, 1), round(attempt.megabytes)
        row = replace(delivery.row, time_s=cost[0], memory_mb=cost[1])
        folder = self.out / submission.folder
        if row.judged:
            store.keep(folder, fingerprint, replace(delivery, row=row))
        elif store.kept_row(folder, fingerprint) is None:
            store.set_aside(folder)
        self._record(submission, row)

    def _record(self, submission: Submission, row: Row) -> None:
        self.rows[submission] = self._labelled(submission, row)
        self.progress(self.rows[submission], len(self.rows), len(self.submissions))

    def _labelled(self, submission: Submission, row: Row) -> Row:
        briefs = submission.briefs or filter(None, [self.request.brief])
        return replace(
            row,
            file=submission.label,
            folder=submission.folder if row.judged else "",
            brief=", ".join(readable(brief.name) for brief in briefs),
        )
