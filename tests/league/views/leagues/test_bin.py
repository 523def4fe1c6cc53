"""Deleted leagues, divisions, teams and drafts wait in the bin, and come back whole."""

import gzip
import io
from datetime import timedelta

import pytest
from django.test import Client
from django.utils import timezone

from league.models import Collection, Division, Draft, League, Participant, Role, Team, User
from league.records import RuleKind, RuleRecord
from league.services import archive
from league.services.accounts import users
from league.services.deleting import bin, erasure
from league.services.drafts.store import open_draft
from league.services.league import edit, rules
from league.services.league.store import division_record
from league.services.links import manage
from league.services.upkeep import tidy
from tests.season import deal, play_season, story
from tests.tables import every_table, tables_holding

KINDS = ("league", "division", "team", "draft")


@pytest.fixture
def season(owner):
    league = play_season(owner)
    Collection.objects.update(closed=False)
    return league


def thing_of(season, kind):
    division = season.divisions.first()
    found = {"league": season, "division": division, "team": division.teams.first()}
    return found.get(kind, division.working_draft)


def delete(web, season, kind):
    """As the pages do. Returns what was deleted, and the address of its bin."""
    thing = thing_of(season, kind)
    path, fields = {
        "league": (f"/leagues/{season.pk}/delete/", {"confirm": "bin"}),
        "division": (f"/leagues/{season.pk}/settings/", {"action": "bin-division", "division": thing.pk}),
        "team": (f"/teams/{thing.pk}/delete/", {}),
        "draft": (f"/drafts/{thing.pk}/change/", {"action": "delete"}),
    }[kind]
    address = "/bin/" if kind == "league" else f"/leagues/{season.pk}/bin/"
    assert f'is in <a href="{address}">the bin</a>' in web.post(path, fields, follow=True).text
    return thing, address


@pytest.mark.parametrize("kind", KINDS)
def test_it_comes_back_with_everything_that_belonged_to_it(web, season, kind):
    told, tokens = story(season), list(season.links.values_list("token"))
    thing, address = delete(web, season, kind)
    assert not type(thing).objects.filter(pk=thing.pk).exists()
    assert str(thing) in web.get(address).text
    assert f"{thing} is back." in web.post(address, {"restore": f"{kind}-{thing.pk}"}, follow=True).text
    if kind == "draft":
        web.post(f"/drafts/{thing.pk}/change/", {"action": "use"})
    assert (story(League.objects.get()), list(season.links.values_list("token"))) == (told, tokens)
    assert "The bin is empty" in web.get(address).text


@pytest.mark.parametrize(
    ("kind", "closed"),
    [
        ("league", "league division player draft team coach family rosters join"),
        ("division", "division player draft team coach family"),
        ("team", "team coach"),
        ("draft", "draft"),
    ],
)
def test_nothing_leads_into_the_bin(web, season, kind, closed):
    division = season.divisions.first()
    team, player = division.teams.first(), division.participants.first()
    pages = {
        "league": f"/leagues/{season.pk}/share/",
        "division": f"/divisions/{division.pk}/players/",
        "player": f"/players/{player.pk}/",
        "draft": f"/drafts/{division.working_draft_id}/",
        "team": f"/teams/{team.pk}/ratings.xlsx",
        "coach": f"/rate/{team.link.token}/",
        "family": f"/choose/{player.link.token}/",
        "rosters": f"/rosters/{season.share_token}/",
        "join": f"/join/{users.invite(season, 'guest@example.org', Role.REVIEWER).token}/",
    }
    delete(web, season, kind)
    assert {name: web.get(page).status_code for name, page in pages.items()} == {
        name: 404 if name in closed.split() else 200 for name in pages
    }


@pytest.mark.parametrize("kind", ["division", "team", "draft"])
def test_pages_downloads_and_archives_are_as_if_it_were_gone_for_good(web, season, outsider, kind):
    thing, _ = delete(web, season, kind)

    def everything():
        pages = ["data/players.csv", "data/teams.csv", "rosters.csv", "links.csv", "links.csv?who=families"]
        return (
            [web.get(f"/leagues/{season.pk}/{page}").content for page in pages],
            [manage.without_link(season, audience).count() for audience in (manage.COACHES, manage.FAMILIES)],
            [league.players for league in web.get("/").context["leagues"]],
            story(archive.restore(io.BytesIO(archive.write(season)), outsider)),
        )

    season.links.filter(team__name="Owls").delete()
    binned = everything()
    assert [item.thing for item in bin.binned_in(season)] == [thing]
    bin.erase(thing)
    assert everything() == binned


@pytest.mark.parametrize("kind", KINDS)
def test_it_goes_for_good_on_request(web, season, kind):
    thing, address = delete(web, season, kind)
    web.post(address, {"erase": f"{kind}-{thing.pk}"})
    assert not type(thing).with_binned.filter(pk=thing.pk).exists()
    assert (tables_holding("Ada Abara") == set()) == (kind in ("league", "division"))


@pytest.mark.parametrize("kind", KINDS)
def test_it_goes_for_good_after_thirty_days_and_not_before(web, season, kind):
    thing, _ = delete(web, season, kind)
    row = type(thing).with_binned.filter(pk=thing.pk)
    for age, kept in ((timedelta(days=29, hours=23), True), (timedelta(days=30, hours=1), False)):
        row.update(binned=timezone.now() - age)
        tidy.tidy()
        assert row.exists() == kept


def test_only_what_is_in_ones_own_bin_can_be_restored_or_erased(web, season, outsider, make_league):
    team, _ = delete(web, season, "team")
    other = make_league()
    teammate = season.memberships.create(user=outsider, role=Role.ORGANIZER).user
    before = every_table(skip=["django_session"])
    for action in ("restore", "erase"):
        web.post(f"/leagues/{other.pk}/bin/", {action: f"team-{team.pk}"})
        web.post(f"/leagues/{season.pk}/bin/", {action: f"team-{Team.objects.first().pk}"})
        web.post("/bin/", {action: f"league-{season.pk}"})
    assert every_table(skip=["django_session"]) == before
    bin.put(season)
    client = Client()
    client.force_login(teammate)
    assert "Spring league" not in client.get("/").text + client.get("/bin/").text
    client.post("/bin/", {"restore": f"league-{season.pk}"})
    assert not League.objects.filter(pk=season.pk).exists()


def test_a_team_comes_back_beside_its_namesake_and_gives_way_to_a_newer_lock(web, season):
    hawks, address = delete(web, season, "team")
    division, locked = hawks.division, hawks.rules.get(kind="lock").participant
    edit.add_teams(division, ["hawks"])
    newer = division.rules.create(kind="lock", participant=locked, team=division.teams.first())
    page = web.post(address, {"restore": f"team-{hawks.pk}"}, follow=True)
    assert "Hawks is back as Hawks (2), because its name was taken." in page.text
    assert [team.name for team in division.teams.all()] == ["Hawks (2)", "Owls", "hawks"]
    assert division.rules.get(kind="lock") == newer


def test_a_binned_teams_lock_and_ratings_count_for_nothing(web, season):
    hawks, _ = delete(web, season, "team")
    division, locked = hawks.division, hawks.rules.get(kind="lock").participant
    lock = RuleRecord(RuleKind.LOCK, locked.pk, team=division.teams.first().pk)
    assert rules.add_rule(division, lock, newest_seen=0) is None
    rated = hawks.valuations.get().participant
    rated.value = None
    edit.move_participant(rated, season.divisions.last())
    assert Participant.objects.get(pk=rated.pk).value is None


def test_the_working_draft_passes_on_and_numbers_are_not_reused(web, division, make_draft):
    first, second = make_draft(division), make_draft(division)
    for draft, working in ((second, first), (first, None)):
        bin.put(draft)
        assert Division.objects.get().working_draft == working
    bin.restore(second)
    assert Division.objects.get().working_draft == second
    assert deal(division, None).name == "Draft 3"


def test_the_last_division_stays(web, league, division):
    for action in ("bin-division", "delete-division"):
        page = web.post(
            f"/leagues/{league.pk}/settings/", {"action": action, "division": division.pk}, follow=True
        )
        assert "This is all that the league has" in page.text
    assert len(division_record(league.divisions.get()).participants) == 12


def test_deleting_a_player_reaches_the_bin(web, season):
    draft, _ = delete(web, season, "draft")
    delete(web, season, "team")
    erasure.delete_participant(Participant.objects.get(name="Céline Cruz"))
    assert tables_holding("Cruz") == set()
    bin.restore(draft)
    assert len(open_draft(Draft.objects.get(pk=draft.pk)).teams) == 8


def test_deleting_an_account_empties_its_bin(web, season):
    delete(web, season, "league")
    web.post("/account/delete/")
    assert not User.objects.exists() and tables_holding("Abara") == set()


def test_an_archive_names_no_account_by_its_address(season, owner):
    assert b"@" not in gzip.decompress(archive.write(season))
    restored = archive.restore(io.BytesIO(archive.write(season)), owner)
    assert str(restored.releases.get().author) == "An organizer"
