"""`manage.py`, which is also the installed `hokyo` command."""

import io
import os
import sys

from django.core.management import execute_from_command_line


def main() -> None:
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "config.settings")
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")  # Japanese, whatever the locale
    execute_from_command_line(sys.argv)


if __name__ == "__main__":
    main()
