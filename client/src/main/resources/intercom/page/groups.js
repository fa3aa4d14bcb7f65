// A card for the call, and for each room and monitor.

/** @import { Row } from "./dom.js" */
/** @import { Phone } from "./phone.js" */
/** @import { Group, Member } from "./types.js" */
import { find, followed, fromTemplate, listIn, part, setPressed, write } from "./dom.js";
import { makeKey } from "./key.js";

/** @type {Record<string, string>} */
const STANDINGS = {
  invited: "ringing",
  connecting: "connecting",
  withheld: "cannot hear you",
  refused: "refused",
  refusesUs: "does not admit you",
};

/** @param {Phone} phone */
export function showGroups(phone) {
  const section = part("#groups");
  const show = listIn(
    section,
    (/** @type {Group} */ { kind, name }) => `${kind} ${name}`,
    (group) => {
      // The button that began it may be far down the page.
      queueMicrotask(() => {
        section.focus({ preventScroll: true });
        scrollTo(0, 0);
      });
      return groupCard(phone, group);
    },
  );
  phone.onChange(() => show(phone.groups.filter(({ kind }) => kind === "call" || kind === "room" || kind === "monitoring")));
}

/**
 * @param {Phone} phone
 * @param {Group} first
 * @returns {Row<Group>}
 */
function groupCard(phone, { name, kind }) {
  const element = fromTemplate("group");
  const isCall = kind === "call";

  /**
   * @param {string} selector
   * @param {boolean} shown
   * @param {string} label
   * @param {() => string} [line]
   */
  function button(selector, shown, label, line) {
    const found = part(selector, element);
    found.hidden = !shown;
    found.ariaLabel = label;
    found.onclick = line ? () => phone.run(line()) : null;
    return found;
  }

  const isOn = (/** @type {Element} */ toggle) => toggle.getAttribute("aria-pressed") === "true";
  const ending = isCall ? "Hang up" : kind === "room" ? "Leave" : "Stop";
  const key = button(".key", !isCall, `Hold to talk to ${name}`);
  const latch = button(".latch", !isCall, `Latch the key for ${name}`, () => `talk ${isOn(latch) ? "off" : "on"} ${name}`);
  const mute = button(".mute", isCall, "Mute", () => (isOn(mute) ? "unmute" : "mute"));
  button(".light", kind === "room", `Light up ${name}`, () => `light ${name}`);
  write(
    button(".end", true, isCall ? ending : `${ending} ${name}`, () => (isCall ? "hangup" : `leave ${name}`)),
    ending,
  );
  makeKey(key, (down) => phone.run(`${down ? "press" : "release"} ${name}`));
  part(".threshold", element).hidden = kind !== "monitoring";
  const showThreshold = followed(find(".threshold input", HTMLInputElement, element), (db) => phone.run(`threshold ${db} dB ${name}`));
  const showMembers = listIn(
    part(".members", element),
    (/** @type {Member} */ member) => member.name,
    () => memberRow(isCall),
  );

  return {
    element,
    show(group) {
      write(part(".title", element), title(group));
      write(part(".about", element), about(group));
      showMembers(group.monitor ? [] : group.members);
      key.classList.toggle("live", group.talkKey.on);
      setPressed(latch, group.talkKey.latched);
      setPressed(mute, phone.status?.muted === true);
      if (group.monitor) {
        write(part(".threshold span", element), `Heard above ${group.monitor.thresholdDb} dB`);
        showThreshold(String(group.monitor.thresholdDb));
      }
    },
  };
}

/** @param {Group} group */
function title({ name, kind, members }) {
  if (kind === "call") {
    return `Call with ${members.map((member) => member.name).join(", ") || "others"}`;
  }
  return kind === "room" ? `Room ${name}` : `Monitoring ${name}`;
}

/** @param {Group} group */
function about({ kind, stage, members, monitor, talkKey }) {
  if (stage !== "open") {
    return stage === "reconnecting" ? "Reconnecting… Neither of you hears the other." : kind === "call" ? "Calling…" : "Connecting…";
  }
  if (kind === "call") {
    return members.length === 1 ? `Safety code ${members[0]?.safetyCode}` : "";
  }
  const there = monitor
    ? !monitor.listening
      ? "Not heard."
      : monitor.sounding
        ? "There is sound."
        : "It is quiet."
    : members.length
      ? ""
      : "Nobody else is here.";
  return `${there} ${talkKey.on ? "Your key is on." : "You only listen."}`.trim();
}

/**
 * @param {boolean} inCall elsewhere, somebody whose key is off counts as muted
 * @returns {Row<Member>}
 */
function memberRow(inCall) {
  const element = fromTemplate("member");
  return {
    element,
    show({ name, standing, speaking, muted, hosted }) {
      element.classList.toggle("on", speaking);
      write(part(".name", element), name);
      const facts = [STANDINGS[standing], hosted && "by way of a host", muted && inCall && "muted", speaking && "speaking"];
      write(part(".about", element), facts.filter(Boolean).join(", "));
    },
  };
}
