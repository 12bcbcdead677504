import pytest

from qbank.errors import KinexamError
from qbank.text.linear import blocks_text
from qbank.text.markup import parse_blocks, parse_spans
from qbank.text.model import Bullets, Equation, Paragraph, Span, Table


def test_kinds_of_block():
    text = "One\ntwo.\n\n- a\n  more\n- b\n\n| x | y |\n| --- | --- |\n| 1 |\n$$ a = b $$"
    blocks = parse_blocks(text)
    assert [type(block) for block in blocks] == [Paragraph, Bullets, Table, Equation]
    assert blocks_text(blocks) == "One two.\n- a more\n- b\n    x  y\n    1\n    a = b"


def test_variables_slope_and_labels_do_not():
    assert parse_spans("$v_max$") == (Span("v", italic=True), Span("max", shift="sub"))


@pytest.mark.parametrize(
    ("typed", "printed"),
    [
        ("$frac{a + b}{2} π r$", "(a + b)/2 πr"),
        ("$e^{μθ}$", "e^(μθ)"),
        ("$a^t_{BA}$", "a^t_BA"),
        ("$v_B^2$", "v_B²"),
        ("$r sin θ$", "r sin θ"),
        ("2 * 3 * 4 costs $5 or $6", "2 * 3 * 4 costs $5 or $6"),
    ],
)
def test_on_one_line(typed, printed):
    assert blocks_text(parse_blocks(typed)) == printed


@pytest.mark.parametrize("typed", ["$frac{a}{b$", "$a^$", "$" + "(" * 500 + "a$"])
def test_broken_mathematics_is_an_error(typed):
    with pytest.raises(KinexamError):
        parse_spans(typed)
