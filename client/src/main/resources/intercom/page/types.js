// The shapes of what the host sends, as far as the page uses them. Only the type checker reads this file.

/**
 * @typedef {object} Status
 * @property {string} name
 * @property {boolean} online
 * @property {string} problem
 * @property {boolean} nameRefused
 * @property {boolean} busy
 * @property {boolean} muted
 * @property {boolean} microphoneOpen
 * @property {boolean} doNotDisturb
 * @property {{bitrate?: string, overlap?: string}} codec
 * @property {Caller[]} ringing
 * @property {{name: string, text: string, acknowledged: boolean}[]} alarms
 * @property {Group[]} groups
 * @property {{name: string, busy: boolean}[]} people
 * @property {boolean} morePeople
 * @property {{name: string, locked: boolean, members: string[]}[]} rooms
 * @property {{topic: string, text: string}[]} notices
 * @property {{name: string, heard: Flow, sent: Flow}[]} figures
 */

/** @typedef {"call" | "room" | "announcing" | "announced" | "monitoring" | "monitored"} Kind */
/** @typedef {{name: string, kind: Kind, waiting: boolean, keyChanged: boolean, room: string}} Caller */
/** @typedef {{totalMs: number, stagesMs: Record<string, number>, estimates: string[], jitterMs: number}} Flow */

/**
 * @typedef {object} Group
 * @property {string} name
 * @property {Kind} kind
 * @property {"connecting" | "open" | "reconnecting"} stage
 * @property {{on: boolean, latched: boolean}} talkKey
 * @property {Member[]} members
 * @property {{thresholdDb: number, listening: boolean, sounding: boolean}} [monitor]
 * @property {{speaking: boolean}} [announcement]
 */

/**
 * @typedef {object} Member
 * @property {string} name
 * @property {string} standing
 * @property {boolean} speaking
 * @property {boolean} muted
 * @property {boolean} recording
 * @property {boolean} hosted
 * @property {boolean} keyChanged
 * @property {string} safetyCode
 */

/** @typedef {{type: "news", code: string, severity: string, text: string, arguments: string[]}} News */
/** @typedef {{type: "result", line: string, ok: boolean, answer: string[], reason: string}} Reply */
/** @typedef {{type: "welcome", host: string, run: string}} Welcome */
/** @typedef {Welcome | News | Reply | {type: "snapshot", state: Status} | {type: "change", state: Partial<Status>}} Told */

/** @typedef {{microphone: boolean, loudspeaker: boolean, captureMs: number, playbackMs: number}} Devices */
/** @typedef {{bufferMs: number, jitterMs: number}} Reception */
/** @typedef {{type: "closed", code: number, reason: string}} Closed */

/** @typedef {{type: "connect"} | {type: "line", line: string} | {type: "card", port: MessagePort} | {type: "devices", devices: Devices}} ToLine */
/** @typedef {Told | Closed | {type: "wish", microphone: boolean} | {type: "jitter", ms: number}} FromLine */

/** @typedef {{label: string, style?: string, act: () => void}} Action */
/** @typedef {{text: string, grave?: boolean, actions?: Action[]}} Alert */

export {};
