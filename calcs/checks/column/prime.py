"""Whether a column is a second-class prime element: up to which F of its storey it still carries its axial load."""

from dataclasses import dataclass

from calcs.checks.column.ductility import CLOSE_HOOPS, MODES
from calcs.checks.column.inputs import Column
from calcs.checks.judgements import Judgement
from calcs.checks.references import STANDARD
from calcs.sheet import Concern, Quantity, Sheet
from calcs.sheet.expressions import relation_holds
from calcs.sheet.units import floored, index, kN, percent, ratio

LEVELS = (1.0, 1.27, 2.0, 3.0)
HIGHEST_F = 3.2
BANDS = ("pw > 0.4 %", "0.2 % ≦ pw ≦ 0.4 %", "pw < 0.2 %")
# For each band of hoops, the share of b·D·Fc that a column carries at each level: after it has failed, and before.
RESIDUAL = {
    "brittle": ((0.4, 0.3, 0.1, 0), (0.3, 0.1, 0, 0), (0, 0, 0, 0)),
    "shear": ((0.6, 0.4, 0.2, 0), (0.5, 0.3, 0.1, 0), (0.4, 0, 0, 0)),
    "flexure": ((0.6, 0.6, 0.5, 0.4), (0.5, 0.5, 0.3, 0.2), (0.4, 0.4, 0, 0)),
}
SUPPORTING = {
    "brittle": ((0.4, 0.3, 0.1, 0), (0.4, 0.1, 0, 0), (0.4, 0, 0, 0)),
    "shear": ((0.6, 0.4, 0.2, 0), (0.5, 0.4, 0.1, 0), (0.4, 0.4, 0, 0)),
    "flexure": ((0.6, 0.6, 0.5, 0.4), (0.5, 0.5, 0.4, 0.3), (0.4, 0.4, 0.3, 0.2)),
}


@dataclass(frozen=True, slots=True)
class Support:
    F_limit: float | None = None  # None where it carries its load at every F
    overloaded: bool = False  # it carries it at none


def support(
    sheet: Sheet,
    column: Column,
    mode: str,
    F: Quantity,
    cleared: Judgement | None = None,
    proven: bool = False,
    bounds_wall: bool = False,
    case: str = "",
) -> Support:
    """With `proven`, another check has shown that the column carries its load up to its own F.

    With `bounds_wall`, a wall or brace at right angles takes its load. `case` is added to the heading.
    """
    sheet.heading(f"第2種構造要素の判定{case}")
    if bounds_wall:
        sheet.assume("耐震壁またはブレースに付く柱は、破壊後も軸力をその壁やブレースが支えるものとする。")
        sheet.finding("第2種構造要素", "該当しない（壁またはブレースに付く柱）")
        sheet.report(prime=False)
        return Support()
    band = _band(sheet, column)
    if mode == "flexure" and column.h0 / column.D <= 2 and F < 1.27:
        mode = "brittle"
        sheet.note("h0/D ≦ 2 で F < 1.27 の曲げ柱には、極脆性柱の値を用いる。")
    whole = sheet.step("コンクリート断面の圧縮耐力", "N_0", column.b * column.D * column.Fc, kN)

    rows, carried, holds = [], [], True
    for trial in sorted({F.value, *LEVELS, HIGHEST_F}):
        failed = trial > F.value
        if proven and not failed:
            rows.append((f"F ≦ {index.format(trial)}", "軸力比の検討による", "—", "—", "支持できる"))
        else:
            share = _share(mode, band, trial, failed)
            holds = holds and relation_holds(share * whole.value, ">", column.N.value)
            state = "破壊後（残存軸耐力）" if failed else "破壊前（軸力支持能力）"
            verdict = "支持できる" if holds else "支持できない"
            capacity = kN.format(share * whole.value)
            rows.append((f"F ≦ {index.format(trial)}", state, ratio.format(share), capacity, verdict))
        if holds:
            carried.append(trial)
    header = ("階の靱性指標", "柱の状態", "係数", "係数 × N0", f"N = {column.N}")
    sheet.table(f"軸力を支持できる範囲（{MODES[mode]}、{BANDS[band]}）", header, rows, STANDARD)
    if LEVELS[-1] < F.value:
        sheet.assume("F が 3 を超える範囲の軸力支持能力には、F ≦ 3 の値を用いる。")

    found = Support(None if holds else carried[-1]) if carried else Support(min(F.value, LEVELS[0]), overloaded=True)
    return _conclude(sheet, found, F, cleared)


def _band(sheet: Sheet, column: Column) -> int:
    hoops = column.hoops
    pw = sheet.step("帯筋比（百分率）", "p_w%", 100 * hoops.area / (column.b * hoops.spacing), percent)
    by_ratio = 0 if pw > 0.4 else 1 if pw >= 0.2 else 2
    by_detail = 2 if hoops.pitch > CLOSE_HOOPS else 1 if hoops.count <= 2 else 0
    if by_detail > by_ratio:
        lacking = f"帯筋間隔が {CLOSE_HOOPS} mm を超える" if by_detail == 2 else "中子筋がない"
        sheet.note(f"{lacking}ため、{BANDS[by_detail]} の値を用いる。")
    return max(by_ratio, by_detail)


def _share(mode: str, band: int, trial: float, failed: bool) -> float:
    if failed and trial > LEVELS[-1]:
        return 0
    place = next((i for i, level in enumerate(LEVELS) if trial <= level), -1)
    return (RESIDUAL if failed else SUPPORTING)[mode][band][place]


def _conclude(sheet: Sheet, found: Support, F: Quantity, cleared: Judgement | None) -> Support:
    prime = found.F_limit is not None and found.F_limit <= F.value
    if found.F_limit is None:
        sheet.finding("第2種構造要素", "該当しない")
    elif found.overloaded:
        sheet.finding("第2種構造要素", "該当する（どの F でも軸力を支持できない）")
    else:
        limit = f"階の F は {floored.format(found.F_limit)} まで"
        sheet.finding("第2種構造要素", f"該当する（{limit}）" if prime else f"破壊の直後は該当しない（{limit}）")

    if cleared and found.F_limit is not None:
        sheet.warn(Concern.OVERRULED, f"この柱を第2種構造要素とせず、階の F を制限しない。理由：{cleared.reason}")
        found, prime = Support(), False
    elif found.F_limit is not None:
        sheet.assume("第2種構造要素は柱単独で判定し、梁や直交壁による周囲の柱への軸力の再配分は見込まない。")
    if found.overloaded:
        sheet.warn(
            Concern.JUDGEMENT,
            "軸力が、この柱の軸力支持能力以上です。補強するか、理由を付して第2種構造要素から外すまで、階は NG です。",
        )
    sheet.report(prime=prime, **({} if found.F_limit is None else {"F_limit": found.F_limit}))
    return found
