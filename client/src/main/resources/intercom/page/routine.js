// The rooms and monitors of this tab. They are asked for again when the host has forgotten them, as after its restart.

/** @import { Phone } from "./phone.js" */

const STORED = "intercom-routine-1";

/** @typedef {{run: string, rooms: {name: string, password: string}[], monitors: {name: string, thresholdDb: number}[]}} Kept */

export class Routine {
  /** @type {Kept} */
  #kept = load();

  /** @type {Map<string, string>} */
  #passwords = new Map(this.#kept.rooms.map(({ name, password }) => [fold(name), password]));

  #phone;

  /** @param {Phone} phone */
  constructor(phone) {
    this.#phone = phone;
    phone.onChange(() => this.#follow());
  }

  /** The stations that should be heard, and are not because of the host. */
  get unheard() {
    const lost = this.#phone.connected ? this.#phone.welcome?.run !== this.#kept.run : this.#phone.closed !== undefined;
    return lost ? this.#kept.monitors.map(({ name }) => name) : [];
  }

  /**
   * @param {string} name
   * @param {string} password
   */
  enter(name, password) {
    this.#passwords.set(fold(name), password);
    this.#phone.run(password ? `join ${name}\t${password}` : `join ${name}`);
  }

  #follow() {
    const { connected, status, welcome, groups } = this.#phone;
    if (!connected || !welcome) {
      return;
    }
    if (welcome.run === this.#kept.run) {
      const rooms = groups
        .filter(({ kind }) => kind === "room")
        .map(({ name }) => ({ name, password: this.#passwords.get(fold(name)) ?? "" }));
      const monitors = groups.flatMap(({ name, monitor }) => (monitor ? [{ name, thresholdDb: monitor.thresholdDb }] : []));
      this.#keep({ run: welcome.run, rooms, monitors });
    } else if (status?.online) {
      for (const { name, thresholdDb } of this.#kept.monitors) {
        this.#phone.run(`monitor ${name}`);
        this.#phone.run(`threshold ${thresholdDb} dB ${name}`);
      }
      for (const { name, password } of this.#kept.rooms) {
        this.enter(name, password);
      }
      this.#keep({ ...this.#kept, run: welcome.run });
    }
  }

  /** @param {Kept} next */
  #keep(next) {
    const text = JSON.stringify(next);
    if (text !== JSON.stringify(this.#kept)) {
      this.#kept = next;
      try {
        sessionStorage.setItem(STORED, text);
      } catch {
        // Then it lasts until a reload.
      }
    }
  }
}

/** @param {string} name */
function fold(name) {
  return name.normalize("NFKC").replace(/\s+/g, " ").trim().toLowerCase();
}

/** @returns {Kept} */
function load() {
  const none = { run: "", rooms: [], monitors: [] };
  try {
    return { ...none, ...JSON.parse(sessionStorage.getItem(STORED) ?? "{}") };
  } catch {
    return none;
  }
}
