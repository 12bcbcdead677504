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
    ("line", "remedy"),
    [
        ("title = “Quiz”", "curly quotes"),
        ("marks = 2,5", "with a point"),
        ('logo = "C:\\Users\\crest.png"', "single quotes"),
    ],
)
def test_slips_of_typing_get_their_own_remedy(line, remedy):
    with pytest.raises(KinexamError, match=f"line 2: .*{remedy}"):
        parse_toml(f"# mine\n{line}\n", "a.toml")
