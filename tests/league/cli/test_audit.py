import pytest

from tests.league.cli.commands import PLAYERS, run, write

UNFAIR = "Team,Player\nOwls,Zoë Ruiz\nOwls,Ben Okafor\nHawks,Cy Chen\n"


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    write("players.csv", PLAYERS)


def test_a_failing_badge_is_a_result_with_a_witness_in_names():
    write("roster.csv", UNFAIR + "Hawks,Ada Gill\n")
    document = run("audit", "players.csv", "--roster", "roster.csv", "--json").json
    witness = document["badges"]["ef1"]["witness"]
    assert document["method"] is None
    assert witness["text"].endswith("Even without Zoë Ruiz (rated 9) on Owls, a gap of 1 remains.")
    assert witness["pairs"] == [
        {"team": "Hawks", "other": "Owls", "own": 6, "theirs": 16, "envy": 10, "remaining": 1}
        | {"remove_own": None, "remove_other": "Zoë Ruiz", "own_count": 2, "other_count": 2}
    ]
    moves = document["badges"]["participant_pareto_optimal"]["witness"]["moves"]
    assert moves == [{"player": "Ada Gill", "source": "Hawks", "target": "Owls"}]


def test_rules_sizes_and_justified_envy_in_json():
    write("roster.csv", "Team,Player\nHawks,Zoë Ruiz\nHawks,Ben Okafor\nHawks,Cy Chen\nOwls,Ada Gill\n")
    badges = run("audit", "players.csv", "--roster", "roster.csv", "--spread", "Gender", "--json").json[
        "badges"
    ]
    assert badges["rules"]["witness"]["rules"][0]["players"] == ["Zoë Ruiz", "Cy Chen"]
    assert (badges["balanced"]["witness"]["small"], badges["balanced"]["witness"]["small_size"]) == (
        "Owls",
        1,
    )
    passed = badges["justified_envy_free"]["witness"]
    assert (passed["player"], passed["other"], passed["team"]) == ("Zoë Ruiz", "Ada Gill", "Owls")


def test_missing_players_are_refused_or_left_out_by_name():
    write("roster.csv", UNFAIR)
    refused = run("audit", "players.csv", "--roster", "roster.csv")
    assert (refused.status, refused.out) == (2, "")
    assert "1 player is not on the roster: Ada Gill." in refused.err
    partial = run("audit", "players.csv", "--roster", "roster.csv", "--partial", "--json")
    assert "Ada Gill" in partial.err and "Ada Gill" not in partial.teams


@pytest.mark.parametrize("saved", ["roster.csv", "roster.xlsx"])
def test_audit_agrees_with_allocate_on_its_export(saved):
    write("two.csv", "Player,Division,Rating\nAl Ash,8U,3\nAl Ash,10U,5\nCy Cox,8U,4.5\nDi Dean,10U,-1\n")
    made = run("allocate", "two.csv", "--teams", "2", "--method", "balanced", "--out", saved, "--json").json
    assert run("audit", "two.csv", "--roster", saved, "--json").json == made | {"method": None}
