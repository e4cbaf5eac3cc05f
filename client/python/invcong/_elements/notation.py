"""Reads the text of elements: what the command line prints, and the paper's and GAP's notation.

It knows the usual forms, so that elements can be made without a server, and text.py leaves the rest
to that. Each function gives plain lists and dicts, or None if the text is not of its kind.
"""

import json
import re
from typing import Any

from invcong._elements.fields import field_of_order
from invcong._errors import InvalidArgumentError, refusal
from invcong._numbers import excerpt

_LONGEST_RANGE = 10_000_000
_NUMBER = "[0-9]{1,18}"
_GROUP = re.compile(r"\(([0-9, ]*)\) ?|\[([0-9, ]*)\] ?")
_SCALAR = re.compile(rf"(0\*)?Z\(({_NUMBER})(?:\^([0-9]{{1,2}}))?\)(?:\^(-?{_NUMBER}))?")


def tidy(text: str) -> str:
    """Undoes GAP's wrapping of lines, LaTeX's spacing, and typeset blanks and dashes."""
    text = re.sub(r"\\\r?\n|[\u200b\ufeff]", "", text)
    text = re.sub(r"\\[ ,;:]|~", " ", re.sub("[\u2212\u2013]", "-", text))
    return " ".join(text.split())


def _bad(text: str, reason: str) -> InvalidArgumentError:
    return refusal("MALFORMED_ELEMENT", f"{excerpt(text)}: {reason}")


def _lists(inner: str, text: str) -> list[Any]:
    """Nested lists of integers, separated by commas."""

    def spell_out(match: re.Match[str]) -> str:
        points = range(int(match[1]), int(match[2]) + 1)
        if len(points) > _LONGEST_RANGE:
            raise _bad(text, f"a range may have {_LONGEST_RANGE} entries")
        return str(list(points))

    inner = re.sub(rf"\[ ?({_NUMBER}) ?\.\. ?({_NUMBER}) ?\]", spell_out, inner)
    try:
        if re.fullmatch(r"[-0-9\[\], ]*", inner):
            return list(json.loads(f"[{inner}]"))
    except (ValueError, RecursionError):
        pass
    raise _bad(text, "this needs lists of integers, with commas between them")


def _arguments(function: str, text: str, most: int = 1) -> list[Any] | None:
    match = re.fullmatch(rf"{function} ?\((.*)\)", text)
    if match is None:
        return None
    arguments = _lists(match[1], text)
    if not 1 <= len(arguments) <= most or not all(isinstance(one, list) for one in arguments):
        raise _bad(text, "this needs one list" + (" or two" if most == 2 else ""))
    return arguments


def cycles_and_chains(text: str) -> dict[int, int] | None:
    if not text or _GROUP.sub("", text):
        return None
    images: dict[int, int] = {}
    seen: set[int] = set()
    for match in _GROUP.finditer(text):
        is_cycle = match[1] is not None
        inner = (match[1] if is_cycle else match[2]).strip()
        words = re.split(" ?, ?" if "," in inner else " ", inner) if inner else []
        if not all(re.fullmatch(_NUMBER, word) for word in words):
            raise _bad(text, "separate the points all by commas or all by blanks")
        points = [int(word) for word in words]
        if len(points) < (1 if is_cycle else 2):
            raise _bad(text, "a cycle needs a point, and a chain two")
        for point in points:
            if point in seen:
                raise _bad(text, f"the point {point} appears twice")
            seen.add(point)
        images.update(zip(points, points[1:] + points[:1] if is_cycle else points[1:]))
    return images


def partial_perm(text: str) -> list[Any] | None:
    """The arguments of PartialPerm."""
    if text in ("<empty partial perm>", "EmptyPartialPerm()", "\u2205"):
        return [[]]
    if match := re.fullmatch("<identity partial perm on (.*)>", text):
        points = _lists(match[1], text)
        return points * 2 if len(points) == 1 else None
    if (images := cycles_and_chains(text)) is not None:
        return [images]
    return _arguments("PartialPerm(?:NC)?", text, most=2)


def permutation(text: str) -> dict[int, int] | None:
    if match := re.fullmatch(r"AsPermutation ?\( ?(.*?) ?\)", text):
        text = match[1]
    if text in ("()", "( )"):
        return {}
    return None if "[" in text else cycles_and_chains(text)


def transformation(text: str) -> list[Any] | None:
    if text == "IdentityTransformation":
        return []
    arguments = _arguments("Transformation", text)
    return arguments and arguments[0]


def bipartition(text: str) -> list[Any] | None:
    if text == "<empty bipartition>":
        return []
    if match := re.fullmatch("<(?:block bijection|bipartition) ?:(.*)>", text):
        return _lists(match[1], text)
    arguments = _arguments("Bipartition", text)
    return arguments and arguments[0]


def boolean_matrix(text: str) -> list[Any] | None:
    text = re.sub(r"^Matrix ?\( ?IsBooleanMat ?,", "BooleanMat(", text)
    arguments = _arguments("BooleanMat", text.replace("true", "1").replace("false", "0"))
    return arguments and arguments[0]


def matrix(text: str) -> tuple[int, list[Any]] | None:
    """The order of the field, and the rows with entries numbered as in the API."""
    match = re.fullmatch(
        rf"Matrix\(GF\(({_NUMBER})(?:[\^,]([0-9]{{1,2}}))?\),(\[.*\])(?:\*(Z.*))?\)",
        re.sub("(?<![0-9]) | (?![0-9])", "", text),
    )
    if match is None:
        return None
    field = field_of_order(int(match[1]) ** int(match[2] or 1))

    def scalar(found: re.Match[str] | None) -> int:
        if found is None:
            raise _bad(text, "only an element such as Z(3)^0 may follow the rows")
        other = field_of_order(int(found[2]) ** int(found[3] or 1))
        value = field.convert(0 if found[1] else other.exp(int(found[4] or 1)), other)
        if value is None:
            raise _bad(text, f"{found[0]} is not in GF({field.order})")
        return value

    factor = scalar(_SCALAR.fullmatch(match[4])) if match[4] else 1

    def entry(found: re.Match[str]) -> str:
        # An integer is a multiple of the identity.
        value = int(found[5]) % field.prime if found[5] else scalar(found)
        return str(field.products[value][factor])

    entries = rf"(?<=[\[,])(?:{_SCALAR.pattern}|(-?{_NUMBER}))(?=[\],])"
    return field.order, _lists(re.sub(entries, entry, match[3]), text)[0]


def table_element(text: str) -> int | None:
    match = re.fullmatch(rf"m({_NUMBER})|TableElement ?\( ?({_NUMBER}) ?\)", text)
    return int(match[1] or match[2]) if match else None


def graph_element(text: str) -> tuple[list[int], int] | None:
    """The edges and the vertex."""
    if text == "0":
        return [], 0
    if match := re.fullmatch("v_([1-9][0-9]{0,17})", text):
        return [], int(match[1])
    letter = rf"e_({_NUMBER})(\^-1)? ?"
    if not text or re.sub(letter, "", text):
        return None
    return [-int(edge) if back else int(edge) for edge, back in re.findall(letter, text)], 0


def triple_element(text: str) -> tuple[int, str] | None:
    """The vertex, and the text of the permutation."""
    match = re.fullmatch(rf"(?:TripleElement ?)?\( ?({_NUMBER}) ?, ?(\(.*\)) ?\)", text)
    return (int(match[1]), match[2]) if match else None


def not_of_kind(text: str, kind: str) -> InvalidArgumentError:
    return _bad(text, f"this is not {kind}")
