"""The queue of background runs: taking the next, cancelling, and clearing up after a lost worker."""

from datetime import timedelta

from django.db.models import Count, Max, Q, QuerySet
from django.utils import timezone

from league.models import Run
from league.solving.sleep import sleep_watch

# A worker reports twice a second, so one that has been silent for this long is gone.
SILENCE = timedelta(seconds=20)
UNATTENDED = timedelta(seconds=60)
INTERRUPTED = "The run was interrupted before it finished. Nothing was changed."
NO_WORKER = "No background worker took this run. Restart Evenside, or ask whoever hosts it to start a worker."


def cancel(runs: QuerySet[Run]) -> None:
    runs.filter(status__in=Run.OPEN).update(status=Run.Status.CANCELLED)


def claim_next() -> Run | None:
    """Take a waiting run of the owner who has the fewest going and was served longest ago.

    The claim is one conditional update, so two workers never take the same run.
    """
    while True:
        waiting = Run.objects.filter(status=Run.Status.WAITING)
        owners = (
            Run.objects.filter(division__league__owner__in=waiting.values("division__league__owner"))
            .values_list("division__league__owner")
            .annotate(going=Count("id", filter=Q(status=Run.Status.RUNNING)), served=Max("started"))
            .order_by("division__league__owner")
        )
        turn = min(owners, key=lambda row: (row[1], row[2].timestamp() if row[2] else 0), default=None)
        if turn is None:
            return None
        # Someone is watching a draft being made, so that goes before a badge check.
        run = waiting.filter(division__league__owner=turn[0]).order_by("-kind", "id").first()
        now = timezone.now()
        if run and waiting.filter(pk=run.pk).update(status=Run.Status.RUNNING, started=now, heartbeat=now):
            return run


def sweep() -> None:
    """Fail the runs whose worker is gone, and those that no worker is there to take.

    Workers sleep when the computer does, so their silence counts only from when it woke.
    """
    now = timezone.now()
    awake_for = now.timestamp() - sleep_watch.last_woke()
    lost = Run.objects.filter(status=Run.Status.RUNNING, heartbeat__lt=now - SILENCE)
    if awake_for > SILENCE.total_seconds() and lost.exists():
        lost.update(status=Run.Status.FAILED, error=INTERRUPTED)
    # Workers that start with this process get time to take what was left waiting.
    if min(awake_for, now.timestamp() - sleep_watch.started) < UNATTENDED.total_seconds():
        return
    overdue = Run.objects.filter(status=Run.Status.WAITING, created__lt=now - UNATTENDED)
    if overdue.exists() and not Run.objects.filter(heartbeat__gte=now - UNATTENDED).exists():
        overdue.update(status=Run.Status.FAILED, error=NO_WORKER)
