import io
from dataclasses import replace
from decimal import Decimal

import pytest
from openpyxl import load_workbook

from league.exporter.delimited import csv_bytes
from league.exporter.league_workbook import coach_workbook, league_workbook
from league.exporter.rosters import Contents, roster_table, roster_workbook
from league.exporter.template import template_workbook
from league.importer import Source, read_league, read_roster
from league.records import LeagueRecord, RuleKind
from league.records.problem import build_problem
from league.report import Review
from tests import records
from tests.league.report.leagues import review, tiny


def test_chosen_columns():
    made = review([(4, 5), 2], [1, 0], ranks={0: {1: 1}})
    made.problem.division.participants[0].attributes = {"Team": "Last year's", "Shirt": "S"}
    assert roster_table([made], Contents()) == [["Team", "Player"], ["Hawks", "Ben"], ["Owls", "Ana"]]
    assert roster_table([made], Contents(["Team"], choices=True, ratings=True)) == [
        ["Team", "Player", "Team (from the file)", "Choice met", "Rating", "Rating: Hawks", "Rating: Owls"],
        ["Hawks", "Ben", None, "No preference", 2, None, None],
        ["Owls", "Ana", "Last year's", "1st choice", None, 4, 5],
    ]


def test_the_workbook():
    made = review([7531, 4, 1], [0, 0, 1], teams=["Overview", "A/B", "Nobody"])
    book = load_workbook(io.BytesIO(roster_workbook([made], Contents())))
    assert book.sheetnames == ["Rosters", "Overview", "Badges", "Envy table", "Overview (2)", "A B", "Nobody"]
    assert list(book["A B"].values) == [("A/B",), ("Player",), ("Cy",)]
    assert list(book["Overview"].values)[2:] == [
        ("Overview", 2, 7535, 3767.5),
        ("A/B", 1, 1, 1),
        ("Nobody", 0, 0, None),
    ]
    assert list(book["Envy table"].values)[3] == ("A/B", 7535, 1, 0, 7534)
    assert list(book["Badges"].values)[1][:3] == ("No gap bigger than one player’s rating", "EF1", "Not met")
    for contents in (Contents(), Contents(ratings=True)):
        book = load_workbook(io.BytesIO(roster_workbook([made], contents)))
        assert ("7531" in str([list(sheet.values) for sheet in book]).replace(",", "")) == contents.ratings


@pytest.mark.parametrize("form", ["csv", "xlsx"])
def test_an_export_reads_back_as_the_same_roster(form):
    division = tiny([1, 2, 3, 4, 5], teams=["=Hawks", "Owls"])
    for player, name in zip(
        division.participants, ["Sam Lee", "@Bo", "Sam Lee", "Zoë_x0041_", "-Al"], strict=True
    ):
        player.name = name
    division.teams[0].coach, division.participants[0].ranks = "Pat Ito", {1: 1}
    reviews, contents = [Review(build_problem(division), [1, 0, 0, 1, 1])], Contents()
    data = csv_bytes(roster_table(reviews, contents)) if form == "csv" else roster_workbook(reviews, contents)
    roster = read_roster(Source("roster", data), LeagueRecord([division]))
    assert roster.ok, roster.message_lines()
    assert roster.placed == {0: 1, 1: 0, 2: 0, 3: 1, 4: 1}


def test_the_template_imports_with_nothing_to_settle():
    reading = read_league([Source("template.xlsx", template_workbook())])
    assert (reading.ok, [line for line in reading.message_lines() if not line.startswith("Note")]) == (
        True,
        [],
    )
    [division] = reading.league.divisions
    assert [team.name for team in division.teams] == ["Comets", "Rockets", "Tigers"]
    assert (len(division.participants), reading.league.columns) == (9, ["Position"])
    assert {rule.kind for rule in division.rules} == set(list(RuleKind)[:5])


def test_a_coachs_workbook_imports_back_as_that_teams_ratings():
    rated = records.division(2, 5, per_team=True)
    unrated = replace(rated, participants=[replace(player, values={}) for player in rated.participants])
    book = load_workbook(io.BytesIO(coach_workbook(rated, 1)))
    book.active["C2"] = 9.5
    returned = io.BytesIO()
    book.save(returned)
    league = Source("league.xlsx", league_workbook(LeagueRecord([unrated], ["Gender"])))
    reading = read_league([league, Source("owls.xlsx", returned.getvalue())])
    [division] = reading.league.divisions
    owls = division.teams[1].key
    expected = [{owls: Decimal("9.5")}, *({owls: player.values[1]} for player in rated.participants[1:])]
    assert [player.values for player in division.participants] == expected
