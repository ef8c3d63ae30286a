"""The shear for which the joints and the opening bars are designed.

A strength that was lowered to be safe is too low as a demand, so the wall is also taken without those reductions.
"""

from dataclasses import dataclass

from calcs.checks.infill_wall.frame import Direction
from calcs.checks.infill_wall.inputs import InfillWall
from calcs.checks.references import ASSUMED, INFILL_EXAMPLE
from calcs.sheet import Expr, Quantity, Sheet, least
from calcs.sheet.units import kN


@dataclass(frozen=True, slots=True)
class Demand:
    """The wall's shear at its mechanism, and each column's part of it."""

    QD: Quantity
    windward: Quantity
    leeward: Quantity

    @property
    def panel(self) -> Expr:
        return self.QD - _both(self.windward, self.leeward)


def demands(
    sheet: Sheet,
    wall: InfillWall,
    way: Direction,
    one_piece: dict[str, Quantity],
    panel_and_columns: Quantity,
    panel: Expr,
) -> list[Demand]:
    """As credited, and then unreduced if that differs. `panel` is all that the panels can put on the joint."""
    chosen = one_piece[wall.concrete_basis]
    formula = least(chosen, panel_and_columns)
    QD = sheet.step(way.label("メカニズム時の耐力"), way.symbol("Q_D"), formula, kN, INFILL_EXAMPLE)
    credited = Demand(QD, way.windward.share, way.leeward.share)

    windward, leeward = (column.full_share or column.share for column in (way.windward, way.leeward))
    whole: Expr = chosen
    if averaged := one_piece["average"] > chosen:
        whole = one_piece["average"].named(way.symbol("_wQ_su1,av"))
    if wall.monolithic_factor < 1:
        whole = whole / wall.monolithic_factor
    formula = least(whole, panel + _both(windward, leeward))
    if formula <= QD:
        return [credited]
    sheet.assume(
        "耐力を安全側に低く見積もった分も接合部と開口補強筋には作用するため、低減しない耐力に対しても検定する。"
        + ("一体とみなしたせん断耐力には、断面積による平均強度での値（添字 av）を用いる。" if averaged else "")
    )
    full = sheet.step(way.label("低減しないメカニズム時の耐力"), way.symbol("Q′_D"), formula, kN, ASSUMED)
    return [credited, Demand(full, windward, leeward)]


def _both(windward: Quantity, leeward: Quantity) -> Expr:
    return 2 * windward if windward is leeward else windward + leeward
