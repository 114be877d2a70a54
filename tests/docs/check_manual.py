"""Checks README.md and docs/. Usage: check_manual.py SOURCE_FOLDER BUILD_FOLDER

A program sample follows a line `<!-- from: PATH -->` and is a run of whole lines of that file,
give or take their common indentation. The tests must run that file. Relative links must resolve,
and the C reference must list every function.
"""

import json
import re
import sys
import textwrap
from collections.abc import Iterator
from pathlib import Path
from urllib.parse import unquote

PROGRAM_LANGUAGES = {"c", "c++", "cpp", "cmake", "cs", "csharp", "java", "python", "r"}
FENCE = re.compile(
    r"(?:^ *<!-- from: (?P<source>\S+) -->\n)?^ *```(?P<language>\S*)\n(?P<code>.*?)^ *```$",
    re.MULTILINE | re.DOTALL,
)


class Build:
    """What a configured build folder says about the files that its tests run."""

    def __init__(self, root: Path, folder: Path) -> None:
        self.root = root
        self.cache = (folder / "CMakeCache.txt").read_text()
        self.tests = "\n".join(
            line
            for listing in folder.rglob("CTestTestfile.cmake")
            for line in listing.read_text().splitlines()
            if line.startswith(("add_test(", "include("))
        )
        commands = folder / "compile_commands.json"
        self.targets = {
            Path(entry["file"]): re.findall(r"CMakeFiles/([^/]+)\.dir/", entry["command"])[0]
            for entry in (json.loads(commands.read_text()) if commands.exists() else [])
        }

    def leaves_out(self, source: Path) -> bool:
        """Whether this is an example in a language that the build was told to skip."""
        language = source.relative_to(self.root).parts[1]
        option = "EXAMPLES" if language == "c" else language.upper()
        return bool(re.search(rf"^R1QKP_BUILD_{option}:\w+=(OFF|FALSE)$", self.cache, re.MULTILINE))

    def runs(self, source: Path) -> bool:
        """Whether a test names the file, the program built from it, or a folder that holds it."""
        if source in self.targets:
            return bool(re.search(rf'/{re.escape(self.targets[source])}["[]', self.tests))
        if source.is_relative_to(self.root / "tests/install"):
            return True  # Its scripts copy every project there out of the checkout and run it.
        holders = [path for path in (source, *source.parents) if self.root in path.parents[1:]]
        return any(re.search(rf'{re.escape(str(path))}/?"', self.tests) for path in holders)


def is_excerpt(sample: str, text: str) -> bool:
    length = len(sample.splitlines())
    lines = text.splitlines(keepends=True)
    runs = ("".join(lines[start:start + length]) for start in range(len(lines)))
    return bool(sample.strip()) and textwrap.dedent(sample) in map(textwrap.dedent, runs)


def sample_faults(page: Path, build: Build) -> Iterator[str]:
    text = page.read_text()
    for fence in FENCE.finditer(text):
        line = text.count("\n", 0, fence.start()) + 1
        name = fence["source"]
        if name is None:
            if fence["language"].lower() in PROGRAM_LANGUAGES:
                yield f"line {line}: the sample needs <!-- from: PATH --> on the line before it"
            continue
        source = build.root / name
        if not name.startswith(("examples/", "tests/")) or not source.is_file():
            yield f"line {line}: {name} is not a file under examples/ or tests/"
        elif not is_excerpt(fence["code"], source.read_text()):
            yield f"line {line}: the sample is not an excerpt of {name}"
        elif not (build.leaves_out(source) or build.runs(source)):
            yield f"line {line}: no test runs {name}"


def anchors(page: Path) -> set[str]:
    headings = re.findall(r"^#+ (.*)$", FENCE.sub("", page.read_text()), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def link_faults(page: Path) -> Iterator[str]:
    prose = re.sub(r"`[^`]*`", "", FENCE.sub("", page.read_text()))
    for link in re.findall(r"\]\(([^)\s]+)", prose):
        if re.match(r"\w+:", link):
            continue
        path, _, anchor = unquote(link).partition("#")
        target = page.parent / path if path else page
        if not target.exists() or (anchor and anchor not in anchors(target)):
            yield f"the link to {link} leads nowhere"


def reference_faults(page: Path, header: Path) -> Iterator[str]:
    declared = set(re.findall(r"(r1qkp_\w+)\(", header.read_text()))
    for name in sorted(declared - set(re.findall(r"r1qkp_\w+", page.read_text()))):
        yield f"{name} is not listed"


def manual_faults(build: Build) -> Iterator[str]:
    root = build.root
    for page in [root / "README.md", *sorted((root / "docs").rglob("*.md"))]:
        faults = [*sample_faults(page, build), *link_faults(page)]
        if page.name == "c-reference.md":
            faults += reference_faults(page, root / "include/r1qkp/r1qkp.h")
        yield from (f"{page.relative_to(root)}: {fault}" for fault in faults)


if __name__ == "__main__":
    source_folder, build_folder = (Path(argument).absolute() for argument in sys.argv[1:])
    sys.exit("\n".join(manual_faults(Build(source_folder, build_folder))) or 0)
