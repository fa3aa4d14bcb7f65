"""The builds of this tree, called "new", and of each release in .ci/releases. As a program, it builds the releases."""
import shutil
import subprocess
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
COMMITS = dict(line.split() for line in (ROOT / ".ci/releases").read_text().splitlines() if line[:1] not in "#")
RELEASES = list(COMMITS)
BUILDS = ["new", *RELEASES]
assert RELEASES, ".ci/releases names no release."


def tree_of(name):
    return ROOT if name == "new" else ROOT / "target/releases" / COMMITS[name]


def app_of(name):
    return tree_of(name) / "client/target/app"


def unpack(release):
    archive = subprocess.run(["git", "-C", ROOT, "archive", COMMITS[release]], stdout=subprocess.PIPE)
    if archive.returncode:
        raise RuntimeError(f"Release {release} is commit {COMMITS[release]}, which is not in this clone's history."
                           " Use a full clone, or run 'git fetch --unshallow'.")
    part = tree_of(release).with_suffix(".part")
    shutil.rmtree(part, ignore_errors=True)
    part.mkdir(parents=True)
    subprocess.run(["tar", "-x", "--touch", "-C", part], input=archive.stdout, check=True)
    part.rename(tree_of(release))


def build(names):
    """Each tree's own launcher builds it if need be, and installs nothing: releases share their Maven coordinates."""
    for name in names:
        if not tree_of(name).exists():
            unpack(name)
        subprocess.run([tree_of(name) / "intercom", "--version"], check=True, stdout=subprocess.DEVNULL)


if __name__ == "__main__":
    build(RELEASES)
