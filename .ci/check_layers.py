"""Usage: check_layers.py [FILE...]

Holds the #include lines of app/, core/ and ui/ to the layers in docs/architecture.md,
and checks that no two headers define a type of the same name.
With files named, it reports only what concerns them.
"""

import re
import sys
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from graphlib import CycleError, TopologicalSorter
from itertools import pairwise
from pathlib import Path

from compile_commands import ROOT

# A file belongs to the first layer that fits its path, and includes no later one.
LAYERS = (
    "core/base/",
    "core/system/",
    "core/trace/",
    "core/",
    "ui/base/",
    "ui/system/",
    "ui/render/",
    "ui/model/",
    "ui/widgets/",
    "ui/dialogs/",
    "ui/playback/",
    "ui/pages/",
    "ui/window/",
    "app/",
)
WINDOW_LAUNCHERS = ("app/commands/window.cpp", "app/web/main.cpp")
APP_WITH_QT = re.compile(r"app/qt/\w+\.cpp|app/commands/animate\.cpp")

# Any other <name.h> counts as the operating system's. Standard C++ headers have no suffix.
PORTABLE_HEADERS = re.compile(
    r"(clockhand|fmt|uchardet)/.*|(archive|archive_entry|gif_lib|uchardet|utf8proc|zlib)\.h"
    r"|zstd\w*\.h|\w+intrin\.h"
)
TYPE_DEFINITION = re.compile(r"(?m)^(?:struct|class|enum class) (\w+)(?: :.*)? \{")


@dataclass(frozen=True)
class Include:
    file: str
    line: int
    header: str
    ours: bool


def includes() -> Iterator[Include]:
    for folder in ("app", "core", "ui"):
        for path in sorted([*(ROOT / folder).rglob("*.cpp"), *(ROOT / folder).rglob("*.h")]):
            for number, line in enumerate(path.read_text().split("\n"), 1):
                if match := re.match(r'\s*#\s*include\s*(["<])(.+?)[">]', line):
                    ours = match[1] == '"' or (ROOT / match[2]).is_file()
                    yield Include(path.relative_to(ROOT).as_posix(), number, match[2], ours)


def layer_of(path: str) -> str | None:
    return next((layer for layer in LAYERS if path.startswith(layer)), None)


def sibling_folders(include: Include) -> tuple[str, str] | None:
    """The two folders at which the paths part. None if one file's folder holds the other file."""
    here, there = include.file.split("/")[:-1], include.header.split("/")[:-1]
    for depth, (one, other) in enumerate(zip(here, there), 1):
        if one != other:
            return "/".join(here[:depth]), "/".join(there[:depth])
    return None


def library_fault(include: Include) -> str | None:
    if include.header == "fmt/core.h":
        return "newer versions of fmt have fmt::format only in <fmt/format.h>"
    if re.match(r"Q|q\w+\.h", include.header):
        return "core has no Qt" if include.file.startswith("core/") else None
    if include.header.endswith(".h") and not PORTABLE_HEADERS.fullmatch(include.header):
        if layer_of(include.file) not in ("core/system/", "ui/system/"):
            return "only the system/ folders call the system (or add it to PORTABLE_HEADERS)"
    return None


def layer_fault(include: Include) -> str | None:
    here, there = layer_of(include.file), layer_of(include.header)
    if here is None or there is None or ".." in include.header:
        return "both paths must start with one of the layers"
    if LAYERS.index(there) > LAYERS.index(here):
        return f"{here} lies below {there}"
    if here == "app/" and there.startswith("ui/"):
        if include.file in WINDOW_LAUNCHERS and include.header == "ui/window/launch.h":
            return None
        if there != "ui/render/":
            return "commands use only core and ui/render"
        if not APP_WITH_QT.fullmatch(include.file):
            return "the commands also build without Qt, so only app/qt/*.cpp may use it"
    if here == there == "ui/pages/":
        if include.file.split("/")[2] != include.header.split("/")[2]:
            return "no page includes another"
    return None


def cycle_faults(allowed: list[Include]) -> Iterator[tuple[Include, str]]:
    """The includes along one cycle of folders, if there is any."""
    needs: dict[str, dict[str, Include]] = defaultdict(dict)
    for include in allowed:
        if include.ours and (folders := sibling_folders(include)):
            needs[folders[0]][folders[1]] = include
    try:
        TopologicalSorter(needs).prepare()
    except CycleError as error:
        cycle = error.args[1][::-1]
        for user, used in pairwise(cycle):
            yield needs[user][used], "the folders form a cycle, " + " -> ".join(cycle)


def twin_types() -> Iterator[str]:
    """Two such types link without a word, and then share their templates' code."""
    first: dict[str, Path] = {}
    for folder in ("app", "core", "ui"):
        for path in sorted((ROOT / folder).rglob("*.h")):
            if path.is_relative_to(ROOT / "core/public"):  # It has a namespace of its own.
                continue
            for name in TYPE_DEFINITION.findall(path.read_text()):
                if first.setdefault(name, path) != path:
                    yield f"{path}: error: {name} is also defined in {first[name]}"


def main(files: list[Path]) -> int:
    rules = {each: layer_fault(each) if each.ours else library_fault(each) for each in includes()}
    faults = [(include, rule) for include, rule in rules.items() if rule]
    faults += cycle_faults([include for include, rule in rules.items() if not rule])
    faults = [fault for fault in faults if not files or ROOT / fault[0].file in files]
    for include, rule in faults:
        print(f"{include.file}:{include.line}: error: includes {include.header}, but {rule}")
    twins = list(twin_types())
    for twin in twins:
        print(twin)
    return 1 if faults or twins else 0


if __name__ == "__main__":
    sys.exit(main([Path(file).resolve() for file in sys.argv[1:]]))
