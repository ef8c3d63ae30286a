"""A scheme as plain JSON, with all that its book needs. Each member is an item that `manage.py calc` reads."""

import hashlib
import json
from typing import Any

from projects.accounts.models import Office
from projects.models import Member, Scheme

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
        **fields_of(member, "storey", "direction", "grid", "count"),
    }


def take(scheme: Scheme) -> Snapshot:
    project = scheme.project
    return {
        "format": FORMAT,
        "office": fields_of(Office.current(), "name", "registration", "address"),
        "architect": fields_of(project.architect, "name", "architect_class", "registration"),
        "project": fields_of(project, "name", "client", "address", "outline"),
        "scheme": fields_of(scheme, "name", "policy"),
        "members": [member_item(member) for member in scheme.live_members.defer("summary")],
    }


def digest(snapshot: Snapshot) -> str:
    return hashlib.sha256(json.dumps(snapshot, sort_keys=True).encode()).hexdigest()
