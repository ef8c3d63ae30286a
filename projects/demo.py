"""The sample projects that first-run set-up offers."""

from typing import Any

from projects import editing, published
from projects.accounts.models import User
from projects.models import Project

# The check, which of its published cases, the mark and the position.
EXAMPLES = [
    ("infill_wall", "AP method example", "EW1", "AP工法の計算例"),
    ("column", "infill example, existing column", "C1", "AP工法の計算例"),
    ("column", "jacket example, existing column", "1C1", "鋼板巻きの計算例"),
    ("monolithic_wall", "M3, average concrete", "M3", "増打ち壁の試験体"),
]


def example_inputs(check: str) -> dict[str, Any]:
    """Published values to start a new member from."""
    return dict(next((case["inputs"] for case in published.cases(check)), {}))


def create(user: User) -> None:
    project = Project.objects.create(
        name="公表された計算例（見本）",
        outline="公表されている計算例と実験の試験体を集めたもので、実在の建物ではありません。",
        architect=user,
    )
    scheme = editing.add_scheme(project, name="計算例", policy="公表された計算例と同じ入力で、各部材の耐力を求める。")
    for check, name, mark, grid in EXAMPLES:
        case = next(case for case in published.cases(check) if case["name"] == name)
        editing.add_member(scheme, user, check, case["inputs"], mark=mark, grid=grid)
