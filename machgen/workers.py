"""Running a build's jobs, in this process or over several. Workers are spawned, never forked."""

import os
import signal
from collections.abc import Callable, Generator, Sequence
from concurrent.futures import ProcessPoolExecutor, as_completed
from concurrent.futures.process import BrokenProcessPool
from multiprocessing import active_children, get_context
from typing import Any, TypeAlias, TypeVar

from parts_library.errors import MachgenError

MOST_WORKERS = 4  # each may load the CAD kernel, at about half a gigabyte

C = TypeVar("C")
Job: TypeAlias = Callable[[C], Any]

_context: list[Any] = []  # in a worker: what all jobs share, sent once


def default_workers() -> int:
    usable = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return min(usable or 1, MOST_WORKERS)


def run_jobs(
    jobs: Sequence[Job[C]], context: C, workers: int
) -> Generator[tuple[int, Any], None, None]:
    """Each job's index and result, as it ends. Closing the iterator stops the rest."""
    if workers <= 1:
        yield from ((index, job(context)) for index, job in enumerate(jobs))
        return
    others = set(active_children())
    with ProcessPoolExecutor(workers, get_context("spawn"), _start, (context,)) as pool:
        try:
            futures = {pool.submit(_run, job): index for index, job in enumerate(jobs)}
            for future in as_completed(futures):
                yield futures[future], future.result()
        except BrokenProcessPool:
            raise MachgenError(
                "a worker process died, perhaps for lack of memory; try --workers 1"
            ) from None
        except BaseException:
            for process in set(active_children()) - others:
                process.terminate()
            raise


def _start(context: Any) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the parent stops its workers
    _context.append(context)


def _run(job: Job[Any]) -> Any:
    return job(_context[0])
