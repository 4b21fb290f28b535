"""The real settings, with a throwaway data folder."""

import atexit
import os
import shutil
import tempfile

_folder = tempfile.mkdtemp(prefix="kerfwise-tests-")
atexit.register(shutil.rmtree, _folder, ignore_errors=True)
os.environ["KERFWISE_DATA"] = _folder

from nesting.settings import *  # noqa: E402, F403
from nesting.settings import DATABASES  # noqa: E402

if "sqlite" in DATABASES["default"]["ENGINE"]:
    # A file, so that servers and workers that a test starts can share it.
    DATABASES["default"]["TEST"] = {"NAME": f"{_folder}/test.sqlite3"}
    DATABASES["default"]["OPTIONS"]["init_command"] += "; PRAGMA synchronous=OFF"
# A connection left open by a server's thread would keep the test database from being dropped.
DATABASES["default"]["CONN_MAX_AGE"] = 0
PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
# Otherwise every test client begins by reading all the static files.
WHITENOISE_AUTOREFRESH = True
