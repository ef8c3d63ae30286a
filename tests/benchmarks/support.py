import random
import statistics
import time
from functools import cache

from django.test import Client

from calcs.building.inputs import Building
from projects.accounts.models import Office
from projects.demo import school
from projects.models import Member, Project
from projects.records import editing, summaries
from tests.support import inputs_of, make_user


def medians(rounds, *actions, clock=time.perf_counter):
    """In ms. The actions take turns, so that a busy moment hits them all alike."""
    times = [[] for _ in actions]
    for _ in range(rounds + 1):
        for action, taken in zip(actions, times, strict=True):
            start = clock()
            action()
            taken.append(1000 * (clock() - start))
    return [statistics.median(taken[1:]) for taken in times]


def at_most(what, measured, figure, limit):
    return what, measured, f"{figure:.2f}", f"≤ {limit}", figure <= limit


@cache
def designer():
    Office.objects.create(pk=1, name="試験設計事務所")
    return make_user("designer")


def client():
    signed_in = Client(HTTP_HOST="localhost")
    signed_in.force_login(designer())
    return signed_in


@cache
def project_of(size):
    """Three storeys. Four members in five are existing columns, all different; the rest are walls in two schemes."""
    chance = random.Random(size)
    building = Building.parse(
        {"levels": [level | {"weight": 150 * size} for level in school.BUILDING["levels"]]}
    ).stored()
    project = editing.start_project(Project(name=f"{size} 部材", architect=designer(), building=building), designer())
    existing, schemes = project.existing, [editing.add_scheme(project, name=name) for name in "AB"]

    def member(scheme, number, check, inputs, **more):
        place = {"storey": number % 3 + 1, "direction": "XY"[number % 2], "mark": f"M{number}", "position": number}
        made = Member(scheme=scheme, check_name=check, inputs=editing.storable(check, inputs), **place, **more)
        summaries.refresh(made)
        return made

    columns = [
        member(
            existing,
            i,
            "column",
            inputs_of("column", N=chance.randint(300, 1200), h0=chance.choice([1500, 2000, 2600])),
        )
        for i in range(size * 4 // 5)
    ]
    walls = [
        member(
            scheme,
            i,
            "infill_wall",
            inputs_of("infill_wall", thickness=chance.randint(150, 200)),
            links={str(columns[i + step].key): 1 for step in (0, 6)},
        )
        for scheme in schemes
        for i in (n // 6 * 12 + n % 6 for n in range(size // 10))
    ]
    Member.objects.bulk_create(columns + walls, batch_size=200)
    return project
