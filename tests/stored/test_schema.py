"""The one versioned form of a division, and the table of rules."""

from decimal import Decimal

import pytest
from pydantic import ValidationError

from league.importer.common import roles
from league.records import DivisionRecord, ParticipantRecord, RuleKind, RuleRecord, TeamRecord
from league.records.rule_kinds import PLAYER_RULES, RULES
from league.records.stored import VERSION, dump_division, load_division, load_rosters

NAMES = {"first_name": "", "last_name": "", "source_id": ""}
# As release 1.0 wrote it.
UNVERSIONED = {
    "name": "Under 8",
    "use_choices": True,
    "use_wishes": False,
    "teams": [
        {"key": 7, "name": "Hawks", "coach": "Noor", "max_size": 0, "weight": ""},
        {"key": 3, "name": "Owls", "coach": "", "max_size": None, "weight": "1.5"},
    ],
    "participants": [
        {"key": 1, "name": "Ada", "value": "0", "values": ["", "0"], "ranks": [[3, 1]], "attributes": {}}
        | NAMES,
        {"key": 2, "name": "Bo", "value": "", "values": [], "ranks": [], "attributes": {"A": "b"}} | NAMES,
    ],
    "rules": [
        {"kind": "lock", "participant": 1, "other": None, "team": 7, "column": "", "category": "", "key": 9}
    ],
}
MEANT = DivisionRecord(
    "Under 8",
    [TeamRecord(7, "Hawks", "Noor", 0), TeamRecord(3, "Owls", weight=Decimal("1.5"))],
    [
        ParticipantRecord(1, "Ada", value=Decimal(0), values={3: Decimal(0)}, ranks={3: 1}),
        ParticipantRecord(2, "Bo", attributes={"A": "b"}),
    ],
    [RuleRecord(RuleKind.LOCK, 1, team=7)],
    use_wishes=False,
    strength="totals",
)


def test_a_division_from_release_1_0_loads_in_a_draft_and_in_a_release():
    assert load_division(UNVERSIONED) == MEANT
    assert load_rosters([{"key": 1, "inputs": UNVERSIONED, "placed": [[1, 7], [2, 3]]}])[0].inputs == MEANT


def test_what_is_written_now_has_a_version_and_missing_fields_take_their_defaults():
    stored = dump_division(MEANT)
    del stored["use_choices"], stored["teams"][1]["coach"], stored["participants"][0]["attributes"]
    assert (stored["version"], load_division(stored)) == (VERSION, MEANT)


@pytest.mark.parametrize(
    "change", [{"version": VERSION + 1}, {"motto": ""}, {"teams": [{"key": 1, "name": "A", "motto": ""}]}]
)
def test_what_a_later_release_added_is_refused_and_not_dropped(change):
    with pytest.raises(ValidationError):
        load_division(dump_division(MEANT) | change)


@pytest.mark.parametrize("kind", RuleKind)
def test_each_kind_of_rule_has_the_words_for_where_it_appears(kind):
    described = RULES[kind]
    if kind in PLAYER_RULES:
        assert kind in roles.RULES.values() and described.told and (described.asked or described.names_team)
    else:
        assert described.heading
    for field in set(described.fields) - {"limit"}:
        assert "{" + field.replace("participant", "who") + "}" in described.sentence
