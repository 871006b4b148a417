"""A tester that is a command."""

import json
import os
import shlex
import shutil
import signal
import subprocess
import tempfile
import threading
import time
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import IO

from satlevel._errors import InputError, Undecided
from satlevel._limits import Limits
from satlevel.harness._answers import HUNG, Answer, crash
from satlevel.harness._cases import Plain
from satlevel.harness._stopping import CampaignLimits

_POLL = 0.1
_TAIL_BYTES = 16384
# Python and Java exit with status 1 on an uncaught exception, which must not pass for a no.
_CRASH_SIGNS = ("Traceback (most recent call last):", 'Exception in thread "main"', "SyntaxError: ")


@dataclass(frozen=True, slots=True)
class Command:
    """Gets the path of a graph in place of `{}`, and exits with 0 for planar and 1 for not."""

    words: tuple[str, ...]

    @classmethod
    def parse(cls, command: str | Sequence[str | os.PathLike[str]], local: bool) -> "Command":
        """Split text as a shell would. If the command is to run here, it must be there."""
        try:
            words = (
                shlex.split(command)
                if isinstance(command, str)
                else [os.fspath(w) for w in command]
            )
        except (TypeError, ValueError) as error:
            raise InputError(f"cannot read the tester {command!r}: {error}") from None
        if not words:
            raise InputError("the tester's command is empty")
        if local and shutil.which(words[0]) is None:
            raise InputError(f"cannot run the tester: {words[0]!r} is not an executable program")
        return cls((*words, *(() if any("{}" in word for word in words) else ("{}",))))

    def identity(self) -> object:
        """What changes when the tester does: its words, and the files that they name."""
        paths = [shutil.which(self.words[0]) or "", *self.words[1:]]
        files = [os.stat(path) for path in paths if os.path.isfile(path)]
        return [list(self.words), [[file.st_size, file.st_mtime_ns] for file in files]]

    def ask(self, graph: Plain, kind: str, campaign: str, time_limit: float | None) -> Answer:
        """Run the command on one graph."""
        with (
            tempfile.TemporaryDirectory(prefix="satlevel-", ignore_cleanup_errors=True) as folder,
            tempfile.TemporaryFile() as errors,
        ):
            path = Path(folder, "graph.json")
            path.write_text(json.dumps(graph | {"kind": kind}), "ascii")
            words = [word.replace("{}", str(path)) for word in self.words]
            start = time.perf_counter()
            try:
                status = _run(words, errors, CampaignLimits(campaign, time_limit))
            except Undecided:
                return Answer(HUNG, time.perf_counter() - start, f"no answer in {time_limit:g} s")
            except (OSError, ValueError) as error:
                return crash("did not start", error)
            return _answer(status, _tail(errors), time.perf_counter() - start)


def _run(words: list[str], errors: IO[bytes], limits: Limits) -> int:
    """The command's exit status. Neither it nor anything that it started is left running."""
    process = subprocess.Popen(
        words,
        stdin=subprocess.DEVNULL,
        stdout=subprocess.DEVNULL,
        stderr=errors,
        start_new_session=True,
    )
    waiter = threading.Thread(target=process.wait, daemon=True)  # a timed wait would poll
    try:
        waiter.start()
        while waiter.is_alive():
            limits.check_time()
            waiter.join(min(_POLL, limits.remaining() or _POLL))
    finally:
        with suppress(OSError, AttributeError):  # Windows has no process groups
            os.killpg(process.pid, signal.SIGKILL)
        process.kill()
        process.wait()
    return process.returncode


def _tail(errors: IO[bytes]) -> list[str]:
    errors.seek(max(0, errors.seek(0, os.SEEK_END) - _TAIL_BYTES))
    return errors.read(_TAIL_BYTES).decode(errors="replace").strip().splitlines()


def _answer(status: int, errors: list[str], seconds: float) -> Answer:
    last = errors[-1] if errors else ""
    if status == 1 and any(line.startswith(_CRASH_SIGNS) for line in errors):
        return crash("uncaught exception", last, seconds)
    if status in (0, 1):
        return Answer(status == 0, seconds)
    return crash(f"exit status {status}" if status > 0 else f"signal {-status}", last, seconds)
