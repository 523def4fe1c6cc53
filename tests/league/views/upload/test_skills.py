"""Skills are stored beside the rating that they make, so that each can be evened."""

from decimal import Decimal

import pytest

from league.records import RuleKind, RuleRecord
from league.services.columns import delete_column, rename_column
from league.services.league.store import division_record

SKILLS = "Player,Pitching,Hitting\nAda Gill,{},4\nBo Fong,3,5\n"


def first_player(league):
    league.refresh_from_db()
    player = division_record(league.divisions.get()).participants[0]
    assert set(player.attributes) == set(league.columns)
    return player.value, player.attributes


def test_several_raters_marks_for_a_skill_are_averaged(start):
    league = start("Player,Evaluator,Pitching,Hitting\nAda Gill,Sam,1,4\nAda Gill,Kim,2,5\nBo Fong,Sam,3,5\n")
    assert first_player(league) == (3, {"Pitching": "1.5", "Hitting": "4.5"})


@pytest.mark.parametrize(
    ("change", "kept"),
    [
        (lambda league: rename_column(league, "Pitching", "Arm"), {"Arm": "2", "Hitting": "4"}),
        (lambda league: delete_column(league, "Pitching"), {"Hitting": "4"}),
    ],
)
def test_a_renamed_or_deleted_skill_still_counts_in_a_later_upload(start, update, change, kept):
    league = start(SKILLS.format(1))
    change(league)
    update(league, SKILLS.format(2))
    value, attributes = first_player(league)
    assert (value, attributes) == (3, kept)


def test_a_rules_sheet_sets_aims_and_a_later_one_changes_their_limits(start, update):
    league = start(SKILLS.format(1), "Rule,Column,Limit\nEven,Pitching,1\nEven totals,,\n")
    update(league, SKILLS.format(1), "Rule,Column,Limit\nEven,Pitching,0.5\nOnly mutual friend requests,,\n")
    record = division_record(league.divisions.get())
    assert record.rules == [RuleRecord(RuleKind.EVEN, column="Pitching", limit=Decimal("0.5"))]
    assert (record.strength, record.requests, record.participants[0].value) == ("totals", "mutual", 2.5)
