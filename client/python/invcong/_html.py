"""Tables for notebooks. All text is escaped here."""

import html
from collections.abc import Sequence

from invcong._numbers import to_decimal

MOST_MEMBERS = 10
MOST_ROWS = 40
_LONGEST_TEXT = 300


def _text(value: object) -> str:
    text = to_decimal(value) if type(value) is int else str(value)
    if len(text) > _LONGEST_TEXT:
        text = f"{text[:_LONGEST_TEXT]}\u2026 ({len(text)} characters)"
    # Within <code>, MathJax leaves dollar signs and backslashes alone.
    return f"<code>{html.escape(text)}</code>"


def summary(*lines: object) -> str:
    return "".join(f"<p>{_text(line)}</p>" for line in lines)


def table(
    title: str, headings: Sequence[str] | None, rows: Sequence[Sequence[object]], total: int
) -> str:
    """`rows` are the first of `total`."""
    parts = [summary(title), "<table>"]
    if headings:
        cells = "".join(f"<th>{html.escape(heading)}</th>" for heading in headings)
        parts.append(f"<thead><tr>{cells}</tr></thead>")
    parts.append("<tbody>")
    for row in rows:
        parts.append("<tr>")
        for cell in row:
            side = "right" if isinstance(cell, int) else "left"
            parts.append(f'<td style="text-align: {side}">{_text(cell)}</td>')
        parts.append("</tr>")
    parts.append("</tbody></table>")
    if total > len(rows):
        parts.append(f"<p>and {_text(total - len(rows))} more</p>")
    return "".join(parts)
