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
    except ValueError as error:
        raise Unreadable(f"JSON として読めません（{error}）。") from error
    _inspect(value, ())
    return value


_TOO_DEEP = object()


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
