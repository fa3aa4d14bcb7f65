"""Control as the manual shows it, on real programs."""

import re
import subprocess

import pytest
from builds import ROOT
from phones import Printed, eventually, only_loopback
from virtual_cards import APP, Cards

DEAF = ["--input", "none", "--output", "none"]


@pytest.fixture
def cards():
    with only_loopback(), Cards(errors=subprocess.STDOUT) as started:
        yield started


def start(cards, *words, **env):
    program = Printed(cards.start(*APP, *words, "--server", cards.server, *DEAF, **env))
    program.wait_for("registered as")
    return program


def run(cards, *words):
    done = subprocess.run([*APP, *words], env=cards.env, capture_output=True, text=True, timeout=60)
    return done.returncode, done.stdout + done.stderr


def block(page, language):
    return re.search(f"```{language}\n(.*?)```", (ROOT / "docs" / page).read_text(), re.DOTALL)[1]


def test_the_manuals_curl_session(cards):
    start(cards, "listen", "--name", "door", "--control", "7411")
    session = block("reference/control.md", "console").splitlines()
    script = "\n".join(line[2:] for line in session if line.startswith("$ "))
    printed = subprocess.run(["bash", "-c", script], env=cards.env, capture_output=True, text=True).stdout
    assert printed.splitlines() == [line for line in session if not line.startswith("$ ")]


def test_the_door_button(cards):
    door = start(cards, "listen", "--name", "door", "--control", "7411")
    kitchen = start(cards, "listen", "--name", "kitchen")
    press = "button.pin.drive_low(); button.pin.drive_high(); __import__('time').sleep(0.2); button.pin.drive_low()"
    recipe = block("guide/buttons.md", "python").replace("/var/lib/intercom", str(cards.folder)).replace("pause()", press)
    pressed = subprocess.run(["/usr/bin/python3", "-c", recipe], env={"GPIOZERO_PIN_FACTORY": "mock"}, capture_output=True, text=True)
    assert (pressed.returncode, pressed.stdout) == (0, ""), pressed.stderr
    kitchen.wait_for("connected to door")
    door.wait_for("connected to kitchen")

    assert run(cards, "ctl", "pan", "-30", "kitchen") == (0, "")
    assert re.match(r"kitchen: direct.*pan -30", run(cards, "ctl", "who")[1])
    assert run(cards, "ctl", "call", "attic") == (1, "intercom: Hang up before you call attic.\n")
    assert run(cards, "ctl", "hangup") == (0, "")
    eventually("the door is free", lambda: '"busy":false,"muted"' in run(cards, "ctl", "--state")[1])
    door.process.kill()
    door.process.wait()
    assert "start it with --control PORT" in run(cards, "ctl", "mute")[1]


def test_hanging_up_is_answered_before_the_command_ends(cards):
    start(cards, "listen", "--name", "kitchen")
    call = start(cards, "call", "kitchen", "--name", "door", "--control", "0")
    call.wait_for("connected to")
    assert run(cards, "ctl", "hangup") == (0, "")
    assert call.process.wait(20) == 0


@pytest.mark.parametrize("words, status, cause", [
    ("listen --control 0.0.0.0:7411", 2, "needs TLS"),
    ("listen --control 70000", 2, "A port is a number"),
    ("listen --control-tls attic:7412", 2, "not an IP address"),
    ("listen --input none --output none --control SERVER", 1, "the port is in use"),
    ("web --port SERVER", 1, "the port is in use"),
    ("web --behind-proxy", 2, "address of the proxy"),
    ("web --behind-proxy --url https://example.org --bind 0.0.0.0", 2, "loopback only"),
    ("web --url http://example.org", 2, "https://"),
    ("web --keystore missing.p12", 1, "Cannot read the keystore"),
    ("phones link", 1, "nothing serves the page"),
    ("phones remove ann", 1, "No phone named ann"),
])
def test_refusals(cards, words, status, cause):
    ended, printed = run(cards, *words.replace("SERVER", cards.server.split(":")[-1]).split())
    assert (ended, cause in printed, printed.count("\n")) == (status, True, 1), printed


def test_nothing_is_loaded_or_listening_until_it_is_switched_on(cards):
    def loaded(name, *words):
        log = cards.folder / f"{name}.log"
        window = cards.start("xvfb-run", "-a", *APP, "--name", name, "--server", cards.server, *words,
                             INTERCOM_JAVA_OPTS=f"-Xlog:class+load:file={log}")
        eventually("the window is online", lambda: name in run(cards, "peers", "--server", cards.server)[1] and "pages.Sidebar" in log.read_text())
        ports = len(subprocess.run(["ss", "-Hltn", f"sport != :{cards.server.split(':')[-1]}"], capture_output=True).stdout.splitlines())
        subprocess.run(["pkill", "-P", str(window.pid), "java"])
        window.wait(20)
        return ports, set(re.findall(r"org\.eclipse\.jetty|org\.bouncycastle|com\.google\.zxing", log.read_text()))

    assert loaded("plain") == (0, set())
    assert loaded("driven", "--control", "0") == (1, {"org.eclipse.jetty"})
