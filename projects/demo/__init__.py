"""The sample projects that first-run set-up offers."""

from projects.accounts.models import User
from projects.demo import examples, school
from projects.demo.examples import example_inputs

__all__ = ["create", "example_inputs"]


def create(user: User) -> None:
    examples.create(user)
    school.create(user)
