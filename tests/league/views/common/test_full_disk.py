import errno
from pathlib import Path

import pytest
from django.db import connection

from league.disk import DISK_FULL
from tests.league.views.common.test_once import upload


@pytest.fixture
def web(web):
    web.raise_request_exception = False
    return web


@pytest.mark.skipif(connection.vendor != "sqlite", reason="fills SQLite's file")
@pytest.mark.django_db(transaction=True)
def test_a_full_database_says_so_and_the_same_form_works_once_there_is_room(web, division):
    page = f"/divisions/{division.pk}/players/"
    form = {"once": "x", "names": "\n".join(f"{'Long ' * 30}Name{number}" for number in range(500))}
    cursor = connection.cursor()
    cursor.execute("VACUUM")
    [(room,)] = cursor.execute("PRAGMA max_page_count").fetchall()
    cursor.execute("PRAGMA max_page_count = 1").fetchall()
    try:
        response = web.post(page, form)
    finally:
        # A row left unread would hold a read open for the tests that follow.
        cursor.execute(f"PRAGMA max_page_count = {room}").fetchall()
    assert (response.status_code, DISK_FULL in response.text, division.participants.count()) == (
        507,
        True,
        12,
    )
    assert (web.post(page, form).status_code, division.participants.count()) == (302, 512)


@pytest.mark.parametrize(("code", "status"), [(errno.ENOSPC, 507), (errno.EIO, 500)])
def test_only_a_full_disk_is_called_one(web, monkeypatch, code, status):
    def refuse(path, data):
        raise OSError(code, "refused")

    monkeypatch.setattr(Path, "write_bytes", refuse)
    response = web.post("/upload/", {"files": upload("a.csv", b"Player\nAda\n")})
    assert (response.status_code, DISK_FULL in response.text) == (status, status == 507)
