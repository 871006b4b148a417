"""A kernel runs, and runs once, whatever is wrong with Numba or its cache."""

import sys
from textwrap import dedent

import pytest

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="needs fork and resource limits")

LOOPS = """
import numpy as np
from satlevel._support.kernels import kernel, run

@kernel
def bump(table):
    table[0] += 1
    return table[0]

def count():
    return run(bump, float("inf"), np.zeros(1, np.int64))
"""
REPORT = """
import warnings, loops
from satlevel._support import kernels as _kernels
with warnings.catch_warnings(record=True) as caught:
    warnings.simplefilter("always", RuntimeWarning)
    print(loops.count(), loops.count(), *(w.category.__name__ for w in caught))
for compiled in filter(None, _kernels._compiled.values()):
    print("loaded" if compiled.stats.cache_hits else "compiled")
"""


@pytest.fixture
def after(host, tmp_path):
    """What two calls of a kernel give after some preparation, and how it was come by."""
    (tmp_path / "loops.py").write_text(LOOPS)
    cache = str(tmp_path / "cache")
    return lambda program="": host(dedent(program) + REPORT, NUMBA_CACHE_DIR=cache)


def test_a_damaged_cache_is_replaced(after, tmp_path):
    assert after() == ["1", "1", "compiled"]
    for pattern in ("*.nbi", "*.nbc"):
        (file,) = (tmp_path / "cache").rglob(pattern)
        file.write_bytes(b"")
        assert after() == ["1", "1", "compiled"]
    assert after() == ["1", "1", "loaded"]


def test_a_kernel_takes_arrays_of_another_type_or_layout_later(after):
    program = """
        import loops, numpy as np
        tables = np.zeros(1, np.int64), np.zeros(1, np.int8), np.zeros(4, np.int64)[::2]
        print(*(loops.run(loops.bump, float("inf"), table) for table in tables * 2))
    """
    assert after(program) == [*"111222", "1", "1", *["compiled"] * 3]


def test_a_cache_that_cannot_be_written_is_done_without(after):
    program = "import resource; resource.setrlimit(resource.RLIMIT_FSIZE, (8, 8))"
    assert after(f"sys.dont_write_bytecode = True; {program}") == ["1", "1", "compiled"]


@pytest.mark.parametrize(
    "program",
    [
        "from numba.core.cpu import CPUTargetOptions; del CPUTargetOptions.__base__._nrt",
        "sys.modules['numba'] = None",
    ],
    ids=["option rejected", "import fails"],
)
def test_without_a_working_numba_there_is_one_warning(after, program):
    assert after(program) == ["1", "1", "RuntimeWarning"]


def test_no_thread_compiles_while_another_registers(after):
    program = """
        import loops, numba, numba.extending
        register, njit, order = numba.extending.register_jitable, numba.njit, []
        other = threading.Thread(target=loops.count)
        def slowly(**options):
            if other.ident is None:
                other.start()
                other.join(1)
                order.append("registered")
            return register(**options)
        numba.extending.register_jitable = slowly
        numba.njit = lambda *args, **options: order.append("jit") or njit(*args, **options)
        loops.count()
        other.join()
        print(*order[:2])
    """
    assert after(program) == ["registered", "jit", "1", "1", "compiled"]


def test_a_fork_while_another_thread_compiles(after):
    program = """
        import loops
        from numba.core import event
        meeting = threading.Barrier(2)
        class Hold(event.Listener):
            def on_start(self, _):
                event.unregister("numba:compile", self)
                meeting.wait(), meeting.wait()
            def on_end(self, _):
                pass
        event.register("numba:compile", Hold())
        thread = threading.Thread(target=loops.count)
        thread.start()
        meeting.wait()
        print(in_fork(lambda: loops.count() == 1))
        meeting.wait()
        thread.join()
    """
    assert after(program) == ["True", "1", "1", "compiled"]


def test_nobody_waits_for_the_compiler_longer_than_the_work_takes(host, tmp_path):
    program = """
        from satlevel._support import kernels
        from satlevel.generators import planted
        graph = planted(40, 40)
        print(satlevel.check(graph).method, "numba" in sys.modules)
        kernels._PATIENCE = 0.01  # so that a few more calls add up to the wait
        kernels._prepare = lambda *_: print("compiling") or sys.exit()
        for _ in range(100):
            satlevel.is_planar(graph)
    """
    empty = {"NUMBA_CACHE_DIR": str(tmp_path / "cache"), "SATLEVEL_COMPILE": ""}
    assert host(program, **empty) == ["sweep", "False", "compiling"]


def test_a_kernel_that_is_cached_is_loaded_for_less_work(after):
    program = """
        import loops, numpy
        from satlevel._support.kernels import _SMALL_WORK, run
        os.environ.pop("SATLEVEL_COMPILE", None)
        run(loops.bump, 2 * _SMALL_WORK, numpy.zeros(1, numpy.int64))
        print("numba" in sys.modules)
    """
    assert after(program) == ["False", "1", "1", "compiled"]
    assert after(program) == ["True", "1", "1", "loaded"]


def test_uncompiled_work_counts_against_the_time_limit_and_is_noted(host, tmp_path):
    program = """
        import random
        from satlevel._support import kernels, limits
        from satlevel.crossings import _minimize
        _minimize._SECONDS_WORTH_A_NOTE = kernels._PATIENCE = 0.01
        kernels._COMPILING, chance = float("inf"), random.Random(0)
        edges = [(chance.randrange(40), chance.randrange(40, 80)) for _ in range(150)]
        best = satlevel.minimize(satlevel.LevelGraph([range(40), range(40, 80)], edges), None, 1)
        print("SATLEVEL_COMPILE" in best.notes[-1], vars(limits._uncounted), "numba" in sys.modules)
    """
    empty = {"NUMBA_CACHE_DIR": str(tmp_path / "cache"), "SATLEVEL_COMPILE": ""}
    assert host(program, **empty) == ["True", "{}", "False"]
