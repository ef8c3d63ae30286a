"""What the placing page asks to have changed."""

import re
import unicodedata
from dataclasses import dataclass, field

from django.core import signing
from django.http import QueryDict

from calcs.frame.designs import ROLES, goes_on_columns
from calcs.frame.diagnosis import Diagnosis
from calcs.frame.fitting import on_storeys, outer
from calcs.frame.model import Place
from projects.accounts.models import User
from projects.models import Member, Scheme
from projects.records import editing, placing

MOST_COST = 10**10
UNREADABLE = "操作を読み取れません。ページを読み込み直してください。"
FRAME_CHANGED = "架構が変更されていたため、この操作は行っていません。新しい図で確かめてください。"


@dataclass
class Done:
    said: str = ""
    errors: list[str] = field(default_factory=list)
    change: placing.Change | None = None
    undo: str = ""  # the opposite change, which the page keeps and may send back
    chosen: int | None = None  # a design that has just been made
    typed: dict[int, str] = field(default_factory=dict)  # a cost that was not stored, by design


def field_of(asked: QueryDict) -> placing.Field:
    return "candidates" if asked.get("mode") == "candidates" else "places"


def act(scheme: Scheme, user: User, diagnosis: Diagnosis, asked: QueryDict) -> Done:
    action = asked.get("action", "")
    try:
        if action == "add" and asked.get("check") in ROLES:
            design = placing.add_design(scheme, user, str(asked["check"]))
            return Done(f"{design} を追加しました。仕様は仮の値です。「仕様」から確かめてください。", chosen=design.pk)
        if action == "cost":
            return _cost(scheme, user, asked)
        change = _undo(scheme, user, asked) if action == "undo" else _change(scheme, user, diagnosis, asked)
    except editing.Conflict:
        return Done(errors=[FRAME_CHANGED])
    except Member.DoesNotExist:
        return Done(errors=["この補強部材は削除されています。"])
    except (Unreadable, signing.BadSignature):
        return Done(errors=[UNREADABLE])
    done = Done(str(change) or "変更はありません。" * (not change.refused), _refusals(change), change)
    if change.added or change.removed:
        tokens = ([each.token for each in places] for places in (change.removed, change.added))
        opposite = [scheme.project.version, change.design.pk, change.field, *tokens]
        done.undo = signing.dumps(opposite, salt=_salt(scheme, user), compress=True)
    return done


class Unreadable(Exception):
    pass


def _number(asked: QueryDict, name: str) -> int:
    if not re.fullmatch(r"[0-9]{1,19}", text := asked.get(name, "")) or int(text) >= 2**63:
        raise Unreadable
    return int(text)


def _salt(scheme: Scheme, user: User) -> str:
    return f"placing:{scheme.pk}:{user.pk}"


def _undo(scheme: Scheme, user: User, asked: QueryDict) -> placing.Change:
    version, pk, name, add, remove = signing.loads(asked.get("undo", ""), salt=_salt(scheme, user))
    if version != scheme.project.version:
        raise editing.Conflict
    return placing.change(scheme, user, pk, name, map(Place.from_token, add), map(Place.from_token, remove))


def _change(scheme: Scheme, user: User, diagnosis: Diagnosis, asked: QueryDict) -> placing.Change:
    action, pk, name = asked.get("action"), _number(asked, "target"), field_of(asked)
    if action not in ("on", "off", "outer", "clear"):
        raise Unreadable
    if _number(asked, "version") != scheme.project.version:
        raise editing.Conflict
    frame, storeys = diagnosis.frame, diagnosis.building.storeys
    if action in ("outer", "clear"):
        design = scheme.live_members.defer("summary").get(pk=pk, places__isnull=False)
        if action == "clear":
            return placing.change(scheme, user, pk, "candidates", remove=map(Place.of, design.candidates))
        places = outer(diagnosis, goes_on_columns(design.check_name))
        return placing.place(scheme, user, diagnosis, pk, places, "candidates")
    try:
        places = [Place.from_token(token) for token in asked.get("places", "").split("\n")]
    except ValueError:
        raise Unreadable from None
    if (reach := asked.get("reach")) in ("below", "all"):
        places = on_storeys(frame, places, storeys if reach == "all" else None)
    if action == "on":
        return placing.place(scheme, user, diagnosis, pk, places, name)
    return placing.change(scheme, user, pk, name, remove=places)


def _refusals(change: placing.Change) -> list[str]:
    reasons: dict[str, list[Place]] = {}
    for place, reason in change.refused.items():
        reasons.setdefault(reason, []).append(place)
    return [f"{placing.named(places)}：{why}ため、{change.design} は置けません。" for why, places in reasons.items()]


def _cost(scheme: Scheme, user: User, asked: QueryDict) -> Done:
    pk, typed = _number(asked, "target"), asked.get("cost", "")
    was = _number(asked, "was") if asked.get("was") else None
    text = unicodedata.normalize("NFKC", typed).strip().removesuffix("円").strip()
    cost = int(text.replace(",", "")) if re.fullmatch(r"[0-9]{1,11}|[0-9]{1,3}(,[0-9]{3}){1,3}", text) else None
    if text and (cost is None or cost > MOST_COST):
        return Done(errors=["1 か所の工事費は、0 から 100 億までの整数（円）で入力してください。"], typed={pk: typed})
    try:
        design = placing.set_unit_cost(scheme, user, pk, was, cost)
    except editing.Conflict:
        return Done(errors=[f"ほかの人が先に工事費を変更したため、入力した「{typed}」は保存していません。"])
    return Done(f"{design} の 1 か所の工事費を保存しました。")
