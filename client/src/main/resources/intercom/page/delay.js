// The delay by stage in both directions, the jitter over time, and the two settings that change them most.

/** @import { Phone } from "./phone.js" */
/** @import { Flow } from "./types.js" */
import { find, followed, fromTemplate, optionsIn, part, write } from "./dom.js";

const STAGES = Object.entries({
  capture: "Capture",
  echoCancel: "Echo cancel",
  chunk: "Chunk",
  overlap: "Overlap",
  codec: "Codec",
  network: "Network",
  buffer: "Jitter buffer",
  playback: "Playback",
});

const BITRATES = [16, 24, 32, 48, 64, 96, 128, 192, 256, 384, 512, 768];
const PLOT_MS = 30000;
const BETWEEN_POINTS_MS = 200;

/** @param {Phone} phone */
export function showDelay(phone) {
  const chooser = find("#delay-peer", HTMLSelectElement);
  const showPeers = optionsIn(chooser);
  const showHeard = flowView("heard");
  const showSent = flowView("sent");
  const showJitter = jitterPlot();
  const showSettings = settingsView(phone);

  phone.onChange(() => {
    // Announcements and monitors are played late on purpose, which these figures leave out.
    const peers = phone.groups.flatMap(({ kind, members }) => (kind === "call" || kind === "room" ? members : []));
    const all = (phone.status?.figures ?? []).filter(({ name }) => peers.some((peer) => peer.name === name));
    showPeers(all.map(({ name }) => ({ value: name, label: name })));
    chooser.hidden = all.length < 2;
    const figures = all.find(({ name }) => name === chooser.value);
    part("#delay").hidden = !figures;
    if (figures) {
      const longestMs = Math.max(1, figures.heard.totalMs, figures.sent.totalMs);
      showHeard(figures.heard, longestMs);
      showSent(figures.sent, longestMs);
      showJitter(figures.name, figures.heard.jitterMs, phone.jitterMs);
      showSettings();
    }
  });
}

const rows = STAGES.map(([stage, label]) => {
  const row = part("#stages").appendChild(fromTemplate("stage"));
  part("i", row).style.background = `var(--${stage})`;
  write(part("span", row), label);
  return { stage, row };
});

/**
 * @param {"heard" | "sent"} direction
 * @returns {(flow: Flow, longestMs: number) => void}
 */
function flowView(direction) {
  const stages = rows.map(({ stage, row }) => {
    const piece = part(`#${direction}-bar`).appendChild(document.createElement("i"));
    piece.style.background = `var(--${stage})`;
    return { stage, piece, cell: part(`.${direction}`, row) };
  });
  return ({ totalMs, stagesMs, estimates }, longestMs) => {
    const overlapMs = stagesMs.overlap ?? 0;
    write(part(`#${direction}-total`), totalMs > 0 ? `~${totalMs.toFixed(0)} ms` : "nothing yet");
    write(
      part(`#${direction}-overlap`),
      totalMs > 0 ? `overlap ${overlapMs.toFixed(1)} ms, ${((100 * overlapMs) / totalMs).toFixed(0)}%` : "",
    );
    for (const { stage, piece, cell } of stages) {
      const ms = stagesMs[stage] ?? 0;
      piece.style.width = `${(100 * ms) / longestMs}%`;
      write(cell, (estimates.includes(stage) ? "~" : "") + ms.toFixed(1));
    }
  };
}

/** @returns {(peer: string, peerMs: number, linkMs: number) => void} */
function jitterPlot() {
  /** @type {{at: number, peer: string, peerMs: number, linkMs: number}[]} */
  let points = [];
  return (peer, peerMs, linkMs) => {
    const now = performance.now();
    if (now - (points.at(-1)?.at ?? -Infinity) < BETWEEN_POINTS_MS) {
      return;
    }
    points = [...points.filter((point) => point.peer === peer && now - point.at < PLOT_MS), { at: now, peer, peerMs, linkMs }];
    const topMs = 5 * Math.ceil(Math.max(1, ...points.flatMap((point) => [point.peerMs, point.linkMs])) / 4);

    /** @param {"peerMs" | "linkMs"} series */
    const line = (series) =>
      points.map((point) => `${300 - (300 * (now - point.at)) / PLOT_MS},${59 - (59 * point[series]) / topMs}`).join(" ");

    find("#peer-line", SVGElement).setAttribute("points", line("peerMs"));
    find("#link-line", SVGElement).setAttribute("points", line("linkMs"));
    write(part("#jitter-top"), `${topMs} ms`);
    write(part("#jitter-peer"), `— Peer to host ${peerMs.toFixed(1)} ms`);
    write(part("#jitter-link"), `┅ Host to phone ${linkMs.toFixed(1)} ms`);
  };
}

/** @param {Phone} phone */
function settingsView(phone) {
  const slider = find("#bitrate", HTMLInputElement);
  slider.max = String(BITRATES.length - 1);
  const showBitrate = followed(slider, (stop) => phone.run(`bitrate ${BITRATES[Number(stop)]}`));
  const showOverlap = followed(find("#overlap", HTMLSelectElement), (mode) => phone.run(`overlap ${mode}`));
  return () => {
    const { bitrate, overlap = "" } = phone.status?.codec ?? {};
    const words = bitrate ? `${bitrate} kbit/s` : "not by bitrate";
    showBitrate(String(BITRATES.findIndex((kbps) => kbps >= Number(bitrate ?? BITRATES.at(-1)))));
    slider.ariaValueText = words;
    write(part("#bitrate-now"), words);
    showOverlap(overlap);
  };
}
