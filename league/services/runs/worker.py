"""Carrying out runs. The solving happens outside any transaction, and the draft is saved in one."""

import logging
import time
from collections.abc import Callable
from contextlib import suppress
from dataclasses import asdict, replace
from typing import Any

from django.core.exceptions import ObjectDoesNotExist
from django.db import DatabaseError, transaction
from django.db.models import Q, QuerySet
from django.utils import timezone

from league.disk import DISK_FULL, is_disk_full
from league.models import Division, Draft, Pick, Placement, Run
from league.services.drafts.store import open_draft, save_draft
from league.services.league.store import division_record, lock_league
from league.services.runs import queue
from league.solving import jobs
from league.solving.loading import LIBRARIES, CannotLoad
from league.solving.plan import Plan
from league.solving.process import Crashed, OutOfTime, SolverProcess, Stopped
from league.solving.sleep import sleep_watch

CHECK_SECONDS = 5
LONG_CHECK_SECONDS = 60
# Beyond half as long again as it was given, a solver gets this long for loading and for building its model.
GRACE_SECONDS = 30
# A search that the computer sleeps through is begun again, up to this many times in all.
MOST_STARTS = 5
KEPT_SLEEPING = "The computer kept going to sleep during the search. Keep it awake, and try again."
FULL_DISK_PAUSE = 1
PRELOAD = (*LIBRARIES, "league.solving.jobs")

logger = logging.getLogger(__name__)
solver = SolverProcess(preload=PRELOAD)


class KeptSleeping(Exception):
    """The computer slept in every one of the searches."""


def work_through() -> None:
    while run := queue.claim_next():
        carry_out(run)


def carry_out(run: Run) -> None:
    try:
        _attempt(run)
        return
    except Exception as error:
        if not is_disk_full(error):
            raise
    _fail_for_lack_of_room(run)


def _attempt(run: Run) -> None:
    """Do the run, or record why it failed."""
    try:
        if run.kind == Run.Kind.MAKE:
            _make(run)
        else:
            _check(run)
    except (Stopped, ObjectDoesNotExist):
        _fail(run, queue.INTERRUPTED)
    except OutOfTime:
        _fail(
            run,
            "The search ran far past its time limit, so it was stopped. Try again, or choose another goal.",
        )
    except KeptSleeping:
        _fail(run, KEPT_SLEEPING)
    except CannotLoad as error:
        _fail(run, str(error))
    except Crashed as crash:
        logger.error("Run %s crashed: %s", run.pk, str(crash))
        _fail(run, "The search stopped unexpectedly. Nothing was changed.")
    except Exception as error:
        if is_disk_full(error):
            raise
        logger.exception("Run %s failed", run.pk)
        _fail(run, queue.INTERRUPTED)
    except BaseException:
        with suppress(DatabaseError):
            _fail(run, queue.INTERRUPTED)
        raise


def _still_running(run: Run) -> QuerySet[Run]:
    """The run, unless it has been cancelled, swept or deleted."""
    return Run.objects.filter(pk=run.pk, status=Run.Status.RUNNING)


def _fail(run: Run, error: str, **fields: Any) -> None:
    _still_running(run).update(status=Run.Status.FAILED, error=error, **fields)


def _fail_for_lack_of_room(run: Run) -> None:
    """Even the reason may have to wait for room, and by then a sweep may have given a vaguer one."""
    logger.error("Run %s stopped, because the disk is full. Free some space on it.", run.pk)
    unexplained = Run.objects.filter(Q(status=Run.Status.RUNNING) | Q(error=queue.INTERRUPTED), pk=run.pk)
    while True:
        try:
            unexplained.update(status=Run.Status.FAILED, error=DISK_FULL)
            return
        except DatabaseError as error:
            if not is_disk_full(error):
                raise
        time.sleep(FULL_DISK_PAUSE)


def _solve(run: Run, job: Callable[..., Any], *args: Any, seconds: float) -> Any:
    """The job's result. A sleep uses up a solver's time and leaves a poor answer, so the job is redone."""

    def slept() -> bool:
        return sleep_watch.last_woke() > woke

    def watch(share: float) -> bool:
        wanted = _still_running(run).update(heartbeat=timezone.now(), progress=round(99 * min(1, share)))
        return bool(wanted) and not slept()

    for _ in range(MOST_STARTS):
        woke = sleep_watch.last_woke()
        try:
            result = solver.call(job, *args, seconds, seconds=1.5 * seconds + GRACE_SECONDS, watch=watch)
        except (Stopped, OutOfTime):
            if not slept():
                raise
        else:
            if not slept():
                return result
    raise KeptSleeping


def _make(run: Run) -> None:
    division, plan = run.division, Plan(**run.plan)
    record = division_record(division)
    rows = _staying(division, plan)
    kept = {row.participant_id: row.team_key for row in rows}
    plan = replace(plan, pinned=[row.participant_id for row in rows if row.pinned])
    made = _solve(run, jobs.make, record, plan, kept, seconds=plan.seconds(record))
    with transaction.atomic():
        lock_league(division.league_id)
        still_there = set(division.participants.values_list("pk", flat=True))
        if any(player.key not in still_there for player in record.participants):
            _fail(run, "A player was removed while the teams were being made. Try again.")
        elif isinstance(made, jobs.Refused):
            _fail(run, made.reason, conflict=[asdict(rule) for rule in made.conflict])
        elif _finish(run):
            draft = save_draft(
                division,
                record,
                made.placed,
                author=run.author,
                pinned=plan.pinned,
                working=not plan.beside,
                **made.about,
            )
            Run.objects.filter(pk=run.pk).update(draft=draft)


def _staying(division: Division, plan: Plan) -> list[Placement]:
    if not plan.keep:
        return []
    if plan.keep == "picks":
        picks = Pick.objects.filter(room__division=division, team__binned=None, player__withdrawn=False)
        rows = picks.filter(player__division=division).values_list("player", "team")
        return [Placement(participant_id=who, team_key=team, pinned=True) for who, team in rows]
    base = division.drafts.get(pk=plan.base or division.working_draft_id or 0)
    return [row for row in base.placements.all() if row.pinned or plan.is_update]


def _finish(run: Run) -> bool:
    return bool(_still_running(run).update(status=Run.Status.DONE, progress=100, heartbeat=timezone.now()))


def _check(run: Run) -> None:
    opened = open_draft(Draft.objects.get(runs=run))
    seconds = LONG_CHECK_SECONDS if run.plan["thorough"] else CHECK_SECONDS
    verdicts = _solve(run, jobs.check, opened.problem.division, opened.teams, seconds=seconds)
    with transaction.atomic():
        if _finish(run):
            # An erasure raises the version, and no verdict that still counts that player may follow it.
            Draft.objects.filter(pk=opened.draft.pk, version=opened.draft.version).update(
                slow_verdicts=verdicts, slow_fingerprint=opened.fingerprint
            )
