from league.models import Draft
from league.services.drafts.store import open_draft

PLAYERS = "Player,Rating,Choice 1\nAda,1,Hawks\nBo,2,Owls\nCy,3,Owls\n"


def rosters(draft):
    opened = open_draft(draft)
    return {
        name: opened.problem.team_names[team]
        for name, team in zip(opened.problem.names, opened.teams, strict=True)
    }


def test_a_roster_becomes_a_draft_beside_the_working_one(start, send, finish, make_draft):
    league = start(PLAYERS)
    working = make_draft(league.divisions.get())
    shown = finish(
        send("Team,Player\nowls,Ada\nHawks,Cy\nHawks,Zed\n", to=f"/leagues/{league.pk}/upload-roster/")
    )
    assert shown["missing"] == ["Bo"] and "Zed" in shown["warnings"]["shown"][0].message
    assert rosters(Draft.objects.first()) == {"Ada": "Owls", "Cy": "Hawks"}
    assert league.divisions.get().working_draft == working


def test_last_years_teams_stay_in_the_draft(start, send, finish):
    league = start(PLAYERS)
    finish(send("Red,Blue\nAda,Bo\nCy,\n", to=f"/leagues/{league.pk}/upload-roster/"))
    assert rosters(Draft.objects.get()) == {"Ada": "Red", "Bo": "Blue", "Cy": "Red"}
    assert [team.name for team in league.divisions.get().teams.all()] == ["Hawks", "Owls"]


def test_a_league_with_no_teams_takes_the_rosters(start, send, finish):
    league = start("Player\nAda\nBo\n")
    finish(send("Team,Player\nRed,Ada\nBlue,Bo\n", to=f"/leagues/{league.pk}/upload-roster/"))
    teams = dict(league.divisions.get().teams.values_list("pk", "name"))
    assert [teams[key] for key in open_draft(Draft.objects.get()).placed.values()] == ["Red", "Blue"]
