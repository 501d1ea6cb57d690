"""Whom to seed in a network, what each seed adds, and where seeds overlap.

>>> import networkx, seedscope
>>> result = seedscope.Network(networkx.star_graph(5)).select(k=1, weights=0.5)
>>> result.nodes
[0]
"""

from ._charts import Chart
from ._frames import Estimate
from ._keywords import Options, Reading
from ._messages import BadInput, Note
from ._native import VERSION as __version__
from ._network import Network
from ._result import Result

__all__ = [
    "BadInput",
    "Chart",
    "Estimate",
    "Network",
    "Note",
    "Options",
    "Reading",
    "Result",
    "__version__",
]
