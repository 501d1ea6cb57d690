"""Repeats the experiments of Zhang and Chen (SDM 2023), beside their published figures."""

import argparse
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path

from harness import PAPER_IC, PAPER_LT, Options, native, rounded, table

GRAPHS = ["citeseer", "pubmed", "computers", "photo", "er", "sw"]
METHODS = ["degree", "eigenvector", "degree-discount", "sigma", "pi"]
# Total index and marginal.
SEEDS = {
    "1422": (0.305, 47.8),
    "582": (0.462, 194.5),
    "1214": (0.175, 6.9),
    "2782": (0.182, 7.2),
    "1943": (0.154, 5.4),
}
PAIRS = {
    ("1422", "1214"): 591.6,
    ("1422", "2782"): 619.5,
    ("1422", "1943"): 518.0,
    ("1214", "2782"): 424.8,
    ("1214", "1943"): 329.2,
    ("2782", "1943"): 340.8,
}
# Without SIM / with SIM, in the order of GRAPHS.
SPREADS = {
    ("IC", "degree"): "619/698 10949/11259 9221/9254 3524/3581 4609/4620 1284/1387",
    ("IC", "eigenvector"): "423/486 5039/7640 9217/9247 3457/3568 4602/4629 1085/1228",
    (
        "IC",
        "degree-discount",
    ): "673/699 11068/11334 9220/9264 3523/3612 4594/4626 1311/1416",
    ("IC", "sigma"): "424/694 11085/11311 9214/9214 3522/3579 4592/4613 1143/1227",
    ("IC", "pi"): "619/698 10961/11346 9213/9251 3524/3584 4597/4624 1164/1356",
    ("LT", "degree"): "933/1104 9779/10462 12029/12132 4642/4792 4069/4190 1166/1195",
    ("LT", "eigenvector"): "592/682 3623/4897 12023/12127 4504/4740 4052/4181 892/962",
}
SECONDS = dict(zip(GRAPHS, (94, 666, 2140, 986, 297, 268), strict=True))
# On Cora: spread and seconds.
CORA = {
    ("IC", "greedy", "none"): ("", "17,758"),
    ("IC", "degree", "sim"): ("", ""),
    ("LT", "greedy", "none"): ("1949", "34,872"),
    ("LT", "degree", "sim"): ("1936", "965"),
}
SETTINGS: dict[str, Options] = {"IC": PAPER_IC, "LT": PAPER_LT}
Rows = Iterator[Sequence[str]]


def shown(estimate: dict[str, float], decimals: int) -> str:
    margin = (estimate["high"] - estimate["low"]) / 2
    return f"{estimate['value']:.{decimals}f} ± {margin:.{decimals}f}"


def case(folder: Path) -> None:
    request: Options = {"command": "explain", "seeds": ",".join(SEEDS), "runs": 65536}
    report = native(folder / "citeseer.csv", {**request, **PAPER_IC}).report
    table(
        "Case study: CiteSeer, IC, the five seeds of `degree`",
        ["Seed", "Total index", "paper", "Marginal", "paper"],
        (
            [
                s["node"],
                shown(s["total"], 4),
                str(total),
                shown(s["marginal"], 2),
                str(adds),
            ]
            for s, (total, adds) in zip(report["seeds"], SEEDS.values(), strict=True)
        ),
    )
    groups = {tuple(group["nodes"]): group for group in report["interactions"]}
    table(
        "Its pairs",
        ["Pair", "Distance", "Variance", "paper"],
        (
            [
                ", ".join(p),
                str(groups[p]["distance"]),
                shown(groups[p]["variance"], 1),
                str(known),
            ]
            for p, known in PAIRS.items()
        ),
    )


def spreads(folder: Path) -> None:
    def rows(model: str) -> Rows:
        for place, graph in enumerate(GRAPHS):
            request: Options = {
                "command": "compare",
                "methods": ",".join(METHODS),
                "runs": 1024,
            }
            run = native(folder / f"{graph}.csv", {**request, **SETTINGS[model]})
            for first in range(0, len(run.row_seconds), 3):
                three = run.report["rows"][first : first + 3]
                method = three[0]["method"]
                known = SPREADS.get((model, method), "").split()[place : place + 1]
                ours = " / ".join(f"{row['spread']['value']:.0f}" for row in three)
                seconds = f"{run.row_seconds[first + 1]:.3f}"
                theirs = f"{SECONDS[graph]:,}" if model == "IC" and not first else ""
                yield [
                    graph,
                    method,
                    ours,
                    "".join(known).replace("/", " / "),
                    seconds,
                    theirs,
                ]

    header = [
        "Graph",
        "Method",
        "Plain / SIM / best",
        "paper",
        "Seconds with SIM",
        "paper",
    ]
    for model in SETTINGS:
        table(f"Spreads under {model}", header, rows(model))


def cora(folder: Path) -> None:
    def rows(model: str) -> Rows:
        request: Options = {"command": "compare", "methods": "auto,degree,greedy"}
        run = native(folder / "cora.csv", {**request, **SETTINGS[model]})
        for row, seconds in zip(run.report["rows"], run.row_seconds, strict=True):
            known = CORA.get((model, row["method"], row["refine"]), ("", ""))
            if row["refine"] == "none" or row["method"] == "degree":
                name = f"{row['method']} + {row['refine']}".removesuffix(" + none")
                yield [
                    model,
                    name,
                    shown(row["spread"], 0),
                    known[0],
                    rounded(seconds),
                    known[1],
                ]

    header = ["Model", "Method", "Spread", "paper", "Seconds", "paper"]
    table("Cora, against greedy", header, (row for m in SETTINGS for row in rows(m)))


PARTS: dict[str, Callable[[Path], None]] = {
    part.__name__: part for part in (case, spreads, cora)
}

if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "folder", type=Path, help=f"holds cora, {', '.join(GRAPHS)} as .csv"
    )
    parser.add_argument("--only", choices=PARTS)
    arguments = parser.parse_args()
    for name in [arguments.only] if arguments.only else PARTS:
        PARTS[name](arguments.folder)
