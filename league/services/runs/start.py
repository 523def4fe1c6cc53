"""Asking for runs.

Each wakes a worker, by a task that names no run: the worker takes whichever is fairest.
"""

import secrets
from collections.abc import Iterable, Mapping
from dataclasses import asdict

from django.db import transaction
from django.db.models import QuerySet

from league.models import Division, Draft, League, Run, User
from league.report import Review
from league.services.drafts.compare import is_recommended
from league.services.drafts.store import OpenDraft, changes_since, open_draft
from league.services.league.edit import add_numbered_teams
from league.services.league.store import lock_league
from league.services.runs.queue import cancel
from league.solving.plan import Plan
from league.tasks import work_through_runs


@transaction.atomic
def start_runs(divisions: Iterable[Division], plan: Plan, author: User) -> str:
    """Queue a run for each division, and return the batch's name. A division's earlier open run gives way."""
    batch = secrets.token_hex(8)
    for division in divisions:
        cancel(division.runs.filter(kind=Run.Kind.MAKE))
        division.runs.create(batch=batch, plan=asdict(plan), author=author)
        work_through_runs.enqueue()
    return batch


@transaction.atomic
def start_with_teams(league: League, team_counts: Mapping[Division, int], plan: Plan, author: User) -> str:
    """As `start_runs`, but a division that still has no teams first gets so many numbered ones."""
    lock_league(league.pk)
    for division, number in team_counts.items():
        if not division.teams.exists():
            add_numbered_teams(division, number)
    return start_runs(team_counts, plan, author)


@transaction.atomic
def start_trade_offs(division: Division, author: User) -> str:
    """Queue the most even roster and the one that meets most requests, around the pins of the one in use.

    The recommended one is made too, unless that is what is in use.
    """
    opened = open_draft(division.working_draft) if division.working_draft else None
    has_recommended = opened is not None and is_recommended(opened) and not changes_since(opened)
    batch, plan = secrets.token_hex(8), Plan(keep="pinned" if opened else "", beside=True)
    cancel(division.runs.filter(kind=Run.Kind.MAKE))
    for lean in ("even", "wishes") if has_recommended else ("even", "", "wishes"):
        division.runs.create(batch=batch, plan=asdict(plan) | {"lean": lean}, author=author)
        work_through_runs.enqueue()
    return batch


@transaction.atomic
def retry(runs: QuerySet[Run]) -> None:
    for run in runs.filter(status__in=(Run.Status.FAILED, Run.Status.CANCELLED)):
        if Run.objects.filter(pk=run.pk).delete()[0]:
            run.division.runs.create(batch=run.batch, plan=run.plan, author_id=run.author_id)
            work_through_runs.enqueue()


def slow_check(opened: OpenDraft, *, again: bool = False) -> Run:
    """The run that checks this roster's slow badges, queued if need be.

    Checks of earlier rosters are dropped.
    """
    draft = opened.draft
    checks = draft.runs.filter(kind=Run.Kind.CHECK)
    unfinished = Run.OPEN if again else (*Run.OPEN, Run.Status.FAILED)
    ours = checks.filter(plan__fingerprint=opened.fingerprint, status__in=unfinished)
    if run := ours.first():
        return run
    with transaction.atomic():
        lock_league(draft.division.league_id)
        if run := ours.first():
            return run
        checks.delete()
        work_through_runs.enqueue()
        plan = {"fingerprint": opened.fingerprint, "thorough": again}
        return draft.runs.create(division=draft.division, kind=Run.Kind.CHECK, plan=plan)


@transaction.atomic
def check_again(opened: OpenDraft) -> None:
    """Set the slow badges' verdicts aside, and queue a longer check."""
    Draft.objects.filter(pk=opened.draft.pk).update(slow_fingerprint="")
    slow_check(opened, again=True)


def checked_reviews(drafts: Iterable[OpenDraft]) -> list[Review]:
    """Reviews for showing badges. One that says "still being checked" must be, so that check is queued."""
    reviews = []
    for opened in drafts:
        reviews.append(opened.review)
        if opened.review.checking:
            slow_check(opened)
    return reviews
