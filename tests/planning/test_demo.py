from calcs.frame.fitting import outer
from projects.building.costs import estimate
from projects.demo import school
from projects.models import Project
from projects.planning import results
from projects.review import workflow


def test_each_scheme_passes_and_the_planned_one_is_what_the_planner_gives(designer):
    school.create(designer)
    schemes = list(Project.objects.get().live_schemes)
    assert [workflow.submit(each, designer).failing for each in schemes] == [0, 0, 0]
    costs = [estimate(results.brief_of(each).members, {}) for each in schemes]
    # 6 × 2.6 + 4 × 2.9 million, 10 × 3.4 million, and 6 × 2.6 million
    assert [(each.cost, each.invented) for each in costs] == [
        (27_200_000, True),
        (34_000_000, True),
        (15_600_000, True),
    ]

    brief = results.brief_of(schemes[-1], afresh=True)
    assert set(brief.offers[0].candidates) == set(outer(brief.diagnosis))
    (cheapest,) = brief.plan(alternatives=False).layouts
    assert cheapest.cost == costs[-1].cost
    stored = {each.design.key: set(each.design.places) for each in results.brief_of(schemes[-1]).offers}
    assert {key: set(places) for key, places in cheapest.places.items()} == stored
