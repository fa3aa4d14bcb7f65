"""Devices as people have them: twins, interfaces with many channels, a mixer, JACK's other clients, and none at all."""

import json
import os
import re
import subprocess

import numpy as np
import soundfile
import test_sound
from test_sound import TONE, Loop, eventually, on, use_private_jack
from virtual_cards import APP, RATE

AUX = "aux0,aux1,aux2,aux3,aux4,aux5"
SURROUND = "front-left,front-right,rear-left,rear-right,front-center,lfe"

cards = test_sound.cards


def streams(cards, kind):
    return [stream for stream in json.loads(cards.pactl("--format=json", "list", kind).stdout)
            if stream["properties"].get("application.name") == "Intercom"]


def await_loud_channels(cards, sink, positions, expected):
    count = len(positions.split(","))
    recorder = cards.start("parec", f"--device={sink}.monitor", "--format=s16le", f"--rate={RATE}", f"--channels={count}",
                           f"--channel-map={positions}", "--latency-msec=100")

    def loud():
        levels = np.frombuffer(recorder.stdout.buffer.read(count * RATE // 2), "<i2").reshape(-1, count).std(axis=0)
        return [channel + 1 for channel in np.flatnonzero(levels > 300)]

    eventually(f"only channels {expected} of {sink} play", lambda: loud() == expected)
    recorder.kill()


def play_tone(cards, *flags, **env):
    soundfile.write(cards.folder / "said.wav", TONE[:60 * RATE], RATE)
    return cards.start(*APP, "demo", "--headless", "--seconds", "60", "--input", cards.folder / "said.wav", *flags, **env)


@on("auto", "sdl")
def test_twin_cards(cards, backend):
    """The tone returns through the chosen twin. The other twin's microphone hears a tone all the time."""
    def plug(name):
        return cards.sink(name, description="Twin")

    chosen = plug("usb.one")
    plug("usb.two")
    soundfile.write(cards.folder / "private.wav", TONE[:60 * RATE], RATE)
    cards.start("paplay", "--device=usb.two", "--latency-msec=100", cards.folder / "private.wav")
    loop = Loop(cards, "--audio", backend, "--input", "Monitor of Twin", "--output", "usb.one")
    loop.expect(True, "at first")
    cards.pactl("unload-module", chosen)
    loop.expect(False, "with the chosen twin unplugged")
    cards.pactl("set-source-mute", "usb.two.monitor", "1")
    plug("usb.one")
    loop.expect(True, "with it back, now second in the list")


def test_first_pair_and_a_mixer(cards):
    cards.sink("desk", "channels=6", f"channel_map={AUX}")
    cards.sink("cinema", "channels=6", f"channel_map={SURROUND}")
    cards.pactl("set-default-sink", "desk")
    cards.pactl("set-default-source", "desk.monitor")
    loop = Loop(cards)
    loop.expect(True, "through channels that have no positions")
    await_loud_channels(cards, "desk", AUX, [1, 2])
    assert [stream["properties"].get("media.role") for kind in ("sink-inputs", "source-outputs") for stream in streams(cards, kind)] == ["phone"] * 2

    def move(kind, device):
        eventually(f"the {kind} moves", lambda: any(cards.pactl(f"move-{kind}", str(stream["index"]), device).returncode == 0
                                                    for stream in streams(cards, kind + "s")))

    move("sink-input", "cinema")
    await_loud_channels(cards, "cinema", SURROUND, [1, 2])
    move("sink-input", "quiet")
    move("source-output", "quiet.monitor")
    loop.expect(True, "where the mixer has put both streams")
    await_loud_channels(cards, "quiet", "front-left,front-right", [1, 2])


def test_music_has_no_role(cards):
    cards.start(*APP, "demo", "--headless", "--seconds", "60", "--input", "default", "--preset", "lossless")
    for kind in "sink-inputs", "source-outputs":
        eventually(f"there are {kind}", lambda: {"media.role" in stream["properties"] for stream in streams(cards, kind)} == {False})


def test_sdl_plays_on_the_first_pair(cards):
    cards.sink("desk", "channels=6", f"channel_map={AUX}")
    play_tone(cards, "--audio", "sdl", "--output", "desk")
    await_loud_channels(cards, "desk", AUX, [1, 2])


@on("auto", "java")
def test_output_channels(cards, backend):
    # Java Sound reaches the server through ALSA, which knows only its own order of loudspeakers.
    positions, choice = ("front-left,front-right,rear-left,rear-right", [3, 4]) if backend == "java" else (AUX, [5])
    cards.sink("desk", f"channels={len(positions.split(','))}", f"channel_map={positions}")
    play_tone(cards, "--audio", backend, "--output-channels", ",".join(map(str, choice)), PULSE_SINK="desk")
    await_loud_channels(cards, "desk", positions, choice)


def test_jack_freewheels_and_a_client_returns(cards):
    """The loop goes through another client, which copies its inputs to its outputs."""
    use_private_jack(cards)

    def tool(*words):
        return subprocess.run(words, env=cards.env, capture_output=True, text=True, timeout=10).stdout

    cards.start("jackd", "-n", cards.env["JACK_DEFAULT_SERVER"], "-d", "dummy", "-p", "512")
    eventually("JACK runs", lambda: "system:" in tool("jack_lsp"))
    effect = cards.start("jack_thru", "effect")
    eventually("the other client runs", lambda: "effect:output_2" in tool("jack_lsp"))
    loop = Loop(cards, "--audio", "jack", "--input", "effect", "--output", "effect")
    loop.expect(True, "at first")
    tool("jack_freewheel", "y")
    loop.expect(False, "while JACK freewheels")
    tool("jack_freewheel", "n")
    loop.expect(True, "after freewheeling")
    effect.terminate()
    effect.wait()
    cards.start("jack_thru", "effect")
    loop.expect(True, "with the client back")
    loop.near.terminate()
    # A call that runs along with the freewheel plays minutes in those seconds, nearly all of them guessed.
    assert float(re.search(r"([\d.]+)% concealed", cards.line_with(loop.near, "ended"))[1]) < 50


def test_no_sound_card(tmp_path):
    (tmp_path / "alsa.conf").write_text('pcm.default { type hw card "absent" }\n')
    env = {name: value for name, value in os.environ.items() if not name.startswith("PULSE_")}
    env.update(INTERCOM_HOME=str(tmp_path), XDG_RUNTIME_DIR=str(tmp_path), ALSA_CONFIG_PATH=str(tmp_path / "alsa.conf"))
    demo = subprocess.run([*APP, "demo", "--headless", "--seconds", "2"], env=env, stdin=subprocess.DEVNULL, capture_output=True, text=True)
    assert (demo.returncode, demo.stderr) == (0, "intercom: No loudspeaker was found. The call goes on without it.\n")
