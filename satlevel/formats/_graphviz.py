"""Asking Graphviz, in a process of its own, to parse DOT or to rank a graph."""

import atexit
import contextlib
import json
import os
import re
import signal
import subprocess
import sys
import tempfile
import threading
from collections.abc import Hashable, Sequence
from importlib.util import find_spec
from pathlib import Path
from typing import Any

from satlevel._errors import InputError, InputTooLarge, SatlevelError, missing_extra
from satlevel.formats._draft import Draft
from satlevel.formats._values import levels_by_value

SECONDS = {"describe": 3.0, "ranks": 60.0}
SECONDS_PER_MB = 5
MEMORY = 2 * 2**30


class _Worker:
    """A running _graphviz_worker.py. It is kept, since starting costs more than most requests."""

    def __init__(self, library: Path) -> None:
        script = Path(__file__).with_name("_graphviz_worker.py")
        self.log = tempfile.TemporaryFile("a+b", buffering=0)  # noqa: SIM115
        self.process = subprocess.Popen(
            [sys.executable, "-P", str(script), str(library), str(MEMORY)],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=self.log,
            env=os.environ | {"SERVER_NAME": "satlevel"},  # Graphviz then opens no image files
        )

    def ask(self, request: object) -> tuple[bytes, str]:
        """The reply, which is empty if the process died, and what Graphviz printed."""
        assert self.process.stdin
        assert self.process.stdout
        self.log.seek(0)
        self.log.truncate()
        with contextlib.suppress(OSError):
            self.process.stdin.write(json.dumps(request).encode() + b"\n")
            self.process.stdin.flush()
        reply = self.process.stdout.readline()
        self.log.seek(0)
        return reply if reply.endswith(b"\n") else b"", self.log.read().decode(errors="replace")

    def stop(self) -> None:
        self.process.kill()
        with contextlib.suppress(OSError), self.log, self.process:
            pass  # leaving the block closes the files and waits for the process


# By process id, since a forked process must not share its parent's pipes.
_workers: dict[int, _Worker] = {}
_lock = threading.Lock()


@atexit.register
def stop_worker() -> None:
    """End the process that runs Graphviz, if there is one."""
    if worker := _workers.pop(os.getpid(), None):
        worker.stop()


def parse(text: str, first_line: int) -> tuple[dict[str, Any], list[str]]:
    """One DOT graph as plain data, and Graphviz's warnings about it."""
    return _ask("describe", text, first_line, "reading DOT")


def dot_ranks(text: str, vertices: Sequence[Hashable]) -> list[list[Hashable]]:
    """The levels that dot gives to a DOT graph whose nodes are `vertices`, in that order."""
    ranks, _ = _ask("ranks", text, 1, "--layering dot")
    return levels_by_value(dict(zip(vertices, ranks, strict=True)))


def dot_layering(draft: Draft) -> list[list[Hashable]]:
    """The levels that dot gives to a graph of any format."""
    if draft.run_dot is not None:
        return draft.run_dot()
    number = {vertex: index for index, vertex in enumerate(draft.vertices)}
    statements = [
        *map(str, number.values()),
        *(f"{number[u]}->{number[v]}" for u, v in draft.edges),
    ]
    return dot_ranks(f"digraph{{node[shape=point];{';'.join(statements)}}}", list(number))


def _ask(task: str, text: str, first_line: int, purpose: str) -> tuple[Any, list[str]]:
    library = _library(purpose)
    seconds = SECONDS[task] + SECONDS_PER_MB * len(text) / 2**20
    with _lock:
        if os.getpid() in _workers and _workers[os.getpid()].process.poll() is not None:
            stop_worker()
        if os.getpid() not in _workers:
            _workers[os.getpid()] = _Worker(library)
        worker, reply = _workers[os.getpid()], b""
        try:
            reply, log = worker.ask([task, text, seconds])
        finally:
            if not reply:
                stop_worker()
    if not reply:
        raise _cause_of_death(worker.process.returncode, log, seconds, purpose)
    log = re.sub(r"(?<=\bline )\d+", lambda line: str(int(line[0]) + first_line - 1), log)
    answer = json.loads(reply)
    # After some errors the parser hands over the part of the graph that it has read.
    if exhausted := re.search(r"^Error: .*memory exhausted in (line \d+)", log, re.MULTILINE):
        raise InputTooLarge(f"{exhausted[1]}: a chain of edges is too long for Graphviz; split it")
    if answer is None or (task == "describe" and _messages(log, "Error")):
        what = "dot cannot lay out the graph" if task == "ranks" else "malformed DOT"
        raise InputError(f"{what}: {next(iter(_messages(log, 'Error')), 'no graph was found')}")
    return answer, _messages(log, "Warning")


def _library(purpose: str) -> Path:
    try:
        spec = find_spec("pygraphviz")
    except ImportError:
        spec = None
    if spec is None or spec.origin is None:
        raise missing_extra(purpose, "dot")
    return Path(spec.origin).parent.parent


def _messages(log: str, severity: str) -> list[str]:
    return [line[:200] for line in re.findall(rf"^{severity}: (?:<.*?>: )?(.*)", log, re.MULTILINE)]


def _cause_of_death(status: int, log: str, seconds: float, purpose: str) -> SatlevelError:
    out_of_time = sys.platform != "win32" and status == -signal.SIGPROF
    if out_of_time or re.search(r"^Timeout \(", log, re.MULTILINE):
        return InputTooLarge(f"Graphviz did not finish within its limit of {seconds:.0f} s")
    if re.search("out of memory|MemoryError|allocation fail", log):
        return InputTooLarge(f"Graphviz needs more than its limit of {MEMORY / 2**20:,.0f} MB")
    if re.search("^(Import|ModuleNotFound)Error", log, re.MULTILINE):
        return missing_extra(purpose, "dot")
    last = log.strip().rpartition("\n")[2][:200]
    return InputError("Graphviz crashed on this graph" + (f": {last}" if last else ""))
