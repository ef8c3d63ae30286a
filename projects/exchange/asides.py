"""What a sheet says beside its values: in headings, in marks, and in the cells that are not read."""

import re
from collections.abc import Iterator, Sequence

from calcs.materials.text import narrow
from projects.exchange import cells, units
from projects.exchange.blocks import Block, Line, Slot
from projects.exchange.taking import Taken

APART = "間に空の列を入れてそれぞれに符号・階・方向を書くか、表ごとにシートを分けてください。"
_SEVERAL_MARKS = re.compile(r"[A-Z]+[0-9]+[A-Za-z]?\s*[,、・~〜]\s*[0-9]*[A-Z]+[0-9]")
_WEIGHTY = re.compile(
    "撤去|欠番|削除|中止|取り?止め|取りやめ|スリット|ブロック|軽量|鉄骨|円柱|丸柱|(?:袖|そで|腰|垂れ?|たれ)壁(?!は?[な無])"
    "|(?<![A-Z])(?:CB|ALC|SRC)(?![A-Z])"
)
_STOREY_IN_MARK = re.compile("(B?[0-9]{1,2})F?(?:C|E?W)[0-9]")


def of_block(block: Block, columns: Sequence[Taken]) -> Iterator[tuple[Slot, str]]:
    """Signs that two tables stand side by side, so that one row holds two things."""
    if block.turned:
        return
    marks = [each.slot for each in columns if each.cells and any(head.place == "name" for head in each.slot.stack)]
    if marks and marks[-1].index > marks[0].index + 1:
        yield marks[-1], f"符号の列が複数あります。横に並んだ別の表であれば、{APART}"
        return
    used = [each for each in columns if each.slot.texts or each.cells]
    gaps = [i for i in range(1, len(used)) if used[i].slot.index > used[i - 1].slot.index + 1]
    # A sheet ruled like graph paper has gaps all along.
    if 0 < len(gaps) <= len(used) / 4 and (read := [each for each in used[gaps[0] :] if each.field and each.cells]):
        yield read[0].slot, f"空の列をはさんでいますが、左と同じ表として読みました。別の表であれば、{APART}"


def of_line(line: Line, columns: Sequence[Taken], of_members: bool) -> Iterator[tuple[Slot, str]]:
    for column, cell in zip(columns, line.cells, strict=False):
        text = narrow(cell) if isinstance(cell, str) else ""
        if not column.field and not column.question and _is_weighty(text):
            yield column.slot, f"「{text[:30]}」は計算に反映しません。部材と値がこのままでよいか確認してください。"
        elif column.field == "name" and of_members and _SEVERAL_MARKS.search(text):
            yield (
                column.slot,
                f"「{text[:30]}」は 1 つの部材として数えます。符号ごとに分けるか、数量を入力してください。",
            )
        elif column.field == "count" and cell is not None and cells.is_blank(cell):
            yield column.slot, f"数量「{cell}」は 1 として数えます。ない部材であれば、表から除いてください。"


def of_mark(mark: str, storeys: Sequence[object]) -> str:
    """Where a mark such as 2C1 names another storey than its row does."""
    match = _STOREY_IN_MARK.match(narrow(mark))
    if not match or not storeys or match[1].lstrip("0") in map(str, storeys):
        return ""
    return (
        f"符号 {mark} の階が、表の階（{'・'.join(map(str, storeys))}）と合いません。どちらが正しいか確認してください。"
    )


def _is_weighty(text: str) -> bool:
    stated = (unit for unit, labels in units.in_note(text) if labels or "単位" in text)
    return bool(_WEIGHTY.search(text)) or any(units.plain(unit) not in units.FACTORS for unit in stated)
