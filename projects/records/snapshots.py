"""A scheme as plain JSON, with all that its book needs. Each member is an item that `manage.py calc` reads."""

import hashlib
import json
from collections.abc import Iterable
from typing import Any

from projects.accounts.models import Office
from projects.models import Member, Scheme, confirmation

Snapshot = dict[str, Any]
FORMAT = 1


def fields_of(source: object, *names: str) -> dict[str, Any]:
    return {name: getattr(source, name) for name in names}


def member_item(member: Member) -> dict[str, Any]:
    return {
        "name": member.mark,
        "check": member.check_name,
        "inputs": member.inputs,
        "key": str(member.key),
        **fields_of(member, "storey", "direction", "grid", "count", "critical", "links"),
        **({"links_confirmed": True} if member.links_confirmed else {}),
    }


def member_fields(item: dict[str, Any]) -> dict[str, Any]:
    """The other way: an item as the fields of a Member."""
    place = {name: item[name] for name in ("storey", "direction", "grid", "count", "critical", "links")}
    place["confirmed_links"] = confirmation(item["count"], item["links"]) if item.get("links_confirmed") else {}
    return {"mark": item["name"], "check_name": item["check"], "inputs": item["inputs"], **place}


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
    return {
        "format": FORMAT,
        "office": fields_of(Office.current(), "name", "registration", "address"),
        "architect": fields_of(project.architect, "name", "architect_class", "registration"),
        "project": fields_of(project, "name", "client", "address", "outline"),
        "scheme": fields_of(scheme, "name", "policy", "remarks", "shape_indices"),
        "building": project.building,
        "existing": [member_item(member) | {"existing": True} for member in existing],
        "attachments": list(scheme.attachments.values("title", "picture")),
        "members": [member_item(member) for member in members],
    }


def digest(snapshot: Snapshot) -> str:
    return hashlib.sha256(json.dumps(snapshot, sort_keys=True).encode()).hexdigest()
