"""Real calls, rooms and windows: a test for each function named case_NAME in cases/*.sh.

A function that takes arguments names them in a comment after its brace, and runs with each set that ARGUMENTS has for it.
"""
import itertools
import os
import re
import subprocess

import pytest
from builds import BUILDS, RELEASES, ROOT, app_of

WITH_ROOMS = [release for release in RELEASES if release != "1"]
LONGEST_CASE = "5m"


def mixes(roles, releases):
    """Every way to give the roles to this tree and one release. A release among its own kind tests nothing of this tree."""
    every = (mix for release in releases for mix in itertools.product((release, "new"), repeat=roles))
    return [mix for mix in dict.fromkeys(every) if "new" in mix]


def half_of(all_mixes):
    """Of four roles, any three still meet in every way."""
    return [mix for mix in all_mixes if mix.count("new") % 2 or set(mix) == {"new"}]


ARGUMENTS = {
    "": [()],
    "BUILD": [(build,) for build in BUILDS],
    "CALLER CALLEE SERVER": mixes(3, RELEASES),
    "RELEASE SERVER": [(release, server) for release in WITH_ROOMS for server in (release, "new")],
    "OPENER JOINER SERVER": [mix for mix in mixes(3, WITH_ROOMS) if mix[0] != mix[1]],
    "RELEASE SERVER NEXT_SERVER": [(release, *servers) for release in WITH_ROOMS for servers in itertools.permutations((release, "new"))],
    "ADDER PEER GUEST SERVER": half_of(mixes(4, WITH_ROOMS)),
}

CASES = [
    (script.stem, name, *arguments)
    for script in sorted((ROOT / ".ci/cases").glob("*.sh"))
    for name, takes in re.findall(r"^case_(\w+).*?(?:# (.*))?$", script.read_text(), re.MULTILINE)
    for arguments in ARGUMENTS[takes]
]


@pytest.mark.parametrize("case", CASES, ids="-".join)
def test(case):
    script, name, *arguments = case
    apps = {f"APP_{build}": str(app_of(build)) for build in BUILDS}
    command = ["timeout", "--verbose", "--kill-after=20", LONGEST_CASE, "bash", ROOT / f".ci/cases/{script}.sh", f"case_{name}", *arguments]
    if status := subprocess.run(command, env=os.environ | apps, stdin=subprocess.DEVNULL).returncode:
        pytest.fail(f"The case ended with status {status}.", pytrace=False)
