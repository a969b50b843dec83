"""The command line. Exit 0: done; 1: a check fails; 2: bad input."""

import io
import json
import re
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from importlib.metadata import version
from pathlib import Path
from typing import Annotated

import typer

from machgen import terminal
from machgen.design import Design, DesignError, size
from machgen.pipeline import OUTPUTS, WARNING_FILE, build
from machgen.registry import MACHINES
from machgen.spec_files import spec_text
from machgen.specs import Request, resolve
from machgen.workers import default_workers
from parts_library.errors import InputError, MachgenError

app = typer.Typer(
    no_args_is_help=True, add_completion=False, pretty_exceptions_enable=False,
    rich_markup_mode=None,
)  # fmt: skip

Source = Annotated[str, typer.Argument(metavar="MACHINE|SPEC.toml", help="A machine or spec file.")]
Values = Annotated[
    list[str] | None,
    typer.Option("--set", metavar="KEY=VALUE", help="Set a key, such as work_area.x=8ft."),
]
Pins = Annotated[
    list[str] | None,
    typer.Option("--pin", metavar="SLOT=NAME", help="Fix a selection, such as x_axis.rail=HGR20."),
]


def _show_version(wanted: bool) -> None:
    if wanted:
        print(f"machgen {version('machgen')}")
        raise typer.Exit


@app.callback()
def _options(
    _: Annotated[
        bool, typer.Option("--version", callback=_show_version, help="Show the version.")
    ] = False,
) -> None:
    """From a machine's requirements to its model, drawings and bill of materials."""


@app.command("list")
def list_machines() -> None:
    """List the machines."""
    for machine in MACHINES.values():
        print(f"{machine.name:12}{machine.summary}")


@app.command()
def init(
    machine: Annotated[str, typer.Argument(help="A name from 'machgen list'.")],
    out: Annotated[Path | None, typer.Option(help="Write this new file instead.")] = None,
) -> None:
    """Print a commented spec file with every key and slot."""
    with _reported():
        text = spec_text(resolve(Request(machine)), {})
        if out is None:
            print(text, end="")
            return
        try:
            with out.open("x", encoding="utf-8") as file:
                file.write(text)
        except OSError as error:
            raise InputError(f"--out: {out}: {error.strerror}; name a new file") from None


@app.command("size")
def size_command(
    source: Source,
    values: Values = None,
    pins: Pins = None,
    as_json: Annotated[bool, typer.Option("--json", help="Print every record as JSON.")] = False,
    trace: Annotated[bool, typer.Option("--trace", help="Show each result's formula.")] = False,
) -> None:
    """Size a machine, and print its selections and checks."""
    with _reported():
        design = _sized(source, values, pins)
        if as_json:
            print(json.dumps(design.to_dict(), indent=1))
        else:
            terminal.print_design(terminal.console(), design, trace)
        if not design.passed:
            raise DesignError(design)


@app.command("build")
def build_command(
    source: Source,
    out: Annotated[Path, typer.Option(metavar="DIR", help="The build folder.")] = Path("output"),
    values: Values = None,
    pins: Pins = None,
    pose: Annotated[
        list[str] | None,
        typer.Option(metavar="JOINT=min|max|VALUE,...", help="Where the joints stand."),
    ] = None,
    only: Annotated[
        list[str] | None, typer.Option(metavar="OUTPUT,...", help=f"Of {', '.join(OUTPUTS)}.")
    ] = None,
    force: Annotated[
        bool, typer.Option("--force", help="Write a failing design, NOT FOR MANUFACTURE.")
    ] = False,
    workers: Annotated[
        int | None, typer.Option(min=1, max=32, help="Processes; by default one a core, up to 4.")
    ] = None,
) -> None:
    """Size and verify a machine, and write its model, drawings and bill of materials."""
    err = terminal.console(stderr=True)
    with _reported("nothing was written; --force writes it, marked NOT FOR MANUFACTURE"):
        # A comma between digits is a decimal mark, as no joint's name starts with one.
        joints = _pairs("--pose", re.split(r",(?!\d)", ",".join(pose)) if pose else None)
        outputs = ",".join(only).split(",") if only else None
        design = _sized(source, values, pins)
        with terminal.progress_display(err) as progress:
            built = build(
                design, out, pose=joints, only=outputs, force=force,
                workers=workers or default_workers(), progress=progress,
            )  # fmt: skip
    for note in built.notes:
        err.print(f"note: {note}")
    terminal.print_build(terminal.console(), built)
    with _reported(f"written by force; see {out / WARNING_FILE}"):
        if not built.design.passed:
            raise DesignError(built.design)


def _pairs(flag: str, entries: list[str] | None) -> dict[str, str]:
    found: dict[str, str] = {}
    for entry in entries or ():
        name, equals, value = (part.strip() for part in entry.partition("="))
        if not (name and equals and value):
            raise InputError(f"{flag}: '{entry[:100]}' is not NAME=VALUE; quote any spaces")
        found.pop(name, None)
        found[name] = value
    return found


def _sized(source: str, values: list[str] | None, pins: list[str] | None) -> Design:
    design = size(source, _pairs("--set", values), _pairs("--pin", pins))
    for warning in design.warnings:
        terminal.console(stderr=True).print(f"warning: {warning}", style="yellow")
    return design


@contextmanager
def _reported(after_failure: str = "") -> Iterator[None]:
    """Turns machgen's own errors into a message and an exit code."""
    err = terminal.console(stderr=True)
    try:
        yield
    except DesignError as error:
        for problem in error.design.problems():
            err.print(f"error: {problem}", style="red")
        if after_failure and error.design.model:
            err.print(after_failure)
        raise typer.Exit(1) from None
    except MachgenError as error:
        err.print(f"error: {error}", style="red")
        raise typer.Exit(2 if isinstance(error, InputError) else 1) from None


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="replace")
    app(prog_name="machgen")
