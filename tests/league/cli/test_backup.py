import os
import sqlite3
from contextlib import closing

import pytest
from django.db import connection

from league.models import League
from league.services import archive, backups
from tests.server import Server, evenside, on_test_database
from tests.tables import every_table

pytestmark = pytest.mark.django_db(transaction=True)


@pytest.fixture
def command(tmp_path):
    return lambda *words: evenside(tmp_path, *words, **on_test_database())


def test_backup_and_restore_while_serving(tmp_path, command, owner, league, draft):
    with Server(tmp_path, "--no-worker", **on_test_database()) as server:
        organizer = server.visitor(owner)
        before = every_table()
        assert command("backup", tmp_path / "monday").returncode == 0
        organizer.post(f"/leagues/{league.pk}/settings/", {"name": "Renamed"})
        assert "Renamed" in organizer.get("/").text
        restored = command("restore", tmp_path / "monday")
        assert restored.returncode == 0, restored.stderr
        assert every_table() == before
        assert "Spring league" in organizer.get("/").text
        assert organizer.post("/leagues/demo/").status == 302
        [replaced] = (tmp_path / "backups").iterdir()
        assert command("restore", replaced).returncode == 0
        assert League.objects.get().name == "Renamed"
    assert (tmp_path / "monday").stat().st_mode & 0o077 == 0


def test_a_backup_overwrites_nothing_and_a_bad_one_restores_nothing(tmp_path, league):
    whole, half, text = tmp_path / "whole", tmp_path / "half", tmp_path / "text"
    backups.back_up(whole)
    half.write_bytes(whole.read_bytes()[: whole.stat().st_size * 9 // 10])
    text.write_text("Player,Rating\n" * 100)
    League.objects.update(name="Since")
    before = every_table()
    with pytest.raises(backups.BackupError, match="already exists"):
        backups.back_up(text)
    with pytest.raises(backups.BackupError, match="cannot be written"):
        backups.back_up(tmp_path / "no" / "folder")
    for file, reason in ((half, "damaged|failed"), (text, "not a backup"), (tmp_path / "none", "no file")):
        with pytest.raises(backups.BackupError, match=reason):
            backups.restore(file)
    assert every_table() == before


@pytest.mark.skipif(connection.vendor != "sqlite", reason="about SQLite's file")
def test_a_damaged_database_is_named_and_can_be_restored(tmp_path, league):
    backups.back_up(tmp_path / "good")
    (tmp_path / "evenside.sqlite3").write_bytes(b"scrambled" * 1000)
    refused = evenside(tmp_path, "serve", "--no-browser", "--port", 0)
    assert refused.returncode == 2 and "evenside restore" in refused.stderr
    assert evenside(tmp_path, "restore", tmp_path / "good").returncode == 0
    with closing(sqlite3.connect(tmp_path / "evenside.sqlite3")) as database:
        assert database.execute("SELECT name FROM league_league").fetchall() == [("Spring league",)]
    assert [path.read_bytes()[:9] for path in (tmp_path / "backups").glob("*.sqlite3")] == [b"scrambled"]


def test_copies_that_nobody_asked_for_go_after_a_month(tmp_path, settings):
    settings.DATA_DIR = tmp_path
    old, new = backups.safety_copy("before-upgrade"), backups.safety_copy("before-restore")
    backups.back_up(asked := old.with_name("season"))
    for path in (old, asked):
        os.utime(path, (0, 0))
    backups.drop_old_copies()
    assert set(old.parent.iterdir()) == {new, asked}


def test_a_missing_folder_is_not_taken_for_a_file_name(tmp_path, command, league):
    refused = command("backup", f"{tmp_path}/missing/")
    assert refused.returncode == 2 and "cannot be written" in refused.stderr
    assert not (tmp_path / "missing").exists()


def test_a_leagues_archive_is_not_called_a_damaged_backup(tmp_path, league):
    (file := tmp_path / "spring.evenside").write_bytes(archive.write(league))
    with pytest.raises(backups.BackupError, match="Restore a league"):
        backups.restore(file)
