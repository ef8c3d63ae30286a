"""A member's calculation within its building: with the existing members that it names, at the worst of its places."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from calcs.building.inheriting import INHERITING, Named, Raw, Setting, settings_of, thickens
from calcs.checks import registry
from calcs.checks.check import Calculation, Check
from calcs.checks.common import DEMANDS
from calcs.checks.credit import Credit
from calcs.checks.judgements import KEEP_OPENINGS, judgement_on, typed_subjects
from calcs.inputs import Inputs, Problem, Refused
from calcs.inputs.fields import Leaf
from calcs.inputs.paths import spec_at, value_at, with_values
from calcs.sheet import Concern, Sheet
from calcs.sheet.units import index

Item = Mapping[str, Any]  # a member as in a project file


@dataclass(frozen=True)
class Inherited:
    """Attached to the sheet of a member that names others."""

    setting: Setting  # the one that the sheet works out
    inputs: dict[str, Any]  # with its values put in, so that the check alone gives the same numbers
    credit: Credit | None  # of the whole row
    parts: Mapping[str, Credit | None]  # by the key of the member that it strengthens; None where it is NG


def takes_inputs(check: object, links: object) -> bool:
    return bool(links) and check in INHERITING


def named_by(item: Item, existing: Mapping[str, Item]) -> list[Named]:
    """Of the existing members, by key, those that this one takes its inputs from."""

    def linked(member: Item, inner: bool) -> Iterator[Named]:
        for key, count in sorted(member["links"].items()):
            other = existing.get(key)
            if other and all(other[name] == item[name] for name in ("storey", "direction")):
                named = Named(key, other["name"], other["check"], other["inputs"], count)
                if named.is_column:
                    yield named
                elif not inner:
                    yield replace(named, columns=tuple(linked(other, True)))

    if not takes_inputs(item.get("check"), item.get("links")) or item["key"] in existing:
        return []
    return sorted(linked(item, False), key=lambda each: each.mark)


def run_item(item: Item, existing: Mapping[str, Item]) -> Calculation:
    """Raises Refused."""
    if not (named := named_by(item, existing)):
        return registry.run(item.get("check"), item.get("inputs"))
    return run_with(registry.CHECKS[item["check"]], item["inputs"], named, item["count"])


def run_with(check: Check, raw: Raw, named: Sequence[Named], count: int = 1) -> Calculation:
    """Raises Refused."""
    settings = settings_of(check, raw, named, count) if named else []
    if not settings:
        return check.run(raw)
    runs = [(setting, _run(check, raw, setting)) for setting in settings]
    setting, worst = min(runs, key=lambda run: _standing(run[1].sheet))
    sheet, preface = worst.sheet, Sheet()
    if setting.values:
        preface.note(f"既存部分の諸元は、取り込む既存部材 {setting.title} の入力による。")
    if kept := judgement_on(worst.inputs, KEEP_OPENINGS):
        preface.warn(Concern.OVERRULED, f"既存壁の開口によらず、入力した開口で計算する。理由：{kept.reason}")
    for text in _doubts(check.model, raw, settings):
        preface.warn(Concern.JUDGEMENT, text)
    sheet.open_with(preface)
    if len(runs) > 1:
        _list_settings(sheet, runs)
    parts = _parts(runs)
    sheet.attach(Inherited(setting, with_values(raw, setting.values), _of_row(runs, parts), parts))
    return worst


def stored_form(check: Check, raw: Raw, named: Sequence[Named], count: int) -> dict[str, Any]:
    """The member's own inputs with their defaults filled in, and those that it takes left as typed. Raises Refused."""
    values = next((setting.values for setting in settings_of(check, raw, named, count)), {})
    stored, taken = check.model.parse(with_values(raw, values)).stored(), {path.partition(".")[0] for path in values}
    return {name: stored[name] for name in stored if name not in taken} | {n: raw[n] for n in raw if n in taken}


def credit_of(sheet: Sheet) -> Credit | None:
    for inherited in sheet.attached(Inherited):
        return inherited.credit
    return next(iter(sheet.attached(Credit)), None)


def is_sound(sheet: Sheet) -> bool:
    """Whether its strength may be used: no verdict fails but one against a demand."""
    return all(verdict.ok or verdict.label in DEMANDS for verdict in sheet.verdicts)


Runs = Sequence[tuple[Setting, Calculation]]


def _run(check: Check, raw: Raw, setting: Setting) -> Calculation:
    try:
        return check.run(with_values(raw, setting.values))
    except Refused as refusal:
        raise Refused(
            [
                Problem(each.field, each.label, f"既存部材 {setting.title} の入力を確認してください（{each.message}）")
                if each.field in setting.values
                else each
                for each in refusal.problems
            ]
        ) from None


def _standing(sheet: Sheet) -> tuple[float, ...]:
    assert sheet.headline is not None
    return is_sound(sheet), sheet.ok, sheet.headline.strength.value, sheet.headline.F.value if sheet.headline.F else 0


def _list_settings(sheet: Sheet, runs: Runs) -> None:
    sheet.heading("取り込む既存部材ごとの結果")
    rows = []
    for setting, calculation in runs:
        other, headline = calculation.sheet, calculation.sheet.headline
        assert headline is not None
        F = index.format(headline.F.value) if headline.F else "—"
        status = other.status.value + ("（上に示す）" if other is sheet else "")
        rows.append((setting.title, str(headline.strength), headline.mode, F, status))
    sheet.table("それぞれの既存部材で計算した結果", ("既存部材", "耐力", "破壊形式", "F", "判定"), rows)
    if any(len(setting.sources) > 1 for setting, _ in runs):
        sheet.assume("どの柱がどの壁に付くかは入力にないため、ありうる組合せのうち最も小さい耐力と F を算入する。")
    for _, calculation in runs:
        for warning in calculation.sheet.warnings:
            sheet.warn(warning.concern, warning.text)


def _least(sheets: Sequence[Sheet]) -> Credit | None:
    credits = [credit for sheet in sheets for credit in sheet.attached(Credit)]
    if not credits:
        return None
    weakest = min(credits, key=lambda credit: credit.Qu)
    gains = [credit.Qu - credit.Qu_before for credit in credits if credit.Qu_before is not None]
    return replace(
        min(credits, key=lambda credit: (credit.F, credit.Qu)),
        Qu=weakest.Qu,
        Qu_before=weakest.Qu - min(gains) if gains else None,
        column_share=max(credit.column_share for credit in credits),
        weight=max(credit.weight for credit in credits),
    )


def _parts(runs: Runs) -> dict[str, Credit | None]:
    sheets: dict[str, list[Sheet]] = {}
    for setting, calculation in runs:
        sheets.setdefault(setting.sources[0].key, []).append(calculation.sheet)
    return {key: _least(some) if all(map(is_sound, some)) else None for key, some in sheets.items()}


def _of_row(runs: Runs, parts: Mapping[str, Credit | None]) -> Credit | None:
    """Where the row strengthens one member each, its weight and quantities are the mean over them."""
    credit = _least([calculation.sheet for _, calculation in runs])
    if credit is None or len(parts) == 1 or not (credit.is_column or credit.includes_wall):
        return credit
    each = {setting.sources[0].key: (setting.sources[0].count, run.sheet.attached(Credit)[0]) for setting, run in runs}
    whole = sum(count for count, _ in each.values())
    materials = {name: sum(n * part.materials[name] for n, part in each.values()) / whole for name in credit.materials}
    return replace(credit, weight=sum(n * part.weight for n, part in each.values()) / whole, materials=materials)


def unused_inputs(model: type[Inputs], raw: Raw, settings: Sequence[Setting]) -> dict[str, str]:
    """What was typed where the existing members say otherwise, by path."""
    taken: dict[str, set[str]] = {}
    for setting in settings:
        for path, value in setting.values.items():
            if isinstance(spec := spec_at(model, path), Leaf):
                taken.setdefault(path.removeprefix("right_"), set()).add(normal_text(spec, value))
    unused = {}
    for name, texts in taken.items():
        for path in (name, f"right_{name}"):
            spec, typed = spec_at(model, path), value_at(raw, path)
            # A default is not typed: a form sends it for every choice.
            if isinstance(spec, Leaf) and normal_text(spec, typed) not in (*texts, normal_text(spec, None)):
                unused[path] = normal_text(spec, typed)
    return unused


def normal_text(spec: Leaf, raw: Any) -> str:
    if raw in (None, "") and not spec.required:
        raw = spec.default
    try:
        return "" if raw in (None, "") else spec.describe(spec.store(spec.read(raw)))
    except ValueError:
        return spec.text(raw)


def _doubts(model: type[Inputs], raw: Raw, settings: Sequence[Setting]) -> Iterator[str]:
    overridden = {subject.removeprefix("input:") for subject in typed_subjects(model, raw)}
    unused = {path: text for path, text in unused_inputs(model, raw, settings).items() if path not in overridden}
    if unused:
        listed = "、".join(f"{model.label_of(path)} {text}" for path, text in unused.items())
        slit = "スリットで内法高さを延ばすときは、「設計者の判断」に入力します。" * any("h0" in path for path in unused)
        yield f"入力した値（{listed}）は、取り込む既存部材と異なります。計算には既存部材の値を用いています。{slit}"
    walls = [source.mark for setting in settings for source in setting.sources[:1] if not source.is_column]
    if walls and spec_at(model, "existing_thickness") and not thickens(raw):
        yield f"既存壁の厚さの入力がないため、{'、'.join(dict.fromkeys(walls))} は撤去して打ち替えるものとしています。"
