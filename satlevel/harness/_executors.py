"""Where a campaign's tasks run."""

import os
from collections.abc import Iterator
from concurrent.futures import Executor, ThreadPoolExecutor
from contextlib import contextmanager

from satlevel._errors import InputError, missing_extra

_CONNECT_SECONDS = 10
_UNKNOWN_JOBS = 64


@contextmanager
def executor_for(
    executor: Executor | None, scheduler: str | None, jobs: int | None
) -> Iterator[tuple[Executor, int]]:
    """The executor, and how many tasks it runs at once. The caller's own is left open."""
    if executor is not None:
        yield executor, jobs or getattr(executor, "_max_workers", _UNKNOWN_JOBS)
    elif scheduler is not None:
        with _dask(scheduler) as (remote, threads):
            yield remote, jobs or max(threads, _UNKNOWN_JOBS)  # more workers may join
    else:
        # Each thread drives child processes, which unlike those of multiprocessing never run the
        # caller's script again, and can be stopped one by one.
        jobs = jobs or _cores()
        with ThreadPoolExecutor(jobs, "crosscheck") as threads:
            yield threads, jobs


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


@contextmanager
def _dask(address: str) -> Iterator[tuple[Executor, int]]:
    try:
        from distributed import Client
    except ImportError:
        raise missing_extra("running on a Dask scheduler", "cluster") from None
    if not (isinstance(address, str) and address.strip()):
        raise InputError(f"the scheduler must be an address like tcp://HOST:8786, not {address!r}")
    try:
        client = Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError, ImportError) as error:
        raise InputError(f"cannot reach a Dask scheduler at {address}: {error}") from None
    with client:
        yield client.get_executor(pure=False), sum(client.nthreads().values())
