"""An edit calls for new teams exactly when it changes the instance, players who come and go apart."""

from copy import deepcopy
from dataclasses import replace
from decimal import Decimal

import pytest

from league.records import ParticipantRecord, RuleKind, RuleRecord, TeamRecord
from league.services.drafts.store import drift
from tests import records


def division():
    made = records.division(3, 8)
    for player, gender, school in zip(made.participants, "FFFMMMMM", "AABBCCCC", strict=True):
        player.attributes = {"Gender": gender, "School": school, "Phone": "555"}
        player.value, player.ranks = Decimal(5), {0: 1, 1: 2}
    made.teams[0].max_size = 20
    made.rules = [
        RuleRecord(RuleKind.SPREAD, column="Gender"),
        RuleRecord(RuleKind.NEVER_ALONE, column="School", category="A"),
        RuleRecord(RuleKind.APART, 4, 5),
        RuleRecord(RuleKind.WISH, 1, 2),
    ]
    return made


def cell(row, column, text):
    return lambda made: made.participants[row].attributes.update({column: text})


def player(row, **fields):
    return lambda made: vars(made.participants[row]).update(fields)


def team(row, **fields):
    return lambda made: vars(made.teams[row]).update(fields)


def rule(*fields, **named):
    return lambda made: made.rules.append(RuleRecord(*fields, **named))


def setting(**fields):
    return lambda made: vars(made).update(fields)


def rename(old, new):
    def edit(made):
        for player in made.participants:
            player.attributes[new] = player.attributes.pop(old)
        made.rules = [replace(rule, column=new) if rule.column == old else rule for rule in made.rules]

    return edit


def join(made):
    made.participants.append(ParticipantRecord(99, "Late", value=Decimal(9), attributes={"Gender": "F"}))
    made.rules.append(RuleRecord(RuleKind.TOGETHER, 99, 0))


def after(before, *edits):
    edited = deepcopy(before)
    for edit in edits:
        edit(edited)
    return drift(before, edited)


ALTERING = {
    "a cell that a spread uses": [cell(0, "Gender", "M")],
    "that cell emptied": [cell(0, "Gender", "")],
    "a cell that never-alone uses": [cell(2, "School", "a")],
    "a rename and a cell": [rename("Gender", "Sex"), cell(0, "Sex", "M")],
    "a newcomer and a cell": [join, cell(0, "Gender", "M")],
    "a rating": [player(0, value=Decimal(6))],
    "every rating doubled": [player(row, value=Decimal(10)) for row in range(8)],
    "a team's own rating": [player(0, values={1: Decimal(4)})],
    "a choice": [player(0, ranks={1: 1})],
    "choices turned off": [setting(use_choices=False)],
    "requests turned off": [setting(use_wishes=False)],
    "a request": [rule(RuleKind.WISH, 2, 1)],
    "a lock": [rule(RuleKind.LOCK, 0, team=1)],
    "another spread": [rule(RuleKind.SPREAD, column="School")],
    "a rule deleted": [lambda made: made.rules.pop(0)],
    "a size limit": [team(1, max_size=2)],
    "too few places": [team(row, max_size=1) for row in range(3)],
    "a weight": [team(1, weight=Decimal(2))],
    "a team": [lambda made: made.teams.append(TeamRecord(9, "New"))],
    "no teams": [setting(teams=[])],
    "the picking order": [lambda made: made.teams.reverse()],
}
HARMLESS = {
    "a cell that no rule uses": [cell(0, "Phone", "556")],
    "a cell's case": [cell(0, "Gender", "f")],
    "an answer reworded for everyone": [cell(row, "Gender", "Girl") for row in range(3)],
    "a cell outside never-alone's answer": [cell(2, "School", "C")],
    "a spread's column renamed": [rename("Gender", "Sex")],
    "never-alone's column renamed": [rename("School", "Campus")],
    "a newcomer": [join],
    "a newcomer and a rename": [rename("Gender", "Sex"), join],
    "a leaver": [lambda made: made.participants.pop(0)],
    "a team's own rating that equals the shared one": [player(0, values={1: Decimal(5)})],
    "the last choice spelled out": [player(0, ranks={0: 10, 1: 20, 2: 30})],
    "the same rule from the other side": [rule(RuleKind.APART, 5, 4)],
    "a spread of an empty column": [rule(RuleKind.SPREAD, column="Shirt")],
    "a limit that stays out of reach": [team(0, max_size=30)],
    "equal weights": [team(row, weight=Decimal(2)) for row in range(3)],
}


@pytest.mark.parametrize("name", ALTERING)
def test_an_edit_that_changes_the_instance_calls_for_new_teams(name):
    found = after(division(), *ALTERING[name])
    assert found and found.calls_for_new_teams


@pytest.mark.parametrize("name", HARMLESS)
def test_any_other_edit_only_offers_an_update(name):
    found = after(division(), *HARMLESS[name])
    assert found and not found.calls_for_new_teams


def test_choices_and_requests_that_are_turned_off_do_not_count():
    before = replace(division(), use_choices=False, use_wishes=False)
    assert not after(before, player(0, ranks={1: 1}), rule(RuleKind.WISH, 2, 1)).calls_for_new_teams


def test_a_renamed_column_is_not_called_a_change_of_rules():
    assert str(after(division(), rename("Gender", "Sex"))) == "there are changes to players' details"
