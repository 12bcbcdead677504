"""XLS, ODS and web pages. The two workbooks were saved by LibreOffice."""

import contextlib
import random
from pathlib import Path

import pytest

from generator.tables import limits, parse_tables
from qbank.errors import KinexamError
from tests.support.tablefiles import mangled, unzipped, xlsx, zipped

CASES = Path(__file__).parents[2] / "cases" / "tables"
XLS = (CASES / "formats.xls").read_bytes()
ODS = (CASES / "formats.ods").read_bytes()
both_kinds = pytest.mark.parametrize("data", [XLS, ODS], ids=["xls", "ods"])


@both_kinds
def test_cells_are_read_as_typed(data):
    (table,) = parse_tables(data, "a")
    assert [(number, row[:3]) for number, row in table] == [
        (1, ("Roll No", "Name", "Q1a")),
        (2, ("007", "Asha Rao", "12.5%")),
        (3, ("008", "Bimal Sen", "40 mm")),
        (5, ("910023114007", "Chitra Nair", "8.154")),
        (6, ("10", "Dev  Patil", "-3")),
    ]
    assert [row[3] for row in table.rows[1:4]] == ["2026-03-09 14:05:00", "6", "#DIV/0!"]
    assert table.hidden_rows == {6}


@both_kinds
def test_a_hidden_sheet_is_read_only_when_asked_for(data):
    def sheets(**options):
        return [(table.sheet, table.is_hidden) for table in parse_tables(data, "a", **options)]

    assert sheets(sheet="old") == [("Old", True)]
    assert sheets(sheet=["Div A", "Old"]) == [("Div A", False), ("Old", True)]
    assert sheets(with_hidden_sheets=True) == [("Div A", False), ("Old", True)]
    with pytest.raises(KinexamError, match='no sheet "Div B"'):
        sheets(sheet=["Div A", "Div B"])


@pytest.mark.parametrize("data", [XLS, ODS, b"<table><tr><td>1<td>2<tr><td>3<td>4"], ids=len)
@pytest.mark.parametrize("limit", ["FILE_BYTES", "ROWS", "CELLS", "CELL_CHARACTERS"])
def test_limits(monkeypatch, data, limit):
    monkeypatch.setattr(limits, limit, 0)
    with pytest.raises(KinexamError, match="past the limit"):
        parse_tables(data, "a")


def test_a_filled_cell_repeated_without_end_is_refused():
    parts = unzipped(ODS)
    repeated = b'table:number-columns-repeated="9000000000" office:value="7"'
    parts["content.xml"] = parts["content.xml"].replace(b'office:value="7"', repeated)
    with pytest.raises(KinexamError, match="past the limit"):
        parse_tables(zipped(parts), "a")


def test_a_workbook_with_a_password_is_told_from_a_damaged_one():
    locked = XLS.replace("Workbook".encode("utf-16-le"), "Encrypte".encode("utf-16-le"))
    with pytest.raises(KinexamError, match="has a password"):
        parse_tables(locked, "a")


def test_a_web_page_keeps_its_columns_under_merged_cells():
    page = """<style>td {color: red}</style><table>
    <tr><th rowspan=2>Roll<br>No<th colspan="2">Marks<th rowspan=2>Name
    <tr><th>T1</th><th>T2</th></tr>
    <tr><td>007</td><td>&nbsp;</td><td>4</td><td><b>D&#39;Souza</b>
       Anne</td></tr></table>"""
    assert parse_tables(page.encode(), "a.xls")[0].rows == [
        ("Roll No", "Marks", "", "Name"),
        ("", "T1", "T2"),
        ("007", "", "4", "D'Souza Anne"),
    ]


def test_hidden_rows_of_an_xlsx_file():
    parts = unzipped(xlsx(first=[[1], [2], [3]]))
    name = "xl/worksheets/sheet1.xml"
    parts[name] = parts[name].replace(b'<row r="2"', b'<row hidden="true" r="2"')
    parts[name] = parts[name].replace(b'<row r="3"', b'<row r="3" hidden="0"')
    assert parse_tables(zipped(parts), "a")[0].hidden_rows == {2}


def test_mangled_workbooks_are_read_or_refused_in_words():
    chance = random.Random(1)
    parts = unzipped(ODS)
    files = []
    for _ in range(100):
        at = chance.randrange(8, len(XLS))
        files.append(XLS[:at] + chance.randbytes(1) + XLS[at + 1 :])
        files.append(zipped({"content.xml": mangled(parts["content.xml"], chance)}))
    read = 0
    for data in files:
        with contextlib.suppress(KinexamError):
            read += len(parse_tables(data, "a"))
    assert 50 < read < len(files)
