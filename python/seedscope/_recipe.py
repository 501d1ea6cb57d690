"""What a network is made from. It is kept, so that the network can be pickled and shown."""

import json
from dataclasses import dataclass
from functools import cached_property
from os import PathLike
from typing import Any

import pandas as pd

from . import _native
from ._arrays import Arrays, arrays_of
from ._files import File, read
from ._messages import BadInput
from ._names import Names, names_for
from ._options import Texts, as_texts
from ._people import join, table_for
from ._progress import Watcher


@dataclass
class Recipe:
    data: Arrays | File
    table: File | None
    reading: Texts

    def make(self, watcher: Watcher | None = None) -> _native.Network:
        options = json.dumps(self.reading)
        if isinstance(self.data, Arrays):
            return _native.Network.build(self.data, self.table, options)
        return _native.Network.read(self.data, self.table, options, watcher)


class Subject:
    """A network in the engine. Its pickle holds the recipe, and is made anew when used."""

    def __init__(self, recipe: Recipe, watcher: Watcher | None) -> None:
        self.recipe, self.engine = recipe, recipe.make(watcher)

    def __getstate__(self) -> dict[str, object]:
        return {"recipe": self.recipe}

    @cached_property
    def engine(self) -> _native.Network:
        return self.recipe.make()

    @cached_property
    def names(self) -> Names:
        data = self.recipe.data
        return Names(data.nodes, data.names) if isinstance(data, Arrays) else Names()

    @property
    def title(self) -> str:
        data = self.recipe.data
        return "Your network" if isinstance(data, Arrays) else data[0]


def recipe_for(data: Any, nodes: Any, reading: dict[str, Any]) -> Recipe:
    if reading.get("directed") is False:
        reading.setdefault("undirected", True)
    if not isinstance(nodes, pd.DataFrame | str | PathLike | None):
        raise BadInput(
            f"nodes takes a data frame or a path, not {type(nodes).__name__}."
        )
    people = nodes if isinstance(nodes, pd.DataFrame) else None
    table = read(nodes) if isinstance(nodes, str | PathLike) else None
    id_column = None if people is None else reading.pop("id_column", None)

    if not isinstance(data, str | PathLike):
        arrays = arrays_of(data, reading)
        if people is not None:
            join(arrays, people, id_column)
        arrays.names = names_for(arrays.nodes)
        return Recipe(arrays, table, as_texts(reading))

    recipe = Recipe(read(data), table, as_texts(reading))
    if people is not None:
        # Only the file's own nodes can tell which of the frame's columns holds them.
        names = recipe.make().names()
        recipe.table, recipe.reading["id_column"] = table_for(names, people, id_column)
    return recipe
