"""Usage: tidy.py BUILD JOBS FILE...

Runs clang-tidy on the files, in batches. Nearly all of its time for one file goes to the headers
of Qt, GoogleTest and the standard library, so sources with the same flags are joined into one.
Their text is joined, not included, because the analyzer and some checks see only the main file.
"""

import re
import subprocess
import sys
import tempfile
from collections import defaultdict
from concurrent.futures import FIRST_COMPLETED, ThreadPoolExecutor, wait
from dataclasses import dataclass
from pathlib import Path

from compile_commands import ROOT, compilations

BATCH_BYTES = 350_000  # Larger batches save little more, and leave cores idle at the end.

# A change to any macro makes readability-duplicate-include forget the includes before it.
SEPARATOR = "\n#define CLOCKHAND_NEXT_SOURCE\n#undef CLOCKHAND_NEXT_SOURCE\n"

BATCH_FLAGS = (
    "-UNDEBUG",  # Assertions are code too.
    "-Wno-shadow",  # It would see other sources' names. The build has it, for each source alone.
    "-ferror-limit=0",
    # Otherwise the analyzer skips a function that it has followed a call into from another source.
    "-Xclang",
    "-analyzer-inlining-mode=all",
)


@dataclass(frozen=True)
class Batch:
    flags: tuple[str, ...]
    sources: tuple[Path, ...]

    def run(self, *tool: str) -> tuple[int, str]:
        """Runs `TOOL JOINED -- FLAGS`. The output names the real files and lines."""
        texts = [source.read_text() + SEPARATOR for source in self.sources]
        places = [
            f"{source}:{line + 1}"
            for source, text in zip(self.sources, texts)
            for line in range(text.count("\n"))
        ]
        # The joined file lies elsewhere, so it would not find a header beside a source.
        beside = sorted({f"-iquote{source.parent}" for source in self.sources})
        with tempfile.NamedTemporaryFile("w", suffix=".cpp") as joined:
            joined.write("".join(texts))
            joined.flush()
            done = subprocess.run(
                [*tool, joined.name, "--", *self.flags, *beside, *BATCH_FLAGS],
                stdout=subprocess.PIPE,
                stderr=subprocess.STDOUT,
                text=True,
                errors="replace",
            )
        place = re.escape(joined.name) + r":(\d+)"
        output = re.sub(place, lambda match: places[int(match[1]) - 1], done.stdout)
        return done.returncode, re.sub(r"(?m)^\d+ warnings? generated\.\n", "", output)

    def blamed(self, output: str) -> tuple[Path, ...]:
        """The sources in which the compiler found errors; half of them, if that singles out none."""
        named = set(re.findall(r"(?m)^(.+?):\d+:\d+: error: .*\[clang-diagnostic-error\]$", output))
        sources = tuple(source for source in self.sources if str(source) in named)
        if 0 < len(sources) < len(self.sources):
            return sources
        return self.sources[len(self.sources) // 2 :]


def tidy(batch: Batch) -> tuple[str, list[Batch]]:
    """Returns the findings, and a batch of the sources that did not compile beside the others.

    That happens when two sources give one name different meanings, and `private_names` missed it.
    """
    tool = ("clang-tidy-22", "--quiet", f"--config-file={ROOT / '.clang-tidy'}")
    left: tuple[Path, ...] = ()
    while True:
        status, output = batch.run(*tool)
        if "[clang-diagnostic-error]" not in output or len(batch.sources) == 1:
            findings = (output or f"clang-tidy ended with status {status}.\n") if status else ""
            return findings, [Batch(batch.flags, left)] if left else []
        left += batch.blamed(output)
        batch = Batch(batch.flags, tuple(each for each in batch.sources if each not in left))


def unused_using_declarations(source: Path) -> str:
    """In a batch, misc-unused-using-decls misses those whose name a later source uses."""
    text = source.read_text()
    return "".join(
        f"{source}:{number}:1: error: using decl '{match[1]}' is unused [misc-unused-using-decls]\n"
        for number, line in enumerate(text.split("\n"), 1)
        if (match := re.match(r"using [\w:]*::(\w+);", line))
        and len(re.findall(rf"\b{match[1]}\b", text)) == 1
    )


def sources_for(files: list[Path], known: list[Path]) -> list[Path]:
    """A header is checked through a source that includes it."""
    # These need the headers of another system. `./dev cross` compiles them, with warnings as errors.
    files = [file for file in files if file.parent.name not in ("windows", "web")]
    sources = [file for file in files if file.suffix == ".cpp"]
    texts = {source: source.read_text() for source in known}
    for source in sources:
        if source not in texts:
            sys.exit(f"{source} is not part of the build.")
    for header in (file for file in files if file.suffix == ".h"):
        include = f'#include "{header.relative_to(ROOT)}"'
        users = [source for source in known if include in texts[source]]
        if not any(user in sources for user in users):
            sources += users[:1]
    return sorted(set(sources))


def size(sources: tuple[Path, ...]) -> int:
    return sum(source.stat().st_size for source in sources)


def private_names(source: Path) -> set[str]:
    """What its anonymous namespaces define, and `main`. Formatted, each begins in column one."""
    text = source.read_text()
    private = "".join(re.findall(r"(?ms)^namespace \{$(.*?)^\}  // namespace$", text))
    types = re.findall(r"(?m)^(?:struct|class|enum class|enum) (\w+)", private)
    others = re.findall(r"(?m)^[a-zA-Z\[][^(={\n]* (\w+) ?[(={]", private)
    return {*types, *others, *re.findall(r"(?m)^int (main)\(", text)}


def packed(sources: tuple[Path, ...]) -> list[tuple[Path, ...]]:
    """Each source joins the first batch that has room for it and none of its private names."""
    batches: list[tuple[list[Path], set[str]]] = []
    for source in sources:
        names = private_names(source)
        for members, taken in batches:
            if size((*members, source)) <= BATCH_BYTES and not names & taken:
                members.append(source)
                taken |= names
                break
        else:
            batches.append(([source], names))
    return [tuple(members) for members, _ in batches]


def batches_of(build: Path, files: list[Path]) -> list[Batch]:
    """The largest come first."""
    known = compilations(build)
    groups: dict[tuple[str, ...], tuple[Path, ...]] = defaultdict(tuple)
    for source in sources_for(files, list(known)):
        groups[known[source].flags] += (source,)
    batches = [Batch(flags, part) for flags, sources in groups.items() for part in packed(sources)]
    return sorted(batches, key=lambda batch: -size(batch.sources))


def main(build: Path, jobs: int, files: list[Path]) -> int:
    batches = batches_of(build, files)
    findings = "".join(unused_using_declarations(each) for b in batches for each in b.sources)
    print(findings, end="", flush=True)
    failed = bool(findings)
    with ThreadPoolExecutor(jobs) as pool:
        running = {pool.submit(tidy, batch) for batch in batches}
        while running:
            finished, running = wait(running, return_when=FIRST_COMPLETED)
            for findings, more in (each.result() for each in finished):
                print(findings, end="", flush=True)
                failed |= bool(findings)
                running |= {pool.submit(tidy, batch) for batch in more}
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1]), int(sys.argv[2]), [Path(f).resolve() for f in sys.argv[3:]]))
