"""Bytes to an XML tree without namespaces, within the limits."""

import re
from xml.etree.ElementTree import Element, ParseError, TreeBuilder

from defusedxml import DefusedXmlException
from defusedxml.ElementTree import DefusedXMLParser

from projects.exchange import limits
from projects.exchange.decoding import decoded
from projects.exchange.reading import Unreadable

_AGAIN = "構造計算プログラムから ST-Bridge 形式（.stb）で出力し直してください。"


class _Builder(TreeBuilder):
    """Counts as it builds, so that a runaway file is refused before it fills the memory."""

    count = depth = 0

    def start(self, tag: str, attrs: dict[str, str], /) -> Element:
        name = tag.rpartition("}")[2]
        if not self.count and name != "ST_BRIDGE":
            raise Unreadable(f"ST-Bridge のファイルではありません。{_AGAIN}")
        self.count += 1
        self.depth += 1
        if self.count > limits.MOST_XML_ELEMENTS:
            raise Unreadable(f"XML の要素数が上限の {limits.MOST_XML_ELEMENTS:,} 個を超えています。")
        if self.depth > limits.DEEPEST_NESTING:
            raise Unreadable(f"XML の入れ子が上限の {limits.DEEPEST_NESTING} 段を超えています。")
        return super().start(name, attrs)

    def end(self, tag: str, /) -> Element:
        self.depth -= 1
        return super().end(tag.rpartition("}")[2])


def parse(data: bytes) -> Element:
    if len(data) > limits.LARGEST_FILE:
        raise Unreadable(f"ファイルの大きさが上限の {limits.LARGEST_FILE // 2**20} MB を超えています。")
    if not data.strip():
        raise Unreadable(f"ファイルが空のため、XML として読めません。{_AGAIN}")
    # The declaration goes, since the encoding that it names may be false.
    text = re.sub(r"\A\s*<\?xml\s[^>]*\?>", "", decoded(data, _AGAIN))
    parser = DefusedXMLParser(target=_Builder(), forbid_dtd=True)
    try:
        parser.feed(text)
        root: Element = parser.close()
    except DefusedXmlException:
        raise Unreadable(f"DTD（<!DOCTYPE>）や実体宣言を含むファイルは読み込めません。{_AGAIN}") from None
    except ParseError as error:
        raise Unreadable(f"XML として読めません（{error.position[0]} 行目）。{_AGAIN}") from None
    version = root.get("version", "").strip()
    if not re.match(r"(1\.[1-4]|2\.[01])(\.|$)", version):
        raise Unreadable(
            f"ST-Bridge のバージョン「{version[:20] or '記載なし'}」には対応していません。"
            "1.1〜1.4、2.0、2.1 のいずれかで出力してください。"
        )
    if root.find("StbModel") is None:
        raise Unreadable(f"建物のモデル（StbModel）がありません。{_AGAIN}")
    return root
