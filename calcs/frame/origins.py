"""Where each input of a derived member came from, in words."""

from calcs.frame.diagnosis import Diagnosis
from calcs.frame.members import Member
from calcs.frame.model import ALONG, Place
from calcs.frame.works import GROUT

_OF_A_SECTION = ("b", "D", "main_bars", "tension_bars", "main_fy", "hoops", "hoop_fy")
_STACK = "この階の床から、連層する壁の頂部まで"


def origins_of(diagnosis: Diagnosis, member: Member) -> dict[str, str]:
    """By each top-level name in its inputs, and by dotted path for the columns that it holds."""
    if member.outcome.problems and member.left_out and member.extent == (0, 0):
        return dict.fromkeys(member.inputs, "補強設計の入力")
    place = member.place
    known = _of_wall(diagnosis, member) if place.end else _of_column(diagnosis, member, place)
    if member.check == "slit":
        return _of_slit(diagnosis, member)
    if member.design and not place.end:
        outer = f"補強設計の入力（空欄のときは、柱の各面に充填材 {GROUT} mm と鋼板を加えた寸法）"
        known = {"column": f"{place.label} の柱", "b2": outer, "D2": outer}
        known["closed_height"] = "どちらの方向の壁も柱に接していない高さ"
    origins = {name: known.get(name, "補強設計の入力") for name in member.inputs}
    for name, node in zip(("column", "right_column"), place.nodes, strict=False):
        if isinstance(column := member.inputs.get(name), dict):
            own = _of_column(diagnosis, member, Place(place.storey, node))
            origins |= {f"{name}.{key}": own[key] for key in column if key in own}
    return origins


def _of_slit(diagnosis: Diagnosis, member: Member) -> dict[str, str]:
    column = Place(member.place.storey, member.place.nodes[member.piece - 1])
    own = _of_column(diagnosis, member, column)
    known = {
        "column": f"{column.label} の柱",
        "h0_after": own["h0"],
        "wall_thickness": "壁リスト",
        "lining": "この柱の鋼板巻きが、柱面から出る寸法",
        "cuts": "切る端ごとに 1 本",
        **dict.fromkeys(("wall_height", "length"), "床から梁下までのうち、柱面に接する開口を除いた部分"),
        "before": "この構面にスリットを設けないときに、この柱を含む部材",
        "after": "この補強案で、この柱を含む部材",
    }
    origins = {name: known.get(name, "補強設計の入力") for name in member.inputs}
    return origins | {f"column.{key}": own[key] for key in member.inputs["column"] if key in own}


def _concrete(diagnosis: Diagnosis, storey: int) -> str:
    level = diagnosis.building.levels[storey - 1]
    if level.cores and not (level.Fc and not level.Fc_unsurveyed):
        return f"{storey}階のコア {len(level.cores)} 本の試験結果"
    return f"{storey}階の採用強度" + "（暫定値）" * (not level.Fc or level.Fc_unsurveyed)


def _of_column(diagnosis: Diagnosis, member: Member, place: Place) -> dict[str, str]:
    load, height = diagnosis.loads.columns[place], diagnosis.frame.heights[place.storey - 1]
    column = diagnosis.frame.columns[place]
    imported = "。モデルにある段差や梁による拘束を差し引く" * any(column.held[ALONG[member.direction]])
    imported += f"。床から始まるときは、柱脚の梁の下がり {column.sunk:g} mm を階高まで加える" * bool(column.sunk)
    origins = {
        **dict.fromkeys(_OF_A_SECTION, f"柱リスト {column.section}（{member.direction}方向）"),
        **dict.fromkeys(("left_wing", "right_wing"), "壁リストと、柱面から開口または壁の端までの長さ"),
        **dict.fromkeys(("wall_height", "top_storey"), _STACK),
        "H0": f"階高 {height:g} mm から、この方向で最も深い大梁のせいを引いた高さ{imported}",
        "h0": "柱の両側で最も近い開口の重なり（壁がないか、スリットのある側は床から梁下まで）" + imported,
        "Fc": _concrete(diagnosis, place.storey),
        "N": f"負担面積 {load.area:.2f} m² の重量 {load.own:.1f} kN と、上の柱からの {load.from_above:.1f} kN",
        "Ns": "軸力に、上階の壁による変動軸力を加えた値（下階壁抜け）",
        "storey_height": f"{place.storey}階の階高",
        "side_bars": "建物の計算条件",
        "bounds_wall": "直交方向の耐震壁またはブレースが、この柱に付く",
        "judgements": "設計者の判断",
    }
    changed = (each for each in member.overrides if each.place == place and each.subject.startswith("input:"))
    return origins | {each.subject.removeprefix("input:"): f"設計者の判断（{each.reason}）" for each in changed}


def _of_wall(diagnosis: Diagnosis, member: Member) -> dict[str, str]:
    place, bay = member.place, diagnosis.frame.bays.get(member.place)
    listed = f"壁リスト {bay.wall}" if bay and bay.wall else "壁リスト"
    start, end = (Place(place.storey, node).label for node in place.nodes)
    origins = {
        "column": f"{start} の柱",
        "right_column": f"{end} の柱",
        "columns": "壁に付く各柱の柱リストと軸力",
        "bays": "通り芯の間隔、壁リスト、階高から大梁のせいを引いた高さ",
        "span": "両側の柱の中心間距離",
        "beam_width": "上下の大梁の狭いほうの幅",
        "beam_Fc": "下の階のコンクリート強度（この階より低いとき）と、補強設計の入力の低いほう",
        "beam_depth": "上の大梁のせい",
        "length": "開口の間の長さ",
        "clear_height": "両側の開口の高さ、または床から梁下まで" if member.piece else "階高から大梁のせいを引いた高さ",
        "Fc": _concrete(diagnosis, place.storey),
        **dict.fromkeys(("storey_height", "height"), f"{place.storey}階の階高"),
        **dict.fromkeys(("wall_height", "top_storey", "load_heights"), _STACK),
        **dict.fromkeys(("existing_thickness", "existing_bars", "existing_fy"), listed),
    }
    if not member.design or member.check == "cfrp_wall":
        origins |= dict.fromkeys(("thickness", "wall_bars", "wall_fy"), listed)
        origins |= {"openings": "架構の開口（上下に並ぶものは、両方を囲む 1 つとする）", "judgements": "設計者の判断"}
    elif "existing_thickness" in member.inputs:
        origins["openings"] = "既存壁の開口と、補強設計の入力"
    return origins
