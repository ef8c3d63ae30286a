"""Cases from the worked examples and papers. They feed the tests, the demo and the verification report.

`origin` is `printed` where the source prints the expected values, and `recomputed` where they come from a second
implementation of its equations. A check that no source has a case for has one that is `invented`, with no expected
values. `tested` is a specimen's measured strength in kN.
"""

import json
from pathlib import Path
from typing import Any

from projects.published.starting import STARTING


def cases(check: str) -> list[dict[str, Any]]:
    path = Path(__file__).with_name(f"{check}.json")
    return (
        list(json.loads(path.read_text(encoding="utf-8")))
        if path.exists()
        else [{"name": check, "check": check, "origin": "invented", "inputs": STARTING[check], "expected": {}}]
    )
