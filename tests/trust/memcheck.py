"""Runs the C++ tests under Valgrind's Memcheck, which finds uses of memory that was never written.

Usage: memcheck.py BUILD_FOLDER SECONDS

Memcheck is some 60 times slower than the processor. So this first times the tests without it, and
takes the quickest, until they add up to SECONDS. It names those that it leaves out.
"""

import json
import os
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from itertools import accumulate
from pathlib import Path
from typing import NamedTuple

VALGRIND = [
    "valgrind",
    "--quiet",
    "--error-exitcode=1",
    "--fair-sched=yes",
    # The tests have an operator new of their own.
    "--soname-synonyms=somalloc=nouserintercepts",
    # The address sanitizer finds what these are for.
    "--leak-check=no",
    "--keep-stacktraces=none",
    "--freelist-vol=0",
]


class Test(NamedTuple):
    seconds: float
    program: str
    name: str


def programs(build: str) -> list[str]:
    command = ["ctest", "--test-dir", build, "--label-exclude", "^native$", "--show-only=json-v1"]
    commands = [test["command"] for test in json.loads(subprocess.check_output(command))["tests"]]
    return sorted({words[0] for words in commands if "--gtest_filter=" in " ".join(words)})


def timed_tests(program: str) -> list[Test]:
    with tempfile.TemporaryDirectory() as folder:
        report = Path(folder, "report.json")
        subprocess.run([program, "--gtest_brief=1", f"--gtest_output=json:{report}"], check=True)
        suites = json.loads(report.read_text())["testsuites"]
    return [
        Test(float(test["time"].rstrip("s")), program, f"{suite['name']}.{test['name']}")
        for suite in suites
        for test in suite["testsuite"]
    ]


def passes(tests: list[Test]) -> bool:
    """The tests share a program, and one start of it, since that takes Valgrind seconds."""
    names = ":".join(test.name for test in tests)
    command = [*VALGRIND, tests[0].program, "--gtest_brief=1", f"--gtest_filter={names}"]
    run = subprocess.run(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True)
    print(f"{tests[0].program}: {len(tests)} tests", "FAILED" if run.returncode else "passed")
    if run.returncode:
        print(run.stdout, "To see where a value came from, add --track-origins=yes.", sep="\n")
    return run.returncode == 0


def main(build: str, seconds: float) -> bool:
    with ThreadPoolExecutor(len(os.sched_getaffinity(0))) as pool:
        found = programs(build)
        tests = sorted(test for tests in pool.map(timed_tests, found) for test in tests)
        count = sum(total <= seconds for total in accumulate(test.seconds for test in tests))
        print(f"Under Memcheck: {count} of {len(tests)} tests. Left out:")
        print(*sorted(test.name for test in tests[count:]), flush=True)
        groups = [[test for test in tests[:count] if test.program == each] for each in found]
        groups.sort(key=lambda group: -sum(test.seconds for test in group))
        return all(list(pool.map(passes, filter(None, groups)))) and count > 0


if __name__ == "__main__":
    sys.exit(0 if main(sys.argv[1], float(sys.argv[2])) else 1)
