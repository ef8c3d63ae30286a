"""Creating the office, and the link that allows it. Both work only while there is no office."""

from collections.abc import Callable

from django.db import transaction
from django.utils.crypto import constant_time_compare, salted_hmac

from projects.accounts.models import Office, User
from projects.accounts.people import add_person


class AlreadySetUp(Exception):
    pass


def set_up_token() -> str | None:
    if Office.objects.exists():
        return None
    return salted_hmac("hokyo.first-run", "set-up", algorithm="sha256").hexdigest()[:40]


def opens_set_up(token: str) -> bool:
    expected = set_up_token()
    return expected is not None and constant_time_compare(token, expected)


@transaction.atomic
def set_up(office: Office, admin: User, password: str, furnish: Callable[[User], None] | None = None) -> None:
    """Saves the office and its first administrator, for whom `furnish` makes sample projects. Raises AlreadySetUp."""
    if Office.objects.exists():
        raise AlreadySetUp
    office.pk, admin.is_admin = 1, True
    office.save(force_insert=True)
    add_person(admin, password)
    if furnish:
        furnish(admin)
