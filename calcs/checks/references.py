"""The documents that the formulas come from. No clause is cited, since the standards' own text was not at hand."""

from calcs.sheet import Confirmation, Reference

INFILL_EXAMPLE = Reference("増設壁計算例", "「AP工法」による増設壁補強計算例", Confirmation.PUBLISHED)
JACKET_EXAMPLE = Reference("鋼板巻き計算例", "補強部材の詳細設計例「鋼板巻き立て柱の設計」", Confirmation.PUBLISHED)
WALL_PAPER = Reference(
    "栗田・増田",
    "栗田康平、増田安彦「既存躯体と強度差がある増設壁による耐震補強効果の実験的研究」",
    Confirmation.PUBLISHED,
)
STANDARD = Reference(
    "診断基準",
    "日本建築防災協会「既存鉄筋コンクリート造建築物の耐震診断基準」（2001年改訂版）",
    Confirmation.UNCONFIRMED,
)
GUIDELINE = Reference(
    "改修指針",
    "日本建築防災協会「既存鉄筋コンクリート造建築物の耐震改修設計指針」（2001年改訂版）",
    Confirmation.UNCONFIRMED,
)
ASSUMED = Reference("仮定", "出典に定めがなく、本プログラムが安全側に定めた扱い", Confirmation.ASSUMED)
