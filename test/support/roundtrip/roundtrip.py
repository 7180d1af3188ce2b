"""%roundtrip: reverses a test's handlers, and checks them by running. See docs/contributing.md."""

import os
import re
import shlex
import subprocess
import sys
from dataclasses import dataclass, field
from pathlib import Path

HERE = Path(__file__).resolve().parent
INCLUDES = [f"-I{HERE.parent}", f"-I{HERE.parents[2]}/runtime/include"]
SANITIZERS = ["-fsanitize=address,undefined", "-fno-sanitize-recover=all"]
MIXED = "*"


class Failure(Exception):
    def __init__(self, stage, detail):
        super().__init__(f"{stage}:\n{detail}")
        self.stage, self.detail = stage, detail
        self.strategy = self.function = None


def run(stage, command, seconds=600, folder=None):
    words = [str(word) for word in command]
    try:
        done = subprocess.run(words, capture_output=True, timeout=seconds, cwd=folder, check=False)
    except subprocess.TimeoutExpired:
        raise Failure(stage, f"{shlex.join(words)}\nran for over {seconds} s") from None
    if done.returncode:
        errors = done.stderr.decode(errors="replace")
        raise Failure(stage, f"{shlex.join(words)}\n{errors}exit status {done.returncode}")
    return done


def setting(name):
    """What lit.cfg.py exports of the build."""
    return shlex.split(os.environ[f"UNSTEP_TEST_{name}"])


def compiler_for(source, family):
    if source.suffix == ".c":
        return setting("GCC" if family == "gcc" else "CLANG")
    return setting("GXX" if family == "gcc" else "CLANGXX")


@dataclass
class RoundTrip:
    """The first source defines State and the handlers. Files are written beside `work`."""

    work: Path
    sources: list[Path]
    functions: list[str] = field(default_factory=lambda: ["step"])
    strategies: list[str] = field(default_factory=lambda: ["auto", "journal"])
    compilers: list[str] = field(default_factory=lambda: ["gcc"])
    tool_options: list[str] = field(default_factory=list)
    flags: list[str] = field(default_factory=list)
    link: list[str] = field(default_factory=list)
    calls: int = 1000
    most_bytes: float | None = None
    seconds: float = 120
    sanitize: bool = True

    def folder(self, name):
        folder = Path(f"{self.work}.{name}")
        folder.mkdir(parents=True, exist_ok=True)
        return folder

    def source_flags(self):
        standard = "-std=gnu11" if self.sources[0].suffix == ".c" else "-std=c++17"
        # A RUN line may end in a backslash.
        return [standard, "-Wno-comment", *INCLUDES, *self.flags]

    def generate(self, strategy):
        folder = self.folder(strategy)
        common = os.path.commonpath([source.parent for source in self.sources])
        outputs = [folder / source.relative_to(common) for source in self.sources]
        for output in outputs:
            output.unlink(missing_ok=True)
        command = [*setting("TOOL"), *self.sources, f"--strategy={strategy}", *self.tool_options]
        command += [f"--function={function}" for function in self.functions]
        command += ["-o", outputs[0]] if len(outputs) == 1 else ["--output-dir", folder]
        run("the tool", [*command, "--", *self.source_flags()])
        return outputs

    def build(self, name, sources, family):
        text = self.sources[0].read_text("latin-1")
        hooks = set(re.findall(r"\bvoid\s+(setup|observe|teardown)\s*\([\w\s]*\bState\b", text))
        marks = [*hooks, "original"] if name == "original" else hooks
        listed = " ".join(f"X({function})" for function in self.functions)
        unit = self.folder(name) / f"roundtrip_unit{sources[0].suffix}"
        unit.write_text(
            f'#include "{sources[0]}"\n'
            + "".join(f"#define ROUNDTRIP_{mark.upper()}\n" for mark in sorted(marks))
            + f'#define ROUNDTRIP_HANDLERS(X) {listed}\n#include "{HERE}/adapter.h"\n'
        )
        program = unit.with_name(f"roundtrip_{family}")
        command = [*compiler_for(unit, family), "-O1", "-g1", "-Wall", "-Wextra", "-Werror"]
        command += SANITIZERS if self.sanitize else []
        command += ["-fno-access-control"] if unit.suffix != ".c" and name != "original" else []
        command += [*self.source_flags(), unit, *sources[1:], f"{self.work}.driver.o", *self.link]
        stage = "compiling the original" if name == "original" else "compiling the output"
        run(stage, [*command, *setting("LIBS"), "-o", program])
        return program

    def drive(self, stage, program, function):
        """Returns what the program printed, and the path of the original's trace."""
        trace = self.folder("original") / f"{'all-mixed' if function == MIXED else function}.trace"
        done = run(stage, [program, function, self.calls, trace], self.seconds, program.parent)
        return (done.stdout, done.stderr), trace

    def check_function(self, strategy, program, function, expected):
        printed, trace = self.drive("running the output", program, function)
        for got, wanted in zip(printed, expected):
            if got != wanted:
                at = len(os.path.commonprefix([got, wanted]))
                detail = f"at byte {at}: {got[at:at + 80]!r}, not {wanted[at:at + 80]!r}"
                raise Failure("the printed text", detail)
        used = float(trace.read_bytes().rsplit(b"\n", 1)[1])
        # The slack is for what a run stores once, such as its first fence.
        if self.most_bytes is not None and strategy == self.strategies[0] and function != MIXED:
            if used > self.most_bytes + 32 / self.calls:
                raise Failure("the tape", f"{used:.2f} bytes a call, over {self.most_bytes}")
        return used

    def check(self):
        """Returns the bytes per call by strategy and function, or raises Failure."""
        self.work.parent.mkdir(parents=True, exist_ok=True)
        driver = [*setting("GCC"), *INCLUDES, "-c", HERE / "driver.c"]
        run("compiling the driver", [*driver, "-o", f"{self.work}.driver.o"])
        functions = self.functions + ([MIXED] if len(self.functions) > 1 else [])
        used, outputs = {}, {}
        strategy = function = None
        try:
            for strategy in self.strategies:
                outputs[strategy] = self.generate(strategy)
            for family in self.compilers:
                strategy = function = None
                original, expected = self.build("original", self.sources, family), {}
                for function in functions:
                    expected[function] = self.drive("running the original", original, function)[0]
                for strategy in self.strategies:
                    function = None
                    program = self.build(strategy, outputs[strategy], family)
                    for function in functions:
                        used[strategy, function] = self.check_function(
                            strategy, program, function, expected[function]
                        )
        except Failure as failure:
            failure.strategy, failure.function = strategy, function
            raise
        return used


def parse(words):
    """An option takes every word up to the next of ours, so its values may begin with dashes."""
    lists = {
        "--function": "functions",
        "--strategy": "strategies",
        "--compiler": "compilers",
        "--tool-option": "tool_options",
        "--flags": "flags",
        "--link": "link",
    }
    given: dict[str, list[str]] = {"": []}
    values = given[""]
    for word in words:
        if word in lists or word in ("--bytes", "--calls"):
            values = given.setdefault(word, [])
        else:
            values.append(word)
    work, *sources = (Path(word).absolute() for word in given[""])
    trip = RoundTrip(work, sources)
    for option, name in lists.items():
        if option in given:
            setattr(trip, name, given[option])
    if not (sources and all(given.values()) and set(trip.compilers) <= {"gcc", "clang"}):
        sys.exit("roundtrip: wrong usage; see docs/contributing.md")
    if "--bytes" in given:
        (trip.most_bytes,) = map(float, given["--bytes"])
    if "--calls" in given:
        (trip.calls,) = map(int, given["--calls"])
    return trip


def main():
    try:
        used = parse(sys.argv[1:]).check()
    except Failure as failure:
        where = "".join(f"{part}: " for part in (failure.strategy, failure.function) if part)
        sys.exit(f"roundtrip: {where}{failure}")
    for (strategy, function), size in used.items():
        print(f"{strategy}: {function}: {size:.2f} bytes a call")


if __name__ == "__main__":
    main()
