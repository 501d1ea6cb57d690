"""A line of progress, for work that takes long enough to need one."""

import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from ._keywords import Progress

Watcher = Callable[[str, float], object]

PATIENCE = 1.0
WIDTH = 72


@contextmanager
def watching(progress: Progress | None) -> Iterator[Watcher | None]:
    """Unless asked, it shows only where somebody looks: in a terminal or a notebook."""
    if progress is None:
        progress = "ipykernel" in sys.modules or bool(
            sys.stderr and sys.stderr.isatty()
        )
    if callable(progress) or not progress:
        yield progress or None
        return

    due, shown = time.monotonic() + PATIENCE, ""

    def show(stage: str, done: float) -> None:
        nonlocal shown
        line = f"{'█' * round(20 * done):░<20} {done:4.0%} {stage}"[:WIDTH]
        if time.monotonic() >= due and line != shown:
            shown = line
            print(f"\r{line:{WIDTH}}", end="", file=sys.stderr, flush=True)

    try:
        yield show
    finally:
        if shown:
            print(f"\r{'':{WIDTH}}\r", end="", file=sys.stderr, flush=True)
