import io
import pickle
import re
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import PIL.Image
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from generator.render.typeset import (
    HEADING,
    Boxes,
    Columns,
    Document,
    Drawing,
    Grid,
    Image,
    Item,
    Keep,
    PageBreak,
    Panel,
    Room,
    Rule,
    Space,
    Text,
    lay_out,
    missing_characters,
    write_pdf,
)
from generator.render.typeset.page_items import PlacedText
from qbank.errors import KinexamError
from qbank.figures.shapes import Circle, Figure, Label, Polyline
from qbank.text.markup import parse_blocks
from qbank.text.model import plain
from tests.support.pdf import bookmarks, ink_bounds, page_sizes, page_texts, pdf_text

NAMES = (
    "श्रीकृष्ण त्रिपाठी", "সৌমিত্র চক্রবর্তী", "પ્રિયા શાહ", "ਗੁਰਪ੍ਰੀਤ ਸਿੰਘ", "ಲಕ್ಷ್ಮೀ ಶೆಟ್ಟಿ", "കൃഷ്ണൻ നായർ",
    "ପ୍ରଜ୍ଞା ମିଶ୍ର", "கார்த்திக் கோபால்", "శ్రీనివాస్ రెడ్డి", "කුමාර", "محمد", "Nguyễn Łukasz",
)  # fmt: skip
LONG = " ".join(f"w{n}" for n in range(2500))
EVERY_WORD = [f"w{n}" for n in range(2500)]


def layout_of(*body, **options):
    return lay_out(Document("Test", body, **options))


def pdf_of(*body, **options):
    return write_pdf([layout_of(*body, **options)])


def letters_of(*body):
    body_groups = layout_of(*body).pages[0][1:-1]
    return [
        item for _, page_items in body_groups for item in page_items if isinstance(item, PlacedText)
    ]


def assert_inside_margins(pdf):
    for left, top, right, bottom in ink_bounds(pdf):
        assert left >= 53 and right <= 542 and top >= 28 and bottom <= 812


def png(size):
    data = io.BytesIO()
    PIL.Image.new("RGBA", size, "navy").save(data, "PNG")
    return data.getvalue()


@pytest.mark.parametrize("name", NAMES)
def test_a_name_prints_and_copies_out(name):
    assert missing_characters(name) == ""
    assert name in pdf_text(pdf_of(Text(f"Name: {name}")))


def test_a_conjunct_is_narrower_than_its_letters():
    conjunct, letters = (letters_of(Text(text))[0].runs[0].width for text in ("क्ष", "कष"))
    assert conjunct < 0.7 * letters


def test_arabic_phrases_run_from_right_to_left():
    runs = letters_of(Text("Name: محمد, 12 خان end"))[0].runs
    assert [run.text for run in runs] == ["Name: ", "خان", " 12 ,", "محمد", " end"]


def test_missing_characters_are_reported_from_anywhere():
    layout = layout_of(Grid((("王",),)), Text("李" * 200), footer="😀")
    assert set(layout.missing) == set("王李😀")
    assert missing_characters("a王 ω\t王") == "王"


def test_unicode_scripts_are_raised_and_lowered():
    runs = letters_of(Text("s⁻¹ T₁"))[0].runs
    rises = {run.text: run.face.rise for run in runs}
    assert rises["−1"] > 0 > rises["1"]
    assert "m/s²" in pdf_text(pdf_of(Text("m/s²")))


def test_more_characters_than_a_pdf_font_has_codes_all_print():
    letters = "".join(map(chr, (*range(0xC0, 0x132), *range(0x410, 0x450))))
    words = [f"a{letters[start : start + 8]}z" for start in range(0, len(letters), 8)]
    assert pdf_text(pdf_of(Text(" ".join(words)))).split()[: len(words)] == words


def test_text_is_never_markup():
    text = r"<b>a</b> $x$ (\) ) Tj &amp;"
    assert text in pdf_text(pdf_of(Text(text)))


@settings(derandomize=True, max_examples=40, deadline=None, database=None)
@given(st.text(st.characters(), max_size=40) | st.text("क्ि\u200d \n\0خ1(\ud800²", max_size=20))
def test_any_text_stays_on_the_page(text):
    body = (Item(text, (Text(text * 9),), (text,)), Grid(((text, text * 9),), (text, "")))
    layout = lay_out(Document(text, body, footer=text))
    for left, _, right, _ in ink_bounds(write_pdf([layout], bookmarks=[text])):
        assert left > 40 and right < 555


@pytest.mark.parametrize(
    "flowable",
    [
        Keep((Text(LONG, align="justified"),)),
        Item("1.", (Item("(a)", (Text(LONG),), ("[4]", "CO1")),), ("[9]",)),
        Panel((Text(LONG),), shaded=True),
        Columns(((Text(LONG),), (Text("beside"),))),
        Grid((("cell", LONG),), ("A", "B"), (1, 3)),
    ],
    ids=lambda flowable: type(flowable).__name__,
)
def test_what_is_taller_than_a_page_loses_no_word(flowable):
    pdf = pdf_of(flowable)
    assert re.findall(r"w\d+", pdf_text(pdf)) == EVERY_WORD
    assert_inside_margins(pdf)


def test_wide_things_are_fitted_to_the_page():
    frame = Polyline(((0, 0), (2000, 0), (2000, 3000), (0, 3000)), closed=True)
    figure = Figure(2000, 3000, (frame, Circle((900, 900), 800), Label((9, 9), plain("crank"))), "")
    product = " × ".join(["1234.5"] * 30)
    pdf = pdf_of(
        Text("x" * 500),
        Drawing(figure, "Figure 1"),
        Image(png((900, 10))),
        Boxes(60, "Number"),
        Rule(),
        Room(100),
        Grid((("123.45",) * 25,)),
        *parse_blocks(f"$$y = sqrt{{frac{{{product}}}{{2}}}}$$"),
    )
    assert_inside_margins(pdf)
    text = pdf_text(pdf)
    assert (text.count("x"), text.count("1234.5"), text.count("123.45")) == (500, 30, 25)
    assert "crank" in text


def test_a_long_equation_breaks_at_aligned_equals_signs_without_shrinking():
    total = " + ".join(["1234.5"] * 20)
    letters = letters_of(*parse_blocks(f"$$y = {total} = 24690$$"))
    equals = [item.x for item in letters if item.runs[0].text == "="]
    assert equals == [pytest.approx(equals[0])] * 2
    assert {item.size for item in letters} == {11}
    assert max(item.x for item in letters) < 540


def test_a_heading_and_a_kept_group_move_to_the_next_page_together():
    group = Keep(tuple(Text(f"line{n}") for n in range(10)))
    first, second = page_texts(pdf_of(Room(600), Text("Part B", HEADING), group))
    assert "Part B" not in first
    assert "Part B line0" in second and "line9" in second


def test_a_grid_repeats_its_heading_and_keeps_every_row():
    rows = tuple((f"w{n}", "7.5") for n in range(2500))
    pages = page_texts(pdf_of(Grid(rows, ("Student", "Total"), (1, 1))))
    assert all(page.startswith("Student Total w") for page in pages)
    assert re.findall(r"w\d+", " ".join(pages)) == EVERY_WORD


def test_breaks_and_space_make_no_empty_page():
    pdf = pdf_of(PageBreak(), Text("a"), PageBreak(), PageBreak(), Text("b"), Space(900), head="H")
    assert page_texts(pdf) == ["a Page 1 of 2", "H b Page 2 of 2"]


def test_a_print_file_starts_each_document_on_a_new_sheet():
    one_page = layout_of(Text("a"))
    two_pages = layout_of(Text("b"), PageBreak(), Text("c"), paper="Letter", landscape=True)
    pdf = write_pdf(
        [one_page, two_pages, one_page], double_sided=True, bookmarks=["A", NAMES[0], "A"]
    )
    assert page_texts(pdf)[:5] == [
        "a Page 1 of 1",
        "",
        "b Page 1 of 2",
        "c Page 2 of 2",
        "a Page 1 of 1",
    ]
    assert bookmarks(pdf) == [("A", 0), (NAMES[0], 2), ("A", 4)]
    assert page_sizes(pdf)[1:3] == [(595, 842), (792, 612)]


@pytest.mark.parametrize("data", [b"", b"not a picture", png((300, 300))[:90]])
def test_a_bad_image_is_refused(data):
    with pytest.raises(KinexamError, match="PNG or JPEG"):
        layout_of(Image(data))


def test_a_fresh_process_writes_the_same_bytes():
    pdf_of(*map(Text, reversed(NAMES)))
    document = Document("T", (Image(png((9, 9))), Text(NAMES[0]), *parse_blocks("$$ω = sqrt{k}$$")))
    layout = lay_out(document)
    program = (
        "import pickle, sys; from generator.render.typeset import lay_out, write_pdf\n"
        "layout, document = pickle.load(sys.stdin.buffer)\n"
        "sys.stdout.buffer.write(write_pdf([layout]) + write_pdf([lay_out(document)]))"
    )
    sent = pickle.dumps((layout, document))
    done = subprocess.run(
        [sys.executable, "-c", program], input=sent, capture_output=True, check=True
    )
    assert done.stdout == write_pdf([layout]) * 2


def test_threads_write_the_same_bytes():
    def render(name):
        return pdf_of(Text(f"{name} {LONG[:900]}"))

    with ThreadPoolExecutor(6) as pool:
        assert list(pool.map(render, NAMES * 2)) == [render(name) for name in NAMES * 2]
