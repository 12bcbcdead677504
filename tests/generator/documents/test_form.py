# ruff: noqa: F811
import pytest

import kinexam
from tests.support.browser import browser, find_chromium, page  # noqa: F401
from tests.support.exams import make_exam, rows_of, write
from tests.support.lms import Page

NAME = '=1+1, "Zoë" </script><img src=x>'
BLUEPRINT = """
title = "Test </title><script>alert(1)</script>"
[[questions]]
template = "linkages.four-bar"
[[questions]]
kind = "choice"
[[questions]]
answer_any = 1
subquestions = [{ template = "belts.length", marks = 4 }, { kind = "written", marks = 4 }]
"""
NO_STORAGE = "Object.defineProperty(window, 'localStorage', { get() { throw new Error('off'); } })"


@pytest.fixture(scope="module")
def exam(tmp_path_factory):
    students = [("007", NAME), ("008", "Bo")]
    return make_exam(tmp_path_factory.mktemp("form"), BLUEPRINT, students, seed="s3cret")


def open_form(page, exam, stem="007"):
    page.goto((exam / "students" / f"{stem}.html").as_uri())


def saved(page, folder):
    with page.expect_download() as download:
        page.get_by_role("button", name="Save answers").click()
    path = folder / download.value.suggested_filename
    download.value.save_as(path)
    return path


def fill_in_key(page, exam, holder):
    for row in rows_of(exam / "teacher/key.csv"):
        if row["student_id"] == holder and row["low"]:
            page.fill(f"[name={row['part']}]", row["value"])
        elif row["student_id"] == holder and row["value"]:
            page.check(f"[name={row['part']}][value={row['value']}]")


def test_the_form_holds_no_answer_band_or_seed(exam):
    html = (exam / "students/007.html").read_text(encoding="utf-8")
    rows = [row for row in rows_of(exam / "teacher/key.csv") if row["student_id"] == "007"]
    secrets = [row[name][:7] for row in rows for name in ("value", "low", "high")]
    secrets = [text for text in secrets if len(text) == 7 and "." in text]
    assert len(secrets) > 6
    assert not [text for text in (*secrets, "s3cret", " checked") if text in html]
    assert "Hand this in on paper, headed Q3b." in Page(html).words


def test_a_filled_form_outlives_a_reload_and_earns_full_marks(page, exam, tmp_path):
    open_form(page, exam)
    fill_in_key(page, exam, "007")
    page.reload()
    kinexam.grade(exam, saved(page, tmp_path), out=tmp_path / "marks", only="marks")
    own, other = rows_of(tmp_path / "marks/marksheet.csv")
    assert (own["total"], other["status"]) == (own["max"], "absent")
    open_form(page, exam, "008")
    assert page.get_by_role("status").inner_text().startswith("0 of")


def test_an_untouched_form_saves_the_blank_sheet_and_loads_nothing(page, exam, tmp_path):
    requests = []
    page.on("request", lambda request: requests.append(request.url))
    page.set_viewport_size({"width": 320, "height": 600})
    open_form(page, exam)
    assert requests == [page.url]
    assert page.evaluate("document.documentElement.scrollWidth") == 320
    assert page.locator("dd").first.inner_text() == NAME
    assert page.locator("h1").inner_text() == "Test </title><script>alert(1)</script>"
    assert page.locator("figure svg").first.is_visible()
    assert saved(page, tmp_path).read_bytes() == (exam / "students/007.csv").read_bytes()


def test_whatever_is_typed_is_safe_in_excel_and_read_back(page, exam, tmp_path):
    open_form(page, exam)
    typed = {"Q1a": '=SUM(1,"2")', "Q1b": "-12.5", "Q1d": "-3,5 rad/s²", "Q3a-i": "'+4"}
    for label, text in typed.items():
        page.fill(f"[name={label}]", text)
    path = saved(page, tmp_path)
    cells = [row["answer"] for row in rows_of(path) if row["answer"]]
    assert cells == ['\'=SUM(1,"2")', "-12.5", "'-3,5 rad/s²", "''+4"]
    kinexam.grade(exam, path, out=tmp_path / "marks", only="marks")
    details = {r["part"]: r for r in rows_of(tmp_path / "marks/details.csv") if r["typed"]}
    assert [row["typed"] for row in details.values()] == cells
    assert (details["Q1b"]["read_as"], details["Q1d"]["read_as"]) == ("-12.5", "-3.5")


def test_the_keyboard_moves_on_chooses_and_clears(page, exam):
    open_form(page, exam)
    page.focus("[name=Q1b]")
    page.keyboard.press("Enter")
    page.keyboard.press("Space")
    assert page.locator("[name=Q1c]:checked").count() == 1
    page.keyboard.press("Tab")
    page.keyboard.press("Enter")
    page.reload()
    assert page.locator(":checked").count() == 0


def test_a_second_tab_loses_nothing_and_clearing_asks_first(page, exam):
    second = page.context.new_page()
    for tab in (page, second):
        open_form(tab, exam)
    page.fill("[name=Q1a]", "1")
    second.fill("[name=Q1b]", "2")
    page.get_by_text("2 of").wait_for()
    page.get_by_text("Clear the whole form").click()  # an unanswered dialog is dismissed
    assert page.input_value("[name=Q1a]") == "1"
    page.once("dialog", lambda dialog: dialog.accept())
    page.get_by_text("Clear the whole form").click()
    page.reload()
    assert page.get_by_role("status").inner_text().startswith("0 of")


def test_a_reload_keeps_the_draft_even_if_storage_has_lost_it(page, exam):
    open_form(page, exam)
    page.fill("[name=Q1a]", "4.2")
    page.evaluate("localStorage.clear()")
    page.reload()
    assert page.input_value("[name=Q1a]") == "4.2"


def test_without_storage_it_warns_and_still_saves(page, exam, tmp_path):
    page.add_init_script(NO_STORAGE)
    open_form(page, exam)
    assert page.get_by_text("keeps no draft").is_visible()
    page.fill("[name=Q1a]", "4.2")
    assert rows_of(saved(page, tmp_path))[0]["answer"] == "4.2"


def test_a_set_without_names_asks_who_the_student_is(page, tmp_path):
    exam = make_exam(tmp_path, students=0, sets=2)
    open_form(page, exam, "set-B")
    fill_in_key(page, exam, "Set B")
    page.get_by_role("button", name="Save answers").click()
    assert page.locator(":focus").get_attribute("name") == "student_id"
    page.get_by_label("Your number").fill("ME/7")
    page.get_by_label("Your name").fill(NAME)
    page.reload()
    path = saved(page, tmp_path)
    assert path.name == "ME_7-answers.csv"
    assert {row["name"] for row in rows_of(path)} == {f"'{NAME}"}
    kinexam.add_students(exam, roster=write(tmp_path / "sat.csv", "student_id,set\nME/7,B\n"))
    kinexam.grade(exam, path, only="marks")
    assert rows_of(exam / "marks/marksheet.csv")[0]["percent"] == "100"


@pytest.mark.parametrize(("ci", "outcome"), [("", pytest.skip), ("true", pytest.fail)])
def test_a_missing_browser_is_skipped_except_under_ci(monkeypatch, tmp_path, ci, outcome):
    monkeypatch.setenv("KINEXAM_CHROMIUM", str(tmp_path / "none"))
    monkeypatch.setenv("CI", ci)
    with pytest.raises((pytest.skip.Exception, pytest.fail.Exception)) as stopped:
        find_chromium()
    assert stopped.type is outcome.Exception
