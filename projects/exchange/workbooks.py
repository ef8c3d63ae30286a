"""Excel files that Hokyo writes: blank templates, and a scheme's schedules and results."""

import csv
import io
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from openpyxl import Workbook
from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE
from openpyxl.styles import Alignment, Font, PatternFill
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.datavalidation import DataValidation
from openpyxl.worksheet.worksheet import Worksheet

from calcs.checks.check import Check
from calcs.checks.registry import CHECKS
from calcs.frame.sections import SECTION_LISTS
from calcs.inputs.fields import Choice, Number
from projects.building.assessment import Assessment
from projects.building.costs import Estimate
from projects.demo import example_inputs
from projects.display.columns import PLACE_COLUMNS, Column, input_columns
from projects.exchange import cells, member_rows
from projects.exchange.headers import LINKS_LABEL
from projects.exchange.schedules import NOT_READ
from projects.models import Member
from projects.register import standing

XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"
EXAMPLE_SHEET, RESULTS_SHEET, STOREYS_SHEET, QUANTITIES_SHEET = NOT_READ
GUIDED_ROWS = 2000
REQUIRED, OPTIONAL = (PatternFill("solid", fgColor=colour) for colour in ("C9DCEE", "EEF1F4"))


def _template_columns(check: Check) -> list[Column]:
    return input_columns(check.model, [example_inputs(check.name)], least_rows=2)


def csv_template(check: Check) -> bytes:
    text = io.StringIO()
    csv.writer(text).writerow([column.header for column in PLACE_COLUMNS + _template_columns(check)] + [LINKS_LABEL])
    return text.getvalue().encode("utf-8-sig")


def excel_template(check: Check) -> bytes:
    book, columns = _new_book(), _template_columns(check)
    _schedule(book, check.title, columns, [])
    example = {"name": "例1", "storey": 1, "direction": "X", "count": 1, "inputs": example_inputs(check.name)}
    _schedule(book, EXAMPLE_SHEET, columns, [example])
    return _bytes(book)


def scheme_workbook(
    members: Sequence[Member], existing: Sequence[Member], assessment: Assessment | None, estimate: Estimate
) -> bytes:
    book = _new_book()
    titles = [
        "符号",
        "階",
        "方向",
        "位置",
        "数量",
        "種類",
        "耐力 (kN)",
        "破壊形式",
        "F",
        "検定比",
        "判定",
        "注意の数",
        "入力の不備",
    ]
    _sheet(book, RESULTS_SHEET, titles, map(_result_row, members))
    if assessment:
        titles = ["階", "方向", "時点", "E0", "Is", "CTU·SD", "Iso", "区分", "判定", "不足耐力 (kN)"]
        rows = (
            [
                s.level,
                s.direction,
                "補強後" if s.retrofitted else "補強前",
                *map(float, s.index.texts.values()),
                s.index.results["Iso_required"],
                s.index.results["grade"],
                s.index.status + "（参考値）" * (s.indicative and not s.index.ok),
                s.index.lacking,
            ]
            for s in assessment.states
        )
        register, sheets = standing.current(), [state.index.calculation.sheet for state in assessment.states]
        unchecked = "" if register.settles(*sheets) else "Is の式は、診断基準の原文と照合していません。"
        notes = [f"{unchecked}指標は切り捨てです。"]
        notes += [f"{'、'.join(places)}：{text}" for text, places in assessment.warnings.items()]
        _sheet(book, STOREYS_SHEET, titles, [*rows, [], *([f"※ {note}"] for note in notes)])
    caveat = f"※ 正味の数量です。直接入力または入力不備の部材 {estimate.uncounted} 件を含みません。"
    amounts = ([each.name, round(each.quantity, 2), each.unit, each.price, each.cost] for each in estimate.amounts)
    _sheet(book, QUANTITIES_SHEET, ["材料", "数量", "単位", "単価 (円)", "金額 (円)"], [*amounts, [], [caveat]])

    names = member_rows.link_names([*existing, *members])
    for check in {member.check_name: member.kind for member in members if member.check_name in CHECKS}.values():
        items = [member_rows.item_of(member, names) for member in members if member.check_name == check.name]
        _schedule(book, check.title, input_columns(check.model, [item["inputs"] for item in items]), items)
    return _bytes(book)


def sections_workbook(frame: Mapping[str, Any]) -> bytes:
    book = _new_book()
    for key, (title, model) in SECTION_LISTS.items():
        columns, rows = input_columns(model), []
        for mark, section in (frame.get(key) or {}).items():
            stored = model.parse(section).stored()
            row = [mark, *(stored.get(column.path) for column in columns)]
            rows.append([cells.protected(cell) if isinstance(cell, str) else cell for cell in row])
        columns.insert(0, PLACE_COLUMNS[0])
        _guide_columns(_sheet(book, title, [column.header for column in columns], rows), columns)
    return _bytes(book)


def _result_row(member: Member) -> list[Any]:
    summary = member.summary

    def figure(name: str) -> Any:
        text = summary.get(name, "").removesuffix(" kN")
        return float(text) if text.replace(".", "").isdigit() else text or None

    place = [member.mark, member.storey, member.direction, member.grid, member.count, member.kind_title]
    if member.places is not None:
        place[1:5] = None, None, summary.get("worst") and f"最不利 {summary['worst']}", len(member.places)
    results = [
        figure("strength"),
        summary.get("mode"),
        figure("F"),
        figure("ratio"),
        summary["status"] + "（構造規定に不適合）" * bool(summary.get("broken_rules")),
        summary.get("warnings"),
    ]
    return [*place, *results, " ".join(summary.get("problems", ())) or None]


def _new_book() -> Workbook:
    book = Workbook()
    book.remove(book.worksheets[0])
    return book


def _sheet(book: Workbook, name: str, titles: Sequence[str], rows: Iterable[Sequence[Any]]) -> Worksheet:
    sheet: Worksheet = book.create_sheet(name)
    for number, row in enumerate([titles, *rows], 1):
        for column, value in enumerate(row, 1):
            cell = sheet.cell(number, column, ILLEGAL_CHARACTERS_RE.sub("", value) if isinstance(value, str) else value)
            if isinstance(value, str):
                cell.data_type, cell.number_format = "s", "@"  # text that starts with = stays text, even once edited
    for column, title in enumerate(sheet[1], 1):
        title.font, title.fill, title.alignment = Font(bold=True), OPTIONAL, Alignment(wrap_text=True, vertical="top")
        sheet.column_dimensions[get_column_letter(column)].width = 15
    sheet.row_dimensions[1].height = 48
    sheet.freeze_panes = "B2"
    return sheet


def _schedule(book: Workbook, name: str, inputs: list[Column], items: Sequence[dict[str, Any]]) -> None:
    _guide_columns(_sheet(book, name, *member_rows.table(inputs, items)), PLACE_COLUMNS + inputs)


def _guide_columns(sheet: Worksheet, columns: Sequence[Column]) -> None:
    for number, column in enumerate(columns, 1):
        letter = get_column_letter(number)
        if column.spec.required and not column.optional:
            sheet[f"{letter}1"].fill = REQUIRED
        if column.spec.kind != "number":
            sheet.column_dimensions[letter].number_format = "@"  # or Excel turns 1-2 into a date
        guide = _guide(column)
        guide.add(f"{letter}2:{letter}{GUIDED_ROWS}")
        sheet.add_data_validation(guide)


def _guide(column: Column) -> DataValidation:
    spec = column.spec
    example = getattr(spec, "example", "")
    prompt = (
        ("必須。" if spec.required and not column.optional else "") + (f"例 {example}。" if example else "") + spec.help
    )
    choices = (
        list(spec.options.values())
        if isinstance(spec, Choice)
        else list(spec.grades)
        if isinstance(spec, Number)
        else []
    )
    guide = DataValidation(allow_blank=True, prompt=prompt[:250], showInputMessage=bool(prompt))
    if choices:
        guide.type, guide.formula1 = "list", f'"{",".join(choices)}"'
        guide.showErrorMessage = isinstance(spec, Choice)  # a grade's cell also takes a number
    return guide


def _bytes(book: Workbook) -> bytes:
    output = io.BytesIO()
    book.save(output)
    return output.getvalue()
