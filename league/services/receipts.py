"""Receipts for forms. They are kept in the database, so two servers never both act on one sending."""

import time
from datetime import timedelta

from django.utils import timezone

from league.models import Receipt

# A request that has not ended by now has probably gone down with its server.
LONGEST_REQUEST = timedelta(seconds=45)
# Long enough for a tab that is reloaded the next morning.
KEPT_FOR = timedelta(days=1)
POLL_SECONDS = 0.05


class OutcomeUnknown(Exception):
    """The form was sent before, and that request has not said how it ended."""


def claim(key: str) -> str | None:
    """None if the caller is to act. Otherwise the address that the first sending led to, in the end."""
    while True:
        receipt, is_first = Receipt.objects.get_or_create(key=key)
        if is_first:
            return None
        if receipt.address:
            return receipt.address
        if timezone.now() - receipt.created > LONGEST_REQUEST:
            raise OutcomeUnknown
        time.sleep(POLL_SECONDS)


def complete(key: str, address: str) -> None:
    Receipt.objects.filter(key=key).update(address=address)


def release(key: str) -> None:
    """Let the same form be sent again, as it was refused or failed."""
    Receipt.objects.filter(key=key).delete()


def drop_expired() -> None:
    Receipt.objects.filter(created__lt=timezone.now() - KEPT_FOR).delete()
