"""Reads how a CMake build compiles each of the project's sources."""

import json
import shlex
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent


@dataclass(frozen=True)
class Compilation:
    flags: tuple[str, ...]  # Without the precompiled header, which only its own compiler can read.
    output: Path


def compilations(build: Path) -> dict[Path, Compilation]:
    """Leaves out the sources that the build generates."""
    found = {}
    for entry in json.loads((build / "compile_commands.json").read_text()):
        source = Path(entry["file"]).resolve()
        if source.is_relative_to(build.resolve()):
            continue
        words = shlex.split(entry["command"])
        end = words.index("-o")
        flags = words[1:end]
        if "-Winvalid-pch" in flags:
            flags = flags[: flags.index("-Winvalid-pch")]
        found[source] = Compilation(tuple(flags), Path(entry["directory"], words[end + 1]))
    return found
