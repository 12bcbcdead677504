import contextlib
import random
from datetime import datetime

import pytest

from generator.tables import limits, parse_tables, read_table
from qbank.errors import KinexamError
from tests.support.tablefiles import mangled, unzipped, xlsx, zipped

ROWS = [("id", "name"), ("007", "Núñez, José"), ("8", "40°")]


def rows_of(data, **options):
    return list(parse_tables(data, "a.csv", **options)[0].rows)


def has_id(row):
    return "id" in row


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
@pytest.mark.parametrize(
    ("separator", "end"), [(",", "\r\n"), (";", "\n"), ("\t", "\r"), ("|", "\r\r\n")]
)
def test_usual_text_forms(encoding, separator, end):
    text = 'id~name$007~ "Núñez, José"$8 ~40°$'.replace("~", separator).replace("$", end)
    assert rows_of(text.encode(encoding)) == ROWS


def test_rows_keep_the_numbers_that_excel_shows():
    (table,) = parse_tables(b'sep=;\na;b\n\n;\n"x\ny";1,5\nz;2\n', "a.csv")
    assert list(table) == [(1, ("a", "b")), (4, ("x\ny", "1,5")), (5, ("z", "2"))]


def test_commas_in_titles_and_cells_do_not_hide_semicolons(tmp_path):
    path = tmp_path / "a.csv"
    path.write_bytes(b"Dept, ME\nPune, 2026\nSem 4, A\nid;x\n1;2,5\n")
    table = read_table(path, has_id, "id")
    assert (table.header, list(table)) == (("id", "x"), [(5, ("1", "2,5"))])


@pytest.mark.parametrize("cell", ['"x\n"', '" x"', '"x "', "x ", "x\x0c", "\u2003x", "x\t"])
def test_cells_are_trimmed(cell):
    assert rows_of(f"a,b\n1,{cell}".encode())[1] == ("1", "x")


def test_an_unclosed_quote_spoils_only_its_row():
    (table,) = parse_tables(b'a,b\n1,"2\n3,4\n5,"6"\n', "a.csv")
    assert table.rows[2:] == [("3", "4"), ("5", "6")]
    assert table.broken_rows == {2}


def test_a_stray_byte_does_not_garble_the_rest_of_its_line():
    (table,) = parse_tables("José,40".encode() + b"\xb0", "a.csv")
    assert table.rows == [("José", "40°")]
    assert "Windows-1252" in table.notes[0]


def test_another_code_page_must_be_named():
    data = "1,Мария".encode("cp1251")
    with pytest.raises(KinexamError, match="line 1: is not in UTF-8"):
        rows_of(data)
    assert rows_of(data, encoding="cp1251") == [("1", "Мария")]


@pytest.mark.parametrize(
    ("value", "number_format", "text"),
    [
        (7, "000", "007"),
        (7, '"ME"000', "ME007"),
        (910023114007, "0.00E+00", "910023114007"),
        (12345678901234567890, "General", "1.23456789012346E+19"),
        (0.1 + 0.2, "General", "0.3"),
        (8.154, "0.0", "8.154"),
        (0.125, "0%", "12.5%"),
        (40, '0" %"', "40 %"),
        (40, '0.0 "mm"', "40 mm"),
        (-3, "0.00_);[Red](0.00)", "-3"),
        (datetime(2026, 3, 9, 14, 5), "m/d/yy h:mm", "2026-03-09 14:05:00"),
        ("=2*3", "General", "=2*3"),
    ],
)
def test_workbook_cells(value, number_format, text):
    assert rows_of(xlsx({"A1": number_format}, first=[[value]])) == [(text,)]


def test_a_formula_gives_its_saved_result():
    files = unzipped(xlsx(first=[["=2*3", "=T(1)", "x"]]))
    name = "xl/worksheets/sheet1.xml"
    files[name] = (
        files[name].replace(b"<v />", b"<v>6</v>", 1).replace(b'r="B1"', b'r="B1" t="str"')
    )
    assert rows_of(zipped(files)) == [("6", "", "x")]


def test_the_sheet_is_found_or_asked_for(tmp_path):
    path = tmp_path / "a.xlsx"
    path.write_bytes(xlsx(hidden=["old"], cover=[["Hello"]], old=[["id"], [1]], A=[["id"], [2]]))
    assert read_table(path, has_id, "id").rows == [("2",)]
    path.write_bytes(xlsx(A=[["id"], [1]], B=[["id"], [2]]))
    with pytest.raises(KinexamError, match='"A" and "B"'):
        read_table(path, has_id, "id")
    assert read_table(path, has_id, "id", sheet="b").rows == [("2",)]


@pytest.mark.parametrize(
    ("data", "message"),
    [
        pytest.param(b"\xd0\xcf\x11\xe0....", "damaged workbook", id="xls"),
        pytest.param(zipped({"content.xml": ""}), "damaged workbook", id="ods"),
        pytest.param(b"%PDF-1.7", "PDF", id="pdf"),
        pytest.param(b"<html><table>", "web page", id="html"),
        pytest.param(b"\n,,\n", "is empty", id="empty"),
        pytest.param(xlsx(first=[[1]])[:900], "damaged", id="cut"),
        pytest.param(b"a\n" + b"x" * 40_000, "row 2: a cell has more than 32,767", id="long"),
        pytest.param(b'a\n"' + b"x" * 200_000 + b'"', "row 2: a cell has more", id="longer"),
        pytest.param(b"\n" * 2_000_001, "2,000,000 rows", id="rows"),
        pytest.param(b"," * 10_000_001, "10,000,000 cells", id="cells"),
    ],
)
def test_refusals(data, message):
    with pytest.raises(KinexamError, match=f"a.csv.*{message}"):
        rows_of(data)


@pytest.mark.parametrize("limit", ["FILE_BYTES", "UNPACKED_BYTES", "ZIP_ENTRIES", "CELLS"])
def test_workbook_limits(monkeypatch, limit):
    monkeypatch.setattr(limits, limit, 3)
    with pytest.raises(KinexamError, match="past the limit"):
        rows_of(xlsx(first=ROWS))


def test_mangled_files_are_read_or_refused_in_words():
    chance = random.Random(1)
    parts = unzipped(xlsx(first=ROWS))
    files = [mangled('id,name\n007,"Núñez, J"\n8,x\n'.encode(), chance) for _ in range(2000)]
    for name in chance.choices(sorted(parts), k=60):
        files.append(zipped(parts | {name: mangled(parts[name], chance)}))
    read = 0
    for data in files:
        with contextlib.suppress(KinexamError):
            for table in parse_tables(data, "a.csv", has_id):
                assert all(
                    any(row) and all(text == text.strip() for text in row) for _, row in table
                )
                read += 1
    assert read > 1000
