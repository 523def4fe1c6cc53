from league.importer import Source, read_league
from league.records import TeamRecord
from league.records.colours import NAMED, team_colours


def test_a_given_colour_comes_before_the_name_and_the_palette_avoids_both():
    given = [
        ("Reds", "Light Blue / white"),
        ("Blues", ""),
        ("Fred's", ""),
        ("Owls", "#ABC"),
        ("Elks", '"><b>'),
    ]
    teams = [TeamRecord(key, name, colour=colour) for key, (name, colour) in enumerate(given)]
    assert team_colours(teams) == [
        NAMED["light blue"],
        NAMED["blue"],
        NAMED["orange"],
        "#abc",
        NAMED["green"],
    ]


def test_a_teams_sheet_gives_colours():
    players, teams = (
        Source("p.csv", b"Player\nAda Gill\nBo Fong"),
        Source("t.csv", b"Team,Jersey color\nOwls,Navy\nElks,"),
    )
    assert [team.colour for team in read_league([players], teams=teams).league.divisions[0].teams] == [
        "Navy",
        "",
    ]
