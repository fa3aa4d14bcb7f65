// The jitter buffer between the host and this loudspeaker. Times are in frames of the loudspeaker's clock, and a packet's
// transit is its arrival less its position. What comes too late is left out, so a stall leaves no delay behind.

import { RATE } from "./packets.js";

const MS = RATE / 1000;
const CAPACITY = 1 << 15;

/** A block may begin this much before the frame that is needed, and the two clocks drift. */
const MARGIN = 128 + 2 * MS;

const WINDOW = 250 * MS;
const MEMORY = 10000 * MS;
const WINDOWS_FOR_FLOOR = 4;

/** The buffer begins at this, until it has seen enough of the link. */
const FIRST_WAIT = 30 * MS;
const WINDOWS_TO_LEARN = 8;

/** A packet that is later than this was in a stall, which no buffer should wait for. */
const LONGEST_WAIT = 150 * MS;

/** Past the first error the buffer slides, by a frame in so many blocks, and past the second it jumps. */
const SLIDE_ERROR = MS;
const BLOCKS_PER_SLIP = 4;
const JUMP_ERROR = 8 * MS;

/** For each frame, at the edges of a gap. */
const FADE = 0.98;

export class Playout {
  #ring = new Int16Array(2 * CAPACITY);
  #begin = 0;
  #end = 0;
  #now = 0;
  #blocks = 0;

  /** @type {{at: number, least: number, most: number}[]} */
  #windows = [];

  #floor = 0;
  #target = 0;
  #offset = 0;
  #lastTransit = 0;
  #jitter = 0;
  #presence = 0;
  #held = new Float32Array(2);

  /** How long the fastest packets wait. */
  get bufferMs() {
    return (this.#offset - this.#floor) / MS;
  }

  /** As in RFC 3550. It includes the unevenness of the loudspeaker's own turns. */
  get jitterMs() {
    return this.#jitter / MS;
  }

  /**
   * @param {number} position
   * @param {number} frames
   * @param {number} channels 0 for silence
   * @param {Int16Array} samples
   */
  receive(position, frames, channels, samples) {
    if (position < this.#end || position - this.#end > CAPACITY) {
      this.#begin = position;
      this.#end = position;
    }
    for (let at = this.#end; at < position + frames; at++) {
      const from = (at - position) * channels;
      const given = at >= position && channels > 0;
      this.#ring[2 * (at % CAPACITY)] = given ? (samples[from] ?? 0) : 0;
      this.#ring[2 * (at % CAPACITY) + 1] = given ? (samples[from + channels - 1] ?? 0) : 0;
    }
    this.#end = position + frames;
    this.#note(this.#now - position);
  }

  /**
   * @param {Float32Array} left
   * @param {Float32Array} right
   */
  play(left, right) {
    const from = this.#now - this.#offset;
    this.#offset += this.#correction();
    const to = this.#now - this.#offset;
    for (let i = 0; i < left.length; i++) {
      const present = this.#has(to + i);
      const share = this.#has(from + i) ? (i + 1) / left.length : 1;
      this.#presence = present ? 1 - (1 - this.#presence) * FADE : 0;
      left[i] = this.#sample(0, present, from + i, to + i, share);
      right[i] = this.#sample(1, present, from + i, to + i, share);
    }
    this.#now += left.length;
  }

  /** @param {number} transit */
  #note(transit) {
    let window = this.#windows.at(-1);
    if (window === undefined || this.#now - window.at >= WINDOW) {
      window = { at: this.#now, least: transit, most: transit };
      this.#windows = [...this.#windows.filter(({ at }) => this.#now - at < MEMORY), window];
    }
    window.least = Math.min(window.least, transit);
    window.most = Math.max(window.most, transit);
    this.#jitter += (Math.min(LONGEST_WAIT, Math.abs(transit - this.#lastTransit)) - this.#jitter) / 16;
    this.#lastTransit = transit;
    this.#aim();
  }

  /** The buffer covers all windows but the worst, and those of a stall and just after one. */
  #aim() {
    const windows = this.#windows;
    this.#floor = Infinity;
    for (let i = Math.max(0, windows.length - WINDOWS_FOR_FLOOR); i < windows.length; i++) {
      this.#floor = Math.min(this.#floor, windows[i]?.least ?? Infinity);
    }
    let worst = -Infinity;
    let second = -Infinity;
    let stalled = false;
    for (const { most } of windows) {
      const wait = most - this.#floor;
      if (wait < LONGEST_WAIT && !stalled) {
        second = Math.max(second, Math.min(worst, wait));
        worst = Math.max(worst, wait);
      }
      stalled = wait >= LONGEST_WAIT;
    }
    const learnt = windows.length >= WINDOWS_TO_LEARN;
    const wait = !learnt ? Math.max(FIRST_WAIT, worst) : second > -Infinity ? Math.max(0, second) : LONGEST_WAIT;
    this.#target = this.#floor + wait + MARGIN;
  }

  #correction() {
    const error = this.#target - this.#offset;
    if (Math.abs(error) > JUMP_ERROR) {
      return error;
    }
    return Math.abs(error) > SLIDE_ERROR && this.#blocks++ % BLOCKS_PER_SLIP === 0 ? Math.sign(error) : 0;
  }

  /** @param {number} at */
  #has(at) {
    return at >= this.#begin && at < this.#end && at >= this.#end - CAPACITY;
  }

  /**
   * Crosses from the old place to the new. In a gap the last sample dies away, and the sound fades in after it.
   *
   * @param {number} channel
   * @param {boolean} present
   * @param {number} from
   * @param {number} to
   * @param {number} share
   */
  #sample(channel, present, from, to, share) {
    const held = this.#held[channel] ?? 0;
    let sample = Math.abs(held) < 1e-6 ? 0 : held * FADE;
    if (present) {
      const old = share < 1 ? (this.#ring[2 * (from % CAPACITY) + channel] ?? 0) : 0;
      const mixed = (old + share * ((this.#ring[2 * (to % CAPACITY) + channel] ?? 0) - old)) / 32768;
      sample = held + this.#presence * (mixed - held);
    }
    this.#held[channel] = sample;
    return sample;
  }
}
