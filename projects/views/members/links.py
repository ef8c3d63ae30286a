"""The fields in which a member names the members that it takes in, or the brace that it limits."""

import re
from collections.abc import Mapping
from typing import Any

from calcs.inputs.numbers import parse_number
from projects.models import Member

MOST_LINKS = 20  # of 0.1.0, and no longer a limit


def typed_links(data: Mapping[str, Any]) -> list[tuple[str, str]]:
    names = sorted((name for name in data if re.fullmatch(r"link\.[0-9]+", name)), key=lambda name: (len(name), name))
    return [(data[name], data.get(f"{name}.count", "")) for name in names if data[name]]


def read_links(data: Mapping[str, Any]) -> dict[str, int]:
    """Raises ValueError with a message for the user."""
    links: dict[str, int] = {}
    for key, text in typed_links(data):
        count = parse_number(text or 1)
        if len(key) > 36 or not key.isprintable():
            raise ValueError("取り込む部材は、一覧から選んでください。")
        if not (count.is_integer() and 1 <= count <= 9999):
            raise ValueError("取り込む数は、1 以上 9999 以下の整数で入力してください。")
        links[key] = links.get(key, 0) + int(count)
    return links


def links_context(member: Member, chosen: list[tuple[str, Any]]) -> dict[str, Any]:
    scheme = member.scheme
    others = Member.objects.filter(scheme__project=scheme.project_id, deleted_at=None).exclude(pk=member.pk)
    others = (
        others.filter(scheme=scheme, check_name="typed_member")
        if member.kind.limits
        else others.filter(scheme__is_existing=True)
    )
    here = others.filter(storey=member.storey, direction=member.direction).values_list("key", "mark", "grid", "count")
    options = {str(key): f"{mark} {grid}（数量 {count}）" for key, mark, grid, count in here}
    # A link that no longer fits stays on show, so that it is never dropped unseen.
    options |= {key: "（この階・方向にない部材）" for key, _ in chosen if key not in options}
    return {"link_options": options, "link_rows": [*chosen, ("", ""), ("", "")]}
