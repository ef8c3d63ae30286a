"""What a drawing and a table say of one member's result."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import NamedTuple

from calcs.checks.credit import Credit
from calcs.frame.diagnosis import Evaluation
from calcs.frame.members import Member
from calcs.frame.walls import strengthens
from calcs.sheet.units import index
from projects.display.figures.colours import BLUE, GREEN, INK, MUTED, ORANGE, RED

PURPLE, TEAL = "#6b3a9b", "#0f7480"


class Mode(NamedTuple):
    name: str
    symbol: str  # so that it reads without colour
    colour: str
    tint: str


MODES = {
    "flexural": Mode("曲げ", "●", BLUE, "#c5d8ea"),
    "shear": Mode("せん断", "▲", ORANGE, "#f5d9bf"),
    "brittle": Mode("極脆性", "×", RED, "#f2c4c0"),
    "rotation": Mode("回転", "◆", TEAL, "#c2e3e6"),
    "brace": Mode("ブレース・その他", "■", INK, "#dfe3e7"),
    "part": Mode("ほかの部材の耐力に反映", "＋", GREEN, "#dff0e4"),
    "left out": Mode("算入しない", "○", MUTED, "#e9ebee"),
    "incomplete": Mode("計算できない", "？", RED, "#ffffff"),
}
PRIME, SOFT, OVERRIDDEN = "第2種構造要素", "下階壁抜け柱", "設計者の判断あり"
LIMITING = "第2種構造要素（階で F の上限が最小）"
OVERLOADED, UNSUPPORTED, FAILED = "軸力超過", "下階に壁なし", "NG"


@dataclass(frozen=True, slots=True)
class Finding:
    member: Member
    mode: Mode
    mark: str  # of its design
    flags: tuple[str, ...]

    @property
    def credit(self) -> Credit | None:
        """None where its figures would read as a strength that the storey has besides the others'."""
        return None if self.mode in (MODES["part"], MODES["left out"]) else self.member.outcome.credit

    @property
    def Qu(self) -> str:
        return f"{self.credit.Qu:.0f}" if self.credit else ""

    @property
    def F(self) -> str:
        return index.format(self.credit.F) if self.credit else ""

    @property
    def failure(self) -> str:
        return self.member.outcome.mode if self.credit else self.mode.name

    @property
    def title(self) -> str:
        member = self.member
        figures = f"{self.failure} Qu = {self.Qu} kN F = {self.F}" if self.credit else self.failure
        left_out = f"{member.left_out}ため" if member.left_out else ""
        return "、".join(filter(None, (member.name, figures, *self.flags, left_out)))


class Findings:
    def __init__(self, evaluation: Evaluation, names: Mapping[str, str] | None = None) -> None:
        self.evaluation, self._names = evaluation, names or {}
        self._primes = {key for storey in evaluation.storeys for key in storey.primes}
        self._limiting: set[str] = set()
        for storey in evaluation.storeys:
            credits = ((each.key, each.outcome.credit) for each in storey.members if each.key in storey.primes)
            limits = {key: credit.F_limit for key, credit in credits if credit and credit.F_limit}
            least = min(limits.values(), default=0)
            self._limiting |= {key for key, limit in limits.items() if math.isclose(limit, least)}

    def of(self, member: Member) -> Finding:
        # A work's name is its position and then its design's mark.
        mark = self._names.get(member.design) or member.name.removeprefix(f"{member.place.position} ")
        return Finding(member, MODES[_kind(member)], mark if member.design else "", tuple(self._flags(member)))

    def _flags(self, member: Member) -> Iterator[str]:
        credit = member.outcome.credit
        for flag, raised in (
            (LIMITING if member.key in self._limiting else PRIME, member.key in self._primes),
            (OVERLOADED, credit and credit.overloaded),
            (SOFT, member.soft),
            (OVERRIDDEN, member.overrides or member.inputs.get("judgements")),
            (UNSUPPORTED, member.unsupported),
            (FAILED, member.outcome.status == "ng"),
        ):
            if raised:
                yield flag


def _kind(member: Member) -> str:
    credit = member.outcome.credit
    if member.outcome.status == "incomplete":
        return "incomplete"
    if member.left_out:
        return "left out"
    return (
        "part"
        if (member.design and strengthens(member)) or not (credit and credit.kind)
        else credit.kind.partition("_")[0]
    )
