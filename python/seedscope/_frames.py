"""The parts of a report as estimates, data frames and the user's own nodes."""

from types import SimpleNamespace
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from ._names import Names

# The report's fields that hold the name of a node, or a list of such names.
NODE_FIELDS = {"node", "stand_in", "dropped", "weakest", "remove", "add"}
NODE_LISTS = {
    *("nodes", "candidates", "chosen", "always_chosen"),
    *("seeds", "fixed", "barred", "sources", "protected"),
}
# Those whose keys are the user's own text, and what stands before them in a heading.
USERS_COLUMNS = {"columns": "", "stand_in_columns": "stand_in_"}
BY_NODE = {"totals", "margins", "labels"}


class Estimate(NamedTuple):
    """A figure, and the two ends of its 95% interval."""

    value: float
    low: float
    high: float

    def __float__(self) -> float:
        return self.value


def converted(field: str, value: Any, names: Names) -> Any:
    """A field of the report's JSON, as a Python user wants it."""
    if isinstance(value, str):
        return names.node(value) if field in NODE_FIELDS else value
    if isinstance(value, list):
        if value and isinstance(value[0], dict):
            return _frame(value, names)
        return [names.node(it) for it in value] if field in NODE_LISTS else value
    if not isinstance(value, dict):
        return value
    if field in BY_NODE:
        return {names.node(name): it for name, it in value.items()}
    if value.keys() == set(Estimate._fields):
        return Estimate(**value)
    return SimpleNamespace(**{it: converted(it, value[it], names) for it in value})


def _frame(rows: list[dict[str, Any]], names: Names) -> pd.DataFrame:
    flat = [_flat(row, names) for row in rows]
    frame = pd.DataFrame(flat)
    if "stand_in" in frame:
        # Beside a gap, pandas would turn the node 3 into 3.0.
        frame["stand_in"] = pd.Series([row["stand_in"] for row in flat], dtype=object)
    if "node" in rows[0] and "k" not in rows[0]:
        frame.index = names.index([row["node"] for row in rows])
        return frame.drop(columns="node")
    return frame.set_index("group") if "group" in rows[0] else frame


def _flat(row: dict[str, Any], names: Names, prefix: str = "") -> dict[str, Any]:
    """One row of a frame. An estimate takes three columns, such as `adds` and `adds_low`."""
    flat: dict[str, Any] = {}
    for field, value in row.items():
        if field in USERS_COLUMNS or field == "histogram":
            continue
        if isinstance(value, dict) and field not in BY_NODE:
            flat |= _flat(value, names, f"{prefix}{field}_")
        else:
            heading = prefix[:-1] if field == "value" and prefix else prefix + field
            flat[heading] = converted(field, value, names)
    for field, before in USERS_COLUMNS.items():
        for name, cell in (row.get(field) or {}).items():
            is_taken = before + name in flat
            flat[before + name + (" (yours)" if is_taken else "")] = cell
    return flat


def pair_matrix(
    seeds: list[str], interactions: list[dict[str, Any]], end: str, names: Names
) -> pd.DataFrame:
    """One end of each pair's interaction index. A pair that the report omits is NaN."""
    place = {seed: at for at, seed in enumerate(seeds)}
    matrix = np.full((len(seeds), len(seeds)), np.nan)
    np.fill_diagonal(matrix, 0)
    for pair in interactions:
        if len(pair["nodes"]) == 2:
            a, b = (place[name] for name in pair["nodes"])
            matrix[a, b] = matrix[b, a] = pair["index"][end]
    return pd.DataFrame(matrix, names.index(seeds), names.index(seeds))
