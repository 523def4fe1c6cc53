from datetime import date
from decimal import Decimal

import pytest

from league.records import RuleKind, RuleRecord
from league.report.advice import player_panel
from league.report.team_table import team_table
from league.report.unhappy import Complaint, unhappy
from tests.league.report.leagues import review


def limit(amount):
    return RuleRecord(RuleKind.EVEN, column="Rating", limit=Decimal(amount))


def wish(who, friend):
    return RuleRecord(RuleKind.WISH, who, friend)


@pytest.mark.parametrize(
    ("ratings", "allowed", "shown"),
    [
        (["1.004", "1.506"], "0.503", ("1.00 to 1.51", "0.5", False)),
        (["1.000", "1.501"], "0.5", ("1.00 to 1.50", "0.51", True)),
        (["0.00101", "0.00123"], "0.0003", ("0.0010 to 0.0012", "0.0002", False)),
        (["-1500", "1500"], "20", ("-1,500.0 to 1,500.0", "3,000", True)),
    ],
)
def test_rounding_never_puts_a_gap_on_the_wrong_side_of_its_limit(ratings, allowed, shown):
    line = review(ratings, [0, 1], rules=[limit(allowed)]).averages
    assert (line.span, line.gap, line.missed) == shown


def test_the_teams_at_either_end_of_a_missed_line_are_marked():
    made = review([1, 2, 3], [0, 1, 2], teams="ABCD", rules=[limit(1)])
    assert team_table(made, date.today()).columns[1].cells == [
        ("1.0", True),
        ("2.0", False),
        ("3.0", True),
        ("–", False),
    ]


@pytest.mark.parametrize(
    ("ratings", "rules", "reason"),
    [
        ([9, 1, 9, 1], [], "Even the best swap would make the teams uneven in average rating"),
        (
            [5] * 4,
            [wish(1, 0), wish(3, 2)],
            "Even the best swap would leave Ben and Di with no friend",
        ),
        (
            [5] * 4,
            [RuleRecord(RuleKind.APART, 0, 2)],
            "A rule is in the way: Ana and Cy must be on different",
        ),
        ([5] * 4, [], "No rule or limit is in the way"),
    ],
)
def test_why_a_player_has_no_friend(ratings, rules, reason):
    made = review(ratings, [0, 0, 1, 1], rules=[wish(0, 2), *rules])
    [lonely] = unhappy(made, Complaint.FRIEND)
    assert str(lonely).startswith(f"Ana (Hawks) asked for Cy (Owls). {reason}")
    assert (lonely.remedy is None) == ("A rule is" in reason)
    assert str(lonely) in player_panel(made, (), 0, None).reason


def test_advice_names_the_limit_and_the_friend_that_a_swap_would_cost():
    made = review([6, 4, 6, 4], [0, 0, 1, 1], rules=[wish(1, 0)])
    panel = player_panel(made, (), 0, 1)
    level, uneven, _ = panel.target.options
    assert (level.breaks, level.free, panel.safe_swaps) == ([], False, {2})
    assert level.costs == "1 friend request is lost. That leaves Ben with no friend."
    assert "The limit on average rating" in uneven.breaks
