"""What a worker sees to every minute: clearing away what has expired, and the daily backup."""

from datetime import timedelta

from django.contrib.sessions.backends.db import SessionStore
from django.utils import timezone
from django_tasks_db.models import DBTaskResult

from league.models import Invitation, Run
from league.services import receipts
from league.services.accounts import throttle
from league.services.deleting import bin, erasure
from league.services.runs import queue
from league.services.upkeep import backups
from league.services.uploads.storage import sweep_uploads

KEEP_RUNS = timedelta(days=1)


def tidy() -> None:
    queue.sweep()
    sweep_uploads()
    long_ago = timezone.now() - KEEP_RUNS
    Run.objects.filter(created__lt=long_ago).exclude(status__in=Run.OPEN).delete()
    # A killed worker's task is left marked as running, so age alone decides.
    DBTaskResult.objects.filter(started_at__lt=long_ago).delete()
    SessionStore.clear_expired()
    Invitation.objects.filter(expires__lt=timezone.now()).delete()
    throttle.drop_expired()
    receipts.drop_expired()
    bin.erase_expired()
    backups.daily_copy()
    # A long read, such as a backup, may have kept a deletion from doing so.
    erasure.empty_log()
