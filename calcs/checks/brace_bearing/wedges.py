"""The upper-bound load for one wedge angle β, and the β that makes it least."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from itertools import pairwise

from calcs.checks.brace_bearing.inputs import FRICTION_ANGLE, BraceBearing
from calcs.checks.references import BRACE_PAPER, BRACE_READING
from calcs.sheet import Constant, Expr, Quantity, Sheet, cos, not_negative, pi, sin, tan
from calcs.sheet.units import MPa, degree, kN, mm, mm2

φ = Quantity("φ", FRICTION_ANGLE, degree, exact=True)
SPLITTING_FACTOR = 0.3
HIGHEST_β = 90 - FRICTION_ANGLE  # the load grows without bound towards it


@dataclass(frozen=True, slots=True)
class Beam:
    """The beam as the brace sees it, along its own axis."""

    inputs: BraceBearing
    D: Quantity
    Sm: Quantity
    ft: Quantity

    @property
    def lowest_β(self) -> float:
        """Where the tips of the two wedges meet."""
        return math.degrees(math.atan(sum(width.value for width in self.inputs.bearing_widths) / 2 / self.D.value))

    @property
    def kink(self) -> float:
        """Above this angle the cone lies wholly in mortar."""
        return math.degrees(math.atan2(self.inputs.bearing_widths[0].value / 2, self.Sm.value))


@dataclass(frozen=True, slots=True)
class Areas:
    concrete: Quantity
    mortar: Expr | None
    split: Quantity


def beam(sheet: Sheet, inputs: BraceBearing) -> Beam:
    D, Sm = inputs.beam_depth, inputs.mortar_depth
    if inputs.angle.value < 90:
        D = sheet.step("ブレース軸方向の梁せい", "D′", D / sin(inputs.angle), mm, BRACE_PAPER)
        Sm = sheet.step("ブレース軸方向の充填深さ", "S′_m", Sm / sin(inputs.angle), mm, BRACE_PAPER)
    return Beam(inputs, D, Sm, sheet.step("引張強度", "f_t", 0.39 * inputs.Fc**0.566, MPa, BRACE_PAPER))


def areas(sheet: Sheet, beam: Beam, β: Quantity, mechanism: str) -> Areas:
    shapes = {"brace_wall": _cone_and_prism, "brace_brace": _two_cones, "wall_wall": _two_prisms}
    return shapes[beam.inputs.contact](sheet, beam, β, mechanism == "symmetric")


def bearing_load(sheet: Sheet, beam: Beam, β: Quantity, areas: Areas, label: str = "", symbol: str = "") -> Quantity:
    cohesion = areas.concrete * (beam.inputs.Fc / 4)
    if areas.mortar is not None and beam.inputs.mortar_Fc:
        cohesion = cohesion + areas.mortar * (beam.inputs.mortar_Fc / 4)
    formula = 0.5 * cohesion * (cos(φ) / cos(β + φ)) + areas.split * SPLITTING_FACTOR * beam.ft * tan(β + φ)
    return sheet.step(label, symbol, formula, kN, BRACE_PAPER)


def load_at(beam: Beam, degrees: float, mechanism: str) -> Quantity:
    scratch, β = Sheet(), Quantity("β", degrees, degree)
    return bearing_load(scratch, beam, β, areas(scratch, beam, β, mechanism))


def governing_angle(beam: Beam, mechanism: str) -> float:
    """The curve is smooth on each side of the kink, so each side is searched on its own."""

    def load(degrees: float) -> float:
        return load_at(beam, degrees, mechanism).value

    low, high = beam.lowest_β, HIGHEST_β - 0.01
    edges = [low, beam.kink, high] if low < beam.kink < high else [low, high]
    minima = [_least_between(load, start, end) for start, end in pairwise(edges)]
    return min([*edges, *minima], key=load)


def _least_between(load: Callable[[float], float], low: float, high: float) -> float:
    """A coarse scan brackets the minimum, and golden sections close in on it."""
    step = (high - low) / 12
    nearest = min((low + i * step for i in range(13)), key=load)
    low, high = max(nearest - step, low), min(nearest + step, high)
    golden = (math.sqrt(5) - 1) / 2
    left, right = high - golden * (high - low), low + golden * (high - low)
    at_left, at_right = load(left), load(right)
    while high - low > 1e-3:
        if at_left < at_right:
            high, right, at_right = right, left, at_left
            left = high - golden * (high - low)
            at_left = load(left)
        else:
            low, left, at_left = left, right, at_right
            right = low + golden * (high - low)
            at_right = load(right)
    return (low + high) / 2


def _cone(sheet: Sheet, beam: Beam, β: Quantity) -> tuple[Quantity, Quantity, Quantity | None]:
    """One cone's height, and its sliding area in concrete and in mortar."""
    d = beam.inputs.bearing_widths[0]
    h = sheet.step("円錐形くさびの高さ", "h", 0.5 * d / tan(β), mm, BRACE_PAPER)
    whole, label = 0.5 * pi * d * h, "円錐のすべり面積（コンクリート部分）"
    if not beam.Sm.value:
        return h, sheet.step(label, "_sA_Bc", whole, mm2, BRACE_PAPER), None
    if sheet.branch(h >= beam.Sm):
        Sc = sheet.step("コンクリート部分の高さ", "S_c", not_negative(h - beam.Sm), mm, BRACE_PAPER)
        dc = sheet.step("コンクリート部分の径", "d_c", 2 * Sc * tan(β), mm, BRACE_PAPER)
        concrete = sheet.step(label, "_sA_Bc", 0.5 * pi * dc * Sc, mm2, BRACE_PAPER)
    else:
        concrete = sheet.step(label, "_sA_Bc", 0, mm2, BRACE_PAPER)
    return h, concrete, sheet.step("円錐のすべり面積（モルタル部分）", "_sA_Bm", whole - concrete, mm2, BRACE_PAPER)


def _cone_and_prism(sheet: Sheet, beam: Beam, β: Quantity, symmetric: bool) -> Areas:
    D, (d, tw) = beam.D, beam.inputs.bearing_widths
    h, cone, mortar = _cone(sheet, beam, β)
    LB = sheet.step("ブレース側の分離面の長さ（kB = 0.5）", "L_B", 2 * Constant(0.5) * d + d, mm, BRACE_PAPER)
    LW = sheet.step("壁側のくさびの長さ", "L_W", 2 * D + d, mm, BRACE_PAPER)
    SW = sheet.step("壁側のくさびの高さ", "S_W", 0.5 * tw / tan(β), mm, BRACE_PAPER)
    tip = sheet.step("壁側のくさび先端の長さ", "L_Wβ", LW - (LW - LB) / D * SW, mm, BRACE_PAPER)
    α = sheet.step("すべり面の係数", "α", 1 if symmetric else 0.5, ref=BRACE_PAPER)
    prism = sheet.step("壁側のくさびのすべり面積", "_sA_Wc", 0.5 * (LW + tip) * SW / cos(β) * 2 * α, mm2, BRACE_PAPER)
    concrete = sheet.step("コンクリートのすべり面積", "_sA_c", cone + prism, mm2, BRACE_PAPER)
    split = sheet.step("引張分離面積", "_tA", 0.5 * (LB + tip) * (D - SW) - 0.5 * d * h, mm2, BRACE_READING)
    return Areas(concrete, mortar, split)


def _two_cones(sheet: Sheet, beam: Beam, β: Quantity, symmetric: bool) -> Areas:
    _, cone, mortar = _cone(sheet, beam, β)
    α = sheet.step("すべり面の係数", "α", 1 if symmetric else 0.75, ref=BRACE_PAPER)
    concrete = sheet.step("コンクリートのすべり面積", "_sA_c", 2 * cone * α, mm2, BRACE_PAPER)
    both = sheet.step("モルタルのすべり面積", "_sA_m", 2 * mortar * α, mm2, BRACE_READING) if mortar else None
    split = 2 * Constant(0.5) * beam.inputs.bearing_widths[0] * beam.D
    return Areas(concrete, both, sheet.step("引張分離面積（kB = 0.5）", "_tA", split, mm2, BRACE_PAPER))


def _two_prisms(sheet: Sheet, beam: Beam, β: Quantity, symmetric: bool) -> Areas:
    tw, length = beam.inputs.bearing_widths[0], beam.inputs.length
    assert length is not None
    n = sheet.step("すべり面の数", "n", 4 if symmetric else 3, ref=BRACE_PAPER)
    concrete = sheet.step("コンクリートのすべり面積", "_sA_c", n * (tw / (2 * sin(β))) * length, mm2, BRACE_PAPER)
    split = sheet.step("引張分離面積", "_tA", not_negative(beam.D - tw / tan(β)) * length, mm2, BRACE_READING)
    return Areas(concrete, None, split)
