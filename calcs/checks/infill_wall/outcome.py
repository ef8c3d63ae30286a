"""The governing mechanism, the ductility index, and the results that programs read."""

from dataclasses import dataclass

from calcs.checks.common import DESIGNER, Mechanism, fixed_ductility, flexural_wall_ductility, verify_required
from calcs.checks.credit import WALL_KINDS, Credit
from calcs.checks.infill_wall.detailing import is_thick_enough
from calcs.checks.infill_wall.frame import Direction
from calcs.checks.infill_wall.inputs import InfillWall
from calcs.checks.infill_wall.load_path import shared_path, slipping_path
from calcs.checks.infill_wall.overturning import restraint_is_known, shear_with
from calcs.checks.infill_wall.quantities import materials_of
from calcs.checks.infill_wall.shear import Joint
from calcs.checks.judgements import adopted
from calcs.checks.references import ASSUMED, GUIDELINE, INFILL_EXAMPLE
from calcs.materials.concrete import UNIT_WEIGHT
from calcs.sheet import Concern, Expr, Headline, Quantity, Sheet, at_least, least
from calcs.sheet.units import index, kN, kNm

MODES = {"shear": "せん断破壊", "joint": "接合部のすべり", "flexure": "全体曲げ降伏", "rotation": "基礎回転"}


@dataclass(frozen=True, slots=True)
class Strengths:
    """Every mechanism of one direction."""

    direction: Direction
    monolithic: Quantity
    panel: Quantity
    joint: Joint
    Mu: Quantity
    flexure: Quantity
    rotation: Quantity | None
    other_joint: Joint | None = None  # the stronger of the two, where they differ
    unreduced_moment: Expr | None = None  # Mu without what was left out to be safe


@dataclass(frozen=True, slots=True)
class Outcome:
    strengths: Strengths
    Qsu: Quantity
    Qu: Quantity
    governing: Quantity
    mode: str
    F: Quantity


def conclude(
    sheet: Sheet, wall: InfillWall, directions: list[Strengths], joint_capacity: float, before: Quantity | None = None
) -> None:
    outcomes = [_outcome(sheet, wall, strengths) for strengths in directions]
    worst = min(outcomes, key=lambda outcome: outcome.Qu.value)
    Qu, F = worst.Qu, worst.F
    if len(outcomes) > 1:
        Qu = sheet.step("終局耐力（両方向の小さいほう）", "_wQ_u", least(*(o.Qu for o in outcomes)), kN, ASSUMED)
        F = sheet.step("靱性指標（両方向の小さいほう）", "_wF", least(*(o.F for o in outcomes)), index, ASSUMED)
    kind = WALL_KINDS[min(outcomes, key=lambda outcome: outcome.F.value).mode]
    Qu, F = adopted(sheet, wall, kind, Qu, F)
    verify_required(sheet, wall.Q_required, Qu)
    sheet.headline = Headline("終局耐力", Qu, MODES[worst.mode], F)

    materials = materials_of(wall)
    share = max(
        column.share.shown for column in (worst.strengths.direction.windward, worst.strengths.direction.leeward)
    )
    weight = materials["concrete"] * UNIT_WEIGHT
    sheet.attach(
        Credit(
            kind,
            Qu.shown,
            F.value,
            includes=2,
            sections=list(dict.fromkeys(column.described for column in wall.columns)),
            column_share=share,
            weight=weight,
            materials=materials,
            includes_wall=bool(wall.old_thickness),
            Qu_before=before.shown if before else None,
            props=is_thick_enough(wall),
        )
    )

    results = [_results(outcome) for outcome in outcomes]
    for key in results[0] | results[-1]:
        pick = max if key == "anchors_required" else min
        sheet.report(**{key: pick((each[key] for each in results if key in each), key=lambda q: q.value)})
    sheet.report(mode=worst.mode, Qu=Qu, F=F)
    for outcome, each, suffix in zip(outcomes, results, ("positive", "negative"), strict=False):
        if len(outcomes) > 1:
            sheet.report(**{f"{key}_{suffix}": value for key, value in each.items()})
            sheet.report(**{f"mode_{suffix}": outcome.mode})
        _attach_mechanisms(sheet, outcome, outcome is worst, joint_capacity)


def _outcome(sheet: Sheet, wall: InfillWall, strengths: Strengths) -> Outcome:
    direction = strengths.direction
    # On a tie the first wins, so the less ductile modes come first.
    modes = [("shear", strengths.monolithic), ("shear", strengths.panel), ("joint", strengths.joint.strength)]
    if strengths.other_joint:
        modes.append(("joint", strengths.other_joint.strength))
    shear = least(*(strength for _, strength in modes))
    Qsu = sheet.step(direction.label("せん断耐力"), direction.symbol("_wQ_su"), shear, kN, GUIDELINE)
    overturning = [("rotation", strengths.rotation)] if strengths.rotation else []
    overturning.append(("flexure", strengths.flexure))
    formula = least(Qsu, *(strength for _, strength in reversed(overturning)))
    Qu = sheet.step(direction.label("終局耐力"), direction.symbol("_wQ_u"), formula, kN, INFILL_EXAMPLE)
    mode, governing = min(modes + overturning, key=lambda candidate: candidate[1].value)
    sheet.finding(direction.label("破壊形式"), MODES[mode])
    return Outcome(strengths, Qsu, Qu, governing, mode, _ductility_index(sheet, wall, strengths, mode, Qsu, Qu))


def _ductility_index(
    sheet: Sheet, wall: InfillWall, strengths: Strengths, mode: str, Qsu: Quantity, Qu: Quantity
) -> Quantity:
    direction = strengths.direction
    symbol = direction.symbol("_wF")
    if mode in ("shear", "joint") or not Qu.value:
        return fixed_ductility(sheet, 1.0, symbol)
    margin = sheet.step("せん断余裕度", direction.symbol("r_s"), Qsu / Qu)
    if mode == "flexure" and restraint_is_known(wall, direction):
        if strengths.rotation:
            return _flexural_index(sheet, wall, strengths, Qsu, strengths.rotation, margin)
        sheet.assume("基礎の浮き上がりが曲げ降伏に先行しうるため、回転耐力を検討していない壁は F = 1.0 とする。")
    elif mode == "flexure":
        sheet.assume("曲げ戻しを省くとせん断余裕度を過大に見積もるため、全階の梁の入力がない壁は F = 1.0 とする。")
    elif wall.rotation_F and wall.rotation_F > 1:
        sheet.warn(
            Concern.OVERRULED,
            f"回転壁の靱性指標 {wall.rotation_F} は設計者の指定です（せん断余裕度 {margin}）。"
            f"根拠：{wall.rotation_reason}",
        )
        return sheet.step("靱性指標（設計者の指定）", symbol, wall.rotation_F, index, DESIGNER)
    else:
        sheet.assume("基礎回転で決まる壁は、設計者が根拠とともに指定しないかぎり F = 1.0 とする。")
    return sheet.step("靱性指標", symbol, 1, index, ASSUMED)


def _flexural_index(
    sheet: Sheet, wall: InfillWall, strengths: Strengths, Qsu: Quantity, rotation: Quantity, margin: Quantity
) -> Quantity:
    way, moment = strengths.direction, strengths.unreduced_moment
    symbol = way.symbol("_wF")
    if moment is None or moment <= strengths.Mu:
        return flexural_wall_ductility(sheet, margin, symbol)
    sheet.assume("曲げ耐力を低く見積もると靱性指標が大きくなるため、靱性指標には低減しない曲げ耐力を用いる。")
    Mu = sheet.step(way.label("低減しない曲げ終局強度"), way.symbol("_wM′_u"), moment, kNm, ASSUMED)
    formula = shear_with(wall, strengths.flexure, strengths.Mu, Mu)
    Qmu = sheet.step(way.label("低減しない全体曲げ降伏時のせん断力"), way.symbol("_wQ′_mu"), formula, kN, ASSUMED)
    if sheet.branch(rotation < Qmu):
        return sheet.step("靱性指標（基礎回転が先行しうる）", symbol, 1, index, ASSUMED)
    margin = sheet.step("靱性指標に用いるせん断余裕度", way.symbol("r′_s"), at_least(Qsu / Qmu, 1), ref=ASSUMED)
    return flexural_wall_ductility(sheet, margin, symbol)


def _results(outcome: Outcome) -> dict[str, Quantity]:
    strengths, joint = outcome.strengths, outcome.strengths.joint
    joints = [joint, strengths.other_joint or joint]
    pitches = [each.pitch_required for each in joints if each.pitch_required]
    results = {
        "Qsu_monolithic": strengths.monolithic,
        "Qsu_panel": strengths.panel,
        "Qsu_joint": joint.strength,
        "anchors_required": max((each.anchors_required for each in joints), key=lambda count: count.value),
        "pitch_required": min(pitches, key=lambda pitch: pitch.value, default=None),
        "Qsu": outcome.Qsu,
        "Mu": strengths.Mu,
        "Qmu": strengths.flexure,
        "Qru": strengths.rotation,
        "Qu": outcome.Qu,
        "F": outcome.F,
    }
    return {key: value for key, value in results.items() if value is not None}


def _attach_mechanisms(sheet: Sheet, outcome: Outcome, governs: bool, joint_capacity: float) -> None:
    strengths, direction = outcome.strengths, outcome.strengths.direction
    for label, strength in (
        ("一体せん断", strengths.monolithic),
        ("壁板＋柱", strengths.panel),
        ("接合部すべり", strengths.joint.strength),
        ("全体曲げ", strengths.flexure),
        ("基礎回転", strengths.rotation),
    ):
        if strength is not None:
            mechanism = Mechanism(direction.label(label), strength, governs and strength is outcome.governing)
            path = (
                slipping_path if strength is strengths.joint.strength and not strengths.joint.at_base else shared_path
            )
            sheet.attach(mechanism)
            sheet.attach(path(mechanism, direction, joint_capacity))
