"""A scheme as plain JSON, with all that its book needs. Each member is an item that `manage.py calc` reads."""

import hashlib
import json
from collections.abc import Iterable, Mapping
from typing import Any

from projects.accounts.models import Office
from projects.models import Attachment, Member, Scheme, confirmation
from projects.register import standing

Snapshot = dict[str, Any]
FORMAT = 1
FRAMED_FORMAT = 2  # only with a frame, so that a list keeps the digest that its revisions have


def fields_of(source: object, *names: str) -> dict[str, Any]:
    return {name: getattr(source, name) for name in names}


def history_item(history: str) -> dict[str, str]:
    """Left out when empty, as an ordinary attachment's kind is, so that earlier revisions keep their digests."""
    return {"history": history} if history else {}


def kind_item(kind: str) -> dict[str, str]:
    return {} if kind == Attachment.Kind.OTHER else {"kind": str(kind)}


def is_photograph(attachment: Mapping[str, Any]) -> bool:
    return bool(attachment.get("kind") == Attachment.Kind.PHOTOGRAPH)


def member_item(member: Member) -> dict[str, Any]:
    return {
        "name": member.mark,
        "check": member.check_name,
        "inputs": member.inputs,
        "key": str(member.key),
        **fields_of(member, "storey", "direction", "grid", "count", "critical", "links"),
        **({"links_confirmed": True} if member.links_confirmed else {}),
        **{name: value for name, value in fields_of(member, "places", "unit_cost").items() if value is not None},
        **({"candidates": member.candidates} if member.candidates else {}),
        **({"unit_cost_invented": True} if member.unit_cost_invented else {}),
    }


def member_fields(item: dict[str, Any]) -> dict[str, Any]:
    """The other way: an item as the fields of a Member."""
    place = {name: item[name] for name in ("storey", "direction", "grid", "count", "critical", "links")}
    place["confirmed_links"] = confirmation(item["count"], item["links"]) if item.get("links_confirmed") else {}
    place |= {
        "places": item.get("places"),
        "candidates": item.get("candidates", []),
        "unit_cost": item.get("unit_cost"),
    }
    place["invented_cost"] = item.get("unit_cost") if item.get("unit_cost_invented") else None
    return {"mark": item["name"], "check_name": item["check"], "inputs": item["inputs"], **place}


def is_design(item: Mapping[str, Any]) -> bool:
    return item.get("places") is not None


def all_items(snapshot: Snapshot) -> list[dict[str, Any]]:
    """The scheme's members, then the existing ones."""
    return [*snapshot["members"], *snapshot.get("existing", ())]


def existing_by_key(snapshot: Snapshot) -> dict[str, dict[str, Any]]:
    return {item["key"]: item for item in snapshot.get("existing", ())}


def take(scheme: Scheme, members: Iterable[Member] | None = None, existing: Iterable[Member] | None = None) -> Snapshot:
    """The members spare queries, where the caller has loaded them."""
    members = scheme.live_members.defer("summary") if members is None else members
    project = scheme.project
    existing = project.existing.live_members.defer("summary") if existing is None else existing
    register = standing.current()
    return {
        "format": FRAMED_FORMAT if project.frame else FORMAT,
        "office": fields_of(Office.current(), "name", "registration", "address"),
        "architect": fields_of(project.architect, "name", "architect_class", "registration"),
        "project": fields_of(project, "name", "client", "address", "outline") | history_item(project.history),
        "scheme": fields_of(scheme, "name", "policy", "remarks", "shape_indices"),
        "building": project.building,
        **({"frame": project.frame} if project.frame else {}),
        "existing": [member_item(member) | {"existing": True} for member in existing],
        "attachments": [
            {"title": each.title, "picture": each.picture_id, **kind_item(each.kind)}
            for each in scheme.attachments.all()
        ],
        "members": [member_item(member) for member in members],
        **({"register": register.frozen()} if register else {}),
    }


def design_digest(snapshot: Snapshot) -> str:
    """Without the register, whose records change a book but no design."""
    return digest({name: part for name, part in snapshot.items() if name != "register"})


def digest(snapshot: Snapshot) -> str:
    return hashlib.sha256(json.dumps(snapshot, sort_keys=True).encode()).hexdigest()
