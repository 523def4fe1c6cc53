from decimal import Decimal

import pytest

from league import english
from league.records import RuleKind, RuleRecord
from tests.league.report.leagues import review

APART = [RuleRecord(RuleKind.APART, 0, 1)]
WANT_HAWKS = {who: {0: 1} for who in range(3)}


@pytest.mark.parametrize(
    ("made", "tone", "text"),
    [
        (review([None, None], [0, 1]), "good", "The teams are even in size."),
        (
            review([2, 3, 1], [0, 1, 1], ranks=WANT_HAWKS, rules=APART),
            "good",
            "The teams are even in size and close in strength, every rule is kept, and 33% of players "
            "got their first choice. Average ratings are level.",
        ),
        (
            review([3, 2], [0, 1], ranks={0: {0: 1}}),
            "good",
            "The teams are even in size and close in strength, and every player with a preference got "
            "their first choice. Average ratings run from 2.0 to 3.0.",
        ),
        (
            review([1, 1, 1, 1], [0, 1, 1, 1], sizes=[1, 3]),
            "good",
            "The teams are as even in size as can be and close in strength.",
        ),
        (
            review([5, 4, 1], [0, 0, 1]),
            "bad",
            "The teams are far apart in strength; they are uneven in average rating, best half and stars.",
        ),
        (
            review([0, 0, 0], [1, 1, 1], ranks=WANT_HAWKS, rules=APART),
            "bad",
            "1 rule is broken; team sizes are uneven.",
        ),
    ],
)
def test_headline(made, tone, text):
    assert (made.headline.tone, made.headline.text) == (tone, text)


def test_choices_count_as_the_family_counted():
    ranks = {
        0: {0: 1, 1: 1, 2: 3},
        1: {0: 1},
        2: dict.fromkeys(range(4), 2),
        3: {0: 1, 1: 2, 2: 2, 3: 2},
        4: {0: 1, 1: 2, 3: 3, 2: 4},
    }
    made = review([1] * 6, [2] * 6, teams="ABCD", ranks=ranks)
    labels = ["2nd choice", "Not chosen", "No preference", "Not chosen", "4th choice", "No preference"]
    assert [choice.label for choice in made.choices] == labels
    assert [(bar.label, bar.count, bar.percent, bar.width) for bar in made.choice_bars] == [
        ("1st choice", 0, 0, 0),
        ("2nd choice", 1, 25, 50),
        ("3rd choice", 0, 0, 0),
        ("4th choice", 1, 25, 50),
        ("Another team", 2, 50, 100),
    ]
    assert (made.summary.choosers, made.summary.unchosen, made.summary.rank_sum) == (4, 2, 13)


def test_late_choices_share_a_bar():
    ranks = {who: {team: team + 1 for team in range(8)} for who in range(3)}
    bars = review([1] * 3, [0, 4, 7], teams="ABCDEFGH", ranks=ranks).choice_bars
    assert (len(bars), bars[-1].label, bars[-1].count) == (5, "5th or later", 2)


def test_strength_bars_start_from_zero_in_both_directions():
    bars = review([-1, 3], [0, 1], teams="ABC").strength
    assert [(bar.total, bar.start, bar.width) for bar in bars] == [(-1, 0, 25), (3, 25, 75), (0, 25, 0)]
    assert [bar.width for bar in review([0, 0], [0, 1]).strength] == [0, 0]


def test_words():
    numbers = [english.number(Decimal(text)) for text in ("1E+3", "2.50", "-0.0", "0.000001", "100")]
    assert numbers == ["1,000", "2.5", "0", "0.000001", "100"]
    assert [english.ordinal(place) for place in (1, 2, 3, 11, 22)] == ["1st", "2nd", "3rd", "11th", "22nd"]
    assert [english.percent(part, 1000) for part in (0, 1, 999, 1000)] == [0, 1, 99, 100]
    assert [english.listing("ABCD"[:size], 2) for size in (1, 3, 4)] == ["A", "A, B and C", "A, B and 2 more"]
    assert sorted(["Eva", "émile", "Elsa"], key=english.alphabetical) == ["Elsa", "émile", "Eva"]
