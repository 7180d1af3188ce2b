"""%random_handlers: round trips of generated handlers. A failing one is isolated and shrunk."""

import argparse
import sys
import time
from dataclasses import replace
from pathlib import Path

from handler_generator import PRELUDE, program
from roundtrip import Failure, RoundTrip
from shrink import shrink

# What random code has of its own. Any other warning is the tool's.
EXCUSED = """address bool-compare implicit-fallthrough int-in-bool-context misleading-indentation
    overflow sequence-point sign-compare tautological-compare type-limits unknown-warning-option
    self-assign constant-conversion bitfield-constant-conversion xor-used-as-pow""".split()


def failure_of(trip, text):
    trip.sources[0].write_text(text)
    try:
        trip.check()
    except Failure as failure:
        return failure
    return None


def isolate(trip, seeds, failure):
    """Returns the fewest seeds found that still fail, and how they do."""
    suspects = [seed for seed in seeds if f"step_{seed}" == failure.function]
    while len(seeds) > 1:
        middle = len(seeds) // 2
        for part in filter(None, (suspects, seeds[:middle], seeds[middle:])):
            text, names = program(part)
            if found := failure_of(replace(trip, functions=names), text):
                seeds, failure = part, found
                break
        else:
            break
    return seeds, failure


def report(trip, seeds, failure, shrinks):
    trip = replace(trip, strategies=[failure.strategy or trip.strategies[0]])
    seeds, failure = isolate(trip, seeds, failure)
    text, trip.functions = program(seeds)

    def fails_alike(handlers):
        nonlocal failure
        found = failure_of(trip, PRELUDE + handlers)
        if not found or cause(found) != cause(failure):
            return False
        failure = found
        return True

    if shrinks:
        text = PRELUDE + shrink(text.removeprefix(PRELUDE), fails_alike)
    kept = Path(f"{trip.work}.failed_{seeds[0]}.c")
    kept.write_text(text)
    print(f"{kept} fails under {trip.strategies[0]}, in {failure}\n{text}", flush=True)
    return seeds


def cause(failure):
    """Enough of a failure to keep shrinking from drifting to another."""
    first_error = failure.detail.partition("error: ")[2].partition("\n")[0]
    return failure.stage, first_error[:12]


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("work", type=Path, help="the stem of the files that are written")
    parser.add_argument("--first", type=int, default=0, help="the first seed")
    parser.add_argument("--count", type=int, default=24, help="handlers, at least")
    parser.add_argument("--minutes", type=float, default=0, help="go on for this long")
    parser.add_argument("--batch", type=int, default=12, help="handlers in one file")
    parser.add_argument("--strategy", nargs="+", default=["auto", "journal", "delta"])
    parser.add_argument("--no-shrink", action="store_true")
    parser.add_argument("--quick", action="store_true", help="no sanitizers, no optimisation")
    options = parser.parse_args()

    work = options.work.absolute()
    work.parent.mkdir(parents=True, exist_ok=True)
    flags = [f"-Wno-{warning}" for warning in EXCUSED]
    trip = RoundTrip(work, [Path(f"{work}.handlers.c")], flags=flags, calls=200, seconds=30)
    trip.strategies = options.strategy
    if options.quick:
        trip.sanitize, trip.flags = False, [*flags, "-O0", "-g0"]
    deadline = time.monotonic() + 60 * options.minutes
    done = failures = 0
    while done < options.count or time.monotonic() < deadline:
        seeds = list(range(options.first + done, options.first + done + options.batch))
        trip.compilers = ["clang" if done // options.batch % 2 else "gcc"]
        done += options.batch
        while seeds:
            text, trip.functions = program(seeds)
            if not (failure := failure_of(trip, text)):
                break
            failures += 1
            blamed = report(trip, seeds, failure, not options.no_shrink)
            seeds = [seed for seed in seeds if seed not in blamed]
    print(f"{done} handlers from seed {options.first}: {failures} failed")
    sys.exit(failures > 0)


if __name__ == "__main__":
    main()
