"""Errors and warnings."""

import inspect
import warnings
from collections.abc import Iterable


class BadInput(ValueError):
    """The data or a keyword cannot be used. The message says where, why and what to do."""

    __module__ = "seedscope"


class Note(UserWarning):
    """Something was assumed, repaired or left aside. Check that it is what you meant."""

    __module__ = "seedscope"


def warn(note: str) -> None:
    """Warns at the user's own line, however deep in the package this is called."""
    frame, level = inspect.currentframe(), 1
    while frame and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    warnings.warn(note, Note, stacklevel=level)


def listed(things: Iterable[object]) -> str:
    """The first few, as Python writes them."""
    names = [repr(thing) for thing in things]
    rest = f" and {len(names) - 8:,} more" if len(names) > 8 else ""
    return ", ".join(names[:8]) + rest
