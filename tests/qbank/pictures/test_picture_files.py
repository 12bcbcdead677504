"""Whatever program saved a picture, it prints as it looked there, or is refused with a cure."""

import base64
import io
import random

import numpy as np
import pytest
from PIL import Image

from qbank.errors import KinexamError
from qbank.pictures.files import LARGEST_PICTURE, read_picture_file
from tests.support.pictures import BLUE, FLAG, RED, WHITE, flag, quarters, saved

EXIF_ORIENTATION, EXIF_MAKER = 0x0112, 0x010F
BLUE_GROUND = '<rect width="200" height="100" fill="blue"/>'


def svg(body, size='viewBox="0 0 200 100"'):
    spaces = 'xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink"'
    return f"<svg {spaces} {size}>{body}</svg>".encode()


@pytest.fixture
def printed(tmp_path):
    def read(name, data, box=(400, 400)):
        (tmp_path / name).write_bytes(data)
        return Image.open(io.BytesIO(read_picture_file(name, tmp_path, box)))

    return read


@pytest.mark.parametrize(
    ("mode", "kind"), [("RGB", "PNG"), ("P", "PNG"), ("RGB", "JPEG"), ("CMYK", "JPEG")]
)
def test_colours_survive(printed, mode, kind):
    picture = printed("a.JPG", saved(flag().convert(mode), kind))  # whatever the name says
    assert (picture.mode, quarters(picture)) == ("RGB", FLAG)


def test_a_photograph_is_turned_upright_and_loses_the_cameras_notes(printed):
    exif = Image.Exif()
    exif.update({EXIF_ORIENTATION: 6, EXIF_MAKER: "Asha's phone"})  # a quarter turn clockwise
    picture = printed("a.jpg", saved(flag(), "JPEG", exif=exif))
    assert (picture.size, quarters(picture)) == ((100, 200), [BLUE, RED, BLUE, BLUE])
    assert not picture.getexif()


def test_what_is_clear_prints_white(printed):
    image = Image.new("RGBA", (200, 100), (0, 0, 0, 0))
    image.paste((*RED, 255), (0, 0, 100, 50))
    assert quarters(printed("a.png", saved(image))) == [RED, WHITE, WHITE, WHITE]


def test_sixteen_bit_greys_keep_their_shade(printed):
    image = Image.fromarray(np.full((10, 10), 0x4000, np.uint16))
    assert printed("a.png", saved(image)).getpixel((5, 5)) == 0x40


def test_a_large_scan_is_shrunk_and_compressed(printed):
    noise = Image.frombytes("RGB", (800, 400), random.Random(1).randbytes(800 * 400 * 3))
    picture = printed("a.png", saved(noise), box=(600, 600))
    assert (picture.size, picture.format) == ((600, 300), "JPEG")


@pytest.mark.parametrize("size", ['viewBox="0 0 200 100"', 'width="20mm" height="1cm"'])
def test_an_svg_is_drawn_to_fill_its_box(printed, size):
    body = (
        '<rect width="100%" height="100%" fill="blue"/><rect width="50%" height="50%" fill="red"/>'
    )
    picture = printed("a.svg", svg(body, size), box=(600, 900))
    assert quarters(picture) == FLAG
    assert picture.size == pytest.approx((600, 300), abs=2)


def test_a_tall_svg_stays_within_its_box(printed):
    assert printed("a.svg", svg("", 'viewBox="0 0 10 1000"')).size == (4, 400)


def test_svg_text_in_a_font_that_we_lack_is_still_drawn(printed):
    picture = printed("a.svg", svg('<text y="60" font-size="50" font-family="Calibri">Load</text>'))
    assert picture.convert("L").getextrema() == (0, 255)


def test_an_svg_shows_the_picture_that_it_holds(printed):
    address = f"data:image/png;base64,{base64.encodebytes(saved(flag())).decode()}"
    body = f'<image width="200" height="100" xlink:href="{address}"/>'
    assert quarters(printed("a.svg", svg(body))) == FLAG


@pytest.mark.parametrize(
    "body",
    [
        '<image width="200" height="100" href="{}"/>',
        '<image width="200" height="100" xlink:href="{}"/>',
        '<filter id="f"><feImage href="{}"/></filter>',
        '<use href="{}#part"/>',
    ],
)
def test_an_svg_may_not_draw_on_another_file(printed, tmp_path, body):
    (tmp_path / "other.png").write_bytes(saved(flag()))
    with pytest.raises(KinexamError, match="draws on another file"):
        printed("a.svg", svg(body.format(tmp_path / "other.png")))


def test_a_text_box_is_accepted_only_with_plain_text_to_stand_for_it(printed):
    box = '<foreignObject requiredExtensions="html"><p>Load</p></foreignObject>'
    assert quarters(printed("a.svg", svg(f"<switch>{box}{BLUE_GROUND}</switch>"))) == [BLUE] * 4
    with pytest.raises(KinexamError, match="flowing text"):
        printed("a.svg", svg(box))


@pytest.mark.parametrize(
    ("name", "data", "message"),
    [
        ("a.emf", b"\x01\0\0\0", "Save as Picture"),
        ("a.docx", b"PK", "Save as Picture"),
        ("a.gif", b"GIF89a", "is not a PNG, JPEG or SVG"),
        ("a.png", b"", "is damaged"),
        ("a.png", saved(flag())[:-60], "is damaged"),
        ("a.svg", b"<svg", "cannot be read as SVG"),
        ("a.svg", b"<html/>", "cannot be drawn as SVG"),
        ("a.svg", svg("", 'width="0" height="0"'), "cannot be drawn as SVG"),
        ("a.svg", svg("<g>" * 3000 + "</g>" * 3000), "more than 60 deep"),
        ("a.svg", b'<!DOCTYPE svg [<!ENTITY a "b">]>' + svg("&a;"), "entities"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_file_that_cannot_be_printed_is_refused(printed, name, data, message):
    with pytest.raises(KinexamError, match=message):
        printed(name, data)


def test_bytes_and_pixels_are_bounded(printed):
    with pytest.raises(KinexamError, match="larger than 20 MB"):
        printed("a.png", bytes(LARGEST_PICTURE + 1))
    with pytest.raises(KinexamError, match="60 million pixels"):
        printed("a.png", saved(Image.new("1", (8000, 8000))))


def test_a_picture_lies_in_or_under_the_questions_folder(tmp_path):
    folder = tmp_path / "beams"
    (folder / "art").mkdir(parents=True)
    for path in (folder / "art/in.png", tmp_path / "out.png"):
        path.write_bytes(saved(flag()))
    (folder / "link.png").symlink_to(tmp_path / "out.png")
    assert quarters(read_picture_file("art\\in.png", folder, (99, 99))) == FLAG
    for name in ("../out.png", str(tmp_path / "out.png"), "C:\\out.png", "link.png"):
        with pytest.raises(KinexamError, match="lies outside"):
            read_picture_file(name, folder, (99, 99))
