"""Cases from the worked examples and papers. They feed the tests, the demo and the verification report.

`origin` is `printed` where the source prints the expected values, and `recomputed` where they come from a second
implementation of its equations. `tested` is a specimen's measured strength in kN.
"""

import json
from pathlib import Path
from typing import Any


def cases(check: str) -> list[dict[str, Any]]:
    path = Path(__file__).with_name(f"{check}.json")
    return list(json.loads(path.read_text(encoding="utf-8"))) if path.exists() else []
