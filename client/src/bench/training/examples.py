"""Turns scenes into what the network learns from: its levels in each block, and the gains that it should have given."""

import subprocess
from pathlib import Path

import numpy as np
from numpy.typing import NDArray
from scenes import FRAMES, Recordings, Scene, SceneMaker, Sound, level, pcm
from scipy import fft, signal

BLOCK = 256
BLOCKS = FRAMES // BLOCK
CENTRE_BINS = [0, 1, 2, 3, 4, 5, 6, 7, 8, 10, 12, 14, 16, 18, 21, 24, 27, 31, 36, 42, 49, 57, 66, 76, 88, 102, 120, 142, 168,
               196, 226, 256]
"""As in GainBands.java."""
BANDS = len(CENTRE_BINS)
PER_BAND = 8
LEVELS = BANDS * PER_BAND + 2
WINDOW = signal.get_window("hann", 1024).astype("float32")
SHAPES = np.array([np.interp(np.arange(513) / 2, CENTRE_BINS, row) for row in np.eye(BANDS)], "float32").T

LATE_FRAMES = 64
"""How long after its block's end a gain is fully in force, on average."""


def spectra(sound: Sound) -> NDArray[np.complex64]:
    padded = np.pad(sound, (512 - BLOCK - LATE_FRAMES, 1024))
    return fft.rfft(np.lib.stride_tricks.sliding_window_view(padded, 1024)[::BLOCK][:BLOCKS] * WINDOW)


def targets(scene: Scene, error: Sound) -> NDArray[np.float32]:
    """For each block: how much each band matters, then the roots of the best gains without the echo and for the voice."""
    left = spectra(error)
    size = np.abs(left) + 1e-9
    total = size @ SHAPES
    columns = [total / (level(scene.voice) + 0.3 * level(scene.heard))]
    for part in (scene.near, scene.voice):
        wanted = spectra(part.mean(0))
        wanted_size = np.abs(wanted) + 1e-12
        # Sound that is out of phase with the wanted one stands in for it less well.
        agreement = 0.8 + 0.2 * (wanted * left.conj()).real / (wanted_size * size)
        columns.append(np.minimum(1, (np.sqrt(size * wanted_size) * agreement) @ SHAPES / total))
    if scene.near_is_music:
        columns[2][:] = -1
    return np.hstack(columns)


def write(recordings: Path, seeds: range, folder: Path) -> None:
    """One file for each seed, with a row for each block in which the network runs. CLASSPATH must hold TrainingLevels."""
    sources = Recordings(recordings)
    command = ["java", "-XX:+UseSerialGC", "intercom.audio.internal.voice.TrainingLevels", str(BLOCKS)]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as canceller:
        assert canceller.stdin and canceller.stdout
        for seed in seeds:
            scene = SceneMaker(sources, seed).make()
            always = seed % 3 == 0 or not scene.has_echo
            canceller.stdin.write(bytes([always]) + pcm(scene.played) + pcm(scene.heard))
            canceller.stdin.flush()
            answer = np.frombuffer(canceller.stdout.read(4 * BLOCKS * (1 + LEVELS + BLOCK)), "<f4").reshape(BLOCKS, -1)
            rows = np.hstack([answer[:, 1:1 + LEVELS], targets(scene, answer[:, 1 + LEVELS:].ravel())])
            np.save(folder / f"{seed}.npy", rows[answer[:, 0] == 1].astype("float16"))
