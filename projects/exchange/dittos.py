"""Cells that stand for the one before them: 〃, and the blanks that merged cells leave."""

from typing import Any

from projects.exchange import cells
from projects.exchange.blocks import Block, Line
from projects.exchange.reading import Reading, Remark
from projects.exchange.taking import Taken

MERGED_DOWN = ("storey", "direction", "check")  # a CSV file shows a merged cell as blanks under its first row


class Above:
    """Follows a block's lines in their order."""

    def __init__(self, block: Block, reading: Reading) -> None:
        self.block, self.reading = block, reading
        self.values: dict[int, Any] = {}
        self.passed: dict[int, Any] = {}  # of a line that was left out since
        self.before = "左の列" if block.turned else "上の行"

    def pass_over(self, line: Line) -> None:
        self.passed |= {i: cell for i, cell in enumerate(line.cells) if cell is not None and cell not in cells.DITTO}

    def cell(self, line: Line, i: int, column: Taken) -> Any:
        block, warnings = self.block, self.reading.warnings
        cell, at = line.cells[i] if i < len(line.cells) else None, block.at(line, column.slot)
        where = block.where(line, column.slot)
        if at in block.table.struck and cell is not None:
            warnings.append(Remark(where, f"取り消し線のある値（{cell}）は読まず、未入力とします。"))
            cell = "-"
        elif at in block.table.corrected:
            warnings.append(Remark(where, f"取り消し線のある部分を除き、{cell} として読みました。"))
        is_ditto = cell in cells.DITTO and (not block.turned or cell == "〃")
        is_merged = cell is None and column.field in MERGED_DOWN
        above = self.values.get(i)
        if (is_ditto or is_merged) and column.field and self.passed.get(i, above) != above:
            text = f"{self.before}（{self.passed[i]}）は読まないため、同じ値とみてよいか決められません。"
            self.reading.errors.append(Remark(where, f"{text}値を入力してください。"))
            return self.passed[i]
        if is_ditto and i in self.values:
            if block.turned and column.field and above is not None:
                warnings.append(Remark(where, f"左の列と同じ {above} として読みました。"))
            return above
        if is_merged and above is not None:
            warnings.append(Remark(block.where(None, column.slot), f"空欄は、{self.before}と同じとして読みました。"))
            return above
        self.passed.pop(i, None)
        self.values[i] = None if cells.is_blank(cell) else cell
        return self.values[i]
