"""The documents that the formulas come from. No clause is cited, since the standards' own text was not at hand."""

from calcs.sheet import Confirmation, Reference

INFILL_EXAMPLE = Reference("増設壁計算例", "「AP工法」による増設壁補強計算例", Confirmation.PUBLISHED)
JACKET_EXAMPLE = Reference("鋼板巻き計算例", "補強部材の詳細設計例「鋼板巻き立て柱の設計」", Confirmation.PUBLISHED)
WALL_PAPER = Reference(
    "栗田・増田",
    "栗田康平、増田安彦「既存躯体と強度差がある増設壁による耐震補強効果の実験的研究」",
    Confirmation.PUBLISHED,
)
BRACE_PAPER = Reference(
    "幸加木ほか",
    "幸加木宏亮、塩屋晋一、河野圭悟、原田喜実「圧縮抵抗型ブレースを用いる既存RC造ピロティ架構の耐震補強における"
    "既存梁部分の支圧耐力」",
    Confirmation.NO_FIGURES,
)
BRACE_READING = Reference(
    "幸加木ほか・読替", "幸加木ほかの式を、論文の記述と整合するよう読み替えたもの", Confirmation.ASSUMED
)
CFRP_PAPER = Reference(
    "萩尾ほか",
    "萩尾浩也、栗田康平、木村耕三「CFRP板を用いた偏在ドア開口耐震壁の補強に関する研究」",
    Confirmation.PUBLISHED,
)
CFRP_READING = Reference(
    "萩尾ほか・読替", "萩尾ほかの式を、論文の計算値と整合するよう読み替えたもの", Confirmation.ASSUMED
)
DUCTILITY_GUIDELINE = Reference(
    "靱性指針", "日本建築学会「鉄筋コンクリート造建物の靱性保証型耐震設計指針・同解説」", Confirmation.UNCONFIRMED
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
