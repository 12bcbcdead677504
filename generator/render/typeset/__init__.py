"""Set documents as PDF: describe with flowables, lay out once, write as often as needed.

    from generator.render.typeset import (
        HEADING, TITLE, Document, Item, Keep, Text, lay_out, write_pdf
    )
    from qbank.text.markup import parse_blocks

    question = Item("1.", parse_blocks("Find the tension $T_1$."), margin=("[5]",))
    body = (Text("Assignment 1", TITLE, "centre"), Text("Part A", HEADING), Keep((question,)))
    paper = lay_out(Document("Assignment 1", body, head="Asha Rao", footer="Paper 7KQ2"))

    single = write_pdf([paper])
    for_the_printer = write_pdf([paper, paper], title="Class", double_sided=True)
    paper.missing  # characters that no font has: warn the user about these

Lengths are in points. A `str` is always printed as it is, never read as markup.
"""

from generator.render.typeset.flowables import (
    BODY,
    HEADING,
    SMALL,
    SUBHEADING,
    SUBTITLE,
    TITLE,
    Align,
    Boxes,
    Columns,
    Document,
    Drawing,
    Flowable,
    Grid,
    Image,
    Item,
    Keep,
    PageBreak,
    Panel,
    Room,
    Rule,
    Space,
    Style,
    Text,
    Wording,
)
from generator.render.typeset.pages import Layout, lay_out
from generator.render.typeset.pdf import write_pdf
from generator.render.typeset.runs import missing_characters

__all__ = [
    "BODY",
    "HEADING",
    "SMALL",
    "SUBHEADING",
    "SUBTITLE",
    "TITLE",
    "Align",
    "Boxes",
    "Columns",
    "Document",
    "Drawing",
    "Flowable",
    "Grid",
    "Image",
    "Item",
    "Keep",
    "Layout",
    "PageBreak",
    "Panel",
    "Room",
    "Rule",
    "Space",
    "Style",
    "Text",
    "Wording",
    "lay_out",
    "missing_characters",
    "write_pdf",
]
