"""Made-up hands-free calls whose parts are known: random people, loudspeakers, rooms and mishaps.

Sound is float32 at 48 kHz with full scale at 1, shaped (channels, frames).
"""

from dataclasses import dataclass
from pathlib import Path

import numpy as np
import soundfile
import soxr
from numpy.typing import NDArray
from scipy import signal

RATE = 48000
FRAMES = 2304 * 256
Sound = NDArray[np.float32]


@dataclass
class Scene:
    played: Sound
    heard: Sound
    near: Sound
    """All that the microphone heard but the echo."""
    voice: Sound
    """The near person alone."""
    has_echo: bool
    near_is_music: bool


class Recordings:
    """The FLAC files under speech, noise, music and rooms. Each folder in those is drawn by the root of its size."""

    def __init__(self, folder: Path) -> None:
        self.files = {kind: sorted((folder / kind).rglob("*.flac")) for kind in ("speech", "noise", "music", "rooms")}
        self.odds = {}
        for kind, files in self.files.items():
            if not files:
                raise SystemExit(f"There is no FLAC file under {folder / kind}.")
            folders = [file.parent for file in files]
            odds = np.array([folders.count(each) ** -0.5 for each in folders])
            self.odds[kind] = odds / odds.sum()

    def draw(self, kind: str, random: np.random.Generator, speed: float = 1) -> Sound:
        sound, rate = soundfile.read(self.files[kind][random.choice(len(self.files[kind]), p=self.odds[kind])],
                                     dtype="float32", always_2d=True)
        start = random.integers(max(1, len(sound) - 13 * rate))
        return soxr.resample(sound[start:start + 13 * rate], rate * speed, RATE, "MQ").T


def amplitude(db: float) -> float:
    return float(10 ** (db / 20))


def level(sound: Sound) -> float:
    """The RMS of its louder parts."""
    power = (sound[:, :sound.shape[1] // 1024 * 1024] ** 2).mean(0).reshape(-1, 1024).mean(1)
    return float(np.sqrt(power[power >= 0.01 * power.max()].mean())) + 1e-9


def at_level(sound: Sound, db: float) -> Sound:
    return sound * (amplitude(db) / level(sound))


def convolve(sound: Sound, response: Sound) -> Sound:
    return signal.oaconvolve(sound, response, axes=1)[:, :sound.shape[1]]


def filtered(sound: Sound, order: int, hertz: float, kind: str) -> Sound:
    # The constant keeps silence out of denormal numbers, which are slow.
    return signal.sosfilt(signal.butter(order, hertz, kind, fs=RATE, output="sos"), sound + 1e-20).astype("float32")


def fitted(sound: Sound) -> Sound:
    return np.pad(sound[:, :FRAMES], ((0, 0), (0, max(0, FRAMES - sound.shape[1]))))


def looped(sound: Sound) -> Sound:
    return np.tile(sound, FRAMES // sound.shape[1] + 1)[:, :FRAMES]


def curve(points: NDArray[np.floating]) -> Sound:
    """Evenly spaced points, joined over a scene's length."""
    return np.interp(np.arange(FRAMES), np.linspace(0, FRAMES, len(points)), points).astype("float32")


def envelope_db(sound: Sound, release: float) -> NDArray[np.floating]:
    """Every 128 frames; it rises at once, and falls by the release in dB."""
    db = 10 * np.log10((sound ** 2).mean(0).reshape(-1, 128).mean(1) + 1e-12)
    fall = release * np.arange(len(db))
    return np.maximum.accumulate(db + fall) - fall


class SceneMaker:
    def __init__(self, recordings: Recordings, seed: int) -> None:
        self.recordings = recordings
        self.random = np.random.default_rng(seed)
        self.between = self.random.uniform

    def chance(self, odds: float) -> bool:
        return bool(self.random.random() < odds)

    def white(self, *shape: int) -> Sound:
        return self.random.standard_normal(shape, dtype="float32")

    def colour(self, spread_db: float) -> Sound:
        """A filter with a random, smooth response."""
        hertz = np.fft.rfftfreq(512, 1 / RATE)
        db = np.interp(np.log(hertz + 50), np.linspace(np.log(50), np.log(24050), 9), spread_db * self.white(9))
        cepstrum = np.fft.irfft(db / 8.686)
        cepstrum[1:256] *= 2
        cepstrum[257:] = 0
        return np.fft.irfft(np.exp(np.fft.rfft(cepstrum)))[None].astype("float32")

    def room(self, channels: int, rt60: float, direct_db: float) -> Sound:
        """Unit energy: the direct sound, a few reflections, and a tail that loses treble."""
        frames = int(min(rt60, 0.7) * RATE) + 2000
        time = np.arange(frames, dtype="float32") / RATE
        tail = self.white(channels, frames) * np.minimum(1, time / self.between(0.001, 0.02))
        for row in tail:
            row[self.random.integers(30, 1500, 8)] += self.between(0, 20) * self.white(8)
        bass = filtered(tail, 1, self.between(1500, 6000), "lowpass")
        tail = bass * 10 ** (-3 * time / rt60) + (tail - bass) * 10 ** (-3 * time / (rt60 * self.between(0.4, 1)))
        tail *= amplitude(-direct_db) / np.linalg.norm(tail, axis=1, keepdims=True)
        tail[np.arange(channels), self.random.integers(0, 12, channels)] += 1
        return tail / np.linalg.norm(tail, axis=1, keepdims=True)

    def measured_room(self) -> Sound:
        response = self.recordings.draw("rooms", self.random)[:1]
        start = max(0, int(np.abs(response).argmax()) - 100)
        response = response[:, start:start + RATE * 7 // 10]
        response = response * np.exp(-self.between(0, 12) * np.arange(response.shape[1], dtype="float32") / RATE)
        return response / np.linalg.norm(response)

    def talk(self, longest_pause: float) -> Sound:
        speech = self.recordings.draw("speech", self.random, self.between(0.88, 1.12))[:1]
        speech = looped(np.roll(speech, self.random.integers(speech.shape[1])))
        out, at = np.zeros_like(speech), int(self.between(0, longest_pause) * RATE)
        while at < FRAMES - 4800:
            phrase = speech[:, at:at + int(self.between(0.7, 7) * RATE)]
            count = np.arange(phrase.shape[1], dtype="float32")
            fade = np.minimum(1, np.minimum(count / 500, count[::-1] / 2000))
            out[:, at:at + len(count)] = phrase * fade * amplitude(self.between(-4, 4))
            at += len(count) + int(self.between(0.1, longest_pause) * RATE)
        return out

    def music(self) -> Sound:
        return looped(self.recordings.draw("music", self.random, self.between(0.8, 1.25))[[0, -1]])

    def noise(self) -> Sound:
        steady = convolve(filtered(self.white(1, FRAMES), 1, 20 * 300 ** self.random.random(), "lowpass"), self.colour(6))
        noise = at_level(steady, 0)
        if self.chance(0.6):
            recorded = looped(self.recordings.draw("noise", self.random, self.between(0.7, 1.3))[:1])
            noise = noise * amplitude(self.between(-30, 0)) + at_level(convolve(recorded, self.colour(4)), 0)
        if self.chance(0.2):
            noise += at_level(filtered(self.white(1, FRAMES), 2, self.between(15, 90), "lowpass"), self.between(0, 15))
        if self.chance(0.1):
            phase = 2 * np.pi * self.random.choice([50, 60, self.between(70, 400)]) * np.arange(FRAMES) / RATE
            noise += sum(self.between(0, 1) ** 3 * np.sin((n * phase % (2 * np.pi)).astype("float32")) for n in range(1, 8))
        return noise

    def far_end(self) -> Sound:
        if self.chance(0.12):
            return self.music()
        far = convolve(self.talk(self.between(0.3, 3)), self.colour(4))
        if self.chance(0.5):
            far = convolve(far, self.room(2 if self.chance(0.15) else 1, self.between(0.15, 0.6), self.between(0, 15)))
        if self.chance(0.1):
            far = at_level(far, 0) + at_level(self.talk(4), 0) * self.between(0, 1, (2, 1)).astype("float32")
        return at_level(far, 0) + (at_level(self.noise(), self.between(-50, -10)) if self.chance(0.7) else 0)

    def loudspeaker(self, played: Sound) -> Sound:
        """What a small one does, with the processing that laptops put before it."""
        sound = at_level(played, 0)
        if self.chance(0.5):
            sound = at_level(filtered(sound, 2, self.between(80, 600), "highpass"), 0)
        if self.chance(0.3):
            over = np.maximum(0, envelope_db(sound, self.between(0.03, 0.6)) - self.between(-12, 8))
            sound = at_level(sound * curve(10 ** (-self.between(0.1, 0.8) * over / 20)), 0)
        if self.chance(0.7):
            limit = amplitude(self.between(3, 22))
            lopsided = sound + self.between(0, 0.5) ** 2 * (np.abs(sound) if self.chance(0.3) else sound * sound / limit)
            sound = np.clip(lopsided, -limit, limit) if self.chance(0.3) else limit * np.tanh(lopsided / limit)
        if self.chance(0.25):
            # Rattle, and what a wireless link's codec adds.
            shaking = filtered(self.white(1, FRAMES), 1, 20 * 200 ** self.random.random(), "lowpass")
            sound = sound * (1 + at_level(shaking, self.between(-35, -12)))
        if self.chance(0.8):
            sound = filtered(sound, int(self.random.integers(1, 4)), 40 * 20 ** self.random.random(), "highpass")
        return convolve(sound, self.colour(5))

    def through_room(self, sound: Sound, channels: int) -> Sound:
        rt60, direct_db, measured = self.between(0.1, 0.75), self.between(-8, 22), self.chance(0.25)

        def somewhere() -> Sound:
            responses = (self.measured_room() if measured and channels == 1 else self.room(channels, rt60, direct_db)
                         for _ in sound)
            return sum(convolve(one[None].repeat(channels, 0), response) for one, response in zip(sound, responses))

        echo = somewhere()
        if self.chance(0.45):
            # Somebody moves nearby, or carries the laptop about.
            wander = np.cumsum(self.white(int(self.between(6, 60))))
            echo = echo + somewhere() * curve(wander / np.abs(wander).max()) * amplitude(self.between(-28, 0))
        if self.chance(0.12):
            at = self.moment()
            echo[:, at:] = somewhere()[:, at:] * amplitude(self.between(-6, 6))
        return echo

    def moment(self) -> int:
        return int(self.between(2, 10) * RATE)

    def echo(self, played: Sound, channels: int) -> Sound:
        sound = self.loudspeaker(played)
        if self.chance(0.4):
            sound = fitted(soxr.resample(sound.T, RATE, RATE * (1 + 1e-4 * self.random.normal()), "MQ").T)
        delay = int(RATE * (self.between(0.008, 0.15) if self.chance(0.85) else self.between(0.15, 0.5)))
        sound = fitted(np.pad(sound, ((0, 0), (delay, 0))))
        for _ in range(self.random.choice(4, p=[0.8, 0.14, 0.04, 0.02])):
            at, jump = self.moment(), int(4 * 1500 ** self.random.random())
            jump *= -1 if jump < delay - 400 and self.chance(0.5) else 1
            delay += jump
            sound = fitted(np.hstack([sound[:, :at], np.zeros((len(sound), max(0, jump)), "float32"), sound[:, at + max(0, -jump):]]))
        if self.chance(0.12):
            sound[:, self.moment():] *= amplitude(self.between(-15, 15) if self.chance(0.8) else -100)
        echo = self.through_room(sound, channels)
        return self.mangled(echo) if self.chance(0.12) else echo

    def mangled(self, echo: Sound) -> Sound:
        """What a device's own poor echo canceller leaves: each part of the spectrum comes and goes."""
        out, depth_db = np.zeros_like(echo), self.between(3, 14)
        for hertz in np.sort(self.between(300, 6000, 3)):
            low = filtered(echo, 3, hertz, "lowpass")
            out += low * curve(10 ** (depth_db * self.white(int(self.between(30, 200))).clip(-3, 1) / 20))
            echo = filtered(echo, 3, hertz, "highpass")
        return out + echo * curve(10 ** (depth_db * self.white(100).clip(-3, 1) / 20))

    def microphone_gain(self, heard: Sound) -> Sound:
        """Some devices level or gate their microphone before any program gets it."""
        db = envelope_db(heard, self.between(0.05, 0.5)) - 20 * np.log10(level(heard))
        if self.chance(0.5):
            return curve(10 ** (-self.between(0.2, 0.7) * np.maximum(0, db - self.between(-10, 5)) / 20))
        return curve(10 ** (np.clip(self.between(0.5, 3) * (db - self.between(-25, -5)), -50, 0) / 20))

    def make(self) -> Scene:
        channels, has_echo, near_is_music = 2 if self.chance(0.08) else 1, self.chance(0.86), self.chance(0.07)
        played = at_level(self.far_end(), self.between(-38, -14)).clip(-1, 1)
        voice = self.music()[:channels] if near_is_music else self.talk(self.between(0.5, 8) if has_echo else 2)
        voice = convolve(voice, self.colour(4))
        if self.chance(0.6) or len(voice) < channels:
            voice = convolve(voice[:1].repeat(channels, 0), self.room(channels, self.between(0.15, 0.7), self.between(-3, 18)))
        voice_db = self.between(-46, -16)
        voice = at_level(voice, voice_db) * (0 if has_echo and self.chance(0.1) else 1)
        noise = at_level(self.noise(), voice_db - (self.between(5, 60) if has_echo else self.between(-3, 35)))
        near = voice + np.vstack([np.roll(noise, 5000 * channel) for channel in range(channels)])
        heard = near
        if has_echo:
            heard = near + at_level(self.echo(played, channels), min(-9, voice_db + self.random.triangular(-28, 6, 28)))
        parts = [played, heard, near, voice]
        if self.chance(0.12):
            gain = self.microphone_gain(heard)
            parts[1:] = [part * gain for part in parts[1:]]
        if self.chance(0.3):
            parts = [fitted(soxr.resample(soxr.resample(part.T, RATE, 16000), 16000, RATE).T) for part in parts]
        return Scene(parts[0], parts[1].clip(-1, 1), parts[2], parts[3], has_echo, near_is_music)


def pcm(sound: Sound) -> bytes:
    """Interleaved 16-bit stereo."""
    return np.round(sound[[0, -1]].T * 32768).clip(-32768, 32767).astype("<i2").tobytes()
