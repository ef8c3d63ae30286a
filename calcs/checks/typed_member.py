"""A member whose strength comes from elsewhere: an existing diagnosis, a steel brace, a proprietary method."""

from collections.abc import Iterator

from calcs.checks.check import Check
from calcs.checks.column.inputs import new_column
from calcs.checks.common import DESIGNER
from calcs.checks.credit import KINDS, Credit
from calcs.checks.judgements import NOT_PRIME, PRIME, SECTION, Judgement, declare_judgements, judgement_on
from calcs.checks.storey.inputs import Resistance
from calcs.inputs import Objection
from calcs.inputs.declare import number, text
from calcs.sheet import Concern, Headline, Quantity, Sheet
from calcs.sheet.units import index, kN, ratio


class TypedMember(Resistance):
    sections = {
        "耐力": ("kind", "Qu", "F", "origin"),
        "わかる場合に入力": ("Rmy", "Qmu", "weight"),
        "架構の中の位置": ("bays", "is_new"),
        **SECTION,
    }

    origin: str = text("出典", help="診断報告書のページ、評定書の番号など。計算書に載ります。")
    weight: Quantity | None = number(
        "増える重量", "ΔW", kN, 0, 50_000, default=None, help="補強部材 1 つの重量。この階から下の階の重量に加えます。"
    )
    bays: Quantity = number(
        "スパン数",
        "n_s",
        ratio,
        0,
        100,
        whole=True,
        default=1,
        help="壁やブレース 1 つが占めるスパンの数。取り込める柱は、これより 1 本多い数までです。片側柱付きの壁は 0。",
    )
    is_new: bool = new_column()
    judgements: tuple[Judgement, ...] = declare_judgements(PRIME)

    def objections(self) -> Iterator[Objection]:
        yield from super().objections()
        if self.kind.endswith("_column") and self.bays > 1:
            yield "bays", "柱にはスパン数を指定できません。"


def calculate(member: TypedMember) -> Sheet:
    sheet = Sheet()
    sheet.heading("入力された耐力")
    sheet.note(f"この部材の値は、本プログラムでは計算していない。出典：{member.origin}")
    Qu = sheet.step("終局耐力", "Q_u", member.Qu, kN, DESIGNER)
    F = sheet.step("靱性指標", "F", member.F.value, index, DESIGNER)
    sheet.finding("破壊形式", KINDS[member.kind])
    sheet.report(Qu=Qu, F=F, mode=member.kind)
    Rmy, Qmu, weight = (value.shown if value else None for value in (member.Rmy, member.Qmu, member.weight))
    if cleared := judgement_on(member, NOT_PRIME):
        sheet.warn(Concern.OVERRULED, f"この部材を第2種構造要素としない。理由：{cleared.reason}")
    sheet.attach(
        Credit(
            member.kind,
            Qu.shown,
            F.value,
            Rmy,
            Qmu,
            weight=weight or 0,
            bays=int(member.bays.value),
            is_new=member.is_new,
            prime_checked=bool(cleared),
            cleared=bool(cleared),
            props=bool(cleared) or member.kind.endswith("_column"),
        )
    )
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
