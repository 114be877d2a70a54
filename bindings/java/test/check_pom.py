"""Checks that the POM holds the publisher's settings, and nothing in place of a missing one."""

import subprocess
import sys
import tempfile
from pathlib import Path
from xml.etree import ElementTree

PATHS = ["groupId", "url", "scm/url", "scm/connection", "developers/*/name", "developers/*/email"]


def facts(**settings: str) -> list[list[str | None]]:
    with tempfile.TemporaryDirectory() as folder:
        options = [f"-DR1QKP_POM_{name}={value}" for name, value in settings.items()]
        script = Path(__file__).resolve().parent.parent / "pom.cmake"
        subprocess.run([sys.argv[1], f"-Dpom={folder}/pom", *options, "-P", script], check=True)
        pom = ElementTree.parse(f"{folder}/pom")
    maven = {"": "http://maven.apache.org/POM/4.0.0"}
    return [[element.text for element in pom.findall(path, maven)] for path in PATHS]


assert facts() == [["r1qkp"], [], [], [], [], []]
assert facts(
    GROUP="org.example",
    URL="https://example.org/?a&b",
    SCM_URL="https://example.org/tree",
    SCM_CONNECTION="scm:git:https://example.org/git",
    DEVELOPERS="R & D <rd@example.org>; The others",
) == [
    ["org.example"],
    ["https://example.org/?a&b"],
    ["https://example.org/tree"],
    ["scm:git:https://example.org/git"],
    ["R & D", "The others"],
    ["rd@example.org"],
]
