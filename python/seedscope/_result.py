"""What a command has found."""

import json
from collections.abc import Hashable
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd

from . import _native
from ._charts import Chart, as_html
from ._frames import Estimate, converted, pair_matrix
from ._messages import BadInput
from ._options import Texts
from ._progress import watching
from ._recipe import Subject

if TYPE_CHECKING:
    from ._widget import NetworkView


class Result:
    """A report. Each of its fields is an attribute, and `dir(result)` lists them.

    A figure with an interval is an `Estimate`. A table is a data frame, in which such a
    figure has three columns, as in `adds`, `adds_low` and `adds_high`.
    """

    spread: Estimate
    gain: Estimate
    averted: Estimate
    seeds: pd.DataFrame
    roster: pd.DataFrame
    interactions: pd.DataFrame
    regions: pd.DataFrame
    groups: pd.DataFrame
    rows: pd.DataFrame
    curves: pd.DataFrame
    plans: pd.DataFrame
    sweep: pd.DataFrame

    def __init__(
        self, subject: Subject, report: _native.Report, printed: str, threads: int
    ) -> None:
        self._subject, self._report = subject, report
        self._printed, self._threads = printed, threads

    def to_dict(self) -> dict[str, Any]:
        """The report as the command line prints it with `--json`."""
        return dict(json.loads(self._printed))

    @cached_property
    def _fields(self) -> dict[str, Any]:
        fields = self.to_dict()
        if "protected" in fields:
            fields["seeds"] = fields["protected"]
        return fields

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_"):
            raise AttributeError(name)
        if name not in self._fields:
            has = ", ".join(self._fields)
            raise AttributeError(f"This result has no {name}. Its report has: {has}.")
        return converted(name, self._fields[name], self._subject.names)

    def __dir__(self) -> list[str]:
        return sorted({*super().__dir__(), *self._fields})

    @property
    def nodes(self) -> list[Hashable]:
        """The seeds, or from `protect` the protected, as your own objects."""
        return [self._subject.names.node(name) for name in self._report.seed_names()]

    @property
    def pairs(self) -> pd.DataFrame:
        """The interaction index of each two seeds, as a square frame."""
        return self._pairs("value")

    @property
    def pairs_low(self) -> pd.DataFrame:
        """The low ends of the intervals of `pairs`."""
        return self._pairs("low")

    @property
    def pairs_high(self) -> pd.DataFrame:
        """The high ends of the intervals of `pairs`."""
        return self._pairs("high")

    def _pairs(self, end: str) -> pd.DataFrame:
        if "interactions" not in self._fields:
            raise AttributeError
        seeds, found = self._report.seed_names(), self._fields["interactions"]
        return pair_matrix(seeds, found, end, self._subject.names)

    @cached_property
    def chances(self) -> pd.DataFrame:
        """Each node's chance of being reached. It is simulated when first asked for."""
        if not self._report.seed_names():
            raise AttributeError
        engine, question = self._subject.engine, json.dumps(self._question())
        with watching(None) as watcher:
            figures = engine.chances(question, self._threads, watcher)
        return pd.DataFrame(
            np.frombuffer(figures).reshape(-1, 3).copy(),
            self._subject.names.index(engine.names()),
            ["chance", "chance_low", "chance_high"],
        )

    def _question(self) -> Texts:
        """The options that follow just these seeds under the same model."""
        stops, seeds = "averted" in self._fields, self._report.seed_names()
        command, option = ("protect", "protected") if stops else ("explain", "seeds")
        return {**dict(self._report.model()), "command": command, option: seeds}

    @property
    def findings(self) -> list[str]:
        """The headline, and then what is most worth knowing, in sentences."""
        size = "The network has {:,} nodes and {:,} edges."
        graph = self._fields["graph"]
        return self._report.findings() or [size.format(graph["nodes"], graph["edges"])]

    @property
    def notes(self) -> list[str]:
        """Each guess, repair and caveat."""
        return [note for note, _ in self._report.notes()]

    @property
    def methods(self) -> str:
        """A paragraph for a paper: the model, the assumptions, the runs and the version."""
        return self._report.methods()[0]

    @property
    def bibtex(self) -> str:
        """The works that `methods` cites."""
        return self._report.methods()[1]

    @property
    def charts(self) -> dict[str, Chart]:
        """The page's charts by name, as in `result.charts["pairs"].save("pairs.svg")`."""
        found = self._report.charts(self._subject.title)
        return {name: Chart(title, svg) for name, title, svg in found}

    def widget(self) -> "NetworkView":
        """The live network view, for a notebook. Its `seeds` follow your clicks."""
        if not self._report.seed_names():
            raise BadInput(
                "This result has no seeds to show. Use select() or explain()."
            )
        from ._widget import NetworkView

        return NetworkView(self._subject, self._question())

    def __repr__(self) -> str:
        return "\n".join(self.findings)

    def _repr_html_(self) -> str:
        findings = [*self.findings, *filter(None, [self._fields.get("caveat")])]
        return as_html(findings, self.notes, list(self.charts.values()))
