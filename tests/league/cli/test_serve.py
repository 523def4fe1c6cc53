import os
import re
import signal
import socket
import sqlite3
from contextlib import closing

import pytest

from league.cli import serve
from tests.server import Server, children_of, evenside, is_alive, wait_for

PROXIED = {"Host": "teams.example.org", "X-Forwarded-Proto": "https", "Origin": "https://teams.example.org"}


@pytest.fixture
def busy_port():
    with socket.create_server(("127.0.0.1", 0)) as taken:
        yield taken.getsockname()[1]


def test_a_laptop_needs_only_the_printed_link_and_starting_again_shows_it(tmp_path):
    with Server(tmp_path, "--no-worker") as server:
        stranger, organizer = server.visitor(), server.visitor()
        assert stranger.get("/").headers["Location"] == "/sign-in/?next=/"
        assert stranger.get("/static/css/app.css").status == 200
        assert stranger.get("/sign-in/", Host="elsewhere.example.org").status == 400
        organizer.get(server.link)
        assert "Try the demo league" in organizer.get("/").text
        again = evenside(tmp_path, "serve", "--no-browser")
        assert again.returncode == 0 and f":{server.port}{server.link}" in again.stdout
    assert (tmp_path / "evenside.sqlite3").stat().st_mode & 0o077 == 0
    with Server(tmp_path, "--no-worker") as later:
        organizer.port = later.port
        assert organizer.get("/").status == 200
        assert later.visitor().get(server.link).headers["Location"] == "/sign-in/?stale=1"
    assert not (tmp_path / "backups").exists()


@pytest.mark.parametrize("ending", [signal.SIGTERM, signal.SIGKILL])
def test_a_dead_worker_is_replaced_and_none_outlives_the_server(tmp_path, ending):
    with Server(tmp_path) as server:
        pid = server.process.pid
        wait_for(lambda: len(children_of(pid)) == 2, "two workers")
        victim = children_of(pid)[0]
        os.kill(victim, signal.SIGKILL)
        wait_for(lambda: len(set(children_of(pid)) - {victim}) == 2, "a new worker")
        workers = children_of(pid)
        server.process.send_signal(ending)
        assert server.process.wait() == (0 if ending == signal.SIGTERM else -ending)
        wait_for(lambda: not any(map(is_alive, workers)), "the workers to end")
    assert "Traceback" not in server.output


def test_a_busy_port_that_was_asked_for_is_refused(tmp_path, busy_port):
    done = evenside(tmp_path, "serve", "--no-browser", "--port", busy_port)
    assert done.returncode == 2 and f"Port {busy_port} is in use" in done.stderr


def test_a_busy_default_port_gives_way_to_the_next(busy_port, monkeypatch):
    monkeypatch.setattr(serve, "FIRST_PORT", busy_port)
    with serve._listen("127.0.0.1", None) as listener:
        assert listener.getsockname()[1] > busy_port


def test_a_laptop_refuses_any_other_address(tmp_path):
    done = evenside(tmp_path, "serve", "--no-browser", "--port", 0, "--host", "127.0.0.2")
    assert done.returncode == 2 and "Set EVENSIDE_URL" in done.stderr


def test_the_database_is_copied_before_it_is_migrated(tmp_path):
    evenside(tmp_path, "migrate", "contenttypes")
    with Server(tmp_path, "--no-worker") as server:
        assert server.visitor().get("/health/").text == "ok\n"
    [copy] = (tmp_path / "backups").iterdir()
    assert str(copy) in server.output
    with closing(sqlite3.connect(copy)) as old:
        assert old.execute("SELECT DISTINCT app FROM django_migrations").fetchall() == [("contenttypes",)]


def test_a_later_versions_database_is_left_alone(tmp_path):
    evenside(tmp_path, "migrate", "contenttypes")
    with closing(sqlite3.connect(tmp_path / "evenside.sqlite3")) as database, database:
        database.execute("INSERT INTO django_migrations VALUES (99, 'league', '9999_later', '2040-01-01')")
    done = evenside(tmp_path, "serve", "--no-browser", "--port", 0)
    assert done.returncode == 2 and "later version" in done.stderr


def test_a_hosted_app_from_its_first_account_to_signing_in_behind_a_proxy(tmp_path):
    hosting = {"EVENSIDE_URL": "https://teams.example.org"}
    with Server(tmp_path, "--no-worker") as laptop:
        organizer = laptop.visitor()
        organizer.get(laptop.link)
        organizer.post("/leagues/demo/")
    printed = evenside(tmp_path, "account", "Nia@example.org", **hosting).stdout
    path = re.search(r"https://teams\.example\.org(/\S+)", printed)[1]
    password = dict.fromkeys(("new_password1", "new_password2"), "seven purple goalposts")
    with Server(tmp_path, "--no-worker", **hosting) as server:
        first, second = server.visitor(), server.visitor()
        assert first.get("/").headers["Location"] == "https://teams.example.org/"
        first.post(first.get(path, **PROXIED).headers["Location"], password, **PROXIED)
        form = {"username": "nia@example.org", "password": password["new_password1"]}
        assert second.post("/sign-in/", form, **PROXIED | {"Origin": "https://example.com"}).status == 403
        assert second.post("/sign-in/", form, **PROXIED).status == 302
        assert second.cookies["evenside-session"]["secure"]
        home = second.get("/", **PROXIED)
        assert "(demo)" in home.text and "max-age" in home.headers["Strict-Transport-Security"]
        second.get("/rate/secret-token/", **PROXIED)
    assert "GET /rate/<slug:token>/ 404" in server.output
    assert not re.search("secret-token|nia@|/enter/", server.output)
