"""Makes test sound, and checks that it was heard."""
import argparse
import sys
import wave

import numpy as np

RATE = 48000
PIECE = RATE // 50  # So short that a stretch or a filled gap spoils only a few.
SAME_DB = 12  # A piece of other sound scores about 0 dB, and so does silence.
LEAST_SHARE = 0.6  # Leaves room for a busy machine to stall, but not for every other packet to fail.
END_SECONDS = 2


def make(file, seed, rate, channels, seconds, top_hz):
    """Noise that never repeats, so each piece has one place. The channels differ, so a swap or a mix shows."""
    frames = int(rate * seconds)
    spectrum = np.fft.rfft(np.random.RandomState(seed).standard_normal((frames, channels)), axis=0)
    hz = np.fft.rfftfreq(frames, 1 / rate)
    spectrum[(hz < 100) | (hz > top_hz)] = 0
    sound = np.fft.irfft(spectrum / np.sqrt(np.maximum(hz, 100))[:, None], frames, axis=0)
    with wave.open(file, "wb") as out:
        out.setparams((channels, 2, rate, 0, "NONE", ""))
        out.writeframes((sound * 16000 / np.abs(sound).max()).astype("<i2").tobytes())


def read(file):
    with wave.open(file) as source:
        assert (source.getframerate(), source.getnchannels(), source.getsampwidth()) == (RATE, 2, 2), file
        return np.frombuffer(source.readframes(source.getnframes()), "<i2").reshape(-1, 2).astype(float)


def share_heard(sent, heard):
    """The share of the pieces sent that are in what was heard, at their own level and in their own order."""
    if len(heard) < PIECE:
        return 0
    size = 1 << len(heard).bit_length()
    spectrum = np.fft.rfft(heard, size, axis=0)
    energy_so_far = np.concatenate([[0], np.cumsum((heard**2).sum(axis=1))])
    energy = energy_so_far[PIECE:] - energy_so_far[:-PIECE]
    starts = range(0, len(sent) - PIECE + 1, 3 * PIECE)
    places = []
    for start in starts:
        piece = sent[start : start + PIECE]
        likeness = np.fft.irfft((spectrum * np.fft.rfft(piece, size, axis=0).conj()).sum(axis=1), size)
        own_energy = (piece**2).sum()
        error = energy - 2 * likeness[: len(energy)] + own_energy
        if error.min() < own_energy / 10 ** (SAME_DB / 10):
            places.append(error.argmin())
    return len(places) / len(starts) if places == sorted(places) else 0


def check_whole(files):
    check([share_heard(read(sent), read(heard)) for sent, heard in zip(files[::2], files[1::2])])


def check_ends(sent, files):
    """The other way round: the last pieces of each recording must be in what was sent. Silence and guesses are not."""
    check([share_heard(read(file)[-END_SECONDS * RATE :], read(sent)) for file in files])


def check(shares):
    print("heard", " and ".join(f"{share:.0%}" for share in shares))
    if min(shares) < LEAST_SHARE:
        sys.exit(f"At least {LEAST_SHARE:.0%} of what was sent must be heard.")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    commands = parser.add_subparsers(dest="command", required=True)
    maker = commands.add_parser("make")
    maker.add_argument("file")
    for option, default in ("seed", 0), ("rate", RATE), ("channels", 2), ("seconds", 1), ("top-hz", 2000):
        maker.add_argument("--" + option, type=int, default=default)
    commands.add_parser("heard").add_argument("files", nargs="+", metavar="SENT HEARD")
    commands.add_parser("ends").add_argument("files", nargs="+", metavar="SENT HEARD...")
    given = parser.parse_args()
    if given.command == "make":
        make(given.file, given.seed, given.rate, given.channels, given.seconds, given.top_hz)
    elif given.command == "heard":
        check_whole(given.files)
    else:
        check_ends(given.files[0], given.files[1:])
