"""Finds the text of a foreign PDF that would be lost, because its font is not in the file."""

from collections.abc import Iterator
from io import BytesIO

from pikepdf import Dictionary, Name, Object, Pdf, Stream, parse_content_stream

_INVISIBLE = 3  # the rendering mode of the text that OCR lays over a scan


def missing_fonts(content: bytes) -> list[str]:
    """The fonts that visible text uses, that are not embedded, and for which the renderer has no substitute."""
    with Pdf.open(BytesIO(content)) as pdf:
        names: list[str] = []
        seen: set[tuple[object, ...]] = set()
        for page in pdf.pages:
            resources = page.obj.get("/Resources", Dictionary())
            names += _used(page.obj, resources, None, 0, seen)
            for annotation in page.obj.get("/Annots", ()):
                for appearance in _appearances(annotation):
                    names += _used(appearance, resources, None, 0, seen)
        return list(dict.fromkeys(names))


def _appearances(annotation: Object) -> list[Object]:
    normal = _entry(annotation, "/AP", "/N")
    states = normal.values() if isinstance(normal, Dictionary) else [normal]
    return [state for state in states if isinstance(state, Stream)]


def _used(
    drawn: Object, resources: Object, missing: str | None, mode: int, seen: set[tuple[object, ...]]
) -> Iterator[str]:
    """Follows a page or a form. `missing` names the current font, if it is missing."""
    if (visit := (drawn.objgen, missing, mode)) in seen:
        return
    seen.add(visit)
    resources, saved = drawn.get("/Resources", resources), []
    for instruction in parse_content_stream(drawn, "q Q Tf Tr Tj TJ ' \" Do scn SCN"):
        operator, operands = str(instruction.operator), list(instruction.operands)
        if operator == "q":
            saved.append((missing, mode))
        elif operator == "Q" and saved:
            missing, mode = saved.pop()
        elif not operands:
            continue
        elif operator == "Tf":
            missing = _name_if_missing(_entry(resources, "/Font", operands[0]))
        elif operator == "Tr":
            mode = int(operands[0])
        elif operator in ("Do", "scn", "SCN"):
            inner = _entry(resources, "/XObject" if operator == "Do" else "/Pattern", operands[-1])
            if isinstance(inner, Stream) and inner.get("/Subtype") != Name.Image:
                yield from _used(inner, resources, missing, mode, seen)
        elif missing and mode != _INVISIBLE:
            yield missing


def _name_if_missing(font: Object | None) -> str | None:
    """Japanese needs a composite font. The renderer brings its own substitutes for the simple, Latin ones."""
    if font is None or _entry(font, "/Subtype") != Name.Type0:
        return None
    for descendant in font.get("/DescendantFonts", ()):
        if any(_entry(descendant, "/FontDescriptor", f"/FontFile{n}") is not None for n in ("", 2, 3)):
            return None
    name = bytes(font.get("/BaseFont", Name("/?")))[1:61]
    try:
        return name.decode()
    except UnicodeDecodeError:
        return name.decode("cp932", "replace")


def _entry(holder: Object | None, *keys: object) -> Object | None:
    for key in keys:
        if not isinstance(holder, Dictionary | Stream) or not isinstance(key, str | Name):
            return None
        holder = holder.get(key)
    return holder
