"""Coaches, comments, sizes, the waitlist and last season on the command line."""

from collections import Counter

import pytest

from tests.league.cli.commands import run, write
from tests.records import player_name

NAMES = [player_name(index) for index in range(12)]


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def allocate(header, rows, teams, *options):
    write("players.csv", "\n".join([f"Player,{header}", *map(",".join, zip(NAMES, rows, strict=False))]))
    write("teams.csv", teams)
    return run("allocate", "players.csv", "--teams=teams.csv", "--json", "--check-seconds=0", *options)


def placed(ran):
    return [entry["team"] for entry in ran.json["roster"]]


def test_a_coachs_child_is_assumed_and_a_comment_waits_to_be_accepted():
    rows = ["Tom Gill,Elks,", f'Al Fong,Owls,"Anyone but {NAMES[2]}"', "Jo Haas,Owls,", "Lu Moss,Elks,"]
    arguments = "Parent,Choice 1,Friend request", rows, "Team,Coach\nOwls,Tom Gill\nElks,"
    first, accepted = allocate(*arguments), placed(allocate(*arguments, "--answer", "all=yes"))
    assert placed(first)[0] == "Owls" and first.json["scorecard"]["overall"]["requests"] == 0
    assert f"=yes  Keep apart from {NAMES[2]}\n" in first.err and "on Owls (used for now)" in first.err
    assert accepted[0] == "Owls" and accepted[1] != accepted[2]
    assert allocate(*arguments, "--method=balanced").status == 0


def test_a_min_size_is_kept_or_refused_with_the_reason():
    ratings = [str(1 + place % 4) for place in range(12)]
    ran = allocate("Rating", ratings, "Team,Min size\nOwls,7\nElks,\nVoles,")
    assert sorted(Counter(placed(ran)).values()) == [2, 3, 7] and placed(ran).count("Owls") == 7
    refused = allocate("Rating", ratings, "Team,Min size\nOwls,7\nElks,6")
    assert refused.status == 2 and "call for 13 players, and there are 12" in refused.err
    clash = allocate("Not on", ["Owls"] * 3 + [""], "Team,Min size\nOwls,2\nElks,")
    assert clash.status == 3 and "There must be at least 2 players on Owls." in clash.err


def test_teams_may_stay_empty_and_are_then_left_out_of_the_badges():
    teams = "Team,Max size\n" + "".join(f"{name},2\n" for name in "ABCDE")
    ran = allocate("Choice 1,Choice 2", ["A,B", "B,A", "E,D", "E,C"], teams, "--min-size=2", "--may-be-empty")
    assert placed(ran) == ["A", "A", "E", "E"]
    assert ran.json["badges"]["quota_balanced"]["holds"] and not ran.json["scorecard"]["overall"]["fell_back"]


def test_the_last_to_register_wait():
    times = ["8/2/2026 1:05 PM,", "8/2/2026 9:00 AM,", "8/13/2026 8:00 AM,Owls", "8/2/2026 12:30 PM,"]
    arguments = "Order Date,Locked to", times, "Team,Max size\nOwls,1\nElks,1"
    assert "With --waitlist" in allocate(*arguments).err
    assert allocate(*arguments, "--waitlist").json["waiting"] == [{"player": NAMES[3]}, {"player": NAMES[0]}]


def test_last_seasons_roster_gives_teams_and_ratings_and_a_size_gives_the_number_of_teams():
    write("old.csv", f"Team,Player,Rating\nElks,{NAMES[0]},7\nElks,{NAMES[1]},3")
    ran = allocate("Return to team", ["Yes", "No"], "Team\nOwls\nElks", "--last-season=old.csv")
    assert placed(ran) == ["Elks", "Owls"]
    assert [team["total"] for team in ran.json["scorecard"]["teams"]] == [3, 7]
    write("players.csv", "\n".join(["Player", *NAMES]))
    assert len(set(placed(run("allocate", "players.csv", "--team-size=4", "--json")))) == 3
