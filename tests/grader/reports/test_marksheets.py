import io

import pytest
from openpyxl import load_workbook

from generator.render.typeset import lay_out, write_pdf
from grader.reports import workbook
from grader.reports.mark_tables import details, marksheet
from grader.reports.marksheet_pages import marksheet_document
from grader.run.current import current_results
from tests.support.marking import LEVER_KEY, ONE_LEVER, Desk, rows_of
from tests.support.pdf import ink_bounds, page_sizes, pdf_text


@pytest.fixture(scope="module")
def desk(tmp_path_factory):
    desk = Desk(tmp_path_factory.mktemp("class"), ids=("007", "=1+1", "away"))
    odd = {"Q1a": "=SUM(A1)", "Q1b": "300", "Q1c": "#N/A", "Q1d": "a\x01b"}
    desk.grade({"007": LEVER_KEY | {"Q1d": "1015"}, "=1+1": odd})
    return desk


def records(sheet):
    header, *rows = sheet.values
    return [dict(zip(header, row, strict=True)) for row in rows]


def test_the_workbook_has_ids_as_text_and_marks_as_numbers(desk):
    book = load_workbook(desk.folder / "marks" / "marksheet.xlsx")
    for sheet, name in zip(book, ("marksheet.csv", "details.csv"), strict=True):
        assert list(records(sheet)[0]) == list(rows_of(desk.folder / "marks" / name)[0])
        assert sheet.freeze_panes == "C2"
        assert {cell.data_type for row in sheet for cell in row} == {"s", "n"}
    rows = {row["student_id"]: row for row in records(book["Marksheet"])}
    assert [rows["007"][name] for name in ("Q1", "total", "max", "percent")] == [7, 7, 8, 87.5]
    assert (rows["away"]["total"], rows["away"]["status"]) == (None, "absent")
    parts = {(row["student_id"], row["part"]): row for row in records(book["Details"])}
    near = parts["007", "Q1d"]
    assert [near[name] for name in ("typed", "read_as", "key", "marks")] == ["1015", 1015, 1000, 1]
    assert (parts["=1+1", "Q1a"]["typed"], parts["=1+1", "Q1c"]["typed"]) == ("=SUM(A1)", "#N/A")


def test_details_too_long_for_a_sheet_go_on_to_another(desk, monkeypatch):
    monkeypatch.setattr(workbook, "_MOST_ROWS", 5)
    results = current_results(desk.folder)
    content = workbook.marksheet_workbook(marksheet(results), details(results))
    assert [len(records(sheet)) for sheet in load_workbook(io.BytesIO(content))] == [3, 5, 5, 2]


def test_the_printed_marksheet_shows_who_is_pending_and_absent(desk):
    text = pdf_text(desk.folder / "marks" / "marksheet.pdf")
    assert "007 Student 007 7 7 8 87.5 A marked" in text
    assert "(2) 8 PENDING" in text
    assert "Student away AB 8 ABSENT" in text
    assert "Not final" in text
    assert text.count("signature and date") == 3


def test_a_new_column_reaches_every_form(desk):
    results = current_results(desk.folder)
    table = marksheet(results).assign(laboratory="12.25")
    book = load_workbook(io.BytesIO(workbook.marksheet_workbook(table, details(results))))
    assert records(book["Marksheet"])[0]["laboratory"] == 12.25
    assert pdf_text(write_pdf([lay_out(marksheet_document(results, table))])).count("12.25") == 3


def test_forty_questions_fit_on_the_page(tmp_path):
    desk = Desk(tmp_path, ONE_LEVER * 40)
    desk.grade({"s1": LEVER_KEY}, only="marks")
    results = current_results(desk.folder)
    pdf = write_pdf([lay_out(marksheet_document(results, marksheet(results)))])
    assert all(f"Q{number} [8]" in pdf_text(pdf) for number in range(1, 41))
    for (width, _), (left, _, right, _) in zip(page_sizes(pdf), ink_bounds(pdf), strict=True):
        assert 50 < left < right < width - 50
