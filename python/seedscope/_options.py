"""From keywords to the engine's options. What each takes comes from the engine's table."""

import csv
import inspect
import io
import re
import textwrap
from collections.abc import Callable, Iterable, Mapping
from datetime import timedelta
from difflib import get_close_matches
from os import PathLike
from typing import Any, NamedTuple, TypeVar

import numpy as np
import pandas as pd

from . import _native
from ._files import read
from ._messages import BadInput
from ._names import Names

Texts = dict[str, str | list[str]]
F = TypeVar("F", bound=Callable[..., object])


class Row(NamedTuple):
    takes: str
    help: str
    # An option of reading has none.
    commands: list[str]


ROWS = {name: Row(*row) for name, *row in _native.option_rows()}  # type: ignore[arg-type]


def text(value: object) -> str:
    """A value as a table or a flag would have it. pandas turns 3 into 3.0 beside a gap."""
    if isinstance(value, bool | np.bool_):
        return str(value).lower()
    if isinstance(value, float | np.floating):
        return np.format_float_positional(value, trim="-")
    if isinstance(value, timedelta):
        return f"{value.total_seconds()}s"
    return str(value)


def check(keywords: Iterable[str], *, of_reading: bool) -> None:
    """Refuses a keyword that does not exist, or that belongs to the other call."""
    known = [name for name, row in ROWS.items() if of_reading != bool(row.commands)]
    for name in keywords:
        if name in known:
            continue
        if name in ROWS:
            call = "a command such as select()" if of_reading else "Network()"
            raise BadInput(f"{name} is a keyword of {call}. Give it there.")
        near = get_close_matches(name, known, n=1)
        fix = f"Did you mean {near[0]}?" if near else "help() lists the keywords."
        raise BadInput(f"There is no keyword {name}. {fix}")


def as_texts(keywords: Mapping[str, Any], names: Names | None = None) -> Texts:
    """The keywords as the engine reads them. Only those of reading need no `names`."""
    texts: Texts = {}
    for keyword, value in keywords.items():
        name, takes = keyword.rstrip("_"), ROWS[keyword].takes
        if value is None:
            continue
        if names and takes == "Nodes":
            texts[name] = names.typed(keyword, value)
        elif names and takes == "Table":
            texts[name] = _plans(value, names)
        elif isinstance(value, Mapping):
            raise BadInput(f"{keyword} takes no dictionary. {explained(keyword)}.")
        elif pd.api.types.is_list_like(value):
            texts[name] = [text(item) for item in value]
        else:
            texts[name] = text(value)
    return texts


def _plans(plans: object, names: Names) -> str:
    if isinstance(plans, str | PathLike):
        if isinstance(plans, str) and "\n" in plans:
            return plans
        return read(plans)[1].decode(errors="replace")
    if isinstance(plans, pd.DataFrame) and {"plan", "node"} <= set(plans.columns):
        groups = plans.groupby("plan", sort=False, dropna=False, observed=True)
        plans = {plan: rows["node"].tolist() for plan, rows in groups}
    if not isinstance(plans, Mapping):
        raise BadInput(
            'plans takes a dictionary such as {"mine": [1, 2]}, a frame with the columns '
            "plan and node, or the path of such a table."
        )
    table = io.StringIO()
    writer = csv.writer(table)
    writer.writerow(["plan", "node"])
    for plan, nodes in plans.items():
        typed = names.typed("plans", nodes)
        if not typed:
            raise BadInput(f"plans: the plan {plan!r} has no seeds. Name some.")
        seeds = [typed] if isinstance(typed, str) else typed
        writer.writerows([plan, seed] for seed in seeds)
    return table.getvalue()


def explained(keyword: str) -> str:
    """The table's line of help, with keywords where it has flags."""
    flag = r"(?<![\w-])--?([a-z][a-z-]*)"
    return re.sub(flag, lambda it: it[1].replace("-", "_"), ROWS[keyword].help)


def documented(function: F) -> F:
    """Gives a command, or the constructor, the keywords that bear on it and their help."""
    command = function.__name__
    helps = {
        name: explained(name)
        for name, row in ROWS.items()
        if command in (row.commands or ["__init__"])
    }
    if command != "__init__":
        helps["threads"] = "The number of threads [default: all cores]"
    helps["progress"] = "Whether to show progress, or a function of the stage and share"

    lines = (f"{name}\n{_indented(words)}" for name, words in helps.items())
    heading = f"{inspect.getdoc(function)}\n\nOther Parameters\n----------------"
    function.__doc__ = "\n".join([heading, *lines])

    signature, keyword = inspect.signature(function), inspect.Parameter.KEYWORD_ONLY
    parameters = [*signature.parameters.values()][:-1]
    parameters += [inspect.Parameter(name, keyword, default=None) for name in helps]
    function.__dict__["__signature__"] = signature.replace(parameters=parameters)
    return function


def _indented(words: str) -> str:
    return textwrap.fill(words, 80, initial_indent="    ", subsequent_indent="    ")
