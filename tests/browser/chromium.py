"""Finding and starting a browser. `python -m tests.browser.chromium` installs one if there is none."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

from playwright.sync_api import Error, sync_playwright

from tests.browser.fonts import font_environment

NAMES = ("chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "microsoft-edge")
QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"]
REMEDY = """The tests need Chromium, and it did not start: {cause}

Do one of these, then run the tests again:
- Install Chromium or Google Chrome. On Debian: sudo apt-get install chromium
- If Playwright's browser was downloaded, add its libraries: sudo {python} -m playwright install-deps chromium
- Set CHROMIUM to the path of a Chromium, Chrome or Edge that you have."""


def is_snap(path):
    """Whether this starts a snap, as Ubuntu's Chromium does. A snap sets its own font configuration."""
    with Path(path).open("rb") as program:
        return Path(path).resolve().name == "snap" or b"/snap/bin/" in program.read(4096)


def system_browser():
    found = (path for path in map(shutil.which, NAMES) if path and not is_snap(path))
    return os.environ.get("CHROMIUM") or next(found, None)


def launch(playwright):
    """The system's Chromium, or else the one that Playwright installed. It sees only the tests' fonts."""
    return playwright.chromium.launch(
        executable_path=system_browser(), args=QUIET, env=os.environ | font_environment()
    )


def install():
    """Fetch a browser: Debian's where that can be installed unasked, and otherwise Playwright's."""
    download = [sys.executable, "-m", "playwright", "install", "--only-shell", "chromium"]
    if shutil.which("apt-get") and os.geteuid() == 0:
        subprocess.run(["apt-get", "update", "-qq"], check=False)
        subprocess.run(
            ["apt-get", "install", "-y", "-qq", "--no-install-recommends", "chromium"],
            check=False,
            env=os.environ | {"DEBIAN_FRONTEND": "noninteractive"},
        )
        download.append("--with-deps")
    if not system_browser():
        subprocess.run(download, check=False)


def main():
    """Make sure that a browser starts, or stop with one message in place of an error from every test."""
    if not system_browser():
        install()
    with sync_playwright() as playwright:
        try:
            launch(playwright).close()
        except Error as error:
            sys.exit(REMEDY.format(cause=error.message.splitlines()[0], python=sys.executable))


if __name__ == "__main__":
    main()
