"""Calls through real sound servers, on every back end that Linux has. It checks that sound flows, and times nothing.

The far end plays a tone from a file and records what returns. The near end's loudspeaker is wired to its microphone.
"""

import os
import subprocess
import time

import numpy as np
import pytest
import soundfile
from virtual_cards import APP, RATE, Cards

PATIENCE_SECONDS = 20
TAIL_BYTES = RATE
STEADY_TAILS = 6
MOST_MEASUREMENTS = 3
TONE = 0.3 * np.sin(2 * np.pi * np.arange(200 * RATE) / 48)


def on(*backends):
    return pytest.mark.parametrize("backend", backends)


@pytest.fixture
def cards():
    with Cards(errors=None) as started:
        yield started
    for process in started.processes:
        if str(process.args[0]) == APP[0] and not process.stdout.closed:
            print(*process.args[2:], "\n" + process.stdout.read())


def eventually(what, condition):
    deadline = time.monotonic() + PATIENCE_SECONDS
    while not condition():
        if time.monotonic() > deadline:
            raise AssertionError(f"timed out waiting until {what}")
        time.sleep(0.1)


class Loop:
    def __init__(self, cards, *flags, sound=TONE, app=APP, **env):
        said, self.heard = cards.folder / "said.wav", cards.folder / "heard.wav"
        soundfile.write(said, sound, RATE)
        far = cards.start(*APP, "listen", "--name", "far", "--server", cards.server, "--input", said, "--output", self.heard)
        cards.line_with(far, "registered")
        self.near = cards.start(*app, "call", "far", "--name", "near", "--server", cards.server, "--echo-cancel", "off", *flags, **env)
        cards.line_with(self.near, "connected")

    def expect(self, loud, when):
        """Only sound recorded from now on counts, and it must stay so, lest a dropout pass for silence. The call must outlive everything."""
        start = self.size()

        def holds():
            assert self.near.poll() is None, f"the call ended {when}"
            end = self.size() // 4 * 4
            if end < start + (1 + STEADY_TAILS) * TAIL_BYTES:
                return False
            tails = np.fromfile(self.heard, "<i2", STEADY_TAILS * TAIL_BYTES // 2, offset=end - STEADY_TAILS * TAIL_BYTES)
            levels = tails.reshape(STEADY_TAILS, -1).std(axis=1)
            return all(levels > 3000 if loud else levels < 300)

        eventually(f"{'the tone returns' if loud else 'it is silent'} {when}", holds)

    def size(self):
        return self.heard.stat().st_size if self.heard.exists() else 0


@on("auto", "sdl")
def test_chosen_devices(cards, backend):
    room = cards.sink("room")
    listed = cards.start(*APP, "devices", "--audio", backend).stdout.read()
    assert "  room\n" in listed and "  Monitor of room\n" in listed, listed
    loop = Loop(cards, "--audio", backend, "--input", "Monitor of room", "--output", "room")
    loop.expect(True, "at first")
    # Were the streams moved to the default card, the tone would go on returning through that.
    cards.pactl("set-default-source", "spare.monitor")
    cards.pactl("unload-module", room)
    loop.expect(False, "with the card unplugged")
    cards.sink("room")
    loop.expect(True, "with the card plugged in again")


@on("auto", "sdl")
def test_default_devices(cards, backend):
    cards.pactl("set-default-source", "spare.monitor")
    loop = Loop(cards, "--audio", backend)
    loop.expect(True, "at first")
    cards.pactl("set-default-sink", "quiet")
    loop.expect(False, "with another default loudspeaker")
    cards.pactl("set-default-source", "quiet.monitor")
    loop.expect(True, "with its monitor as the default microphone")


@on("auto", "sdl", "java")
def test_server_restart(cards, backend):
    loop = Loop(cards, "--audio", backend, PULSE_SINK="quiet", PULSE_SOURCE="quiet.monitor")
    loop.expect(True, "at first")
    cards.sound_server.kill()
    loop.expect(False, "with the server killed")
    cards.start_sound_server()
    loop.expect(True, "with the server back")


@on("auto")
def test_saved_by_release_1(cards, backend):
    cards.pactl("set-default-source", "spare.monitor")
    Loop(cards, "--audio", backend, "--input", "default [default]", "--output", "default [default]").expect(True, "at first")


@on("auto", "sdl", "java")
def test_echo_cancelled(cards, backend):
    """The far end sends noise, which the loudspeaker plays but which does not return. A sound at the near end still does."""
    cards.pactl("set-default-source", "spare.monitor")
    noise = np.convolve(np.random.default_rng(1).uniform(-0.1, 0.1, len(TONE)), np.ones(4))
    loop = Loop(cards, "--audio", backend, "--echo-cancel", "on", sound=noise)
    loudspeaker = cards.start("parec", "--device=spare.monitor", "--format=s16le", "--latency-msec=100")
    eventually("the noise plays", lambda: np.frombuffer(loudspeaker.stdout.buffer.read(TAIL_BYTES), "<i2").std() > 2000)
    loudspeaker.kill()
    loop.expect(False, "with echo cancellation")
    soundfile.write(cards.folder / "near.wav", TONE, RATE)
    cards.start("paplay", "--device=spare", cards.folder / "near.wav")
    loop.expect(True, "when the near end makes it")


@on("auto")
def test_voice_gate(cards, backend):
    """The near end hears a note, which it sends, over a lorry's rumble, which it does not."""
    rumble = np.convolve(np.random.default_rng(1).standard_normal(60 * RATE), np.hanning(600), "same")
    soundfile.write(cards.folder / "rumble.wav", 0.015 * rumble / rumble.std(), RATE)
    soundfile.write(cards.folder / "note.wav", TONE, RATE)
    cards.start("paplay", "--device=quiet", cards.folder / "rumble.wav")
    loop = Loop(cards, "--audio", backend, "--voice-gate", "on", PULSE_SOURCE="quiet.monitor", PULSE_SINK="spare")
    note = cards.start("paplay", "--device=quiet", cards.folder / "note.wav")
    loop.expect(True, "while the note is held")
    note.kill()
    loop.expect(False, "with only the rumble")


@on("auto")
def test_measuring(cards, backend, capfd):
    assert cards.measure("Monitor of quiet", "spare", "--audio", backend) is None, "silence was measured"
    assert not (cards.folder / "devices.json").exists(), "a failure was kept"
    assert "did not hear" in capfd.readouterr().err
    # A stall of the host spoils a measurement, which then says so. Any other failure is the program's.
    for _ in range(MOST_MEASUREMENTS):
        if cards.measure("Monitor of spare", "spare", "--audio", backend):
            break
        complaint = capfd.readouterr().err
        assert "did not run steadily" in complaint, complaint
    else:
        pytest.fail(f"The devices did not run steadily in any of {MOST_MEASUREMENTS} measurements.")
    assert "roundTripMs" in (cards.folder / "devices.json").read_text()


@on("auto", "sdl", "java")
def test_chosen_channels(cards, backend):
    """Each channel of an interface carries a tone of its own, and the far end finds those chosen in its two ears."""
    # Java Sound reaches the server through ALSA, which knows only its own order of loudspeakers.
    positions = "front-left,front-right,rear-left,rear-right" if backend == "java" else "aux0,aux1,aux2,aux3"
    cards.sink("desk", "channels=4", f"channel_map={positions}")
    tones, heard = cards.folder / "tones.wav", cards.folder / "heard.wav"
    soundfile.write(tones, 0.3 * np.sin(2 * np.pi * np.outer(np.arange(60 * RATE), [500, 1000, 1500, 2000]) / RATE), RATE)
    cards.start("paplay", "--device=desk", "--latency-msec=100", f"--channel-map={positions}", tones)
    for choice, expected in (("3", [1500, 1500]), ("4,1", [2000, 500])):
        heard.unlink(missing_ok=True)
        far, near = cards.call(("desk.monitor", "quiet", ["--audio", backend, "--output", "none", "--input-channels", choice]),
                               ("quiet.monitor", "quiet", ["--once", "--input", "none", "--output", heard]))

        def arrives():
            tail = np.fromfile(heard, "<i2")[-TAIL_BYTES:].reshape(-1, 2) if heard.exists() else []
            if len(tail) < RATE // 2:
                return False
            power = abs(np.fft.rfft(tail, axis=0)) ** 2
            return all(power[hz // 2 - 20:hz // 2 + 20, ear].sum() > 0.9 * power[:, ear].sum() for ear, hz in enumerate(expected))

        eventually(f"channel {choice} arrives alone", arrives)
        near.terminate()
        far.wait(PATIENCE_SECONDS)


def use_private_jack(cards):
    cards.env.update(JACK_DEFAULT_SERVER=f"test-{os.getpid()}", JACK_NO_START_SERVER="1", JACK_NO_AUDIO_RESERVATION="1")


@on("jack")
def test_jack_channels(cards, backend):
    use_private_jack(cards)
    cards.start("jackd", "-n", cards.env["JACK_DEFAULT_SERVER"], "-d", "dummy", "-C", "4", "-P", "4", "-p", "512")
    Loop(cards, "--audio", backend, "--input-channels", "4,3", "--output-channels", "3,4")
    for ours, theirs in (("in_1", "capture_4"), ("in_2", "capture_3"), ("out_1", "playback_3"), ("out_2", "playback_4")):
        wires = ["jack_lsp", "-c", f"intercom-near:{ours}"]
        eventually(f"{ours} is wired to {theirs}", lambda: theirs in subprocess.run(wires, env=cards.env, capture_output=True, text=True).stdout)


@on("jack")
def test_jack(cards, backend):
    use_private_jack(cards)

    def tool(*words):
        return subprocess.run(words, env=cards.env, capture_output=True, text=True).stdout

    def serve(rate):
        server = cards.start("jackd", "-n", cards.env["JACK_DEFAULT_SERVER"], "-d", "dummy", "-r", str(rate), "-p", "512")
        eventually("JACK runs", lambda: "system:" in tool("jack_lsp"))
        return server

    def wire_loop():
        eventually("the ports are wired to the system's", lambda: tool("jack_lsp", "-c", "intercom-near").count("system:") == 4)
        for channel in "12":
            tool("jack_connect", f"intercom-near:out_{channel}", f"intercom-near:in_{channel}")

    server = serve(48000)
    loop = Loop(cards, "--audio", backend)
    wire_loop()
    loop.expect(True, "at first")
    for stop, rate in ((subprocess.Popen.kill, 44100), (subprocess.Popen.terminate, 48000)):
        stop(server)
        server.wait()
        loop.expect(False, "with the server stopped")
        server = serve(rate)
        wire_loop()
        loop.expect(True, f"with the server back at {rate} Hz")
