"""Finds the text of a foreign PDF that would be lost, because its font is not in the file."""

import re
from collections.abc import Iterator
from io import BytesIO
from typing import NamedTuple

from pikepdf import Array, Dictionary, Name, Object, Pdf, Stream, String, parse_content_stream

from projects.records.pdf_annotations import shown_annotations

_INVISIBLE = 3  # the rendering mode of the text that OCR lays over a scan
_SYMBOLIC = 4  # the flag of a font with other than Latin letters
_BUILT_IN = re.compile("Symbol|ZapfDingbats|Helvetica|Arial|Times|Courier")
_JAPANESE = re.compile(r"[^ -~]|Mincho|(MS|Yu|IPA|UD).*Gothic|Meiryo|^HG|Hira|Koz|Heisei|Ryumin|CJK|JP", re.IGNORECASE)
_NOT_LATIN = re.compile(r"/(uni[2-9A-F][0-9A-F]{3}|u[0-9A-F]{4,6}|(cid|g|G|glyph)[0-9]+)")  # names of glyphs


class _Missing(NamedTuple):
    name: str
    codes: frozenset[int]  # the bytes that no substitute can draw


def missing_fonts(content: bytes) -> list[str]:
    """The fonts that visible text uses, that are not embedded, and for which the renderer has no substitute."""
    with Pdf.open(BytesIO(content)) as pdf:
        names: list[str] = []
        seen: set[tuple[object, ...]] = set()
        for page in pdf.pages:
            resources = page.obj.get("/Resources", Dictionary())
            names += _used(page.obj, resources, None, 0, seen)
            for annotation in shown_annotations(page.obj):
                for appearance in _appearances(annotation):
                    names += _used(appearance, resources, None, 0, seen)
        return list(dict.fromkeys(names))


def _appearances(annotation: Object) -> list[Object]:
    normal = _entry(annotation, "/AP", "/N")
    states = normal.values() if isinstance(normal, Dictionary) else [normal]
    return [state for state in states if isinstance(state, Stream)]


def _used(
    drawn: Object, resources: Object, missing: _Missing | None, mode: int, seen: set[tuple[object, ...]]
) -> Iterator[str]:
    """Follows a page or a form. `missing` is the current font, if it is missing."""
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
            missing = _if_missing(_entry(resources, "/Font", operands[0]))
        elif operator == "Tr":
            mode = int(operands[0])
        elif operator in ("Do", "scn", "SCN"):
            inner = _entry(resources, "/XObject" if operator == "Do" else "/Pattern", operands[-1])
            if isinstance(inner, Stream) and inner.get("/Subtype") != Name.Image:
                yield from _used(inner, resources, missing, mode, seen)
        elif missing and mode != _INVISIBLE:
            parts = operands[-1] if isinstance(operands[-1], Array) else operands[-1:]
            if any(missing.codes.intersection(bytes(part)) for part in parts if isinstance(part, String)):
                yield missing.name


def _if_missing(font: Object | None) -> _Missing | None:
    """The renderer has substitutes for Latin letters only. Old Japanese programs put Shift JIS in a simple font."""
    if not isinstance(font, Dictionary) or font.get("/Subtype") == Name.Type3:
        return None
    for part in (font, *font.get("/DescendantFonts", ())):
        if any(_entry(part, "/FontDescriptor", f"/FontFile{n}") is not None for n in ("", 2, 3)):
            return None
    name = _name(font)
    if font.get("/Subtype") == Name.Type0:
        return _Missing(name, frozenset(range(256)))
    symbolic = int(_entry(font, "/FontDescriptor", "/Flags") or 0) & _SYMBOLIC and not _BUILT_IN.match(name)
    beyond_ascii = range(128, 256) if symbolic or _JAPANESE.search(name) else ()
    return _Missing(name, frozenset([*beyond_ascii, *_renamed(font)]))


def _renamed(font: Object) -> Iterator[int]:
    """The codes that the font's own encoding gives to glyphs that are not Latin."""
    code, differences = 0, _entry(font, "/Encoding", "/Differences")
    for each in differences if isinstance(differences, Array) else ():
        if not isinstance(each, Name):
            code = int(each)
            continue
        if _NOT_LATIN.fullmatch(bytes(each).decode("latin-1")):
            yield code
        code += 1


def _name(font: Object) -> str:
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
