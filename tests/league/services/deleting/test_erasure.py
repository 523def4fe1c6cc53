import sqlite3
import subprocess
from contextlib import closing
from pathlib import Path

import pytest
from django.db import connection

from league.importer import Source
from league.models import Draft, Link, OpenRequest, Participant, Run
from league.records import LeagueRecord
from league.report.published import public_rosters
from league.services.deleting import erasure
from league.services.drafts import history
from league.services.drafts.store import changes_since, open_draft
from league.services.league.edit import move_participant, save_cell
from league.services.league.store import create_league
from league.services.upkeep.tidy import tidy
from league.services.uploads import storage
from tests import records
from tests.season import deal, play_season, story
from tests.tables import every_table, tables_holding

# Her surname is nobody else's, and has no accent that JSON would spell another way.
SURNAME = "Cruz"


@pytest.fixture
def season(owner):
    return play_season(owner)


@pytest.fixture
def celine(season):
    celine = Participant.objects.get(name="Céline Cruz")
    other = Participant.objects.get(name="Ada Abara")
    other.attributes["Notes"] = "Rides with celine cruz on Mondays"
    other.imported = {"requests": [["wish", "CRUZ, Céline"]]}
    other.save()
    other.open_requests.create(text="Céline Cruz or Nobody Known")
    draft = deal(celine.division, season.owner, working=False)
    celine.division.drafts.update(slow_verdicts={"pareto_optimal": "Céline Cruz"}, slow_fingerprint="stale")
    draft.division.runs.create(
        status="failed", error="Céline Cruz has no team.", conflict=[{"other": celine.pk}]
    )
    return celine


def test_a_deleted_player_is_in_no_table(celine):
    holding = {"participant", "draft", "release", "run", "openrequest", "link"}
    assert tables_holding(SURNAME) >= {f"league_{name}" for name in holding}
    erasure.delete_participant(celine)
    assert tables_holding(SURNAME) == tables_holding(f'"{celine.source_id}"') == set()
    assert sorted(OpenRequest.objects.values_list("text", flat=True)) == [
        "(removed) or Nobody Known",
        "Somebody Else",
    ]
    assert Participant.objects.get(name="Ada Abara").attributes["Notes"] == "Rides with (removed) on Mondays"


def test_she_goes_under_her_earlier_name_and_from_her_earlier_division(celine, season):
    save_cell(celine, "name", "Lina Kruse", None)
    move_participant(celine, season.divisions.last())
    erasure.delete_participant(Participant.objects.get(pk=celine.pk))
    assert tables_holding(SURNAME) == tables_holding("Kruse") == set()


def test_everyone_else_stays_where_they_were_and_undo_still_works(celine, season, owner):
    before = {draft.pk: (draft.version, open_draft(draft).placed) for draft in celine.division.drafts.all()}
    [(_, published), _] = public_rosters(season.releases.get().rosters, True)
    erasure.delete_participant(celine)
    for draft in celine.division.drafts.all():
        version, placed = before[draft.pk]
        assert (draft.version, open_draft(draft).placed) == (
            version + 1,
            {k: v for k, v in placed.items() if k != celine.pk},
        )
    published[2].players.remove(celine.name)
    assert public_rosters(season.releases.get().rosters, True)[0][1] == published
    draft = season.divisions.first().working_draft
    assert celine.pk not in [row[0] for edit in draft.edits.all() for row in edit.moves + edit.pins]
    while history.undo(draft, draft.version, owner):
        pass
    assert open_draft(draft).teams == [0, 1, 0, 1, 2, 0, 1, 2]


def test_a_draft_is_not_out_of_date_for_the_deletion_alone(division, draft):
    erasure.delete_participant(division.participants.first())
    draft.refresh_from_db()
    assert not changes_since(open_draft(draft))


def test_a_namesake_keeps_the_requests_that_may_mean_her(division):
    first, second, asker = division.participants.all()[:3]
    save_cell(second, "name", first.name, None)
    asker.open_requests.create(text=first.name)
    erasure.delete_participant(first)
    assert OpenRequest.objects.get().text == first.name


@pytest.mark.parametrize("whole_league", [False, True])
def test_a_waiting_upload_goes_from_the_disk(
    league, division, owner, settings, django_capture_on_commit_callbacks, whole_league
):
    upload = storage.start_upload(owner, league, [Source("more.csv", b"Player\nAda Abara\n")])
    folder = settings.DATA_DIR / "uploads" / upload.folder
    assert folder.exists()
    with django_capture_on_commit_callbacks(execute=True):
        erasure.delete_league(league) if whole_league else erasure.delete_participant(
            division.participants.first()
        )
    assert not folder.exists() and not owner.uploads.exists()


def test_a_draft_with_nobody_left_goes(make_league, make_draft):
    division = make_league(records.division(2, 1)).divisions.get()
    make_draft(division)
    erasure.delete_participant(division.participants.get())
    division.refresh_from_db()
    assert (division.working_draft, Draft.objects.count()) == (None, 0)


def test_a_deleted_division_takes_its_players_out_of_other_divisions_drafts(season):
    erasure.delete_division(season.divisions.get(name="Under 10"))
    assert tables_holding("Isla Imai") == tables_holding("Kiran") == tables_holding("Under 10") == set()
    assert [len(open_draft(draft).teams) for draft in Draft.objects.all()] == [8, 8]
    assert [name for name, _ in public_rosters(season.releases.get().rosters, True)] == ["Under 8"]


def test_a_deleted_league_leaves_nothing_and_touches_no_other(web, owner):
    other = play_season(owner)
    before, told = every_table(skip=["sqlite_sequence"]), story(other)
    league = play_season(owner)
    league.invitations.create(email="guest@example.org", role="reviewer", expires=league.created)
    Run.objects.create(division=league.divisions.first())
    web.post(f"/leagues/{league.pk}/delete/")
    assert Link.objects.filter(league=league).exists()
    web.post(f"/leagues/{league.pk}/delete/", {"confirm": "yes"}, follow=True)
    after = every_table(skip=["sqlite_sequence"])
    assert {table for table in before if after[table] != before[table]} <= {"django_session"}
    assert story(other) == told


def on_disk():
    """Another process reads the files, since closing one here would free this process's SQLite locks."""
    database = Path(connection.settings_dict["NAME"])
    return SURNAME.encode() in subprocess.check_output(["cat", *database.parent.glob(f"{database.name}*")])


@pytest.mark.skipif(connection.vendor != "sqlite", reason="about SQLite's file")
@pytest.mark.django_db(transaction=True)
def test_what_a_long_read_keeps_on_disk_goes_with_the_next_tidying(celine, monkeypatch, settings, tmp_path):
    settings.DATA_DIR = tmp_path
    monkeypatch.setattr(erasure, "READERS_SECONDS", 0)
    with closing(sqlite3.connect(connection.settings_dict["NAME"])) as reader:
        reader.executescript("BEGIN; SELECT * FROM league_league")
        erasure.delete_participant(celine)
        assert on_disk()
    tidy()
    assert not on_disk()
    assert len(list(tmp_path.glob("backups/daily-*"))) == 1


@pytest.mark.skipif(connection.vendor != "sqlite", reason="about SQLite's file")
@pytest.mark.django_db(transaction=True)
@pytest.mark.parametrize("whole_league", [False, True])
def test_the_name_is_not_left_in_the_files_on_disk(celine, season, owner, whole_league):
    create_league(owner, "Another", LeagueRecord([records.division(2, 2)]))
    assert on_disk()
    erasure.delete_league(season) if whole_league else erasure.delete_participant(celine)
    assert not on_disk()
