"""What the headline says, and ways of trying something without losing the draft in use."""

from collections import Counter
from decimal import Decimal

import pytest
from django.urls import reverse

from league.models import Division, Draft
from league.records import RuleKind, RuleRecord
from league.records.meanings import Meaning
from league.services.drafts.store import open_draft
from tests import records
from tests.league.views.review.test_board import PART, Board, rated


def totals(values, teams, web, make_league, make_draft):
    record = rated([values] * 2, [None] * len(values))
    record.strength = "totals"
    return Board(web, make_draft(make_league(record).divisions.get(), teams))


def test_a_tick_is_given_only_where_the_headline_would_stay_green(web, make_league, make_draft):
    board = totals([10, 9, 6, 5, 2, 1, 4, 3], [0, 1, 1, 0, 0, 1, 1, 0], web, make_league, make_draft)
    drops = board.part("player", player=board.players[0]).context["panel"].drops
    ticks = []
    for other in (1, 2, 5, 6):
        tone = board.swap(0, other).context["review"].headline.tone
        ticks.append(drops[f"player-{board.players[other]}"][0])
        assert ticks[-1] == (tone == "good")
        board.do("undo")
    assert ticks == [True, False, False, False]


def test_a_gap_that_the_organizer_allowed_is_green(web, make_league, make_draft):
    board = totals([10, 6, 6, 1], [0, 0, 1, 1], web, make_league, make_draft)
    tones = []
    for tolerance in ("", "8", "9", "ef1"):
        Draft.objects.update(options={"tolerance": tolerance})
        tones.append(web.get(reverse("board", args=[board.draft.pk])).context["review"].headline.tone)
    assert tones == ["warn", "warn", "good", "good"]


def test_an_open_proposal_or_a_change_keeps_the_headline_from_green_through_edits(
    web, make_league, make_draft
):
    record = rated([[5] * 4] * 2, [None] * 4)
    record.meanings = {"Comments": Meaning.COMMENT}
    record.participants[0].attributes["Comments"] = "Please put with Bo Brandt"
    draft = make_draft(make_league(record).divisions.get())
    page = web.get(reverse("board", args=[draft.pk]))
    assert "1 proposal is not answered" in page.text and "verdict warn" in page.text
    address = reverse("board-edit", args=[draft.pk]) + "?doubts"
    assert address in page.text
    draft.division.participants.create(name="Late Comer")
    edited = web.post(address, {"do": "undo", "version": 0}, headers=PART)
    assert "Late Comer joined" in edited.text and "Ready to send out" not in edited.text


@pytest.mark.parametrize(("sent", "replaces"), [({}, True), ({"beside": "1"}, False)])
def test_trying_again_leaves_the_draft_in_use(web, league, draft, work, sent, replaces):
    for address, more in (
        (reverse("make-again", args=[draft.pk]), {}),
        (reverse("make", args=[league.pk]), {"method": "snake"}),
    ):
        web.post(address, sent | more)
        work()
        assert (Division.objects.get().working_draft == Draft.objects.first()) == replaces
    assert Draft.objects.count() == 3


def test_compare_always_has_the_draft_in_use_and_marks_the_better_figure(web, make_league, make_draft):
    record = rated([[9, 8, 2, 1]] * 2, [None] * 4)
    record.rules = [RuleRecord(RuleKind.WISH, 0, 1)]
    division = make_league(record).divisions.get()
    friendly, _, even = (make_draft(division, teams) for teams in ([0, 0, 1, 1], [0, 1, 0, 1], [0, 1, 1, 0]))
    page = web.get(reverse("compare", args=[division.pk]), {"draft": friendly.pk}).context
    assert [opened.draft for opened in page["drafts"]] == [friendly, even]
    best = {row.title: [is_best for _, is_best in row.cells] for row in page["rows"]}
    assert (best["Team sizes"], best["Average rating"]) == ([False, False], [False, True])
    assert best["Have a friend"] == [True, False]
    gains, costs = page["offers"][0]["against"]
    assert gains == "1 more player with a friend; 1 more friend request met"
    assert costs.startswith("average ratings 7 further apart")


@pytest.mark.parametrize("strength", ["line-ups", "totals"])
def test_a_new_team_is_filled_evenly_by_as_few_moves_as_it_has_places(
    web, make_league, make_draft, work, strength
):
    record = records.division(3, 24)
    record.strength = strength
    for child in record.participants:
        child.value, child.ranks = Decimal((2, 4, 5, 5, 5, 5, 6, 8)[child.key // 3]), {}
    league = make_league(record)
    before = make_draft(league.divisions.get())
    before.placements.filter(participant__name="Ada Abara").update(pinned=True)
    before.division.teams.create(name="Newts", position=9)
    web.post(reverse("update-drafts", args=[league.pk]), {"keep": "most"})
    work()
    old, new = open_draft(before), open_draft(Division.objects.get().working_draft)
    assert set(Counter(new.teams).values()) == {6}
    assert sum(was != now for was, now in zip(old.teams, new.teams, strict=True)) == 6
    assert (new.review.headline.tone, new.teams[0]) == ("good", 0)


def test_each_complaint_has_a_remedy_that_ends_it(web, make_league, make_draft):
    record = rated([[5] * 6] * 2, [1, None, None, None, None, None])
    record.rules = [RuleRecord(RuleKind.WISH, 2, 3)]
    for child, school in zip(record.participants, "AABABB", strict=True):
        child.attributes["School"] = school
    board = Board(web, make_draft(make_league(record).divisions.get()))
    for complaint, who in (("friend", 2), ("choice", 0), ("alone", 0)):
        first = board.page("unhappy", complaint=complaint).context["unhappy"][0]
        assert first.participant == who
        after = board.do(first.remedy.command).context["complaints"]
        assert not any(kind == complaint and who in players for kind, _, players in after)
        board.do("undo")
    board.do(f"pin {board.players[0]}")
    assert board.page("unhappy", complaint="choice").context["unhappy"][0].remedy is None
