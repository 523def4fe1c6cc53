import pytest

from league.importer import read_roster
from tests.league.importer.fixtures import answer, read, said, source, xlsx_bytes

PLAYERS = "Player,Rating\nAda Gill,1\nBill Fong,2\nCy Haas,3\nDev Imai,4\n"
PLACED = {"Ada Gill": "Hawks", "Bill Fong": "Hawks", "Cy Haas": "Owls", "Dev Imai": "Owls"}


def roster(content, players=PLAYERS, teams=None, **options):
    return read_roster(source(content, "roster"), read(players, teams=teams).league, **options)


def placed(reading):
    assert reading.ok, said(reading)
    return {
        player.name: team.name
        for division in reading.league.divisions
        for player in division.participants
        for team in division.teams
        if reading.placed.get(player.key) == team.key
    }


@pytest.mark.parametrize(
    "content",
    [
        lambda: "Team,Player\nHawks,Ada Gill\nHawks,Bill Fong\nOwls,Cy Haas\nOwls,Dev Imai\n",
        lambda: "2026\nLast;First;Team Name\nimai;dev;Owls\nHaas;Cy;Owls\nGill;Ada;Hawks\nFong;Bill;Hawks",
        lambda: "Team,Player\nHawks,Ada Gill\n,Bill Fong\nOwls,Cy Haas\n,Dev Imai\n",
        lambda: "Ada Gill\tHawks\nBill Fong\tHawks\nCy Haas\tOwls\nDev Imai\tOwls\n",
        lambda: "Hawks,Owls\nAda Gill,Cy Haas\nBill Fong,Dev Imai\n",
        lambda: xlsx_bytes(
            {"Hawks": [["Player"], ["Ada Gill"], ["Bill Fong"]], "Owls": [["Cy Haas"], ["Dev Imai"]]}
        ),
    ],
)
def test_layouts(content):
    assert placed(roster(content())) == PLACED


def test_the_missing_the_departed_and_the_nicknamed():
    text = (
        "Team,Player\nHawks,Ada Gill\nHawks,William Fong\nOwls,Zed Quill\nOwls,Cy Haas\nUnassigned,Dev Imai\n"
    )
    first = roster(text)
    assert [player.name for player in first.missing] == ["Bill Fong", "Dev Imai"]
    assert "row 4: “Zed Quill” was not matched" in said(first)
    assert placed(roster(text, answers=answer(first, "William", "yes")))["Bill Fong"] == "Hawks"


def test_the_leagues_teams_are_used_and_a_misspelled_one_asked_about():
    teams = source("Team\nOwls\nHawks\nFoxes\n")
    text = "Team,Player\nhawks,Ada Gill\nOwl,Cy Haas\n"
    first = roster(text, teams=teams)
    assert not first.ok
    fixed = roster(text, teams=teams, answers=answer(first, "Owl", "yes"))
    assert placed(fixed) == {"Ada Gill": "Hawks", "Cy Haas": "Owls"}
    assert len(fixed.league.divisions[0].teams) == 3


def test_namesakes_are_told_apart_as_exports_do():
    reading = roster("Team,Player\nA,Ada Gill (2)\nB,Ada Gill (1)\n", "Player\nAda Gill\nAda Gill\n")
    names = {team.key: team.name for team in reading.league.divisions[0].teams}
    assert [names[reading.placed[key]] for key in (0, 1)] == ["B", "A"]


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        ("Team,Player\nA,Ada Gill\nB,Ada Gill\n", "on two teams"),
        ("Team,Player\nA,Ada Gill\nB,gill ada\n", "on two teams"),
        (PLAYERS, "needs a Team column"),
        ("Team,Player\nA,Zed\n", "None of these rows"),
    ],
)
def test_what_is_no_roster(text, reason):
    reading = roster(text)
    assert not reading.ok and reason in said(reading)
