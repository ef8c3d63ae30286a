"""A linear model of the storeys, which HiGHS solves. It only proposes: the real calculation decides."""

import math
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from calcs.checks.storey import grouping
from calcs.frame.diagnosis import At
from calcs.frame.storeys import storey_with
from calcs.planning.effects import Effect, effects_of, held, limits_of, lines_of, regimes_of, tallies_at
from calcs.planning.problem import Choice, Problem

# What 1/SD grows by when a grade falls to 0.9, and then to 0.8.
STEPS = (1 / 0.9 - 1, 1 / 0.8 - 1 / 0.9)
ECCENTRICITIES, STIFFNESS_RATIOS = (0.1, 0.15), (1.3, 1.7)
MOST_NODES, MOST_SECONDS = 300, 20
Terms = list[tuple[Any, float]]  # a column of the model, and its coefficient


class _Model:
    def __init__(self) -> None:
        import highspy  # it loads numpy, which no page needs

        self.solver, self.whole = highspy.Highs(), highspy.HighsVarType.kInteger  # type: ignore[no-untyped-call]
        for name, value in (("output_flag", False), ("threads", 1), ("mip_max_nodes", MOST_NODES)):
            self.solver.setOptionValue(name, value)
        self.solver.setOptionValue("time_limit", float(MOST_SECONDS))
        self.count = 0

    def column(self, cost: float = 0, most: float = 1, whole: bool = True) -> int:
        self.solver.addCol(cost, 0, most, 0, [], [])
        if whole:
            self.solver.changeColIntegrality(self.count, self.whole)
        self.count += 1
        return self.count - 1

    def at_least(self, terms: Iterable[tuple[int, float]], bound: float) -> None:
        summed: dict[int, float] = {}
        for column, value in terms:
            summed[column] = summed.get(column, 0) + value
        kept = {column: value for column, value in summed.items() if abs(value) > 1e-7}
        self.solver.addRow(bound, math.inf, len(kept), list(kept), list(kept.values()))

    def unless(self, switch: int, on: bool, terms: Terms, bound: float) -> None:
        """The row need not hold while `switch` is `on`."""
        slack = max(bound - sum(min(value, 0) for _, value in terms), 0)
        self.at_least([*terms, (switch, slack if on else -slack)], bound if on else bound - slack)


class Estimate:
    def __init__(self, problem: Problem) -> None:
        self.problem, self.effects = problem, effects_of(problem)
        base = problem.base
        self.weights = [alone.weight(1) - base.weight(1) for alone in problem.alone]

    def cheapest(
        self, costs: Mapping[int, float], margins: Mapping[At, float], refused: Sequence[Choice]
    ) -> Choice | None:
        """Of the options in `costs`. Where nothing is estimated to pass, that which comes nearest."""
        problem, model = self.problem, _Model()
        usable = {i: cost for i, cost in costs.items() if not problem.options[i].fault}
        unit = max(usable.values(), default=1) or 1
        columns = {frozenset([i]): model.column(cost / unit + 1e-4) for i, cost in usable.items()}
        x = {i: columns[frozenset([i])] for i in usable}
        for i in x:
            model.at_least([(x[j], -1) for j in (i, *problem.rivals[i]) if j in x], -1)
            for some in problem.needs[i]:
                model.at_least([(x[i], -1), *((x[j], 1) for j in some if j in x)], 0)
        for i, j in problem.apart:
            model.at_least([(x[each], -1) for each in (i, j) if each in x], -1)
        for pair in {each.options for some in self.effects.values() for each in some} - columns.keys():
            if pair <= x.keys():
                columns[pair] = both = model.column()
                model.at_least([(both, 1), *((x[i], -1) for i in pair)], -1)
                for i in pair:
                    model.at_least([(x[i], 1), (both, -1)], 0)
        for choice in refused:
            model.at_least([(column, -1 if i in choice else 1) for i, column in x.items()], 1 - len(choice))
        for at in problem.diagnosis.places:
            self._storey(model, columns, at, margins.get(at, 1), penalty=100.0 * (len(x) + 1))
        model.solver.run()
        solution = model.solver.getSolution()
        values = list(solution.col_value)
        return frozenset(i for i, column in x.items() if values[column] > 0.5) if solution.value_valid else None

    def _acting(self, columns: Mapping[Choice, int], at: At) -> list[tuple[int, Effect]]:
        return [(columns[each.options], each) for each in self.effects.get(at, ()) if each.options in columns]

    def _storey(self, model: _Model, columns: Mapping[Choice, int], at: At, margin: float, penalty: float) -> None:
        problem, result = self.problem, self.problem.base.storey(*at)
        storey, grades = storey_with(result.values, ()), result.shape.grades
        # Both limits in kN, at the best grades of eccentricity and stiffness ratio.
        least_Q = margin * grouping.least_strength(storey) / 1000 * grades["l"] * grades["n"]
        least_QF = least_Q * grouping.required_index(storey) / storey.T.value / grouping.least_CTU_SD(storey)
        acting, lines = self._acting(columns, at), lines_of(tallies_at(problem.base, at))
        demand = self._shape(model, columns, at, penalty) + [
            (columns[key], -self.weights[i] / result.weight)
            for i, option in enumerate(problem.options)
            if (key := frozenset([i])) in columns and option.work.place.storey >= at[0]
        ]
        demand.append((model.column(penalty, math.inf, whole=False), 1))

        regimes = [(model.column(), regime) for regime in regimes_of(problem, at, least_QF)]
        model.at_least([(chosen, 1) for chosen, _ in regimes], 1)
        for chosen, regime in regimes:
            gains = [(column, regime.index(effect.lines) / least_QF) for column, effect in acting]
            model.unless(chosen, False, gains + demand, 1 - regime.index(lines) / least_QF)
            gains = [(column, held(effect.lines, regime.levels[-1]) / least_Q) for column, effect in acting]
            model.unless(chosen, False, gains + demand, 1 - held(lines, regime.levels[-1]) / least_Q)
        for prime, limit in limits_of(lines).items():
            excuse = [] if limit else [(model.column(penalty, whole=False), 1.0)]
            for F in {regime.levels[-1] for _, regime in regimes if regime.levels[-1] > limit + 1e-6}:
                lifting = [(column, 1.0) for column, effect in acting if effect.lifted.get(prime, 0) >= F - 1e-6]
                barred = [(chosen, -1.0) for chosen, regime in regimes if regime.levels[-1] == F]
                model.at_least(lifting + barred + excuse, 0)

    def _shape(self, model: _Model, columns: Mapping[Choice, int], at: At, penalty: float) -> Terms:
        """Switches for each grade that falls, with what each adds to the demand."""
        base, acting = self.problem.base, self._acting(columns, at)
        result, (K0, moment0) = base.storey(*at), base.stiffness(at)
        x0, y0, x1, y1 = self.problem.diagnosis.loads.storeys[at[0]].outline
        diagonal, centre, shape = math.hypot(x1 - x0, y1 - y0) or 1, result.shape.mass_centre, result.shape

        def within(limit: float, switch: int) -> None:
            for side in (1, -1):
                edge = centre + side * limit * diagonal
                terms = [(column, side * (edge * e.stiffness - e.moment) / (K0 * diagonal)) for column, e in acting]
                model.unless(switch, True, terms, side * (moment0 - edge * K0) / (K0 * diagonal))

        demand: Terms = []
        for limit, step in zip(ECCENTRICITIES, STEPS, strict=True):
            demand.append((model.column(), -step))
            within(limit, demand[-1][0])
        within(base.eccentricity_limit(at), model.column(penalty / 10))
        if shape.neighbour:
            other = self._acting(columns, (at[0] + 1 if at[0] < base.diagnosis.building.storeys else at[0] - 1, at[1]))
            for limit, step in zip(STIFFNESS_RATIOS, STEPS, strict=True):
                demand.append((model.column(), -step))
                terms = [(column, limit * effect.stiffness / K0) for column, effect in acting]
                terms += [(column, -shape.stiffness_ratio * e.stiffness / shape.neighbour.K) for column, e in other]
                model.unless(demand[-1][0], True, terms, shape.stiffness_ratio - limit)
        return demand
