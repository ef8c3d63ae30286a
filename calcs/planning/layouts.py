"""The layouts to offer: the cheapest, and a few that differ usefully. Where none passes, what stands in the way."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from calcs.building.lines import Placed, some
from calcs.checks.storey import grouping
from calcs.frame.designs import goes_on_columns
from calcs.frame.diagnosis import Diagnosis, Evaluation
from calcs.frame.model import Place
from calcs.frame.storeys import StoreyResult, storey_with
from calcs.planning.problem import Choice, Offer, Problem, Progress
from calcs.planning.search import Found, Search
from calcs.sheet.units import floored

AIMS = {"cheapest": "工事費が最小", "fewest": "箇所数が最少", "open": "開口をふさがない"}
MOST_CANDIDATES = 2000


@dataclass(frozen=True, slots=True)
class Layout:
    aims: tuple[str, ...]  # of AIMS, that it answers
    places: dict[str, tuple[Place, ...]]  # by design, with those that were decided
    cost: int | None  # yen, of all of them; None where a design has no price
    lowest_Is: float
    proved: bool  # no layout answers its first aim better; otherwise it is the best found

    @property
    def count(self) -> int:
        return sum(map(len, self.places.values()))


@dataclass(frozen=True, slots=True)
class Planned:
    layouts: list[Layout]  # each has passed the real calculation; the first is the cheapest
    proved: bool  # where there is none: that none can pass
    blockers: list[str]
    remarks: list[str]


def plan(
    diagnosis: Diagnosis,
    offers: Sequence[Offer],
    prices: Mapping[str, int] | None = None,
    existing: Sequence[Placed] = (),
    listed: Sequence[Placed] = (),
    progress: Progress | None = None,
    alternatives: bool = True,
) -> Planned:
    """`prices` are yen for each unit of a material. `progress` gets a share from 0 to 1 and a text, and may raise."""
    if sum(len(offer.candidates) for offer in offers) > MOST_CANDIDATES:
        return Planned([], False, [f"候補の位置は、合わせて {MOST_CANDIDATES:,} か所までです。"], [])
    done = 0.0

    def report(share: float, text: str) -> None:
        nonlocal done
        done = max(done, share)
        if progress:
            progress(done, text)

    problem = Problem(diagnosis, offers, prices or {}, existing, listed, report)
    search, options = Search(problem), dict(enumerate(problem.options))
    unpriced = list(dict.fromkeys(each.work.name for each in options.values() if each.cost is None and not each.fault))
    dearest = max((each.cost or 0 for each in options.values()), default=0)
    costs = {i: 1 if unpriced else dearest if each.cost is None else each.cost for i, each in options.items()}
    above_all = sum(costs.values()) + 1
    aims = {"fewest": costs} if unpriced else {"cheapest": costs, "fewest": {i: above_all + costs[i] for i in costs}}
    aims["open"] = {i: costs[i] for i, each in options.items() if not each.closes_opening}

    remarks = [*_remarks(problem, unpriced)]
    chosen: dict[Choice, tuple[list[str], bool]] = {}
    for number, (aim, weights) in enumerate(aims.items() if alternatives else [next(iter(aims.items()))]):
        report(0.3 + 0.7 * number / len(aims), AIMS[aim])
        first = next(iter(chosen), None)
        if first is not None and first <= weights.keys() and (aim == "open" or len(set(costs.values())) == 1):
            found = Found(first, False, first)
        else:
            found = search.cheapest(weights)
        if found.choice is not None:
            chosen.setdefault(found.choice, ([], found.proved))[0].append(aim)
        elif first is None:
            return Planned([], found.proved, list(_blockers(problem, found.nearest)), remarks)
        else:
            remarks.append(f"「{AIMS[aim]}」配置は、{'ありません' if found.proved else '見つかりませんでした'}。")
    # A search for another aim may come upon a layout that is cheaper still.
    first, cheapest = next(iter(chosen)), min(chosen, key=lambda choice: sum(costs[i] for i in choice))
    if cheapest != first:
        chosen[cheapest][0].insert(0, chosen[first][0].pop(0))
    ordered = sorted((each for each in chosen if chosen[each][0]), key=lambda choice: choice != cheapest)
    return Planned([_layout(problem, choice, *chosen[choice]) for choice in ordered], False, [], remarks)


def _layout(problem: Problem, choice: Choice, aims: list[str], proved: bool) -> Layout:
    works, evaluation = sorted([*problem.decided, *(problem.options[i].work for i in choice)]), problem.evaluate(choice)
    places = {
        offer.design.key: tuple(work.place for work in works if work.key == offer.design.key)
        for offer in problem.offers
    }
    costs = [problem.cost_of(work, evaluation) for work in works]
    cost = None if None in costs else sum(filter(None, costs))
    # Each option was priced by itself, but slits lengthen a jacket that is priced by its quantities.
    by_quantity = (each for each in problem.offers if each.unit_cost is None and goes_on_columns(each.design.check))
    proved &= not (problem.opening and any(by_quantity) and cost is not None)
    return Layout(tuple(aims), places, cost, min(each.Is for each in evaluation.storeys), proved)


def warnings_of(evaluation: Evaluation) -> list[str]:
    """What a layout's works carry, each once for its design. The search weighs none of it."""
    found: dict[tuple[str, str], dict[str, None]] = {}
    for member in (each for works in evaluation.works.values() for each in works):
        left_out = [f"{member.left_out}ため算入していません。"] * bool(member.left_out)
        for text in (*left_out, *member.warnings):
            found.setdefault((member.design, text), {})[f"{member.place.storey}階 {member.name}"] = None
    return [f"{text}（{some(list(names))}）" for (_, text), names in found.items()]


def _remarks(problem: Problem, unpriced: Sequence[str]) -> Iterator[str]:
    if problem.diagnosis.provisional:
        yield "暫定値を含む計算による配置です。暫定値を確認してから、計画し直してください。"
    if unpriced:
        yield f"{some(unpriced)} の工事費が不明なため、箇所数が最少の配置を求めました。工事費を入力してください。"
    faults: dict[str, list[str]] = {}
    for option, needs in zip(problem.options, problem.needs, strict=True):
        if fault := option.fault or "下の階に壁・ブレースも、その候補もない" * (not all(needs)):
            faults.setdefault(fault, []).append(f"{option.work.place.storey}階 {option.work.title}")
    for fault, names in faults.items():
        yield f"{fault}ため、使えない候補が {len(names)} か所あります：{some(names)}"


def _blockers(problem: Problem, nearest: Choice) -> Iterator[str]:
    failing = [each for each in problem.evaluate(nearest).storeys if not each.passes]
    for result in failing:
        usable = sum(
            not option.fault and all(needs) and option.work.place.direction in ("", result.direction)
            for option, needs in zip(problem.options, problem.needs, strict=True)
            if option.work.place.storey == result.level
        )
        reasons = [*_reasons(result), f"この階・方向で使える候補は {usable} か所です。"]
        yield f"{result.level}階 {result.direction}方向：{''.join(reasons)}"
    if not failing:
        yield "各階の Is は足りますが、補強部材の検定が NG になります。補強設計を見直してください。"


def _reasons(result: StoreyResult) -> Iterator[str]:
    storey = storey_with(result.values, ())
    if result.value("unknown_members"):
        yield "計算できない部材か、置けない位置の補強があります。"
    if result.twists:
        yield f"偏心率 {result.shape.eccentricity:.3f} を {storey.eccentricity_limit:g} 以下にできません。"
    unpropped = [each for plane in result.planes for each in plane.unpropped if each.key in result.primes]
    primes = [each for each in result.members if each.key in result.primes] + unpropped
    if result.index.overloaded:
        names = [each.name for each in primes if each.outcome.credit and each.outcome.credit.overloaded]
        yield f"軸力を支持できない柱が残ります（{some(names) or '架構のほかの部材'}）。"
    elif not result.index.meets:
        Is, CTU_SD = floored.format(result.Is), floored.format(result.CTU_SD)
        yield (
            f"最も目標に近い配置でも、Is = {Is}（目標 {grouping.required_index(storey):.2f}）、"
            f"CTU·SD = {CTU_SD}（目標 {grouping.least_CTU_SD(storey):.2f}）です。"
        )
        if primes:
            yield f"第2種構造要素（{some([each.name for each in primes])}）が F を制限しています。"
    if unpropped and not result.index.meets:
        yield "直接入力の工法と、壁厚が規定に満たない壁は、両側の柱を第2種構造要素から外しません。"
