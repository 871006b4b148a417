"""Keeping what has been computed of an object in that object, safe in a fork.

Before Python 3.12 the standard `cached_property` holds a lock for all instances, which a fork can
inherit held.
"""

import functools
from collections.abc import Callable
from typing import TYPE_CHECKING, TypeVar

_Owner = TypeVar("_Owner")
_Value = TypeVar("_Value")

if TYPE_CHECKING:
    cached_property = functools.cached_property
else:

    class cached_property(functools.cached_property):  # noqa: N801
        def __get__(self, instance, owner=None):
            if instance is None:
                return self
            return vars(instance).setdefault(self.attrname, self.func(instance))


def remembered(function: Callable[[_Owner], _Value]) -> Callable[[_Owner], _Value]:
    """Compute a function of an unchanging object once. Callers must not change the value."""
    key = f"{function.__module__}.{function.__name__}"

    @functools.wraps(function)
    def recalled(owner: _Owner) -> _Value:
        known = owner.__dict__
        value: _Value = known[key] if key in known else known.setdefault(key, function(owner))
        return value

    return recalled
