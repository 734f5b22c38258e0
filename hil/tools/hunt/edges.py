"""How far each cause of a failure can move, with the others held, before the run passes."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

from hil.tools.campaign.axis import Axis
from hil.tools.hunt.space import Case

_HALVINGS = 6


@dataclass
class Edge:
    key: str
    failing: Any  # the farthest value that was seen to fail
    passing: Any = None  # the nearest beyond it that did not; None if it fails to the end


def find_edges(
    case: Case, axes: Mapping[str, Axis], fails: Callable[[list[Case]], list[bool | None]]
) -> list[Edge]:
    """`fails` gives None for a case that cannot be run, which ends the search that way."""
    ends = [(key, end) for key in case if key in axes for end in axes[key].ends(case[key])]
    answers = fails([case | {key: end} for key, end in ends])
    edges = [
        Edge(key, end) if has_failed else Edge(key, case[key], end)
        for (key, end), has_failed in zip(ends, answers, strict=True)
        if has_failed is not None
    ]
    wide = [edge for edge in edges if edge.passing is not None]
    for _ in range(_HALVINGS):
        middles = [(edge, axes[edge.key].halfway(edge.failing, edge.passing)) for edge in wide]
        middles = [(edge, middle) for edge, middle in middles if middle is not None]
        answers = fails([case | {edge.key: middle} for edge, middle in middles])
        wide = []
        for (edge, middle), has_failed in zip(middles, answers, strict=True):
            if has_failed is not None:
                setattr(edge, "failing" if has_failed else "passing", middle)
                wide.append(edge)
    return edges
