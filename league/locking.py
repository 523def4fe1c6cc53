"""Letting one process at a time do a job."""

from typing import IO

from django.core.files import locks


def take_lock(file: IO[bytes]) -> bool:
    """Whether nobody else holds this file's lock. It is freed when the file closes or the process ends."""
    try:
        return bool(locks.lock(file, locks.LOCK_EX | locks.LOCK_NB))
    except OSError:
        return True  # Some network drives have no locks.
