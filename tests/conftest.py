"""The fixed cast: an owner, a teammate, a reviewer and an outsider, around one small league."""

import os
import random
from types import SimpleNamespace

import pytest

from league.models import Role, User
from league.records import LeagueRecord
from league.services.drafts.store import save_draft
from league.services.league.store import create_league, division_record
from league.services.runs import worker
from league.solving import plan
from league.solving.process import SolverProcess
from tests import patient_clock, records

# Playwright runs an event loop in the tests' thread, which Django would take for async code.
os.environ["DJANGO_ALLOW_ASYNC_UNSAFE"] = "true"


@pytest.fixture(autouse=True)
def repeatable_seeds(monkeypatch):
    """The seeds that the pages draw are the same in every run of a test."""
    monkeypatch.setattr(plan, "secrets", SimpleNamespace(randbelow=random.Random(0).randrange))


def make_user(name):
    email = f"{name}@example.org"
    return User.objects.create_user(email, email, "correct horse battery")


@pytest.fixture
def owner(db):
    return make_user("owner")


@pytest.fixture
def outsider(db):
    return make_user("outsider")


@pytest.fixture
def teammate(league):
    return league.memberships.create(user=make_user("teammate"), role=Role.ORGANIZER).user


@pytest.fixture
def reviewer(league):
    return league.memberships.create(user=make_user("reviewer"), role=Role.REVIEWER).user


@pytest.fixture
def make_league(owner):
    """Saves division records as a league of the owner's."""
    return lambda *divisions: create_league(owner, "Spring league", LeagueRecord(list(divisions), ["Gender"]))


@pytest.fixture
def league(make_league):
    return make_league(records.division())


@pytest.fixture
def division(league):
    return league.divisions.get()


@pytest.fixture
def make_draft(owner):
    """Saves a roster, given as team indices. By default the players are dealt out in turn."""

    def make(division, teams=None):
        record = division_record(division)
        teams = teams or [index % len(record.teams) for index in range(len(record.participants))]
        placed = {
            one.key: record.teams[team].key for one, team in zip(record.participants, teams, strict=True)
        }
        return save_draft(division, record, placed, author=owner)

    return make


@pytest.fixture
def draft(division, make_draft):
    return make_draft(division)


@pytest.fixture
def web(client, owner):
    """A client signed in as the owner."""
    client.force_login(owner)
    return client


@pytest.fixture
def hosted(settings):
    """A public address and a mail server. Mail lands in `mailoutbox`."""
    settings.PUBLIC_URL = "https://teams.example.org"
    settings.CAN_MAIL = True


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(config, items):
    config.addinivalue_line("markers", "database: uses the database, and so is also run on PostgreSQL")
    for item in items:
        if {"db", "transactional_db"} & set(getattr(item, "fixturenames", ())) or item.get_closest_marker(
            "django_db"
        ):
            item.add_marker("database")


@pytest.fixture(scope="session")
def work():
    """Carries out the waiting runs, as a worker would, but with the patience that a busy machine needs."""
    worker.GRACE_SECONDS = 300
    worker.solver = SolverProcess(preload=(*worker.PRELOAD, patient_clock.__name__))
    yield worker.work_through
    worker.solver.stop()
