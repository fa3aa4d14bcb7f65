"""Real calls through a private PulseAudio server's virtual sound cards."""

import json
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np
import soundfile

RATE = 48000
APP = ["sh", os.environ.get("INTERCOM_APP", str(Path(__file__).resolve().parents[3] / "target/app")) + "/bin/intercom"]
FRONT, REAR = "front-left,front-right", "rear-left,rear-right"


class Cards:
    """A sound server and an Intercom server. One four-channel card puts two stereo signals on one clock."""

    def __init__(self, errors=subprocess.DEVNULL):
        """The programs' standard error goes to `errors`."""
        self.errors = errors

    def __enter__(self):
        self.scratch = tempfile.TemporaryDirectory()
        self.folder = Path(self.scratch.name)
        self.env = dict(os.environ, PULSE_SERVER=f"unix:{self.folder}/socket", INTERCOM_HOME=str(self.folder))
        self.processes = []
        self.start_sound_server()
        server = self.start(*APP, "server", "--bind", "127.0.0.1", "--port", "0")
        self.server = self.line_with(server, "listening on").split()[-1]
        return self

    def __exit__(self, *error):
        for process in reversed(self.processes):
            process.terminate()
            process.wait(10)
        self.scratch.cleanup()

    def start(self, *command, **env):
        process = subprocess.Popen(command, env={**self.env, **env}, text=True, stdin=subprocess.DEVNULL,
                                   stdout=subprocess.PIPE, stderr=self.errors)
        self.processes.append(process)
        return process

    @staticmethod
    def line_with(process, text):
        return next(line for line in process.stdout if text in line)

    def pactl(self, *words):
        return subprocess.run(["pactl", *words], env=self.env, capture_output=True, text=True)

    def start_sound_server(self):
        socket = f"module-native-protocol-unix auth-anonymous=1 socket={self.folder}/socket"
        self.sound_server = self.start("pulseaudio", "-n", "--exit-idle-time=-1", "--use-pid-file=no", "-L", socket,
                                       HOME=str(self.folder), XDG_RUNTIME_DIR=str(self.folder))
        deadline = time.monotonic() + 10
        while self.pactl("info").returncode:
            if time.monotonic() > deadline:
                sys.exit("PulseAudio did not start")
        self.sink("spare")
        self.sink("quiet")
        self.sink("card", "channels=4", f"channel_map={FRONT},{REAR}")
        self.half("sink", "mouth", FRONT)
        self.microphone = self.half("source", "microphone", FRONT)
        self.loudspeaker = self.half("sink", "ear", REAR)

    def sink(self, name, *options, description=None):
        return self.pactl("load-module", "module-null-sink", f"sink_name={name}", f"rate={RATE}", "norewinds=1",
                          f"sink_properties=device.description={description or name}", *options).stdout.strip()

    def half(self, kind, name, channels):
        master = "card" if kind == "sink" else "card.monitor"
        return self.pactl("load-module", f"module-remap-{kind}", f"{kind}_name={name}", f"master={master}", "remix=no",
                          f"master_channel_map={channels}", f"channel_map={FRONT}").stdout.strip()

    def speak(self, clip):
        sound, rate = soundfile.read(clip, always_2d=True)
        if rate != RATE:
            sys.exit(f"{clip} must be {RATE} Hz")
        sound = np.resize(sound[:, [0, -1]], (90 * RATE, 2))
        soundfile.write(self.folder / "clip.wav", sound, RATE)
        self.start("paplay", "--device=mouth", "--latency-msec=100", str(self.folder / "clip.wav"))

    def call(self, caller, callee):
        """Each end is (source, sink, flags). Returns their processes."""
        ends = ((["listen", "--name", "far"], callee, "registered"), (["call", "far", "--name", "near"], caller, "connected"))
        started = []
        for words, (source, sink, flags), ready in ends:
            started.append(self.start(*APP, *words, "--server", self.server, *flags, PULSE_SOURCE=source, PULSE_SINK=sink))
            self.line_with(started[-1], ready)
        return started

    def measure(self, source, sink, *flags):
        """The report of `intercom measure`, or None if it failed."""
        report = self.folder / "measured.json"
        words = ["measure", "--input", source, "--output", sink, "--report", str(report), *flags]
        return None if self.start(*APP, *words).wait(60) else json.loads(report.read_text())

    def record(self, seconds):
        """Returns what the mouth said and what the ear heard."""
        recorder = subprocess.Popen(["parec", "--device=card.monitor", "--format=s16le", f"--rate={RATE}", "--channels=4",
                                     f"--channel-map={FRONT},{REAR}", "--latency-msec=100"], env=self.env, stdout=subprocess.PIPE)
        self.processes.append(recorder)
        card = np.frombuffer(recorder.stdout.read(8 * RATE * seconds), "<i2").reshape(-1, 4).astype(float)
        recorder.terminate()
        return card[:, 0] + card[:, 1], card[:, 2] + card[:, 3]
