"""Small picture files, and a look at where their colours end up."""

import io

from PIL import Image

RED, BLUE, WHITE = (255, 0, 0), (0, 0, 255), (255, 255, 255)


def saved(image, kind="PNG", **options):
    file = io.BytesIO()
    image.save(file, kind, **options)
    return file.getvalue()


def flag(size=(200, 100)):
    """Blue, with its upper left quarter red, so that any flip or turn shows."""
    image = Image.new("RGB", size, BLUE)
    image.paste(RED, (0, 0, size[0] // 2, size[1] // 2))
    return image


def quarters(image):
    """The colour, to the nearest pure one, of the upper two quarters and then the lower two."""
    if isinstance(image, bytes):
        image = Image.open(io.BytesIO(image))
    image = image.convert("RGB")
    points = [(image.width * x // 4, image.height * y // 4) for y in (1, 3) for x in (1, 3)]
    return [tuple(255 * round(level / 255) for level in image.getpixel(at)) for at in points]


FLAG = [RED, BLUE, BLUE, BLUE]
