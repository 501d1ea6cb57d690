"""A network, and the commands that can be put to it."""

import json
from collections.abc import Hashable, Mapping
from numbers import Integral
from os import PathLike
from typing import Any, Unpack

import pandas as pd

from ._keywords import Options, Reading
from ._messages import BadInput, warn
from ._options import as_texts, check, documented
from ._progress import watching
from ._recipe import Subject, recipe_for
from ._result import Result

MOST_THREADS = 1024


class Network:
    """A network that is ready for analysis. Make it once, and ask it many questions."""

    @documented
    def __init__(
        self,
        graph: object,
        nodes: pd.DataFrame | str | PathLike[str] | None = None,
        **reading: Unpack[Reading],
    ) -> None:
        """Takes a copy of a network. Whatever had to be assumed arrives as a warning.

        Parameters
        ----------
        graph
            A NetworkX graph, a pandas frame of edges, a SciPy sparse matrix, or the path
            of a network file.
        nodes
            Facts about the nodes, such as their cost, as a frame or the path of a table.
        """
        with watching(reading.pop("progress", None)) as watcher:
            check(reading, of_reading=True)
            self._subject = Subject(recipe_for(graph, nodes, dict(reading)), watcher)
        for note in self.notes:
            warn(note)

    @property
    def nodes(self) -> list[Hashable]:
        """The nodes, as you gave them."""
        return [self._subject.names.node(it) for it in self._subject.engine.names()]

    @property
    def notes(self) -> list[str]:
        """Each guess and repair that the engine made in reading the network."""
        return [note for note, _ in self._subject.engine.notes()]

    def __repr__(self) -> str:
        nodes, edges, is_directed = self._subject.engine.size()
        kind = "directed" if is_directed else "undirected"
        return f"<seedscope.Network: {nodes:,} nodes, {edges:,} edges, {kind}>"

    @documented
    def inspect(self, **options: Unpack[Options]) -> Result:
        """Tells the network's size, and for a file how it was read."""
        return self._ask("inspect", options)

    @documented
    def spread(self, **options: Unpack[Options]) -> Result:
        """Estimates how many nodes the `seeds` reach."""
        return self._ask("spread", options)

    @documented
    def explain(self, **options: Unpack[Options]) -> Result:
        """Tells what each of the `seeds` adds, and where they overlap."""
        return self._ask("explain", options)

    @documented
    def select(self, **options: Unpack[Options]) -> Result:
        """Chooses `k` seeds, or those for a `budget` or a `reach`, and explains them."""
        return self._ask("select", options)

    @documented
    def compare(self, **options: Unpack[Options]) -> Result:
        """Holds the methods against each other, and against your `seeds` or `plans`."""
        return self._ask("compare", options)

    @documented
    def advise(self, **options: Unpack[Options]) -> Result:
        """Finds the best swap for the `seeds`, and what more seeds would buy."""
        return self._ask("advise", options)

    @documented
    def sweep(self, **options: Unpack[Options]) -> Result:
        """Tells how the seeds do if influence is weaker or stronger."""
        return self._ask("sweep", options)

    @documented
    def protect(self, **options: Unpack[Options]) -> Result:
        """Chooses whom to protect so that a spread reaches fewest, or scores `protected`."""
        return self._ask("protect", options)

    @documented
    def fit(self, **options: Unpack[Options]) -> Result:
        """Holds the model against who really adopted, by `adopted_at` or `adopted`."""
        return self._ask("fit", options)

    def _ask(self, command: str, given: Mapping[str, Any]) -> Result:
        options = dict(given)
        threads, progress = options.pop("threads", None), options.pop("progress", None)
        if threads is not None and not (
            isinstance(threads, Integral) and 1 <= int(threads) <= MOST_THREADS
        ):
            raise BadInput(f"threads is {threads!r}. Give 1 to {MOST_THREADS:,}.")
        check(options, of_reading=False)
        question = {"command": command, **as_texts(options, self._subject.names)}
        with watching(progress) as watcher:
            engine, threads = self._subject.engine, int(threads or 0)
            report, printed = engine.answer(json.dumps(question), threads, watcher)
        for note, kind in report.notes():
            if kind in ("NoEffect", "Doubt"):
                warn(note)
        return Result(self._subject, report, printed, threads)
