"""Read a PDF back, from its bytes or its path."""

import pypdfium2


def page_texts(pdf):
    """The text of each page, with every run of white space as one space."""
    with pypdfium2.PdfDocument(pdf) as document:
        return [" ".join(page.get_textpage().get_text_range().split()) for page in document]


def pdf_text(pdf):
    return " ".join(page_texts(pdf))


def page_sizes(pdf):
    with pypdfium2.PdfDocument(pdf) as document:
        return [tuple(round(side) for side in page.get_size()) for page in document]


def bookmarks(pdf):
    """The title and page index of each bookmark."""
    with pypdfium2.PdfDocument(pdf) as document:
        return [(mark.get_title(), mark.get_dest().get_index()) for mark in document.get_toc()]


def ink_bounds(pdf):
    """Left, top, right and bottom of what each page shows, in points; None for a blank page."""
    with pypdfium2.PdfDocument(pdf) as document:
        images = (page.render().to_pil().convert("L") for page in document)
        return [image.point(lambda grey: 255 - grey).getbbox() for image in images]
