"""The page for phones in real browsers, whose microphones hear tones and whose loudspeakers are listened to."""

import contextlib
import re
import subprocess
import time

import numpy as np
import phones
import pytest
import soundfile
from builds import ROOT
from phones import Printed, eventually
from screen import PICTURES
from selenium.webdriver import ActionChains, Keys
from selenium.webdriver.common.actions.action_builder import ActionBuilder
from selenium.webdriver.common.actions.pointer_input import PointerInput
from selenium.webdriver.common.by import By
from tones import AMPLITUDE, PIECE, tones_in
from virtual_cards import APP, RATE, Cards

AXE = ROOT / "client/src/page/node_modules/axe-core/axe.min.js"
PORT = 7443
STEADY_PIECES = 5
MARKUP = '<img src=x onerror="document.title=1">'


class House:
    """A host, and the phones and desktops around it. Each microphone hears a tone of its own."""

    def __init__(self, cards, closing):
        self.cards, self.closing = cards, closing
        self.programs, self.pages, self.ears = [], [], {}
        self.start_host()

    def start_host(self, *flags):
        self.host = self.run("web", "--server", self.cards.server, "--bind", "127.0.0.1", "--name", "attic", *flags)
        self.links = 0

    def run(self, *words, **env):
        self.programs.append(Printed(self.cards.start(*APP, *words, **env)))
        return self.programs[-1]

    def link(self):
        self.links += 1
        return self.host.wait_for("https://", self.links).split()[-1]

    def devices(self, hz):
        """Browsers do not offer a monitor as a microphone."""
        for sink in f"mouth{hz}", f"ear{hz}":
            self.cards.sink(sink)
        self.cards.pactl("load-module", "module-remap-source", f"source_name=microphone{hz}", f"master=mouth{hz}.monitor")
        tone = self.cards.folder / f"{hz}.wav"
        soundfile.write(tone, np.tile(AMPLITUDE / 32768 * np.sin(2 * np.pi * hz * np.arange(RATE) / RATE), 200), RATE)
        self.cards.start("paplay", f"--device=mouth{hz}", "--latency-msec=100", tone)
        return {"PULSE_SOURCE": f"microphone{hz}", "PULSE_SINK": f"ear{hz}"}

    def desktop(self, name, hz, *words):
        home = str(self.cards.folder / f"desktop{hz}")
        flags = ["--name", name, "--server", self.cards.server, "--echo-cancel", "off", "--chime", "off", "--control", "0"]
        desktop = self.run(*words, *flags, INTERCOM_HOME=home, **self.devices(hz))
        desktop.wait_for("registered as")
        desktop.ctl = lambda line: subprocess.run([*APP, "ctl", line], env={**self.cards.env, "INTERCOM_HOME": home}, check=True)
        self.ears[desktop] = hz
        return desktop

    def browser(self, hz, start=phones.chromium, **options):
        page = start({**self.cards.env, **self.devices(hz)}, **options)
        self.closing.callback(page.driver.quit)
        self.pages.append(page)
        self.ears[page] = hz
        return page

    def phone(self, name, hz):
        page = self.browser(hz)
        page.join(self.link(), name)
        return page

    def hears(self, who, *tones, pieces=STEADY_PIECES):
        """Waits until that loudspeaker plays just these tones, steadily."""
        ear = self.cards.start("parec", f"--device=ear{self.ears[who]}.monitor", "--format=s16le", "--channels=1", f"--rate={RATE}",
                               "--latency-msec=50")
        heard = []
        while heard[-pieces:] != [set(tones)] * pieces:
            assert len(heard) < 10 * phones.PATIENCE_SECONDS, f"{tones} Hz is not what plays, but {heard}"
            heard.append(tones_in(np.frombuffer(ear.stdout.buffer.read(2 * PIECE), "<i2")))
        ear.kill()


@pytest.fixture
def house():
    with phones.only_loopback(), Cards(errors=subprocess.STDOUT) as cards, contextlib.ExitStack() as closing:
        started = House(cards, closing)
        yield started
        for printed in started.programs:
            print(" ".join(printed.process.args[2:]), *(line for line in printed.lines if line.isascii() and line.strip()), sep="\n")
        for page in started.pages:
            print(page.text())
            if page.driver.name != "firefox":
                faults = [entry["message"] for entry in page.driver.get_log("browser") if re.search("Uncaught|Content Security", entry["message"])]
                assert faults == []
        assert not [line for printed in started.programs for line in printed.all_with("Exception")]


def look(page, screen):
    """Checks the screen's accessibility and its fit in both themes, and leaves pictures of it."""
    PICTURES.mkdir(parents=True, exist_ok=True)
    page.driver.execute_script("if (!window.axe) {" + AXE.read_text() + "}; scrollTo(0, 0)")
    for theme in "dark", "light":
        page.driver.execute_cdp_cmd("Emulation.setEmulatedMedia", {"features": [{"name": "prefers-color-scheme", "value": theme}]})
        found = page.driver.execute_async_script("axe.run({preload: false}).then((all) => arguments[0](all.violations))")
        assert not [(fault["id"], node["html"]) for fault in found for node in fault["nodes"]], f"{screen}, {theme}"
        page.driver.save_screenshot(str(PICTURES / f"{screen}-{theme}.png"))
    assert page.driver.execute_script("return document.documentElement.scrollWidth") <= phones.SCREEN["width"], screen


@contextlib.contextmanager
def finger_on(page, name):
    key = page.control(name)
    touch = ActionBuilder(page.driver, mouse=PointerInput("touch", "finger"))
    touch.pointer_action.move_to(key).pointer_down()
    touch.perform()
    yield
    touch.clear_actions()


def test_call_with_a_desktop(house):
    desk = house.desktop("desk", 500, "listen")
    link = house.link()
    ann = house.browser(900)
    ann.driver.get(link.split("#")[0])
    ann.sees("open the link that the host shows")
    look(ann, "no-link")
    ann.driver.get(link)
    ann.fill("Your name", "Attic")
    look(ann, "join")
    ann.click("Join")
    ann.sees("is the host's")
    ann.fill("Your name", "ann")
    ann.click("Join")
    ann.sees("The screen stays on")
    ann.stops_seeing("Microphone on")
    look(ann, "idle")
    assert "#" not in ann.driver.current_url

    ann.click("Call desk")
    house.hears(desk, 900)
    house.hears(ann, 500)
    ann.sees("Microphone on")
    desk.wait_for("ann is on a phone, by way of a host")
    ann.sees("overlap 4.4 ms")
    ann.control("Bitrate that you send").send_keys(Keys.LEFT * 3)
    ann.sees("64 kbit/s")
    assert ann.driver.find_element(By.ID, "link-line").get_attribute("points").count(",") > 1
    ann.click("By stage")
    look(ann, "call")
    ann.click("Mute")
    house.hears(desk)
    ann.click("Mute")

    ann.driver.refresh()
    ann.sees("Call with desk")
    house.hears(desk, 900)
    house.hears(ann, 500)

    # A change of network leaves the old connection open, and silent.
    connection = subprocess.run(["ss", "-Htn", "state", "established", f"dport = :{PORT}"], capture_output=True, text=True).stdout
    with phones.dropping("{ " + ", ".join(re.findall(rf"(\d+) +\S+:{PORT}", connection)) + " }"):
        house.hears(desk)
        house.hears(desk, 900)
        house.hears(ann, 500)
    assert len(desk.all_with("connected to ann")) == 1

    ann.click("Hang up")
    desk.wait_for("call with ann ended")
    ann.stops_seeing("Microphone on")
    eventually("no microphone is open", lambda: "Chrom" not in house.cards.pactl("list", "source-outputs").stdout)


def test_two_phones_a_used_link_and_a_removed_phone(house):
    link = house.link()
    ann = house.browser(900)
    ann.join(link, MARKUP)
    bob = house.browser(1300)
    bob.driver.get(link)
    bob.sees("This link has been used")
    look(bob, "used-link")
    bob.fill("Your name", "bob")
    bob.click("Join")
    bob.sees("This link has been used")
    bob.join(house.link(), "bob")

    ann.click("Call bob")
    bob.sees(f"{MARKUP} is calling you")
    assert "Microphone on" not in bob.text()
    look(bob, "ringing")
    bob.click("Answer")
    house.hears(ann, 1300)
    house.hears(bob, 900)
    bob.sees("by way of a host")
    ann.fill("Message", "<b>bold</b> &amp; <script>x()</script>" + Keys.ENTER)
    bob.sees(f"{MARKUP}: <b>bold</b> &amp; <script>x()</script>")
    look(bob, "message")
    for page in ann, bob:
        assert not page.driver.find_elements(By.CSS_SELECTOR, "body img, body script, #transcript b")
        assert page.driver.title.endswith("Intercom")

    assert re.search(r"\tbob$", house.run("phones").wait_for("bob"))
    house.run("phones", "remove", "bob").wait_for("was removed")
    bob.sees("The host has removed this phone")
    ann.stops_seeing("Call with bob")
    look(bob, "removed")
    bob.driver.refresh()
    bob.sees("open the link that the host shows")


def test_room_with_talk_keys_and_announcements(house):
    desk = house.desktop("desk", 500, "join", "stage", "--talk", "off")
    ann = house.phone("ann", 900)
    ann.click("Enter stage")
    desk.wait_for("connected to ann")
    ann.sees("You only listen")
    house.hears(desk)
    with finger_on(ann, "Hold to talk to stage"):
        house.hears(desk, 900)
        look(ann, "room")
    house.hears(desk)

    ann.driver.execute_script("arguments[0].focus()", ann.control("Hold to talk to stage"))
    ActionChains(ann.driver).key_down(Keys.SPACE).perform()
    house.hears(desk, 900)
    ActionChains(ann.driver).key_up(Keys.SPACE).perform()
    house.hears(desk)
    ann.click("Latch the key for stage")
    house.hears(desk, 900)
    ann.click("Latch the key for stage")
    house.hears(desk)
    desk.ctl("press stage")
    house.hears(ann, 500)
    ann.sees("speaking")
    desk.ctl("release stage")
    house.hears(ann)
    ann.click("Leave stage")
    desk.wait_for("ann left")

    # The room has made each trust the other's key.
    with finger_on(ann, "Hold to announce"):
        ann.sees("Speak now")
        house.hears(desk, 900)
    ann.sees("desk played it")
    desk.ctl("announce on ann")
    house.hears(ann, 500)
    ann.sees("desk is making an announcement")
    assert "Microphone on" not in ann.text()
    look(ann, "announcement")
    desk.ctl("announce off")
    desk.wait_for("ann played it")


def test_monitor_and_a_lost_host(house):
    house.desktop("nursery", 500, "listen")
    ann = house.phone("ann", 900)
    ann.click("Monitor nursery")
    house.hears(ann, 500)
    assert "Microphone on" not in ann.text()
    look(ann, "monitor")

    house.host.process.kill()
    ann.sees("Alarm: you cannot hear nursery")
    ann.sees("The host does not answer")
    house.hears(ann, 1000, pieces=1)
    look(ann, "host-lost")
    ann.click("Silence")
    time.sleep(1)
    house.hears(ann, pieces=25)

    house.start_host()
    ann.sees("Monitoring nursery")
    house.hears(ann, 500)
    assert "Alarm" not in ann.text()


def test_refused_microphone_and_taken_name(house):
    desk = house.desktop("desk", 500, "listen")
    ann = house.browser(900, allow_microphone=False)
    ann.driver.get(house.link())
    ann.fill("Your name", "desk" + Keys.ENTER)
    ann.sees("The name desk is already taken")
    ann.sees("The microphone is refused")
    look(ann, "refused")
    ann.fill("Another name for this phone", "ann" + Keys.ENTER)
    ann.click("Call desk")
    house.hears(ann, 500)
    house.hears(desk)


def test_behind_a_proxy(house):
    """With the manual's lines for nginx, and a certificate that the host knows nothing of."""
    house.host.process.terminate()
    house.host.process.wait()
    house.start_host("--behind-proxy", "--url", "https://localhost:8443/intercom")
    folder = house.cards.folder
    subprocess.run("openssl req -x509 -newkey rsa:2048 -nodes -subj /CN=localhost -keyout tls.key -out tls.crt".split(), cwd=folder, check=True)
    site = re.search("```nginx\n(.*?)```", (ROOT / "docs/reference/phones.md").read_text(), re.DOTALL)[1]
    (folder / "nginx.conf").write_text(f"""daemon off; pid nginx.pid; events {{}}
        http {{ access_log off; server {{ listen 127.0.0.1:8443 ssl; ssl_certificate tls.crt; ssl_certificate_key tls.key; {site} }} }}""")
    house.cards.start("nginx", "-e", "stderr", "-p", folder, "-c", "nginx.conf")
    desk = house.desktop("desk", 500, "listen")
    ann = house.phone("ann", 900)
    assert ann.driver.current_url == "https://localhost:8443/intercom/"
    ann.click("Call desk")
    house.hears(desk, 900)
    house.hears(ann, 500)


def test_firefox(house):
    desk = house.desktop("desk", 500, "listen")
    ann = house.browser(900, start=phones.firefox)
    # It asks the sound server for its default, whatever the environment says.
    house.cards.pactl("set-default-source", "microphone900")
    ann.join(house.link(), "ann")
    ann.click("Call desk")
    house.hears(desk, 900)
    house.hears(ann, 500)
