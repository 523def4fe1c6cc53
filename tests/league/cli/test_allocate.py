import os
import subprocess
import sys
from pathlib import Path

import pytest
from openpyxl import load_workbook

from allocation import METHODS
from league.exporter.league_workbook import league_csvs
from league.records import LeagueRecord
from tests import records
from tests.league.cli.commands import PLAYERS, run, write

MANAGE = Path(__file__).parents[3] / "manage.py"
DIVISIONS = "Player,Division,Rating\nAl Ash,8U,3\nBo Bell,10U,5\nCy Cox,8U,4\nDi Dean,10U,1\n"


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    write("players.csv", PLAYERS)


def process(*words, python=(), **environment):
    command = [sys.executable, *python, MANAGE, "allocate", *words]
    return subprocess.run(command, capture_output=True, env=os.environ | environment, check=True)


def test_json_is_one_object_in_the_files_order():
    ran = run("allocate", "players.csv", "--method", "balanced", "--json")
    assert list(ran.json) == ["method", "roster", "badges", "scorecard", "waiting"]
    assert ran.json["roster"] == [
        {"player": "Zoë Ruiz", "team": "Hawks", "id": "007"},
        {"player": "Ben Okafor", "team": "Owls", "id": "008"},
        {"player": "Cy Chen", "team": "Hawks", "id": "009"},
        {"player": "Ada Gill", "team": "Owls", "id": "010"},
    ]
    assert ran.json["badges"]["ef1"] == {"holds": True, "witness": None}
    assert "rating: Rating" in ran.err


def test_the_default_is_best_and_tolerance_reaches_it():
    write("wants.csv", "Player,Rating,Choice 1\nAl,9,Owls\nBo,7,Hawks\nCy,4,Owls\nDi,2,Hawks\n")
    even = run("allocate", "wants.csv", "--json")
    assert (even.json["method"], even.json["badges"]["envy_free"]["holds"]) == ("best", True)
    wanted = {"Al": "Owls", "Bo": "Hawks", "Cy": "Owls", "Di": "Hawks"}
    for tolerance, is_enough in (("ef1", True), ("4", True), ("3.9", False)):
        assert (run("allocate", "wants.csv", "--json", "--tolerance", tolerance).teams == wanted) == is_enough


def test_spread_is_kept_and_checked():
    ran = run("allocate", "players.csv", "--spread", "gender", "--json")
    assert ran.teams["Zoë Ruiz"] != ran.teams["Cy Chen"] and ran.json["badges"]["rules"]["holds"]


def test_divisions():
    write("two.csv", DIVISIONS)
    both = run("allocate", "two.csv", "--teams", "8U=2,10U=1", "--method", "snake", "--json").json
    assert [(entry["player"], entry["division"], entry["team"]) for entry in both["roster"]] == [
        ("Al Ash", "8U", "Team 2"),
        ("Bo Bell", "10U", "Team 1"),
        ("Cy Cox", "8U", "Team 1"),
        ("Di Dean", "10U", "Team 1"),
    ]
    assert "badges" not in both and set(both["divisions"]) == {"8U", "10U"}
    one = run("allocate", "two.csv", "--teams", "2", "--division", "10u", "--json")
    assert list(one.teams) == ["Bo Bell", "Di Dean"] and "badges" in one.json


def test_out_saves_the_chosen_columns():
    options = ["allocate", "players.csv", "--method", "balanced", "--out"]
    assert run(*options, "roster.csv", "--column", "gender").status == 0
    assert Path("roster.csv").read_text("utf-8-sig").splitlines()[:3] == [
        *("Team,Player,ID,Gender", "Hawks,Cy Chen,009,F", "Hawks,Zoë Ruiz,007,F")
    ]
    assert run(*options, "ROSTER.XLSX", "--ratings").status == 0
    assert list(load_workbook("ROSTER.XLSX")["Rosters"].values)[1] == ("Hawks", "Cy Chen", "009", 4)


def test_keep_moves_nobody_even_from_an_unfair_roster():
    write("roster.csv", "Team,Player\nOwls,Zoë Ruiz\nOwls,Ben Okafor\n")
    ran = run("allocate", "players.csv", "--keep", "roster.csv", "--out", "roster.csv", "--json")
    assert ran.teams == {"Zoë Ruiz": "Owls", "Ben Okafor": "Owls", "Cy Chen": "Hawks", "Ada Gill": "Hawks"}
    assert ran.json["badges"]["ef1"]["holds"] is False and "rules" not in ran.json["badges"]
    assert "Cy Chen joined Hawks and Ada Gill joined Hawks. Nobody else was moved." in ran.err
    assert run("allocate", "players.csv", "--keep", "roster.csv", "--json").teams == ran.teams


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("", "Name the file"),
        ("absent.csv", "absent.csv cannot be opened"),
        (".", "cannot be opened"),
        ("empty.csv", "The file is empty"),
        ("two.csv", "--teams N"),
        ("two.csv --teams 0", "1 or more"),
        ("two.csv --teams 2.5", "whole number"),
        ("two.csv --teams 999999999", "500"),
        ("two.csv --teams 2 --division 9U", "The divisions are"),
        ("players.csv --teams small.csv", "2 places are missing"),
        ("players.csv --method three-teams", "does not apply"),
        ("players.csv --method balanced --spread Gender", "does not apply"),
        ("players.csv --method guess", "invalid choice"),
        ("players.csv --method snake --tolerance 1", "--tolerance is for"),
        ("players.csv --method balanced --keep roster.csv", "With --keep, use best"),
        ("players.csv --keep players.csv", "No roster was found"),
        ("players.csv --spread Height", "Height"),
        ("players.csv --seconds nan", "not a number of seconds"),
        ("players.csv --seed -1", "not a whole number"),
        ("players.csv --tolerance nan", "neither ef1 nor a number"),
        ("players.csv --map Rating", "an = sign"),
        ("players.csv --answer what=yes", "was not asked"),
        ("players.csv --out roster.pdf", ".csv or .xlsx"),
        ("players.csv --out nowhere/roster.csv", "no folder"),
        ("players.csv --out ./players.csv", "would be lost"),
        ("players.csv --out folder.csv", "cannot be saved"),
        ("players.csv --out new.csv --column Shirt", "The kept columns are Gender"),
        ("players.csv --ratings", "need --out"),
    ],
)
def test_bad_input_is_status_2_with_its_cause(words, message):
    write("empty.csv", "")
    write("two.csv", DIVISIONS)
    write("small.csv", "Team,Max size\nHawks,1\nOwls,1\n")
    write("roster.csv", "Team,Player\nOwls,Cy Chen\n")
    Path("folder.csv").mkdir()
    ran = run("allocate", *words.split(), "--json")
    assert (ran.status, ran.out) == (2, "") and message in ran.err, ran.err
    assert Path("players.csv").read_text("utf-8") == PLAYERS


def test_conflicting_rules_are_status_3_and_named():
    write("rules.csv", "Player,Locked to,Together with\nAl Ash,Hawks,Bo Bell\nBo Bell,Owls,\nCy Cox,Owls,\n")
    ran = run("allocate", "rules.csv", "--out", "roster.csv")
    assert (ran.status, ran.out, Path("roster.csv").exists()) == (3, "", False)
    assert "Al Ash and Bo Bell must be on the same team." in ran.err and "Cy Cox" not in ran.err


def test_running_out_of_time_is_status_4():
    Path("big.csv").write_bytes(league_csvs(LeagueRecord([records.division(8, 90)]))["players"])
    ran = run("allocate", "big.csv", "--method", "justified", "--seconds", "0")
    assert (ran.status, ran.out) == (4, "") and "--seconds" in ran.err


def test_listing_the_methods():
    listed = run("allocate", "--list-methods").out
    assert [line.split()[0] for line in listed.splitlines() if line[0] != " "] == list(METHODS)
    assert "Does not apply" not in listed
    assert "Does not apply here" in run("allocate", "players.csv", "--list-methods").out


def test_control_characters_never_reach_the_terminal():
    write("odd.csv", 'Player,Rating\n"A\x1b]0;x\x07l\u2067 \x9b2JAsh",1\nBo Bell,2\n')
    for ran in (run("allocate", "odd.csv", "--teams", "2"), run("allocate", "\x1b[2Jabsent.csv")):
        assert (ran.out + ran.err).replace("\n", "").isprintable()


def test_a_console_without_unicode():
    write("wide.csv", "Player,Rating\nZoë Ruiz,1\n李明,2\n")
    out = process("wide.csv", "--teams", "2", "--method", "snake", PYTHONIOENCODING="ascii").stdout
    assert b"Zoe Ruiz" in out and rb"\u674e\u660e" in out


def test_balanced_is_the_same_on_every_run_and_loads_no_framework():
    Path("big.csv").write_bytes(league_csvs(LeagueRecord([records.division(8, 90)]))["players"])
    first, second = (
        process("big.csv", "--method", "balanced", "--json", python=["-X", "importtime"], PYTHONHASHSEED=seed)
        for seed in "12"
    )
    assert first.stdout == second.stdout and b'"ef1"' in first.stdout
    loaded = {line.rpartition(b"|")[2].strip() for line in first.stderr.splitlines()}
    assert b"numpy" in loaded and not loaded & {b"django", b"pandas", b"openpyxl"}
