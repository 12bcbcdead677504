"""Write laid-out documents as PDF."""

from __future__ import annotations

import io
import zlib
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence

from reportlab import rl_config
from reportlab.pdfbase.pdfdoc import PDFDocument, PDFStreamFilterZCompress
from reportlab.pdfgen.canvas import Canvas

from generator.render.typeset.embedding import FontCut, cut_font, embed
from generator.render.typeset.fonts import (
    ARABIC,
    REGULAR,
    REPORTLAB_LOCK,
    SHAPED,
    advances,
    load_font,
)
from generator.render.typeset.image_streams import image_stream
from generator.render.typeset.page_items import PlacedImage, PlacedPath, PlacedText
from generator.render.typeset.pages import Layout, Page, runs_on
from generator.render.typeset.runs import Run, printable
from generator.render.typeset.shaping import OUTLINE_UNITS, shape

# The one reportlab setting we change: streams stay binary. ASCII85 is slower and a quarter larger.
rl_config.useA85 = 0

_INVISIBLE = "3 Tr"


class _QuickCompression(PDFStreamFilterZCompress):
    """A third of the time of zlib's usual effort, for a slightly larger file."""

    def encode(self, text: str | bytes) -> bytes:
        if isinstance(text, str):
            text = text.encode()
        return zlib.compress(text, level=1)


class _Canvas(Canvas):
    """A canvas that carries these fonts from the start."""

    _doc: PDFDocument

    def __init__(self, output: io.BytesIO, fonts: Mapping[str, FontCut]) -> None:
        super().__init__(
            output,
            invariant=True,
            pageCompression=0,
            # Any other would be listed in the file. The stubs say that it is a number.
            initialFontName=load_font(REGULAR).fontName,  # type: ignore[arg-type]
        )
        self._doc.defaultStreamFilters = [_QuickCompression()]
        for font in fonts.values():
            for subset in font.subsets:
                embed(subset, self._doc)
        self._image_names: dict[bytes, str] = {}

    def place_image(self, image: PlacedImage, y: float) -> None:
        """Draw an image with its foot at `y`. The file holds it once, however often it is drawn."""
        if image.data not in self._image_names:
            self._image_names[image.data] = f"image{len(self._image_names)}"
            self._doc.addForm(self._image_names[image.data], image_stream(image.data))
        self.addLiteral(f"q {image.width:.2f} 0 0 {image.height:.2f} {image.x:.2f} {y:.2f} cm")
        self.doForm(self._image_names[image.data])
        self.addLiteral("Q")


def write_pdf(
    layouts: Sequence[Layout],
    *,
    title: str = "",
    double_sided: bool = False,
    bookmarks: Sequence[str] = (),
) -> bytes:
    """Return one PDF of one or more documents, each with its own page numbers.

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


def _fonts_of(layouts: Sequence[Layout]) -> dict[str, FontCut]:
    texts: defaultdict[str, set[str]] = defaultdict(set)
    for layout in layouts:
        for run in runs_on(layout.pages):
            texts[run.face.font].add(run.text)
    return {font: cut_font(font, "".join(used)) for font, used in texts.items()}


def _metadata(text: str) -> str:
    return printable(text).replace("\n", " ").encode("utf-8", "replace").decode("utf-8")


def _draw_page(canvas: _Canvas, page: Page, height: float, fonts: Mapping[str, FontCut]) -> None:
    """Drawings first, so that no shading covers text."""
    paths: list[str] = []
    placed_texts: list[tuple[float, PlacedText]] = []
    for top, page_items in page:
        for page_item in page_items:
            y = height - top - page_item.y
            if isinstance(page_item, PlacedText):
                placed_texts.append((y, page_item))
            elif isinstance(page_item, PlacedPath):
                paths.append(f"q 1 0 0 1 {page_item.x:.2f} {y:.2f} cm {page_item.code} Q")
            else:
                canvas.addLiteral("\n".join(paths))
                paths = []
                canvas.place_image(page_item, y)
    canvas.addLiteral("\n".join((*paths, *_text_operators(placed_texts, fonts))))


def _text_operators(
    placed_texts: list[tuple[float, PlacedText]], fonts: Mapping[str, FontCut]
) -> Iterator[str]:
    """One text object for the page, interrupted only by shaped text."""
    yield "BT"
    last_font, last_size, last_grey, last_stretch = "", 0.0, 0.0, 0.0
    for y, (x, _, runs, size, grey, stretch) in placed_texts:
        if grey != last_grey:
            last_grey = grey
            yield f"{grey} g"
        if stretch != last_stretch:
            last_stretch = stretch
            yield f"{stretch:.5f} Tw"
        for run in runs:
            (font, scale, rise), text, width, _ = run
            font_cut, run_size, run_y = fonts[font], size * scale, y + rise * size
            if font in SHAPED:
                yield f"ET {_shaped_operators(run, x, run_y, run_size, font_cut)} BT"
            else:
                if font != last_font or run_size != last_size:
                    last_font, last_size = font, run_size
                    yield font_cut.choose(run_size)
                yield f"1 0 0 1 {x:.2f} {run_y:.2f} Tm {font_cut.show(text, run_size)}"
            advance = width * size
            if stretch:
                advance += stretch * text.count(" ")
            x += advance
    yield "ET"


def _shaped_operators(run: Run, x: float, y: float, size: float, font_cut: FontCut) -> str:
    """Outlines to see, under invisible characters to search, select and copy."""
    font = run.face.font
    width, outline = shape(font, run.text)
    scale, place = size / OUTLINE_UNITS, f"{x:.2f} {y:.2f}"
    seen = ""
    if outline:
        seen = f"q {scale:.5f} 0 0 {scale:.5f} {place} cm {outline} f Q "
    unshaped_width = sum(advances(font).get(character, 0) for character in run.text)
    if font == ARABIC:
        # Readers expect right-to-left text in printed order, and reverse even an ActualText.
        hidden, span = run.text[::-1], "BMC"
    else:
        hidden, span = run.text, f"<</ActualText <FEFF{run.text.encode('utf-16-be').hex()}>>> BDC"
    squeeze = 100.0  # per cent, so that the hidden text is as wide as the outlines
    if width and unshaped_width:
        squeeze = 100 * width / unshaped_width
    return (
        f"{seen}q /Span {span} BT {font_cut.choose(size)} {_INVISIBLE} {squeeze:.3f} Tz "
        f"1 0 0 1 {place} Tm {font_cut.show(hidden, size)} ET EMC Q"
    )
