"""The manual's check passes a true page, and reports each kind of fault."""

import json
import tempfile
import unittest
from pathlib import Path

from check_manual import Build, manual_faults

PROGRAM = "int main() {\n  int n = 1;\n  return n;\n}\n"


def faults(page: str, name: str = "README.md") -> str:
    with tempfile.TemporaryDirectory() as folder:
        root = Path(folder)
        compiled = [
            {"file": f"{root}/examples/c/{stem}.c", "command": f"cc -o CMakeFiles/{stem}.dir/x.o"}
            for stem in ("run", "idle")
        ]
        files = {
            "README.md": "",
            "docs/page.md": "# The `first` step\n",
            "include/r1qkp/r1qkp.h": "int r1qkp_one(void);\nint r1qkp_two(void);\n",
            "examples/c/run.c": PROGRAM,
            "examples/c/idle.c": PROGRAM,
            "examples/c/unbuilt.c": PROGRAM,
            "src/inner.c": PROGRAM,
            "build/CMakeCache.txt": "R1QKP_BUILD_EXAMPLES:BOOL=ON\n",
            "build/CTestTestfile.cmake": f'add_test(run "{root}/build/run")\n',
            "build/compile_commands.json": json.dumps(compiled),
        } | {name: page}
        for path, text in files.items():
            (root / path).parent.mkdir(parents=True, exist_ok=True)
            (root / path).write_text(text)
        return "\n".join(manual_faults(Build(root, root / "build")))


def sample(code: str, source: str = "examples/c/run.c") -> str:
    return f"<!-- from: {source} -->\n```c\n{code}```\n"


class CheckManualTest(unittest.TestCase):
    def test_true_page_passes(self) -> None:
        page = sample(PROGRAM) + sample("int n = 1;\nreturn n;\n") + "```sh\nmake\n```\n"
        self.assertEqual(faults(page + "[a](docs/page.md#the-first-step) `f[0](x)`"), "")

    def test_sample_needs_a_source(self) -> None:
        self.assertIn("needs <!-- from", faults(f"```c\n{PROGRAM}```\n"))
        self.assertIn("not a file under", faults(sample(PROGRAM, "src/inner.c")))

    def test_sample_must_be_whole_consecutive_lines(self) -> None:
        for code in ("int n = 2;\n", "n = 1;\n", "int main() {\n  return n;\n", ""):
            self.assertIn("not an excerpt", faults(sample(code)))

    def test_source_must_be_run(self) -> None:
        for source in ("examples/c/idle.c", "examples/c/unbuilt.c"):
            self.assertIn("no test runs", faults(sample(PROGRAM, source)))

    def test_links_must_resolve(self) -> None:
        for link in ("docs/absent.md", "docs/page.md#second-step"):
            self.assertIn("leads nowhere", faults(f"[a]({link})"))

    def test_reference_lists_every_function(self) -> None:
        self.assertIn("r1qkp_two is not listed", faults("r1qkp_one", "docs/c-reference.md"))


if __name__ == "__main__":
    unittest.main()
