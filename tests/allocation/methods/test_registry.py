import math
import subprocess
import sys
from pathlib import Path

import pytest

from allocation import METHODS, Instance, InvalidInstance, Lock, NoAllocation, NotApplicable, Wish, allocate
from allocation.properties import applicable
from tests.allocation import cases, literal

TWO = {"teams": (2, 2), "participants": (0, 8)}
GOODS = {"scales": cases.NONNEGATIVE}
SMALL = {"teams": (1, 3), "participants": (0, 6)}
# What to draw so that each method applies. `best` has tests of its own.
SUITED = [
    ("balanced", {}),
    ("balanced", {"quotas": True}),
    ("weighted", {**GOODS, "weights": True}),
    ("weighted", {**GOODS, "quotas": True}),
    ("individually-stable", SMALL),
    ("individually-stable", {**SMALL, "scales": [[0, 1]]}),
    ("adjusted-winner", TWO),
    ("three-teams", {**GOODS, "teams": (3, 3), "participants": (0, 6), "shared": True, "ranks": "favourite"}),
    ("nash", {**SMALL, **GOODS}),
    ("nash-table", {**SMALL, "scales": cases.NONNEGATIVE[:-1]}),
    ("pareto", SMALL),
    ("justified-two", {**TWO, **GOODS, "ranks": "strict"}),
    ("cut-and-choose", {**TWO, **GOODS, "shared": True}),
    ("justified", {**SMALL, "quotas": True, "rules": True}),
    *(
        (name, {"quotas": quotas})
        for name in ("deferred-acceptance", "round-robin", "snake")
        for quotas in (False, True)
    ),
]


def test_every_method_is_tested_here():
    assert {name for name, _ in SUITED} == set(METHODS) - {"best"}


@pytest.mark.parametrize(("name", "setting"), SUITED, ids=[name for name, _ in SUITED])
def test_methods_keep_their_promises_and_repeat(name, setting):
    made = 0
    for seed in range(60 if METHODS[name].slow else 150):
        instance = cases.draw(seed, **setting)
        try:
            result = allocate(instance, name, seconds=math.inf)
        except NoAllocation:
            assert name in ("justified", "justified-two")
            continue
        made += 1
        assert literal.feasible(instance, result.teams), seed
        for key in METHODS[name].promises(instance):
            assert key in applicable(instance)
            assert literal.holds(instance, result.teams, key), (seed, key)
        assert all(type(team) is int for team in result.teams)
        assert allocate(instance, name, seconds=math.inf) == result
    assert made >= 20


def suited_league(name, count=6, **settings):
    teams = 3 if name == "three-teams" else 2
    ranks = [1, 2, 2][:teams], [2, 1, 2][:teams]
    return Instance([range(1, count + 1)] * teams, [ranks[one % 2] for one in range(count)], **settings)


@pytest.mark.parametrize("name", METHODS)
def test_nothing_is_silently_ignored(name):
    teams = suited_league(name).team_count
    for settings in ({"quotas": [2, 6, 6][:teams]}, {"weights": [5, 1, 1][:teams]}, {"rules": [Lock(5, 0)]}):
        league = suited_league(name, **settings)
        if reason := METHODS[name].refusal(league):
            assert {"quotas": "max size", "weights": "weights", "rules": "rules"}[
                next(iter(settings))
            ] in reason
            with pytest.raises(NotApplicable) as refusal:
                allocate(league, name)
            assert reason in str(refusal.value)
        elif "weights" in settings:
            assert literal.holds(league, allocate(league, name).teams, "weighted_ef1")
        else:
            assert literal.feasible(league, allocate(league, name).teams)


@pytest.mark.parametrize("name", METHODS)
@pytest.mark.parametrize("count", [0, 1, 6])
def test_loose_quotas_equal_weights_and_wishes_are_no_reason_to_refuse(name, count):
    teams = suited_league(name).team_count
    wishes = [Wish(0, 1)] if count > 1 else []
    league = suited_league(name, count, quotas=[9] * teams, weights=[2] * teams, wishes=wishes)
    shares = []
    result = allocate(league, name, seed=7, progress=shares.append)
    assert (len(result.teams), result.method, result.seed) == (count, name, 7)
    assert shares[-1] == 1 and min(shares) >= 0 and max(shares) <= 1


@pytest.mark.parametrize(
    ("name", "league", "reason"),
    [
        ("adjusted-winner", Instance([[1]] * 3), "exactly 2 teams"),
        ("three-teams", Instance([[1], [1], [2]], [[1, 2, 2]]), "shared rating"),
        ("three-teams", Instance([[1]] * 3, [[1, 2, 3]]), "one favourite"),
        ("three-teams", Instance([[1]] * 3, [[1, 1, 2]]), "one favourite"),
        ("nash", Instance([[-1]]), "0 or more"),
        ("weighted", Instance([[-1]]), "0 or more"),
        ("weighted", Instance([[1] * 6] * 2, quotas=[3, 3], weights=[2, 1]), "max size"),
        ("justified-two", Instance([[1]] * 2), "strictly"),
        ("nash-table", Instance([range(150)] * 12), "too large"),
        ("nash-table", Instance([range(200), range(1, 201), range(2, 202)]), "too large"),
        ("coin-toss", Instance([[1]]), "Choose from best, balanced"),
    ],
)
def test_refusals_name_the_condition(name, league, reason):
    with pytest.raises(NotApplicable, match=reason):
        allocate(league, name)


@pytest.mark.parametrize("seconds", [-1, math.nan, "5", None])
def test_a_bad_time_limit_is_refused(seconds):
    with pytest.raises(InvalidInstance, match="time limit"):
        allocate(Instance([[1]]), "balanced", seconds=seconds)


def test_a_plain_draft_and_its_quick_checks_load_no_heavy_library():
    script = (
        "import sys, allocation as a; from allocation.properties import QUICK\n"
        "league = a.Instance([[1, 1, 2, 2]] * 2)\n"
        "a.audit(league, a.allocate(league, 'balanced').teams, only=QUICK)\n"
        "print([name for name in ('django', 'scipy', 'pandas', 'ortools.sat') if name in sys.modules])"
    )
    root = Path(__file__).parents[3]
    assert subprocess.check_output([sys.executable, "-c", script], cwd=root, text=True).strip() == "[]"
