// This phone as the views see it: the host's last word on it, the connection, and the sound.

/** @import { Closed, FromLine, News, Reply, Status, ToLine, Welcome } from "./types.js" */
import { Sound } from "./sound.js";

export class Phone {
  /**
   * It stays as it was while the host is lost.
   *
   * @type {Status | undefined}
   */
  status;

  /** @type {Welcome | undefined} */
  welcome;

  /** @type {Closed | undefined} */
  closed;

  connected = false;
  jitterMs = 0;

  #line = new Worker(new URL("line.js", import.meta.url), { type: "module" });

  /** @type {(() => void)[]} */
  #views = [];

  /** @type {((told: News | Reply) => void)[]} */
  #listeners = [];

  sound = new Sound(
    (message, transfer) => this.#tell(message, transfer),
    () => this.changed(),
  );

  constructor() {
    this.#line.onmessage = ({ data }) => this.#receive(data);
  }

  connect() {
    this.#tell({ type: "connect" });
  }

  /** @param {string} line */
  run(line) {
    this.#tell({ type: "line", line });
  }

  /** @param {() => void} view */
  onChange(view) {
    this.#views.push(view);
  }

  /** @param {(told: News | Reply) => void} listener */
  onNews(listener) {
    this.#listeners.push(listener);
  }

  changed() {
    for (const view of this.#views) {
      view();
    }
  }

  /** The groups that are known to go on. */
  get groups() {
    return this.connected ? (this.status?.groups ?? []) : [];
  }

  /**
   * @param {ToLine} message
   * @param {Transferable[]} [transfer]
   */
  #tell(message, transfer = []) {
    this.#line.postMessage(message, transfer);
  }

  /** @param {FromLine} message */
  #receive(message) {
    switch (message.type) {
      case "jitter":
        this.jitterMs = message.ms;
        return;
      case "wish":
        this.sound.wantMicrophone(message.microphone);
        return;
      case "welcome":
        this.welcome = message;
        return;
      case "news":
      case "result":
        for (const listener of this.#listeners) {
          listener(message);
        }
        return;
      case "snapshot":
        this.status = message.state;
        this.connected = true;
        this.closed = undefined;
        break;
      case "change":
        this.status = this.status && { ...this.status, ...message.state };
        break;
      case "closed":
        this.connected = false;
        this.closed = message;
        this.sound.wantMicrophone(false);
        break;
    }
    this.changed();
  }
}
