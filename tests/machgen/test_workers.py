import os
from functools import partial
from operator import mul, truediv

import pytest

from machgen import MachgenError
from machgen.workers import run_jobs


@pytest.mark.parametrize("workers", [1, 2])
def test_each_job_gets_the_context(workers):
    jobs = [partial(mul, factor) for factor in (2, 3, 4)]
    assert dict(run_jobs(jobs, 10, workers)) == {0: 20, 1: 30, 2: 40}


def test_an_error_in_a_worker_reaches_the_caller():
    with pytest.raises(ZeroDivisionError):
        list(run_jobs([partial(truediv, 1)], 0, 2))


def test_a_dead_worker_gets_a_message():
    with pytest.raises(MachgenError, match="--workers 1"):
        list(run_jobs([os._exit], 9, 2))
