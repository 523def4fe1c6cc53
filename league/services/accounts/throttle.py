"""Limits on how often something may be tried. They are kept in the database, so all processes share them."""

from datetime import timedelta

from django.utils import timezone
from django.utils.crypto import salted_hmac

from league.models import Attempt

WINDOW = timedelta(minutes=15)
WAIT = "Too many tries. Wait 15 minutes, then try again."


def _key(name: str) -> str:
    return salted_hmac(__name__, name.encode(errors="replace"), algorithm="sha256").hexdigest()


def attempt(limits: dict[str, int]) -> list[Attempt] | None:
    """Count a try against each named limit. None when one is used up; a refused try is not counted.

    The try is written before it is counted, so that requests arriving together cannot all slip through.
    """
    now = timezone.now()
    drop_expired()
    made = Attempt.objects.bulk_create(Attempt(key=_key(name), expires=now + WINDOW) for name in limits)
    if any(Attempt.objects.filter(key=_key(name)).count() > most for name, most in limits.items()):
        forgive(made)
        return None
    return made


def drop_expired() -> None:
    Attempt.objects.filter(expires__lte=timezone.now()).delete()


def forgive(attempts: list[Attempt]) -> None:
    Attempt.objects.filter(pk__in=[tried.pk for tried in attempts]).delete()


def clear(name: str) -> None:
    Attempt.objects.filter(key=_key(name)).delete()
