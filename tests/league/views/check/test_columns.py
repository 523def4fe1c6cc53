"""Renaming and deleting a league's columns."""

import pytest

from league.importer import Source
from league.models import Collection, League, Participant, Rule, Run
from league.records import RuleKind
from league.services.deleting import bin
from league.services.drafts.store import changes_since, open_draft
from league.services.releases import publishing
from league.services.uploads import storage
from league.services.uploads.preview_apply import apply_upload, preview
from tests.season import deal, seen
from tests.tables import every_table, tables_holding

PLAYERS = "Player,Rating,Pickup,School\nAda,1,Gran,Oak\nBo,2,Gran,Elm\nCy,3,Bus,Oak\nDev,4,Bus,Elm\n"
RULES = "Rule,Column\nSpread,Pickup\n"


def upload(owner, league, *texts):
    sources = [Source(f"{number}.csv", text.encode()) for number, text in enumerate(texts)]
    waiting = storage.start_upload(owner, league, sources)
    waiting.team_counts = {"": 2} if league is None else {}
    shown = preview(waiting)
    return apply_upload(waiting, shown, shown.changes.fingerprint if shown.changes else "")


@pytest.fixture
def league(owner):
    """The column is in a rule, a draft, a binned draft, a release and the settings for links."""
    league, _ = upload(owner, None, PLAYERS, RULES)
    division = league.divisions.get()
    bin.put(deal(division, owner))
    deal(division, owner)
    publishing.publish(league, owner, seen(league))
    Collection.objects.create(league=league, email_column="Pickup")
    return league


def change(web, league, column="Pickup", **fields):
    path = f"/divisions/{league.divisions.get().pk}/columns/change/"
    page = web.post(path, {"column": column} | fields, follow=True)
    league.refresh_from_db()
    return page.text


def pickups(column):
    return [player.attributes.get(column) for player in Participant.objects.all()]


def test_a_new_name_reaches_everything_and_needs_no_new_teams(web, league):
    change(web, league, name="Goes home")
    assert (league.columns, league.collection.email_column) == (["Goes home", "School"], "Goes home")
    assert (pickups("Goes home"), Rule.objects.get().column) == (["Gran", "Gran", "Bus", "Bus"], "Goes home")
    assert tables_holding("Pickup") == {"league_league"}
    assert not changes_since(open_draft(league.divisions.get().working_draft))
    assert b"Gran" in web.get(f"/leagues/{league.pk}/rosters.csv", {"columns": "Goes home"}).content


def test_later_uploads_fill_a_renamed_column_and_keep_edits_made_in_it(web, league, owner):
    web.post(f"/players/{Participant.objects.first().pk}/cell/", {"key": "column:Pickup", "text": "Dad"})
    change(web, league, name="Ride")
    change(web, league, "Ride", name="Goes home")
    upload(owner, league, PLAYERS.replace("Cy,3,Bus", "Cy,3,Walks"), RULES)
    assert pickups("Goes home") == ["Dad", "Gran", "Walks", "Bus"]
    upload(owner, league, PLAYERS.replace("Pickup", "Goes home"))
    assert pickups("Goes home") == ["Dad", "Gran", "Bus", "Bus"]
    assert (League.objects.get().columns, Rule.objects.count()) == (["Goes home", "School"], 1)


def test_a_deleted_column_is_erased_and_stays_out_until_it_is_added_again(web, league, owner):
    assert {"league_participant", "league_draft", "league_release"} <= tables_holding("Gran")
    change(web, league, delete="")
    assert (tables_holding("Gran"), tables_holding("Pickup")) == (set(), {"league_league"})
    opened = open_draft(league.divisions.get().working_draft)
    assert (opened.teams, opened.problem.instance.rules, str(changes_since(opened))) == ([0, 1, 0, 1], (), "")
    upload(owner, league, PLAYERS)
    assert (League.objects.get().columns, pickups("School")) == (["School"], ["Oak", "Elm"] * 2)
    web.post(f"/divisions/{league.divisions.get().pk}/columns/", {"name": "Pickup"})
    upload(owner, League.objects.get(), PLAYERS)
    assert pickups("Pickup") == ["Gran", "Gran", "Bus", "Bus"]


@pytest.mark.parametrize(
    ("fields", "said"),
    [
        ({"name": "school"}, "There is already a column called school."),
        ({"name": "Rating"}, "There is already a column called Rating."),
        ({"name": " "}, "This field is required."),
        ({"column": "Gone", "delete": ""}, "There is no longer a column called Gone."),
        ({"name": "Ride"}, "Teams are being made just now."),
    ],
)
def test_what_cannot_be_done_changes_nothing(web, league, fields, said):
    league.divisions.get().runs.create(kind=Run.Kind.MAKE)
    before = every_table(skip=["django_session"])
    assert said in change(web, league, **fields)
    assert every_table(skip=["django_session"]) == before
    assert Rule.objects.get().kind == RuleKind.SPREAD
