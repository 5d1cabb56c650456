"""Rewrites the tables of docs/performance.md: python -m tests.benchmark.page [--nonlinear]"""

import sys
from pathlib import Path
from tempfile import TemporaryDirectory

from eak_ifc.benchmark import measure, table
from sample_models import FOLDER, regular_frame, write
from tests.support.pages import rewrite_table
from tests.support.shared import real_model

SITE = ["--zone=II", "--soil=B"]
REAL = ("rc-frame-9storey", "rc-house-brick-infill", "rc-digitalhub-office")
FRAMES = ((2, 9, 9), (10, 6, 6), (20, 9, 9))


def linear():
    costs = {f"`{name}`": measure(real_model(name), SITE, 15) for name in REAL}
    with TemporaryDirectory() as scratch:
        for size in FRAMES:
            model = write(regular_frame(*size), Path(scratch, "frame.ifc"))
            costs["Frame {} × {} × {}".format(*size)] = measure(model, SITE, 3)
    rewrite_table("performance.md", table(costs))


def nonlinear():
    rows = ["| Option | Whole check, s | Peak memory, MB |\n|---|--:|--:|\n"]
    for flag in ("--pushover", "--time-history=synthetic"):
        cost = measure(FOLDER / "apartment.ifc", [f"--brief={FOLDER / 'apartment.toml'}", flag], 1)
        rows.append(f"| `{flag}` | {cost.seconds:.0f} | {cost.peak_megabytes:.0f} |\n")
    rewrite_table("performance.md", "".join(rows), "nonlinear table")


if __name__ == "__main__":
    nonlinear() if "--nonlinear" in sys.argv else linear()
