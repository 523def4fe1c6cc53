import io
import logging

import pytest

from league.logs import PrivateFormatter
from league.services.links import manage, replies

NAME = "Zebedee Quill"


@pytest.fixture
def log(caplog):
    caplog.set_level(logging.INFO, "django")
    handler = logging.StreamHandler(io.StringIO())
    handler.setFormatter(PrivateFormatter())
    logging.getLogger().addHandler(handler)
    yield handler.stream
    logging.getLogger().removeHandler(handler)


def test_every_handler_formats_privately():
    handlers = [one for name in ("", "django", "league") for one in logging.getLogger(name).handlers]
    ours = [one for one in handlers if not type(one).__module__.startswith("_pytest")]
    assert [type(one.formatter) for one in ours] == [PrivateFormatter]


def test_a_crash_behind_a_link_is_logged_by_route_and_code(log, client, league, monkeypatch):
    manage.make_links(league, manage.COACHES)
    token = league.links.first().token

    def crash(*_):
        try:
            {}[NAME]
        except KeyError as error:
            raise ValueError(NAME) from error

    monkeypatch.setattr(replies, "open_link", crash)
    client.raise_request_exception = False
    assert client.get(f"/rate/{token}/", {"q": NAME}).status_code == 500
    text = log.getvalue()
    assert "ERROR django.request: GET /rate/<slug:token>/ 500\nValueError\n" in text
    assert "Caused by KeyError" in text and "in crash" in text
    assert token not in text and "Zebedee" not in text


def test_mistyped_addresses_and_hosts_stay_out(log, client, db):
    client.get("/choose/secret-token/x/")
    client.get("/sign-in/", headers={"host": "secret.example.org"})
    assert "GET (no route) 404" in log.getvalue() and "DisallowedHost" in log.getvalue()
    assert "secret" not in log.getvalue()


def test_messages_keep_only_their_numbers_and_other_libraries_only_their_place(log):
    logging.getLogger("league.anything").error("Run %s failed: %s", 7, NAME)
    logging.getLogger("waitress").error(f"Exception while serving /rate/{NAME}/")
    ours, theirs = log.getvalue().splitlines()
    assert ours.endswith("Run 7 failed: …")
    assert "test_logs.py line" in theirs and NAME not in theirs
