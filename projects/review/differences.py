"""What changed from one revision to the next, input by input, with its effect."""

from collections import defaultdict
from dataclasses import dataclass
from typing import Any

from calcs.building.inputs import Building
from calcs.building.lines import some
from calcs.checks.registry import CHECKS
from calcs.frame.building import FramedBuilding
from calcs.inputs import Inputs
from projects.building.derived import is_derived
from projects.display.input_tables import Change, changes
from projects.display.places import PLACE, changed_fields, link_names
from projects.records.snapshots import is_photograph
from projects.review import values
from projects.review.frame_differences import frame_changes, place_changes
from projects.review.models import Revision
from projects.review.outcomes import headline_changes

TEXTS = {
    "project": {
        "name": "物件名",
        "client": "発注者",
        "address": "所在地",
        "outline": "建物の概要",
        "history": "建物の沿革",
    },
    "scheme": {"name": "補強案の名称", "policy": "補強方針", "remarks": "所見", "shape_indices": "補強後の形状指標"},
    "architect": {"name": "設計者", "architect_class": "建築士の種別", "registration": "登録番号"},
    "office": {"name": "事務所名", "registration": "事務所登録", "address": "事務所の所在地"},
}
NOTHING: dict[str, Any] = {"summary": {}}


@dataclass(frozen=True)
class Difference:
    name: str
    kind: str
    inputs: list[Change]
    effects: list[Change]


def baselines(revision: Revision) -> list[Revision]:
    """The last one, and also the last that was decided on and the last approved, so that resubmitting hides nothing."""
    earlier = revision.scheme.revisions.filter(number__lt=revision.number)
    kinds = (
        earlier,
        earlier.exclude(status=Revision.Status.WITHDRAWN),
        earlier.filter(status=Revision.Status.APPROVED),
    )
    return list(dict.fromkeys(filter(None, (kind.first() for kind in kinds))))


def between(before: Revision, after: Revision) -> list[Difference]:
    old, new, found = before.items, after.items, []
    marks = {key: item["name"] for key, item in (old | new).items()}
    if general := _general(before.snapshot, after.snapshot):
        found.append(Difference("全般", "変更", general, []))
    for title, changed in frame_changes(*(each.snapshot.get("frame", {}) for each in (before, after))).items():
        found.append(Difference(title, "架構", changed, []))
    for key, item in (old | new).items():
        if is_derived(item):
            continue
        effects = headline_changes(before.outcome.get(key, NOTHING), after.outcome.get(key, NOTHING))
        if key in old and key in new:
            inputs = [] if "stage" in item else member_changes(old[key], item, marks)
            if inputs or effects:
                found.append(Difference(item["name"], "変更", inputs, effects))
        else:
            places = place_changes(old.get(key, {}), new.get(key, {}))
            found.append(Difference(item["name"], "追加" if key in new else "削除", places, effects))
    if derived := _derived_changes(before, after):
        found.append(Difference("架構から求めた部材", "変更", [], derived))
    return found


def _derived_changes(before: Revision, after: Revision) -> list[Change]:
    """Of those that both have. The others come and go with the changes that are listed."""
    names = defaultdict(list)
    for key, item in after.items.items():
        if is_derived(item) and key in before.items and not item.get("replaced"):
            old, new = (_result(each.outcome[key]["summary"]) for each in (before, after))
            if old != new:
                names[old, new].append(f"{item['name']}（{item['direction']}方向）")
    return [Change(some(marks), *sides) for sides, marks in names.items()]


def _result(summary: dict[str, Any]) -> str:
    return f"{summary['strength']} {summary['mode']} F = {summary['F']}{' NG' * (summary['status'] == 'NG')}"


def member_changes(before: dict[str, Any], after: dict[str, Any], marks: dict[str, str]) -> list[Change]:
    found = changed_fields(PLACE | {"links_confirmed": "柱の重複がないことを確認済み"}, before, after)
    found += place_changes(before, after) + changed_fields({"unit_cost": "1 か所の工事費（円）"}, before, after)
    if before["links"] != after["links"]:
        found.append(Change("取り込む部材", link_names(before["links"], marks), link_names(after["links"], marks)))
    check = CHECKS.get(after["check"])
    return found + _input_changes(check.model if check else None, before["inputs"], after["inputs"])


def _input_changes(model: type[Inputs] | None, before: object, after: object) -> list[Change]:
    """An input that this version no longer knows is listed under its stored name."""
    known = model.specs() if model else {}
    unknown = [each for each in values.changed(before, after) if each.label.partition(".")[0] not in known]
    return (changes(model, before, after) if model else []) + unknown


def _general(before: dict[str, Any], after: dict[str, Any]) -> list[Change]:
    found = [change for part, labels in TEXTS.items() for change in changed_fields(labels, before[part], after[part])]
    found += _input_changes(
        FramedBuilding if "frame" in before | after else Building, before["building"], after["building"]
    )
    if before["attachments"] != after["attachments"]:
        titles = (
            "、".join(each["title"] + "（写真）" * is_photograph(each) for each in side["attachments"]) or "なし"
            for side in (before, after)
        )
        found.append(Change("添付資料", *titles))
    return found
