import pytest
from reportlab.pdfbase.ttfonts import TTFont

from qbank.figures.metrics import measure
from qbank.resources import FONTS
from qbank.text.model import plain


@pytest.mark.parametrize("style", ["", "Italic", "Bol", "BolIta"])
def test_widths_agree_with_the_pdf_library(style):
    text = "Wheel 250\u00a0mm, ωθ = −60° m/s² N·m"
    font = TTFont("measured", str(FONTS / f"STIXGeneral{style}.ttf"))
    spans = plain(text, italic="Ita" in style, bold="Bol" in style)
    assert measure(spans, 9).width == pytest.approx(font.stringWidth(text, 9), rel=1e-3)
