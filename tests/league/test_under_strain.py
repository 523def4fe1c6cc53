"""Real servers and workers on the tests' database: many answers at once, and processes killed at work."""

import io
import re
import signal
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from datetime import timedelta

import pytest
from django.db.models import F

from league.models import Draft, Link, Participant, Placement, Ranking, Rule, Run, Valuation
from league.services.drafts.store import open_draft
from league.services.links import manage
from league.services.runs import queue
from league.services.runs.start import start_runs
from league.solving.plan import Plan
from tests import records
from tests.season import seen
from tests.server import ROOT, Process, Server, children_of, is_alive, on_test_database, wait_for
from tests.tables import every_table

pytestmark = pytest.mark.django_db(transaction=True)
COACHES, FAMILIES, RATINGS_EACH = 30, 200, 10


@pytest.fixture
def start(tmp_path):
    """Starts `serve` or `worker`, which with `dying_after` is killed once it has sent that query."""
    with ExitStack() as stack:

        def start(what, dying_after=None):
            options = on_test_database() | {"PYTHONPATH": str(ROOT)}
            if dying_after:
                options["command"] = [sys.executable, "-m", "tests.dying", dying_after]
            if what == "serve":
                return stack.enter_context(Server(tmp_path, "--no-worker", **options))
            return stack.enter_context(Process(tmp_path, what, **options))

        yield start


def has(status):
    return lambda: Run.objects.filter(status=status).exists()


def test_thirty_coaches_and_two_hundred_families_save_at_once_during_a_run(start, make_league, owner):
    league = make_league(records.division(COACHES, FAMILIES))
    division = league.divisions.get()
    for audience in (manage.COACHES, manage.FAMILIES):
        manage.make_links(league, audience)
    teams, players = (
        list(division.teams.select_related("link")),
        list(division.participants.select_related("link")),
    )
    ratings = {
        (team, players[(3 * t + n) % FAMILIES]): 1 + (t + n) % 10
        for t, team in enumerate(teams)
        for n in range(RATINGS_EACH)
    }
    choices = {one: (teams[n % COACHES], players[n - 1]) for n, one in enumerate(players)}
    visits = [
        [
            (f"/rate/{team.link.token}/", {"key": one.pk, "text": value})
            for (by, one), value in ratings.items()
            if by == team
        ]
        for team in teams
    ] + [
        [(f"/choose/{one.link.token}/", {f"team-{team.pk}": 1, "friend": friend.name})]
        for one, (team, friend) in choices.items()
    ]
    processes = [start(what) for what in ("worker", "worker", "serve", "serve")]
    together = threading.Barrier(len(visits))

    def visit(number):
        visitor = processes[2 + number % 2].visitor()
        together.wait()
        return {visitor.post(path, form).status for path, form in visits[number]}

    start_runs([division], Plan(thorough=True), owner)
    wait_for(has("running"), "the run to start")
    with ThreadPoolExecutor(len(visits)) as crowd:
        statuses = list(crowd.map(visit, range(len(visits))))
    assert statuses == [{200}] * COACHES + [{302}] * FAMILIES
    assert set(Valuation.objects.values_list("team", "participant", "value")) == {
        (team.pk, one.pk, value) for (team, one), value in ratings.items()
    }
    assert set(Ranking.objects.values_list("participant", "team")) == {
        (one.pk, team.pk) for one, (team, _) in choices.items()
    }
    assert set(Rule.objects.values_list("participant", "other")) == {
        (one.pk, friend.pk) for one, (_, friend) in choices.items()
    }
    assert not Link.objects.filter(answered=None).exists()
    wait_for(lambda: not has("running")(), "the run to end")
    assert (Run.objects.get().status, len(open_draft(Draft.objects.get()).teams)) == ("done", FAMILIES)
    assert [process.output for process in processes if "ERROR" in process.output] == []


def test_workers_that_race_for_runs_make_each_draft_once(start, make_league, owner):
    league = make_league(*(records.division(name=f"Group {number}") for number in range(16)))
    for _ in range(3):
        start("worker")
    start_runs(league.divisions.all(), Plan("balanced"), owner)
    wait_for(lambda: not Run.objects.filter(status__in=Run.OPEN).exists(), "the runs to end")
    assert list(Run.objects.values_list("status", flat=True)) == ["done"] * 16
    assert [division.drafts.count() for division in league.divisions.all()] == [1] * 16


def killed_by(server, user, path, form):
    """Sends the form to a server that dies of it, and checks that all is as it was but an upload's clock."""
    visitor = server.visitor(user)
    before = every_table(skip=["league_upload"])
    with pytest.raises(ConnectionError):
        visitor.post(path, form)
    assert server.process.wait() == -signal.SIGKILL
    assert every_table(skip=["league_upload"]) == before


def test_a_server_killed_in_mid_import_has_imported_nothing_and_can_finish(start, owner):
    rows = "".join(f"{records.player_name(n)},{n % 10},Hawks,Owls\n" for n in range(100))
    file = io.BytesIO(f"Player,Rating,Choice 1,Choice 2\n{rows}".encode())
    server = start("serve", 'INSERT INTO "league_ranking"')
    organizer = server.visitor(owner)
    path = organizer.post("/upload/", {"files": file}).headers["Location"]
    form = {"apply": re.search(r'name="apply" value="(.*?)"', organizer.get(path).text)[1]}
    killed_by(server, owner, path, form)
    assert start("serve").visitor(owner).post(path, form).status == 302
    assert (Participant.objects.count(), Ranking.objects.count()) == (100, 200)


def test_a_server_killed_in_mid_publish_has_published_nothing(start, league, draft, owner):
    manage.make_links(league, manage.FAMILIES)
    path, form = f"/leagues/{league.pk}/publish/", {"seen": seen(league)}
    killed_by(start("serve", 'UPDATE "league_collection"'), owner, path, form)
    start("serve").visitor(owner).post(path, form)
    assert len(league.releases.get().divisions[0]["placed"]) == 12


@pytest.mark.parametrize("moment", ["solving", "saving"])
def test_a_worker_killed_in_mid_run_leaves_a_run_to_retry_and_no_half_draft(
    start, make_league, owner, moment
):
    league = make_league(records.division(8, 100, per_team=True))
    worker = start(
        "worker",
        'INSERT INTO "league_placement"' if moment == "saving" else 'UPDATE "league_run" SET "heartbeat"',
    )
    batch = start_runs(league.divisions.all(), Plan("balanced" if moment == "saving" else "best"), owner)
    solvers = set()
    wait_for(
        lambda: solvers.update(children_of(worker.process.pid)) or worker.process.poll(), "the worker to die"
    )
    wait_for(lambda: not any(map(is_alive, solvers)), "its solver to end")
    assert (Run.objects.get().status, Draft.objects.count(), Placement.objects.count()) == ("running", 0, 0)
    Run.objects.update(heartbeat=F("heartbeat") - queue.SILENCE - timedelta(seconds=1))
    organizer, page = start("serve").visitor(owner), f"/leagues/{league.pk}/runs/{batch}/"
    assert queue.INTERRUPTED in organizer.get(page).text
    organizer.post(page, {"retry": "1"})
    start("worker")
    wait_for(has("done"), "the second try")
    assert len(open_draft(Draft.objects.get()).teams) == Participant.objects.count()
