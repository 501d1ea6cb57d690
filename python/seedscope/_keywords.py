"""The types of the keywords. A test holds them against the engine's table of options."""

from collections.abc import Callable, Hashable, Iterable, Mapping
from datetime import date, timedelta
from os import PathLike
from typing import TypedDict

import pandas as pd

Nodes = Iterable[Hashable] | Hashable
Words = Iterable[str | float] | str
Range = float | tuple[float, float] | str
Numbers = Iterable[float | str] | float | str
Progress = bool | Callable[[str, float], object]


class Options(TypedDict, total=False):
    """The keywords of the commands. `help(Network.select)` explains those of `select`."""

    model: str | None
    weights: Range | None
    thresholds: Range | None
    steps: int | None
    runs: int | None
    rng_seed: int | None
    seeds: Nodes | None
    k: int | str | None
    factor: float | None
    method: str | None
    methods: Words | None
    candidates: Nodes | None
    refine: str | None
    fixed: Nodes | None
    barred: Nodes | None
    value: str | None
    audience: str | None
    eligible: str | None
    cost: str | None
    budget: float | None
    attendance: float | str | None
    group: str | None
    per_group: int | None
    fair: bool | None
    reach: float | str | None
    strength: float | None
    threshold_step: float | None
    threshold_column: str | None
    need: int | None
    strengths: Numbers | None
    robust: Numbers | None
    plans: Mapping[str, Nodes] | pd.DataFrame | str | PathLike[str] | None
    ks: Numbers | None
    sources: Nodes | None
    start_among: str | None
    protected: Nodes | None
    recovery: float | None
    timed: bool | None
    infectious: float | str | timedelta | None
    from_: float | str | date | None
    until: float | str | date | None
    adopted_at: str | None
    adopted: str | None
    never: Words | None
    threads: int | None
    progress: Progress | None


class Reading(TypedDict, total=False):
    """The keywords of `Network`. `help(Network)` explains them."""

    directed: bool | None
    undirected: bool | None
    reverse: bool | None
    largest_component: bool | None
    format: str | None
    encoding: str | None
    sheet: str | int | None
    separator: str | None
    skip: int | None
    header: bool | None
    comments: bool | None
    source_column: Hashable | None
    target_column: Hashable | Words | None
    weight_column: Hashable | None
    weight_kind: str | None
    layout: str | None
    missing: Words | None
    repeats: str | None
    id_within: str | int | None
    time_column: Hashable | None
    ties: Words | None
    coupon_column: str | int | None
    fact_columns: Words | None
    ignore_columns: Words | None
    id_column: Hashable | None
    edits: Words | None
    rules: int | None
    where: str | None
    decimal: str | None
    max_bytes: int | None
    max_nodes: int | None
    max_edges: int | None
    max_line: int | None
    max_depth: int | None
    progress: Progress | None
