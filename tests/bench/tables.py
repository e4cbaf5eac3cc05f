"""The rows and the numbers that the benchmark prints."""

from collections.abc import Iterator

Table = Iterator[list[str]]


def span(seconds: float) -> str:
    return f"{seconds * 1000:.3g} ms" if seconds < 1 else f"{seconds:.3g} s"


def ratio(value: float) -> str:
    return f"{value:,.0f}" if value >= 20 else f"{value:.2f}"


def mebibytes(size: int) -> str:
    return f"{size >> 20:,} MiB"
