"""The cost of a whole check, beside that of IfcOpenShell meshing and rewriting the same file."""

import json
import subprocess
import sys
from collections.abc import Mapping, Sequence
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory
from time import perf_counter

from eak_ifc.errors import InputError
from eak_ifc.memory import tree_megabytes
from eak_ifc.model.records import frozen
from eak_ifc.model.text import Text

_SAMPLING_S = 0.1
_MEMBERS = ("column", "beam", "brace", "wall")


@frozen
class Cost:
    """Wall times are medians over the runs."""

    seconds: float
    baseline_seconds: float
    stages: Mapping[str, float]
    peak_megabytes: float  # of the command and its solvers together
    members: int

    @property
    def ratio(self) -> float:
        return self.seconds / self.baseline_seconds


@frozen
class _Process:
    seconds: float
    peak_megabytes: float
    errors: str


def measure(model: Path, flags: Sequence[str], runs: int) -> Cost:
    """Run `eak-ifc check MODEL FLAGS` and the baseline in turn, each time as a new process."""
    checks, baselines, timings = [], [], []
    for _ in range(runs):
        with TemporaryDirectory(prefix="eak-ifc-") as scratch:
            out, copy = Path(scratch, "out"), Path(scratch, "copy.ifc")
            check = _run("eak_ifc", "check", *flags, f"--out={out}", "--", str(model))
            results = json.loads(_written(out / "results.json", check, model).read_bytes())
            baseline = _run("eak_ifc.translators.ifc.baseline", str(model), str(copy))
            _written(copy, baseline, model)
        timings.append(results["timings_s"])
        checks.append(check)
        baselines.append(baseline)
    return Cost(
        seconds=median(run.seconds for run in checks),
        baseline_seconds=median(run.seconds for run in baselines),
        stages={stage: median(timing[stage] for timing in timings) for stage in timings[0]},
        peak_megabytes=max(run.peak_megabytes for run in checks),
        members=sum(element["role"] in _MEMBERS for element in results["model"]["elements"]),
    )


def table(costs: Mapping[str, Cost]) -> str:
    """Markdown, with a column for each model."""
    each = costs.values()
    stages = dict.fromkeys(stage for cost in each for stage in cost.stages)
    rows = [
        ["", *costs],
        ["---", *("--:" for _ in each)],
        ["Members", *(f"{cost.members:,}" for cost in each)],
        *([f"{stage}, s", *(f"{c.stages.get(stage, 0):.2f}" for c in each)] for stage in stages),
        ["**Whole check, s**", *(f"{cost.seconds:.2f}" for cost in each)],
        ["Baseline, s", *(f"{cost.baseline_seconds:.2f}" for cost in each)],
        ["**Check ÷ baseline**", *(f"{cost.ratio:.2f}" for cost in each)],
        ["Peak memory, MB", *(f"{cost.peak_megabytes:.0f}" for cost in each)],
    ]
    return "".join(f"| {' | '.join(row)} |\n" for row in rows)


def _run(module: str, *arguments: str) -> _Process:
    command = [sys.executable, "-m", module, *arguments]
    start, peak = perf_counter(), 0.0
    with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE) as process:
        while True:
            try:
                _, errors = process.communicate(timeout=_SAMPLING_S)
            except subprocess.TimeoutExpired:
                peak = max(peak, tree_megabytes(process.pid, exact_above=float("inf")))
            else:
                return _Process(perf_counter() - start, peak, errors.decode(errors="replace"))


def _written(path: Path, process: _Process, model: Path) -> Path:
    if not path.exists():
        last_words = process.errors.strip().rpartition("\n")[2].removeprefix("eak-ifc: ")
        raise InputError(
            Text("{name} could not be timed: {fault}", name=model.name, fault=last_words),
            Text("Time only files that both `eak-ifc check` and IfcOpenShell accept."),
        )
    return path
