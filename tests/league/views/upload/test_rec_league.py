"""A rec league's data, from its upload through proposals, edits, links and archives to the next season."""

import io

import pytest

from league.models import League, Participant, Team
from league.records.implied import implied_by
from league.services import archive
from league.services.deleting.erasure import delete_participant
from league.services.league.store import division_record, league_record
from league.services.proposals import proposals_of, unanswered
from tests.league.importer.fixtures import rules

REPORT = """Player,Rating,Guardian,Days unavailable,Friend request,Registration date
Ada Gill,9,Tom Gill,,,2026-08-01
Bo Fong,4,Al Fong,Monday,"Coach Tom please, no Fridays. Has asthma.",2026-08-04
Cy Fong,6,Al Fong,,Had issues with Di Moss,2026-08-02
Di Moss,3,Jo Moss,,Ada Gill,2026-08-03
"""
TEAMS = (
    "teams.csv",
    "Team,Coach,Assistant coach,Practice day,Practice time,Min size\n"
    "Owls,Tom Gill,Lee Wu,Tue,5:30,1\nElks,,,Monday,,",
)


@pytest.fixture
def rec(start):
    return start(REPORT, TEAMS)


def accept_clear(web, league):
    page = f"/leagues/{league.pk}/proposals/"
    web.post(page, {"clear": " ".join(web.get(page).context["clear"])})
    league.refresh_from_db()


def answer(web, league, words, given):
    (found,) = [one.proposal for one in proposals_of(league) if words in repr(one.proposal.options)]
    web.post(f"/leagues/{league.pk}/proposals/", {"answer": f"{found.id} {given}"})
    league.refresh_from_db()


def player(name):
    return Participant.objects.filter(name=name).last()


def implied(league):
    return implied_by(division_record(league.divisions.first())).rules


def test_nothing_counts_until_it_is_accepted_and_all_can_be_taken_back(web, rec):
    before = league_record(rec).divisions[0]
    assert rules(league_record(rec)) == {("wish", "Di Moss", "Ada Gill")}
    assert "5 proposals are not answered" in web.get(f"/leagues/{rec.pk}/make/").text
    accept_clear(web, rec)
    answer(web, rec, "Keep apart", 1)
    assert {rule[0] for rule in rules(league_record(rec))} == {"wish", "lock", "together", "apart"}
    assert player("Bo Fong").attributes["Cannot practice"] == "Friday" and player("Bo Fong").rankings.exists()
    assert unanswered(rec) == []
    for standing in proposals_of(rec):
        web.post(f"/leagues/{rec.pk}/proposals/", {"answer": f"{standing.proposal.id} back"})
    rec.refresh_from_db()
    after = league_record(rec).divisions[0]
    assert (after.rules, after.participants, len(unanswered(rec))) == (before.rules, before.participants, 5)


def test_answers_survive_a_newer_report_and_an_archive(web, rec, update, owner):
    accept_clear(web, rec)
    answer(web, rec, "Keep apart", "no")
    assert update(rec, REPORT, TEAMS).is_empty
    rec.refresh_from_db()
    restored = archive.restore(io.BytesIO(archive.write(rec)), owner)
    for league in (rec, restored):
        assert [bool(one.accepted) for one in proposals_of(league) if one.is_answered].count(True) == 4
        assert unanswered(league) == [] and len(implied(league)) == 1


def test_a_stale_answer_changes_nothing_and_withdrawn_players_keep_their_rules(web, rec):
    Participant.objects.filter(name="Di Moss").update(withdrawn=True)
    response = web.post(f"/leagues/{rec.pk}/proposals/", {"answer": "proposal-0 1"}, follow=True)
    assert "no longer proposed" in response.text
    accept_clear(web, rec)
    assert ("wish", "Di Moss", "Ada Gill") in rules(league_record(rec, withdrawn=True))


def test_the_downloaded_league_reads_back_the_same(web, rec, start):
    accept_clear(web, rec)
    again = start(("league.xlsx", web.get(f"/leagues/{rec.pk}/data.xlsx").content))
    old, new = (league_record(league).divisions[0] for league in (rec, again))
    assert new.meanings == old.meanings and rules(league_record(again)) == rules(league_record(rec))
    assert [vars(team) | {"key": 0} for team in new.teams] == [vars(team) | {"key": 0} for team in old.teams]
    assert (new.teams[0].practice, new.teams[0].assistants, new.teams[0].min_size) == (
        "Tue, 5:30",
        "Lee Wu",
        1,
    )


def test_comments_lose_medical_notes_and_erased_names_and_reach_only_the_panel(web, rec, make_draft):
    draft = make_draft(rec.divisions.first())
    assert player("Bo Fong").attributes["Comments"] == "Coach Tom please, no Fridays. (medical note left out)"
    assert "Had issues with" in web.get(f"/drafts/{draft.pk}/player/?player={player('Cy Fong').pk}").text
    assert "Had issues" not in web.get(f"/drafts/{draft.pk}/coaches/").text
    assert "proposals are not answered" in web.get(f"/leagues/{rec.pk}/share/").text
    delete_participant(player("Di Moss"))
    assert player("Cy Fong").attributes["Comments"] == "Had issues with (removed)"


def test_a_column_keeps_its_meaning_when_renamed_and_can_lose_it(web, rec, update):
    address = f"/divisions/{rec.divisions.first().pk}/columns/change/"
    web.post(address, {"column": "Days unavailable", "name": "Out"})
    update(rec, REPORT)
    assert len(implied(rec)) == 1
    web.post(address, {"column": "Out", "name": "Out", "meaning": ""})
    update(rec, REPORT)
    assert implied(rec) == []


def test_a_new_time_outdates_no_draft_and_a_new_day_does(web, rec, make_draft):
    draft, elks = make_draft(rec.divisions.first()), Team.objects.get(name="Elks")
    for text, is_outdated in (("Mondays at 6", False), ("Friday", True)):
        web.post(f"/teams/{elks.pk}/cell/", {"key": "practice", "text": text})
        page = web.get(f"/drafts/{draft.pk}/")
        assert bool(page.context["changes"]) == is_outdated and (text in page.text) != is_outdated


def test_a_family_changes_its_days_by_link(web, client, rec, hosted):
    web.post(f"/leagues/{rec.pk}/collect/?who=families", {"action": "make"})
    address = f"/choose/{rec.links.get(participant=player('Bo Fong')).token}/"
    assert client.get(address).context["form"]["day-0"].initial == "cannot-practice"
    client.post(address, {"day-0": "prefers-practice", "day-1": "cannot-practice"})
    assert [rule.category for rule in implied(rec)] == ["cannot practice on Tuesday"]


def test_the_waitlist_and_the_next_in_line(web, rec, owner):
    division, make = rec.divisions.first(), f"/leagues/{rec.pk}/make/"
    division.teams.update(max_size=1)
    assert "<strong>Di Moss, Bo Fong</strong>" in web.get(make).text
    web.post(f"/divisions/{division.pk}/waitlist/")
    assert web.get(make).context["next_in_line"] == []
    assert b"1,Di Moss" in web.get(f"/divisions/{division.pk}/waitlist.csv").content
    web.post(f"/players/{player('Cy Fong').pk}/", {"action": "withdraw"})
    assert [one.name for one in web.get(make).context["next_in_line"]] == ["Di Moss"]
    web.post(f"/players/{player('Di Moss').pk}/", {"action": "restore"})
    restored = archive.restore(io.BytesIO(archive.write(rec)), owner)
    assert [one.name for one in restored.divisions.first().participants.filter(waiting=True)] == ["Bo Fong"]


def test_teams_by_size_and_the_settings_for_empty_teams_and_returning(web, rec):
    division = rec.divisions.first()
    web.post(f"/divisions/{division.pk}/teams/sizes/", {"size": 1})
    assert "Remove 2" in web.post(f"/divisions/{division.pk}/teams/sizes/", {"size": 2}, follow=True).text
    web.post(f"/divisions/{division.pk}/teams/sizes/", {"may_be_empty": "on"})
    web.post(f"/divisions/{division.pk}/rules/returning/", {"returning": "preference"})
    division.refresh_from_db()
    assert (division.teams.count(), division.may_be_empty, division.returning) == (4, True, "preference")


def test_next_season(web, rec, make_draft, update):
    draft = make_draft(rec.divisions.first())
    team = Team.objects.get(pk=draft.placements.get(participant=player("Ada Gill")).team_key)
    web.post(f"/leagues/{rec.pk}/next/", {"name": "Spring"})
    spring = League.objects.get(name="Spring")
    update(spring, "Player,Rating,Return to team\nada gill,,Yes\nBo Fong,8,\nEli Park,,")
    division = league_record(spring).divisions[0]
    assert [(one.name, one.coach) for one in division.teams] == [("Owls", "Tom Gill"), ("Elks", "")]
    assert [one.value for one in division.participants] == [9, 8, None]
    assert division.participants[0].attributes["Previous team"] == team.name and len(implied(spring)) == 1
