"""What the command line prints."""

from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager

from rich.console import Console
from rich.progress import BarColumn, MofNCompleteColumn, TextColumn, TimeElapsedColumn
from rich.progress import Progress as Bar
from rich.table import Table
from rich.text import Text

from machgen.design import Design
from machgen.pipeline import Build, Progress
from machgen.specs import with_unit
from parts_library.assembly import Component
from sizing.records import Check, figure

TIGHTEST = 3


def console(stderr: bool = False) -> Console:
    """Prints text as it is. Only a terminal gets its lines wrapped."""
    plain = Console(stderr=stderr, markup=False, highlight=False, emoji=False)
    if not plain.is_terminal:
        plain.width, plain.soft_wrap = 200, True
    return plain


def _table(title: str, *columns: str) -> Table:
    table = Table(title=title, title_justify="left", title_style="bold", box=None, pad_edge=False)
    for column in columns:
        numeric = column in ("demand", "capacity", "use", "value")
        table.add_column(
            column, justify="right" if numeric else "left", overflow="fold",
            no_wrap=numeric or column in ("check", "slot", "result", "unit"),
        )  # fmt: skip
    return table


def _print(out: Console, table: Table) -> None:
    for line in out.render_lines(table, pad=False):
        text = Text.assemble(*((segment.text, segment.style or "") for segment in line))
        text.rstrip()
        out.print(text)
    out.print()


def _use(check: Check) -> Text:
    if not check.passed:
        return Text(f"FAILS {check.utilisation:.0%}" if check.capacity else "FAILS", "bold red")
    return Text(f"{check.utilisation:.0%}", "yellow" if check.utilisation > 0.9 else "green")


def _heading(design: Design) -> str:
    spec = design.spec
    changed = [
        f"{name} = {with_unit(value, spec.keys[name].unit)}"
        for name, value in spec.values.items()
        if value != spec.keys[name].default
    ]
    return f"{design.machine}: {', '.join(changed) or 'the default spec'}"


def _verdict(design: Design) -> str:
    total = len(design.checks)
    if design.passed:
        return f"All {total} checks pass."
    return f"Of {total} checks, {len(design.failures)} fail."


def print_design(out: Console, design: Design, trace: bool = False) -> None:
    out.print(_heading(design), end="\n\n", style="bold")
    table = _table("Selections", "slot", "part", "assumed figures")
    for chosen in design.selections.values():
        name = chosen.name + " (pinned)" * chosen.pinned
        table.add_row(chosen.slot, name, chosen.assumed)
    _print(out, table)
    if trace:
        table = _table("Results", "result", "value", "formula", "operands", "method")
        for r in design.results.values():
            operands = ", ".join(f"{o.name} = {figure(o.value, o.unit)}" for o in r.operands)
            table.add_row(r.id, figure(r.value, r.unit), r.formula, operands, r.method)
        _print(out, table)
    table = _table("Checks", "check", "demand", "capacity", "unit", "use", "rule")
    for check in design.checks.values():
        demand, capacity = (figure(value, "") for value in (check.demand, check.capacity))
        table.add_row(check.id, demand, capacity, check.unit, _use(check), check.rule)
    _print(out, table)
    out.print(f"{_verdict(design)} {_mass(design)}".strip())


def _mass(design: Design) -> str:
    """Each mass that has a target stands beside it."""
    found = [
        f"{id.removesuffix('.mass_target')} {design.results[id.removesuffix('_target')].value:.0f} "
        f"kg (target {target.value:.0f})"
        for id, target in design.results.items()
        if id.endswith(".mass_target")
    ]
    return f"Mass: {', '.join(found)}." if found else ""


def print_build(out: Console, built: Build) -> None:
    design = built.design
    assert design.model is not None
    kinds, placed = Counter[str](), 0
    for item, count in design.model.root.quantities().items():
        if isinstance(item, Component):
            kinds["made" if item.part.is_made else item.part.kind] += 1
            placed += count
    out.print(_heading(design), style="bold")
    out.print(_mass(design) or f"Mass: {design.model.root.mass:.0f} kg.")
    out.print(
        f"Parts: {placed} in all; {kinds['made']} kinds to make, {kinds['bought']} to buy, "
        f"and {kinds['fastener']} of fastener."
    )
    out.print(f"{_verdict(design)} The tightest:")
    for check in sorted(design.checks.values(), key=lambda check: -check.utilisation)[:TIGHTEST]:
        out.print(Text.assemble("  ", _use(check), f"  {check}"))
    names = [path.relative_to(built.folder) for path in built.files]
    folders = Counter(name.parts[0] for name in names if len(name.parts) > 1)
    listed = [str(name) for name in names if len(name.parts) == 1]
    listed += [f"{folder}/ ({count} files)" for folder, count in folders.items()]
    out.print(f"Files in {built.folder}: {', '.join(listed)}")


@contextmanager
def progress_display(err: Console) -> Iterator[Progress]:
    """A bar on a terminal; elsewhere a line as each kind of output appears."""
    columns = TextColumn("{task.description}"), BarColumn(), MofNCompleteColumn()
    with Bar(*columns, TimeElapsedColumn(), console=err, transient=True,
             disable=not err.is_terminal) as bar:  # fmt: skip
        task, seen = bar.add_task("verifying and writing", total=None), set()

        def report(name: str, done: int, total: int) -> None:
            bar.update(task, completed=done, total=total)
            if not err.is_terminal and name not in seen:
                seen.add(name)
                err.print(f"[{done}/{total}] {name}")

        yield report
