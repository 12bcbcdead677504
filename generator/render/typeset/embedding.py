"""The part of a font that a PDF carries. The papers of a class share it, so it is cut once."""

from __future__ import annotations

import hashlib
import string
import zlib
from collections.abc import Iterable
from functools import lru_cache
from typing import Any, NamedTuple

from reportlab.pdfbase.pdfdoc import BasicFonts
from reportlab.pdfbase.ttfonts import FF_NONSYMBOLIC, FF_SYMBOLIC, makeToUnicodeCMap

from generator.render.typeset.fonts import REGULAR, REPORTLAB_LOCK, load_font

# Names and numbers differ from paper to paper. With all of these, the cut stays the same.
_ALWAYS_IN_REGULAR = string.ascii_letters + string.digits + string.punctuation
# A PDF font has 256 codes. ASCII keeps its own, since word spacing works on code 32 alone.
_ASCII = 128
_OTHERS = 128
_SIZE = "\0"  # stands for the type size where a character is in a further subset


class Subset(NamedTuple):
    """Holds up to 256 characters of a font, ready to be written into a PDF."""

    name: str  # as pages call it
    font_entries: str
    descriptor_entries: str
    program: bytes  # a PDF stream
    to_unicode: bytes  # another


class FontCut(NamedTuple):
    """Holds the subsets of one font that a PDF needs, and the code of each character."""

    subsets: tuple[Subset, ...]
    codes: dict[int, str]  # by code point, as written inside a PDF string

    def choose(self, size: float) -> str:
        """Return the PDF operator that selects this font at this size."""
        return f"/{self.subsets[0].name} {size:.4f} Tf"

    def show(self, text: str, size: float) -> str:
        """Return the PDF operators that print `text`, once the font is chosen."""
        if text.isascii():
            escaped = text.replace("\\", "\\\\").replace("(", "\\(").replace(")", "\\)")
            return f"({escaped}) Tj"
        shown = f"({text.translate(self.codes)}) Tj"
        if len(self.subsets) > 1:
            return shown.replace(_SIZE, f"{size:.4f}")
        return shown


def cut_font(font: str, characters: Iterable[str]) -> FontCut:
    """Return the part of the named font that prints these characters."""
    wanted = set(characters)
    if font == REGULAR:
        wanted.update(_ALWAYS_IN_REGULAR)
    return _cut(font, "".join(sorted(wanted)))


@lru_cache(maxsize=256)
def _cut(font: str, characters: str) -> FontCut:
    points = [ord(character) for character in characters]
    others = [point for point in points if point >= _ASCII]
    own_codes = [code if code in points else 0 for code in range(_ASCII)]
    subsets = tuple(
        _subset(font, f"{font}.{number}", own_codes + others[start : start + _OTHERS])
        for number, start in enumerate(range(0, len(others) or 1, _OTHERS))
    )
    codes = {point: _escaped(point) for point in points if point < _ASCII}
    for index, point in enumerate(others):
        number, place = divmod(index, _OTHERS)
        code = _escaped(_ASCII + place)
        if number == 0:
            codes[point] = code
        else:
            # End the string, print this character from its own subset, and return to the first.
            codes[point] = f") Tj /{font}.{number} {_SIZE} Tf ({code}) Tj /{font}.0 {_SIZE} Tf ("
    return FontCut(subsets, codes)


def _escaped(code: int) -> str:
    if 32 <= code < 127 and chr(code) not in "()\\":
        return chr(code)
    return f"\\{code:03o}"


def _subset(font: str, name: str, points: list[int]) -> Subset:
    face = load_font(font).face
    with REPORTLAB_LOCK:
        program = face.makeSubset(points)
    # Tools that merge PDFs take subsets with the same tag for one and the same.
    tag = "".join(
        string.ascii_uppercase[byte % 26] for byte in hashlib.sha256(program).digest()[:6]
    )
    base_name = f"{tag}+{face.name.decode('ascii')}"
    widths = _numbers(face.charWidths.get(point, 0) for point in points)
    font_entries = (
        f"/BaseFont /{base_name} /FirstChar 0 /LastChar {len(points) - 1} /Widths {widths}"
    )
    descriptor_entries = (
        f"/FontName /{base_name} /Flags {face.flags & ~FF_NONSYMBOLIC | FF_SYMBOLIC} "
        f"/FontBBox {_numbers(face.bbox)} /Ascent {face.ascent:g} /Descent {face.descent:g} "
        f"/CapHeight {face.capHeight:g} /ItalicAngle {face.italicAngle:g} /StemV {face.stemV}"
    )
    return Subset(
        name=name,
        font_entries=font_entries,
        descriptor_entries=descriptor_entries,
        program=_stream(program, f"/Length1 {len(program)}"),
        to_unicode=_stream(makeToUnicodeCMap(base_name, points).encode("ascii")),
    )


def _stream(content: bytes, entries: str = "") -> bytes:
    packed = zlib.compress(content)
    dictionary = f"<< /Filter /FlateDecode /Length {len(packed)} {entries} >>"
    return b"%b\nstream\n%b\nendstream" % (dictionary.encode("ascii"), packed)


def _numbers(values: Iterable[float]) -> str:
    return f"[{' '.join(f'{value:g}' for value in values)}]"


def embed(subset: Subset, document: Any) -> None:
    """Add to a `PDFDocument` what reportlab's own fonts add, and offer the font to every page."""

    def add(kind: str, content: bytes) -> str:
        reference = document.Reference(content, f"{kind}:{subset.name}")
        return str(reference.format(document), "ascii")

    program, to_unicode = add("program", subset.program), add("toUnicode", subset.to_unicode)
    descriptor = f"<< /Type /FontDescriptor {subset.descriptor_entries} /FontFile2 {program} >>"
    font = (
        f"<< /Type /Font /Subtype /TrueType {subset.font_entries} "
        f"/FontDescriptor {add('descriptor', descriptor.encode())} /ToUnicode {to_unicode} >>"
    )
    document.idToObject[BasicFonts][subset.name] = add("font", font.encode())
