"""Putting a build into its folder whole or not at all, without harming the user's files.

A manifest in the folder lists what machgen wrote, with checksums. Nothing else is ever
overwritten or removed: a file that is in the way is renamed.
"""

import hashlib
import json
import os
import shutil
import tempfile
from collections.abc import Iterator, Mapping, Set
from contextlib import contextmanager, suppress
from itertools import count
from pathlib import Path

from parts_library.errors import InputError

MANIFEST = ".machgen.json"


@contextmanager
def staging(out: Path) -> Iterator[Path]:
    """An empty folder on the same disk as `out`, which is gone afterwards."""
    if out.exists() and not out.is_dir():
        raise InputError(f"--out: {out} is a file; name a folder")
    nearest = next(folder for folder in (out, *out.absolute().parents) if folder.exists())
    try:
        scratch = Path(tempfile.mkdtemp(prefix=".machgen-", dir=nearest))
    except OSError as error:
        raise InputError(
            f"--out: cannot write in {nearest} ({error.strerror}); name another folder"
        ) from None
    try:
        (scratch / "new").mkdir()
        yield scratch / "new"
    finally:
        shutil.rmtree(scratch, ignore_errors=True)


def publish(stage: Path, out: Path, key: str, spare: Set[str] = frozenset()) -> list[str]:
    """Move the staged files into `out`, and return what the user should know about it.

    Files of an earlier build stay only if it had the same `key`. The names in `spare` keep the
    content that they have in `out`.
    """
    earlier_key, earlier = _read_manifest(out)
    fresh = {path.relative_to(stage).as_posix(): _checksum(path) for path in _files(stage)}
    present = {name: _checksum(out / name) for name in {*earlier, *fresh} if (out / name).is_file()}
    own = {name for name in earlier if present.get(name) == earlier[name]}
    listed = {name: earlier[name] for name in present if name not in fresh and key == earlier_key}
    stale = sorted(present.keys() - fresh.keys() - listed.keys())
    changed = [n for n in fresh if n not in spare and present.get(n) != fresh[n]]
    manifest = {"format": 1, "key": key, "files": dict(sorted((listed | fresh).items()))}
    (stage / MANIFEST).write_text(json.dumps(manifest, indent=1) + "\n", encoding="utf-8")

    notes, moves = [], []
    for index, name in enumerate([*stale, *changed, MANIFEST]):
        if name in own or (name == MANIFEST and earlier):
            moves.append((out / name, stage.parent / f"old-{index}"))
        elif os.path.lexists(out / name):
            kept = _free_name(out / name)
            moves.append((out / name, kept))
            notes.append(f"{name} is not as machgen wrote it, so it is kept as {kept.name}")
        if name not in stale:
            moves.append((stage / name, out / name))
    _move_all(moves)
    for name in stale:
        with suppress(OSError):
            (out / name).parent.rmdir()
    if removed := own.intersection(stale):
        notes.append(f"{len(removed)} files of the earlier build no longer apply, and are removed")
    return notes


def _files(folder: Path) -> list[Path]:
    return sorted(path for path in folder.rglob("*") if path.is_file())


def _checksum(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def _read_manifest(out: Path) -> tuple[str, Mapping[str, str]]:
    """A missing or damaged manifest lists nothing, which makes every file the user's."""
    try:
        manifest = json.loads((out / MANIFEST).read_bytes())
        files = manifest["files"].items()
        inside = {n: c for n, c in files if (out / n).resolve().is_relative_to(out.resolve())}
        return manifest["key"], inside
    except (OSError, ValueError, LookupError, TypeError, AttributeError):
        return "", {}


def _free_name(path: Path) -> Path:
    names = (path.with_name(f"{path.stem}.kept{n}{path.suffix}") for n in count(1))
    return next(name for name in names if not os.path.lexists(name))


def _move_all(moves: list[tuple[Path, Path]]) -> None:
    """Make every move, or undo those that were made."""
    done: list[tuple[Path, Path]] = []
    made: list[Path] = []
    try:
        for source, target in moves:
            for folder in reversed([f for f in target.parents if not f.exists()]):
                folder.mkdir()
                made.append(folder)
            done.append((source, target))
            source.replace(target)
    except BaseException:
        for source, target in reversed(done):
            if not os.path.lexists(source):
                target.replace(source)
        for folder in reversed(made):
            folder.rmdir()
        raise
