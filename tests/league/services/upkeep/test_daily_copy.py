import os
import shutil
import sqlite3
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from types import SimpleNamespace

import pytest
from django.db import connection

from league.services.upkeep import backups

pytestmark = pytest.mark.django_db(transaction=True)
on_sqlite = pytest.mark.skipif(connection.vendor != "sqlite", reason="only SQLite is copied daily")


@pytest.fixture(autouse=True)
def folder(tmp_path, settings):
    settings.DATA_DIR = tmp_path
    backups._warn_once.cache_clear()
    (tmp_path / "backups").mkdir()
    return tmp_path / "backups"


def earlier_copy(folder, days_ago, ending=""):
    made = time.time() - days_ago * 24 * 3600
    path = folder / time.strftime(f"daily-%Y%m%d-%H%M%S-000.sqlite3{ending}", time.gmtime(made))
    path.write_text("earlier")
    os.utime(path, (made, made))
    return path


@on_sqlite
def test_workers_that_ask_together_make_one_whole_private_copy_a_day(folder, league):
    together = threading.Barrier(4)

    def ask(_):
        together.wait()
        with closing(connection):
            return backups.daily_copy()

    with ThreadPoolExecutor(4) as workers:
        [copy] = filter(None, workers.map(ask, range(4)))
    assert backups.daily_copy() is None
    assert list(folder.iterdir()) == [copy] and copy.stat().st_mode & 0o077 == 0
    with closing(sqlite3.connect(copy)) as database:
        assert database.execute("SELECT name FROM league_league").fetchall() == [("Spring league",)]


@on_sqlite
@pytest.mark.parametrize(
    ("ages", "kept"), [(range(1, 10), range(1, 7)), ((12, 29, 31, 200), (12, 29))], ids=["daily", "seldom"]
)
def test_the_latest_seven_are_kept_and_none_past_thirty_days(folder, league, ages, kept):
    copies = {age: earlier_copy(folder, age) for age in ages}
    copy = backups.daily_copy()
    assert set(folder.iterdir()) == {copy, *(copies[age] for age in kept)}


@on_sqlite
def test_half_a_copy_from_a_killed_worker_does_not_count(folder, league):
    earlier_copy(folder, 0, ".partial")
    earlier_copy(folder, 0, ".partial-journal")
    copy = backups.daily_copy()
    assert list(folder.iterdir()) == [copy]


def fills_up(monkeypatch):
    connect = sqlite3.connect

    def cramped(name, **options):
        database = connect(name, **options)
        if str(name).endswith(".partial"):
            database.execute("PRAGMA max_page_count=5")
        return database

    monkeypatch.setattr(sqlite3, "connect", cramped)


def nearly_full(monkeypatch):
    monkeypatch.setattr(shutil, "disk_usage", lambda _: SimpleNamespace(free=1000))


def damaged(monkeypatch):
    monkeypatch.setattr(backups.sqlite, "is_damaged", lambda: True)


@on_sqlite
@pytest.mark.parametrize(
    ("trouble", "told"),
    [(fills_up, backups.NO_ROOM), (nearly_full, backups.NO_ROOM), (damaged, backups.DAMAGED)],
    ids=["fills up", "nearly full", "damaged"],
)
def test_a_failure_is_told_once_costs_no_good_copy_and_is_tried_again(folder, league, caplog, trouble, told):
    good = {earlier_copy(folder, age) for age in range(1, 8)}
    earlier_copy(folder, 31)
    with pytest.MonkeyPatch.context() as monkeypatch:
        trouble(monkeypatch)
        assert (backups.daily_copy(), backups.daily_copy()) == (None, None)
    assert (set(folder.iterdir()), caplog.messages) == (good, [told])
    assert backups.daily_copy().exists()


@pytest.mark.skipif(connection.vendor != "postgresql", reason="about PostgreSQL")
def test_postgresql_is_left_to_its_host(folder, league):
    assert backups.daily_copy() is None
    assert list(folder.parent.rglob("*")) == [folder]
