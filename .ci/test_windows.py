"""The packages for Windows, under Wine with virtual sound cards. The tests share one installation, and the last removes it."""

import re
import subprocess
import zipfile

import pytest
from phones import Printed, eventually, only_loopback
from screen import Screen
from test_debian import unpack_native_code
from test_packages import VERSION
from test_sound import Loop
from virtual_cards import APP, Cards
from wine import Prefix


@pytest.fixture(scope="module")
def cards(packages):
    with only_loopback(), Cards(errors=subprocess.STDOUT) as started:
        started.screen = Screen(started)
        yield started


@pytest.fixture(scope="module")
def wine(cards, tmp_path_factory):
    with Prefix(tmp_path_factory.mktemp("wine") / "prefix", cards.env) as prefix:
        prefix.install()
        cards.env = prefix.env | {"INTERCOM_HOME": cards.env["INTERCOM_HOME"]}
        yield prefix


@pytest.fixture(autouse=True)
def stopping(cards):
    """Ends what a test has started."""
    earlier = len(cards.processes)
    yield
    for process in cards.processes[earlier:]:
        process.kill()
        process.wait()


def intercom(wine, *words):
    return wine.run(wine.intercom[1], *words)[1]


def test_installed_for_one_user_and_the_demo_runs(wine):
    assert list(wine.user.rglob("Start Menu/Programs/Intercom.lnk"))
    assert VERSION in wine.run("reg", "query", r"HKCU\Software\Microsoft\Windows\CurrentVersion\Uninstall\Intercom")[1]
    assert re.search(r"Total +~ *\d", intercom(wine, "demo", "--headless", "--seconds", "2"))


def test_the_launcher_passes_every_script_and_the_commands_options(wine):
    assert wine.run(wine.intercom[1], "keys", "forget", "Zoë & 日本 *", check=False) == (
        1, "intercom: no key is trusted for Zoë & 日本 *; 'intercom keys' lists them\n")
    wine.env["INTERCOM_JAVA_OPTS"] = "-XX:+PrintCommandLineFlags"
    flags = {command: intercom(wine, command, "--version") for command in ("call", "decode", "server")}
    del wine.env["INTERCOM_JAVA_OPTS"]
    assert [("TieredStopAtLevel=1" in text, "FreqInlineSize" in text) for text in flags.values()] == [(True, False), (False, True), (False, False)]


def test_no_loudspeaker_is_listed_as_a_microphone(wine):
    inputs, outputs = intercom(wine, "devices").split("Outputs")
    assert "  spare\n" in outputs and "  Monitor of spare\n" in inputs and "  spare\n" not in inputs


def test_a_call_both_ways_with_a_device_that_is_replugged(cards, wine):
    room = cards.sink("room")
    loop = Loop(cards, "--input", "Monitor of room", "--output", "room", app=wine.intercom)
    loop.expect(True, "at first")
    cards.pactl("set-default-source", "spare.monitor")
    cards.pactl("unload-module", room)
    loop.expect(False, "with the card unplugged")
    cards.sink("room")
    loop.expect(True, "with the card plugged in again")


def test_it_hosts_a_server_and_answers(cards, wine):
    Printed(cards.start(*wine.intercom, "server", "--bind", "127.0.0.1", "--port", "7500")).wait_for("listening on")
    assert "No check failed" in cards.start(*APP, "doctor", "--server", "127.0.0.1:7500").stdout.read()
    listen = ["listen", "--name", "windows", "--server", "127.0.0.1:7500", "--once", "--control", "0"]
    station = Printed(cards.start(*wine.intercom, *listen))
    station.wait_for("registered")
    assert '"bitrate":"64"' in cards.start(*wine.intercom, "ctl", "--state", "bitrate", "64").stdout.read()
    assert cards.start(*APP, "call", "windows", "--name", "linux", "--server", "127.0.0.1:7500", "--seconds", "1").wait(30) == 0
    assert station.process.wait(30) == 0


def test_ten_runs_leave_no_more_than_one(wine):
    def left():
        return sorted(file for folder in ("Temp", "AppData/Local/Temp") for file in (wine.user / folder).rglob("*"))

    wine.run(str(wine.app / "Intercom.exe"), "demo", "--seconds", "1")
    after_one = left()
    for _ in range(8):
        intercom(wine, "devices")
    wine.run(str(wine.app / "Intercom.exe"), "demo", "--seconds", "1")
    assert left() == after_one and not [file for file in after_one if file.is_file()]


def test_a_clicked_invitation_opens_the_window_which_holds_up_an_upgrade(cards, wine):
    """Wine does not look up a user's own schemes, so the command is taken from the registry. The link tries to add an option."""
    entry = wine.run("reg", "query", r"HKCU\Software\Classes\intercom\shell\open\command")[1]
    command = re.search(r"REG_SZ +(.*)", entry)[1].strip().replace("%1", f'intercom:1:{cards.server}#den" --server "{cards.server}')
    cards.start("wine", *re.findall(r'[^" ]+', command))
    cards.screen.await_drawn("Follow this invitation")
    assert "root" not in cards.start(*APP, "peers", "--server", cards.server).stdout.read()
    assert wine.install(check=False) != 0
    wine.run("taskkill", "/f", "/im", "Intercom.exe")
    eventually("it has ended", lambda: "Intercom.exe" not in wine.run("tasklist")[1]
               and not cards.screen.tool("xdotool", "search", "--name", "Follow"))


def test_the_portable_zip(packages, wine, tmp_path):
    folder = tmp_path / "Zoë's programs"
    zipfile.ZipFile(packages / f"intercom-{VERSION}-windows-x64.zip").extractall(folder)
    assert "Outputs" in wine.run(str(folder / "Intercom/bin/intercom.exe"), "devices")[1]
    native = unpack_native_code(folder.rglob("*.jar"), tmp_path / "native")
    assert {"jnidispatch.dll", "SDL3.dll", "glass.dll", "JNativeHook.dll"} <= {file.name for file in native}
    assert all(b"PE\0\0\x64\x86" in file.read_bytes()[:1024] for file in native)


def test_upgrading_and_removing_keep_the_users_files(wine):
    key = intercom(wine, "keys", "own").strip()
    (wine.app / "lib/stale.jar").touch()
    (wine.app / "recording.wav").touch()
    wine.install()
    assert intercom(wine, "keys", "own").strip() == key and not (wine.app / "lib/stale.jar").exists()

    wine.run(str(wine.app / "Uninstall.exe"), "/S")
    eventually("it is removed", lambda: wine.run("reg", "query", r"HKCU\Software\Classes\intercom", check=False)[0])
    assert [file.name for file in wine.app.iterdir()] == ["recording.wav"]
    assert not list(wine.user.rglob("Intercom.lnk")) and not (wine.user / "AppData/Local/Intercom").exists()
    assert key in (wine.user / "AppData/Roaming/Intercom/identity.key").read_text()
