"""Each release writes profiles, .icw files and reports. This tree must open the profiles whole, decode the files to the
same bytes, write files for the release that it decodes as we do, and keep every field of the reports.
"""
import filecmp
import subprocess
from pathlib import Path

import pytest
import reports
import sound
from builds import RELEASES, ROOT, app_of

pytestmark = pytest.mark.parametrize("release", RELEASES)

# Every coder, overlap mode, stereo mode and entropy coder, at least once.
ENCODINGS = [
    "long",
    "mono --bitrate 48 --chunk 256",
    "stereo --preset lowest-delay",
    "stereo --preset thin-link",
    "stereo --bitrate 64 --chunk 512",
    "stereo --bitrate 128 --tuning snr",
    "stereo --lossless",
    "mono --lossless --wavelet int44 --levels 3 --chunk 2048",
    "stereo --step 40 --wavelet haar --overlap none --stereo none --entropy deflate",
    "stereo --wavelet db4 --levels 3 --overlap redundant --stereo mst16 --entropy huffman",
    "stereo --wavelet sym4 --levels 3 --overlap trimmed --overlap-frames 64 --stereo mst32",
    "stereo --wavelet cdf97 --levels 3 --overlap full --band-steps 1,1,2,x",
]

# Rate, channels and seconds. A long file is coded in segments, side by side.
SOUNDS = {"stereo": (48000, 2, 1), "mono": (44100, 1, 1), "long": (48000, 2, 25)}


@pytest.fixture(autouse=True)
def in_own_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("INTERCOM_HOME", str(tmp_path / "home"))


def make_input(kind):
    sound.make("in.wav", 0, *SOUNDS[kind], top_hz=20000)


def intercom(build, *words):
    subprocess.run(["sh", app_of(build) / "bin/intercom", *words], stdin=subprocess.DEVNULL, check=True)


def stored_profile(build, verb):
    return subprocess.check_output(["java", "-cp", f"{app_of(build)}/lib/*", ROOT / ".ci/lib/StoredProfile.java", verb, "profiles"])


def test_profiles_open(release):
    identities = stored_profile(release, "write")
    assert stored_profile("new", "check") == identities


def test_reports_keep_their_fields(release):
    make_input("stereo")
    for build, name in (release, "old"), ("new", "new"):
        intercom(build, "simulate", "in.wav", f"{name}.wav", "--report", f"{name}.json", "--stats", f"{name}.csv")
    reports.keeps("old.json", "new.json")
    reports.keeps("old.csv", "new.csv")


@pytest.mark.parametrize("encoding", ENCODINGS)
def test_codes_alike(release, encoding):
    kind, *options = encoding.split()
    make_input(kind)
    intercom(release, "encode", "in.wav", "old.icw", *options)
    intercom("new", "encode", "in.wav", "new.icw", *options, f"--for-release-{release}")
    assert decode_alike(release, "old.icw")
    if not filecmp.cmp("old.icw", "new.icw", shallow=False):
        # Only the encoder of version 2 has changed. It searches less, so it picks other values.
        assert version("old.icw") == version("new.icw") == 2
        assert decode_alike(release, "new.icw")


def version(icw):
    return Path(icw).read_bytes()[4]


def decode_alike(release, icw):
    intercom(release, "decode", icw, "old.wav")
    intercom("new", "decode", icw, "new.wav")
    return filecmp.cmp("old.wav", "new.wav", shallow=False)
