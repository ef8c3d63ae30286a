"""The one way in which an engineer disagrees with the program: a subject, a value where it needs one, and a reason.

Judgements are rows of a member's inputs, so they are stored, compared, exported and printed as any input is.
A subject is `waive:` and a rule's name, `input:` and a dotted path, `keep:` and a path, `result:Qu`, `result:F` or
`clear:prime`. Each one that acts leaves a caution on the sheet.
"""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from pydantic import create_model

from calcs.checks.common import DESIGNER
from calcs.checks.credit import F_RANGES, KINDS
from calcs.inputs import Inputs, Objection, Problem, Refused
from calcs.inputs.declare import choice, rows, text
from calcs.inputs.fields import Leaf, Number, Text
from calcs.inputs.paths import spec_at, value_at, with_values
from calcs.sheet import Concern, Quantity, Sheet
from calcs.sheet.units import index, kN

SECTION = {"設計者の判断": ("judgements",)}
NOT_PRIME = "clear:prime"
PRIME = {NOT_PRIME: "第2種構造要素としない"}
RESULTS = {"result:Qu": "値の変更：終局耐力 Qu (kN)", "result:F": "値の変更：靱性指標 F"}
KEEP_OPENINGS = "keep:openings"
OPENINGS = {KEEP_OPENINGS: "開口を改める（入力した開口で計算）"}
_RESULT_SPECS = {"result:Qu": Number("", "Q_u", kN, 0, 200_000), "result:F": Number("", "F", index, 0.8, 3.2)}


@dataclass(frozen=True)
class _Value(Text):
    """Kept as text, since only the subject says how it is read."""

    def read(self, raw: Any) -> Any:
        return super().read(self.text(raw) if isinstance(raw, int | float | list) else raw)


class Judgement(Inputs):
    sections = {"": ("subject", "value", "reason")}

    subject: str = text("対象")
    value: str | None = _Value("採用する値", default=None, longest=200).declare()
    reason: str = text("理由")

    def objections(self) -> Iterator[Objection]:
        if not self.subject.startswith(("input:", "result:")):
            if self.value:
                yield "value", "この判断には値がありません。空欄にしてください。"
        elif not self.value:
            yield "value", "採用する値を入力してください。"
        elif spec := _RESULT_SPECS.get(self.subject):
            try:
                spec.read(self.value)
            except ValueError as error:
                yield "value", str(error)


def declare_judgements(*subjects: Mapping[str, str]) -> Any:
    """The field of a check that offers these subjects."""
    options = {subject: label for some in subjects for subject, label in some.items()}
    model = create_model("Judgement", __base__=Judgement, subject=(str, choice("対象", options)))
    help = "プログラムの判定や値によらないときは、理由とともに入力します。照査の画面の先頭と計算書に載ります。"
    return rows("判断", model, "判断{}", most=len(options), help=help)


def waivable(rules: Mapping[str, str]) -> dict[str, str]:
    return {f"waive:{name}": f"規定の適用除外：{label}" for name, label in rules.items()}


def overridable(model: type[Inputs], *names: str, prefix: str = "", part: str = "") -> dict[str, str]:
    """For inputs that a member takes from elsewhere."""
    specs = {name: spec for name in names if isinstance(spec := model.specs()[name], Leaf)}
    units = {name: f" ({spec.unit.text})" if spec.unit.text else "" for name, spec in specs.items()}
    return {f"input:{prefix}{name}": f"値の変更：{part}{spec.label}{units[name]}" for name, spec in specs.items()}


def overridable_inputs(model: type[Inputs]) -> dict[str, str]:
    """Every number and every set of bars at the top level."""
    return overridable(model, *(name for name, spec in model.specs().items() if spec.kind in ("number", "notation")))


def value_spec(model: type[Inputs], subject: str) -> Leaf | None:
    """How the value of a judgement on this subject is read. None where it takes no value."""
    spec = spec_at(model, subject.removeprefix("input:")) if subject.startswith("input:") else None
    return spec if isinstance(spec, Leaf) else _RESULT_SPECS.get(subject)


def judgements_of(inputs: Inputs) -> tuple[Judgement, ...]:
    return getattr(inputs, "judgements", ())


def judgement_on(inputs: Inputs, subject: str) -> Judgement | None:
    return next((each for each in judgements_of(inputs) if each.subject == subject), None)


def waivers(inputs: Inputs, rules: Mapping[str, str]) -> dict[str, str]:
    """Reasons by the rule's label."""
    return {label: found.reason for name, label in rules.items() if (found := judgement_on(inputs, f"waive:{name}"))}


def adopted(sheet: Sheet, inputs: Inputs, kind: str, Qu: Quantity, F: Quantity) -> tuple[Quantity, Quantity]:
    """The computed strength and F, or the engineer's."""
    values = []
    for subject, label, computed in (("result:Qu", "終局耐力", Qu), ("result:F", "靱性指標", F)):
        if not (judgement := judgement_on(inputs, subject)):
            values.append(computed)
            continue
        chosen, (low, high) = _RESULT_SPECS[subject].read(judgement.value), F_RANGES[kind]
        if subject == "result:F" and not low <= chosen.value <= high:
            message = f"{KINDS[kind]}の靱性指標は {low if low == high else f'{low}〜{high}'} です。"
            raise Refused([_at_value(type(inputs), judgements_of(inputs).index(judgement), message)])
        symbol = computed.tagged("採").symbol
        values.append(sheet.step(f"採用する{label}", symbol, chosen.named(symbol), computed.unit, DESIGNER))
        sheet.warn(Concern.OVERRULED, f"{label}を、計算値 {computed} から {chosen} に変更。理由：{judgement.reason}")
    return values[0], values[1]


def has_results(inputs: Inputs) -> bool:
    return any(each.subject in RESULTS for each in judgements_of(inputs))


def typed_subjects(model: type[Inputs], raw: object) -> list[str]:
    """One for each row of inputs that are not yet validated, and empty where the row has none that is known."""
    spec, typed = spec_at(model, "judgements.0.subject"), value_at(raw, "judgements")
    if not isinstance(spec, Leaf) or not isinstance(typed, list | tuple):
        return []
    subjects = []
    for row in typed:
        try:
            subjects.append(spec.read(value_at(row, "subject")))
        except ValueError:
            subjects.append("")
    return subjects


def parse_judged(model: type[Inputs], raw: Any) -> tuple[Inputs, list[str]]:
    """The inputs with the engineer's values put in, and a caution for each. Raises Refused."""
    subjects, rows_by_path, values = typed_subjects(model, raw), {}, {}
    for row, subject in enumerate(subjects):
        if subject and subject in subjects[:row]:
            field = f"judgements.{row}.subject"
            raise Refused([Problem(field, model.label_of(field), "同じ対象の判断が、すでにあります。")])
        if subject.startswith("input:") and (value := value_at(raw, f"judgements.{row}.value")) not in (None, ""):
            path = subject.removeprefix("input:")
            both = path.startswith("column.") and value_at(raw, "right_column") is not None
            for each in (path, f"right_{path}") if both else (path,):
                rows_by_path[each], values[each] = row, value
    if not values:
        return model.parse(raw), []
    try:
        inputs = model.parse(with_values(raw, values))
    except Refused as refusal:
        moved = (
            _at_value(model, rows_by_path[each.field], each.message) if each.field in values else each
            for each in refusal.problems
        )
        raise Refused(list(dict.fromkeys(moved))) from None
    stored, cautions = inputs.stored(), []
    for path, row in rows_by_path.items():
        spec = spec_at(model, path)
        assert isinstance(spec, Leaf)
        old, new = (spec.text(value_at(side, path)) for side in (raw, stored))
        if path.endswith("h0") and float(new) > value_at(stored, path.removesuffix("h0") + "H0"):
            raise Refused([_at_value(model, row, "スリットを設けても、標準内法高さ H0 より長くはなりません。")])
        change = f"{spec.unit.attach(old) if old else '入力なし'} から {spec.unit.attach(new)} に変更"
        cautions.append(f"{model.label_of(path)}を、{change}。理由：{judgements_of(inputs)[row].reason}")
    return inputs, cautions


def _at_value(model: type[Inputs], row: int, message: str) -> Problem:
    field = f"judgements.{row}.value"
    return Problem(field, model.label_of(field), message)
