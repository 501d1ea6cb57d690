import json
import os
import subprocess
from pathlib import Path

import pandas as pd
import pytest

import seedscope

ROOT = Path(__file__).parents[2]


@pytest.fixture
def ties():
    """Two stars that share the nodes 3 and 4, with a tail."""
    pairs = [
        (0, 1),
        (0, 2),
        (0, 3),
        (0, 4),
        (5, 3),
        (5, 4),
        (5, 6),
        (5, 7),
        (7, 8),
        (8, 9),
    ]
    return pd.DataFrame(pairs, columns=["source", "target"]).assign(weight=0.5)


@pytest.fixture
def people():
    return pd.DataFrame(
        {
            "id": range(10),
            "village": ["Hill"] * 5 + ["Marsh"] * 5,
            "cost": [4.125, 1, 1, 2, 2, 4, 1, 2, 1, 1],
            "month": [1, 2, 2, 3, None, 3, 4, None, None, 4],
        }
    )


@pytest.fixture
def network(ties, people):
    return seedscope.Network(ties, nodes=people, directed=False)


@pytest.fixture
def command_line():
    """Gives the report that the command line prints for a file and some keywords."""
    program = os.environ.get("SEEDSCOPE_BIN", ROOT / "target/debug/seedscope")

    def run(command, path, **keywords):
        words = [program, command, path, "--json"]
        for name, value in keywords.items():
            flag = "--" + name.rstrip("_").replace("_", "-")
            text = ",".join(map(str, value)) if isinstance(value, list) else str(value)
            words += [flag] if value is True else [flag, text]
        return json.loads(subprocess.check_output(words))

    return run
