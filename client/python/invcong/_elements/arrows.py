"""Injective maps as dicts: how they are checked and printed. Points count from 1."""

from collections.abc import Iterable, Mapping
from typing import Any

from invcong._errors import InvalidArgumentError
from invcong._numbers import excerpt, integer, listed

Arrows = tuple[tuple[int, int], ...]


def refuse_bare_cycle(data: object) -> None:
    """In GAP and SageMath (1, 2, 3) is a cycle, whereas as images it would be the identity."""
    if isinstance(data, tuple) and data and all(data):
        raise InvalidArgumentError(
            f"{excerpt(data)} could be a cycle or images: write a cycle as text, such as "
            "'(1 2 3)', and images as a list, such as [2, 3, 1]"
        )


def injection(data: Any, images: Any = None) -> dict[int, int]:
    """From a dict, from images, or from a domain and its images."""
    arrows: Iterable[tuple[Any, Any]]
    if images is not None:
        domain, images = listed(data, "the domain"), listed(images, "the images")
        if len(domain) != len(images):
            raise InvalidArgumentError(
                "the domain and the images must have equal length, but have lengths "
                f"{len(domain)} and {len(images)}"
            )
        arrows = zip(domain, images)
    elif isinstance(data, Mapping):
        arrows = data.items()
    else:
        refuse_bare_cycle(data)
        entries = enumerate(listed(data, "the images"), 1)
        arrows = ((a, b) for a, b in entries if b is not None and b != 0)
    forward: dict[int, int] = {}
    backward: dict[int, int] = {}
    for a, b in arrows:
        a, b = integer(a, "a point"), integer(b, "a point")
        if a in forward:
            raise InvalidArgumentError(f"the point {a} is in the domain twice")
        if b in backward:
            raise InvalidArgumentError(
                f"the map is not injective: {backward[b]} and {a} both go to {b}"
            )
        forward[a], backward[b] = b, a
    return forward


def chains_and_cycles(images: dict[int, int]) -> str:
    """The domain must be in increasing order. It is used up."""
    reached = set(images.values())
    parts = []
    for start in [a for a in images if a not in reached] + list(images):
        points = [start]
        while points[-1] in images:
            points.append(images.pop(points[-1]))
        if len(points) > 1:
            brackets, shown = ("()", points[:-1]) if start in reached else ("[]", points)
            parts.append(",".join(map(str, shown)).join(brackets))
    return "".join(parts)
