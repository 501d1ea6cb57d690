"""The user's nodes, which may be any hashable objects, and the engine's names for them."""

from collections.abc import Hashable, Sequence
from functools import cached_property
from typing import Any

import pandas as pd

from ._messages import BadInput, warn


def names_for(nodes: Sequence[Hashable]) -> list[str]:
    """Each node's `str`, made unlike all others where it has to be."""
    names = [str(node) for node in nodes]
    taken = set(names)
    if len(taken) == len(names) and "" not in taken:
        return names
    first: dict[str, int] = {}
    twins = []
    for at, name in enumerate(names):
        if name in first:
            twins.append(f"{nodes[first[name]]!r} and {nodes[at]!r}")
        if first.setdefault(name, at) != at or not name:
            names[at] = f"{name} (node {at})"
            while names[at] in taken:
                names[at] += "'"
    if twins:
        warn(f"{twins[0]} are two nodes. If they are one, give them the same type.")
    return names


class Names:
    """Goes from one to the other. A node that came from a file is its own name."""

    def __init__(self, nodes: Sequence[Hashable] = (), names: Sequence[str] = ()):
        self.nodes, self.names = nodes, names

    @cached_property
    def _by_name(self) -> dict[str, Hashable]:
        return dict(zip(self.names, self.nodes, strict=True))

    @cached_property
    def _by_node(self) -> dict[Hashable, str]:
        return dict(zip(self.nodes, self.names, strict=True))

    def node(self, name: str) -> Hashable:
        return self._by_name.get(name, name)

    def index(self, names: Sequence[str]) -> "pd.Index[Any]":
        nodes = [self.node(name) for name in names]
        return pd.Index(nodes, name="node", tupleize_cols=False)

    def typed(self, keyword: str, given: Any) -> str | list[str]:
        """The names of one node or of several. Other text is left to the engine, which
        knows labels, lists with commas, and filters such as `leader=1`."""
        if isinstance(given, pd.DataFrame):
            raise BadInput(
                f"{keyword} takes nodes. Give the frame's index or a column."
            )
        is_node = pd.api.types.is_hashable(given) and given in self._by_node
        if isinstance(given, str) and not is_node:
            return given
        if is_node or not pd.api.types.is_list_like(given):
            return [self._name(keyword, given)]
        names = [self._name(keyword, node) for node in given]
        # A set has no order, and the same call must give the same report.
        return sorted(names) if isinstance(given, set | frozenset) else names

    def _name(self, keyword: str, node: Any) -> str:
        if pd.api.types.is_hashable(node):
            name = self._by_node.get(node) or str(node)
            # True equals 1, so a mask would pass for the nodes 0 and 1.
            if not pd.api.types.is_bool(node) or name == str(node):
                return name
        raise BadInput(f"{keyword}: {node!r} is no node. Give a list of nodes.")
