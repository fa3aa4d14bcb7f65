// The sound card, on the browser's audio thread. It talks straight to the line's worker, so a busy page holds up no sound.

import { headerOf, RATE, samplesOf, soundPacket } from "./packets.js";
import { Playout } from "./playout.js";

const PACKET_FRAMES = 384;
const REPORT_EVERY_FRAMES = RATE / 5;

class Card extends AudioWorkletProcessor {
  #playout = new Playout();
  #heard = new Int16Array(PACKET_FRAMES);
  #filled = 0;
  #frames = 0;

  /** @type {MessagePort | undefined} */
  #line;

  constructor() {
    super();
    this.port.onmessage = (/** @type {MessageEvent<MessagePort>} */ { data: line }) => {
      this.#line = line;
      line.onmessage = ({ data }) => this.#receive(data);
    };
  }

  /** @param {ArrayBuffer | "reset"} packet */
  #receive(packet) {
    if (packet === "reset") {
      this.#playout = new Playout();
    } else {
      const { count, frames, flags } = headerOf(packet);
      this.#playout.receive(count, frames, flags, samplesOf(packet));
    }
  }

  /**
   * @param {Float32Array[][]} inputs
   * @param {Float32Array[][]} outputs
   */
  process(inputs, outputs) {
    const [left, right] = outputs[0] ?? [];
    if (left && right) {
      this.#playout.play(left, right);
      this.#capture(inputs[0]?.[0]);
      this.#frames += left.length;
      if (this.#frames % REPORT_EVERY_FRAMES < left.length) {
        this.#line?.postMessage({ bufferMs: this.#playout.bufferMs, jitterMs: this.#playout.jitterMs });
      }
    }
    return true;
  }

  /** @param {Float32Array | undefined} microphone absent while it is off */
  #capture(microphone) {
    if (!microphone) {
      this.#filled = 0;
      return;
    }
    for (let i = 0; i < microphone.length; i++) {
      this.#heard[this.#filled++] = Math.max(-32768, Math.min(32767, Math.round(32768 * (microphone[i] ?? 0))));
      if (this.#filled === PACKET_FRAMES) {
        this.#filled = 0;
        const packet = soundPacket(Math.max(0, this.#frames + i + 1 - PACKET_FRAMES), this.#heard);
        this.#line?.postMessage(packet, [packet]);
      }
    }
  }
}

registerProcessor("card", Card);
