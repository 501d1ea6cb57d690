"""Holds `auto` against every other method. Fails if it trails by over 0.5%.

The rivals take an hour, so their seeds are kept in target/bench/rivals for the next run.
"""

import argparse
import hashlib
import json
from collections.abc import Iterator, Sequence
from itertools import product
from pathlib import Path
from typing import Any

from harness import (
    PAPER_IC,
    PAPER_LT,
    ROOT,
    Options,
    graph_files,
    native,
    rounded,
    table,
)

SETTINGS: dict[str, Options] = {"IC": PAPER_IC, "LT": PAPER_LT, "wc": {"weights": "wc"}}
RIVALS = "degree,eigenvector,degree-discount,sigma,pi,pagerank,random,greedy,ris"
KEPT = ROOT / "target/bench/rivals"
# The finalists are scored again on this many new worlds, the same for each.
RUNS = 8192
TOLERANCE = 0.005


def rivals(graph: Path, request: Options) -> list[dict[str, Any]]:
    """The rows of `compare`, best first."""
    key = hashlib.sha256(graph.read_bytes() + json.dumps(request).encode())
    file = KEPT / f"{graph.stem}-{key.hexdigest()[:16]}.json"
    if not file.exists():
        found = native(graph, request).report["rows"]
        KEPT.mkdir(parents=True, exist_ok=True)
        file.write_text(json.dumps(found))
    return sorted(json.loads(file.read_text()), key=lambda row: -row["spread"]["value"])


def rows(
    graphs: Sequence[Path],
    budgets: Sequence[int],
    asked: Options,
    leads: list[float],
) -> Iterator[Sequence[str]]:
    for graph, model, k in product(graphs, SETTINGS, budgets):
        request: Options = {"command": "compare", "k": k, **SETTINGS[model]}
        others = rivals(graph, {**request, **asked})
        run = native(graph, {**request, "methods": "auto"})
        score: Options = {
            "command": "spread",
            "runs": RUNS,
            "rng_seed": 2,
            **SETTINGS[model],
        }
        ours, *theirs = (
            native(graph, {**score, "seeds": ",".join(row["nodes"])}).spread
            for row in [*run.report["rows"], *others[:3]]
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
            f"{leads[-1]:+.2%}",
        ]


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--only", help="graphs' names, separated by commas")
    parser.add_argument("-k", type=int, nargs="+", default=[5, 50])
    parser.add_argument("--rivals", default=RIVALS, help="methods, separated by commas")
    parser.add_argument("--refine", default="none", help="sim or best refines them too")
    arguments = parser.parse_args()
    files = graph_files(arguments.folder)
    if arguments.only:
        files = [arguments.folder / f"{name}.csv" for name in arguments.only.split(",")]
    found: list[float] = []
    header = ["Graph", "Model", "k", "Spread", "Seconds", "Best rival", "Lead"]
    options = {"methods": arguments.rivals, "refine": arguments.refine}
    table("`auto`", header, rows(files, arguments.k, options, found))
    if min(found) < -TOLERANCE:
        raise SystemExit(f"auto trails by {-min(found):.1%}.")
