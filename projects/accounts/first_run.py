"""The link that creates the office. It works only while there is no office."""

from django.utils.crypto import constant_time_compare, salted_hmac

from projects.accounts.models import Office


def set_up_token() -> str | None:
    if Office.objects.exists():
        return None
    return salted_hmac("hokyo.first-run", "set-up", algorithm="sha256").hexdigest()[:40]


def opens_set_up(token: str) -> bool:
    expected = set_up_token()
    return expected is not None and constant_time_compare(token, expected)
