"""Counts of the members that no check takes."""

from collections import Counter
from collections.abc import Collection

from projects.exchange.st_bridge.model import Model

_HANDLED = ("StbColumn", "StbWall", "StbOpen", "StbOpenArrangement")
_KINDS = {
    "StbPost": "間柱", "StbGirder": "大梁", "StbBeam": "小梁", "StbBrace": "ブレース", "StbSlab": "スラブ",
    "StbFooting": "フーチング", "StbStripFooting": "布基礎", "StbStrip_Footing": "布基礎", "StbPile": "杭",
    "StbFoundationColumn": "基礎柱", "StbParapet": "パラペット", "StbIsolatingDevice": "免震装置",
    "StbDampingDevice": "制振装置", "StbFrameDampingDevice": "制振装置", "StbPenetrationArrangement": "梁貫通孔",
    "StbJointArrangement": "継手", "StbPanelZoneArrangement": "柱梁接合部", "StbConnectionArrangement": "鉄骨接合部",
}  # fmt: skip


def list_leftovers(model: Model, taken: Collection[str] = ()) -> None:
    handled = {*_HANDLED, *taken}
    counts = Counter(_KINDS.get(each.tag, each.tag[:40]) for each in model.members("*") if each.tag not in handled)
    for kind, count in counts.items():
        model.notes.skip("", f"{kind} {count} 件は、部材としては取り込みません。")
