"""Any text may be the title of a picture, in every format."""

import xml.etree.ElementTree as xml

import pytest
from harness import pb, symmetric

CONTROLS = [chr(code) for code in [*range(0x20), *range(0x7F, 0xA0)] if code != ord("\n")]
NONCHARACTERS = [chr(code) for code in [0xFDD0, 0xFDEF, 0xFFFE, 0xFFFF, 0x1FFFE, 0x10FFFF]]


@pytest.fixture(scope="module")
def draw(server):
    api = server.api()
    api.DefineSemigroup(name="S", definition=symmetric(2))
    return lambda title, form, picture="d_classes": api.Draw(
        title=title, format=form, **{picture: "S"}
    ).content


def title_of(svg):
    text = next(xml.fromstring(svg).iter("{http://www.w3.org/2000/svg}text")).text
    return text.replace("\N{NO-BREAK SPACE}", " ")


@pytest.mark.parametrize("picture", ["d_classes", "word_graph", "lattice"])
def test_what_xml_forbids_is_replaced(draw, picture):
    svg = draw("x".join(["", *CONTROLS, ""]), pb.DrawRequest.FORMAT_SVG, picture)
    assert title_of(svg) == "x " * len(CONTROLS) + "x"
    svg = draw("".join(NONCHARACTERS), pb.DrawRequest.FORMAT_SVG, picture)
    assert title_of(svg) == "\N{REPLACEMENT CHARACTER}" * len(NONCHARACTERS)


def test_all_else_is_kept(draw):
    title = "&#1; &#xFFFE; &none; ]]> --> <?x \\G \\ \" ' é ρ \U0001d54a \U0010fffd"
    assert title_of(draw(title, pb.DrawRequest.FORMAT_SVG)) == title


def test_the_other_formats_show_the_same(draw):
    odd = "a\x01b" + "".join(NONCHARACTERS)
    plain = "a b" + "\N{REPLACEMENT CHARACTER}" * len(NONCHARACTERS)
    for form in [pb.DrawRequest.FORMAT_DOT, pb.DrawRequest.FORMAT_PNG]:
        assert draw(odd, form) == draw(plain, form) != draw("a b", form)
    pdf = draw(odd, pb.DrawRequest.FORMAT_PDF)
    assert pdf.startswith(b"%PDF") and pdf.rstrip().endswith(b"%%EOF")
