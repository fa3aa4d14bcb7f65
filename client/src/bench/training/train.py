#!/usr/bin/env python3
"""Remakes the gain network's weights, in about 50 minutes on two cores and 6 GB of memory.

  train.py RECORDINGS FOLDER

RECORDINGS has FLAC files under speech, noise, music and rooms; docs/reference/clips.md lists ours. gains.bin is written to FOLDER, and
belongs beside GainNetwork among the resources. Needs numpy, scipy, soundfile, soxr and pytorch.
"""

import multiprocessing
import sys
import tempfile
from pathlib import Path

import examples
import network
import torch

SCENES = 2400


def main(recordings: Path, folder: Path) -> None:
    with tempfile.TemporaryDirectory() as scratch:
        workers = multiprocessing.cpu_count()
        with multiprocessing.Pool(workers) as pool:
            pool.starmap(examples.write, [(recordings, range(first, SCENES, workers), Path(scratch)) for first in range(workers)])
        torch.manual_seed(0)
        torch.set_num_threads(1)
        torch.set_flush_denormal(True)
        trained = network.Network()
        files = sorted(Path(scratch).glob("*.npy"))
        network.train(trained, files, steps=12_000, rate=4e-3, bare_echo=0)
        # An echo that comes through while the other side talks alone is the most noticed, so the end is spent on those.
        network.train(trained, files, steps=2000, rate=1e-3, bare_echo=20)
    trained.save(folder / "gains.bin")


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    main(Path(sys.argv[1]), Path(sys.argv[2]))
