import sqlite3
import time
from datetime import UTC, datetime, timedelta
from types import SimpleNamespace

import pytest
from django.db import OperationalError, connection
from django.utils import timezone

from league.disk import DISK_FULL
from league.models import Draft, Run
from league.records import LeagueRecord
from league.services.deleting.erasure import delete_participant
from league.services.league.store import create_league
from league.services.runs import queue, worker
from league.services.runs.start import start_runs
from league.solving import jobs, sleep
from league.solving.plan import Plan
from league.solving.process import OutOfTime, SolverProcess, Stopped
from tests import records


def start(league):
    start_runs(league.divisions.all(), Plan("balanced"), league.owner)


def ago(seconds):
    return timezone.now() - timedelta(seconds=seconds)


def test_one_organizers_runs_do_not_starve_anothers(make_league, owner, outsider):
    start(make_league(*(records.division(name=str(number)) for number in range(4))))
    start(
        create_league(
            outsider, "Other", LeagueRecord([records.division(name="A"), records.division(name="B")])
        )
    )
    served = []
    while run := queue.claim_next():
        served.append(run.author)
        Run.objects.filter(pk=run.pk).update(status=Run.Status.DONE)
    assert served == [owner, outsider, owner, outsider, owner, owner]


def test_a_silent_worker_leaves_a_failed_run(league):
    start(league)
    queue.claim_next()
    queue.sweep()
    assert Run.objects.get().status == Run.Status.RUNNING
    Run.objects.update(heartbeat=ago(30))
    queue.sweep()
    assert Run.objects.values_list("status", "error").get() == (Run.Status.FAILED, queue.INTERRUPTED)


def test_a_run_waits_behind_a_busy_worker_but_not_for_an_absent_one(make_league):
    start(make_league(records.division(name="A"), records.division(name="B")))
    Run.objects.update(created=ago(100))
    busy = queue.claim_next()
    queue.sweep()
    assert Run.objects.exclude(pk=busy.pk).get().status == Run.Status.WAITING
    Run.objects.filter(pk=busy.pk).update(heartbeat=ago(100))
    queue.sweep()
    assert Run.objects.exclude(pk=busy.pk).get().error == queue.NO_WORKER


def solving(monkeypatch, meanwhile):
    def call(job, *args, seconds, watch):
        made = jobs.make(*args)
        meanwhile()
        return made

    monkeypatch.setattr(worker.solver, "call", call)
    worker.work_through()


def test_a_run_cancelled_at_the_last_moment_saves_no_draft(league, monkeypatch):
    start(league)
    solving(monkeypatch, lambda: queue.cancel(Run.objects.all()))
    assert (Run.objects.get().status, Draft.objects.count()) == (Run.Status.CANCELLED, 0)


def test_a_player_deleted_during_a_run_does_not_come_back_in_its_draft(league, division, monkeypatch):
    start(league)
    solving(monkeypatch, lambda: delete_participant(division.participants.first()))
    assert Run.objects.get().status in (Run.Status.FAILED, Run.Status.CANCELLED)
    assert not Draft.objects.exists()


def test_an_overrun_is_reported(league, monkeypatch):
    def overrun():
        raise OutOfTime

    start(league)
    solving(monkeypatch, overrun)
    assert "past its time limit" in Run.objects.get().error


def test_the_page_says_why_the_solver_cannot_load(web, league, monkeypatch):
    monkeypatch.setattr(worker, "solver", SolverProcess(preload=("not_installed",)))
    start(league)
    worker.work_through()
    page = web.get(f"/leagues/{league.pk}/runs/{Run.objects.get().batch}/").text
    assert "The cause: importing not_installed failed" in page and "install it again" in page


@pytest.fixture
def computer(monkeypatch):
    """One that has been on for an hour. Its time passes only as it `sleeps` or `works`."""
    watch, clock = sleep.SleepWatch(), SimpleNamespace(now=time.time() - 3600)
    monkeypatch.setattr(sleep, "time", SimpleNamespace(time=lambda: clock.now))
    monkeypatch.setattr(watch, "_look_forever", lambda: None)
    monkeypatch.setattr(timezone, "now", lambda: datetime.fromtimestamp(clock.now, UTC))
    for module in (queue, worker):
        monkeypatch.setattr(module, "sleep_watch", watch)

    def sleeps(seconds):
        clock.now += seconds

    def works(seconds):
        for _ in range(seconds):
            watch.last_woke()
            clock.now += 1

    watch.start()
    works(3600)
    return SimpleNamespace(sleeps=sleeps, works=works, restarts=watch.start)


def errors():
    queue.sweep()
    return list(Run.objects.values_list("error", flat=True))


def test_a_worker_is_given_up_only_for_silence_while_the_computer_is_awake(make_league, computer):
    start(make_league(records.division(name="A"), records.division(name="B")))
    queue.claim_next()
    computer.sleeps(3600)
    assert errors() == ["", ""]
    computer.works(30)
    assert errors() == [queue.INTERRUPTED, ""]
    computer.works(40)
    assert errors() == [queue.INTERRUPTED, queue.NO_WORKER]


def test_a_run_left_waiting_overnight_is_there_for_the_workers_that_start_next(league, computer):
    start(league)
    computer.works(100)
    computer.restarts()
    assert errors() == [""]


@pytest.mark.parametrize("noticed_by", ["the watcher", "the deadline", "the end"])
def test_a_search_that_the_computer_slept_through_is_redone(league, computer, monkeypatch, noticed_by):
    searches = []

    def call(job, *args, seconds, watch):
        searches.append(job)
        if len(searches) > 1:
            assert watch(0.5)
            return job(*args)
        computer.sleeps(3600)
        if noticed_by == "the watcher" and not watch(0.5):
            raise Stopped
        if noticed_by == "the deadline":
            raise OutOfTime
        return jobs.Refused("Undecided.")

    monkeypatch.setattr(worker.solver, "call", call)
    start(league)
    worker.work_through()
    assert (Run.objects.get().status, Draft.objects.count(), len(searches)) == (Run.Status.DONE, 1, 2)


def test_a_computer_that_keeps_sleeping_is_named(league, computer, monkeypatch):
    start(league)
    solving(monkeypatch, lambda: computer.sleeps(60))
    assert errors() == [worker.KEPT_SLEEPING]


@pytest.mark.django_db(transaction=True)
def test_a_full_disk_is_named_once_there_is_room_to_say_so(league, monkeypatch):
    refusals = [sqlite3.OperationalError("database or disk is full") for _ in range(3)]

    def no_room(execute, sql, *rest):
        if refusals and sql.startswith("UPDATE"):
            refusals[-1].sqlite_errorcode = sqlite3.SQLITE_FULL
            raise OperationalError from refusals.pop()
        return execute(sql, *rest)

    monkeypatch.setattr(worker, "FULL_DISK_PAUSE", 0)
    monkeypatch.setattr(worker.solver, "call", lambda job, *args, **_: job(*args))
    start(league)
    run = queue.claim_next()
    with connection.execute_wrapper(no_room):
        worker.carry_out(run)
    assert (errors(), refusals, Draft.objects.count()) == ([DISK_FULL], [], 0)
