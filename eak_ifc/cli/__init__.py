"""The command. A subcommand is a module with a `run` function, listed here.

These modules import the rest of the package inside `run`, so that `--help` answers at once.
"""

import io
import signal
import sys
from typing import Annotated

import typer

from eak_ifc import __version__
from eak_ifc.cli import (
    batch,
    benchmark,
    check,
    clauses,
    diff,
    ids,
    init,
    plugin,
    schema,
    translations,
)
from eak_ifc.cli.exits import guarded
from eak_ifc.process import quick_exit, tune_process

app = typer.Typer(
    add_completion=False,
    no_args_is_help=True,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
)
for module in (check, init, batch, diff, clauses, ids, plugin, schema, benchmark, translations):
    app.command(module.__name__.rpartition(".")[2])(guarded(module.run))


def _show_version(asked: bool) -> None:
    if asked:
        typer.echo(f"eak-ifc {__version__}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[
        bool,
        typer.Option("--version", callback=_show_version, is_eager=True, help="Show the version."),
    ] = False,
) -> None:
    """Check an IFC building against the Greek seismic code EAK 2000.

    \b
    Start with: eak-ifc check MODEL.ifc --zone II --soil B
    """


def main() -> None:
    tune_process()
    signal.signal(signal.SIGTERM, signal.default_int_handler)  # clean up as after Ctrl-C
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")  # not every console has Greek
    with quick_exit():
        app(prog_name="eak-ifc")
