"""Checks the JSON report on queue.c: the decisions add up to the handler's total."""

import json
import sys
from pathlib import Path

report = json.loads(Path(sys.argv[1]).read_text(encoding="utf-8"))
assert report["version"] == 1
(handler,) = report["handlers"]
decisions = handler["decisions"]
assert (handler["name"], handler["line"]) == ("arrive", 10)
assert "q->jobs--;" in handler["reverse"]
assert sum(made["stores"]["bytes"] for made in decisions) == handler["stores"]["bytes"] == 12
assert {(11, "invert"), (13, "save"), (14, "save"), (14, "step back")} <= {
    (made["line"], made["strategy"]) for made in decisions
}
