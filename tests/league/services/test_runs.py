from datetime import timedelta

from django.utils import timezone

from league.models import Draft, Run
from league.records import LeagueRecord
from league.services import runs, working
from league.services.erasure import delete_participant
from league.services.leagues import create_league
from league.solving import jobs
from league.solving.plan import Plan
from league.solving.process import OutOfTime
from tests import records


def start(league):
    runs.start_runs(league.divisions.all(), Plan("balanced"), league.owner)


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
    while run := runs.claim_next():
        served.append(run.author)
        Run.objects.filter(pk=run.pk).update(status=Run.Status.DONE)
    assert served == [owner, outsider, owner, outsider, owner, owner]


def test_a_silent_worker_leaves_a_failed_run(league):
    start(league)
    runs.claim_next()
    runs.sweep()
    assert Run.objects.get().status == Run.Status.RUNNING
    Run.objects.update(heartbeat=ago(30))
    runs.sweep()
    assert Run.objects.values_list("status", "error").get() == (Run.Status.FAILED, runs.INTERRUPTED)


def test_a_run_waits_behind_a_busy_worker_but_not_for_an_absent_one(make_league):
    start(make_league(records.division(name="A"), records.division(name="B")))
    Run.objects.update(created=ago(100))
    busy = runs.claim_next()
    runs.sweep()
    assert Run.objects.exclude(pk=busy.pk).get().status == Run.Status.WAITING
    Run.objects.filter(pk=busy.pk).update(heartbeat=ago(100))
    runs.sweep()
    assert Run.objects.exclude(pk=busy.pk).get().error == runs.NO_WORKER


def solving(monkeypatch, meanwhile):
    def call(job, *args, seconds, watch):
        made = jobs.make(*args)
        meanwhile()
        return made

    monkeypatch.setattr(working.solver, "call", call)
    working.work_through()


def test_a_run_cancelled_at_the_last_moment_saves_no_draft(league, monkeypatch):
    start(league)
    solving(monkeypatch, lambda: runs.cancel(Run.objects.all()))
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
