"""JSON from a file, refused where it is too deep or holds what a database cannot."""

import json
import math
import re
from typing import Any

from projects.exchange import limits
from projects.exchange.reading import Remark, Unreadable


def loads(text: str) -> Any:
    try:
        value = json.loads(text)
    except RecursionError:
        value = _TOO_DEEP
    except json.JSONDecodeError as error:
        raise Unreadable(f"JSON として読めません。{_syntax_fault(error)}") from error
    except ValueError as error:
        raise Unreadable("JSON として読めません。桁数の多すぎる数値があります。") from error
    _inspect(value, ())
    return value


_TOO_DEEP = object()
# By how Python's own message begins.
_SYNTAX = {
    "Expecting value": '値がありません。文字列は " で囲み、最後の項目の後ろにはカンマを付けません。',
    "Expecting property name": '項目名がありません。項目名は " で囲み、最後の項目の後ろにはカンマを付けません。',
    "Expecting ','": "カンマか、閉じ括弧がありません。",
    "Expecting ':'": "項目名の後ろにコロン（:）がありません。",
    "Illegal trailing comma": "最後の項目の後ろにカンマがあります。",
    "Unterminated string": '文字列を閉じる " がありません。',
    "Invalid control": "文字列の中に改行か制御文字があります。",
    "Invalid \\": "円記号（\\）の使い方が正しくありません。円記号そのものは 2 つ重ねて書きます。",
    "Extra data": "データの終わりの後ろに、余分な文字があります。",
}


def _syntax_fault(error: json.JSONDecodeError) -> str:
    if not error.doc.strip():
        return "内容が空です。"
    fault = next((text for start, text in _SYNTAX.items() if error.msg.startswith(start)), "書き方が正しくありません。")
    if not error.doc[error.pos :].strip():
        fault = "途中で終わっています。"
    return f"{error.lineno} 行目 {error.colno} 文字目：{fault}"


def _inspect(value: Any, path: tuple[Any, ...]) -> None:
    if value is _TOO_DEEP or len(path) > limits.DEEPEST_NESTING:
        raise _refusal(path[:8], f"JSON の入れ子が深すぎます（上限 {limits.DEEPEST_NESTING} 段）。")
    if isinstance(value, dict | list):
        for step, inner in value.items() if isinstance(value, dict) else enumerate(value):
            _inspect(step, path)
            _inspect(inner, (*path, step))
    elif isinstance(value, str) and re.search("[\0\ud800-\udfff]", value):
        raise _refusal(path, "文字として扱えないコードを含んでいます。")
    elif isinstance(value, int | float) and not (abs(value) < 1e300 and math.isfinite(value)):
        raise _refusal(path, "有限でない数値を含んでいます。")


def _refusal(path: tuple[Any, ...], text: str) -> Unreadable:
    return Unreadable(str(Remark(".".join(map(str, path)), text)))
