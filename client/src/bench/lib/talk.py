"""Measures of speech that has been through an echo canceller."""

import sys

import numpy as np
import scipy.signal
import soundfile

RATE = 48000


def read_mono(clip, frames):
    """Repeated to that length, at -26 dBFS."""
    sound, rate = soundfile.read(clip, always_2d=True)
    if rate != RATE:
        sys.exit(f"{clip} must be {RATE} Hz")
    return np.resize(0.05 * sound[:, 0] / sound[:, 0].std(), frames)


def decibels(sound):
    return 10 * np.log10(np.mean(sound ** 2) + 1e-12)


def lost_percent(voice, heard, rate=RATE):
    """Of the voice's 21 ms pieces within 25 dB of the loudest, the share that arrives 10 dB down or more.

    Only the frequencies within 15 dB of a piece's strongest count, or echo at the others would make up for a lost voice.
    """
    window = scipy.signal.get_window("hann", rate * 21 // 1000)
    wanted, got = (scipy.signal.spectrogram(sound, window=window, noverlap=len(window) // 2, detrend=False)[2] for sound in (voice, heard))
    counted = wanted >= wanted.max(axis=0) / 10 ** 1.5
    wanted, got = wanted.sum(axis=0, where=counted), got.sum(axis=0, where=counted)
    return 100 * np.mean((10 * got < wanted)[wanted > wanted.max() / 10 ** 2.5])
