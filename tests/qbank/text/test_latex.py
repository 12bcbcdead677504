import pytest

from qbank.checks.slips import typing_faults
from qbank.text.linear import blocks_text
from qbank.text.markup import parse_blocks
from qbank.text.notation import parse_maths
from qbank.tomlfile import parse_toml
from tests.support.templates import wheel


@pytest.mark.parametrize(
    ("latex", "plain"),
    [
        (r"\beta + \omega_1\theta", "β + ω_1 θ"),
        (r"\frac{a}{b} \times \dfrac12 \cdot \sqrt{k}", "frac{a}{b} × frac{1}{2} · sqrt{k}"),
        (r"30^\circ \le 45^{\circ}", "30° ≤ 45°"),
        (r"v_\text{max} = \mathrm{N}", 'v_max = "N"'),
        (r"\left(a + b\right)^2", "(a + b)^2"),
        (r"\sin^2\theta - \cos(2\pi t)", "sin^2 θ - cos(2π t)"),
        (r"\dot{m} + \ddot x", "ṁ + ẍ"),
        (r"\dot{\theta}", "θ^•"),
        (r"\sqrt[3]{x}", "(x)^{1/3}"),
        (r"5\%", "5%"),
    ],
)
def test_latex_is_set_as_the_same_mathematics_typed_plainly(latex, plain):
    assert parse_maths(latex) == parse_maths(plain)


@pytest.mark.parametrize("quotes", ['"', '"""', "'", "'''"])
def test_commands_survive_any_quotes_of_a_toml_file(quotes):
    text = r"Take $\beta = \frac{\theta}{\nu} \times \rho\,\alpha$."
    top = parse_toml(f"# it's 5\" long\ntext = {quotes}{text}{quotes}", "own.toml")
    assert top.text("text") == text
    assert blocks_text(parse_blocks(text)) == "Take β = θ/ν × ρ α."


def test_a_symbol_needs_no_dollar_signs():
    assert parse_toml(r'a = { symbol = "\theta_1" }', "").section("a").text("symbol") == r"\theta_1"


def test_the_escapes_of_toml_keep_their_meaning():
    source = r'text = "$\\beta \u03b1 \"m\"$\nu = 2\tis $5\nor 6$"'
    assert parse_toml(source, "").text("text") == '$\\beta α "m"$\nu = 2\tis $5\nor 6$'


def test_an_unknown_command_is_printed_as_typed_and_reported():
    assert blocks_text(parse_blocks(r"$\betta$ and $\text{5 \mu m}$")) == r"\betta and 5 μm"
    [fault] = typing_faults(wheel(("A wheel of", r"A $\\betta$ or $\\beta$ wheel, C:\\work, of")))
    assert fault.startswith(r"text: \betta is not known")
    assert fault.endswith(r'Did you mean "\beta"?')
