"""Writes pixels as a PNG or a JPEG of about the size wanted."""

import re
from io import BytesIO
from typing import NamedTuple

from PIL import Image, ImageChops

PNG, JPEG = "image/png", "image/jpeg"
QUALITIES = (88, 75, 62, 50, 40)  # small print stays legible at the last
_FAINTEST_COLOUR = 12  # of 255


class Encoded(NamedTuple):
    media_type: str
    data: bytes


def as_png(image: Image.Image) -> Encoded:
    output = BytesIO()
    image.save(output, "PNG", icc_profile=None)
    return Encoded(PNG, output.getvalue())


def as_jpeg(image: Image.Image, wanted_bytes: float) -> Encoded:
    """The best quality that fits, or else the lowest that is legible."""
    for quality in QUALITIES:
        output = BytesIO()
        image.save(output, "JPEG", quality=quality, optimize=True, comment=b"")
        if output.tell() <= wanted_bytes:
            break
    return Encoded(JPEG, output.getvalue())


def compact(image: Image.Image, wanted_bytes: float) -> Encoded:
    """Without loss, unless that is too large and a JPEG is clearly smaller."""
    lossless = as_png(image)
    if len(lossless.data) <= wanted_bytes:
        return lossless
    lossy = as_jpeg(image, wanted_bytes)
    return lossy if len(lossy.data) < 0.7 * len(lossless.data) else lossless


def grey_if_colourless(image: Image.Image) -> Image.Image:
    if image.mode != "RGB":
        return image
    red, green, blue = image.split()
    if any(any(ImageChops.difference(green, other).histogram()[_FAINTEST_COLOUR:]) for other in (red, blue)):
        return image
    return image.convert("L")


def bilevel(grey: Image.Image, scale: float) -> Image.Image:
    """Reducing by `scale` turns a hairline light grey, and it must stay black even when two pixels share it."""
    lightest_ink = 255 - 120 * scale if scale < 1 else 127
    return grey.point([0 if value <= lightest_ink else 255 for value in range(256)], "1")


def bare_jpeg(content: bytes) -> Encoded | None:
    """A baseline JPEG's own pixels, without its metadata or anything after its end. None for any other kind."""
    kept, at = [content[:2]], 2
    while content[at : at + 1] == b"\xff" and len(content) > at + 4:
        marker, end = content[at + 1], at + 2 + int.from_bytes(content[at + 2 : at + 4])
        if marker == 0xDA:  # the scan, which runs to the next marker that is not a restart
            last = re.compile(rb"\xff[^\x00\xd0-\xd7\xff]").search(content, end)
            if last is None or last[0] != b"\xff\xd9":
                return None
            return Encoded(JPEG, b"".join([*kept, content[at : last.end()]]))
        names_the_colours = (marker, end - at) in ((0xE0, 18), (0xEE, 16))  # JFIF without a thumbnail, and Adobe
        if marker in (0xC0, 0xC4, 0xDB, 0xDD) or names_the_colours:  # the frame and its tables
            kept.append(content[at:end])
        elif marker < 0xE0:
            return None
        at = end
    return None
