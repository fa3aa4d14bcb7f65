"""The network of GainNetwork.java, and how it is trained."""

import struct
from pathlib import Path

import numpy as np
import torch
from examples import BANDS, LEVELS, PER_BAND
from torch import Tensor, nn

FORMAT = 1
SUMMARY, MEMORY, HINTS, HIDDEN = 64, 96, 4, 16
STRETCH = 0.03
BATCH, BLOCKS = 48, 192
"""A step takes the next second of each of 48 scenes, and the memory is carried over."""

MASKED_BLOCKS = 20
"""A near sound covers an echo for about 100 ms before and after it."""

ECHO_GAIN_ONLY = torch.tensor([1.0, 0.0])[:, None, None]

LOSS_OF_VOICE = 2.0
"""How much worse it is to turn a band down too far than not far enough."""


def across(layer: nn.Linear, columns: Tensor) -> Tensor:
    return torch.addmm(layer.bias[:, None], layer.weight, columns)


class Network(nn.Module):
    def __init__(self) -> None:
        super().__init__()
        self.summary = nn.Linear(LEVELS, SUMMARY)
        self.memory = nn.GRU(SUMMARY, MEMORY, batch_first=True)
        self.hints = nn.Linear(MEMORY, BANDS * HINTS)
        self.band = nn.Linear(3 * PER_BAND + HINTS, HIDDEN)
        self.verdict = nn.Linear(HIDDEN, 2)

    def forward(self, levels: Tensor, memory: Tensor) -> tuple[Tensor, Tensor]:
        """Takes (scenes, blocks, levels). Gives the roots of the two gains, not yet limited, as (2, bands, all blocks)."""
        remembered, memory = self.memory(self.summary(levels[:, ::2]).relu(), memory)
        # From here on the blocks come last, which is several times quicker for such narrow layers.
        hints = across(self.hints, remembered.repeat_interleave(2, 1).flatten(0, 1).T)
        hints = hints.unflatten(0, (BANDS, HINTS)).transpose(0, 1).flatten(1)
        bands = levels.flatten(0, 1).T[:-2].contiguous().unflatten(0, (BANDS, PER_BAND))
        bands = torch.cat([bands[:1], bands, bands[-1:]]).transpose(0, 1)
        around = torch.cat([bands[:, step:step + BANDS] for step in range(3)]).flatten(1)
        weight = self.band.weight
        hidden = torch.addmm(self.band.bias[:, None], weight[:, :-HINTS], around).addmm_(weight[:, -HINTS:], hints).relu_()
        verdict = (across(self.verdict, hidden) + hints[:2]).unflatten(1, (BANDS, -1))
        return (1 + 2 * STRETCH) * verdict.sigmoid() - STRETCH, memory

    def save(self, file: Path) -> None:
        """Big-endian: the format, then each layer's two sizes, rows and bias."""
        tensors = [tensor.detach().numpy() for tensor in self.parameters()]
        tensors[3], tensors[4] = tensors[4], tensors[3]  # The GRU lists both matrices before both biases.
        layers = (struct.pack(">2i", *rows.shape) + rows.astype(">f4").tobytes() + bias.astype(">f4").tobytes()
                  for rows, bias in zip(tensors[::2], tensors[1::2]))
        file.write_bytes(struct.pack(">i", FORMAT) + b"".join(layers))


def unmasked(size: Tensor, near: Tensor) -> Tensor:
    """From 0 to 1 for each block: how far it is from any near sound that would cover what is left of the echo."""
    share = (size * near * near).sum(0) / (size.sum(0) + 1e-9)
    return (1 - 3 * nn.functional.max_pool1d(share[None], 2 * MASKED_BLOCKS + 1, 1, MASKED_BLOCKS)[0]).clamp(0, 1)


def loss(roots: Tensor, targets: Tensor, bare_echo: float) -> Tensor:
    """Takes the columns of examples.targets, and how much more an echo counts when nothing covers it."""
    size, near, voice = targets.flatten(0, 1).T.contiguous().split(BANDS)
    # Noise is kept where there is no echo, and goes with the echo where that is the stronger.
    wanted = torch.stack([torch.maximum(voice, near * near.sqrt()), voice])
    weight = size.sqrt() * torch.stack([torch.ones_like(voice), 0.7 * (voice >= 0)])
    miss = roots - wanted
    weight = weight * torch.where(miss < 0, LOSS_OF_VOICE, 1 + bare_echo * unmasked(size, near) * ECHO_GAIN_ONLY)
    # The linear part makes it decide: all of a band where there is no echo, and none where there is nothing else.
    return (weight * (miss * miss + 0.15 * miss.abs())).mean()


def train(network: Network, files: list[Path], steps: int, rate: float, bare_echo: float) -> None:
    random = np.random.default_rng(0)
    scenes = [scene for scene in map(np.load, files) if len(scene) >= BLOCKS]
    optimiser = torch.optim.AdamW(network.parameters(), rate, betas=(0.9, 0.98), weight_decay=0.02)
    schedule = torch.optim.lr_scheduler.OneCycleLR(optimiser, rate, total_steps=steps, pct_start=0.04, cycle_momentum=False)
    rest = [scenes[0][:0]] * BATCH
    memory, recent = torch.zeros(1, BATCH, MEMORY), []
    for step in range(1, steps + 1):
        for slot in range(BATCH):
            if len(rest[slot]) < BLOCKS:
                rest[slot] = scenes[random.integers(len(scenes))][random.integers(2):]
                memory[0, slot] = 0
        rows = torch.from_numpy(np.stack([scene[:BLOCKS] for scene in rest])).float()
        rest = [scene[BLOCKS:] for scene in rest]
        roots, memory = network(rows[..., :LEVELS], memory)
        cost = loss(roots, rows[..., LEVELS:], bare_echo)
        optimiser.zero_grad()
        cost.backward()
        nn.utils.clip_grad_norm_(network.parameters(), 0.5)
        optimiser.step()
        schedule.step()
        memory = memory.detach().clone()
        recent.append(cost.item())
        if step % 500 == 0:
            print(f"step {step}: {np.mean(recent[-500:]):.4f}", flush=True)
