"""The page's network view inside a notebook, served from the package's own files."""

import json
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from ._arrays import Arrays
from ._files import File
from ._options import Texts
from ._people import as_table
from ._recipe import Subject

APP = Path(__file__).parent / "app"

if not (APP / "page.js").exists():
    raise ImportError(
        "This copy of Seedscope was built without the widget's files, which need a "
        "WebAssembly compiler. Install a wheel that scripts/wheel has built."
    )
try:
    import anywidget
    import traitlets
except ImportError as error:
    raise ImportError("widget() needs anywidget: pip install anywidget") from error


class NetworkView(anywidget.AnyWidget):
    """Click a node to make it a seed, or to remove it. `seeds` can be read and observed."""

    _esm = Path(__file__).with_name("widget.js").read_text(encoding="utf-8")
    _names: Any = traitlets.List(traitlets.Unicode()).tag(sync=True)
    seeds: Any = traitlets.List(read_only=True)

    def __init__(self, subject: Subject, question: Texts) -> None:
        self._subject, self._question = subject, dict(question)
        self._option = "protected" if "protected" in question else "seeds"
        super().__init__(_names=self._question.pop(self._option))
        self.on_msg(self._send_files)

    @traitlets.observe("_names")
    def _follow(self, change: Any) -> None:
        self.set_trait("seeds", [self._subject.names.node(it) for it in change["new"]])

    def _send_files(self, _widget: object, asked: Any, _buffers: object) -> None:
        """They go as a message, and so stay out of the saved notebook."""
        network, table, reading = _as_files(self._subject)
        app = sorted(APP.glob("*.*")) if asked["wantsApp"] else []
        content = {
            "view": asked["view"],
            "options": {**reading, **self._question, self._option: self._names},
            "given": [file[0] for file in (network, table) if file],
            "app": [path.name for path in app],
        }
        given = [file[1] for file in (network, table) if file]
        self.send(content, given + [path.read_bytes() for path in app])


def _as_files(subject: Subject) -> tuple[File, File | None, Texts]:
    """The page opens only files. These give it the same network, with nothing to guess."""
    arrays, table = subject.recipe.data, subject.recipe.table
    reading = dict(subject.recipe.reading)
    if not isinstance(arrays, Arrays):
        return arrays, table, reading

    reading["directed" if subject.engine.size()[2] else "undirected"] = "true"
    columns = arrays.columns
    if columns and not table:
        table, reading["id_column"] = as_table(arrays.names, columns)
        columns = []
    ends = np.array(arrays.names, object)[np.frombuffer(arrays.ends, np.uint32)]
    edges = pd.DataFrame({"source": ends[0::2], "target": ends[1::2]})
    if arrays.weights:
        edges["weight"] = np.frombuffer(arrays.weights)
    if arrays.times:
        times = np.frombuffer(arrays.times)
        edges["time"] = pd.to_datetime(times, unit="s") if arrays.has_dates else times
        reading |= {"weight_column": "none", "header": "yes"}
        reading |= {f"{name}_column": name for name in edges.columns}
        return ("Your network.csv", edges.to_csv(index=False).encode()), table, reading

    # This format has no times, but it keeps the nodes' order, on which the draws depend.
    nodes = [
        {name: cells[at] for name, cells in columns} | {"id": node}
        for at, node in enumerate(arrays.names)
    ]
    whole = {"multigraph": True, "nodes": nodes, "links": edges.to_dict("records")}
    return ("Your network.json", json.dumps(whole).encode()), table, reading
