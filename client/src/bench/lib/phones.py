"""Real browsers that join as phones, with virtual sound cards. Needs root, python3-selenium and chromium-driver."""

import contextlib
import ctypes
import os
import shutil
import subprocess
import threading
import time

from selenium import webdriver
from selenium.common.exceptions import StaleElementReferenceException
from selenium.webdriver.chrome.service import Service as ChromiumService
from selenium.webdriver.common.by import By
from selenium.webdriver.firefox.service import Service as FirefoxService

PATIENCE_SECONDS = 30
NEW_NETWORK = 0x40000000
SCREEN = {"width": 360, "height": 740, "pixelRatio": 2, "touch": True}


@contextlib.contextmanager
def only_loopback():
    """Moves this thread, and what it starts, into a network of its own. Browsers look for their makers' hosts."""
    libc = ctypes.CDLL(None, use_errno=True)
    with open("/proc/thread-self/ns/net") as before:
        if libc.unshare(NEW_NETWORK):
            raise OSError(ctypes.get_errno(), "A network namespace needs root")
        try:
            subprocess.run(["ip", "link", "set", "lo", "up"], check=True)
            yield
        finally:
            libc.setns(before.fileno(), NEW_NETWORK)


@contextlib.contextmanager
def dropping(port):
    """Meanwhile no packet to or from that TCP port arrives."""
    rules = f"table inet cut {{ chain in {{ type filter hook input priority 0; tcp sport {port} drop; tcp dport {port} drop; }}; }}"
    subprocess.run(["nft", rules], check=True)
    try:
        yield
    finally:
        subprocess.run(["nft", "delete table inet cut"], check=True)


def eventually(what, find):
    """Returns the first answer that is true."""
    deadline = time.monotonic() + PATIENCE_SECONDS
    while True:
        with contextlib.suppress(StaleElementReferenceException):
            if found := find():
                return found
        if time.monotonic() > deadline:
            raise AssertionError(f"timed out waiting until {what}")
        time.sleep(0.1)


class Printed:
    """What a program has printed so far."""

    def __init__(self, process):
        self.process, self.lines = process, []
        threading.Thread(target=lambda: self.lines.extend(line.rstrip("\n") for line in process.stdout), daemon=True).start()

    def all_with(self, text):
        return [line for line in self.lines[:] if text in line]

    def wait_for(self, text, times=1):
        """Returns the last such line."""
        return eventually(f"'{text}' is printed {times} times", lambda: self.all_with(text)[times - 1:])[-1]


def program(name):
    if path := shutil.which(name):
        return path
    raise FileNotFoundError(f"{name} is not on the path")


def chromium(env, allow_microphone=True):
    options = webdriver.ChromeOptions()
    options.binary_location = program("chromium")
    options.accept_insecure_certs = True
    options.set_capability("goog:loggingPrefs", {"browser": "ALL"})
    options.add_experimental_option("mobileEmulation", {"deviceMetrics": SCREEN})
    for flag in ("headless=new", "disable-gpu", "use-fake-ui-for-media-stream" + ("" if allow_microphone else "=deny")):
        options.add_argument("--" + flag)
    if os.geteuid() == 0:
        options.add_argument("--no-sandbox")
    return Page(webdriver.Chrome(options=options, service=ChromiumService(program("chromedriver"), env=env)))


def firefox(env):
    options = webdriver.FirefoxOptions()
    options.binary_location = program("firefox-esr")
    options.accept_insecure_certs = True
    options.add_argument("-headless")
    options.set_preference("media.navigator.permission.disabled", True)
    return Page(webdriver.Firefox(options=options, service=FirefoxService(program("geckodriver"), env=env, log_path=os.devnull)))


class Page:
    """Works the page as a person does: things are found by their words, when they show."""

    FIND = """
        const nameOf = (control) => control.ariaLabel || control.labels?.[0]?.textContent || control.textContent;
        return [...document.querySelectorAll("button, input, select, summary")]
            .find((control) => control.checkVisibility() && !control.disabled && nameOf(control).trim() === arguments[0]);
    """

    def __init__(self, driver):
        self.driver = driver

    def control(self, name):
        found = eventually(f"the page has '{name}'", lambda: self.driver.execute_script(self.FIND, name))
        self.driver.execute_script("arguments[0].scrollIntoView({block: 'center'})", found)
        return found

    def click(self, name):
        eventually(f"'{name}' is clicked", lambda: self.control(name).click() or True)

    def fill(self, name, text):
        field = self.control(name)
        field.clear()
        field.send_keys(text)

    def text(self):
        return self.driver.find_element(By.TAG_NAME, "body").text

    def sees(self, text):
        eventually(f"the page says '{text}'", lambda: text in self.text())

    def stops_seeing(self, text):
        eventually(f"the page no longer says '{text}'", lambda: text not in self.text())

    def join(self, link, name):
        self.driver.get(link)
        self.fill("Your name", name)
        self.click("Join")
        self.sees("Online")
