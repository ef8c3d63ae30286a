"""What the member page shows in place of the inputs that come from the named existing members."""

from collections.abc import Sequence
from typing import Any

from calcs.building.inheriting import Named, Raw, settings_of, taken_paths
from calcs.building.members import Inherited, normal_text, unused_inputs
from calcs.checks.check import Check
from calcs.inputs.fields import Leaf
from calcs.inputs.paths import spec_at, value_at
from calcs.sheet import Sheet


def inherited_state(
    check: Check, raw: Raw, named: Sequence[Named], count: int, sheet: Sheet | None = None
) -> dict[str, Any]:
    """`inherited` holds a text for each path that needs no typing, and `unused` those that were typed otherwise."""
    if not (taken := taken_paths(check, raw, named, count)):
        return {}
    settings = settings_of(check, raw, named, count)
    shown = sheet.attached(Inherited)[0].setting if sheet else settings[0]
    texts = {}
    for path, value in shown.values.items():
        if isinstance(spec := spec_at(check.model, path), Leaf) and path in taken:
            texts[path] = normal_text(spec, value) or "なし"
    if all(any(path.startswith("right_column") for path in each.values) for each in settings):
        texts["right_column"] = f"左右の柱は、{shown.title} の入力によります。"
    if "openings" in shown.values and not spec_at(check.model, "existing_thickness"):
        sizes = (f"{value_at(each, 'width')}×{value_at(each, 'height')}" for each in shown.values["openings"])
        texts["openings"] = f"{shown.title} の開口：{'、'.join(sizes) or 'なし'}"
    return {"inherited": texts, "unused": list(unused_inputs(check.model, raw, settings))}
