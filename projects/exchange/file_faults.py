"""Why a project file is refused, in words: where the fault is, and which limit it passes."""

from collections.abc import Sequence
from typing import Any

from pydantic_core import ErrorDetails

from projects.exchange.reading import Unreadable

Location = tuple[str | int, ...]
Fault = tuple[Location, str]
FAULTS_SHOWN = 5

_LISTS = {"existing": "既存建物の部材", "schemes": "補強案", "members": "部材", "attachments": "添付"}
_KEYS = _LISTS | {
    "name": "名称", "client": "発注者", "address": "所在地", "outline": "建物の概要", "building": "階と目標",
    "policy": "補強方針", "remarks": "所見", "shape_indices": "補強後の形状指標", "title": "題名", "data": "画像",
    "check": "検討の種類", "inputs": "入力", "storey": "階", "direction": "方向", "grid": "位置", "count": "数量",
    "critical": "第2種構造要素", "links": "取り込む部材", "program": "書き出した版", "frame": "架構", "places": "配置",
    "candidates": "配置の候補", "lost_places": "架構からなくなった位置", "unit_cost": "1 か所の工事費",
    "history": "建物の沿革", "kind": "種類",
}  # fmt: skip
# By pydantic's type of error, and then by the first word of that.
_MESSAGES = {
    "value_error": "{error}",
    "missing": "この項目は省略できません。",
    "extra_forbidden": "この名前の項目はありません。",
    "string_too_long": "長すぎます（上限 {max_length} 文字）。",
    "string_too_short": "空にはできません。",
    "too_long": "多すぎます（上限 {max_length} 件）。",
    "too_short": "少なすぎます（下限 {min_length} 件）。",
    "greater_than_equal": "小さすぎます（下限 {ge}）。",
    "less_than_equal": "大きすぎます（上限 {le}）。",
    "literal_error": "{expected} のいずれかにしてください。",
    "string": "文字列にしてください。",
    "int": "整数にしてください。",
    "float": "数値にしてください。",
    "bool": "true か false にしてください。",
    "uuid": "UUID にしてください。",
    "list": "一覧（配列）にしてください。",
    "dict": "項目名と値の組（オブジェクト）にしてください。",
    "model": "項目名と値の組（オブジェクト）にしてください。",
    "base64": "Base64 として読めません。",
}


def of(details: ErrorDetails) -> Fault:
    kind, context = details["type"], dict(details.get("ctx", {}))
    if "expected" in context:
        context["expected"] = context["expected"].replace(" or ", "、")
    if kind in ("too_long", "too_short") and isinstance(details["input"], str):  # a text that has its own validator
        kind = f"string_{kind}"
    message = _MESSAGES.get(kind) or _MESSAGES.get(kind.partition("_")[0], "値が正しくありません。")
    return details["loc"], message.format(**context)


def refusal(document: Any, faults: Sequence[Fault]) -> Unreadable:
    shown = [f"{_place(document, location)}：{message}" for location, message in faults[:FAULTS_SHOWN]]
    rest = [f"ほか {len(faults) - FAULTS_SHOWN} 件。"] if len(faults) > FAULTS_SHOWN else []
    return Unreadable(" ".join(["ファイルの内容に誤りがあります。", *shown, *rest]))


def _place(document: Any, location: Location) -> str:
    """Such as 補強案「A案」の部材「C1」の階（schemes.0.members.0.storey）."""
    words: list[str] = []
    for step in location:
        if isinstance(step, int) and isinstance(document, list) and words:
            document = document[step]
            name = document.get("name", document.get("title")) if isinstance(document, dict) else None
            words[-1] += f"「{name}」" if isinstance(name, str) and 0 < len(name) <= 80 else f" {step + 1} 件目"
        elif step in _KEYS and isinstance(document, dict):
            document = document.get(step)
            words.append(_KEYS[str(step)])
        else:
            break
    path = ".".join(map(str, location))
    return f"{'の'.join(words)}（{path}）" if words else path
