"""Every renderer draws a figure's picture in its place, the right way up."""

import base64
import io
from xml.etree import ElementTree

import pypdfium2
import pytest
from PIL import Image, ImageChops

from generator.render.png import figure_png
from generator.render.typeset import Document, Drawing, lay_out, write_pdf
from qbank.figures.shapes import Bitmap, Figure, Polyline
from qbank.figures.svg import figure_svg
from tests.support.pictures import BLUE, FLAG, RED, WHITE, flag, quarters, saved

KINDS = pytest.mark.parametrize("kind", ["PNG", "JPEG"])


def figure(kind, *over):
    """The picture fills the upper right of the frame."""
    return Figure(300, 150, (Bitmap((200, 100), 200, 100, saved(flag(), kind)), *over), "A flag")


def inked(image):
    image = image.convert("RGB")
    ink = ImageChops.invert(image).convert("L").point(lambda level: 255 if level > 60 else 0)
    return image.crop(ink.getbbox()), ink.getbbox()


@KINDS
def test_a_pdf_holds_a_picture_once_and_shows_it_under_the_lines(kind):
    patch = Polyline(((220, 60), (280, 60), (280, 90), (220, 90)), pen=None, fill="#ffffff")
    layouts = [lay_out(Document("A", (Drawing(figure(kind, patch)),))) for _ in range(2)]
    pdf = write_pdf(layouts)
    assert pdf.count(b"/Subtype /Image") == 1
    with pypdfium2.PdfDocument(pdf) as document:
        for page in document:
            picture, _ = inked(page.render().to_pil().crop((0, 0, 595, 400)))
            assert picture.size == pytest.approx((200, 100), abs=2)
            assert quarters(picture) == [RED, BLUE, BLUE, WHITE]


@KINDS
def test_a_png_shows_the_picture(kind):
    picture, box = inked(Image.open(io.BytesIO(figure_png(figure(kind)))))
    assert (box, quarters(picture)) == ((200, 0, 600, 200), FLAG)


@KINDS
def test_an_svg_holds_the_picture(kind):
    image = ElementTree.fromstring(figure_svg(figure(kind))).find("{*}image")
    assert [image.get(key) for key in ("x", "y", "width", "height")] == ["100", "0", "200", "100"]
    media_type, data = image.get("href").split(";base64,")
    assert (media_type, quarters(base64.b64decode(data))) == (f"data:image/{kind.lower()}", FLAG)
