"""The Python package: what a call costs beside the native program, and beside CyNetDiff."""

import signal
import sys
import threading
import time
import warnings
from collections.abc import Iterator
from pathlib import Path

import networkx
import pandas
import seedscope
from cynetdiff.utils import networkx_to_ic_model
from graphs import generated
from harness import Options, native, rounded, table
from peers import timed

RUNS = 10_240


def overhead(path: Path) -> Iterator[list[str]]:
    network = seedscope.Network(path)
    questions: list[Options] = [{"k": 5}, {"k": 50}, {"k": 5, "weights": "wc"}]
    for options in questions:
        times = [
            (
                native(path, {"command": "select", **options}).seconds,
                timed(lambda: network.select(**options).roster, 1)[1],
            )
            for _ in range(9)
        ]
        own, ours = (min(column) for column in zip(*times, strict=True))
        yield [str(options), f"{own:.3f}", f"{ours:.3f}", f"{ours / own - 1:+.0%}"]


def loading() -> Iterator[list[str]]:
    numbers = pandas.read_csv(generated(200_000, 1_000_000, 0.05, 0.2))
    texts = numbers.astype({"source": str, "target": str})
    for name, frame in [("whole numbers", numbers), ("strings", texts)]:
        yield [name, rounded(timed(lambda: seedscope.Network(frame), 5)[1])]


def race(path: Path, chance: float) -> list[str]:
    """Both start from the same NetworkX graph, and simulate on one thread."""
    graph = networkx.from_pandas_edgelist(pandas.read_csv(path))
    seeds = sorted(graph, key=graph.degree)[-5:]

    def ours() -> float:
        network = seedscope.Network(graph)
        found = network.spread(seeds=seeds, weights=chance, runs=RUNS, threads=1)
        return float(found.spread)

    def theirs() -> float:
        model, numbers = networkx_to_ic_model(graph, activation_prob=chance, rng=1)
        model.set_seeds([numbers[seed] for seed in seeds])
        total = 0
        for _ in range(RUNS):
            model.reset_model()
            model.advance_until_completion()
            total += model.get_num_activated_nodes()
        return total / RUNS

    found = [timed(work, 5) for work in (ours, theirs)]
    return [path.stem, str(chance), *(rounded(it) for pair in found for it in pair)]


def stopping(path: Path) -> Iterator[list[str]]:
    network = seedscope.Network(path)
    threading.Timer(1, signal.raise_signal, [signal.SIGINT]).start()
    start = time.perf_counter()
    try:
        network.select(k=200, runs=1_000_000)
    except KeyboardInterrupt:
        yield [rounded(time.perf_counter() - start - 1)]


def main(folder: Path) -> None:
    warnings.simplefilter("ignore", seedscope.Note)
    cora, pubmed = folder / "cora.csv", folder / "pubmed.csv"
    table(
        "select on PubMed, s", ["Options", "Native", "Python", "More"], overhead(pubmed)
    )
    table("A million edges from a frame", ["Nodes", "s"], loading())
    header = ["Graph", "p", "Seedscope", "s", "CyNetDiff", "s"]
    cases = [(path, chance) for path in (cora, pubmed) for chance in (0.02, 0.3)]
    table("A spread from a NetworkX graph", header, (race(*case) for case in cases))
    table("From Ctrl-C to the prompt", ["s"], stopping(pubmed))


if __name__ == "__main__":
    main(Path(sys.argv[1]))
