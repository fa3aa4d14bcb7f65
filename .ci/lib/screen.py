"""A virtual screen, and what is on it."""

import subprocess
import time

from builds import ROOT

PICTURES = ROOT / "target/screens"
PATIENCE_SECONDS = 120


class Screen:
    def __init__(self, cards):
        """The programs of `cards` use it from now on."""
        self.cards = cards
        server = cards.start("Xvfb", "-displayfd", "1", "-screen", "0", "1400x1000x24", "-noreset")
        cards.env["DISPLAY"] = ":" + next(line for line in server.stdout if line.strip().isdigit()).strip()

    def tool(self, *words):
        return subprocess.run(words, env=self.cards.env, capture_output=True, text=True).stdout.strip()

    def keep_picture(self, name):
        PICTURES.mkdir(parents=True, exist_ok=True)
        self.tool("import", "-silent", "-window", "root", PICTURES / f"{name}.png")

    def await_drawn(self, title, program=None):
        """Waits until a window of that title is light and has words in it. One that is not drawn yet is black or plain."""
        deadline = time.monotonic() + PATIENCE_SECONDS
        while time.monotonic() < deadline:
            assert program is None or program.poll() is None, program.stdout.read()
            for window in self.tool("xdotool", "search", "--onlyvisible", "--name", title).split():
                looks = self.tool("import", "-silent", "-window", window, "-format", "%[fx:mean] %k", "info:").split()
                if looks and float(looks[0]) > 0.7 and int(looks[1]) > 50:
                    return window
            time.sleep(0.5)
        raise AssertionError(f"no window '{title}' was drawn")
