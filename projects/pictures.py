"""Uploaded pictures. Only their pixels are kept: each is decoded and written anew."""

import base64
import hashlib
import threading
from io import BytesIO
from typing import NamedTuple

import pypdfium2
from django.core.exceptions import ValidationError
from django.core.files.uploadedfile import UploadedFile
from PIL import Image, ImageOps

from projects.models import Picture

LARGEST_FILE = 30 * 2**20
MOST_PIXELS = 80_000_000
MOST_PDF_PAGES = 20
SEAL_SIDE, ATTACHMENT_SIDE = 400, 2800  # pixels
_pdfium = threading.Lock()  # it is not thread-safe


class Encoded(NamedTuple):
    media_type: str
    data: bytes


def seal_image(upload: UploadedFile) -> Encoded:
    return _encoded(_decoded(_content(upload), SEAL_SIDE), photograph=False)


def attachment_images(upload: UploadedFile) -> list[Encoded]:
    """A PDF gives one picture a page, since a foreign PDF inside a book would break PDF/A."""
    content = _content(upload)
    if content.startswith(b"%PDF"):
        return _pdf_pages(content)
    return [_encoded(_decoded(content, ATTACHMENT_SIDE), photograph=content.startswith(b"\xff\xd8"))]


def stored(encoded: Encoded) -> Picture:
    sha256 = hashlib.sha256(encoded.data).hexdigest()
    return Picture.objects.get_or_create(sha256=sha256, defaults=encoded._asdict())[0]


def data_uri(picture: Picture) -> str:
    return f"data:{picture.media_type};base64,{base64.b64encode(picture.data).decode()}"


def _content(upload: UploadedFile) -> bytes:
    if (upload.size or 0) > LARGEST_FILE:
        raise ValidationError(f"ファイルは {LARGEST_FILE >> 20} MB 以下にしてください。")
    return bytes(upload.read())


def _decoded(content: bytes, side: int) -> Image.Image:
    try:
        image = Image.open(BytesIO(content), formats=["PNG", "JPEG", "GIF", "BMP", "WEBP"])
        if image.width * image.height > MOST_PIXELS:
            raise Image.DecompressionBombError
        upright = ImageOps.exif_transpose(image)
        if upright.mode.startswith("I"):  # 16-bit grey, which a plain conversion would clip to white
            upright = upright.point(lambda value: value / 256).convert("L")
        upright = upright.convert("RGBA")
    except Image.DecompressionBombError as error:
        raise ValidationError("画像の画素数が多すぎます。縮小してください。") from error
    except (OSError, ValueError, SyntaxError) as error:
        raise ValidationError("画像として読めません。PNG または JPEG のファイルを選んでください。") from error
    upright.thumbnail((side, side))
    paper = Image.new("RGB", upright.size, "white")
    paper.paste(upright, mask=upright)
    return paper


def _pdf_pages(content: bytes) -> list[Encoded]:
    try:
        with _pdfium, pypdfium2.PdfDocument(content) as document:
            if len(document) > MOST_PDF_PAGES:
                raise ValidationError(f"PDF は {MOST_PDF_PAGES} ページ以下にしてください。")
            images = (page.render(scale=ATTACHMENT_SIDE / max(page.get_size())).to_pil() for page in document)
            return [_encoded(image.convert("RGB"), photograph=False) for image in images]
    except (pypdfium2.PdfiumError, ValueError, ZeroDivisionError) as error:
        raise ValidationError("PDF を読めません。壊れているか、パスワードが掛かっています。") from error


def _encoded(image: Image.Image, photograph: bool) -> Encoded:
    output = BytesIO()
    image.save(output, "JPEG" if photograph else "PNG", quality=88)
    return Encoded("image/jpeg" if photograph else "image/png", output.getvalue())
