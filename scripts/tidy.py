"""Runs clang-tidy on each library of a unity build.

Usage: scripts/tidy.py BUILD_FOLDER [TARGET ...]

The static analyser and several checks look only at the file that clang-tidy is given, and not at
those that it includes. So the sources of a library are copied into one file, and the places in the
findings are translated back. Code in a header is analysed where a source calls it.

Faults are first planted in a library of the same arrangement, and each must be reported.
"""

import bisect
import concurrent.futures
import dataclasses
import json
import os
import pathlib
import re
import shlex
import subprocess
import sys

ROOT = pathlib.Path(__file__).resolve().parent.parent

# Generated code, and the yardstick of the benchmark.
LEFT_OUT = re.compile(r"\.pb\.cc\.o$|/(invcong_stubs|bare_loop)\.dir/")

# The analyser cannot see that a semigroup's size, which this divides by, is not 0.
WITHOUT = {"paper_sample": "clang-analyzer-core.DivideZero"}

# Each is a source of its own, whose last line has the fault.
PLANTED = {
    "clang-analyzer-core.NullDereference": """
int Planted(bool given) {
  int value = 1;
  int* pointer = given ? &value : nullptr;
  return *pointer; }""",
    "clang-diagnostic-thread-safety-analysis": """
#include "common/mutex.h"
struct Counter {
  invcong::Mutex mutex;
  int count ABSL_GUARDED_BY(mutex) = 0;
};
void Raise(Counter& counter) { ++counter.count; }""",
    "misc-unused-using-decls": """
#include <utility>
using std::exchange;""",
}


@dataclasses.dataclass(frozen=True)
class Unit:
    name: str
    sources: list[pathlib.Path]
    directory: str
    flags: list[str]


def read_units(build: pathlib.Path) -> list[Unit]:
    units = []
    for entry in json.loads((build / "compile_commands.json").read_text()):
        *command, dash_o, output, dash_c, _ = shlex.split(entry["command"])
        assert (dash_o, dash_c) == ("-o", "-c"), entry["command"]
        if LEFT_OUT.search(output):
            continue
        file = pathlib.Path(entry["file"])
        name = re.findall(r"([^/]+)\.dir/", output)[0]
        if file.parent.name == "Unity":
            included = re.findall(r'#include "(.+)"', file.read_text())
            sources = [pathlib.Path(path) for path in included]
        else:
            name, sources = f"{name}.{file.stem}", [file]
        units.append(Unit(name, sources, entry["directory"], command[1:]))
    return units


def tidy(unit: Unit, folder: pathlib.Path) -> tuple[bool, str]:
    """Whether the unit passes, and what was found."""
    text = ""
    starts = []
    for source in unit.sources:
        # This makes readability-duplicate-include forget the source before.
        text += "#undef INVCONG_NEXT_SOURCE\n"
        starts.append(text.count("\n"))
        text += source.read_text(encoding="utf-8") + "\n"
    joined = folder / f"{unit.name}.cc"
    joined.write_text(text, encoding="utf-8")

    def original(place: re.Match[str]) -> str:
        line = int(place[1])
        which = max(bisect.bisect_left(starts, line) - 1, 0)
        return f"{unit.sources[which]}:{line - starts[which]}"

    options = ["--quiet", f"--config-file={ROOT}/.clang-tidy"]
    options += [f"--checks=-{WITHOUT[unit.name]}"] if unit.name in WITHOUT else []
    result = subprocess.run(
        ["clang-tidy", *options, joined, "--", *unit.flags],
        cwd=unit.directory,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        encoding="utf-8",
        errors="replace",
    )
    found = re.sub(r"(?m)^\d+ warnings? generated\.\n", "", result.stdout)
    return result.returncode == 0, re.sub(re.escape(str(joined)) + r":(\d+)", original, found)


def check_planted_faults(model: Unit, folder: pathlib.Path) -> None:
    sources = [folder / f"planted_{number}.cc" for number in range(len(PLANTED))]
    for source, text in zip(sources, PLANTED.values()):
        source.write_text(text)
    passed, found = tidy(dataclasses.replace(model, name="planted", sources=sources), folder)
    for source, (check, text) in zip(sources, PLANTED.items()):
        place = re.escape(f"{source}:{len(text.splitlines())}:")
        if passed or not re.search(rf"{place}\d+: error: .*\[{check}", found):
            sys.exit(f"{found}a planted fault was not reported by {check}")


def main() -> int:
    if len(sys.argv) < 2:
        sys.exit(__doc__)
    build = pathlib.Path(sys.argv[1]).resolve()
    folder = build / "joined"
    folder.mkdir(exist_ok=True)
    units = {unit.name: unit for unit in read_units(build)}
    if unknown := set(sys.argv[2:]) - set(units):
        sys.exit(f"there is no target {unknown.pop()}, only: {' '.join(units)}")
    check_planted_faults(units["invcong_common"], folder)

    # The largest go first, so that no processor is left alone with one at the end.
    chosen = [units[name] for name in sys.argv[2:] or units]
    chosen.sort(key=lambda unit: -sum(source.stat().st_size for source in unit.sources))
    failed = []
    with concurrent.futures.ThreadPoolExecutor(len(os.sched_getaffinity(0))) as pool:
        for unit, (passed, found) in zip(chosen, pool.map(lambda u: tidy(u, folder), chosen)):
            print(found, end="", flush=True)
            if not passed:
                failed.append(unit.name)
    if failed:
        print("clang-tidy failed on:", *failed, file=sys.stderr)
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main())
