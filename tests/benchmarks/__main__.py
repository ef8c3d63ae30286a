import logging
import os
import platform
import sys
import tempfile
from importlib import import_module

import django

PARTS = ("formulas", "live", "storey", "frame", "planning", "pages", "book", "load")


def main():
    with tempfile.TemporaryDirectory(prefix="hokyo-bench-") as folder:
        os.environ.pop("HOKYO_DATABASE_URL", None)
        os.environ.update(HOKYO_DATA_DIR=folder, DJANGO_SETTINGS_MODULE="config.settings", HOKYO_BOOK_PROCESSES="2")
        django.setup()
        logging.disable(logging.INFO)
        import_module("config.database").migrate()
        print(f"{platform.machine()}, {os.cpu_count()} cores, Python {platform.python_version()}\n")
        print("| What | Measured | Figure | Target | Met |\n|---|---|---|---|---|")
        for part in sys.argv[1:] or PARTS:
            for *cells, met in import_module(f"tests.benchmarks.{part}").measure():
                print(
                    "|", *(f"{cell} |" for cell in [*cells, {True: "yes", False: "**no**", None: ""}[met]]), flush=True
                )


if __name__ == "__main__":
    main()
