"""`eak-ifc check`."""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Annotated

from typer import Option

from eak_ifc.cli import options
from eak_ifc.cli.exits import Exit, exit_code, say
from eak_ifc.locale import Language, translate
from eak_ifc.model.text import Text
from eak_ifc.process import trim_libraries
from eak_ifc.report.console import printable

_STAGES = {
    "open": Text("Opening the file"),
    "read": Text("Reading the solids"),
    "frame": Text("Building the analytical model"),
    "analysis": Text("Analysing"),
    "checks": Text("Checking"),
    "member checks": Text("Checking the members"),
    "infills": Text("Checking the infills"),
    "nonlinear": Text("Building the nonlinear model"),
    "pushover": Text("Pushover"),
    "time history": Text("Time history"),
    "write": Text("Writing"),
}
_BAR = 24


def run(
    models: options.Models,
    brief: options.BriefFile = None,
    zone: options.Zone = None,
    municipality: options.Municipality = None,
    prefecture: options.Prefecture = None,
    soil: options.Soil = None,
    importance: options.Importance = None,
    pushover: options.Pushover = False,
    time_history: options.TimeHistory = None,
    analysis_model: options.AnalysisModel = False,
    lang: options.Lang = Language.EN,
    out: Annotated[
        Path | None, Option("--out", metavar="DIR", help="Output folder. Default: ./MODEL.eak")
    ] = None,
) -> Exit:
    """Analyse a building, judge it, and write the verdicts.

    \b
    Exit 0: nothing fails and nothing is undecided   1: a check fails
         2: the input is refused                     3: something is undecided
    """
    from eak_ifc.briefs.load import Flags, load_brief

    flags = Flags(zone, municipality, prefecture, soil, importance, pushover, time_history)
    stated = load_brief(brief, flags)
    trim_libraries()

    from eak_ifc.aside import forked
    from eak_ifc.job import check_files

    folder = out or Path(f"{models[0].stem}.eak")
    with _progress(lang) as progress:
        outcome, files = check_files(
            models,
            stated,
            folder,
            lang=lang,
            analysis_model=analysis_model,
            progress=progress,
            aside=forked,
        )

    from eak_ifc.report.terminal import summary

    say(summary(outcome, files, lang))
    if brief is None and (unused := models[0].with_suffix(".toml")).is_file():
        hint = Text("The brief {path} was not used: name it with --brief.", path=unused)
        say(printable(translate(hint, lang)), err=True)
    return exit_code(outcome.status)


@contextmanager
def _progress(lang: str) -> Iterator[Callable[[str, int, int], None]]:
    """Show the running stage on one line of a terminal; a log gets nothing."""
    shown = ""

    def show(line: str) -> None:
        nonlocal shown
        if sys.stderr.isatty():
            print(f"\r{line:<{len(shown)}}\r", end="", file=sys.stderr, flush=True)
            shown = line

    def progress(stage: str, done: int, steps: int) -> None:
        name = translate(_STAGES.get(stage.partition(":")[0], stage), lang)
        bar = "#" * (_BAR * done // max(steps, 1))
        show(f"{name} [{bar:.<{_BAR}}] {done}/{steps}" if steps > 1 else f"{name} ...")

    try:
        yield progress
    finally:
        show("")
