"""JSON from a file, refused where it is too deep or holds what a database cannot."""

import json
import math
import re
from typing import Any

from projects.exchange import limits
from projects.exchange.reading import Unreadable


def loads(text: str) -> Any:
    try:
        value = json.loads(text)
    except RecursionError:
        value = _TOO_DEEP
    except ValueError as error:
        raise Unreadable(f"JSON として読めません（{error}）。") from error
    _inspect(value, 0)
    return value


_TOO_DEEP = object()


def _inspect(value: Any, depth: int) -> None:
    if value is _TOO_DEEP or depth > limits.DEEPEST_NESTING:
        raise Unreadable(f"JSON の入れ子が深すぎます（上限 {limits.DEEPEST_NESTING} 段）。")
    if isinstance(value, dict | list):
        for inner in [*value, *value.values()] if isinstance(value, dict) else value:
            _inspect(inner, depth + 1)
    elif isinstance(value, str) and re.search("[\0\ud800-\udfff]", value):
        raise Unreadable("文字として扱えないコードを含んでいます。")
    elif isinstance(value, int | float) and not (abs(value) < 1e300 and math.isfinite(value)):
        raise Unreadable("有限でない数値を含んでいます。")
