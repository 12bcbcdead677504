import openpyxl

from tests.support.browser import browser, page  # noqa: F401
from tests.support.exams import rows_of, write, write_roster
from tests.support.web import served


def press(tab, name):
    tab.get_by_role("button", name=name, exact=True).click()


def compose(tab):
    tab.get_by_label("Name").fill("Week 3")
    tab.get_by_label("Start from").select_option("")
    press(tab, "Create")
    press(tab, "+ From the bank")
    tab.get_by_label("Words").fill("belts.power")
    with tab.expect_navigation():
        press(tab, "Search")
    tab.locator("button[value='belts.power']").click()
    tab.get_by_label("Marks", exact=True).fill("20")
    tab.locator("#total", has_text="20 marks").wait_for()
    press(tab, "Generate…")


def test_from_an_empty_folder_to_a_marksheet(page, tmp_path):  # noqa: F811
    root = tmp_path / "course"
    with served(root) as address:
        page.goto(address)
        assert "token" not in page.url
        compose(page)
        page.get_by_label("Class list").set_input_files(write_roster(tmp_path / "class.csv", 3))
        press(page, "Generate")
        page.get_by_text("Papers written: 3.").wait_for()

        key = rows_of(root / "Week 3/exam/teacher/key.csv")
        typed = {(row["student_id"], row["part"]): row["value"] for row in key}
        typed["S001", "Q1a"] = typed["S002", "Q1a"] = "about 12 or 13"
        lines = "".join(f"{who},{part},{answer}\n" for (who, part), answer in typed.items())
        answers = write(tmp_path / "answers.csv", f"student_id,part,answer\n{lines}")
        page.get_by_role("link", name="Answers").click()
        page.get_by_label("Answer files").set_input_files(answers)
        press(page, "Mark")
        page.get_by_text("2 answers wait").click()

        # Pass over S001, give S002 one mark, and come round to S001. No mouse is used.
        for digits, key_name, focused in (
            ("", "Enter", "a[autofocus]"),
            ("", "ArrowDown", "#f-marks"),
            ("99", "Enter", "#f-marks"),
            ("1", "Enter", "#f-marks[aria-invalid]"),
            ("0", "Enter", "#f-marks"),
        ):
            page.wait_for_load_state()
            page.locator(f"{focused}:focus").wait_for()
            page.keyboard.type(digits)
            with page.expect_navigation():
                page.keyboard.press(key_name)
        page.get_by_text("Nothing waits for you").wait_for()

        page.get_by_role("link", name="See the marksheet").click()
        with page.expect_download() as download:
            press(page, "Marksheet for Excel")
        download.value.save_as(tmp_path / "marksheet.xlsx")

    rows = list(openpyxl.load_workbook(tmp_path / "marksheet.xlsx", data_only=True).active.values)
    column = next(row.index("total") for row in rows if "total" in row)
    lost = float(key[0]["marks"])
    totals = {row[0]: row[column] for row in rows if str(row[0]).startswith("S00")}
    assert totals == {"S001": 20 - lost, "S002": 21 - lost, "S003": 20}
