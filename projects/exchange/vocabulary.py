"""The words that offices head their columns with, besides Hokyo's own labels."""

import re


def _grades(*bars: str) -> list[str]:
    words = ("降伏点", "降伏強度", "強度", "材種", "材質", "種別", "種類", "鋼種", "規格", "材料", "σy", "fy")
    return [bar + joint + word for bar in bars for joint in ("", "の") for word in words]


_HOOPS = ["帯筋", "HOOP", "HOOPS", "フープ", "フープ筋", "せん断補強筋", "帯鉄筋"]
_WALL_BARS = ["壁筋", "壁配筋", "縦横筋", "縦筋", "横筋", "タテ筋", "ヨコ筋", "たて筋", "よこ筋", "縦横共", "配筋"]
_SURVEYED = ["採用強度", "診断採用強度", "推定強度", "コア強度", "診断強度", "実測強度", "試験強度"]
_TENSION = ["引張鉄筋", "引張主筋", "引張筋", "引張側主筋", "引張側鉄筋", "一辺の主筋", "片側主筋"]

# By the last name of an input's path.
USUAL: dict[str, list[str]] = {
    "b": ["b", "幅", "巾", "柱巾", "梁巾", "断面幅"],
    "D": ["D", "せい", "成", "柱成", "梁成", "柱背", "断面せい"],
    "h0": ["内法高", "内のり高さ", "内法", "柱内法高さ", "内法長さ", "クリア高さ"],
    "H0": ["標準内法高", "標準内のり高さ", "標準内法", "梁下高さ"],
    "Fc": ["Fc", "σB", "コンクリート", "設計基準強度", "圧縮強度", "コンクリート圧縮強度", *_SURVEYED],
    "main_bars": ["主筋", "柱主筋", "主鉄筋", "全鉄筋", "主筋全体", "主筋全数"],
    "tension_bars": _TENSION,
    "main_fy": _grades("主筋"),
    "hoops": _HOOPS,
    "hoop_fy": _grades(*_HOOPS),
    "N": ["N", "NL", "長期軸力", "柱軸力", "軸方向力", "常時軸力", "長期柱軸力"],
    "thickness": ["t", "厚さ", "厚", "壁厚さ", "壁の厚さ", "厚み"],
    "wall_bars": _WALL_BARS,
    "wall_fy": _grades("壁筋"),
    "span": ["スパン長", "スパン長さ", "柱芯間距離", "柱心間距離"],
    "size_X": ["Dx", "Bx", "X方向寸法", "寸法X", "断面X", "X方向幅", "X方向せい"],
    "size_Y": ["Dy", "By", "Y方向寸法", "寸法Y", "断面Y", "Y方向幅", "Y方向せい"],
}
SAME_AS = {"bars": "wall_bars", "fy": "wall_fy"}  # in a wall's section list
# A header that gives both sides of a section. Without the ×, the order is that of the drawings: b×D.
SECTION = re.compile(r"(?:柱|梁|大梁)?(?:断面寸法|断面|寸法|サイズ|size|section)", re.IGNORECASE)
SIDES = re.compile(
    rf"(?:{SECTION.pattern}|柱|梁)?(?P<first>d[xy]|b[xy]|[bdxy]|柱?[幅巾]|梁幅|柱?せい)[×x*✕](?:d[xy]|b[xy]|[bdxyh]|柱?[幅巾]|[柱梁]?(?:せい|成))",
    re.IGNORECASE,
)
DIRECTED = re.compile(r"(?P<before>[XY])(?:方向)?の?(?P<rest>.+)|(?P<stem>.+?)(?P<after>[XY])(?:方向)?")
BAR_PARTS = {"本数": "count", "脚数": "count", "径": "size", "呼び名": "size", "鉄筋径": "size"}
BAR_PARTS |= {"間隔": "pitch", "ピッチ": "pitch", "@": "pitch"}
ALONG_MEMBER = ("柱頭", "柱脚", "全断面", "全断", "端部", "中央", "両端", "左端", "右端", "内端", "外端")
QUALIFIERS = (*ALONG_MEMBER, "X", "Y", "X方向", "Y方向", "配筋", "長期", "縦", "横", "タテ", "ヨコ")
CAPTIONS = ("単位", "記号", "項目", "本", "備考", "材料", "荷重", "鉄筋", "高さ", "形状", "部材")
# Under one of these, a short word such as 幅 is not the member's own.
OTHER_THINGS = ("梁", "壁", "開口", "基礎", "杭", "スラブ", "補強", "アンカー", "仕口", "右", "左")
