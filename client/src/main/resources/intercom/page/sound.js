// Starts the sound card, and turns the microphone on only while the host has a use for it.

/** @import { ToLine } from "./types.js" */
import { RATE } from "./packets.js";

/** Only echo is removed, as on the desktop by default. */
const MICROPHONE = { echoCancellation: true, noiseSuppression: false, autoGainControl: false, channelCount: 1 };

/** Half of one of the card's packets, which a frame waits on average. */
const PACKET_WAIT_MS = 4;
const BETWEEN_REPORTS_MS = 2000;

/** @type {Record<string, string>} */
const MICROPHONE_PROBLEMS = {
  NotAllowedError: "The microphone is refused, so nobody can hear you. Allow it in the browser’s settings for this site.",
  NotFoundError: "This phone has no microphone that the browser can use.",
  NotReadableError: "Another app has the microphone, so nobody can hear you.",
};

export class Sound {
  /** Why there is no sound at all, if there is none. */
  problem = "";
  microphoneProblem = "";

  #context = new AudioContext({ sampleRate: RATE, latencyHint: "interactive" });
  #wanted = false;
  #opening = false;
  #toLine;
  #changed;

  /** @type {AudioWorkletNode | undefined} */
  #card;

  /** @type {{track: MediaStreamTrack, source: MediaStreamAudioSourceNode} | undefined} */
  #microphone;

  /**
   * @param {(message: ToLine, transfer?: Transferable[]) => void} toLine
   * @param {() => void} changed
   */
  constructor(toLine, changed) {
    this.#toLine = toLine;
    this.#changed = changed;
    this.#context.onstatechange = () => this.#report();
    // A browser lets sound begin only at a touch or a key.
    for (const gesture of ["click", "keydown", "pointerup", "visibilitychange"]) {
      document.addEventListener(gesture, () => this.resume());
    }
    setInterval(() => this.#report(), BETWEEN_REPORTS_MS);
    setSession("playback");
    this.#start().catch(() => {
      this.problem = "This browser cannot play calls. Update it, or try another.";
      changed();
    });
  }

  get isRunning() {
    return this.#context.state === "running";
  }

  get hasMicrophone() {
    return this.#microphone !== undefined;
  }

  resume() {
    if (!this.isRunning) {
      this.#context.resume().catch(() => this.#changed());
    }
  }

  /** @param {boolean} wanted */
  wantMicrophone(wanted) {
    this.#wanted = wanted;
    if (wanted) {
      this.tryMicrophone();
    } else {
      this.#closeMicrophone();
    }
  }

  /** It is closed again at once unless it is wanted. So the browser can ask for it before the first call. */
  async tryMicrophone() {
    if (this.#opening || this.#microphone) {
      return;
    }
    this.#opening = true;
    setSession("play-and-record");
    try {
      this.#use(await navigator.mediaDevices.getUserMedia({ audio: MICROPHONE }));
      this.microphoneProblem = "";
    } catch (error) {
      const name = error instanceof Error ? error.name : "";
      this.microphoneProblem = MICROPHONE_PROBLEMS[name] ?? `The microphone did not open (${name}), so nobody can hear you.`;
    }
    this.#opening = false;
    if (!this.#wanted) {
      this.#closeMicrophone();
    }
    this.resume();
    this.#report();
  }

  /** Three beeps, made here because they must sound without the host. */
  beep() {
    const now = this.#context.currentTime;
    const tone = new OscillatorNode(this.#context, { type: "triangle", frequency: 1000 });
    const gain = new GainNode(this.#context, { gain: 0 });
    for (const at of [0, 0.3, 0.6]) {
      gain.gain.setTargetAtTime(0.6, now + at, 0.005).setTargetAtTime(0, now + at + 0.2, 0.005);
    }
    tone.connect(gain).connect(this.#context.destination);
    tone.start(now);
    tone.stop(now + 1);
  }

  async #start() {
    await this.#context.audioWorklet.addModule(new URL("card.js", import.meta.url));
    this.#card = new AudioWorkletNode(this.#context, "card", { channelCount: 1, channelCountMode: "explicit", outputChannelCount: [2] });
    this.#card.connect(this.#context.destination);
    this.#microphone?.source.connect(this.#card);
    const { port1, port2 } = new MessageChannel();
    this.#card.port.postMessage(port1, [port1]);
    this.#toLine({ type: "card", port: port2 }, [port2]);
    this.#report();
  }

  /** @param {MediaStream} stream */
  #use(stream) {
    for (const track of stream.getAudioTracks()) {
      try {
        this.#microphone = { track, source: this.#context.createMediaStreamSource(stream) };
      } catch (error) {
        track.stop();
        throw error;
      }
      track.onmute = () => this.#report();
      track.onunmute = () => this.#report();
      // Whether to go on with whichever microphone is left is for the user to say.
      track.onended = () => {
        this.microphoneProblem = "The microphone has gone, so nobody can hear you.";
        this.#closeMicrophone();
      };
    }
    if (this.#card) {
      this.#microphone?.source.connect(this.#card);
    }
  }

  #closeMicrophone() {
    this.#microphone?.track.stop();
    this.#microphone?.source.disconnect();
    this.#microphone = undefined;
    if (!this.#opening) {
      setSession("playback");
    }
    this.#report();
  }

  #report() {
    const track = this.#microphone?.track;
    const loudspeaker = this.isRunning && this.#card !== undefined;
    const settings = /** @type {{latency?: number}} */ (track?.getSettings() ?? {});
    const devices = {
      microphone: loudspeaker && track?.muted === false,
      loudspeaker,
      captureMs: 1000 * (settings.latency ?? 0) + PACKET_WAIT_MS,
      playbackMs: 1000 * (this.#context.baseLatency + (this.#context.outputLatency || 0)),
    };
    this.#toLine({ type: "devices", devices });
    this.#changed();
  }
}

/**
 * Without this, iOS silences a page with its ring switch, and stops a call at the lock screen.
 *
 * @param {"playback" | "play-and-record"} type
 */
function setSession(type) {
  const session = /** @type {{audioSession?: {type: string}}} */ (/** @type {unknown} */ (navigator)).audioSession;
  if (session) {
    session.type = type;
  }
}
