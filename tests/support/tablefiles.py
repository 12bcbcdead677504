"""Workbooks and archives built in memory."""

import io
import zipfile

from openpyxl import Workbook


def xlsx(formats=None, hidden=(), **sheets):
    book = Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        sheet.sheet_state = "hidden" if title in hidden else "visible"
        for row in rows:
            sheet.append(row)
        for place, number_format in (formats or {}).items():
            sheet[place].number_format = number_format
    out = io.BytesIO()
    book.save(out)
    return out.getvalue()


def zipped(files):
    out = io.BytesIO()
    with zipfile.ZipFile(out, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(zipfile.ZipInfo(name), content, zipfile.ZIP_DEFLATED)
    return out.getvalue()


def unzipped(data):
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def mangled(data, chance):
    """The bytes after a few cuts, repeats and insertions."""
    pieces = [
        b'"',
        b",",
        b";",
        b"\t",
        b"\n",
        b"\r",
        b"\0",
        b"\xff",
        b"\xef\xbb\xbf",
        b"=",
        b"Q1",
        b"9",
    ]
    for _ in range(chance.randint(1, 5)):
        at = chance.randrange(len(data) + 1)
        end = at + chance.choice([0, 0, 1, 3, 20])
        middle = chance.choice([b"", data[at:end] * 2, chance.randbytes(1), *pieces])
        data = data[:at] + middle + data[end:]
    return data
