"""The form entries and the mark-up of a foreign PDF.

A viewer can make up their look from their values. The renderer here draws only the appearance that is stored.
"""

from io import BytesIO

from pikepdf import Array, Dictionary, Name, Object, Pdf, Stream, String, parse_content_stream

_NOT_SHOWN = 2 | 32  # the flags Hidden and NoView
_NEED_AN_APPEARANCE = ("/FreeText", "/Line", "/Polygon", "/PolyLine", "/Stamp", "/Caret", "/Watermark")
_DEEPEST = 20  # of fields within fields


def pages_with_undrawn(content: bytes) -> list[int]:
    """Counted from 1."""
    with Pdf.open(BytesIO(content)) as pdf:
        if pdf.Root.get("/NeedsRendering"):  # an XFA form, whose pages are only a placeholder
            return list(range(1, len(pdf.pages) + 1))
        form = pdf.Root.get("/AcroForm")
        stale = isinstance(form, Dictionary) and bool(form.get("/NeedAppearances"))
        return [
            number
            for number, page in enumerate(pdf.pages, 1)
            if any(_is_undrawn(each, stale) for each in shown_annotations(page.obj))
        ]


def with_fields_stamped(content: bytes) -> bytes:
    """The renderer leaves form fields out, but draws the same appearance on a stamp."""
    with Pdf.open(BytesIO(content)) as pdf:
        shown = (each for page in pdf.pages for each in shown_annotations(page.obj))
        if not (widgets := [each for each in shown if each.get("/Subtype") == Name.Widget]):
            return content
        for widget in widgets:
            widget.Subtype = Name.Stamp
        output = BytesIO()
        pdf.save(output)
        return output.getvalue()


def shown_annotations(page: Object) -> list[Object]:
    listed = (each for each in page.get("/Annots", ()) if isinstance(each, Dictionary))
    return [each for each in listed if not int(each.get("/F", 0)) & _NOT_SHOWN]


def _is_undrawn(annotation: Object, stale: bool) -> bool:
    """`stale` says that the stored appearances of text may show earlier values."""
    drawings = annotation.get("/AP")
    normal = drawings.get("/N") if isinstance(drawings, Dictionary) else None
    if annotation.get("/Subtype") != Name.Widget:
        return str(annotation.get("/Subtype")) in _NEED_AN_APPEARANCE and normal is None
    value = _of_field(annotation, "/V")
    if isinstance(value, Name):  # a tick, or the one that is chosen of several buttons
        return value != Name.Off and normal is None
    filled = str(value).strip() if isinstance(value, String) else isinstance(value, Stream | Array) and value != Array()
    return bool(filled) and (stale or not _paints(normal))


def _of_field(widget: Object, key: str) -> Object | None:
    """A widget takes what it lacks from the fields above it."""
    field: Object | None = widget
    for _ in range(_DEEPEST):
        if not isinstance(field, Dictionary):
            break
        if key in field:
            return field[key]
        field = field.get("/Parent")
    return None


def _paints(appearance: Object | None) -> bool:
    """Whether it shows text or a picture, and not only the empty box."""
    if not isinstance(appearance, Stream):
        return False
    shown = parse_content_stream(appearance, "Tj TJ ' \" Do")
    return any(each not in (String(""), Array()) for instruction in shown for each in list(instruction.operands)[-1:])
