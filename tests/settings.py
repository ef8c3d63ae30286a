import atexit
import os
import shutil
import tempfile

os.environ["HOKYO_DATA_DIR"] = tempfile.mkdtemp(prefix="hokyo-test-")
atexit.register(shutil.rmtree, os.environ["HOKYO_DATA_DIR"], ignore_errors=True)

from config.settings import *  # noqa: E402, F403
from config.settings import DATA_DIR, DATABASES  # noqa: E402

# A file, so that threads and worker processes can share it.
if "sqlite" in DATABASES["default"]["ENGINE"]:
    DATABASES["default"]["TEST"] = {"NAME": DATA_DIR / "test.sqlite3"}
DATABASES["default"]["CONN_MAX_AGE"] = 0
PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
BOOK_PROCESSES = 1
