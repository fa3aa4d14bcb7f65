"""Gives each member of a room a tone, and checks whose were heard.

tones.py make FILE HZ,... SECONDS       each tone in turn, for that long
tones.py heard FILE HZ,... [HZ,...]...   for a second or more the file has just the first tones, later just the next, and so on
"""
import itertools
import sys
import wave

import numpy as np
from sound import RATE, read

AMPLITUDE = 6000
PIECE = RATE // 10  # Its spectrum has a bin for every 10 Hz.
LEAST_PIECES = 10


def make(file, pitches, seconds):
    with wave.open(file, "wb") as out:
        out.setparams((2, 2, RATE, 0, "NONE", ""))
        for hz in pitches.split(","):
            tone = AMPLITUDE * np.sin(2 * np.pi * int(hz) * np.arange(RATE) / RATE)
            out.writeframes(np.repeat(tone, 2).astype("<i2").tobytes() * int(seconds))


def tones_in(piece):
    """The multiples of 100 Hz that are there at half their level or more."""
    levels = np.abs(np.fft.rfft(piece * np.hanning(PIECE))) * 4 / PIECE
    return {hz for hz in range(100, 2000, 100) if levels[hz // 10] > AMPLITUDE / 2}


def heard(file, *stages):
    sound = read(file).mean(axis=1)
    found = [tones_in(sound[at : at + PIECE]) for at in range(0, len(sound) - PIECE, PIECE)]
    wanted = [{int(hz) for hz in stage.split(",")} for stage in stages]
    if strays := set().union(*found) - set().union(*wanted):
        sys.exit(f"{file} must not have {strays} Hz.")
    later = iter(found)
    for stage in wanted:
        if len(list(itertools.islice((tones for tones in later if tones == stage), LEAST_PIECES))) < LEAST_PIECES:
            sys.exit(f"{file} never has just {stage} Hz, but: {[tones for tones, _ in itertools.groupby(found)]}")


if __name__ == "__main__":
    {"make": make, "heard": heard}[sys.argv[1]](*sys.argv[2:])
