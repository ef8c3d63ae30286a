"""What a sheet's line does not show: tables of coefficients, and rules that are plain Python.

Each is listed with the line that rests on it. `code` is the functions that hold the rule. A change to one of them, or
to a function or constant that it names, lapses an agreement with that formula.
"""

from collections.abc import Callable, Iterator, Sequence
from typing import Any, NamedTuple

from calcs.building.inputs import BASIC_INDEX
from calcs.checks import cfrp_wall, section_analysis, storey
from calcs.checks.brace_bearing import wedges
from calcs.checks.column import prime
from calcs.checks.column.ductility import CLOSE_HOOPS, MODES, _mode, axial_ratio_limits, ductility
from calcs.checks.column.inputs import Column
from calcs.checks.infill_wall import anchors, demand
from calcs.checks.multi_bay_wall.flexure import flexural_shear
from calcs.checks.references import ASSUMED, BRACE_PAPER, DUCTILITY_GUIDELINE, GUIDELINE, STANDARD
from calcs.checks.steel_brace.inputs import SteelBrace
from calcs.checks.storey import grouping, judgement, limit
from calcs.checks.storey.contribution import BRITTLE_F, WALL_SHARE_AT_R500, YIELD_F, contribution, drift_at
from calcs.checks.wall import openings, stack
from calcs.frame import building, loads, panels, restraint, shape, shape_sheet, site, survey
from calcs.materials.plastic import plastic_state
from calcs.sheet import Reference
from calcs.sheet.entries import Table


class Unwritten(NamedTuple):
    reference: Reference
    name: str
    notes: Sequence[str]
    code: Sequence[Callable[..., Any]]
    tables: Sequence[Table] = ()
    symbol: str | None = None  # where the name has several
    whole: bool = False  # it says all, and stands for every line of the name, whose numbers are a member's own


def _table(label: str, header: Sequence[str], rows: Sequence[Sequence[object]]) -> Table:
    texts = tuple(tuple(f"{cell:g}" if isinstance(cell, float) else str(cell) for cell in row) for row in rows)
    return Table(label, tuple(header), texts, None)


def unwritten() -> list[Unwritten]:
    return [*_of_columns(), *_of_walls(), *_of_papers(), *_of_storeys(), *_of_shape(), *_of_frames(), *_defaults()]


def _defaults() -> Iterator[Unwritten]:
    """Coefficients that a line shows only as a symbol, since they are inputs. Most projects leave them as they are."""
    for reference, name, symbol, model, field in (
        (STANDARD, "引張鉄筋比による変形角の上限", "pt0 (%)", Column, "bond_limit"),
        (GUIDELINE, "鋼材の材料強度", "ky", SteelBrace, "yield_factor"),
        (GUIDELINE, "靱性指標の上限：全体曲げ降伏が先行しうる", "FM", SteelBrace, "flexure_F"),
    ):
        note = f"{symbol} は入力で、既定値は {model.specs()[field].default} とする。"
        yield Unwritten(reference, name, [note], [])
    note = f"Es は入力で、既定値は一般の建物で {BASIC_INDEX['general']}、学校で {BASIC_INDEX['school']} とする。"
    yield Unwritten(STANDARD, "構造耐震判定指標", [note], [])


def _of_columns() -> Iterator[Unwritten]:
    header = ("柱", "帯筋比", *(f"F ≦ {level:g}" for level in prime.LEVELS))
    tables = [
        _table(
            f"{title}（b·D·Fc に対する比）",
            header,
            [
                (MODES[mode], band, *row)
                for mode, rows in shares.items()
                for band, row in zip(prime.BANDS, rows, strict=True)
            ],
        )
        for title, shares in (("残存軸耐力", prime.RESIDUAL), ("軸力支持能力", prime.SUPPORTING))
    ]
    close = CLOSE_HOOPS
    notes = [
        "階の F が柱の F を超えれば残存軸耐力、超えなければ軸力支持能力を、軸力 N と比べる。",
        f"帯筋間隔が {close} mm を超える柱は {prime.BANDS[2]} の行、中子筋のない柱は {prime.BANDS[1]} 以下の行による。",
        "h0/D ≦ 2 で F < 1.27 の曲げ柱には、極脆性柱の値を用いる。",
    ]
    code = prime.support, prime._band, prime._share
    yield Unwritten(STANDARD, "軸力を支持できる範囲", notes, code, tables, whole=True)
    notes = [f"η の境界は、帯筋間隔が {close} mm 以下のとき大きいほうの組、超えるとき小さいほうの組とする。"]
    yield Unwritten(STANDARD, "軸力による変形角の上限", notes, [axial_ratio_limits])
    notes = ["柱は、Qsu ≧ Qmu で曲げ柱、そうでなければ h0/D ≦ 2 で極脆性柱、ほかをせん断柱とする。"]
    yield Unwritten(STANDARD, "柱の変形角の上限", notes, [_mode])
    notes = ["各部分のコンクリートと鉄筋の力を釣り合わせ、そのモーメントを合計する。"]
    code_of_section = section_analysis.section_moment, plastic_state
    yield Unwritten(section_analysis.SECTION_ANALYSIS, "断面の力の釣合い", notes, code_of_section, whole=True)


def _of_walls() -> Iterator[Unwritten]:
    notes = [f"有効埋込み長さが {anchors.FULL_EMBEDMENT}da 以上のとき大きいほう、未満のとき小さいほうの係数による。"]
    yield Unwritten(GUIDELINE, "せん断応力度の上限で決まる耐力", notes, [anchors.anchor_in_shear])
    notes = ["Q′D は、一体壁のせん断耐力と、壁板の耐力に両側の柱の低減しない負担分 Q′c を加えた値の小さいほう。"]
    yield Unwritten(ASSUMED, "低減しないメカニズム時の耐力", notes, [demand.demands], whole=True)
    notes = ["hw は、その階の床から壁頂までの高さ。連層壁の最上階では hw、ほかの階では hw/2 とする。"]
    yield Unwritten(STANDARD, "反曲点の高さ", notes, [stack.inflection_height], symbol="M/Q")
    notes = [
        "Ms = Σ(柱主筋の全断面積 × σy × 腕) + Σ(開口部を除く壁縦筋の断面積 × σwy × 壁板の中央までの腕)",
        "Mn = Σ(柱の軸力 × 腕)。腕は、圧縮側の端の柱心から測る。",
    ]
    yield Unwritten(STANDARD, "圧縮側の端の柱心まわりのモーメント", notes, [flexural_shear], whole=True)
    notes = [
        f"両端に柱があり、スリットがなく、開口周比が {openings.LARGEST_OPENING_RATIO} 以下の壁を耐震壁とする。",
        "そのほかの壁は、柱面から開口までを袖壁、開口の間を雑壁とする。",
    ]
    yield Unwritten(STANDARD, "壁", notes, [panels.panel_of, panels._pieces], whole=True)


def _of_papers() -> Iterator[Unwritten]:
    notes = ["Ace > tw·D のとき D を、そうでなければ Ace/tw を加える。"]
    yield Unwritten(DUCTILITY_GUIDELINE, "トラス機構の有効壁長さ", notes, [cfrp_wall._effective_lengths])
    notes = ["対称なすべりでは 1。非対称では、円錐と壁側のくさびのとき 0.5、2 つの円錐のとき 0.75 とする。"]
    yield Unwritten(BRACE_PAPER, "すべり面の係数", notes, [wedges._cone_and_prism, wedges._two_cones])
    yield Unwritten(BRACE_PAPER, "すべり面の数", ["対称なすべりでは 4、非対称では 3 とする。"], [wedges._two_prisms])


def _of_storeys() -> Iterator[Unwritten]:
    notes = [
        f"グループの F より F が大きい部材に乗じる。グループの F が {YIELD_F} 以上では 1 とする。",
        f"{WALL_SHARE_AT_R500} は F が 1 未満のグループの壁に、0 は極脆性柱に用いる。",
        "Qmu と Qsu の比がある式はせん断柱に、ない式は曲げ柱に用いる。cα は、変形角 1/250 での曲げ柱の値。",
    ]
    yield Unwritten(STANDARD, "強度寄与係数", notes, [contribution, ductility])
    notes = ["F < 1、F = 1、1 < F の 3 つの場合がある。"]
    yield Unwritten(STANDARD, "この F に対応する層間変形角", notes, [drift_at])
    notes = [
        "強度型は 1 グループ、靱性型は F が 1.0 以上の 3 グループまでとし、各グループの F はその最小値とする。",
        "第2種構造要素で決まる F の上限を超えるグループは作らない。",
    ]
    yield Unwritten(STANDARD, "保有性能基本指標", notes, [storey._work_out, grouping.groupings])
    notes = [
        "Fu は、第2種構造要素の F と、柱が軸力を支持できる F の上限のうち、最小の値とする。",
        f"1.0 未満は {BRITTLE_F} とする。",
    ]
    code = limit.limit_set_by, limit.limit_of
    yield Unwritten(STANDARD, "第2種構造要素で決まる F の上限", notes, code, whole=True)
    notes = ["Is ≧ Iso,c かつ CTU·SD ≧ Cmin を区分 III、どちらかがその半分未満を区分 I、ほかを区分 II とする。"]
    yield Unwritten(STANDARD, "安全性の区分に用いる判定指標", notes, [judgement.judge])


def _of_shape() -> Iterator[Unwritten]:
    def grading(item: str) -> str:
        if item not in shape.GRADE_LIMITS:
            return building.ShapeGrades.specs()[item].help
        first, second = (f"{end:g} {'以上' if item == 'i' else '以下'}" for end in shape.GRADE_LIMITS[item])
        return f"{first}は 1.0、{second}は 0.9、ほかは {shape.LOWEST_GRADE}。"

    rows = [(f"{item} {name}", R, grading(item)) for item, (name, R) in shape.ITEMS.items()]
    notes = [
        f"SD は、各項目の q = 1 − (1 − G)·R の積とする。地下室は q = {shape.factor('h', 1):g} − (1 − G)·R とする。"
    ]
    table = _table("形状指標の項目", ("項目", "R", "グレード G"), rows)
    code = shape.factor, shape.shape_of, shape._grade, shape.aspect_ratio, shape.height_ratio
    yield Unwritten(STANDARD, "各項目のグレード G", notes, code, [table], whole=True)
    notes = ["l = |重心 − 剛心| / √(B² + L²)。B と L は、その階の床を囲む長方形の辺の長さ。"]
    yield Unwritten(STANDARD, "偏心率", notes, [shape.shape_of, shape_sheet._of_storey], whole=True)
    notes = [
        "n = (上の階の K/(H·ΣW)) / (その階の K/(H·ΣW)) × β。β = (N − 1)/N で、N はその階が支える床の数。",
        "最上階は下の階と比べ、β = 2.0 とする。",
    ]
    yield Unwritten(STANDARD, "剛重比", notes, [shape.shape_of, shape.compared_with], whole=True)
    header = ("h/l", "1 未満", "2 未満", "3 未満", "3 以上")
    table = _table("壁の係数 α", header, [("柱に付く壁", *panels.JOINED), ("雑壁", *panels.FREE)])
    yield Unwritten(ASSUMED, "壁の係数 α", ["壁の剛性は α·t·l とする。"], [panels.wall_stiffness], [table], whole=True)


def _of_frames() -> Iterator[Unwritten]:
    rows = [
        (name, extent, *(survey.MARKS[spread, part, severity] for severity in building.SEVERITIES))
        for part, name in building.PARTS.items()
        for spread, extent in building.EXTENTS.items()
    ]
    table = _table("減点", ("部位", "範囲", *building.SEVERITIES.values()), rows)
    notes = [f"{'、'.join(building.ASPECTS.values())}のそれぞれで、階ごとに合計して p1、p2 とする。"]
    yield Unwritten(STANDARD, "調査の結果と減点", notes, [survey.surveyed_age], [table], whole=True)
    notes = ["階の経年指標は Ti = (1 − p1)·(1 − p2) とし、T は調査した階の Ti の平均とする。"]
    yield Unwritten(STANDARD, "経年指標", notes, [survey.surveyed_age], whole=True)
    yield Unwritten(STANDARD, "コアの平均強度", ["Xm = ΣXi / n"], [survey.core_strength], whole=True)
    yield Unwritten(ASSUMED, "標準偏差", ["σ = √(Σ(Xi − Xm)² / (n − 1))"], [survey.core_strength], whole=True)
    notes = [f"コアも入力もない階は、設計基準強度と {survey.PROVISIONAL_FC} N/mm² の小さいほうを暫定値とする。"]
    yield Unwritten(ASSUMED, "採用強度", notes, [survey.concrete_strength], whole=True)
    notes = ["床の各部分の重量は最も近い柱が負担し、上の柱の軸力を加える。"]
    yield Unwritten(ASSUMED, "柱の軸力", notes, [loads.loads_of], whole=True)
    notes = ["H0 は階高から最も深い大梁のせいを引いた高さ、h0 は柱の両側で最も近い開口の重なりとする。"]
    notes += ["その方向の大梁が付かない柱頭・柱脚ごとに、曲げ終局時のせん断力の半分を耐力に見込まない。"]
    code = site.Site.heights, restraint.Restraints.free_ends, restraint.with_free_ends
    yield Unwritten(ASSUMED, "内法高さ", notes, code, whole=True)
    notes = ["上下に続く耐震壁は、その頂部までを 1 枚の連層壁とする。"]
    notes += ["補強案のスリットで壁や袖壁が低くなる階は、元の高さによる Is と比べ、低いほうをとる。"]
    yield Unwritten(ASSUMED, "連層壁", notes, [site.Site.floor_heights], whole=True)
