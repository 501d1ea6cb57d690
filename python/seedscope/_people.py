"""Joins a frame of facts about the nodes to a network."""

import csv
import io
import re
from collections.abc import Callable, Collection, Hashable
from typing import Any

import pandas as pd

from ._arrays import Arrays, cells, column_called
from ._files import File
from ._messages import BadInput, listed, warn
from ._options import text

IDS = ("node", "id", "name")
THREE_DECIMALS = re.compile(r"^-?[1-9]\d{0,2}\.\d{3}$")


def join(arrays: Arrays, people: pd.DataFrame, id_column: Hashable) -> None:
    """Adds the frame's columns to the arrays, and those of its nodes that have no edge."""
    known = set(arrays.nodes)
    people = _keyed(people, id_column, known, lambda node: node)
    rows = {node: at for at, node in enumerate(people.index.tolist())}
    if added := [node for node in rows if node not in known]:
        warn(f"nodes: {listed(added)} have no edge, and are added without any.")
    if lacking := [node for node in arrays.nodes if node not in rows]:
        warn(f"nodes has no row for {listed(lacking)}, whose cells stay empty.")

    arrays.nodes += added
    new = {str(name).lower() for name in people.columns}
    if twice := [it[0] for it in arrays.columns if it[0].lower() in new]:
        warn(f"nodes takes the place of the graph's own {listed(twice)}.")
    kept = (it for it in arrays.columns if it[0] not in twice)
    arrays.columns = [(name, own + [""] * len(added)) for name, own in kept]
    for name, values in people.items():
        texts = [*cells(values), ""]
        column = [texts[rows.get(node, -1)] for node in arrays.nodes]
        arrays.columns.append((str(name), column))


def table_for(
    names: list[str], people: pd.DataFrame, id_column: Hashable
) -> tuple[File, str]:
    """The frame as a node table for a file with these nodes, and its heading of the ids."""
    people = _keyed(people, id_column, set(names), text)
    columns = [(str(name), cells(values)) for name, values in people.items()]
    return as_table([text(node) for node in people.index], columns, people.index.name)


def as_table(
    ids: list[str], columns: list[tuple[str, list[str]]], key: Hashable = None
) -> tuple[File, str]:
    heading = key if isinstance(key, str) and key.isidentifier() else "node"
    while any(heading.lower() == name.lower() for name, _ in columns):
        heading += "_id"
    table = io.StringIO()
    writer = csv.writer(table, quoting=csv.QUOTE_ALL)
    writer.writerow([heading, *(name for name, _ in columns)])
    for node, *row in zip(ids, *(column[1] for column in columns), strict=True):
        # In a file, 1.125 might mean 1125. With one more digit it cannot.
        writer.writerow([node, *(THREE_DECIMALS.sub(r"\g<0>0", it) for it in row)])
    return ("nodes.csv", table.getvalue().encode()), heading


def _keyed(
    people: pd.DataFrame,
    id_column: Hashable,
    known: Collection[Hashable],
    spell: Callable[[Hashable], Hashable],
) -> pd.DataFrame:
    """The frame with the nodes as its index. `spell` gives an id the form of `known`."""

    def matches(ids: Any) -> int:
        return len({spell(it) for it in ids if pd.api.types.is_hashable(it)} & {*known})

    if id_column is None:
        id_column = _id_column(people, matches)
    elif id_column == people.index.name:
        id_column = None
    if id_column is not None:
        people = people.set_index(column_called(people, "id_column", id_column))

    ids = people.index
    key = "its index" if id_column is None else f"its column {id_column!r}"
    if not matches(ids):
        raise BadInput(
            f"nodes: {key} holds {listed(ids[:3].tolist())}, and the network has nodes such "
            f"as {listed(list(known)[:3])}. Give id_column, or ids of the same type."
        )
    for at, node in enumerate(ids.to_flat_index().isna()):
        if node:
            raise BadInput(
                f"nodes: row number {at} has nothing in {key}. Drop the row."
            )
    for node in ids[ids.duplicated()].tolist()[:1]:
        raise BadInput(f"nodes has several rows for {node!r} in {key}. Keep one.")
    return people


def _id_column(people: pd.DataFrame, matches: Callable[[Any], int]) -> Hashable:
    """The column that holds the nodes, or None for the index."""
    # Numbers in an unnamed index may be no more than the places of the rows.
    is_counted = people.index.name is None and people.index.dtype.kind in "iu"
    if not is_counted and matches(people.index):
        return None
    usual = [name for name in people.columns if str(name).lower() in IDS]
    if usual:
        return max(usual, key=lambda name: matches(people[name]))
    by_index = matches(people.index)
    for name, first in people.iloc[:, :1].items():
        if first.is_unique and matches(first) >= max(by_index, len(first) / 2):
            warn(f"nodes is joined by {name!r}. If that is wrong, give id_column.")
            return name
    if by_index:
        warn("nodes is joined by its index. If that is wrong, give id_column.")
    return None
