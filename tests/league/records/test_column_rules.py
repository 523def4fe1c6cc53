"""What each rule for a whole column comes to, and what it says when it can do little."""

from dataclasses import replace
from decimal import Decimal

import pytest

from allocation import EvenAverage, EvenCount, Grouped, Spread
from league.records import RuleKind, RuleRecord
from league.records.changes import changes_between
from league.records.column_rules import EvenDate
from league.records.measures import measure
from league.records.problem import build_problem, strength_of
from tests.league.report.leagues import tiny


def with_column(answers, *kinds, ratings=None, limit=None):
    division = tiny(ratings or range(len(answers)))
    for player, answer in zip(division.participants, answers, strict=True):
        player.attributes = {"X": answer}
    rules = [RuleRecord(RuleKind(kind), column="X", category="F", limit=limit) for kind in kinds]
    return replace(division, rules=rules, strength="totals")


@pytest.mark.parametrize(
    ("answers", "numbers"),
    [
        (["7", "7,5", "-2", "", "1,250"], ["7", "7.5", "-2", None, "1250"]),
        (["0,125", "−3", "1,250.5"], ["0.125", "-3", "1250.5"]),
        (["5'4\"", "5 ft 10 in", "6’", "58 inches", '59"', "60"], ["64", "70", "72", "58", "59", "60"]),
        (["150 cm", "160cm", "155", "1.5 m"], ["150", "160", "155", None]),
        (["3rd", "4th grade", "2 - Weak", "K"], ["3", "4", "2", None]),
        (["9 years old", "10 yrs", "1 year", "99999999"], ["9", "10", "1", None]),
    ],
)
def test_numbers_are_read_as_people_write_them(answers, numbers):
    found = measure(with_column(answers), "X")
    assert found.numbers == [number and Decimal(number) for number in numbers]
    assert found.unread == [text for text, read in zip(answers, numbers, strict=True) if text and not read]


@pytest.mark.parametrize("answers", ["FMFM", ["", ""], ["555-0101", "555-0102"], ["1", "Red", "Blue"]])
def test_other_answers_are_no_measure(answers):
    assert measure(with_column(answers), "X") is None


def test_dates_are_in_months_whichever_way_they_are_written():
    for answers in (["13/01/2016", "13/07/2016"], ["01/13/2016", "7/13/16"], ["2016-01-13", "13 July 2016"]):
        found = measure(with_column(answers), "X")
        assert (round(found.numbers[1] - found.numbers[0]), found.order_assumed) == (6, False)


DATES = [f"2016-0{month}-01" for month in range(1, 7)]


@pytest.mark.parametrize(
    ("kinds", "answers", "parts", "remark"),
    [
        ("even", "123456", [EvenAverage], ""),
        ("even", DATES, [EvenDate], ""),
        ("even", ["1/2/2016", "3/4/2016"], [EvenDate], "Month first is assumed"),
        ("even", ["1", "2", "3", "tall"], [EvenAverage], "left out: “tall”."),
        ("even", "7777", [], "all alike"),
        ("even", "FFFMMM", [EvenCount, EvenAverage] * 2, ""),
        ("even spread", "FFFMMM", [Spread] * 2 + [EvenAverage] * 2, ""),
        ("even", "FFMMMM", [EvenCount, EvenCount, EvenAverage], "not evened for “F”"),
        ("even", "ABCDEF", [], "too many different answers"),
        ("spread", DATES, [EvenDate], "its average is evened instead"),
        ("spread even", DATES, [EvenDate], "its average is evened instead"),
        ("spread", "112211", [Spread] * 2, ""),
        ("spread", ["A", "B", "C", "", "", ""], [EvenCount], "No answer under “X” repeats, so the 3 players"),
        ("spread", ["A", "B", "", ""], [EvenCount], "No answer under “X” repeats"),
        ("spread", "ABCDEF", [], "spreading it does nothing"),
        ("spread", "AACDEF", [Spread], "spreading it does little"),
        ("group", "AABB", [Grouped], ""),
        ("group", "AABC", [Grouped], "2 players share their answer"),
        ("group", "ABCD", [], "No answer repeats"),
        ("group", "AAAA", [], "Everyone has the same answer"),
        ("never_alone", "MMMM", [], "Nobody has “F”"),
        *[(kind, ["", ""], [], "Nobody has an answer") for kind in ("spread", "even", "group")],
    ],
)
def test_a_rule_does_something_or_says_why_not(kinds, answers, parts, remark):
    problem = build_problem(with_column(answers, *kinds.split()))
    assert [type(part) for part in (*problem.instance.rules, *problem.instance.aims)] == parts
    assert [remark in text for _, text in problem.remarks] == [True] * bool(remark)


def test_with_no_ratings_there_is_no_strength_to_even_or_to_spread():
    problem = build_problem(with_column("FFFMMM", "even", "tiers", ratings=[None] * 6))
    assert [type(aim) for aim in problem.instance.aims] == [EvenCount] * 2
    assert [rule.kind for rule, _ in problem.remarks] == ["even", "tiers"]


def test_a_limit_replaces_the_default_for_a_column_and_for_the_ratings():
    assert build_problem(with_column("1234", "even", limit=Decimal(3))).instance.aims[0].limit == 3
    loose = tiny([1, 2, 3, 4], rules=[RuleRecord(RuleKind.EVEN, column="Rating", limit=Decimal(2))])
    assert [aim.limit for aim in build_problem(loose).instance.aims if aim.label == "average rating"] == [2]


def test_ties_do_not_let_the_best_gather():
    division = tiny([5, 5, 4, 4, 4, 4, 1, 1], teams="ABC", rules=[RuleRecord(RuleKind.TIERS)])
    tiers = {rule.label: rule.members for rule in build_problem(division).instance.rules}
    assert (tiers["the very strongest players"], tiers["the strongest players"]) == ((0, 1), tuple(range(6)))


@pytest.mark.parametrize(
    ("options", "strength"),
    [
        ({}, "line-ups"),
        ({"sizes": [3, 3], "weights": [2, 2]}, "line-ups"),
        ({"sizes": [9, None]}, "line-ups"),
        ({"sizes": [2, 3]}, "totals"),
        ({"weights": [1, 2]}, "totals"),
    ],
)
def test_line_ups_are_the_default_unless_teams_are_meant_to_differ(options, strength):
    division = tiny([1, 2, 3, 4], **options)
    assert (strength_of(division), bool(build_problem(division).remarks)) == (strength, strength == "totals")
    assert strength_of(replace(division, strength="line-ups")) == "line-ups"


@pytest.mark.parametrize(
    ("change", "alters"),
    [
        ({"strength": "line-ups"}, True),
        ({"requests": "mutual"}, False),
        ({"participants": with_column("1243").participants}, True),
        ({"rules": with_column("1234", "even", limit=Decimal(9)).rules}, True),
    ],
)
def test_a_change_of_aims_calls_for_new_teams(change, alters):
    before = with_column("1234", "even")
    changes = changes_between(before, replace(before, **change))
    assert (bool(changes.others), changes.alters_instance) == (True, alters)
