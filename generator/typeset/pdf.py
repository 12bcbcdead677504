"""Write laid-out documents as PDF."""

from __future__ import annotations

import io
from collections.abc import Sequence
from typing import Final

from reportlab import rl_config
from reportlab.lib.utils import ImageReader
from reportlab.pdfgen.canvas import Canvas

from generator.typeset.fonts import ARABIC, REGULAR, REPORTLAB_LOCK, SHAPED, advances
from generator.typeset.marks import Ink, Letters
from generator.typeset.pages import Layout, Page
from generator.typeset.runs import Run, printable
from generator.typeset.shaping import OUTLINE_UNITS, shape

# The one reportlab setting we change: streams stay binary. ASCII85 is slower and a quarter larger.
rl_config.useA85 = 0

_INVISIBLE: Final = 3


def write_pdf(
    layouts: Sequence[Layout],
    *,
    title: str = "",
    double_sided: bool = False,
    bookmarks: Sequence[str] = (),
) -> bytes:
    """One PDF of one or more documents, each with its own page numbers.

    `double_sided` adds blank pages so that each document starts on a new sheet. `bookmarks`, if
    given, has a name for each document. The title defaults to that of the first document.
    """
    with REPORTLAB_LOCK:
        advances(REGULAR)
        output = io.BytesIO()
        canvas = Canvas(
            output,
            invariant=True,
            pageCompression=1,
            initialFontName=REGULAR,  # type: ignore[arg-type]  # the stubs say it is a number
        )
        canvas.setTitle(_metadata(title or layouts[0].title))
        canvas.setCreator("kinexam")
        canvas.setAuthor("")
        canvas.setSubject("")
        for index, layout in enumerate(layouts):
            canvas.setPageSize(layout.size)
            if bookmarks:
                canvas.bookmarkPage(f"d{index}")
                canvas.addOutlineEntry(_metadata(bookmarks[index]) or "–", f"d{index}")
            for page in layout.pages:
                _draw_page(canvas, page, layout.size[1])
                canvas.showPage()
            if double_sided and len(layout.pages) % 2:
                canvas.showPage()
        canvas.save()
        return output.getvalue()


def _metadata(text: str) -> str:
    return printable(text).replace("\n", " ").encode("utf-8", "replace").decode("utf-8")


def _draw_page(canvas: Canvas, page: Page, height: float) -> None:
    """Drawings first, so that no shading covers text."""
    ink: list[str] = []
    letters: list[tuple[float, Letters]] = []
    for top, marks in page:
        for mark in marks:
            y = height - top - mark.y
            if isinstance(mark, Letters):
                letters.append((y, mark))
            elif isinstance(mark, Ink):
                ink.append(f"q 1 0 0 1 {mark.x:.2f} {y:.2f} cm {mark.code} Q")
            else:
                canvas.addLiteral("\n".join(ink))
                ink = []
                image = ImageReader(io.BytesIO(mark.jpeg))
                canvas.drawImage(image, mark.x, y, mark.width, mark.height)
    canvas.addLiteral("\n".join(ink))
    _draw_letters(canvas, letters)


def _draw_letters(canvas: Canvas, letters: list[tuple[float, Letters]]) -> None:
    """One text object for the page, interrupted only by shaped text."""
    text = canvas.beginText()
    font, font_size, last_grey, last_stretch = "", 0.0, 0.0, 0.0
    for y, (x, _, runs, size, grey, stretch) in letters:
        if grey != last_grey:
            text.setFillGray(last_grey := grey)
        if stretch != last_stretch:
            text.setWordSpace(last_stretch := stretch)
        for run in runs:
            name, scale, rise = run.face
            if name in SHAPED:
                canvas.drawText(text)
                _draw_shaped(canvas, run, x, y + rise * size, size * scale)
                text, font = canvas.beginText(), ""
            else:
                if name != font or size * scale != font_size:
                    font, font_size = name, size * scale
                    advances(font)  # the layout may have come from another process
                    text.setFont(font, font_size)
                text.setTextOrigin(round(x, 2), round(y + rise * size, 2))
                text.textLine(run.text)
            x += run.width * size + (stretch and stretch * run.text.count(" "))
    canvas.drawText(text)


def _draw_shaped(canvas: Canvas, run: Run, x: float, y: float, size: float) -> None:
    """Outlines to see, under invisible characters to search, select and copy."""
    font = run.face.font
    width, outline = shape(font, run.text)
    scale = size / OUTLINE_UNITS
    if outline:
        canvas.addLiteral(f"q {scale:.5f} 0 0 {scale:.5f} {x:.2f} {y:.2f} cm {outline} f Q")
    unshaped = sum(advances(font).get(character, 0) for character in run.text)
    if font == ARABIC:
        # Readers expect right-to-left text in printed order, and reverse even an ActualText.
        hidden, span = run.text[::-1], "BMC"
    else:
        hidden, span = run.text, f"<</ActualText <FEFF{run.text.encode('utf-16-be').hex()}>>> BDC"
    canvas.addLiteral(f"q /Span {span}")
    text = canvas.beginText(x, y)
    text.setFont(font, size)
    text.setTextRenderMode(_INVISIBLE)
    text.setHorizScale(100 * width / unshaped if width and unshaped else 100)
    text.textLine(hidden)
    canvas.drawText(text)
    canvas.addLiteral("EMC Q")
