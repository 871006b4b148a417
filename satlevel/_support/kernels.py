"""Running the inner loops: interpreted while that is quick, and compiled by Numba after.

Loading a compiled loop takes about a second, and compiling one for the first time far longer.
Nobody should wait for either longer than the work would have taken without it. So the loops are
compiled once the work at hand, or the time already lost in this process, is worth that wait. The
same source runs both ways, and gives the same output.
"""

import os
import sys
import threading
import time
import warnings
import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import lru_cache
from pathlib import Path
from types import FunctionType
from typing import Any, TypeAlias, TypeVar, cast

import numpy as np

from satlevel._support.limits import clock_stopped

Table: TypeAlias = Any
"""An array as a kernel sees it: a NumPy array if compiled, and a memoryview if not."""

_Function = TypeVar("_Function", bound=Callable[..., Any])

_PATIENCE = 1.0
"""Seconds that loading Numba and a cached kernel takes."""
_SMALL_WORK = 300_000
"""Steps that the interpreter takes in that time."""
_COMPILING = 15
"""How many times as long it takes to compile the kernels of a folder."""
_LOADING = 2.0
"""Seconds after which a kernel is surely being compiled, and not just loaded."""
_USER_CACHES = (
    "$XDG_CACHE_HOME/numba", "~/.cache/numba", "~/Library/Caches/numba", "$LOCALAPPDATA/numba/Cache"
)  # fmt: skip
"""Where Numba keeps its cache if it cannot write beside the source."""

_unregistered: list[Callable[..., Any]] = []
_compiled: dict[tuple[object, ...], Callable[..., Any] | None] = {}
"""For a kernel and its arguments' types, rough or exact; None where it must be interpreted."""
_compiling = threading.Lock()
_obstacle = ""
"""Why this process can compile nothing more."""
_lost_seconds = 0.0
"""What this process has spent on work that compiled kernels would have spared it."""


def kernel(function: _Function) -> _Function:
    """Mark a function that keeps to what Numba compiles, for its folder's kernels to call."""
    _unregistered.append(function)
    return function


def run(function: Callable[..., int], work: float, *arguments: Any) -> int:
    """Call a kernel for a graph that takes about `work` steps in all."""
    global _lost_seconds
    # A kernel nearly always gets the same sorts of array, and looking into them takes long.
    for describe in (type, _type_of) if _worth_compiling(function, work) else ():
        key = (function, *map(describe, arguments))
        if not (compiled := _compiled.get(key) or _loaded(key, function, arguments)):
            break
        try:
            return int(compiled(*arguments))
        except TypeError:  # Numba's refusal of other arrays, before it has run anything
            if describe is _type_of:
                raise
    start = time.thread_time()
    value = function(*(a.data if isinstance(a, np.ndarray) else a for a in arguments))
    _lost_seconds += time.thread_time() - start
    return value


def worth_the_wait(function: Callable[..., int], saving: float) -> bool:
    """Whether to run a kernel that, once compiled, would save so many seconds on another way.

    If not, the caller takes the other way, and those seconds count as lost.
    """
    global _lost_seconds
    _lost_seconds += saving
    return _worth_compiling(function, 0) and not _obstacle


def seconds_lost() -> float:
    """How long this process has spent on work that compiling would have spared it."""
    return 0.0 if _obstacle else _lost_seconds


def compiled_count() -> int:
    """How many kernels this process has loaded or compiled."""
    return len(_compiled)


def _worth_compiling(function: Callable[..., int], work: float) -> bool:
    if not (_compiled or work > _SMALL_WORK or _lost_seconds > _PATIENCE):
        return False
    return (
        _is_cached(function)
        or os.environ.get("SATLEVEL_COMPILE") == "1"
        or work > _COMPILING * _SMALL_WORK
        or _lost_seconds > _COMPILING * _PATIENCE
        or any(key[0] is function for key in list(_compiled))
    )


@lru_cache
def _is_cached(function: Callable[..., int]) -> bool:
    """Whether Numba's cache seems to hold a kernel.

    Numba cannot be asked, since loading it is the wait in question. A wrong guess costs only time.
    """
    folder = Path(function.__code__.co_filename).parent
    chosen = os.environ.get("NUMBA_CACHE_DIR")
    caches = [chosen] if chosen else map(os.path.expanduser, map(os.path.expandvars, _USER_CACHES))
    try:
        places = [place for cache in caches for place in Path(cache).glob(f"{folder.name}_*")]
        places += [] if chosen else [folder / "__pycache__"]
        return any(any(place.glob(f"*.{_cached_name(function)}-*.nbi")) for place in places)
    except OSError:
        return False


def _cached_name(function: Callable[..., Any]) -> str:
    """Numba's cache watches only the file of the outermost function, so name it after them all."""
    sources = Path(function.__code__.co_filename).parent.glob("*.py")
    stamp = sum(zlib.crc32(code) for code in map(Path.read_bytes, sources) if b"@kernel" in code)
    return f"{function.__name__}_{stamp:x}"


def _type_of(value: object) -> object:
    if isinstance(value, np.ndarray):
        flags = value.flags
        return value.dtype, value.ndim, flags.c_contiguous, flags.fnc, flags.writeable
    return type(value)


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


def _loaded(
    key: tuple[object, ...], function: Callable[..., int], arguments: Any
) -> Callable[..., Any] | None:
    if key not in _compiled:
        with _explaining_a_wait(), _compiling:
            if key not in _compiled:
                _compiled[key] = _prepare(function, arguments)
        if _compiled[key] is None:
            message = f"satlevel's inner loops run uncompiled, and so more slowly: {_obstacle}"
            warnings.warn(message, RuntimeWarning, stacklevel=1)
    return _compiled[key]


def _prepare(function: Callable[..., Any], arguments: Any) -> Callable[..., Any] | None:
    """Compile with the cache, or else with an emptied one, or else with none.

    Nothing is run here, so a failure cannot leave the arguments half changed.
    """
    global _obstacle
    for cache in () if _obstacle else ("kept", "emptied", None):
        try:
            import numba

            compiled = _compile(function) if cache else _compile(function, cache=False)
            if not isinstance(compiled, FunctionType):  # as it is under NUMBA_DISABLE_JIT
                if cache == "emptied":
                    compiled.recompile()
                compiled.compile(tuple(map(numba.typeof, arguments)))
                compiled.disable_compile()
        except Exception as error:
            if not cache:
                _obstacle = f"Numba failed with {error!r:.200}"
        else:
            return cast(Callable[..., Any], compiled)
    return None


def _compile(function: Callable[..., Any], cache: bool = True) -> Any:
    import numba
    from numba.extending import register_jitable

    while _unregistered:
        register_jitable(_nrt=False, forceinline=True)(_unregistered[0])
        del _unregistered[0]
    entry = FunctionType(function.__code__, function.__globals__)
    entry.__qualname__ = _cached_name(function) if cache else function.__name__
    return numba.njit(entry, cache=cache, nogil=True, _nrt=False)


def _after_fork() -> None:
    """Numba's own locks stay held for ever if the fork left a compiling thread behind."""
    global _compiling, _obstacle
    if _compiling.locked():
        _compiling, _obstacle = threading.Lock(), "this process was forked while Numba was at work"


if sys.platform != "win32":
    os.register_at_fork(after_in_child=_after_fork)
