"""Reads a file of members, whatever its kind, and finds what each one lacks."""

from collections.abc import Iterator, Sequence
from typing import Any

from calcs.checks.registry import CHECKS
from calcs.inputs import Refused
from calcs.inputs.fields import Group
from calcs.inputs.paths import spec_at, value_at
from projects.display.columns import input_columns
from projects.exchange import limits, meanings
from projects.exchange.reading import Choices, Incoming, Reading, Remark, Unreadable
from projects.exchange.schedules import read_sections, read_tables
from projects.exchange.st_bridge import read_st_bridge
from projects.exchange.tables import Table, csv_table, excel_tables

OLD_OFFICE_FILE = b"\xd0\xcf\x11\xe0"


def read_members(
    data: bytes,
    check: str | None = None,
    directions: Sequence[str] = ("X", "Y"),
    walls: bool = True,
    choices: Choices | None = None,
) -> Reading:
    """Raises Unreadable."""
    tables = _tables(data)
    reading = read_st_bridge(data, directions, walls) if tables is None else read_tables(tables, check, choices)
    if len(reading.members) > limits.MOST_MEMBERS:
        raise Unreadable(f"部材が多すぎます（上限 {limits.MOST_MEMBERS} 件）。ファイルを分けてください。")
    return reading


def read_section_lists(data: bytes, choices: Choices | None = None) -> Reading:
    """Raises Unreadable."""
    tables = _tables(data)
    if tables is None:
        raise Unreadable("ここで読めるのは Excel と CSV です。ST-Bridge は、架構ごと取り込んでください。")
    return read_sections(tables, choices=choices)


def _tables(data: bytes) -> list[Table] | None:
    """None for a model. The kind is told by the content, since a file's name often lies."""
    if len(data) > limits.LARGEST_FILE:
        raise Unreadable(f"ファイルが大きすぎます（上限 {limits.LARGEST_FILE >> 20} MB）。")
    if data.startswith(OLD_OFFICE_FILE):
        raise Unreadable(
            "古い形式（.xls）か、パスワード付きのブックです。パスワードなしの .xlsx として保存してください。"
        )
    if data.startswith(b"PK\x03\x04"):
        return excel_tables(data)
    start = data[:200].lstrip(b"\xef\xbb\xbf\xff\xfe\0 \t\r\n")
    if start.startswith(b"{"):
        raise Unreadable("物件の JSON は、物件一覧の「物件を取り込む」から読み込んでください。")
    return None if start.startswith(b"<") else [csv_table(data, meanings.score)]


def examine(reading: Reading, member: Incoming, inputs: dict[str, Any]) -> list[str]:
    """The paths that the inputs lack. Other faults go to the reading: as errors where the user can mend a cell."""
    model = CHECKS[member.check].model
    missing: list[str] = []
    try:
        model.parse(inputs)
    except Refused as refusal:
        for problem in refusal.problems:
            if spec_at(model, problem.field) and value_at(inputs, problem.field) is None:
                missing += _leaves(member.check, problem.field)
            else:
                remarks = reading.errors if member.cells else reading.warnings
                remarks.append(Remark(member.cells.get(problem.field, member.where), str(problem)))
    return missing


def _leaves(check: str, path: str) -> Iterator[str]:
    spec = spec_at(CHECKS[check].model, path)
    if isinstance(spec, Group):
        yield from (
            f"{path}.{each.path}" for each in input_columns(spec.model) if each.spec.required and not each.optional
        )
    else:
        yield path
