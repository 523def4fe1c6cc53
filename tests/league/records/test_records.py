import json
from copy import deepcopy
from decimal import Decimal

import pytest

from allocation import InvalidInstance
from allocation.rules import NeverAlone, Spread
from league.records import DivisionRecord, ParticipantRecord, RuleKind, RuleRecord, TeamRecord
from league.records.changes import Changes, changes_between
from league.records.demo import demo_league
from league.records.missing_ratings import fill_values
from league.records.problem import build_problem, distinct_names
from league.records.stored import dump_division, load_division
from tests import records


def test_a_division_survives_json():
    division = demo_league().divisions[0]
    division.teams[0].weight, division.teams[1].max_size = Decimal("0.000001"), 0
    division.participants[0].value = Decimal("-1000000")
    del division.participants[1].values[2]
    assert load_division(json.loads(json.dumps(dump_division(division)))) == division


def test_a_missing_rating_is_the_shared_one_then_the_mean_then_the_median():
    players = [
        ParticipantRecord(0, "Shared", value=Decimal(9), values={0: Decimal(0)}),
        ParticipantRecord(1, "Mean", values={0: Decimal(2), 1: Decimal(3)}),
        ParticipantRecord(2, "Whole", values={0: Decimal(4), 1: Decimal(4), 2: Decimal(4)}),
        ParticipantRecord(3, "Median"),
    ]
    values, filled = fill_values(DivisionRecord("", [TeamRecord(key, str(key)) for key in range(3)], players))
    assert values == [[0, 2, 4, 4], [9, 3, 4, 4], [9, Decimal("2.5"), 4, 4]]
    assert [(rating.participant.name, rating.source) for rating in filled] == [
        ("Mean", "mean"),
        ("Median", "median"),
    ]


def test_unlisted_teams_tie_for_last_and_choices_can_be_turned_off():
    division = records.division(4, 1)
    division.participants[0].ranks = {2: 50, 0: 50, 3: 7}
    assert build_problem(division).instance.ranks.tolist() == [[2, 4, 2, 1]]
    division.use_choices = False
    assert build_problem(division).instance.ranks.tolist() == [[1, 1, 1, 1]]


def test_column_rules_become_sets_of_players():
    division = records.division(2, 6)
    for player, gender, value in zip(
        division.participants, ["F", "f ", "M", "M", "", "X"], [1, 2, 2, 5, 8, 9], strict=True
    ):
        player.attributes, player.value = {"Gender": gender}, Decimal(value)
    division.rules = [
        RuleRecord(RuleKind.SPREAD, column="Gender"),
        RuleRecord(RuleKind.NEVER_ALONE, column="Gender", category="f"),
        RuleRecord(RuleKind.TIERS),
    ]
    assert build_problem(division).instance.rules == (
        Spread((0, 1), "Gender: F"),
        Spread((2, 3), "Gender: M"),
        NeverAlone((0, 1), "Gender: F"),
        Spread((4, 5), "the strongest players"),
        Spread((0, 1, 2), "the weakest players"),
    )


def test_too_few_places_are_counted():
    division = records.division(2, 8)
    for team in division.teams:
        team.max_size = 3
    with pytest.raises(InvalidInstance, match="2 places are missing"):
        build_problem(division)


def test_namesakes_are_told_apart():
    players = [
        ParticipantRecord(0, "Sam Lee", source_id="007"),
        ParticipantRecord(1, "sam lee"),
        ParticipantRecord(2, "Al"),
    ]
    assert distinct_names(DivisionRecord(participants=players)) == ["Sam Lee (007)", "sam lee (2)", "Al"]


def test_changes_are_found_by_kind():
    before = records.division()
    before.rules = [RuleRecord(RuleKind.WISH, 0, 1)]
    after = deepcopy(before)
    after.teams[0].name = after.participants[3].name = "Renamed"
    assert changes_between(before, after) == Changes([], [], [])
    gone = after.participants.pop(0)
    after.rules.clear()
    after.participants[0].value += 1
    after.participants.append(late := ParticipantRecord(99, "Late"))
    changes = changes_between(before, after)
    assert (changes.added, changes.gone, changes.others) == ([late], [gone], ["ratings"])
