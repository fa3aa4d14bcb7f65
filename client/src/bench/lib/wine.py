"""The Windows package in a fresh Wine prefix. Needs Debian's wine and wine64, and a display for the window."""

import subprocess
from pathlib import Path

PACKAGES = Path(__file__).resolve().parents[3] / "target/packages"


class Prefix:
    def __init__(self, folder, env):
        self.folder = Path(folder)
        # Wine would offer to fetch Mono and Gecko, and put the Start menu into this machine's own.
        self.env = {**env, "WINEPREFIX": str(folder), "WINEDEBUG": "-all", "LANG": "C.UTF-8",
                    "WINEDLLOVERRIDES": "mscoree,mshtml,winemenubuilder.exe,winedbg.exe="}
        self.env.pop("INTERCOM_HOME", None)

    def __enter__(self):
        self.run("winecfg", "-v", "win10")
        self.user = next(path for path in (self.folder / "drive_c/users").iterdir() if path.name != "Public")
        self.app = self.user / "AppData/Local/Programs/Intercom"
        self.intercom = ["wine", str(self.app / "bin/intercom.exe")]
        return self

    def __exit__(self, *error):
        subprocess.run(["wineserver", "--kill"], env=self.env)

    def run(self, *words, check=True):
        """Wine's services inherit a pipe and keep it open, so what is printed goes through a file."""
        log = self.folder.with_suffix(".log")
        with log.open("w") as out:
            status = subprocess.run(["wine", *words], env=self.env, stdin=subprocess.DEVNULL, stdout=out, stderr=out, timeout=180).returncode
        assert status == 0 or not check, f"{words} ended with {status}: {log.read_text()}"
        return status, log.read_text()

    def install(self, check=True):
        (setup,) = PACKAGES.glob("*windows*-setup.exe")
        return self.run(str(setup), "/S", check=check)[0]
