"""Draft night, through its pages."""

from concurrent.futures import ThreadPoolExecutor
from datetime import timedelta
from decimal import Decimal

import pytest
from django.test import Client
from django.urls import reverse
from django.utils import timezone

from league.models import Division, Link, Pick, Room
from league.records import RuleKind, RuleRecord
from league.records.meanings import Meaning
from league.services.deleting import bin
from league.services.deleting.erasure import delete_participant
from league.services.drafts.store import open_draft
from league.services.night.state import load_night, stamp
from league.solving import picks
from tests import records
from tests.server import Server, on_test_database

PART = {"HX-Request": "true"}


def ranked(teams=3, players=9, rules=()):
    """Player 0 is the strongest."""
    record = records.division(teams, players)
    for child in record.participants:
        child.value, child.ranks = Decimal(players - child.key), {}
    record.rules = list(rules)
    return record


class Night:
    """Opens a room whose order is the teams' own, and drives it by index."""

    def __init__(self, web, league, order="snake", seconds=""):
        self.web, self.division = web, league.divisions.get()
        self.address = reverse("night", args=[self.division.pk])
        self.teams, self.players = (
            list(rows.all()) for rows in (self.division.teams, self.division.participants)
        )
        self.opened = web.post(self.address, {"order": order, "seconds": seconds})
        Room.objects.update(order=[team.pk for team in self.teams])

    def send(self, do, seen=None, coach=None):
        data = {"do": do, "seen": seen or stamp(Room.objects.get())}
        if coach is None:
            return self.web.post(self.address, data, headers=PART)
        return Client().post(self.link(coach), data, headers=PART)

    def link(self, team):
        return reverse("pick-link", args=[Link.objects.get(team=self.teams[team]).token])

    def pick(self, who, **options):
        return self.send(f"pick {self.players[who].pk}", **options)

    @property
    def picks(self):
        """Each as player, team and round."""
        return [
            (self.players.index(one.player), self.teams.index(one.team), one.round)
            for one in Pick.objects.all()
        ]


@pytest.fixture
def night_of(web, make_league, hosted):
    return lambda record, **options: Night(web, make_league(record), **options)


@pytest.mark.parametrize(
    ("order", "teams"), [("snake", [0, 1, 2, 2, 1, 0, 0]), ("straight", [0, 1, 2, 0, 1, 2, 0])]
)
def test_the_order_of_picks(night_of, order, teams):
    night = night_of(ranked(3, 7), order=order)
    for who in range(7):
        last = night.pick(who)
    assert [team for _, team, _ in night.picks] == teams
    assert "Everyone has a team" in last.text


def test_a_coachs_child_and_siblings_cost_the_rounds_that_fit_them(night_of):
    together = [RuleRecord(RuleKind.TOGETHER, *pair) for pair in ((1, 8), (0, 4))]
    night = night_of(ranked(rules=[RuleRecord(RuleKind.LOCK, 8, team=0), *together]))
    assert night.picks == [(1, 0, 1), (8, 0, 3)]
    for who in (4, 2, 3, 5):
        night.pick(who)
    assert night.picks[2:] == [(4, 1, 1), (0, 1, 2), (2, 2, 1), (3, 2, 2), (5, 0, 2)]
    for _ in range(4):
        night.send("undo")
    assert "no pick to take back" in night.send("undo").text
    assert night.picks == [(1, 0, 1), (8, 0, 3)]


def with_nights():
    record = ranked(2, 4)
    record.teams[0].practice, record.teams[1].practice = "Monday", "Tuesday"
    record.meanings = {"Cannot practice": Meaning.CANNOT_PRACTICE}
    record.participants[3].attributes["Cannot practice"] = "Tuesday"
    return record


def test_the_last_place_that_fits_another_childs_night_cannot_be_taken(night_of):
    night = night_of(with_nights(), order="straight")
    night.pick(0)
    assert "Owls cannot take Dario D&#x27;Arcy. Dario" in night.pick(3).text
    night.pick(1)
    refused = night.pick(2, coach=0)
    assert refused.status_code == 422
    assert "Hawks cannot take Céline Cruz. That would use the last place that fits Dario" in refused.text
    assert "cannot practice on Tuesday" in refused.text
    assert (night.pick(3).status_code, len(night.picks)) == (200, 3)


def test_what_cannot_be_decided_is_allowed_with_a_warning(night_of, monkeypatch):
    night = night_of(with_nights())
    assert "could not be shown" not in night.pick(0).text
    monkeypatch.setattr(picks, "DECIDING_SECONDS", 0)
    assert "could not be shown that every rule can still be kept" in night.pick(1).text
    assert len(night.picks) == 2


def test_a_team_that_can_take_none_of_the_rest_is_passed_over(night_of):
    night = night_of(ranked(2, 3, [RuleRecord(RuleKind.BAN, 2, team=0)]), order="straight")
    for who in range(3):
        night.pick(who)
    assert [team for _, team, _ in night.picks] == [0, 1, 1]


def test_rules_that_clash_keep_the_room_shut(night_of):
    night = night_of(ranked(rules=[RuleRecord(kind, 0, team=0) for kind in (RuleKind.LOCK, RuleKind.BAN)]))
    assert "Ada Abara must not be on Hawks" in night.opened.text and not Room.objects.exists()


def test_a_coach_picks_only_in_turn_and_once(night_of):
    night = night_of(ranked())
    seen = stamp(Room.objects.get())
    assert "not your turn" in night.pick(0, coach=1).text
    assert night.pick(0, coach=0, seen=seen).status_code == 200
    assert "had moved on" in night.pick(1, seen=seen).text
    assert "no longer available" in night.pick(0, coach=1).text
    for do in ("undo", "close", "finish", f"absent {night.teams[1].pk}"):
        night.send(do, coach=0)
    assert (night.picks, Room.objects.get().version) == ([(0, 0, 1)], 1)
    night.send("pause")
    assert "Nobody is picking" in night.pick(1, coach=1).text


def test_nothing_that_a_coach_sees_depends_on_another_coach_or_a_comment(night_of):
    record = records.division(3, 9, per_team=True)
    record.meanings = {"Comments": Meaning.COMMENT}
    record.participants[5].attributes["Comments"] = "Bites when cross"
    record.rules = [RuleRecord(RuleKind.WISH, 5, 0)]
    del record.participants[6].values[0]
    night = night_of(record)
    night.pick(0)
    night.pick(1)
    before = Client().get(night.link(0)).text
    assert "Asked for Ada Abara (Hawks)" in before and "Bites" not in before
    night.teams[1].valuations.update(value=77)
    night.send(f"list {night.players[4].pk}", coach=1)
    assert Client().get(night.link(0)).text == before
    screen = night.web.get(reverse("night-screen", args=[night.division.pk])).text
    assert "average" not in screen and "Bites" not in screen


def test_an_absent_coach_picks_by_shortlist_then_by_their_own_ratings(night_of):
    record = ranked(2, 6, [RuleRecord(RuleKind.BAN, 4, team=1)])
    for child in record.participants:
        child.values = {1: Decimal(child.key)}
    night = night_of(record)
    night.send(f"list {night.players[2].pk}", coach=1)
    night.send(f"absent {night.teams[1].pk}")
    night.send("due")
    assert night.picks == []
    night.pick(5)
    night.send("due")
    assert "picked for them" in night.send("due").text
    assert night.picks == [(5, 0, 1), (2, 1, 1), (3, 1, 2)]
    night.send("undo")
    night.send("due")
    assert (len(night.picks), Room.objects.get().state) == (2, "paused")


@pytest.mark.parametrize(("ago", "picked"), [(10, []), (32, [(0, 0, 1)]), (600, [])])
def test_the_clock_picks_when_it_runs_out_unless_nobody_was_watching(night_of, ago, picked):
    night = night_of(ranked(), seconds=30)
    night.send("resume")
    Room.objects.update(started=timezone.now() - timedelta(seconds=ago))
    polled = night.web.get(night.address, {"since": stamp(Room.objects.get())}, headers=PART)
    assert polled.status_code == (204 if ago < 30 else 200)
    night.send("due")
    assert night.picks == picked
    assert timezone.now() - Room.objects.get().started < timedelta(seconds=30)


def test_the_league_may_change_in_mid_draft(night_of):
    night = night_of(ranked())
    for who in range(4):
        night.pick(who)
    delete_participant(night.players[0])
    bin.put(night.teams[2])
    night.division.participants.create(name="Late Comer")
    assert "8 to pick" in night.send("resume").text
    assert load_night(Room.objects.get()).turn == (1, night.teams[0].pk)
    assert night.pick(2).status_code == 200


@pytest.mark.parametrize("picked", [0, 3, 9])
def test_finishing_keeps_the_picks_and_gives_an_ordinary_draft(night_of, work, picked):
    night = night_of(ranked())
    for who in range(picked):
        night.pick(who)
    going = night.web.post(night.address, {"do": "finish"})
    work()
    opened = open_draft(Division.objects.get().working_draft)
    assert night.web.get(going.url).url == reverse("board", args=[opened.draft.pk])
    assert opened.teams[:picked] == [team for _, team, _ in night.picks]
    assert opened.pinned == set(range(picked))
    assert opened.review.verdicts["ef1"].holds and opened.review.verdicts["balanced"].holds
    assert "Picking has ended" in Client().get(night.link(0)).text


@pytest.mark.django_db(transaction=True)
def test_on_a_real_server_picks_sent_at_once_place_one_player_and_a_restart_loses_none(night_of, tmp_path):
    night = night_of(ranked(3, 12))
    link, seen = night.link(0), stamp(Room.objects.get())
    with Server(tmp_path, "--no-worker", **on_test_database()) as server:

        def send(who):
            return server.visitor().post(link, {"do": f"pick {night.players[who].pk}", "seen": seen}).status

        with ThreadPoolExecutor(6) as pool:
            assert sorted(pool.map(send, [0, 0, 0, 1, 2, 3])) == [302, *[422] * 5]
        server.kill()
    assert len(night.picks) == 1
    with Server(tmp_path, "--no-worker", **on_test_database()) as server:
        phone = server.visitor()
        assert "Your pick" in phone.get(f"{night.link(1)}?since={seen}", **PART).text
        phone.post(night.link(1), {"do": f"pick {night.players[5].pk}", "seen": stamp(Room.objects.get())})
    assert night.picks[1:] == [(5, 1, 1)]
