"""A member whose strength comes from elsewhere: an existing diagnosis, a steel brace, a proprietary method."""

from calcs.checks.check import Check
from calcs.checks.common import DESIGNER
from calcs.checks.credit import KINDS, Credit
from calcs.checks.storey.inputs import Resistance
from calcs.inputs.declare import number, text
from calcs.sheet import Headline, Quantity, Sheet
from calcs.sheet.units import index, kN


class TypedMember(Resistance):
    sections = {"耐力": ("kind", "Qu", "F", "origin"), "わかる場合に入力": ("Rmy", "Qmu", "weight")}

    origin: str = text("出典", help="診断報告書のページ、評定書の番号など。計算書に載ります。")
    weight: Quantity | None = number(
        "増える重量", "ΔW", kN, 0, 50_000, default=None, help="補強部材 1 つの重量。この階から下の階の重量に加えます。"
    )


def calculate(member: TypedMember) -> Sheet:
    sheet = Sheet()
    sheet.heading("入力された耐力")
    sheet.note(f"この部材の値は、本プログラムでは計算していない。出典：{member.origin}")
    Qu = sheet.step("終局耐力", "Q_u", member.Qu, kN, DESIGNER)
    F = sheet.step("靱性指標", "F", member.F.value, index, DESIGNER)
    sheet.finding("破壊形式", KINDS[member.kind])
    sheet.report(Qu=Qu, F=F, mode=member.kind)
    Rmy, Qmu, weight = (value.shown if value else None for value in (member.Rmy, member.Qmu, member.weight))
    sheet.attach(Credit(member.kind, Qu.shown, F.value, Rmy, Qmu, weight=weight or 0))
    sheet.headline = Headline("終局耐力", Qu, KINDS[member.kind], F)
    return sheet


CHECK = Check(
    "typed_member",
    "耐力の直接入力",
    "既往の診断結果、鉄骨ブレース、評定を受けた工法などは、出典とともに入力された耐力、靱性指標、破壊形式をそのまま用いる。",
    TypedMember,
    calculate,
    existing=True,
)
