import os
import shutil
import sqlite3
import sys
from contextlib import closing

import pytest
from django.db import connection

from league.models import League
from league.services import archive
from league.services.upkeep import backups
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


on_sqlite = pytest.mark.skipif(connection.vendor != "sqlite", reason="about SQLite's file")
on_postgresql = pytest.mark.skipif(connection.vendor != "postgresql", reason="about PostgreSQL's tools")
DAMAGE = {
    "scrambled": lambda whole: b"scrambled" * 1000,
    "cut short": lambda whole: whole[: len(whole) // 2],
    "no header": lambda whole: b"x" * 100 + whole[100:],
    "bad pages": lambda whole: whole[:8192] + b"x" * (len(whole) - 8192),
}


@on_sqlite
def test_a_damaged_database_is_named_and_can_be_restored(tmp_path, league):
    backups.back_up(tmp_path / "good")
    (tmp_path / "evenside.sqlite3").write_bytes(b"scrambled" * 1000)
    refused = evenside(tmp_path, "serve", "--no-browser", "--port", 0)
    assert refused.returncode == 2 and "evenside restore" in refused.stderr
    assert evenside(tmp_path, "restore", tmp_path / "good").returncode == 0
    with closing(sqlite3.connect(tmp_path / "evenside.sqlite3")) as database:
        assert database.execute("SELECT name FROM league_league").fetchall() == [("Spring league",)]
    assert [path.read_bytes()[:9] for path in (tmp_path / "backups").glob("*.sqlite3")] == [b"scrambled"]


@on_sqlite
@pytest.mark.parametrize("damage", DAMAGE)
def test_a_restore_mends_the_very_file_that_another_program_has_open(tmp_path, league, damage):
    backups.back_up(tmp_path / "good")
    backups.back_up(live := tmp_path / "evenside.sqlite3")
    with closing(sqlite3.connect(live)) as app:
        app.execute("PRAGMA journal_mode=WAL")
        with live.open("r+b") as held:
            spoiled = DAMAGE[damage](held.read())
            live.write_bytes(spoiled)
            restored = evenside(tmp_path, "restore", tmp_path / "good")
            assert restored.returncode == 0, restored.stderr
            assert os.path.samestat(os.fstat(held.fileno()), live.stat())
        assert app.execute("PRAGMA integrity_check").fetchall() == [("ok",)]
        assert app.execute("SELECT name FROM league_league").fetchall() == [("Spring league",)]
    assert [path.read_bytes() for path in (tmp_path / "backups").glob("*.sqlite3")] == [spoiled]


@on_sqlite
def test_files_are_opened_by_their_paths_and_a_restore_leaves_its_backup_alone(
    tmp_path, settings, league, monkeypatch
):
    settings.DATA_DIR, opened, connect = tmp_path, [], sqlite3.connect
    monkeypatch.setattr(sqlite3, "connect", lambda name, **rest: opened.append(name) or connect(name, **rest))
    backups.back_up(file := tmp_path / "week #1, 100%")
    saved = file.read_bytes()
    backups.restore(file)
    assert file in opened and not any(str(name).startswith("file:") for name in opened)
    assert file.read_bytes() == saved


@pytest.fixture
def client_17(tmp_path, monkeypatch):
    """Puts a pg_restore on the path that starts its script as version 17 does, and ends it as asked."""

    def install(ending=""):
        (program := tmp_path / "pg_restore").write_text(
            f"""#!{sys.executable}
import pathlib, subprocess, sys
subprocess.run([{shutil.which("pg_restore")!r}, *sys.argv[1:]], check=True)
script = pathlib.Path(next(word[7:] for word in sys.argv if word.startswith("--file=")))
if script.name != "-":
    setting, first = b"SET transaction_timeout = 0;\\n", b"SET client_encoding"
    text = script.read_bytes().replace(setting, b"").replace(first, setting + first, 1)
    script.write_bytes(text + {ending.encode()!r})
"""
        )
        program.chmod(0o700)
        monkeypatch.setenv("PATH", str(tmp_path), prepend=os.pathsep)

    return install


@on_postgresql
def test_a_newer_client_restores_to_an_older_server(tmp_path, settings, league, client_17):
    settings.DATA_DIR = tmp_path
    League.objects.update(name="SET transaction_timeout = 0;")
    before = every_table()
    backups.back_up(tmp_path / "good")
    League.objects.update(name="Since")
    client_17()
    backups.restore(tmp_path / "good")
    assert every_table() == before


@on_postgresql
def test_a_restore_that_fails_at_its_last_step_changes_nothing(tmp_path, settings, league, client_17):
    settings.DATA_DIR = tmp_path
    backups.back_up(tmp_path / "good")
    League.objects.update(name="Since")
    client_17("SELECT 1 / 0;")
    with pytest.raises(backups.BackupError, match="division by zero"):
        backups.restore(tmp_path / "good")
    assert League.objects.get().name == "Since"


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
