"""The sample projects that first-run set-up offers."""

from typing import Any

from calcs.inputs.paths import with_values
from projects import published
from projects.accounts.models import User
from projects.models import Project
from projects.records import editing

# The check, which of its published cases, the mark and the position.
EXAMPLES = [
    ("infill_wall", "AP method example", "EW1", "AP工法の計算例"),
    ("column", "infill example, existing column", "C1", "AP工法の計算例"),
    ("column", "jacket example, existing column", "1C1", "鋼板巻きの計算例"),
    ("monolithic_wall", "M3, average concrete", "M3", "増打ち壁の試験体"),
    ("steel_jacket", "jacket example 1C1", "1C1J", "鋼板巻きの計算例"),
    ("brace_bearing", "A2 at 60 degrees", "A2", "試験体を 60° に設置"),
    ("cfrp_wall", "O3WHV", "O3WHV", "CFRP 板の試験体"),
]
# What the cases leave out and a designer would enter: a demand, and where the door is.
ADDED = {"A2": {"brace_force": 600}, "O3WHV": {"Q_required": 550, "openings.0.x": 0, "openings.0.sill": 0}}


def example_inputs(check: str) -> dict[str, Any]:
    """Published values to start a new member from."""
    cases, shown = published.cases(check), {(kind, name) for kind, name, *_ in EXAMPLES}
    return dict(next((case for case in cases if (check, case["name"]) in shown), cases[0])["inputs"])


def create(user: User) -> None:
    project = Project(
        name="公表された計算例（見本）",
        outline="公表されている計算例と実験の試験体を集めたもので、実在の建物ではありません。",
        architect=user,
    )
    editing.start_project(project, user)
    scheme = editing.add_scheme(project, name="計算例", policy="公表された計算例と同じ入力で、各部材の耐力を求める。")
    for check, name, mark, grid in EXAMPLES:
        case = next(case for case in published.cases(check) if case["name"] == name)
        editing.add_member(scheme, user, check, with_values(case["inputs"], ADDED.get(mark, {})), mark=mark, grid=grid)
