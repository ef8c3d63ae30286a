"""A file's bytes as text. What the file declares is not consulted, since that can be false."""

import codecs
import re
import unicodedata

from projects.exchange.reading import Unreadable

_BOMS = (
    ((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE), "utf-32"),  # first, since it begins like UTF-16
    ((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE), "utf-16"),
    ((codecs.BOM_UTF8,), "utf-8"),
)


def decoded(data: bytes, advice: str) -> str:
    """`advice` tells the user how to get a file that can be read."""
    marked = [encoding for boms, encoding in _BOMS if data.startswith(boms)]
    if not marked and data[:2000].count(0) > len(data[:2000]) / 50:  # a stray one is left by some exports
        marked = ["utf-16-le" if data[1:2000:2].count(0) >= data[0:2000:2].count(0) else "utf-16-be"]
    for encoding in marked[:1] or ("utf-8", "cp932"):
        try:
            return data.decode(encoding).lstrip("\ufeff")
        except UnicodeDecodeError:
            continue
    raise Unreadable(f"文字コードを判別できません。{advice}")


def joined(text: str) -> str:
    """With the marks that a Mac splits off. Normalising the whole would also change name characters."""
    return re.sub(".[\u0300-\u036f\u3099\u309a]+", lambda split: unicodedata.normalize("NFC", split[0]), text)
