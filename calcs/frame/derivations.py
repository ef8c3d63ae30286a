"""The sheets on which a reviewer follows what was derived from the frame."""

from collections.abc import Iterator
from typing import NamedTuple

from calcs.checks.references import ASSUMED, STANDARD
from calcs.checks.wall.openings import LARGEST_OPENING_RATIO, LEAST_WALL_LEFT
from calcs.frame.diagnosis import Diagnosis, Evaluation
from calcs.frame.distribution import shear_distribution
from calcs.frame.line import Line
from calcs.frame.loads import own_weight
from calcs.frame.model import Place
from calcs.frame.panels import Panel
from calcs.frame.shape_sheet import shape_sheet
from calcs.frame.survey import PROVISIONAL_T, concrete_strength, surveyed_age
from calcs.sheet import Concern, Quantity, Sheet
from calcs.sheet.units import floored, kN

LEAST_FC = 13.5


class Derivation(NamedTuple):
    title: str
    sheet: Sheet


def derivations(diagnosis: Diagnosis, evaluation: Evaluation) -> dict[str, Derivation]:
    return {
        "weights": Derivation("重量と柱の軸力", _weights(diagnosis, evaluation)),
        "concrete": Derivation("コンクリートの採用強度", _concrete(diagnosis)),
        "age": Derivation("経年指標 T", _age(diagnosis)),
        "heights": Derivation("柱の内法高さ", _heights(diagnosis, evaluation)),
        "walls": Derivation("耐震壁・袖壁・雑壁の判定", _walls(diagnosis, evaluation)),
        "shape": Derivation("形状指標 SD（偏心率・剛重比）", shape_sheet(diagnosis, evaluation)),
    }


def _weights(diagnosis: Diagnosis, evaluation: Evaluation) -> Sheet:
    sheet, building, loads = Sheet(), diagnosis.building, diagnosis.loads
    sheet.assume("床の各部分の重量は、最も近い柱が負担する。柱の軸力は、その負担分に上の柱の軸力を加えた値とする。")
    sheet.assume("補強部材の重量は、階が支える重量に加え、柱の軸力には加えない。")
    sheet.note(
        "多めに見込んだ重量は、安全側とは限らない。軸力で破壊形式が変わるか剛重比が改善して、Is が上がることがある。"
    )
    above: Quantity | None = None
    for storey in range(len(building.levels), 0, -1):
        level = building.levels[storey - 1]
        sheet.heading(f"{storey}階" + "（塔屋）" * level.penthouse)
        W = own_weight(sheet, level, loads.storeys[storey].area)
        if level.weight:
            sheet.warn(Concern.OVERRULED, f"{storey}階の重量を {W} とする。理由：{level.reason or '記入なし'}")
        above = sheet.step("この階が支える重量", f"ΣW_{storey}", W + above if above else W, kN)
        if (added := evaluation.weight(storey) - loads.storeys[storey].carried) > 0.001:
            sheet.step("補強部材を含む重量", f"ΣW′_{storey}", above + Quantity("ΔW", kN.held(added), kN), kN)
        if building.distribution == "Ai" and not level.penthouse:
            shear_distribution(sheet, building, storey, evaluation.weight(storey), evaluation.weight(1))
        for text in loads.storeys[storey].warnings:
            sheet.warn(Concern.JUDGEMENT, text)
        alike: dict[tuple[str, ...], list[str]] = {}
        for column in diagnosis.frame.columns_on(storey):
            load = loads.columns[column.place]
            row = f"{load.area:.2f}", f"{load.own:.1f}", f"{load.from_above:.1f}", f"{load.N:.1f}"
            alike.setdefault(row, []).append(column.place.position)
        header = ("柱", "本数", "負担面積 (m²)", "この階の分 (kN)", "上の柱から (kN)", "N (kN)")
        if alike:
            sheet.table(f"{storey}階の柱の軸力", header, _gathered(alike), ASSUMED)
    return sheet


def _gathered(alike: dict[tuple[str, ...], list[str]]) -> Iterator[tuple[str, ...]]:
    return (("、".join(names), str(len(names)), *row) for row, names in alike.items())


def _concrete(diagnosis: Diagnosis) -> Sheet:
    sheet = Sheet()
    for storey in range(diagnosis.building.storeys, 0, -1):
        level = diagnosis.building.levels[storey - 1]
        sheet.heading(f"{storey}階")
        Fc = concrete_strength(sheet, level)
        if level.cores and level.Fc and not level.Fc_unsurveyed:
            reason = level.reason or "記入なし"
            sheet.warn(Concern.OVERRULED, f"{storey}階の強度を、コアによらず {Fc} とする。理由：{reason}")
        if Fc.value < LEAST_FC:
            sheet.warn(Concern.RANGE, f"{storey}階の強度が {LEAST_FC} N/mm² 未満で、基準をそのままは適用できません。")
    return sheet


def _age(diagnosis: Diagnosis) -> Sheet:
    sheet, building = Sheet(), diagnosis.building
    sheet.heading("経年調査")
    if not (surveyed := surveyed_age(sheet, building)):
        sheet.note(f"調査の入力はない。経年指標の入力もない階は、暫定値 {PROVISIONAL_T} とする。")
    rows = []
    for storey, direction in diagnosis.places:
        level, T = building.levels[storey - 1], floored.format(diagnosis.age_index(storey, direction))
        typed = getattr(level, f"T_{direction}")
        rows.append((f"{storey}階", direction, T, "入力値" if typed else "調査" if surveyed else "暫定値"))
        if typed and surveyed:
            reason = level.reason or "記入なし"
            sheet.warn(Concern.OVERRULED, f"{storey}階 {direction}方向の T を、調査によらず {T} とする。理由：{reason}")
    sheet.table("採用する経年指標", ("階", "方向", "T", "根拠"), rows)
    return sheet


def _lines(evaluation: Evaluation, storey: int, direction: str) -> list[Line]:
    return [plane.walls.line for plane in evaluation.layout.planes[storey, direction]]


def _heights(diagnosis: Diagnosis, evaluation: Evaluation) -> Sheet:
    sheet = Sheet()
    sheet.assume("H0 は、階高から、その方向で柱に付く最も深い大梁のせいを引いた高さとする。")
    sheet.assume("h0 は、柱の両側で最も近い開口の重なりとする。壁のない側とスリットのある側は、床から H0 までとする。")
    if any(column.sunk for column in diagnosis.site.frame.columns.values()):
        sheet.assume("柱脚の梁の天端が床より低い柱は、H0 と、床から始まる h0 に、その下がりを加える（H0 は階高まで）。")
    sheet.assume("逆梁が付く柱は、その上端から測る。h0 が柱せいより短いときは、柱せいとする。")
    sheet.assume("その方向の大梁（片持ち梁を除く）が付かない柱頭・柱脚の曲げ耐力は、階の耐力に見込まない。")
    for storey, direction in diagnosis.places:
        alike: dict[tuple[str, ...], list[str]] = {}
        for plane in evaluation.layout.planes[storey, direction]:
            line = plane.walls.line
            for node in (each for each in line.columns if each not in plane.walls.held):
                before, after = sides = line.sides(node)
                heights = diagnosis.site.heights(line.columns[node], direction, sides)
                soffit = heights.H0 - heights.sunk
                free = _free(before, "to", soffit), _free(after, "from", soffit)
                alike.setdefault((f"{heights.H0:g}", *free, f"{heights.h0:g}"), []).append("-".join(node))
        if alike:
            sheet.heading(f"{storey}階 {direction}方向")
            header = ("柱", "本数", "H0 (mm)", "左側の開放範囲", "右側の開放範囲", "h0 (mm)")
            sheet.table(f"{storey}階 {direction}方向の内法高さ", header, _gathered(alike), ASSUMED)
    return sheet


def _free(panel: Panel | None, end: str, H0: float) -> str:
    bottom, top = panel.free_between(end) if panel else (0, H0)
    return f"{bottom:g}〜{min(top, H0):g}" if top > bottom else "なし"


def _walls(diagnosis: Diagnosis, evaluation: Evaluation) -> Sheet:
    sheet, least = Sheet(), diagnosis.building.least_piece
    sheet.assume(
        f"両端に柱があり、スリットがなく、開口周比が {LARGEST_OPENING_RATIO} 以下で、どの開口の上下にも合わせて "
        f"{LEAST_WALL_LEFT} mm 以上の壁が残るものを耐震壁とする。続くスパンの耐震壁は 1 枚とする。"
    )
    sheet.assume(f"そのほかの壁は、柱面から開口までを袖壁、開口の間を雑壁とし、長さ {least} 以上のものを算入する。")
    sheet.assume("開口がなく片側だけ柱に付く壁は、長さが内法高さの半分以上のとき片側柱付き壁、未満のとき袖壁とする。")
    sheet.assume("柱のない点で続く壁は、最も薄い断面による 1 枚の壁とする。")
    sheet.assume("耐震壁やブレースに付く柱の反対側の袖壁は、剛性にだけ算入する。下端にスリットのある壁は算入しない。")
    for storey, direction in diagnosis.places:
        alike: dict[tuple[str, ...], list[str]] = {}
        for line in _lines(evaluation, storey, direction):
            for place, panel in line.panels.items():
                if panel.thickness:
                    row = str(panel.bay.wall), f"{panel.bay.clear_length:g}", f"{panel.ratio:.3f}", _fate(panel)
                    alike.setdefault(row, []).append(place.position)
        if alike:
            sheet.heading(f"{storey}階 {direction}方向")
            header = ("位置", "枚数", "符号", "内法長さ (mm)", "開口周比", "扱い")
            sheet.table(f"{storey}階 {direction}方向の壁", header, _gathered(alike), STANDARD)
            if stacks := list(_stacks(diagnosis, evaluation, storey, direction)):
                titles = ("位置", "頂部の階", "壁頂までの高さ (mm)", "耐力時に端の柱に生じる軸力 (kN)")
                sheet.table(f"{storey}階 {direction}方向の連層壁", titles, stacks, ASSUMED)
    sheet.assume(
        "下階壁抜け柱の地震時軸力は、上の壁が耐力に達するときの転倒による軸力（耐力 × 各階の床の平均高さ ÷ スパン）と、"
        "反対側の柱が引張降伏する力の小さいほうを、軸力に加えた値とする。"
        "この力は最下階まで伝わり、下に柱がなければ、同じ構面の最寄りの柱が受ける。"
        "同じ向きの加力で複数の壁から圧縮を受ける柱は、その和とする。"
        f"軸力比が {diagnosis.building.crushing_ratio.value:g} 以上になる柱は、軸力を支持できないものとする。"
    )
    return sheet


def _fate(panel: Panel) -> str:
    if panel.stands:
        return "耐震壁"
    pieces = "、".join(f"{'袖壁' if piece.joined else '雑壁'} {piece.length:g}" for piece in panel.pieces)
    return f"{panel.falls_because}：{pieces or '算入する部分なし'}"


def _stacks(diagnosis: Diagnosis, evaluation: Evaluation, storey: int, direction: str) -> Iterator[tuple[str, ...]]:
    for plane in evaluation.storey(storey, direction).planes:
        for stack in plane.walls.handed_down.stacks:
            height = diagnosis.site.floor_heights(storey, stack.top)[-1]
            yield Place(storey, stack.start, stack.end).position, f"{stack.top}階", f"{height:g}", f"{stack.pull:.1f}"
