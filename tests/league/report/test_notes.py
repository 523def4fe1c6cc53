from dataclasses import replace
from decimal import Decimal

from allocation import Result, SearchReport
from league.records import RuleKind, RuleRecord
from league.report import result_notes
from tests.league.report.leagues import review

SEARCH = SearchReport(
    Decimal(1), Decimal(1), rank_sum=5, rank_bound=4, first_choices=3, first_choices_unfair=4
)


def notes(**changes):
    made = review([2, 2, 2, 1], [0, 1, 0, 1], ranks={0: {0: 1}, 1: {0: 1}, 2: {0: 1}})
    return result_notes(made.problem, Result(tuple(made.teams), search=replace(SEARCH, **changes)))


def test_the_search_in_words():
    assert notes() == [
        "The largest gap between two teams is 1, and up to 1 was allowed.",
        "2 of 3 players (67%) got their first choice. Ignoring fairness, 3 could have, so fairness cost "
        "1 first choice.",
        "Choices are met within 20% of the best that teams this even could possibly do.",
    ]
    assert notes(rank_bound=5)[2] == "No roster this even could meet the players' choices better."


def test_the_bound_is_not_claimed_outside_the_tolerance():
    first, _ = notes(tolerance=Decimal(0))
    assert first.endswith("The aim was 0 at most, and this is the nearest that was found.")


def test_rules_that_put_fairness_out_of_reach_are_named():
    made = review([5, 4, 1], [0, 0, 1], rules=[RuleRecord(RuleKind.TOGETHER, 0, 1)])
    search = replace(SEARCH, blocking_rules=made.problem.instance.rules)
    assert result_notes(made.problem, Result((0, 0, 1), search=search))[1:3] == [
        "Owls: 8 behind Hawks, and still 3 behind without Ana.",
        "This rule stands in the way: Ana and Ben must be on the same team.",
    ]


def test_proof_and_the_clock():
    problem = review([1, 1], [0, 1]).problem
    assert result_notes(problem, Result((0, 1))) == []
    assert "is proved" in result_notes(problem, Result((0, 1), proved=True))[0]
    unproved, clock = result_notes(problem, Result((0, 1), proved=False, stopped_by_clock=True))
    assert "not proved" in unproved and "time limit" in clock


def test_filled_ratings():
    assert review([4, None, (8, None), (None, 2)], [0, 1, 0, 1]).filled == [
        "1 player has no rating, so the middle rating, 4, stands in: Ben.",
        "2 players were not rated by every team, so the average of the other teams' ratings stands in: "
        "Cy and Di.",
    ]
