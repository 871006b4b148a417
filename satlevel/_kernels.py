"""Running the inner loops: interpreted while that is quick, and compiled by Numba after.

Loading Numba takes most of a second and the first compilation far longer, so a small graph must
wait for neither. The same source runs both ways, and gives the same output.
"""

import sys
import threading
import time
import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager, nullcontext
from pathlib import Path
from types import FunctionType
from typing import Any, TypeAlias, TypeVar

import numpy as np

from satlevel._limits import clock_stopped

Table: TypeAlias = Any
"""An array as a kernel sees it: a NumPy array if compiled, and a memoryview if not."""

_Function = TypeVar("_Function", bound=Callable[..., Any])

_SMALL_WORK = 300_000
_PATIENCE = 1.0
"""Seconds of interpreting after which it pays to load the compiled kernels."""
_LOADING = 2.0
"""Seconds after which a kernel is surely being compiled, and not just loaded."""

_unregistered: list[Callable[..., Any]] = []
_sources: set[str] = set()
_compiled: dict[Callable[..., Any], Callable[..., Any]] = {}
_interpreted_seconds = 0.0


def kernel(function: _Function) -> _Function:
    """Mark a function that keeps to what Numba compiles, so that kernels may call it."""
    _unregistered.append(function)
    _sources.add(function.__code__.co_filename)
    return function


def run(function: Callable[..., int], work: float, *arguments: Any) -> int:
    """Call a kernel for a graph that takes about `work` steps in all."""
    global _interpreted_seconds
    if _compiled or work > _SMALL_WORK or _interpreted_seconds > _PATIENCE:
        with nullcontext() if function in _compiled else _explaining_a_wait():
            return int(_compile(function)(*arguments))
    start = time.process_time()
    value = function(*(a.data if isinstance(a, np.ndarray) else a for a in arguments))
    _interpreted_seconds += time.process_time() - start
    return value


@contextmanager
def _explaining_a_wait() -> Iterator[None]:
    """A kernel's first call may compile it. No time limit pays for that, and a terminal is told."""
    message = "satlevel: compiling an inner loop, once for this installation"
    notice = threading.Timer(_LOADING, print, [message], {"file": sys.stderr})
    if sys.stderr is not None and sys.stderr.isatty():
        notice.start()
    try:
        with clock_stopped():
            yield
    finally:
        notice.cancel()


def _compile(function: Callable[..., Any]) -> Callable[..., Any]:
    if function not in _compiled:
        import numba
        from numba.extending import register_jitable

        while _unregistered:
            register_jitable(_nrt=False, forceinline=True)(_unregistered.pop())
        # Numba's cache watches only the file of the outermost function, so name it after them all.
        stamp = sum(zlib.crc32(Path(source).read_bytes()) for source in _sources)
        entry = FunctionType(function.__code__, function.__globals__)
        entry.__qualname__ = f"{function.__name__}_{stamp:x}"
        try:
            _compiled[function] = numba.njit(entry, cache=True, nogil=True, _nrt=False)
        except RuntimeError:  # no folder to keep the cache in
            _compiled[function] = numba.njit(entry, nogil=True, _nrt=False)
    return _compiled[function]
