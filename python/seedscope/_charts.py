"""Charts, and a result as static HTML."""

from base64 import b64encode
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from html import escape
from os import PathLike
from pathlib import Path

from ._messages import BadInput

CHARTS_IN_VIEW = 2


@dataclass(frozen=True)
class Chart:
    """One of the page's charts. A notebook shows it."""

    title: str
    svg: str = field(repr=False)

    def save(self, path: str | PathLike[str]) -> None:
        """Writes it as an SVG file."""
        if Path(path).suffix.lower() != ".svg":
            raise BadInput(f"A chart is saved as SVG. End {str(path)!r} in .svg.")
        Path(path).write_text(self.svg, encoding="utf-8")

    def _repr_html_(self) -> str:
        # Unlike inline SVG, an image is kept where a notebook is not trusted.
        data = b64encode(self.svg.encode()).decode()
        return (
            f'<img alt="{escape(self.title)}" src="data:image/svg+xml;base64,{data}" '
            'style="max-width:100%;vertical-align:top">'
        )


def as_html(
    findings: Sequence[str], notes: Sequence[str], charts: Sequence[Chart]
) -> str:
    """The headline, the other findings and the first charts, with the rest folded."""
    pictures = [chart._repr_html_() for chart in charts]
    parts = [f"<p><strong>{escape(findings[0])}</strong></p>", _list(findings[1:])]
    parts += pictures[:CHARTS_IN_VIEW]
    for title, folded in [
        ("More charts", "".join(pictures[CHARTS_IN_VIEW:])),
        ("Notes", _list(notes)),
    ]:
        if folded:
            parts.append(f"<details><summary>{title}</summary>{folded}</details>")
    # These classes keep a notebook from reading dollar signs in names as mathematics.
    return f'<div class="tex2jax_ignore mathjax_ignore">{"".join(parts)}</div>'


def _list(items: Iterable[str]) -> str:
    lines = "".join(f"<li>{escape(item)}</li>" for item in items)
    return lines and f"<ul>{lines}</ul>"
