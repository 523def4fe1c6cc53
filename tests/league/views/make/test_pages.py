from decimal import Decimal

import pytest
from django.urls import reverse

from allocation import METHODS
from league.models import Draft, Participant, Run
from league.records import RuleKind, RuleRecord
from league.services.drafts.store import changes_since, open_draft
from league.services.league import edit
from tests import records


@pytest.fixture
def make(web, work):
    """Submits the Make page, lets the worker finish, and follows the progress page to its end."""

    def submit(league, **data):
        ticks = {f"include_{division.pk}": "on" for division in league.divisions.all()}
        started = web.post(reverse("make", args=[league.pk]), {"method": "best", **ticks, **data})
        if started.status_code != 302:
            return started
        work()
        return web.get(started.url, follow=True)

    return submit


@pytest.fixture
def again(web, work):
    def submit(draft, **data):
        started = web.post(reverse("make-again", args=[draft.pk]), data)
        work()
        return web.get(started.url, follow=True)

    return submit


def offers(response):
    found = [response.context["default"], *(one for goal in response.context["goals"] for one in goal.offers)]
    return {one.method.name: one for one in found}


def test_every_method_is_offered_or_has_a_reason(web, league):
    found = offers(web.get(reverse("make", args=[league.pk])))
    assert found.keys() == METHODS.keys()
    assert all(one.fits != bool(one.refusals) for one in found.values())
    assert not found["adjusted-winner"].fits
    assert [promise.term for promise in found["balanced"].guarantees] == ["EF1", "balanced", "swap stable"]


@pytest.mark.parametrize("method", METHODS)
def test_each_method_runs_from_the_page_and_keeps_its_promises(make, make_league, method):
    record = records.division(3 if method == "three-teams" else 2, 7)
    for one in record.participants:
        one.ranks = {min(one.ranks, key=one.ranks.get): 1}
    page = make(make_league(record), method=method, seed=5)
    draft = page.context["draft"]
    assert (draft.method, draft.seed) == (method, 5)
    assert not [badge.key for badge in page.context["review"].badges if badge.alarm]


def test_a_method_that_cannot_keep_the_rules_is_refused_unless_they_are_set_aside(make, make_league):
    record = records.division(2, 4)
    record.rules = [RuleRecord(RuleKind.LOCK, who, team=0) for who in range(3)]
    league = make_league(record)
    assert make(league, method="balanced").status_code == 422
    assert not Run.objects.exists()
    page = make(league, method="balanced", without_rules="True")
    assert "rules were set aside" in page.text
    assert page.context["review"].verdicts["rules"].holds is False


def test_one_action_makes_every_division_and_its_missing_teams(make, make_league):
    bare = records.division(name="U8")
    bare.teams = []
    for one in bare.participants:
        one.ranks = {}
    league = make_league(bare, records.division(name="U10"))
    young, old = league.divisions.all()
    make(league, **{f"teams_{young.pk}": 4})
    assert [team.name for team in young.teams.all()] == ["Team 1", "Team 2", "Team 3", "Team 4"]
    assert [division.working_draft.placements.count() for division in league.divisions.all()] == [12, 12]
    assert old.teams.count() == 3


def test_conflicting_rules_are_named_with_links(make, make_league):
    record = records.division()
    record.rules = [
        RuleRecord(RuleKind.LOCK, 0, team=0),
        RuleRecord(RuleKind.APART, 5, 6),
        RuleRecord(RuleKind.LOCK, 1, team=1),
        RuleRecord(RuleKind.TOGETHER, 0, 1),
    ]
    league = make_league(record)
    page = make(league)
    rules = league.divisions.get().rules.all()
    assert [f"#rule-{rule.pk}" in page.text for rule in rules] == [True, False, True, True]
    assert "Ada Abara and Bo Brandt must be on the same team." in page.text
    assert not Draft.objects.exists()


def test_a_proof_that_nothing_exists_is_shown(make, make_league):
    record = records.division(2, 4)
    for one, first, second in zip(record.participants, (3, 3, 2, 2), (1, 1, 0, 0), strict=True):
        one.values, one.ranks = {0: Decimal(first), 1: Decimal(second)}, {0: 1}
    page = make(make_league(record), method="justified-two")
    assert "No teams were made" in page.text
    assert Run.objects.get().error
    assert "Undecided" not in page.text


def test_a_drawn_picking_order_is_recorded_and_repeats_from_its_seed(make, make_league):
    league = make_league(records.division(6, 14))
    first, second, other = (
        make(league, method="snake", draw="on", seed=seed).context["draft"] for seed in (3, 3, 4)
    )
    assert first.options["order"] == second.options["order"] != other.options["order"]
    assert open_draft(first).placed == open_draft(second).placed
    opened = open_draft(first)
    picker = opened.problem.team_names.index(first.options["order"][0])
    values = opened.problem.instance.values[picker]
    assert max(values[who] for who, team in enumerate(opened.teams) if team == picker) == values.max()
    assert not changes_since(opened)


def test_running_again_holds_the_pinned_players(again, draft):
    pinned = list(draft.placements.all()[:4])
    draft.placements.filter(pk__in=[row.pk for row in pinned]).update(pinned=True)
    made = again(draft).context["draft"]
    assert made.pk != draft.pk
    assert set(made.placements.filter(pinned=True).values_list("participant", "team_key")) == {
        (row.participant_id, row.team_key) for row in pinned
    }


def test_late_players_are_placed_without_moving_anyone(web, again, division, draft):
    edit.add_participants(division, ["Late One", "Late Two"])
    gone = division.participants.first()
    Participant.objects.filter(pk=gone.pk).update(withdrawn=True)
    page = web.get(reverse("board", args=[draft.pk]))
    assert "Late One and Late Two joined; Ada Abara left" in page.text
    before, updated = open_draft(draft).placed, again(draft, keep="everyone")
    after = open_draft(updated.context["draft"]).placed
    del before[gone.pk]
    assert {who: after[who] for who in before} == before
    assert len(after) == 13
    assert updated.context["review"].verdicts["balanced"].holds
    assert not updated.context["changes"]


def test_a_late_player_is_placed_even_where_an_edit_broke_a_rule(again, make_league, make_draft):
    record = records.division(2, 6)
    for one in record.participants:
        one.attributes = {"Gender": "F" if one.key < 3 else "M"}
    record.rules = [RuleRecord(RuleKind.SPREAD, column="Gender"), RuleRecord(RuleKind.APART, 0, 1)]
    division = make_league(record).divisions.get()
    draft = make_draft(division, [0, 0, 0, 1, 1, 1])
    division.participants.create(name="Late", attributes={"Gender": "F"}, position=9)
    page = again(draft, keep="everyone")
    assert open_draft(page.context["draft"]).teams[:6] == [0, 0, 0, 1, 1, 1]
    assert page.context["review"].verdicts["rules"].holds is False


def test_a_cancelled_run_makes_nothing_and_can_be_retried(web, work, league):
    address = web.post(reverse("make", args=[league.pk]), {"method": "balanced"}).url
    assert 'hx-trigger="every' in web.get(address).text
    web.post(address)
    work()
    assert 'hx-trigger="every' not in web.get(address).text
    assert not Draft.objects.exists()
    web.post(address, {"retry": "1"})
    work()
    assert web.get(address).url == reverse("board", args=[Draft.objects.get().pk])
