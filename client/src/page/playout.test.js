import assert from "node:assert/strict";
import { test } from "node:test";
import { Playout } from "../main/resources/intercom/page/playout.js";

const MS = 48;
const PACKET = 384;
const tone = (frame) => Math.round(8000 * Math.sin((2 * Math.PI * frame) / 96));

/** Plays for that long, and returns for each second the buffer at its end, the silent frames, and the largest step. */
function play(seconds, arrivalMs) {
  const playout = new Playout();
  const [left, right] = [new Float32Array(128), new Float32Array(128)];
  const result = Array.from({ length: seconds }, () => ({ bufferMs: 0, silent: 0, step: 0 }));
  let position = 0;
  let last = 0;
  for (let now = 0; now < seconds * 1000 * MS; now += 128) {
    for (; arrivalMs(position / MS) * MS <= now; position += PACKET) {
      playout.receive(
        position,
        PACKET,
        1,
        Int16Array.from({ length: PACKET }, (_, i) => tone(position + i)),
      );
    }
    playout.play(left, right);
    const second = result[Math.floor(now / MS / 1000)];
    second.bufferMs = playout.bufferMs;
    second.silent += left.every((sample) => Math.abs(sample) < 0.05) ? 128 : 0;
    for (const sample of right) {
      second.step = Math.max(second.step, Math.abs(sample - last));
      last = sample;
    }
  }
  return result;
}

const gaps = (seconds) => seconds.reduce((sum, { silent }) => sum + silent, 0);

test("a steady link gets a short buffer and no gap", () => {
  const seconds = play(6, (ms) => ms + 5);
  assert.equal(gaps(seconds.slice(1)), 0);
  assert.ok(seconds[5].bufferMs < 9, seconds[5].bufferMs);
});

test("the buffer covers jitter that comes again and again, and shrinks when that ends", () => {
  const seconds = play(24, (ms) => (ms < 10000 && ms % 1000 < 60 ? ms - (ms % 1000) + 60 : ms));
  assert.equal(gaps(seconds.slice(3)), 0);
  assert.ok(seconds[9].bufferMs > 55 && seconds[23].bufferMs < 9, JSON.stringify(seconds));
});

test("a stall leaves no delay and no click", () => {
  const seconds = play(8, (ms) => (ms >= 4000 && ms < 5200 ? Math.max(ms, 5000 + (ms - 4000) / 6) : ms));
  assert.ok(seconds[4].silent > 900 * MS);
  assert.equal(gaps(seconds.slice(6)), 0);
  assert.ok(seconds[6].bufferMs < 9, seconds[6].bufferMs);
  assert.ok(Math.max(...seconds.map(({ step }) => step)) < 0.03);
});

for (const ppm of [-500, 500]) {
  test(`a drift of ${ppm} ppm is absorbed`, () => {
    const seconds = play(90, (ms) => ms * (1 + ppm / 1e6));
    assert.equal(gaps(seconds.slice(1)), 0);
    assert.ok(seconds[89].bufferMs < 14, seconds[89].bufferMs);
  });
}

test("a link that becomes slower for good is followed", () => {
  assert.equal(gaps(play(8, (ms) => (ms < 3000 ? ms : ms + 300)).slice(5)), 0);
});
