"""Changes to the staff's accounts."""

from projects.accounts import throttle
from projects.accounts.models import User


class LocksSelfOut(Exception):
    """An administrator may not take away their own rights, so that the office always keeps one."""


def add_person(person: User, password: str) -> User:
    person.set_password(password)
    person.save()
    return person


def save_person(person: User, admin: User) -> None:
    """Raises LocksSelfOut."""
    if person.pk == admin.pk and not (person.is_admin and person.is_active):
        raise LocksSelfOut
    person.save()


def set_password(person: User, password: str) -> None:
    person.set_password(password)
    person.save()


def reset_password(person: User, password: str) -> None:
    """By an administrator. It also lifts a lock on signing in."""
    set_password(person, password)
    throttle.forgive(person.username)
