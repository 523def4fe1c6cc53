"""Every documented layout goes through preview, import, a second upload, making teams and export."""

import pytest
from django.urls import reverse

from league.models import Draft, League
from league.services.drafts.store import open_draft
from tests.league.views.upload import journey
from tests.league.views.upload.layouts import LAYOUTS, ROSTERS, beside

# These are about one copy of a file, and so are asked at every upload.
ASKED_AGAIN = ("encoding", "1,250", "in spite of")


@pytest.fixture
def upload_again(web, send, finish):
    """Uploads files to a league, which must be said to change nothing, and then change nothing."""

    def upload_again(league, files, answers):
        before = journey.stored(league)
        address = send(*files, to=reverse("upload", args=[league.pk]))
        changes = finish(address, **journey.answered(web, address, answers))["changes"]
        assert changes.is_empty, changes
        assert journey.stored(league) == before

    return upload_again


def placements(draft):
    opened = open_draft(draft)
    return {
        name: opened.problem.team_names[team]
        for name, team in zip(opened.problem.names, opened.teams, strict=True)
    }


@pytest.mark.parametrize("name", LAYOUTS)
def test_a_layout_from_upload_to_export(web, send, finish, upload_again, work, name):
    layout = LAYOUTS[name]
    address = send(*layout.files)
    preview = finish(address, **journey.answered(web, address, layout.answers), **layout.posted)
    league = League.objects.get()
    assert preview["player_count"] == len(layout.players)
    assert journey.facts(league) == layout.players
    assert (journey.lineup(league), journey.column_rules(league)) == (layout.teams, layout.rules)

    upload_again(
        league,
        layout.files,
        {words: layout.answers[words] for words in ASKED_AGAIN if words in layout.answers},
    )

    journey.make_teams(web, league, work)
    made = [placements(division.working_draft) for division in league.divisions.all()]
    teams = sorted(team for placed in made for team in placed.values())
    assert len(teams) == len(layout.players)
    assert (
        sorted(row["Team"] for row in journey.csv_rows(journey.download(web, league, "league-csv"))) == teams
    )
    for platform in ("sportsengine", "sports-connect"):
        assert len(journey.csv_rows(journey.download(web, league, "platform-file", platform))) == len(teams)
    workbook = ("rosters.xlsx", journey.download(web, league, "league-xlsx"))
    finish(send(workbook, to=reverse("upload-roster", args=[league.pk])))
    assert [placements(division.drafts.latest("pk")) for division in league.divisions.all()] == made


@pytest.mark.parametrize("name", ROSTERS)
def test_a_finished_roster_from_upload_to_export(web, start, send, finish, name):
    league = start(beside("ID,Division,Choice 1", "1,8U,Hawks", "2,8U,Hawks", "3,8U,Owls", "4,8U,Owls"))
    before = journey.stored(league)
    finish(send(ROSTERS[name], to=reverse("upload-roster", args=[league.pk])))
    rows = journey.csv_rows(journey.download(web, Draft.objects.get(), "draft-csv"))
    assert [(row["Team"], row["ID"]) for row in rows] == [
        ("Hawks", "1"),
        ("Hawks", "3"),
        ("Owls", "2"),
        ("Owls", "4"),
    ]
    assert journey.stored(league)[2] == before[2]
