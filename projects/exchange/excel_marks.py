"""What a workbook shows besides its values: hidden lines, struck-out text, and units in number formats."""

import io
import re
import zipfile
from collections.abc import Iterator
from typing import Any

from projects.exchange import limits, units

_STRICT = {
    b"http://purl.oclc.org/ooxml/spreadsheetml/main": b"http://schemas.openxmlformats.org/spreadsheetml/2006/main",
    b"http://purl.oclc.org/ooxml/officeDocument/": b"http://schemas.openxmlformats.org/officeDocument/2006/",
    b"http://purl.oclc.org/ooxml/drawingml/": b"http://schemas.openxmlformats.org/drawingml/2006/",
}
# A run of struck-out text within a cell is put between two noncharacters, since openpyxl joins the runs.
_STRUCK_RUN = re.compile(rb'(<strike(?: val="(?:1|true)")? ?/>(?:<[^<>]*/>){0,20}</rPr><t\b[^<>/]*>)([^<]*)')
STRUCK_TEXT = re.compile("\ufdd0[^\ufdd0\ufdd1]*\ufdd1")
_ATTRIBUTE = re.compile(rb"""(\w{1,20})=["']([^"']*)["']""")
_LITERAL = re.compile(r'"([^"]*)"|\\(.)|\[[^\]]*\]|[_*].|(General|G/標準|[#0?][#0?,.]*(?:[Ee][-+]0+)?)|(.)')


def readable(data: bytes, archive: zipfile.ZipFile) -> bytes:
    """The workbook with the usual namespaces in place of the strict ones, and its struck-out runs marked."""
    parts = {name: archive.read(name) for name in archive.namelist() if name.endswith((".xml", ".rels"))}
    if not any(b"purl.oclc.org" in part or b"<strike" in part for part in parts.values()):
        return data
    output = io.BytesIO()
    with zipfile.ZipFile(output, "w") as copy:
        for name, part in parts.items():
            for strict, usual in _STRICT.items():
                part = part.replace(strict, usual)
            copy.writestr(name, _STRUCK_RUN.sub("\\1\ufdd0\\2\ufdd1".encode(), part))
    return output.getvalue()


def _hidden(source: bytes, tag: bytes, size: bytes) -> Iterator[tuple[dict[bytes, bytes], bool]]:
    for element in re.finditer(rb"<(?:\w+:)?%b\b[^<>]*>" % tag, source):
        given = dict(_ATTRIBUTE.findall(element[0]))
        yield given, given.get(b"hidden") in (b"1", b"true") or float(given.get(size, 1)) == 0


def hidden_rows(source: bytes) -> Iterator[int]:
    number = 0
    for given, hidden in _hidden(source, b"row", b"ht"):
        number = int(given.get(b"r", number + 1))
        if hidden:
            yield number


def hidden_columns(source: bytes) -> Iterator[int]:
    """From 0."""
    for given, hidden in _hidden(source, b"col", b"width"):
        if hidden:
            yield from range(max(int(given[b"min"]) - 1, 0), min(int(given[b"max"]), limits.MOST_COLUMNS))


def shown(value: Any, number_format: str) -> Any:
    """A number with the unit or the letters that its format adds: 160 tf, D22, Fc180."""
    if isinstance(value, bool) or not isinstance(value, int | float) or number_format == "General":
        return value
    if "%" in re.sub(r'"[^"]*"|\\.', "", number_format):
        return f"{value * 100:.12g}%"
    before, digits, after = "", "", ""
    for quoted, escaped, number, other in _LITERAL.findall(number_format.partition(";")[0]):
        digits += number
        if digits:
            after += quoted + escaped + other
        else:
            before += quoted + escaped + other
    before, after = before.strip(), after.strip(" ()[]（）")
    after = units.TON.sub("tf", after)
    if thousands := len(digits) - len(digits.rstrip(",")):  # each closing comma shows the value a thousand times less
        value /= 1000**thousands
    # What only holds a unit, such as t/本, is kept too, to be refused.
    if units.plain(after) in units.KNOWN or units.plain(after).partition("/")[0] in units.KNOWN:
        return f"{value:.15g} {after}"
    if re.fullmatch("[A-Za-zφΦ]{1,3}", before) or after in ("φ", "Φ"):
        return f"{before}{value:.15g}{after}"
    return value
