"""Write laid-out documents as PDF."""

from __future__ import annotations

import io
import zlib
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence

from reportlab import rl_config
from reportlab.lib.utils import ImageReader
from reportlab.pdfbase.pdfdoc import PDFDocument, PDFStreamFilterZCompress
from reportlab.pdfgen.canvas import Canvas

from generator.typeset.embedding import Cut, cut, embed
from generator.typeset.fonts import ARABIC, REGULAR, REPORTLAB_LOCK, SHAPED, advances, loaded
from generator.typeset.marks import Ink, Letters
from generator.typeset.pages import Layout, Page
from generator.typeset.runs import Run, printable
from generator.typeset.shaping import OUTLINE_UNITS, shape

# The one reportlab setting we change: streams stay binary. ASCII85 is slower and a quarter larger.
rl_config.useA85 = 0

_INVISIBLE = "3 Tr"


class _QuickCompression(PDFStreamFilterZCompress):
    """A third of the time of zlib's usual effort, for a slightly larger file."""

    def encode(self, text: str | bytes) -> bytes:
        return zlib.compress(text.encode() if isinstance(text, str) else text, 1)


class _Canvas(Canvas):
    """A canvas that carries these fonts from the start."""

    _doc: PDFDocument

    def __init__(self, output: io.BytesIO, fonts: Mapping[str, Cut]) -> None:
        super().__init__(
            output,
            invariant=True,
            pageCompression=0,
            # Any other would be listed in the file. The stubs say that it is a number.
            initialFontName=loaded(REGULAR).fontName,  # type: ignore[arg-type]
        )
        self._doc.defaultStreamFilters = [_QuickCompression()]
        for font in fonts.values():
            for subset in font.subsets:
                embed(subset, self._doc)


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
    fonts = _fonts_of(layouts)
    with REPORTLAB_LOCK:
        output = io.BytesIO()
        canvas = _Canvas(output, fonts)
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
                _draw_page(canvas, page, layout.size[1], fonts)
                canvas.showPage()
            if double_sided and len(layout.pages) % 2:
                canvas.showPage()
        canvas.save()
        return output.getvalue()


def _fonts_of(layouts: Sequence[Layout]) -> dict[str, Cut]:
    texts: defaultdict[str, set[str]] = defaultdict(set)
    pages = (page for layout in layouts for page in layout.pages)
    for mark in (mark for page in pages for _, marks in page for mark in marks):
        if isinstance(mark, Letters):
            for run in mark.runs:
                texts[run.face.font].add(run.text)
    return {font: cut(font, "".join(used)) for font, used in texts.items()}


def _metadata(text: str) -> str:
    return printable(text).replace("\n", " ").encode("utf-8", "replace").decode("utf-8")


def _draw_page(canvas: Canvas, page: Page, height: float, fonts: Mapping[str, Cut]) -> None:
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
    canvas.addLiteral("\n".join((*ink, *_text(letters, fonts))))


def _text(letters: list[tuple[float, Letters]], fonts: Mapping[str, Cut]) -> Iterator[str]:
    """One text object for the page, interrupted only by shaped text."""
    yield "BT"
    last_font, last_size, last_grey, last_stretch = "", 0.0, 0.0, 0.0
    for y, (x, _, runs, size, grey, stretch) in letters:
        if grey != last_grey:
            yield f"{(last_grey := grey)} g"
        if stretch != last_stretch:
            yield f"{(last_stretch := stretch):.5f} Tw"
        for run in runs:
            (font, scale, rise), text, width, _ = run
            carried, own_size, own_y = fonts[font], size * scale, y + rise * size
            if font in SHAPED:
                yield f"ET {_shaped(run, x, own_y, own_size, carried)} BT"
            else:
                if font != last_font or own_size != last_size:
                    last_font, last_size = font, own_size
                    yield carried.choose(own_size)
                yield f"1 0 0 1 {x:.2f} {own_y:.2f} Tm {carried.show(text, own_size)}"
            x += width * size + (stretch and stretch * text.count(" "))
    yield "ET"


def _shaped(run: Run, x: float, y: float, size: float, carried: Cut) -> str:
    """Outlines to see, under invisible characters to search, select and copy."""
    font = run.face.font
    width, outline = shape(font, run.text)
    scale, place = size / OUTLINE_UNITS, f"{x:.2f} {y:.2f}"
    seen = f"q {scale:.5f} 0 0 {scale:.5f} {place} cm {outline} f Q " if outline else ""
    unshaped = sum(advances(font).get(character, 0) for character in run.text)
    if font == ARABIC:
        # Readers expect right-to-left text in printed order, and reverse even an ActualText.
        hidden, span = run.text[::-1], "BMC"
    else:
        hidden, span = run.text, f"<</ActualText <FEFF{run.text.encode('utf-16-be').hex()}>>> BDC"
    squeeze = 100 * width / unshaped if width and unshaped else 100
    return (
        f"{seen}q /Span {span} BT {carried.choose(size)} {_INVISIBLE} {squeeze:.3f} Tz "
        f"1 0 0 1 {place} Tm {carried.show(hidden, size)} ET EMC Q"
    )
