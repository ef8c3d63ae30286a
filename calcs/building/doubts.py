"""What a member's sheet says where its own inputs and the members that it names disagree."""

from collections.abc import Iterator, Sequence
from typing import Any

from calcs.building.inheriting import Raw, Setting, thickens, wings_of
from calcs.checks.judgements import typed_subjects
from calcs.inputs import Inputs
from calcs.inputs.fields import Leaf
from calcs.inputs.paths import spec_at, value_at


def unused_inputs(model: type[Inputs], raw: Raw, settings: Sequence[Setting]) -> dict[str, str]:
    """What was typed where the existing members say otherwise, by path."""
    taken: dict[str, set[str]] = {}
    for setting in settings:
        for path, value in setting.values.items():
            if isinstance(spec := spec_at(model, path), Leaf):
                taken.setdefault(path.removeprefix("right_"), set()).add(normal_text(spec, value))
    unused = {}
    for name, texts in taken.items():
        for path in (name, f"right_{name}"):
            spec, typed = spec_at(model, path), value_at(raw, path)
            # A default is not typed: a form sends it for every choice.
            if isinstance(spec, Leaf) and normal_text(spec, typed) not in (*texts, normal_text(spec, None)):
                unused[path] = normal_text(spec, typed)
    return unused


def normal_text(spec: Leaf, raw: Any) -> str:
    if raw in (None, "") and not spec.required:
        raw = spec.default
    try:
        return "" if raw in (None, "") else spec.describe(spec.store(spec.read(raw)))
    except ValueError:
        return spec.text(raw)


def doubts(model: type[Inputs], raw: Raw, settings: Sequence[Setting]) -> Iterator[str]:
    overridden = {subject.removeprefix("input:") for subject in typed_subjects(model, raw)}
    unused = {path: text for path, text in unused_inputs(model, raw, settings).items() if path not in overridden}
    if unused:
        listed = "、".join(f"{model.label_of(path)} {text}" for path, text in unused.items())
        slit = "スリットで内法高さを延ばすときは、「設計者の判断」に入力します。" * any("h0" in path for path in unused)
        yield f"入力した値（{listed}）は、取り込む既存部材と異なります。計算には既存部材の値を用いています。{slit}"
    winged = [source.mark for setting in settings for source in setting.sources if wings_of(source.inputs)]
    if winged and spec_at(model, "plate_thickness"):
        yield f"鋼板を全周に巻くため、{'、'.join(dict.fromkeys(winged))} の袖壁は柱から切り離すものとしています。"
    walls = [source.mark for setting in settings for source in setting.sources[:1] if not source.is_column]
    if walls and spec_at(model, "existing_thickness") and not thickens(raw):
        yield f"既存壁の厚さの入力がないため、{'、'.join(dict.fromkeys(walls))} は撤去して打ち替えるものとしています。"
