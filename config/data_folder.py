"""The one folder that holds an installation's data."""

import os
import secrets
from pathlib import Path

SECRET_KEY_FILE = "secret-key"


def stored_secret_key(folder: Path) -> str | None:
    try:
        return (folder / SECRET_KEY_FILE).read_text().strip() or None
    except OSError:
        return None


def prepare(folder: Path) -> str:
    """Makes the folder and its secret key where they are missing, and returns the key."""
    folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    if key := stored_secret_key(folder):
        return key
    key = secrets.token_urlsafe(50)
    with open(folder / SECRET_KEY_FILE, "w", opener=lambda path, flags: os.open(path, flags, 0o600)) as file:
        file.write(key)
    return key
