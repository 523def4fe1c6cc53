"""The fix that the headline offers."""

from dataclasses import replace
from itertools import permutations

import pytest

from allocation import allocate
from league.records.problem import build_problem
from league.report import Review
from league.report.advice import fix_panel
from tests import records


@pytest.fixture(scope="module")
def spoiled():
    """Good teams, after each swap of one team's best player for another's weakest that has several faults."""
    problem = build_problem(replace(records.division(4, 42), use_choices=False))
    good = Review(problem, allocate(problem.instance, seconds=1).teams)
    assert good.faults == []
    found = []
    for giving, taking in permutations(good.rosters, 2):
        best, weakest = max(giving, key=good.ratings.__getitem__), min(taking, key=good.ratings.__getitem__)
        teams = list(good.teams)
        teams[best], teams[weakest] = teams[weakest], teams[best]
        found.append((Review(problem, teams), best))
    found = [(review, best) for review, best in found if len(review.faults) > 1]
    assert len(found) >= 4
    return found


def fixed(review, pinned=()):
    worst = next(badge for badge in review.badges if badge.key == review.headline.worst)
    teams = list(review.teams)
    for placing in fix_panel(review, pinned, worst).option.command.split()[1:]:
        who, team = map(int, placing.split(":"))
        teams[who] = team
    return replace(review, teams=teams)


def test_one_fix_mends_all_that_one_bad_drop_caused(spoiled):
    assert [fault for review, _ in spoiled for fault in fixed(review).faults] == []


def test_it_leaves_a_pinned_player_where_she_was_put(spoiled):
    for review, best in spoiled:
        after = fixed(review, pinned=[best])
        assert after.teams[best] == review.teams[best]
        assert review.headline.worst not in [fault.key for fault in after.faults]
