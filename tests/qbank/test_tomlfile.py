import re

import pytest

from qbank.errors import KinexamError
from qbank.tomlfile import parse_toml, read_source


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be"])
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_files_as_editors_save_them(tmp_path, encoding, line_end):
    path = tmp_path / "a.toml"
    path.write_bytes(f'title = "Épreuve μ"{line_end}marks = 2{line_end}'.encode(encoding))
    assert parse_toml(read_source(path), "a.toml").entries == {"title": "Épreuve μ", "marks": 2}


def test_an_unmarked_code_page_is_not_guessed(tmp_path):
    path = tmp_path / "a.toml"
    path.write_bytes('marks = 2\ntitle = "Épreuve"'.encode("cp1252"))
    with pytest.raises(KinexamError, match=r"a\.toml, line 2: .*UTF-8"):
        read_source(path)


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("“Quiz”", "Quiz"),
        ('"Quiz”', "Quiz"),
        ("“The “best” drive”", "The “best” drive"),
        ('"The “best”, she said"', "The “best”, she said"),
        ("‘Hooke’s joint’", "Hooke’s joint"),
        ("“””\nTwo\n“lines”\n”””", "Two\n“lines”\n"),
        ("[“a”, “b”]", ["a", "b"]),
        ("{\u00a0from\u00a0=\u00a0–5, to = −1e–2 }", {"from": -5, "to": -0.01}),
        ("{ ω = TRUE, b = “1–2\u00a0m” }", {"ω": True, "b": "1–2\u00a0m"}),
        (
            r'"$\beta + \frac{\omega}{\nu} \to \rho\,\%$"',
            r"$\beta + \frac{\omega}{\nu} \to \rho\,\%$",
        ),
        (r'"\theta"', r"\theta"),
        (r'{ symbol = "\nu" }', {"symbol": r"\nu"}),
        (r'"\upsilon"', r"\upsilon"),
        (r'"C:\new\tank.png"', r"C:\new\tank.png"),
        (r'"figures\tank.png"', r"figures\tank.png"),
        # What was valid and sensible keeps its meaning.
        (
            r'"A\nu-tube\tand $x$\ne.g. \u00b5 \"a\" \\beta"',
            'A\nu-tube\tand $x$\ne.g. µ "a" \\beta',
        ),
        ('"""one \\\n  line"""', "one line"),
        (r"'\beta “x”'  # it's \fine", r"\beta “x”"),
    ],
)
def test_the_habits_of_word_and_latex_are_forgiven(typed, meant):
    assert parse_toml(f"a = {typed}\nb = 1", "a.toml").entries == {"a": meant, "b": 1}


def test_every_slip_of_typing_is_reported_with_its_own_line_and_remedy():
    source = (
        '# mine\nmarks = 2,5\ntext = """\nfine = so far\n"""\ntitle = Quiz\nsets = 1\nsets = 2\n'
    )
    with pytest.raises(KinexamError) as caught:
        parse_toml(source, "a.toml")
    heading, first, second, third = str(caught.value).splitlines()
    assert heading == "a.toml: there are 3 things to mend:"
    assert re.search(r"line 2: .*with a point: 2\.5", first)
    assert re.search('line 6: .*title = "Quiz"', second)
    assert "line 8: sets is set twice" in third


def test_a_missing_comma_between_curly_quotes_is_not_swallowed():
    with pytest.raises(KinexamError, match="a comma is missing before unit"):
        parse_toml("a = { symbol = “r” unit = “mm” }", "a.toml")
