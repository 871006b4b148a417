"""Calling a function in a child process, which is the only way to stop some solvers.

Each thread keeps one child and reuses it, so imports are paid for once. The child is killed when
the time is up or the caller is interrupted, and the next call starts another.
"""

import os
import pickle
import signal
import subprocess
import sys
import threading
import weakref
from collections.abc import Callable, Sequence
from contextlib import suppress
from typing import Any, TypeVar

from satlevel._errors import SatlevelError
from satlevel._limits import Limits

_Value = TypeVar("_Value")
_START = "import sys; sys.path[:] = sys.argv[1:]; from satlevel._process import _serve; _serve()"
_POLL = 0.2
_PR_SET_PDEATHSIG = 1
_local = threading.local()


def call_in_process(
    function: Callable[..., _Value], arguments: Sequence[Any], limits: Limits
) -> _Value:
    """`function(*arguments)`, for a module-level function; raises Undecided at the time limit."""
    child = getattr(_local, "child", None)
    if child is None or not child.usable():
        child = _local.child = _Child()
    try:
        returned, value = child.call(pickle.dumps((function, tuple(arguments))), limits)
    except BaseException:
        child.stop()
        raise
    if not returned:
        raise value
    result: _Value = value
    return result


class _Child:
    def __init__(self) -> None:
        self._owner = os.getpid()
        self._process = subprocess.Popen(
            [sys.executable, "-c", _START, *sys.path],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            start_new_session=True,  # Ctrl-C goes to the caller alone
        )
        self.stop = weakref.finalize(self, _stop, self._process, self._owner)

    def usable(self) -> bool:
        return self._owner == os.getpid() and self._process.poll() is None

    def call(self, request: bytes, limits: Limits) -> tuple[bool, Any]:
        replies: list[tuple[bool, Any]] = []
        exchange = threading.Thread(target=self._exchange, args=(request, replies), daemon=True)
        exchange.start()
        while exchange.is_alive():
            limits.check_time()
            exchange.join(min(_POLL, limits.remaining() or _POLL))
        if not replies:
            self.stop()
            raise SatlevelError(f"the solver's process died with status {self._process.returncode}")
        return replies[0]

    def _exchange(self, request: bytes, replies: list[tuple[bool, Any]]) -> None:
        assert self._process.stdin is not None
        assert self._process.stdout is not None
        with suppress(OSError, EOFError, ValueError, pickle.UnpicklingError):
            self._process.stdin.write(request)
            self._process.stdin.flush()
            replies.append(pickle.load(self._process.stdout))


def _stop(process: "subprocess.Popen[bytes]", owner: int) -> None:
    if owner == os.getpid():
        process.kill()
        process.wait()
        for pipe in (process.stdin, process.stdout):
            if pipe is not None:
                with suppress(OSError):
                    pipe.close()


def _serve() -> None:
    """The child's side: answer requests until the caller goes away."""
    if sys.platform == "linux":  # do not outlive a caller that is killed
        import ctypes

        ctypes.CDLL(None).prctl(_PR_SET_PDEATHSIG, signal.SIGKILL)
    replies = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)  # what a solver prints must not mix with the replies
    while True:
        try:
            function, arguments = pickle.load(sys.stdin.buffer)
        except EOFError:
            return
        try:
            reply = (True, function(*arguments))
        except Exception as error:
            reply = (False, error)
        pickle.dump(reply, replies)
        replies.flush()
