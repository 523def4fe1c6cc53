"""The queue of background runs: asking for one, taking the next, and clearing up after a lost worker."""

import secrets
from collections.abc import Iterable
from dataclasses import asdict
from datetime import timedelta

from django.db import transaction
from django.db.models import Count, Max, Q, QuerySet
from django.utils import timezone

from league.models import Division, Run, User
from league.services.drafts import OpenDraft
from league.services.leagues import lock_league
from league.solving.plan import Plan
from league.solving.sleep import sleep_watch

# A worker reports twice a second, so one that has been silent for this long is gone.
SILENCE = timedelta(seconds=20)
UNATTENDED = timedelta(seconds=60)
INTERRUPTED = "The run was interrupted before it finished. Nothing was changed."
NO_WORKER = "No background worker took this run. Restart Evenside, or ask whoever hosts it to start a worker."


def _ring() -> None:
    """Wake a worker. The task names no run, so that the worker can take whichever is fairest by then."""
    from league.tasks import work_through_runs

    work_through_runs.enqueue()


@transaction.atomic
def start_runs(divisions: Iterable[Division], plan: Plan, author: User) -> str:
    """Queue a run for each division, and return the batch's name. A division's earlier open run gives way."""
    batch = secrets.token_hex(8)
    for division in divisions:
        cancel(division.runs.filter(kind=Run.Kind.MAKE))
        division.runs.create(batch=batch, plan=asdict(plan), author=author)
        _ring()
    return batch


@transaction.atomic
def retry(runs: QuerySet[Run]) -> None:
    for run in runs.filter(status__in=(Run.Status.FAILED, Run.Status.CANCELLED)):
        if Run.objects.filter(pk=run.pk).delete()[0]:
            run.division.runs.create(batch=run.batch, plan=run.plan, author_id=run.author_id)
            _ring()


def cancel(runs: QuerySet[Run]) -> None:
    runs.filter(status__in=Run.OPEN).update(status=Run.Status.CANCELLED)


def slow_check(opened: OpenDraft, *, again: bool = False) -> Run:
    """The run that checks this roster's slow badges, queued if need be.

    Checks of earlier rosters are dropped.
    """
    draft = opened.draft
    checks = draft.runs.filter(kind=Run.Kind.CHECK)
    unfinished = (*Run.OPEN, *(() if again else (Run.Status.FAILED,)))
    ours = checks.filter(plan__fingerprint=opened.fingerprint, status__in=unfinished)
    if run := ours.first():
        return run
    with transaction.atomic():
        lock_league(draft.division.league_id)
        if run := ours.first():
            return run
        checks.delete()
        _ring()
        plan = {"fingerprint": opened.fingerprint, "thorough": again}
        return draft.runs.create(division=draft.division, kind=Run.Kind.CHECK, plan=plan)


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
