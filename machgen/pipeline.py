"""A build: verify a sized machine, write its files, and put them in place."""

import hashlib
import json
import os
from collections.abc import Callable, Iterable, Sequence
from contextlib import closing
from dataclasses import dataclass, replace
from functools import partial
from importlib.metadata import version
from pathlib import Path

from machgen import jobs
from machgen.design import Design, DesignError, Inputs
from machgen.folder import publish, staging
from machgen.jobs import Faults, Work
from machgen.poses import read_pose
from machgen.spec_files import read_spec, spec_text
from machgen.specs import PROJECTION, match, resolve
from machgen.workers import Job, run_jobs
from parts_library.errors import InputError, MachgenError
from sizing.records import Check

OUTPUTS = ("step", "stl", "glb", "cut", "drawings", "bom")
WARNING_FILE = "NOT_FOR_MANUFACTURE.txt"
RULES = {
    "model.overlap": "no parts share space at rest",
    "model.threads": "each screw has enough thread and does not bottom",
    "model.support": "each part is held, through its connections, by the floor",
    "model.travel": "no parts meet between the hard stops",
    "model.reach": "the tool reaches each corner of the work area",
    "model.solids": "each exact solid is valid, and is the part that was verified",
    "drawings.lint": "each sheet is complete and legible",
}
_CURE = "this is a fault of machgen's: change a size or a pin, and report it with the spec"

Progress = Callable[[str, int, int], None]


@dataclass(frozen=True)
class Build:
    """`design` holds the build's checks too. `files` are the paths in `folder` that it wrote."""

    design: Design
    folder: Path
    files: tuple[Path, ...]
    notes: tuple[str, ...]


def build(
    design: Design,
    out: str | os.PathLike[str] = "output",
    *,
    pose: Inputs | None = None,
    only: Iterable[str] | None = None,
    force: bool = False,
    workers: int = 1,
    progress: Progress | None = None,
) -> Build:
    """Verify the design and write its folder.

    If a check fails, this raises `DesignError` and writes nothing, unless `force` is set.
    `progress` gets the name of what has just ended, the count of ended jobs, and their total.
    """
    words = OUTPUTS if only is None else only.split(",") if isinstance(only, str) else only
    outputs = {match(word, OUTPUTS, "an output") for word in words}
    if design.model is None:
        raise DesignError(design)
    chosen = {**design.pose, **read_pose(design.model.joints, (pose or {}).items())}
    if not design.passed and not force:
        raise DesignError(design)
    design, folder = replace(design, pose=chosen), Path(out)
    try:
        with staging(folder) as stage:
            checked = _write(design, outputs, stage, force, workers, progress)
            files = sorted(folder / p.relative_to(stage) for p in stage.rglob("*") if p.is_file())
            spare = {"spec.toml"} if _says_the_same(folder / "spec.toml", design) else set()
            notes = publish(stage, folder, _key(design), spare)
    except OSError as error:
        raise MachgenError(
            f"{error.filename2 or error.filename or folder}: {error.strerror}; {folder} is as it "
            "was. Free some disk space, or close the program that holds the file"
        ) from error
    return Build(checked, folder, tuple(files), tuple(notes))


def _write(
    design: Design, outputs: set[str], stage: Path, force: bool, workers: int,
    progress: Progress | None,
) -> Design:  # fmt: skip
    from exporters.bom import bill_of_materials, write_csv

    assert design.model is not None
    work = Work(
        design.machine, design.model, {**design.model.rest, **design.pose}, stage,
        design.spec.settings[PROJECTION.name] == "third", not design.passed,
    )  # fmt: skip
    named: list[tuple[str, Job[Work]]] = [("verification", jobs.verify)]
    named += [(name, getattr(jobs, name)) for name in OUTPUTS if name in outputs - {"drawings"}]
    sheets = _sheet_jobs(work) if "drawings" in outputs else []

    def run(chosen: Sequence[tuple[str, Job[Work]]], work: Work) -> list[object]:
        nonlocal design
        results: list[object] = [None] * len(chosen)
        with closing(run_jobs([job for _, job in chosen], work, workers)) as ended:
            for count, (index, result) in enumerate(ended, start=1):
                results[index] = result
                if progress:
                    progress(chosen[index][0], count, len(chosen))
                if isinstance(result, dict):
                    design = _judged(design, result, force)
        return results

    drawn = run([*named, *sheets], work)[len(named) :]
    if sheets:
        from exporters.drawings import Drawn, bind

        faults = [fault for one in drawn if isinstance(one, Drawn) for fault in one.faults]
        design = _judged(design, {"drawings.lint": faults}, force)
        if not design.passed and not work.not_for_manufacture:
            drawn = run(sheets, replace(work, not_for_manufacture=True))
        bind(work.model, [one for one in drawn if isinstance(one, Drawn)], stage / "drawings.pdf")

    write_csv(bill_of_materials(work.model), stage / "bom.csv")
    texts = {
        "spec.toml": spec_text(design.spec, design.pose),
        "design.json": json.dumps(design.to_dict(), indent=1) + "\n",
    }
    if not design.passed:
        texts[WARNING_FILE] = "\n".join(["These checks fail:", *design.problems(), ""])
    for name, text in texts.items():
        (stage / name).write_text(text, encoding="utf-8", newline="\n")
    return design


def _sheet_jobs(work: Work) -> list[tuple[str, Job[Work]]]:
    from exporters.drawings import numbers

    return [("drawings", partial(jobs.sheet, number)) for number in numbers(work.model)]


def _judged(design: Design, faults: Faults, force: bool) -> Design:
    """The design with these checks added, in an order that does not depend on the workers."""
    found = {
        id: Check(id, len(lines), 0, "faults", RULES[id], _CURE, faults=tuple(lines))
        for id, lines in faults.items()
    }
    merged = {**design.checks, **found}
    order = [*(id for id in merged if id not in RULES), *(id for id in RULES if id in merged)]
    design = replace(design, checks={id: merged[id] for id in order})
    if not design.passed and not force:
        raise DesignError(design)
    return design


def _key(design: Design) -> str:
    text = version("machgen") + spec_text(design.spec, design.pose)
    return hashlib.sha256(text.encode()).hexdigest()


def _says_the_same(path: Path, design: Design) -> bool:
    """Whether the user's own spec file, with its comments, rebuilds this design."""
    try:
        request = read_spec(path)
        pose = read_pose(design.model.joints if design.model else (), request.pose)
        return resolve(request) == design.spec and pose == design.pose
    except InputError:
        return False
