"""What is shipped beside the code: the version, and the systemd units."""
import re
import shutil
import subprocess
from xml.etree import ElementTree

import pytest
from builds import ROOT, app_of

VERSION = ElementTree.parse(ROOT / "pom.xml").findtext("{*}version")
UNITS = ["listen", "join", "monitor", "server"]
PROGRAMS = {
    "client": [ROOT / "intercom"],
    "call": [ROOT / "intercom", "call"],
    "server": [ROOT / "intercom", "server"],
    "server_jar": ["java", "-jar", ROOT / "signaling-server/target/intercom-server.jar"],  # Made by `mvn package`.
}


@pytest.mark.parametrize("program", PROGRAMS)
def test_names_the_version(program):
    assert subprocess.check_output([*PROGRAMS[program], "--version"], text=True) == f"Intercom {VERSION}\n"


def test_the_self_contained_app_prints_with_the_options_for_calls():
    """On Windows the launcher for the window cannot print, and the one for heavy work would make a call stutter."""
    subprocess.run(["mvn", "-B", "-q", "-Pjpackage", "-Dmaven.test.skip", "package"], cwd=ROOT, stdin=subprocess.DEVNULL, check=True)
    app = ROOT / "client/target/jpackage/intercom"
    assert "win-console=true" in (ROOT / "client/src/main/jpackage/console.properties").read_text()
    assert "live.options" in (app / "lib/app/intercom-console.cfg").read_text()
    assert subprocess.check_output([app / "bin/intercom-console", "--version"], text=True) == f"Intercom {VERSION}\n"


@pytest.mark.parametrize("command", UNITS)
def test_unit(command, tmp_path):
    """systemd-analyze only warns of most mistakes, so any word fails."""
    unit = f"intercom-{command}.service"
    shutil.copytree(app_of("new") / "bin", tmp_path / "bin")
    (tmp_path / "bin/intercom").chmod(0o755)
    (tmp_path / unit).write_text((app_of("new") / "conf" / unit).read_text().replace("/opt/intercom", str(tmp_path)))
    verified = subprocess.run(["systemd-analyze", "verify", tmp_path / unit], capture_output=True, text=True)
    assert (verified.returncode, verified.stdout + verified.stderr) == (0, "")


@pytest.mark.parametrize("command", UNITS)
def test_unit_gives_only_options_that_its_command_has(command):
    unit = (app_of("new") / "conf" / f"intercom-{command}.service").read_text()
    words = re.search(r"^ExecStart=(.*)", unit, re.MULTILINE)[1].split()
    usage = subprocess.check_output([ROOT / "intercom", command, "--help"], text=True)
    assert f"intercom {words[1]} " in usage
    assert {word for word in words if word.startswith("--")} <= set(re.findall(r"--[a-z-]+", usage))
