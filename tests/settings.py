"""The real settings, in a data folder of their own that goes when the tests end."""

import atexit
import os
import shutil
import tempfile

os.environ["EVENSIDE_HOME"] = _home = tempfile.mkdtemp(prefix="evenside-tests-")
atexit.register(shutil.rmtree, _home, ignore_errors=True)

from league.settings import *  # noqa: E402, F403
from league.settings import DATA_DIR, DATABASES  # noqa: E402

if "sqlite" in DATABASES["default"]["ENGINE"]:
    # A file, as in real use: the live server's threads each need a connection.
    DATABASES["default"]["TEST"] = {"NAME": DATA_DIR / "test.sqlite3"}
PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
