"""A member's calculation within its building: with the existing members that it names, at the worst of its places."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Any

from calcs.building import openings
from calcs.building.doubts import doubts, normal_text, unused_inputs
from calcs.building.gains import in_either_sense
from calcs.building.inheriting import INHERITING, Named, Raw, Setting, settings_of, thickens, wings_of
from calcs.building.named import WALLS
from calcs.building.raw import rows_of
from calcs.checks import registry
from calcs.checks.check import Calculation, Check
from calcs.checks.common import DEMANDS
from calcs.checks.credit import Credit, Senses
from calcs.checks.judgements import KEEP_OPENINGS, NOT_PRIME, judgement_on, typed_subjects
from calcs.inputs import Problem, Refused
from calcs.inputs.paths import with_values
from calcs.sheet import Concern, Quantity, Sheet
from calcs.sheet.units import index, ratio

__all__ = [
    "Inherited",
    "Item",
    "credit_of",
    "is_sound",
    "named_by",
    "normal_text",
    "run_item",
    "run_with",
    "stored_form",
    "takes_inputs",
    "unused_inputs",
]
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

    if not takes_inputs(item.get("check"), item.get("links")):
        return []
    if item["key"] in existing and item["check"] not in WALLS:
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
    if check.name in WALLS:
        preface.note(f"壁の内法高さは、取り込む既存柱 {setting.title} の標準内法高さによる。")
    elif setting.values:
        preface.note(f"既存部分の諸元は、取り込む既存部材 {setting.title} の入力による。")
    if kept := judgement_on(worst.inputs, KEEP_OPENINGS):
        preface.warn(Concern.OVERRULED, f"既存壁の開口によらず、入力した開口で計算する。理由：{kept.reason}")
    elif "openings" in setting.values and thickens(raw) and rows_of(raw, "openings"):
        preface.assume(openings.RULE)
    for text in doubts(check.model, raw, settings):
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
    return _own_credit(sheet)


def _own_credit(sheet: Sheet) -> Credit | None:
    credit = next(reversed(sheet.attached(Credit)), None)
    for senses in sheet.attached(Senses):
        return credit and in_either_sense(credit, senses)
    return credit


def is_sound(sheet: Sheet) -> bool:
    """Whether its strength may be used: no verdict fails but one against a demand."""
    return all(verdict.ok or verdict.label in DEMANDS for verdict in sheet.verdicts)


Runs = Sequence[tuple[Setting, Calculation]]


def _run(check: Check, raw: Raw, setting: Setting) -> Calculation:
    try:
        calculation = check.run(with_values(raw, setting.values))
    except Refused as refusal:
        raise Refused(
            [
                Problem(each.field, each.label, f"既存部材 {setting.title} の入力を確認してください（{each.message}）")
                if each.field in setting.values
                else each
                for each in refusal.problems
            ]
        ) from None
    if check.name == "column":
        _measure_changes(calculation, with_values(raw, setting.values))
    elif check.name == "winged_column":
        _note_cuts(calculation, raw, setting.sources[0])
    elif "openings" in setting.values and thickens(raw):
        _verify_old_wall(calculation.sheet, setting.sources[0])
    return calculation


def _measure_changes(calculation: Calculation, raw: Raw) -> None:
    """Attaches the column's credit again, with what it gives without the engineer's changes."""
    check, sheet = calculation.check, calculation.sheet
    if set(typed_subjects(check.model, raw)) <= {NOT_PRIME}:
        return
    with suppress(Refused):  # with nothing to compare, nothing is gained
        before = check.run({**raw, "judgements": []}).sheet.attached(Credit)[0]
        sheet.attach(replace(sheet.attached(Credit)[0], Qu_before=before.Qu, F_before=before.F))


def _note_cuts(calculation: Calculation, raw: Raw, old: Named) -> None:
    """A winged column may become more ductile only by losing a wing, or by a slit that lengthens it."""
    sheet, lost_wing = calculation.sheet, wings_of(raw) < wings_of(old.inputs)
    if lost_wing:
        sheet.warn(Concern.JUDGEMENT, f"{old.mark} の片側の袖壁は、柱から切り離すものとしています。")
    if lost_wing or (wings_of(old.inputs) and "input:h0" in typed_subjects(calculation.check.model, raw)):
        sheet.attach(replace(sheet.attached(Credit)[-1], cuts_wings=True))


def _verify_old_wall(sheet: Sheet, wall: Named) -> None:
    """A wall is NG for its openings alone, and a thickening keeps them."""
    with suppress(Refused):  # an incomplete wall cannot be taken in at all
        if is_sound(sheet) and not is_sound(registry.run(wall.check, wall.inputs).sheet):
            sheet.heading("増打ちする既存壁")
            sheet.verify(f"開口により NG の既存壁（{wall.mark}）", Quantity("n_NG", 1, ratio, exact=True) <= 0)
            sheet.warn(
                Concern.RANGE,
                f"{wall.mark} は開口により 1 枚の耐震壁とみなせず、増打ちしても開口は残ります。"
                "既存壁の内法高さを確認するか、開口を改めるときは「設計者の判断」に入力してください。",
            )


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
    credits = [credit for sheet in sheets if (credit := _own_credit(sheet))]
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
