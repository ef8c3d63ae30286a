"""Attached pictures in a book. Layout would hold many copies of each, so it gets a stand-in, and binding swaps it."""

import base64
from collections.abc import Callable
from io import BytesIO

from pikepdf import Dictionary, Name, Pdf, Stream
from PIL import Image, TiffImagePlugin, features

from projects.records.picture_encoding import JPEG, Encoded, as_jpeg, as_png

Loader = Callable[[str], Encoded]  # from a picture's SHA-256
LARGEST_LOSSLESS = 1_000_000  # bytes; a larger PNG is nearly always a scan or a photograph
ALL_PICTURES = 60_000_000  # bytes, which a book's pictures share
_KEY_BYTES = 32


def stand_in(sha256: str, picture: Encoded) -> str:
    """The data URI of a picture of the same size. Its one row of pixels spells the key of the real one."""
    width, height = Image.open(BytesIO(picture.data)).size
    key = base64.b64encode(as_png(Image.frombytes("L", (_KEY_BYTES, 1), bytes.fromhex(sha256))).data).decode()
    size = f'width="{width}" height="{height}" preserveAspectRatio="none"'
    svg = (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width} {height}" {size}>'
        f'<image {size} href="data:image/png;base64,{key}"/></svg>'
    )
    return f"data:image/svg+xml;base64,{base64.b64encode(svg.encode()).decode()}"


def replace_stand_ins(book: Pdf, load: Loader) -> None:
    stand_ins = {
        each.read_bytes().hex(): each
        for each in book.objects
        if isinstance(each, Stream)
        and each.get("/ColorSpace") == Name.DeviceGray
        and each.get("/Width") == _KEY_BYTES
        and each.get("/Height") == 1
    }
    sizes = {key: len(load(key).data) for key in stand_ins}
    room = float(ALL_PICTURES)
    for done, key in enumerate(sorted(sizes, key=sizes.__getitem__)):  # what the small ones leave goes to the large
        room -= _write(stand_ins[key], _within(load(key), room / (len(sizes) - done)))


def _within(picture: Encoded, room: float) -> Encoded:
    wanted = room if picture.media_type == JPEG else min(room, LARGEST_LOSSLESS)
    image = Image.open(BytesIO(picture.data))
    if len(picture.data) <= wanted or image.mode == "1":
        return picture
    smaller = as_jpeg(image, wanted)
    return smaller if len(smaller.data) < 0.8 * len(picture.data) else picture


def _write(stream: Stream, picture: Encoded) -> int:
    """PDF reads the compressed data of JPEG and PNG as it is. Returns the bytes written."""
    image = Image.open(BytesIO(picture.data))
    colours, bits = len(image.getbands()), 1 if image.mode == "1" else 8
    if picture.media_type == JPEG:
        data, method, parameters = picture.data, Name.DCTDecode, None
    else:
        data, method = _png_rows(picture.data), Name.FlateDecode
        parameters = Dictionary(Predictor=15, Columns=image.width, Colors=colours, BitsPerComponent=bits)
        if bits == 1 and features.check("libtiff") and len(fax := _fax_rows(image)) < len(data):
            data, method = fax, Name.CCITTFaxDecode
            parameters = Dictionary(K=-1, Columns=image.width, Rows=image.height, BlackIs1=True)
    stream.write(data, filter=method, decode_parms=parameters)
    stream.Width, stream.Height, stream.BitsPerComponent = image.width, image.height, bits
    stream.ColorSpace = {1: Name.DeviceGray, 3: Name.DeviceRGB}[colours]
    return len(data)


def _png_rows(png: bytes) -> bytes:
    parts, at = [], 8
    while at < len(png):
        length = int.from_bytes(png[at : at + 4])
        if png[at + 4 : at + 8] == b"IDAT":
            parts.append(png[at + 8 : at + 8 + length])
        at += length + 12
    return b"".join(parts)


def _fax_rows(image: Image.Image) -> bytes:
    """Group 4 coding, taken from a TIFF of one strip."""
    tiff = BytesIO()
    image.save(tiff, "TIFF", compression="group4", strip_size=image.width * image.height)
    tags = TiffImagePlugin.TiffImageFile(BytesIO(tiff.getvalue())).tag_v2
    [start], [length] = tags[TiffImagePlugin.STRIPOFFSETS], tags[TiffImagePlugin.STRIPBYTECOUNTS]
    return tiff.getvalue()[start : start + length]
