"""The files of an outcome, written together."""

from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path, PurePath

from eak_ifc.aside import Aside, when_asked
from eak_ifc.locale import Language, translator
from eak_ifc.model.outcome import Outcome
from eak_ifc.report.folder import all_or_nothing, refuse_unfit
from eak_ifc.report.page import write_page
from eak_ifc.report.results import write_results
from eak_ifc.report.spreadsheet import write_verdicts
from eak_ifc.stopwatch import Stopwatch
from eak_ifc.translators.bcf import write_bcf
from eak_ifc.translators.ifc.source import Source
from eak_ifc.translators.ifc.writeback import write_checked
from eak_ifc.translators.opensees.script import standalone_script

Writers = dict[str, Callable[[Path], object]]


def write_outputs(
    sources: Sequence[Source],
    outcome: Outcome,
    out: Path,
    *,
    lang: str = Language.EN,
    analysis_model: bool = False,
    watch: Stopwatch | None = None,
    aside: Aside = when_asked,
) -> tuple[Path, ...]:
    """Write every output into `out`, or none."""
    watch = watch or Stopwatch()
    translate = translator(lang)
    first: Writers = {
        name: partial(
            write_checked, source, outcome, translate=translate, analysis_model=analysis_model
        )
        for name, source in zip(checked_names(sources), sources, strict=True)
    }
    first["verdicts.csv"] = partial(write_verdicts, outcome, lang=lang)
    second: Writers = {
        "report.html": partial(write_page, outcome, lang=lang),
        "issues.bcf": partial(write_bcf, outcome, translate=translate),
        "opensees_model.py": lambda path: path.write_text(standalone_script(outcome), "utf-8"),
    }
    names = [*first, *second, "results.json"]
    refuse_unfit(out, names, [source.path for source in sources if source.path])
    with (
        all_or_nothing(out) as scratch,
        aside(partial(_write, first, scratch, Stopwatch())) as seconds,
    ):
        _write(second, scratch, watch)
        write_results(outcome, scratch / "results.json", lambda: watch.seconds.update(seconds()))
    return tuple(out / name for name in names)


def _write(writers: Writers, folder: Path, watch: Stopwatch) -> dict[str, float]:
    for name, write in writers.items():
        with watch.stage(f"write: {PurePath(name).suffix[1:]}"):
            write(folder / name)
    return watch.seconds


def checked_names(sources: Sequence[Source]) -> list[str]:
    """`<stem>.eak.ifc` for each. Files that share a stem are numbered."""
    names: dict[str, str] = {}
    for source in sources:
        stem = PurePath(source.info.name).stem
        numbered = (f"{stem}-{number}.eak.ifc" for number in range(2, len(sources) + 2))
        name = next(n for n in (f"{stem}.eak.ifc", *numbered) if n.casefold() not in names)
        names[name.casefold()] = name
    return list(names.values())
