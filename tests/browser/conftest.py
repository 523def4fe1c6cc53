"""Real pages in Chromium. Any script error or CSP violation fails the test."""

import os
import threading
from pathlib import Path

import pytest
from axe_playwright_python.sync_playwright import Axe
from django.conf import settings
from django.db import connection
from django.test import Client
from playwright.sync_api import expect, sync_playwright

from league.models import Run
from league.services.runs import queue
from tests.browser.chromium import launch
from tests.browser.fit import DESKTOP, PHONE, misfits
from tests.browser.waiting import settle, wait_for_whole_pages

# Long enough for a whole search on a slow and busy machine.
PATIENCE = 120_000
expect.set_options(timeout=PATIENCE)


@pytest.fixture(scope="session")
def playwright():
    with sync_playwright() as playwright:
        yield playwright


@pytest.fixture(scope="session")
def browser(playwright):
    browser = launch(playwright)
    yield browser
    browser.close()


@pytest.fixture(autouse=True)
def whole_pages(monkeypatch):
    wait_for_whole_pages(monkeypatch)


@pytest.fixture
def open_page(browser, live_server):
    """Opens a browser of its own for a user, or for a visitor when given None."""
    contexts, errors = [], []

    def note(message):
        # Refusals such as 409 and 422 are part of the product; the browser logs them all the same.
        if message.type == "error" and "responded with a status of 4" not in message.text:
            errors.append(message.text)

    def open_for(user, goes_offline=False, **options):
        context = browser.new_context(base_url=live_server.url, viewport=DESKTOP, **options)
        context.set_default_timeout(PATIENCE)
        contexts.append(context)
        if not goes_offline:
            context.on("console", note)
        context.on("weberror", lambda error: errors.append(str(error.error)))
        if user:
            client = Client()
            client.force_login(user)
            name = settings.SESSION_COOKIE_NAME
            context.add_cookies([{"name": name, "value": client.cookies[name].value, "url": live_server.url}])
        return context.new_page()

    yield open_for
    for context in contexts:
        context.close()
    assert errors == []


@pytest.fixture
def page(open_page, owner):
    return open_page(owner)


@pytest.fixture
def worker(live_server, transactional_db, work):
    """A worker that takes runs for as long as the test lasts."""
    stopping = threading.Event()

    def loop():
        while not stopping.wait(0.1):
            work()
        connection.close()

    thread = threading.Thread(target=loop)
    thread.start()
    yield
    stopping.set()
    queue.cancel(Run.objects.all())
    thread.join()


@pytest.fixture
def look():
    """Checks a page at phone and desktop width, light and dark: no serious axe finding, nothing sticks out.

    With $SCREENSHOTS set to a folder, it saves a picture of each.
    """

    def check(page, name):
        settle(page)
        size = page.viewport_size
        folder = os.environ.get("SCREENSHOTS")
        for window, scheme in ((PHONE, "light"), (PHONE, "dark"), (DESKTOP, "dark"), (DESKTOP, "light")):
            width = window["width"]
            page.set_viewport_size(window)
            page.emulate_media(color_scheme=scheme)
            if folder:
                page.screenshot(
                    path=Path(folder, f"{name}-{width}-{scheme}.png"), full_page=True, caret="initial"
                )
            if scheme == "light":
                assert misfits(page) == [], f"{name} does not fit at {width}"
            if (window, scheme) in ((PHONE, "dark"), (DESKTOP, "light")):
                found = Axe().run(page, options={"resultTypes": ["violations"], "preload": False}).response
                serious = [
                    (one["id"], [node["html"][:200] for node in one["nodes"][:3]])
                    for one in found["violations"]
                    if one["impact"] in ("serious", "critical")
                ]
                assert serious == [], f"{name} at {width}, {scheme}"
        page.set_viewport_size(size)

    return check
