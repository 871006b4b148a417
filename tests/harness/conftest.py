from concurrent.futures import ThreadPoolExecutor
from functools import partial

import pytest

from satlevel import crosscheck


@pytest.fixture(scope="package")
def pool():
    with ThreadPoolExecutor(1) as executor:
        yield executor


@pytest.fixture
def run(pool):
    """`crosscheck` with no method but those named, on a worker that has already started."""
    return partial(crosscheck, methods=(), executor=pool)
