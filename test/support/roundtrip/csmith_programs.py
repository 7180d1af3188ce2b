"""%csmith_programs: round trips of programs from Csmith, with every global observed."""

import argparse
import re
import sys
from pathlib import Path

from roundtrip import Failure, RoundTrip, run

SHAPE = ["--no-argc", "--no-volatiles", "--no-volatile-pointers"]

# A second call of func_1 would start from a state for which Csmith promises nothing.
HARNESS = """
#include "roundtrip.h"
typedef struct {{ unsigned ran; }} State;
void step(State *s, unsigned in) {{ if (!s->ran++) func_1(); }}
#define transparent_crc(value, name, verbose) {{ uint64_t seen = value; OBSERVE(seen); }}
void observe(State *s) {{
    OBSERVE(*s);
    {globals}
"""


def adapt(program):
    """Turns main, which sums the globals' values, into observe."""
    functions, main = program.split("int main (void)\n{")
    names = re.findall(r"^static [^=(]*\b(g_\d+)[\[\]\d]* =", functions, re.MULTILINE)
    observed = " ".join(f"OBSERVE_RESTORED({name});" for name in names)
    main = re.sub(r"^ *(platform_main_|crc32_gentab|func_1|return).*\n", "", main, flags=re.M)
    return functions + HARNESS.format(globals=observed) + main


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("work", type=Path, help="the stem of the files that are written")
    parser.add_argument("--first", type=int, default=1, help="the first seed")
    parser.add_argument("--count", type=int, default=3, help="programs that finish")
    parser.add_argument("--strategy", nargs="+", default=["auto", "journal", "delta"])
    parser.add_argument("--flags", nargs=argparse.REMAINDER, default=[], help="to find csmith.h")
    options = parser.parse_args()

    work = options.work.absolute()
    work.parent.mkdir(parents=True, exist_ok=True)
    seed, done, failures = options.first - 1, 0, 0
    while done < options.count:
        seed += 1
        source = Path(f"{work}.{seed}.c")
        program = run("Csmith", ["csmith", "--seed", seed, *SHAPE], folder=work.parent).stdout
        source.write_text(adapt(program.decode()))
        flags = ["-w", "-fno-strict-aliasing", *options.flags]
        trip = RoundTrip(work, [source], flags=flags, calls=2, seconds=5, sanitize=False)
        trip.strategies = options.strategy
        try:
            trip.check()
            source.unlink()
        except Failure as failure:
            if failure.stage == "running the original" and "ran for over" in failure.detail:
                source.unlink()
                continue
            failures += 1
            print(f"{source} fails under {failure.strategy}, in {failure}", flush=True)
        done += 1
    print(f"{done} programs from seeds {options.first} to {seed}: {failures} failed")
    sys.exit(failures > 0)


if __name__ == "__main__":
    main()
