from generator.render.html import blocks_html, maths_html, spans_html
from qbank.text.markup import parse_blocks
from qbank.text.model import Atom, Span
from qbank.text.notation import parse_maths


def test_text_is_escaped_once():
    spans = (Span("<a>&", bold=True), Span("{0}", italic=True, shift="sub"))
    assert spans_html(spans).__html__() == "<b>&lt;a&gt;&amp;</b><sub><i>{0}</i></sub>"
    assert "<mtext>&lt;b&gt;</mtext>" in maths_html(Atom("<b>"))


def test_each_kind_of_block():
    lines = blocks_html(parse_blocks("One\n\n- a\n\n|h|\n|c|\n\n$$x = 2$$")).splitlines()
    assert lines[:3] == [
        "<p>One</p>",
        "<ul><li>a</li></ul>",
        "<table><tr><th>h</th></tr><tr><td>c</td></tr></table>",
    ]
    assert "<mi>x</mi></mrow><mo>=</mo><mrow><mn>2</mn>" in lines[3]


def test_fractions_roots_and_scripts():
    assert (
        "<msqrt><mfrac><msubsup><mi>v</mi><mi>A</mi><mn>2</mn></msubsup><mi>r</mi></mfrac></msqrt>"
    ) in maths_html(parse_maths("sqrt{frac{v_A^2}{r}}"))
