"""Uploaded pictures. Only their pixels are kept, in about as many bytes as they came in."""

import base64
import hashlib
import math
import threading
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from io import BytesIO

import pikepdf
import pypdfium2
from django.core.exceptions import ValidationError
from django.core.files.uploadedfile import UploadedFile
from PIL import ExifTags, Image, ImageOps
from PIL.JpegImagePlugin import JpegImageFile

from projects.models import Picture
from projects.records.pdf_annotations import pages_with_undrawn, with_fields_stamped
from projects.records.pdf_fonts import missing_fonts
from projects.records.picture_encoding import Encoded as Encoded
from projects.records.picture_encoding import as_jpeg, as_png, bare_jpeg, bilevel, compact, grey_if_colourless

LARGEST_FILE = 30 * 2**20
MOST_PIXELS = 80_000_000
MOST_DECODING_BYTES = 4 * MOST_PIXELS
MOST_PDF_PAGES = 20
SEAL_SIDE, ATTACHMENT_SIDE, BILEVEL_SIDE = 400, 2800, 5000  # pixels
SCAN_BYTES, DRAWING_BYTES = 150_000, 700_000  # what a picture may always take, however small its file was
_TOO_MANY_PIXELS = "画像の画素数が多すぎます。縮小するか、解像度を下げてスキャンしてください。"
_one_at_a_time = threading.Lock()  # decoding takes much memory, and PDFium is not thread-safe


def seal_image(upload: UploadedFile) -> Encoded:
    with _opened(_content(upload)) as image:
        return as_png(_on_paper(image, SEAL_SIDE).convert("RGB"))


def attachment_images(upload: UploadedFile) -> list[Encoded]:
    """A PDF gives one picture a page, since a foreign PDF inside a book would break PDF/A.

    A picture that this returned, now or in an earlier version, passes through again unchanged.
    """
    content = _content(upload)
    if content.startswith(b"%PDF"):
        return _pdf_pages(content)
    with _opened(content) as image:
        return [_attachment(image, content)]


def stored(encoded: Encoded) -> Picture:
    sha256 = hashlib.sha256(encoded.data).hexdigest()
    return Picture.objects.get_or_create(sha256=sha256, defaults=encoded._asdict())[0]


def loaded(sha256: str) -> Encoded:
    picture = Picture.objects.get(pk=sha256)
    return Encoded(picture.media_type, bytes(picture.data))


def data_uri(picture: Picture) -> str:
    return f"data:{picture.media_type};base64,{base64.b64encode(picture.data).decode()}"


def _content(upload: UploadedFile) -> bytes:
    if (upload.size or 0) > LARGEST_FILE:
        raise ValidationError(f"ファイルは {LARGEST_FILE >> 20} MB 以下にしてください。")
    return bytes(upload.read())


@contextmanager
def _opened(content: bytes) -> Iterator[Image.Image]:
    formats = ["PNG", "JPEG", "GIF", "BMP", "WEBP"]
    try:
        with _one_at_a_time, closing(Image.open(BytesIO(content), formats=formats)) as image:
            if image.width * image.height * _decoding_bytes(image) > MOST_DECODING_BYTES:
                raise Image.DecompressionBombError
            yield image
    except Image.DecompressionBombError as error:
        raise ValidationError(_TOO_MANY_PIXELS) from error
    except (OSError, ValueError, SyntaxError) as error:
        raise ValidationError("画像として読めません。PNG または JPEG のファイルを選んでください。") from error


def _decoding_bytes(image: Image.Image) -> float:
    """For a pixel. WebP is decoded through several canvases, and a progressive JPEG through all its coefficients."""
    if image.format == "WEBP":
        return 16
    if isinstance(image, JpegImageFile) and image.info.get("progressive"):
        samples = [across * down for _, across, down, _ in image.layer]
        return max(4, 1 + 2 * sum(samples) / max(1, *samples))
    return 4


def _attachment(image: Image.Image, content: bytes) -> Encoded:
    photograph, side = content.startswith(b"\xff\xd8"), max(image.size)
    if photograph:
        upright = image.getexif().get(ExifTags.Base.Orientation, 1) == 1
        if side <= ATTACHMENT_SIDE and upright and image.mode in ("L", "RGB") and (bare := bare_jpeg(content)):
            Image.open(BytesIO(bare.data)).load()  # raises if it is damaged
            return bare
        return as_jpeg(_on_paper(image, ATTACHMENT_SIDE), max(len(content), SCAN_BYTES))
    if _is_black_and_white(image):
        return as_png(bilevel(_on_paper(image, BILEVEL_SIDE).convert("L"), BILEVEL_SIDE / side))
    paper = _on_paper(image, ATTACHMENT_SIDE)
    if side <= ATTACHMENT_SIDE and image.format == "PNG":
        return as_png(paper)
    return compact(grey_if_colourless(paper), max(len(content), DRAWING_BYTES))


def _is_black_and_white(image: Image.Image) -> bool:
    if image.mode == "P":
        palette = image.getpalette() or []
        used = (index for index, count in enumerate(image.histogram()) if count)
        return all(set(palette[3 * index : 3 * index + 3]) in ({0}, {255}) for index in used)
    return image.mode == "1"


def _on_paper(image: Image.Image, side: int) -> Image.Image:
    """Upright, on white, and no longer than `side`. It goes strip by strip, so the whole is in memory only once."""
    scale = min(1, side / max(image.size))
    width, height = (max(1, round(length * scale)) for length in image.size)
    image.draft(None, (width, height))
    paper = Image.new("L" if Image.getmodebase(image.mode) == "L" else "RGB", (width, height))
    rows = image.height / height  # of the picture, in one of the paper
    step, overlap = max(1, int(1_000_000 / image.width / rows)), math.ceil(3 * rows)  # the filter reaches 3 rows
    for top in range(0, height, step):
        bottom = min(top + step, height)
        first, last = max(0, int(top * rows) - overlap), min(image.height, math.ceil(bottom * rows) + overlap)
        strip = _flattened(image.crop((0, first, image.width, last)), paper.mode)
        box = (0, top * rows - first, image.width, min(bottom * rows, last) - first)
        paper.paste(strip.resize((width, bottom - top), Image.Resampling.LANCZOS, box), (0, top))
    paper.getexif()[ExifTags.Base.Orientation] = image.getexif().get(ExifTags.Base.Orientation, 1)
    image.close()
    ImageOps.exif_transpose(paper, in_place=True)
    return paper


def _flattened(strip: Image.Image, mode: str) -> Image.Image:
    if strip.mode.startswith("I"):  # 16-bit grey, which a plain conversion would clip to white
        return strip.point(lambda value: value / 256).convert(mode)
    if not strip.has_transparency_data:
        return strip.convert(mode)
    strip, paper = strip.convert("RGBA"), Image.new("RGB", strip.size, "white")
    paper.paste(strip, mask=strip)
    return paper.convert(mode)


def _pdf_pages(content: bytes) -> list[Encoded]:
    try:
        with _one_at_a_time:
            with pypdfium2.PdfDocument(content) as document:
                pages = len(document)
            if pages > MOST_PDF_PAGES:
                raise ValidationError(f"PDF は {MOST_PDF_PAGES} ページ以下にしてください。")
            if fonts := missing_fonts(content):
                raise ValidationError(
                    f"この PDF はフォント（{'、'.join(fonts[:3])}）が埋め込まれていないため、取り込むと文字が消えます。"
                    "フォントを埋め込む設定（PDF/A など）で保存し直すか、PNG または JPEG にして添付してください。"
                )
            if undrawn := pages_with_undrawn(content):
                raise ValidationError(
                    f"この PDF の {'、'.join(map(str, undrawn))} ページには、"
                    "取り込むと消えるフォームの入力や注釈があります。"
                    "PDF ソフトの「印刷」で PDF に出力し直すか、PNG または JPEG にして添付してください。"
                )
            stamped = with_fields_stamped(content)
            return [_pdf_page(stamped, number, len(content) / pages) for number in range(pages)]
    except (
        pypdfium2.PdfiumError,
        pikepdf.PikepdfError,
        ValueError,
        TypeError,
        ZeroDivisionError,
        RecursionError,
    ) as error:
        raise ValidationError("PDF を読めません。壊れているか、パスワードが掛かっています。") from error


def _pdf_page(content: bytes, number: int, share: float) -> Encoded:
    """`share` is the page's part of the file, in bytes. Each page opens the file anew, which frees the last one."""
    with pypdfium2.PdfDocument(content) as document:
        page = document[number]
        images, scanned = _images_on(page)
        length = max(page.get_size())
        # A scan gains nothing from more pixels than it has.
        own_side = length * max(map(_pixels_a_point, images)) if scanned else math.inf

        def rendered(side: float, **options: bool) -> Image.Image:
            scale = (round(side) - 0.01) / length  # the size is rounded up
            return grey_if_colourless(page.render(scale=scale, **options).to_pil())

        image = rendered(min(max(own_side, ATTACHMENT_SIDE / 2), ATTACHMENT_SIDE))
        if scanned and image.mode == "L" and all(each.get_metadata().bits_per_pixel == 1 for each in images):
            side = min(max(own_side, ATTACHMENT_SIDE / 2), BILEVEL_SIDE)
            return as_png(bilevel(rendered(side, grayscale=True), max(BILEVEL_SIDE / own_side, 0.3)))
        photographed = scanned and all("DCTDecode" in each.get_filters() for each in images)
    wanted = max(1.2 * share, SCAN_BYTES if scanned else DRAWING_BYTES)
    return as_jpeg(image, wanted) if photographed else compact(image, wanted)


def _images_on(page: pypdfium2.PdfPage) -> tuple[list[pypdfium2.PdfImage], bool]:
    """A page's pictures, and whether they are all that it shows."""
    raw = pypdfium2.raw
    images, drawn = [], raw.FPDFPage_GetAnnotCount(page) > 0
    for each in page.get_objects():
        if each.type == raw.FPDF_PAGEOBJ_IMAGE:
            images.append(each)
        elif each.type != raw.FPDF_PAGEOBJ_FORM:
            drawn |= raw.FPDFTextObj_GetTextRenderMode(each) != raw.FPDF_TEXTRENDERMODE_INVISIBLE
    if sum(math.prod(each.get_px_size()) * _pdf_decoding_bytes(each) for each in images) > MOST_DECODING_BYTES:
        raise ValidationError(_TOO_MANY_PIXELS)
    return images, bool(images) and not drawn


def _pdf_decoding_bytes(image: pypdfium2.PdfImage) -> float:
    """For a pixel."""
    if "JPXDecode" in image.get_filters():
        return 16
    if "DCTDecode" in image.get_filters():
        with suppress(OSError, SyntaxError):  # PDFium reads some that Pillow cannot
            return _decoding_bytes(JpegImageFile(BytesIO(image.get_data(decode_simple=True))))
    return 0.5 if image.get_metadata().bits_per_pixel == 1 else 4


def _pixels_a_point(image: pypdfium2.PdfImage) -> float:
    if image.level:  # inside a form, whose own scale is not known here
        return math.inf
    left, bottom, right, top = image.get_bounds()
    return float(max(image.get_px_size()) / max(right - left, top - bottom, 1))
