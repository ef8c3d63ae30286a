"""Slows down the guessing of passwords. Attempts are counted in the database, which every server shares."""

import logging
from datetime import timedelta

from django.utils import timezone

from projects.accounts.models import SignInAttempt

logger = logging.getLogger(__name__)
WINDOW = timedelta(minutes=10)
MOST_FOR_AN_ACCOUNT = 5
MOST_FROM_AN_ADDRESS = 50


def admits(username: str, address: str) -> bool:
    """Counts the attempt first, so that parallel guesses cannot slip past the limit."""
    SignInAttempt.objects.filter(at__lt=timezone.now() - WINDOW).delete()
    attempt = SignInAttempt.objects.create(username=username.casefold()[:200], address=address)
    if (
        SignInAttempt.objects.filter(username=attempt.username).count() > MOST_FOR_AN_ACCOUNT
        or SignInAttempt.objects.filter(address=address).count() > MOST_FROM_AN_ADDRESS
    ):
        logger.warning("sign-in throttled for %r from %s", attempt.username, address)
        attempt.delete()  # waiting must end the lock, however often one tries meanwhile
        return False
    return True


def forgive(username: str) -> None:
    SignInAttempt.objects.filter(username=username.casefold()).delete()
