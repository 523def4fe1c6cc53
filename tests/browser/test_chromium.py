"""Getting a browser on a machine that has none. The installers are stand-ins, so nothing is downloaded."""

import subprocess
import sys

import pytest

from tests.browser import chromium
from tests.server import ROOT

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="The stand-ins are shell scripts")
PLAYWRIGHT = [sys.executable, "-m", "playwright", "install", "--only-shell", "chromium"]
UBUNTU_SCRIPT = 'exec /snap/bin/chromium "$@"'


@pytest.fixture
def add_program(tmp_path, monkeypatch):
    """Empties the PATH, and returns a function that puts a script on it."""
    monkeypatch.setenv("PATH", str(tmp_path))
    monkeypatch.delenv("CHROMIUM", raising=False)

    def add(name, script=""):
        (tmp_path / name).write_text(f"#!/bin/sh\n{script}\n")
        (tmp_path / name).chmod(0o755)

    return add


@pytest.mark.parametrize(
    ("user_id", "apt_gives", "programs", "last"),
    [
        (0, "", ["apt-get"] * 2, ["apt-get", "install", "-y", "-qq", "--no-install-recommends", "chromium"]),
        (0, UBUNTU_SCRIPT, ["apt-get", "apt-get", sys.executable], [*PLAYWRIGHT, "--with-deps"]),
        (1000, "", [sys.executable], PLAYWRIGHT),
    ],
    ids=["root on Debian", "root on Ubuntu", "not root"],
)
def test_the_browser_comes_from_where_it_can(add_program, monkeypatch, user_id, apt_gives, programs, last):
    commands = []

    def run(command, **options):
        commands.append(command)
        if command[:2] == ["apt-get", "install"]:
            add_program("chromium", apt_gives)

    add_program("apt-get")
    monkeypatch.setattr("os.geteuid", lambda: user_id)
    monkeypatch.setattr("subprocess.run", run)
    chromium.install()
    assert [command[0] for command in commands] == programs
    assert commands[-1] == last


def test_a_browser_that_cannot_start_gives_the_remedy(add_program):
    add_program("chromium", "exit 127")
    result = subprocess.run(
        [sys.executable, "-m", "tests.browser.chromium"], cwd=ROOT, capture_output=True, text=True
    )
    assert result.returncode == 1
    assert "install-deps" in result.stderr and "Traceback" not in result.stderr
