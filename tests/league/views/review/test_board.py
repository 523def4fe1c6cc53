from decimal import Decimal

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from league.models import Run
from league.records import RuleKind, RuleRecord
from league.services.deleting.erasure import delete_participant
from league.services.drafts.store import open_draft
from tests import records

PART = {"HX-Request": "true"}


class Board:
    """Drives a draft's board by index, as its page would by key."""

    def __init__(self, web, draft):
        self.web, self.draft = web, draft
        division = open_draft(draft).problem.division
        self.players = [one.key for one in division.participants]
        self.team_keys = [team.key for team in division.teams]

    @property
    def teams(self):
        self.draft.refresh_from_db()
        return open_draft(self.draft).teams

    def do(self, command, version=None, headers=PART):
        self.draft.refresh_from_db()
        data = {"do": command, "version": self.draft.version if version is None else version}
        return self.web.post(reverse("board-edit", args=[self.draft.pk]), data, headers=headers)

    def move(self, who, team, **options):
        return self.do(f"move {self.players[who]} {self.team_keys[team]}", **options)

    def swap(self, who, other):
        return self.do(f"swap {self.players[who]} {self.players[other]}")

    def page(self, name, **query):
        return self.web.get(reverse(f"board-{name}", args=[self.draft.pk]), query)

    def part(self, name, **query):
        return self.web.get(reverse(f"board-{name}", args=[self.draft.pk]), query, headers=PART)


@pytest.fixture
def board(web, draft):
    return Board(web, draft)


@pytest.fixture
def board_of(web, make_league, make_draft):
    return lambda record, teams=None: Board(web, make_draft(make_league(record).divisions.get(), teams))


def rated(values, favourites):
    record = records.division(len(values), len(favourites))
    for one, favourite in zip(record.participants, favourites, strict=True):
        one.values = {team: Decimal(row[one.key]) for team, row in enumerate(values)}
        one.ranks = {} if favourite is None else {favourite: 1}
    return record


def states(response):
    return {badge.key: badge.state for badge in response.context["review"].badges}


def test_badges_follow_the_roster_and_not_the_method(board):
    board.draft.method = "balanced"
    board.draft.save()
    response = board.move(0, 1)
    assert states(response)["balanced"] == "fails"
    assert "Ada Abara moved from Hawks to Owls." in response.text
    assert states(board.do("undo"))["balanced"] == "holds"


def test_undo_and_redo_are_replayed_from_the_history(web, board):
    start = board.teams
    board.move(0, 1)
    moved = board.teams
    board.swap(1, 2)
    board.do("undo")
    assert board.teams == moved
    board.do("undo")
    board.do("undo")
    assert board.teams == start
    board.do("redo")
    assert board.teams == moved
    assert not board.move(3, 2).context["can_redo"]
    lines = web.get(reverse("history", args=[board.draft.pk])).context["lines"]
    assert [(str(edit.author), text) for edit, text in lines[:2]] == [
        ("owner@example.org", "Dario D'Arcy moved from Hawks to Foxes."),
        ("owner@example.org", "Redo: Ada Abara moved from Hawks to Owls."),
    ]
    assert len(lines) == 6


def test_an_edit_from_an_old_tab_is_refused_with_the_fresh_board(board):
    board.move(0, 1)
    after = board.teams
    for response in (
        board.move(1, 2, version=0),
        board.do("undo", version=0),
        board.part("player", version=0),
    ):
        assert (response.status_code, response["HX-Retarget"]) == (409, "#board")
        assert 'data-version="1"' in response.text
    assert board.teams == after


@pytest.mark.parametrize(
    "command", ["", "move", "move 1", "swap x y", "place 1", "move 999999 1", "pin", "drop 1 2"]
)
def test_a_nonsense_command_changes_nothing(board, command):
    assert board.do(command).status_code == 422
    assert not board.draft.edits.exists()


def test_siblings_move_swap_and_pin_together(board_of):
    record = records.division(2, 6)
    record.rules = [RuleRecord(RuleKind.TOGETHER, 0, 2), RuleRecord(RuleKind.TOGETHER, 2, 4)]
    board = board_of(record)
    board.swap(1, 4)
    assert board.teams == [1, 0, 1, 1, 1, 1]
    board.move(2, 0)
    assert board.teams == [0, 0, 0, 1, 0, 1]
    assert board.do(f"pin {board.players[0]}").context["pinned"] == 3
    assert "is pinned, so nothing was moved" in board.swap(3, 4).text
    assert board.do("undo").context["pinned"] == 0


def test_plain_forms_work(web, board):
    page = web.get(reverse("board-player", args=[board.draft.pk]), {"player": board.players[0]})
    assert "<html" in page.text
    assert f'value="swap {board.players[0]} {board.players[1]}"' in page.text
    assert board.move(0, 2, headers={}).url == reverse("board", args=[board.draft.pk])
    assert board.teams[0] == 2


def test_an_edits_queries_do_not_grow_with_the_league(board_of):
    counts = []
    for size in ((3, 12), (12, 150)):
        board = board_of(records.division(*size, per_team=True))
        with CaptureQueriesContext(connection) as queries:
            board.swap(0, 1)
        counts.append(len(queries))
    assert counts[0] == counts[1] < 25


def test_the_papers_first_example_warns_that_the_fix_breaks_ef1(board_of):
    board = board_of(rated([[0] * 6, [0] * 6, [1, 1, 0, 0, 0, 0]], [0, 0, 2, 1, 1, 2]), [0, 1, 2, 0, 1, 2])
    response = board.page("fix", badge="swap_stable")
    option = response.context["fix"].option
    assert option.breaks == [
        "The limit on average rating",
        "The limit on stars",
        "No gap bigger than one player’s rating",
    ]
    assert "Fix it anyway" in response.text
    after = states(board.do(option.command))
    assert (after["swap_stable"], after["ef1"]) == ("holds", "fails")


def test_a_failing_badge_flags_its_players_and_sizes_are_mended_in_the_fewest_moves(board_of):
    board = board_of(rated([[1] * 6] * 2, [None] * 6), [0, 0, 0, 0, 0, 1])
    assert 'data-tags="flagged' in board.do("undo").text
    option = board.page("fix", badge="balanced").context["fix"].option
    assert len(option.moves) == 2
    assert states(board.do(option.command))["balanced"] == "holds"


def test_why_here_says_what_would_break_or_offers_the_move(board_of):
    board = board_of(rated([[5, 5, 5]] * 2, [1, 0, 1]), [0, 0, 1])
    panel = board.part("player", player=board.players[0]).context["panel"]
    assert (
        panel.reason
        == "Ada Abara did not ask for Hawks. A preferred team is within reach: nothing would break."
    )
    move, swap = panel.preferred[0].options
    assert (move.label, move.breaks) == ("Move, with nobody in return", [])
    assert swap.costs == "Céline Cruz gets a team they did not ask for."
    assert panel.drops[f"team-{board.team_keys[1]}"][0]
    board.do(move.command)
    forced = board.part("player", player=board.players[1], team=board.team_keys[1]).context["panel"].target
    assert forced.options[-1].breaks == ["No gap bigger than one player’s rating", "Even team sizes"]


def test_an_envy_cell_is_explained_with_names_and_numbers(board_of):
    board = board_of(rated([[1, 4, 2, 3]] * 2, [None] * 4))
    assert board.page("pair", pair="0-1").context["pair"] == (
        "The total is 3 for Hawks and 7 for Owls. That leaves Hawks behind by 4. "
        "Without Bo Brandt (rated 4) on Owls the gap is gone, so it is no bigger than one player’s rating."
    )
    assert board.part("pair", pair="0-2").status_code == 404


def test_slow_badges_fill_in_and_are_never_shown_for_another_roster(board, work):
    assert board.part("slow").status_code == board.part("slow").status_code == 204
    assert Run.objects.count() == 1
    work()
    assert states(board.page("slow"))["pareto_optimal"] in ("holds", "fails")
    assert states(board.swap(0, 1))["pareto_optimal"] == "checking"
    assert states(board.do("undo"))["pareto_optimal"] != "checking"


def test_a_failed_check_stops_the_polling_and_can_be_retried(web, board, work):
    board.part("slow")
    Run.objects.update(status=Run.Status.FAILED)
    response = board.part("slow")
    assert "Check interrupted" in response.text
    assert "every 1500ms" not in response.text
    web.post(reverse("check-longer", args=[board.draft.pk]))
    work()
    assert "checking" not in states(board.page("slow")).values()


def test_undo_still_works_after_a_player_is_erased(board, division):
    board.swap(0, 1)
    delete_participant(division.participants.first())
    assert "Ada" not in board.do("undo").text
    assert board.teams[0] == 1


def test_a_snake_draft_is_added_for_comparison_only(web, make_league, make_draft):
    record = records.division()
    record.rules = [RuleRecord(RuleKind.LOCK, 0, team=0)]
    record.teams[0].weight = Decimal(2)
    division = make_league(record).divisions.get()
    draft = make_draft(division)
    page = web.post(reverse("add-snake", args=[division.pk]), follow=True)
    mine, snake = page.context["drafts"]
    assert (mine.draft, snake.draft.method, len(snake.draft.notes)) == (draft, "snake", 2)
    assert len(page.context["differences"]) == sum(
        a != b for a, b in zip(mine.teams, snake.teams, strict=True)
    )
    division.refresh_from_db()
    assert division.working_draft == draft
    web.post(reverse("change-draft", args=[draft.pk]), {"action": "delete"})
    division.refresh_from_db()
    assert division.working_draft == snake.draft


def test_a_very_large_envy_table_is_shown_a_row_at_a_time(web, board_of):
    board = board_of(records.division(60, 70))
    rows = web.get(reverse("board", args=[board.draft.pk]), {"judge": 7}).context["envy_rows"]
    assert [row.team for row in rows] == [7]


def test_new_names_reach_a_draft_at_once_and_new_ratings_call_for_new_teams(web, division, draft):
    division.teams.filter(name="Hawks").update(name="Tigers")
    division.participants.filter(name="Ada Abara").update(name="Adah Abara")
    assert "Tigers,Adah Abara" in web.get(reverse("draft-csv", args=[draft.pk])).content.decode()
    assert "has changed" not in web.get(reverse("board", args=[draft.pk])).text
    division.participants.update(value=1)
    assert "Make the teams again" in web.get(reverse("board", args=[draft.pk])).text
    assert web.get(reverse("make", args=[division.league_id])).context["remake"]
