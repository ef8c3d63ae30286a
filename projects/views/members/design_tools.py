"""Automatic sizing and sensitivity, for the inputs as they stand on the member page. Neither writes anything."""

import json
from collections.abc import Callable, Sequence
from functools import wraps
from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_POST

from calcs import sensitivity as sweeping
from calcs.building.inheriting import Named
from calcs.building.members import Inherited, run_with
from calcs.checks.check import Check
from calcs.checks.plan import Target
from calcs.inputs import Refused
from calcs.inputs.fields import Leaf, Number
from calcs.inputs.paths import spec_at, value_at, with_values
from calcs.sizing import Option, size
from projects.display import input_forms
from projects.display.figures.sensitivity import sensitivity_chart
from projects.views.access import check_of_member
from projects.views.members.views import typed_named

Tool = Callable[[HttpRequest, Check, dict[str, Any]], dict[str, Any]]


class BadRequest(ValueError):
    """Its message is shown in place of the answer."""


def design_tool(tool: Tool) -> Callable[[HttpRequest, int], HttpResponse]:
    @require_POST
    @wraps(tool)
    def view(request: HttpRequest, pk: int) -> HttpResponse:
        check = check_of_member(request, pk)
        try:
            raw = input_forms.read(check.model, request.POST)
            context = tool(request, check, _at_worst_place(check, raw, *typed_named(request, pk, check)))
        except Refused as refusal:
            context = {"error": f"先に入力の不備を直してください。{refusal.problems[0]}"}
        except BadRequest as error:
            context = {"error": str(error)}
        return render(request, f"members/{tool.__name__}.html", context)

    return view


def _seeded(check: Check, raw: dict[str, Any]) -> dict[str, Any]:
    """With a value in each searched input that is still blank."""
    seeds = check.plan.seed if check.plan else {}
    return with_values(raw, {path: seed for path, seed in seeds.items() if value_at(raw, path) is None})


def _at_worst_place(check: Check, raw: dict[str, Any], named: Sequence[Named], count: int) -> dict[str, Any]:
    places = run_with(check, _seeded(check, raw), named, count).sheet.attached(Inherited) if named else []
    return with_values(raw, places[0].setting.values) if places else raw


def _number(request: HttpRequest, name: str, label: str, spec: Number) -> float | None:
    try:
        return float(spec.read(text).shown) if (text := request.POST.get(name, "").strip()) else None
    except ValueError as error:
        raise BadRequest(f"{label}：{error}") from error


@design_tool
def sizing(request: HttpRequest, check: Check, raw: dict[str, Any]) -> dict[str, Any]:
    plan = check.plan
    if plan is None:
        raise BadRequest("この検討には自動設計がありません。")
    start = check.run(_seeded(check, raw))
    demand = check.model.specs()[plan.demand]
    assert isinstance(demand, Number)
    strength = _number(request, "target", demand.label, demand) or start.inputs.stored().get(plan.demand)
    mode = request.POST.get("mode")
    found = size(start, plan(start.inputs, Target(strength, mode if mode in plan.modes else None)))
    return {"sizing": found, "options": [_described(option, {plan.demand: strength}) for option in found.options]}


def _described(option: Option, demand: dict[str, Any]) -> dict[str, Any]:
    model, stored = option.calculation.check.model, option.calculation.inputs.stored()
    texts, described = {}, []
    for path in [*option.candidate.changes, *demand]:
        spec = spec_at(model, path)
        assert isinstance(spec, Leaf)
        texts[path] = spec.text(value_at(stored, path))
        if texts[path] and path not in demand:
            described.append((model.label_of(path.rpartition(".")[0]), spec.label, spec.unit.attach(texts[path])))
    sheet = option.calculation.sheet
    return {"changes": described, "texts": json.dumps(texts), "material": option.candidate.material, "sheet": sheet}


@design_tool
def sensitivity(request: HttpRequest, check: Check, raw: dict[str, Any]) -> dict[str, Any]:
    start, path, model = check.run(raw), request.POST.get("path", ""), check.model
    spec = spec_at(model, path)
    value = value_at(start.inputs.stored(), path) if isinstance(spec, Number) else None
    if not isinstance(spec, Number) or not isinstance(value, int | float):
        raise BadRequest("数値が入っている項目を選んでください。")
    ends = _number(request, "low", "範囲の下限", spec), _number(request, "high", "範囲の上限", spec)
    low, high = (
        usual if end is None else end for end, usual in zip(ends, sweeping.usual_range(spec, value), strict=True)
    )
    if low >= high:
        raise BadRequest("範囲の上限は、下限より大きくしてください。")
    name = model.label_of(path) + (f" ({spec.unit.text})" if spec.unit.text else "")
    return {"charts": [vars(sensitivity_chart(start, name, value, sweeping.sweep(start, path, spec, low, high)))]}
