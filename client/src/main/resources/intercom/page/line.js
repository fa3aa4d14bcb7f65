// The connection to the host, in a worker: its timers keep time in a hidden tab, and drawing cannot delay its sound.

/** @import { Devices, FromLine, Reception, ToLine } from "./types.js" */
import { HOST_LOST, REPLACED, UNKNOWN_PHONE } from "./closes.js";
import { headerOf, makePacket, PULSE, pulsePacket, RECEIPT, SOUND, WISH } from "./packets.js";

/** As the host has them: sound that is 400 ms ahead of the last receipt is dropped, and not queued. */
const MAX_UNCONFIRMED_FRAMES = 19200;
const RECEIPT_EVERY_FRAMES = 2400;

const PULSE_MS = 500;
const LONGEST_SILENCE_MS = 3000;
const LONGEST_OPENING_MS = 8000;
const RETRY_MS = 500;
const RETRY_AFTER_REFUSAL_MS = 5000;

/** @type {Devices} */
let devices = { microphone: false, loudspeaker: false, captureMs: 0, playbackMs: 0 };

/** @type {MessagePort | undefined} */
let card;

/** @type {Connection | undefined} */
let connection;

let bufferMs = 0;
let retry = 0;

/** @param {FromLine} message */
function tell(message) {
  postMessage(message);
}

class Connection {
  #socket = new WebSocket(new URL("v1/socket", import.meta.url).href.replace(/^http/, "ws"));
  #pulses = setInterval(() => this.#beat(), PULSE_MS);
  #giveUpAt = performance.now() + LONGEST_OPENING_MS;
  #sent = 0;
  #confirmed = 0;
  #received = 0;

  /** @type {number[]} */
  #roundTrips = [];

  constructor() {
    this.#socket.binaryType = "arraybuffer";
    this.#socket.onmessage = ({ data }) => this.#receive(data);
    this.#socket.onclose = ({ code, reason }) => this.#lose(code, reason);
    card?.postMessage("reset");
  }

  /** @param {string | ArrayBuffer} message */
  send(message) {
    if (this.#socket.readyState === WebSocket.OPEN) {
      this.#socket.send(message);
    }
  }

  /** @param {ArrayBuffer} packet */
  sendSound(packet) {
    if (this.#roundTrips.length > 0 && this.#sent - this.#confirmed < MAX_UNCONFIRMED_FRAMES) {
      this.#sent += headerOf(packet).frames;
      this.send(packet);
    }
  }

  pulse() {
    const wayMs = this.#roundTrips.length > 0 ? Math.min(...this.#roundTrips) / 2 : 0;
    const delays = { captureMs: devices.captureMs + wayMs, playbackMs: devices.playbackMs + wayMs + bufferMs };
    this.send(pulsePacket(Math.round(1000 * performance.now()), { ...devices, ...delays }));
  }

  close() {
    clearInterval(this.#pulses);
    this.#socket.onmessage = null;
    this.#socket.onclose = null;
    // Not a goodbye, so that the host keeps the calls for longer.
    this.#socket.close(HOST_LOST);
  }

  #beat() {
    if (performance.now() > this.#giveUpAt) {
      this.#lose(HOST_LOST, "");
    } else {
      this.pulse();
    }
  }

  /** @param {string | ArrayBuffer} message */
  #receive(message) {
    this.#giveUpAt = performance.now() + LONGEST_SILENCE_MS;
    if (typeof message === "string") {
      tell(JSON.parse(message));
      if (this.#roundTrips.length === 0) {
        this.pulse();
      }
      return;
    }
    const { type, flags, frames, count } = headerOf(message);
    if (type === SOUND) {
      this.#confirm(frames);
      if (devices.loudspeaker) {
        card?.postMessage(message, [message]);
      }
    } else if (type === RECEIPT) {
      this.#confirmed = count;
    } else if (type === PULSE) {
      this.#roundTrips = [...this.#roundTrips.slice(-9), performance.now() - count / 1000];
    } else if (type === WISH) {
      tell({ type: "wish", microphone: flags === 1 });
    }
  }

  /** @param {number} frames */
  #confirm(frames) {
    this.#received += frames;
    if (this.#received % RECEIPT_EVERY_FRAMES < frames) {
      this.send(makePacket({ type: RECEIPT, flags: 0, frames: 0, count: this.#received }));
    }
  }

  /**
   * @param {number} code
   * @param {string} reason
   */
  #lose(code, reason) {
    this.close();
    connection = undefined;
    tell({ type: "closed", code, reason });
    if (code !== REPLACED && code !== UNKNOWN_PHONE) {
      retry = setTimeout(connect, reason ? RETRY_AFTER_REFUSAL_MS : RETRY_MS);
    }
  }
}

function connect() {
  clearTimeout(retry);
  connection?.close();
  connection = new Connection();
}

/** @param {MessageEvent<ArrayBuffer | Reception>} event */
function fromCard({ data }) {
  if (data instanceof ArrayBuffer) {
    connection?.sendSound(data);
  } else {
    bufferMs = data.bufferMs;
    tell({ type: "jitter", ms: data.jitterMs });
  }
}

self.onmessage = (/** @type {MessageEvent<ToLine>} */ { data }) => {
  if (data.type === "connect") {
    connect();
  } else if (data.type === "line") {
    connection?.send(data.line);
  } else if (data.type === "card") {
    card = data.port;
    card.onmessage = fromCard;
  } else {
    devices = data.devices;
    connection?.pulse();
  }
};
