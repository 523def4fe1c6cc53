"""Carrying out runs. The solving happens outside any transaction, and the draft is saved in one."""

import logging
from collections.abc import Callable
from dataclasses import asdict
from typing import Any

from django.core.exceptions import ObjectDoesNotExist
from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone

from league.models import Division, Draft, Placement, Run
from league.services import runs
from league.services.drafts import open_draft, save_draft
from league.services.leagues import division_record, lock_league
from league.solving import jobs
from league.solving.plan import Plan
from league.solving.process import Crashed, OutOfTime, SolverProcess, Stopped

CHECK_SECONDS = 5
LONG_CHECK_SECONDS = 60
# Beyond half as long again as it was given, a solver gets this long for loading and for building its model.
GRACE_SECONDS = 30

logger = logging.getLogger(__name__)
solver = SolverProcess(preload=("league.solving.jobs", "scipy.optimize", "ortools.sat.python.cp_model"))


def work_through() -> None:
    while run := runs.claim_next():
        carry_out(run)


def carry_out(run: Run) -> None:
    try:
        (_make if run.kind == Run.Kind.MAKE else _check)(run)
    except (Stopped, ObjectDoesNotExist):
        _fail(run, runs.INTERRUPTED)
    except OutOfTime:
        _fail(
            run,
            "The search ran far past its time limit, so it was stopped. Try again, or choose another goal.",
        )
    except Crashed as crash:
        logger.error("Run %s crashed: %s", run.pk, str(crash))
        _fail(run, "The search stopped unexpectedly. Nothing was changed.")
    except Exception:
        logger.exception("Run %s failed", run.pk)
        _fail(run, runs.INTERRUPTED)
    except BaseException:
        _fail(run, runs.INTERRUPTED)
        raise


def _still_running(run: Run) -> QuerySet[Run]:
    """The run, unless it has been cancelled, swept or deleted."""
    return Run.objects.filter(pk=run.pk, status=Run.Status.RUNNING)


def _fail(run: Run, error: str, **fields: Any) -> None:
    _still_running(run).update(status=Run.Status.FAILED, error=error, **fields)


def _solve(run: Run, job: Callable[..., Any], *args: Any, seconds: float) -> Any:
    def watch(share: float) -> bool:
        return bool(_still_running(run).update(heartbeat=timezone.now(), progress=round(99 * min(1, share))))

    return solver.call(job, *args, seconds, seconds=1.5 * seconds + GRACE_SECONDS, watch=watch)


def _make(run: Run) -> None:
    division, plan = run.division, Plan(**run.plan)
    record = division_record(division)
    rows = _staying(division, plan)
    kept = {row.participant_id: row.team_key for row in rows}
    made = _solve(run, jobs.make, record, plan, kept, seconds=plan.seconds(record))
    with transaction.atomic():
        lock_league(division.league_id)
        if not {one.key for one in record.participants} <= set(
            division.participants.values_list("pk", flat=True)
        ):
            _fail(run, "A player was removed while the teams were being made. Try again.")
        elif isinstance(made, jobs.Refused):
            _fail(run, made.reason, conflict=[asdict(rule) for rule in made.conflict])
        elif _finish(run):
            pinned = {row.participant_id for row in rows if row.pinned}
            draft = save_draft(division, record, made.placed, author=run.author, pinned=pinned, **made.about)
            Run.objects.filter(pk=run.pk).update(draft=draft)


def _staying(division: Division, plan: Plan) -> list[Placement]:
    if not plan.keep:
        return []
    base = division.drafts.get(pk=plan.base or division.working_draft_id or 0)
    return [row for row in base.placements.all() if row.pinned or plan.keep == "everyone"]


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
