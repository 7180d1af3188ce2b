"""Sets each benchmark beside its peer, from Google Benchmark's JSON, and says which targets are met.

usage: ratios.py RESULTS [CHART]

Prints a Markdown table. With CHART, also draws it there with gnuplot.
"""

import json
import statistics
import subprocess
import sys
from dataclasses import dataclass

DENSITIES = ["normal", "cauchy", "exponential", "parabola"]
EXAMPLES = ["fpt", *(f"tdr_{density}" for density in DENSITIES)]
ENGINES = ["clcg4", "mrg31k3p"]
NANOSECONDS = {"ns": 1, "us": 1e3, "ms": 1e6, "s": 1e9}


@dataclass
class Row:
    work: str
    # Ours and the peer's. A name alone stands for a ratio that the benchmark counts itself.
    pairs: list[tuple[str, str]]
    most_time: float | None = None
    least_speed: float | None = None


def rows(names):
    beside_gsl = [name.split("/")[1] for name in names if name.endswith("/gsl")]
    sampler = [f"sampler/example_{example}/" for example in EXAMPLES]
    yield Row("CLCG4 draw, beside ROSS's", [("engine/clcg4/next", "engine/ross/next")], None, 5)
    yield Row("CLCG4 step back, beside ROSS's", [("engine/clcg4/prev", "engine/ross/prev")], None, 5)
    undo = [("engine/clcg4/undo/1000", "engine/ross/undo/1000")]
    yield Row("Undo 1,000 CLCG4 draws, beside ROSS's loop", undo, None, 500)
    draw = [("engine/mrg31k3p/next", "engine/unuran/next")]
    yield Row("MRG31k3p draw, beside UNU.RAN's", draw, None, 2)
    back = [(f"engine/{engine}/prev", f"engine/{engine}/next") for engine in ENGINES]
    yield Row("Step back, beside a draw", back, 1.2)
    forward = [(f"{each}forward", f"{each}plain") for each in sampler]
    yield Row("FPT and TDR forward, beside the original", forward, 1.1)
    reverse = [(f"{each}reverse", f"{each}forward") for each in sampler]
    yield Row("FPT and TDR reverse, beside forward", reverse, 1.5)
    tdr = [(f"distribution/tdr_{d}/mrg31k3p", f"distribution/tdr_{d}/unuran") for d in DENSITIES]
    yield Row("TDR, beside UNU.RAN's", tdr, None, 1.5)
    for engine in ENGINES:
        pairs = [(f"distribution/{d}/{engine}", f"distribution/{d}/gsl") for d in beside_gsl]
        yield Row(f"Distributions on {engine}, beside GSL's", pairs, 1)
    journal = [("tape/64_writes/journal", "tape/64_writes/plain")]
    yield Row("64 journalled writes, beside the plain handler", journal, 4)
    queue = [("tape/queue/generated", "tape/queue/by_hand")]
    yield Row("Queueing handler, beside a hand-written pair", queue, 1.1)
    delta = [
        (f"delta/bphold/snapshot/{words}", f"delta/bphold/subtract_and_lz4/{words}")
        for words in (1, 123, 266, 1022)
    ]
    yield Row("Delta, beside subtract and LZ4", delta, None, 3)
    held = [("tape/uncommitted/1000000", "tape/uncommitted/100")]
    yield Row("A million uncommitted calls, beside a hundred", held, 2)
    yield Row("The tool, beside clang -fsyntax-only", [("tool/beside_clang:time_ratio", "")], 2)
    for cost in ("time", "memory"):
        tenfold = [(f"tool/ten_times_the_source/100:{cost}_ratio", "")]
        yield Row(f"The tool's {cost} on ten times the source", tenfold, 12)


def read_repeats(path):
    repeats: dict[str, list[float]] = {}
    with open(path, encoding="utf-8") as file:
        for run in json.load(file)["benchmarks"]:
            if run["run_type"] != "iteration" or run.get("error_occurred"):
                continue
            name = run["run_name"].removesuffix("/manual_time").split("/iterations:")[0]
            repeats.setdefault(name, []).append(run["cpu_time"] * NANOSECONDS[run["time_unit"]])
            for counter in (key for key in run if key.endswith("_ratio")):
                repeats.setdefault(f"{name}:{counter}", []).append(run[counter])
    return repeats


def spread(values):
    middle = statistics.median(values)
    return statistics.median(abs(value - middle) for value in values) / middle


def figure(ratio):
    return f"{ratio:.2f}" if ratio < 100 else f"{ratio:,.0f}"


def case_of(name):
    parts = name.split("/")
    return f"{parts[-1]} changed:" if parts[-1].isdigit() else parts[1].removeprefix("example_")


def draw(chart, margins):
    data = "".join(f'{-at} {margin} "{work}"\n' for at, (work, margin) in enumerate(margins))
    script = f"""
        set terminal svg size 900,{60 + 24 * len(margins)} font "sans,13" background "white"
        set logscale x 2
        set xlabel "worst case over its target (1 or more: met)"
        set yrange [{-len(margins)}:1]
        set offsets graph 0.03, graph 0.03
        set grid xtics ytics linecolor "#dddddd" dashtype solid
        set arrow from 1, graph 0 to 1, graph 1 nohead linewidth 2
        plot '-' using 2:1:($2 >= 1 ? 0x0072b2 : 0xd55e00):ytic(3) with points pointtype 7 \\
            linecolor rgb variable notitle\n{data}e
    """
    with open(chart, "w", encoding="utf-8") as file:
        subprocess.run(["gnuplot"], input=script, text=True, stdout=file, check=True)


def main():
    repeats = read_repeats(sys.argv[1])
    medians = {"": 1.0} | {name: statistics.median(values) for name, values in repeats.items()}
    margins = []
    print("| Work | Target | Measured | Spread | Short of it |\n|---|---|---|---|---|")
    for row in rows(repeats):
        pairs = [pair for pair in row.pairs if all(name in medians for name in pair)]
        if not pairs:
            continue
        times = {ours: medians[ours] / medians[peer] for ours, peer in pairs}
        limit = row.most_time or 1 / row.least_speed
        shown = {name: time if row.most_time else 1 / time for name, time in times.items()}
        low, high = figure(min(shown.values())), figure(max(shown.values()))
        short = [name for name, time in times.items() if time > limit]
        missed = ", ".join(f"{case_of(name)} {figure(shown[name])}" for name in short)
        noise = statistics.median(spread(repeats[name]) for pair in pairs for name in pair if name)
        target = f"at most {row.most_time}×" if row.most_time else f"{row.least_speed}× as fast"
        measured = low if low == high else f"{low} to {high}"
        missed = "yes" if short and len(pairs) == 1 else missed
        print(f"| {row.work} | {target} | {measured} | {noise:.0%} | {missed} |")
        margins.append((row.work, limit / max(times.values())))
    if len(sys.argv) > 2:
        draw(sys.argv[2], margins)


main()
