"""Holds `auto` against every other method and refinement. Fails if it trails by over 0.5%."""

import argparse
from collections.abc import Iterator, Sequence
from itertools import product
from pathlib import Path

from harness import PAPER_IC, PAPER_LT, Options, graph_files, native, rounded, table

SETTINGS: dict[str, Options] = {"IC": PAPER_IC, "LT": PAPER_LT, "wc": {"weights": "wc"}}
# The finalists are scored again on this many new worlds, the same for each.
RUNS = 8192
TOLERANCE = 0.005


def rows(
    graphs: Sequence[Path],
    budgets: Sequence[int],
    asked: Options,
    leads: list[float],
) -> Iterator[Sequence[str]]:
    for graph, model, k in product(graphs, SETTINGS, budgets):
        request: Options = {"command": "compare", "k": k, **asked}
        run = native(graph, {**request, **SETTINGS[model]})
        auto, *others = run.report["rows"]
        others.sort(key=lambda row: -row["spread"]["value"])
        score: Options = {
            "command": "spread",
            "runs": RUNS,
            "rng_seed": 2,
            **SETTINGS[model],
        }
        ours, *theirs = (
            native(graph, {**score, "seeds": ",".join(row["nodes"])}).spread
            for row in [auto, *others[:3]]
        )
        rival = others[theirs.index(max(theirs))]
        leads.append(ours / max(theirs) - 1)
        name = f"{rival['method']} + {rival['refine']}".removesuffix(" + none")
        seconds = rounded(run.row_seconds[0])
        yield [
            graph.stem,
            model,
            str(k),
            rounded(ours),
            seconds,
            name,
            f"{leads[-1]:+.1%}",
        ]


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--only", help="graphs' names, separated by commas")
    parser.add_argument("-k", type=int, nargs="+", default=[5, 50])
    parser.add_argument("--rivals", help="methods, separated by commas; default: all")
    parser.add_argument(
        "--refine", help="none leaves the rivals unrefined; default: all"
    )
    arguments = parser.parse_args()
    files = graph_files(arguments.folder)
    if arguments.only:
        files = [arguments.folder / f"{name}.csv" for name in arguments.only.split(",")]
    found: list[float] = []
    header = ["Graph", "Model", "k", "Spread", "Seconds", "Best rival", "Lead"]
    methods = arguments.rivals and f"auto,{arguments.rivals}"
    options = {"methods": methods, "refine": arguments.refine}
    table("`auto`", header, rows(files, arguments.k, options, found))
    if min(found) < -TOLERANCE:
        raise SystemExit(f"auto trails by {-min(found):.1%}.")
