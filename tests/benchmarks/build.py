"""Time a cold build and a sizing, and find the peak memory of all their processes together.

python tests/benchmarks/build.py plasma [--set KEY=VALUE]...
"""

import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from statistics import median

import psutil

RUNS = 3


def measure(*arguments):
    """Seconds, and the greatest sum of resident megabytes, sampled ten times a second."""
    start, peak = time.perf_counter(), 0
    quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
    process = psutil.Popen([sys.executable, *arguments], **quiet)
    while process.poll() is None:
        with suppress(psutil.NoSuchProcess):
            family = [process, *process.children(recursive=True)]
            peak = max(peak, sum(member.memory_info().rss for member in family))
        time.sleep(0.1)
    if process.returncode:
        sys.exit(f"{' '.join(arguments)} exited with {process.returncode}")
    return time.perf_counter() - start, peak / 1e6


def build(spec):
    with tempfile.TemporaryDirectory() as folder:
        return measure("-m", "machgen", "build", *spec, "--out", folder)


def main(spec):
    jobs = {
        "import cadquery": lambda: measure("-c", "import cadquery"),
        "machgen size": lambda: measure("-m", "machgen", "size", *spec),
        "machgen build": lambda: build(spec),
    }
    for name, job in jobs.items():
        seconds, megabytes = zip(*(job() for _ in range(RUNS)), strict=True)
        print(f"{name:16} median {median(seconds):5.1f} s, peak {max(megabytes):5.0f} MB")


if __name__ == "__main__":
    main(sys.argv[1:] or ["plasma"])
