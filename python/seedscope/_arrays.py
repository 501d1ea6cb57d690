"""A graph, a frame of edges or a matrix, as the arrays that the engine takes."""

from collections.abc import Callable, Hashable
from dataclasses import dataclass, field
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from ._messages import BadInput, listed, warn
from ._options import text

# Gives the place of an edge, by its number, in the user's terms.
Place = Callable[[int], str]

WEIGHTS = ("weight", "probability", "strength")


@dataclass
class Arrays:
    nodes: list[Hashable]
    # The source and the target of each edge in turn, as uint32.
    ends: bytes
    # As float64, or empty. Dates count in seconds since 1970.
    weights: bytes = b""
    times: bytes = b""
    has_dates: bool = False
    # By node, its cell.
    columns: list[tuple[str, list[str]]] = field(default_factory=list)
    names: list[str] = field(default_factory=list)


def arrays_of(data: Any, reading: dict[str, Any]) -> Arrays:
    """It takes the keywords that name columns out of `reading`, and adds the direction."""
    if isinstance(data, pd.DataFrame):
        return _of_frame(data, reading)
    if hasattr(data, "is_multigraph"):
        return _of_graph(data, reading)
    if hasattr(data, "tocoo"):
        return _of_matrix(data, reading)
    raise BadInput(
        f"A network cannot be made of this {type(data).__name__}. Give a NetworkX graph, "
        "a path, pandas.DataFrame(edges) or scipy.sparse.csr_array(matrix)."
    )


def cells(values: "pd.Series[Any]") -> list[str]:
    pairs = zip(values.array, values.isna(), strict=True)
    return ["" if is_missing else text(value) for value, is_missing in pairs]


def column_called(frame: pd.DataFrame, keyword: str, name: Hashable) -> Hashable:
    """The label of the column that a keyword names, which must be there once."""
    count = sum(column == name for column in frame.columns)
    if count != 1:
        fault = f"there are {count} columns" if count else "there is no column"
        raise BadInput(
            f"{keyword}: {fault} {name!r}. The choices are: {listed(frame.columns)}."
        )
    return name


def _column(
    frame: pd.DataFrame, reading: dict[str, Any], keyword: str, *usual: str
) -> Hashable:
    """The column that the keyword names, or else one with a usual name, or None."""
    given = reading.pop(keyword, None)
    if given is None:
        names = frame.columns.unique()
        found = [it for name in usual for it in names if str(it).lower() == name]
        given = found[0] if found else None
        if len(found) > 1:
            warn(
                f"{found[0]!r} is used, and {found[1]!r} is not. If that is wrong, give "
                f"{keyword}={found[1]!r}."
            )
    elif given == "none":
        return None
    return None if given is None else column_called(frame, keyword, given)


def _of_frame(frame: pd.DataFrame, reading: dict[str, Any]) -> Arrays:
    def place(edge: int) -> str:
        return f"Row {frame.index[edge : edge + 1].tolist()[0]!r} of the edges"

    if len(frame) > 3 and list(frame.columns) == list(
        frame.index[: frame.shape[1] + 1]
    ):
        raise BadInput(
            "The frame looks like a matrix. Give one with a row for each edge, or "
            "networkx.from_pandas_adjacency(frame)."
        )
    ends = [
        _column(frame, reading, "source_column", "source", "from"),
        _column(frame, reading, "target_column", "target", "to"),
    ]
    taken = [reading.get("weight_column"), reading.get("time_column"), *ends]
    others = [
        name
        for name in frame.columns
        if name not in taken and str(name).lower() not in (*WEIGHTS, "time")
    ]
    if ends == [None, None] and len(others) >= 2:
        ends = [column_called(frame, "source_column", name) for name in others[:2]]
        if len(others) > 2:
            warn(
                f"Each edge is taken to run from {ends[0]!r} to {ends[1]!r}. If that is "
                "wrong, give source_column and target_column."
            )
    if None in ends or ends[0] == ends[1]:
        raise BadInput(
            "Say which two columns hold each edge's ends, with source_column and "
            f"target_column. The frame has these: {listed(frame.columns)}."
        )

    sources, targets = (frame[end].to_numpy() for end in ends)
    # Nodes are numbered as they first appear, as in a file.
    is_alike = sources.dtype == targets.dtype
    both = np.empty(2 * len(frame), sources.dtype if is_alike else object)
    both[0::2], both[1::2] = sources, targets
    try:
        codes, nodes = pd.factorize(both)
    except TypeError as error:
        at = next(at for at, it in enumerate(both) if not pd.api.types.is_hashable(it))
        raise BadInput(
            f"{place(at // 2)} has {both[at]!r} for a node. Give each edge a row of its own."
        ) from error
    for at in np.flatnonzero(codes < 0)[:1].tolist():
        raise BadInput(
            f"{place(at // 2)} has no {ends[at % 2]!r}. Fill it in, or drop the row."
        )
    arrays = Arrays(pd.Index(nodes, tupleize_cols=False).tolist(), _ends(codes))
    _add_numbers(arrays, frame.drop(columns=ends), reading, place)
    return arrays


def _of_graph(graph: Any, reading: dict[str, Any]) -> Arrays:
    number = {node: at for at, node in enumerate(graph)}
    # Without `iter`, NetworkX would walk the edges once more to count them.
    edges = list(iter(graph.edges(data=True)))
    arrays = Arrays(
        list(number), _ends([number[end] for it in edges for end in it[:2]])
    )
    facts = pd.DataFrame([edge[2] for edge in edges])
    _add_numbers(arrays, facts, reading, lambda at: f"The edge {edges[at][:2]!r}")

    people = pd.DataFrame([it[1] for it in graph.nodes(data=True)], dtype=object)
    for name, values in people.items():
        if values.map(pd.api.types.is_list_like).any():
            warn(f"The nodes' attribute {name!r} holds lists, and is left out.")
        else:
            arrays.columns.append((str(name), cells(values)))
    return _with_direction(arrays, graph.is_directed(), reading)


def _of_matrix(given: Any, reading: dict[str, Any]) -> Arrays:
    if len(given.shape) != 2 or given.shape[0] != given.shape[1]:
        raise BadInput(
            f"The matrix has the shape {given.shape}. Give a square one, with a row and a "
            "column for each node."
        )
    matrix = given.tocsr(copy=True)
    matrix.sum_duplicates()
    matrix.eliminate_zeros()
    is_directed = (matrix != matrix.T).nnz > 0
    entries = matrix.tocoo()
    kept = is_directed | (entries.row <= entries.col)
    ends = np.column_stack([entries.row, entries.col])[kept]

    arrays = Arrays(list(range(matrix.shape[0])), _ends(ends))
    facts = pd.DataFrame({"weight": entries.data[kept]})
    _add_numbers(arrays, facts, reading, lambda at: f"The entry {ends[at].tolist()}")
    return _with_direction(arrays, is_directed, reading)


def _ends(numbers: Any) -> bytes:
    return np.asarray(numbers, np.uint32).tobytes()


def _with_direction(
    arrays: Arrays, is_directed: bool, reading: dict[str, Any]
) -> Arrays:
    """For data that knows its own direction. An undirected edge has no first end."""
    if reading.get("directed") and not is_directed:
        raise BadInput(
            "directed: this graph or matrix has every edge both ways. Leave the keyword "
            "out, or give a directed graph."
        )
    if not reading.get("directed") and not reading.get("undirected"):
        reading["directed" if is_directed else "undirected"] = True
    return arrays


def _add_numbers(
    arrays: Arrays, facts: pd.DataFrame, reading: dict[str, Any], place: Place
) -> None:
    """Takes the weights and the times from what is known about the edges."""
    is_chosen = reading.get("weight_column") is not None
    weight = _column(facts, reading, "weight_column", *WEIGHTS)
    time = _column(facts, reading, "time_column", "time")
    if weight is not None:
        weights = _numbers(facts[weight], 0, place, "a finite number, 0 or more")
        arrays.weights = weights.tobytes()
    elif not is_chosen:
        numeric = [it for it in facts.select_dtypes("number").columns if it != time]
        if numeric:
            warn(
                f"The edges have no weights. To take them from {numeric[0]!r}, give "
                f"weight_column={numeric[0]!r}."
            )
    if time is not None:
        times = facts[time]
        arrays.has_dates = pd.api.types.is_datetime64_any_dtype(times)
        if arrays.has_dates:
            times = (times - pd.Timestamp(0, tz=times.dt.tz)).dt.total_seconds()
        wanted = 'numbers, dates from pandas.to_datetime, or time_column="none"'
        arrays.times = _numbers(times, -np.inf, place, wanted).tobytes()


def _numbers(
    values: "pd.Series[Any]", least: float, place: Place, wanted: str
) -> NDArray[np.float64]:
    real = values.astype(str) if values.dtype.kind in "cmM" else values
    numbers = pd.to_numeric(real, errors="coerce").to_numpy(float, na_value=np.nan)
    for at in np.flatnonzero(~np.isfinite(numbers) | (numbers < least))[:1].tolist():
        value = values.iloc[at : at + 1]
        has = "nothing" if value.isna().all() else repr(value.tolist()[0])
        raise BadInput(f"{place(at)} has {has} under {values.name!r}. Give {wanted}.")
    return numbers
