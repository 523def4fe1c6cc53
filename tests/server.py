"""The real `evenside` command in processes of its own, and a small client for a server on loopback."""

import http.client
import os
import re
import subprocess
import sys
import time
from contextlib import closing
from dataclasses import dataclass
from http.cookies import SimpleCookie
from pathlib import Path
from urllib.parse import quote, urlencode

import psutil
from django.conf import settings
from django.db import connection
from django.test.client import BOUNDARY, MULTIPART_CONTENT, encode_multipart

ROOT = Path(__file__).resolve().parent.parent
EVENSIDE = [sys.executable, str(ROOT / "manage.py")]
PATIENCE = 120


def wait_for(condition, what):
    deadline = time.monotonic() + PATIENCE
    while not (result := condition()):
        assert time.monotonic() < deadline, f"Gave up waiting for {what}"
        time.sleep(0.05)
    return result


def environment(home, **variables):
    """A laptop's, whatever the tests themselves were started with."""
    ours = ("EVENSIDE_", "DATABASE_URL", "EMAIL_URL", "DJANGO_")
    inherited = {name: value for name, value in os.environ.items() if not name.startswith(ours)}
    return inherited | {"EVENSIDE_HOME": str(home)} | variables


def on_test_database():
    """The variables that put a process on the tests' own database, SQLite or PostgreSQL."""
    known = connection.settings_dict
    if connection.vendor == "sqlite":
        url = f"sqlite:///{known['NAME']}"
    else:
        who = f"{quote(known['USER'])}:{quote(known['PASSWORD'])}"
        url = f"postgres://{who}@{known['HOST']}:{known['PORT'] or 5432}/{known['NAME']}"
    return {"DATABASE_URL": url, "EVENSIDE_SECRET_KEY": settings.SECRET_KEY}


def evenside(home, *words, stdin="", **variables):
    return subprocess.run(
        [*EVENSIDE, *map(str, words)],
        env=environment(home, **variables),
        input=stdin,
        capture_output=True,
        text=True,
        timeout=PATIENCE,
    )


def children_of(pid):
    try:
        return sorted(child.pid for child in psutil.Process(pid).children() if is_alive(child.pid))
    except psutil.NoSuchProcess:
        return []


def is_alive(pid):
    try:
        return psutil.Process(pid).status() != psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return False


class Process:
    """A command that runs until it is stopped, with its output in a file."""

    def __init__(self, home, *words, command=EVENSIDE, stdin=subprocess.DEVNULL, **variables):
        home.mkdir(exist_ok=True)
        self.log = home / f"{words[0]}-{time.monotonic_ns()}.log"
        with self.log.open("w") as log:
            self.process = subprocess.Popen(
                [*command, *words],
                env=environment(home, **variables),
                cwd=home,
                stdin=stdin,
                stdout=log,
                stderr=log,
            )

    @property
    def output(self):
        return self.log.read_text()

    def stop(self):
        self.process.terminate()
        return self.process.wait(PATIENCE)

    def kill(self):
        self.process.kill()
        self.process.wait()

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.stop()


class Server(Process):
    def __init__(self, home, *words, **options):
        super().__init__(home, "serve", "--no-browser", "--port", "0", *words, **options)
        try:
            found = wait_for(self._address, "the server to start")
        except BaseException:
            self.kill()
            raise
        self.port, self.link = int(found[1]), found[2]

    def _address(self):
        assert self.process.poll() is None, self.output
        return re.search(r"(?:from|  ) http://127\.0\.0\.1:(\d+)(\S*)\n", self.output)

    def visitor(self, user=None):
        visitor = Visitor(self.port)
        if user:
            from django.test import Client

            client = Client()
            client.force_login(user)
            visitor.cookies.update(client.cookies)
        return visitor


@dataclass
class Answer:
    status: int
    headers: http.client.HTTPMessage
    body: bytes

    @property
    def text(self):
        return self.body.decode()


class Visitor:
    """Keeps cookies, sends the CSRF token, and follows no redirect."""

    def __init__(self, port):
        self.port, self.cookies = port, SimpleCookie({"csrftoken": "a" * 32})

    def get(self, path, **headers):
        return self._ask("GET", path, None, headers)

    def post(self, path, data=(), **headers):
        values = [
            one for value in dict(data).values() for one in (value if isinstance(value, list) else [value])
        ]
        if any(hasattr(value, "read") for value in values):
            body, kind = encode_multipart(BOUNDARY, data), MULTIPART_CONTENT
        else:
            body, kind = urlencode(data, doseq=True), "application/x-www-form-urlencoded"
        sent = {"Content-Type": kind, "X-CSRFToken": self.cookies["csrftoken"].value}
        return self._ask("POST", path, body, sent | headers)

    def _ask(self, method, path, body, headers):
        cookie = "; ".join(f"{name}={one.value}" for name, one in self.cookies.items())
        with closing(http.client.HTTPConnection("127.0.0.1", self.port, timeout=PATIENCE)) as line:
            line.request(method, path, body, {"Cookie": cookie} | headers)
            response = line.getresponse()
            for header in response.headers.get_all("Set-Cookie", []):
                self.cookies.load(header)
            return Answer(response.status, response.headers, response.read())
