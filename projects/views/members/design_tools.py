"""Automatic sizing and sensitivity, for the inputs as they stand on the member page. Neither writes anything."""

import json
from collections.abc import Callable, Mapping, Sequence
from functools import partial, wraps
from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_POST

from calcs import sensitivity as sweeping
from calcs.building.inheriting import Named
from calcs.building.members import Inherited, run_with
from calcs.checks.check import Calculation, Check
from calcs.checks.plan import Target
from calcs.frame.own_inputs import stored_design
from calcs.frame.sizing import run_at, size_design
from calcs.frame.trial import Trial, name_of
from calcs.inputs import Refused
from calcs.inputs.fields import Leaf, Number
from calcs.inputs.paths import spec_at, value_at, with_values
from calcs.sizing import Option, size
from projects.display import input_forms
from projects.display.figures.sensitivity import sensitivity_chart
from projects.records.designs import trial_of
from projects.views.access import kind_of_member, member_for
from projects.views.members.design_page import typed_inputs
from projects.views.members.views import typed_named

Typed = dict[str, Any] | Trial  # the inputs of a listed member, or a design on its frame
Tool = Callable[[HttpRequest, Check, Typed], dict[str, Any]]


class BadRequest(ValueError):
    """Its message is shown in place of the answer."""


def design_tool(tool: Tool) -> Callable[[HttpRequest, int], HttpResponse]:
    @require_POST
    @wraps(tool)
    def view(request: HttpRequest, pk: int) -> HttpResponse:
        check, is_design = kind_of_member(request, pk)
        try:
            context = tool(request, check, _trial(request, pk) if is_design else _listed(request, pk, check))
        except Refused as refusal:
            context = {"error": f"先に入力の不備を直してください。{refusal.problems[0]}"}
        except BadRequest as error:
            context = {"error": str(error)}
        return render(request, f"members/{tool.__name__}.html", context)

    return view


def _trial(request: HttpRequest, pk: int) -> Trial:
    design = member_for(request, pk)
    trial = trial_of(design, typed_inputs(request, design))
    if not trial.places:
        raise BadRequest("この設計は、まだ配置されていません。先に架構に配置してください。")
    return trial


def _listed(request: HttpRequest, pk: int, check: Check) -> dict[str, Any]:
    return _at_worst_place(check, input_forms.read(check.model, request.POST), *typed_named(request, pk, check))


def _seeded(check: Check, raw: dict[str, Any]) -> dict[str, Any]:
    """With a value in each searched input that is still blank."""
    seeds = check.plan.seed if check.plan else {}
    return with_values(raw, {path: seed for path, seed in seeds.items() if value_at(raw, path) is None})


def _at_worst_place(check: Check, raw: dict[str, Any], named: Sequence[Named], count: int) -> dict[str, Any]:
    places = run_with(check, _seeded(check, raw), named, count).sheet.attached(Inherited) if named else []
    return with_values(raw, places[0].setting.values) if places else raw


def _number(typed: Any, label: str, spec: Number) -> float | None:
    try:
        return float(spec.read(text).shown) if (text := spec.text(typed).strip()) else None
    except ValueError as error:
        raise BadRequest(f"{label}：{error}") from error


@design_tool
def sizing(request: HttpRequest, check: Check, raw: Typed) -> dict[str, Any]:
    plan = check.plan
    if plan is None:
        raise BadRequest("この検討には自動設計がありません。")
    demand = check.model.specs()[plan.demand]
    assert isinstance(demand, Number)
    own = value_at(raw.design.inputs if isinstance(raw, Trial) else raw, plan.demand)
    strength, mode = _number(request.POST.get("target"), demand.label, demand), request.POST.get("mode")
    target = Target(strength or _number(own, demand.label, demand), mode if mode in plan.modes else None)
    if isinstance(raw, Trial):
        found, places = size_design(raw, target), len(raw.design.places)
    else:
        start = check.run(_seeded(check, raw))
        found, places = size(start, plan(start.inputs, target)), 0
    options = [_described(option, plan.demand, target.strength) for option in found.options]
    return {"sizing": found, "options": options, "places": places}


def _described(option: Option, demand: str, strength: float | None) -> dict[str, Any]:
    model = option.calculation.check.model
    texts, described = {}, []
    for path, value in {**option.candidate.changes, demand: strength}.items():
        spec = spec_at(model, path)
        assert isinstance(spec, Leaf)
        texts[path] = spec.text(value)
        if texts[path] and path != demand:
            described.append(
                (model.label_of(path.rpartition(".")[0]), spec.label, spec.unit.attach(spec.describe(value)))
            )
    shown = {"material": option.candidate.material, "sheet": option.calculation.sheet, "where": option.where}
    return {"changes": described, "texts": json.dumps(texts), **shown}


@design_tool
def sensitivity(request: HttpRequest, check: Check, raw: Typed) -> dict[str, Any]:
    path, model, where = request.POST.get("path", ""), check.model, ""
    if isinstance(raw, Trial) and (member := raw.at(request.POST.get("at", ""))):
        run, where = partial(run_at, raw, member.key), name_of(member)
        start, stored = run({}), stored_design(check.name, dict(raw.design.inputs))
    else:
        start = check.run(raw)
        stored = start.inputs.stored()
        run = partial(_run_changed, check, stored)
    spec = spec_at(model, path)
    value = value_at(stored, path) if isinstance(spec, Number) else None
    if not isinstance(spec, Number) or not isinstance(value, int | float):
        raise BadRequest("数値が入っている項目を選んでください。")
    ends = _number(request.POST.get("low"), "範囲の下限", spec), _number(request.POST.get("high"), "範囲の上限", spec)
    low, high = (
        usual if end is None else end for end, usual in zip(ends, sweeping.usual_range(spec, value), strict=True)
    )
    if low >= high:
        raise BadRequest("範囲の上限は、下限より大きくしてください。")
    name = model.label_of(path) + (f" ({spec.unit.text})" if spec.unit.text else "")
    samples = sweeping.sweep_with(run, path, spec, low, high)
    return {"charts": [vars(sensitivity_chart(start, name, value, samples))], "where": where}


def _run_changed(check: Check, stored: dict[str, Any], values: Mapping[str, Any]) -> Calculation:
    return check.run(with_values(stored, values))
