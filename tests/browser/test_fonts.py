"""The browser sees the tests' fonts and no others."""

import os
import shutil
from contextlib import closing

import pytest

from tests.browser.chromium import QUIET, launch, system_browser
from tests.browser.fit import monospace
from tests.browser.fonts import USES_FONTCONFIG, shipped_fonts

pytestmark = pytest.mark.skipif(not USES_FONTCONFIG, reason="Chromium takes the system's fonts here")


def fonts_drawn(page, selector):
    """The names of the fonts that Chromium really used for an element's text."""
    tools = page.context.new_cdp_session(page)
    root = tools.send("DOM.getDocument")["root"]["nodeId"]
    tools.send("CSS.enable")
    node = tools.send("DOM.querySelector", {"nodeId": root, "selector": selector})
    return [font["postScriptName"] for font in tools.send("CSS.getPlatformFontsForNode", node)["fonts"]]


def test_pages_are_drawn_in_dejavu_sans(page):
    page.goto("/")
    assert fonts_drawn(page, ".empty p") == ["DejaVuSans"]
    assert fonts_drawn(page, "h1") == ["DejaVuSans-Bold"]
    with monospace(page):
        assert fonts_drawn(page, ".empty p") == ["DejaVuSansMono"]


def test_a_font_installed_on_the_machine_is_hidden(playwright, tmp_path, monkeypatch):
    shutil.copy(shipped_fonts() / "STIXGeneral.ttf", tmp_path)
    machine = tmp_path / "fonts.conf"
    machine.write_text(f"<fontconfig><dir>{tmp_path}</dir><cachedir>{tmp_path}</cachedir></fontconfig>")
    monkeypatch.setenv("FONTCONFIG_FILE", str(machine))

    def drawn_by(browser):
        with closing(browser):
            page = browser.new_page()
            page.set_content("<p style='font-family: STIXGeneral, sans-serif'>Hawks</p>")
            return fonts_drawn(page, "p")

    ordinary = playwright.chromium.launch(executable_path=system_browser(), args=QUIET, env=dict(os.environ))
    assert drawn_by(ordinary) == ["STIXGeneral-Regular"]
    assert drawn_by(launch(playwright)) == ["DejaVuSans"]
