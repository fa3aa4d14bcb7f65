// The packets between the page's sound card and the host. BrowserLink.java is their other end.

export const RATE = 48000;
export const SOUND = 0;
export const RECEIPT = 1;
export const PULSE = 2;
export const WISH = 3;

const HEADER_BYTES = 12;

/** @typedef {{type: number, flags: number, frames: number, count: number}} Header */

/**
 * @param {Header} header
 * @param {number} [moreBytes]
 */
export function makePacket({ type, flags, frames, count }, moreBytes = 0) {
  const packet = new ArrayBuffer(HEADER_BYTES + moreBytes);
  const view = new DataView(packet);
  view.setUint8(0, type);
  view.setUint8(1, flags);
  view.setUint16(2, frames, true);
  view.setFloat64(4, count, true);
  return packet;
}

/**
 * @param {ArrayBuffer} packet
 * @returns {Header}
 */
export function headerOf(packet) {
  const view = new DataView(packet);
  return { type: view.getUint8(0), flags: view.getUint8(1), frames: view.getUint16(2, true), count: view.getFloat64(4, true) };
}

/** @param {ArrayBuffer} packet */
export function samplesOf(packet) {
  return new Int16Array(packet, HEADER_BYTES);
}

/**
 * @param {number} position
 * @param {Int16Array} mono
 */
export function soundPacket(position, mono) {
  const channels = mono.some((sample) => sample !== 0) ? 1 : 0;
  const packet = makePacket({ type: SOUND, flags: channels, frames: mono.length, count: position }, channels * mono.byteLength);
  samplesOf(packet).set(mono.subarray(0, channels * mono.length));
  return packet;
}

/**
 * @param {number} stamp
 * @param {import("./types.js").Devices} devices
 */
export function pulsePacket(stamp, { microphone, loudspeaker, captureMs, playbackMs }) {
  const packet = makePacket({ type: PULSE, flags: (microphone ? 1 : 0) | (loudspeaker ? 2 : 0), frames: 0, count: stamp }, 8);
  new Float32Array(packet, HEADER_BYTES).set([captureMs, playbackMs]);
  return packet;
}
