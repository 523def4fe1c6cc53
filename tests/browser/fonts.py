"""The only fonts that the tests' browser may see, so that a page measures the same on every Linux machine.

They are DejaVu Sans, the widest of the usual system fonts, and DejaVu Sans Mono. Matplotlib ships both.
"""

import atexit
import shutil
import sys
import tempfile
from functools import cache
from importlib.metadata import distribution
from pathlib import Path

# On macOS and Windows, Chromium asks the system for fonts and ignores this configuration.
USES_FONTCONFIG = sys.platform not in ("darwin", "win32")
CONFIGURATION = """<?xml version="1.0"?>
<fontconfig>
  <dir prefix="relative">fonts</dir>
  <cachedir prefix="xdg">fontconfig</cachedir>
  <alias><family>monospace</family><prefer><family>DejaVu Sans Mono</family></prefer></alias>
  <match><edit name="family" mode="append_last"><string>DejaVu Sans</string></edit></match>
</fontconfig>
"""


def shipped_fonts() -> Path:
    return Path(str(distribution("matplotlib").locate_file("matplotlib/mpl-data/fonts/ttf")))


@cache
def font_environment() -> dict[str, str]:
    """The environment variables that hide every other font from a program."""
    if not USES_FONTCONFIG:
        return {}
    folder = Path(tempfile.mkdtemp(prefix="evenside-fonts-"))
    atexit.register(shutil.rmtree, folder, ignore_errors=True)
    (folder / "fonts").mkdir()
    for family in ("DejaVuSans", "DejaVuSansMono"):
        for style in ("", "-Bold", "-Oblique", "-BoldOblique"):
            shutil.copy(shipped_fonts() / f"{family}{style}.ttf", folder / "fonts")
    (folder / "fonts.conf").write_text(CONFIGURATION, encoding="utf-8")
    return {"FONTCONFIG_FILE": str(folder / "fonts.conf"), "XDG_CACHE_HOME": str(folder)}
