"""Totals are no players, and players are no totals."""

import pytest

from league.importer import read_roster
from league.importer.players.name_lookup import Directory
from league.records import DivisionRecord, ParticipantRecord
from league.records.problem import distinct_names
from tests.league.importer.fixtures import players, read, source, team_names


@pytest.mark.parametrize(
    ("table", "names"),
    [
        ("Player,Rating\nAda,1\nBo,2\nTotal,3\n", "Ada Bo"),
        ("Player,Rating\nAda,1\nBo,2\nTotal,3\nCy,4\nTotal,4\n", "Ada Bo Cy"),
        ("Player,Rating\nAda,1\nSum,2\nBo,3\n", "Ada Sum Bo"),
        ("Player,Rating,Choice 1\nAda,1,Owls\nTotal,2,Elks\n", "Ada Total"),
        ('Player,Rating\nAda,1\n"""Total""",2\n', "Ada Total"),
        ("Name\nAda\nName\nBo\n", "Ada Bo"),
    ],
)
def test_which_rows_are_players(table, names):
    assert [player.name for player in players(read(table))] == names.split()


@pytest.mark.parametrize(
    ("table", "names"),
    [
        ("Team,Max size\nElks,2\nOwls,2\nTotal,4\n", "Elks Owls"),
        ("Team,Max size\nElks,2\nTotal,2\n", "Elks Total"),
        ("Team\nElks\nTotal\n", "Elks Total"),
    ],
)
def test_which_rows_are_teams(table, names):
    assert team_names(read("Player\nAda\n", teams=source(table))) == [names.split()]


def test_a_roster_places_a_player_named_total():
    league = read('Player\nAda\n"""Total"""\n').league
    roster = read_roster(source("Team,Player\nElks,Ada\nOwls,Total\n"), league)
    assert roster.ok and roster.missing == []


@pytest.mark.parametrize(
    "people",
    [
        [("Ada Gill", ""), ("Ada Gill", ""), ("Ada Gill (2)", ""), ("Ada Gill (#2)", "")],
        [("Ada Gill", "002"), ("Ada Gill", "")],
        [("Ada Gill", "7"), ("Ada Gill", "7"), ("Ada Gill", "8"), ("Ada Gill (8)", "")],
    ],
)
def test_each_distinct_name_leads_back_to_its_player(people):
    records = [ParticipantRecord(key, name, source_id=code) for key, (name, code) in enumerate(people)]
    directory = Directory()
    for player in records:
        directory.add(player.key, player.name, player.source_id)
    names = distinct_names(DivisionRecord(participants=records))
    assert [directory.find(name) for name in names] == [[player.key] for player in records]
