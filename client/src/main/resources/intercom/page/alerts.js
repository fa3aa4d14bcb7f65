// What needs the user: problems at the top of the page, and callers and alarms under the thumb.

/** @import { Phone } from "./phone.js" */
/** @import { Routine } from "./routine.js" */
/** @import { Action, Alert, Caller, Member } from "./types.js" */
import { REPLACED, UNKNOWN_PHONE } from "./closes.js";
import { fromTemplate, listIn, part, write } from "./dom.js";

const BETWEEN_ALARMS_MS = 2000;

/**
 * @param {Phone} phone
 * @param {Routine} routine
 */
export function showAlerts(phone, routine) {
  const showProblems = alertsIn("#problems");
  const showUrgent = alertsIn("#alerts");
  let silenced = false;
  let beeps = 0;

  /** @param {boolean} on */
  function soundAlarm(on) {
    const beep = () => {
      phone.sound.beep();
      navigator.vibrate?.([200, 100, 200, 100, 200]);
    };
    if (on && !beeps) {
      beep();
      beeps = setInterval(beep, BETWEEN_ALARMS_MS);
    } else if (!on) {
      clearInterval(beeps);
      beeps = 0;
    }
  }

  function silence() {
    silenced = true;
    phone.changed();
  }

  phone.onChange(() => {
    const unheard = routine.unheard;
    silenced &&= unheard.length > 0;
    soundAlarm(unheard.length > 0 && !silenced);
    const text = `Alarm: you cannot hear ${unheard.join(", ")}. This phone has lost its host.`;
    const ownAlarm = { text, grave: true, actions: silenced ? [] : [{ label: "Silence", style: "main", act: silence }] };
    showProblems([...ofConnection(phone), ...ofSound(phone), ...ofPeers(phone)]);
    showUrgent([...(unheard.length > 0 ? [ownAlarm] : []), ...urgent(phone)]);
  });
}

/**
 * @param {string} selector
 * @returns {(alerts: Alert[]) => void}
 */
function alertsIn(selector) {
  return listIn(
    part(selector),
    ({ text, actions = [] }) => JSON.stringify([text, actions]),
    ({ text, grave, actions = [] }) => {
      const element = fromTemplate("alert");
      element.classList.toggle("grave", grave === true);
      write(part(".text", element), text);
      for (const { label, style, act } of actions) {
        const button = part(".actions", element).appendChild(document.createElement("button"));
        button.className = style ?? "";
        button.textContent = label;
        button.onclick = act;
      }
      return { element, show() {} };
    },
  );
}

/**
 * @param {Phone} phone
 * @param {string} label
 * @param {string} line
 * @param {string} [style]
 * @returns {Action}
 */
function action(phone, label, line, style) {
  return { label, style, act: () => phone.run(line) };
}

/**
 * @param {Phone} phone
 * @returns {Alert[]}
 */
function ofConnection(phone) {
  const { closed, status } = phone;
  if (!closed) {
    return status?.problem ? [{ text: status.problem, grave: true, actions: [action(phone, "Try again", "reconnect")] }] : [];
  }
  if (closed.code === REPLACED) {
    return [{ text: closed.reason, actions: [{ label: "Use it here", act: () => phone.connect() }] }];
  }
  const cause = closed.reason || "The host does not answer. Check that it is on, and that this phone is on its network.";
  return closed.code === UNKNOWN_PHONE ? [] : [{ text: `${cause} Trying again…`, grave: true }];
}

/**
 * @param {Phone} phone
 * @returns {Alert[]}
 */
function ofSound({ sound, connected }) {
  if (sound.problem) {
    return [{ text: sound.problem, grave: true }];
  }
  const retry = { label: "Try the microphone again", act: () => sound.tryMicrophone() };
  return connected && sound.microphoneProblem ? [{ text: sound.microphoneProblem, grave: true, actions: [retry] }] : [];
}

/**
 * @param {Phone} phone
 * @returns {Alert[]}
 */
function ofPeers(phone) {
  /** @param {Member} member */
  function newKey({ name, standing }) {
    const once = standing === "withheld" ? [action(phone, "Talk this once", `allow-once ${name}`)] : [];
    const effect = once.length > 0 ? ", so they cannot hear you yet" : "";
    const text = `${name} has a new key${effect}. It may be someone else. Compare the safety code by voice before you trust it.`;
    return { text, grave: true, actions: [...once, action(phone, "Trust this key", `trust ${name}`)] };
  }

  const members = phone.groups.flatMap((group) => group.members);
  // The page knows more of its own devices than the host does, and the host's hosting is not the phone's business.
  const known = ["loudspeaker", "hosting", ...(phone.sound.hasMicrophone && phone.status?.microphoneOpen ? [] : ["microphone"])];
  const notices = phone.connected ? (phone.status?.notices ?? []).filter(({ topic }) => !known.includes(topic)) : [];
  return [
    ...members.filter(({ keyChanged, safetyCode }) => keyChanged && safetyCode).map(newKey),
    ...members.filter(({ recording }) => recording).map(({ name }) => ({ text: `${name} is recording.` })),
    ...notices.map(({ text }) => ({ text, actions: [action(phone, "Dismiss", "dismiss")] })),
  ];
}

/**
 * @param {Phone} phone
 * @returns {Alert[]}
 */
function urgent(phone) {
  const { connected, status, sound, groups } = phone;
  if (!connected || !status) {
    return [];
  }
  const turnOn = { label: "Turn the sound on", style: "main", act: () => sound.resume() };
  return [
    ...(sound.isRunning ? [] : [{ text: "The sound is off, so you would hear no call or alarm.", actions: [turnOn] }]),
    ...status.alarms.map(({ name, text, acknowledged }) => ({
      text: `Alarm: you cannot hear ${name}. ${text}`,
      grave: true,
      actions: acknowledged ? [] : [action(phone, "Silence", `acknowledge ${name}`, "main")],
    })),
    ...groups
      .filter(({ kind }) => kind === "monitored" || kind === "announced")
      .map(({ name, kind }) => ({
        text: kind === "monitored" ? `${name} is listening to your microphone.` : `${name} is making an announcement.`,
        grave: kind === "monitored",
        actions: [action(phone, "Stop", `send-away ${name}`)],
      })),
    ...status.ringing.map((caller) => ofCaller(phone, caller)),
  ];
}

/**
 * @param {Phone} phone
 * @param {Caller} caller
 * @returns {Alert}
 */
function ofCaller(phone, { name, kind, waiting, keyChanged, room }) {
  const [wish, yes] =
    kind === "monitored"
      ? ["wants to monitor you, and would hear your microphone until you stop it", "Allow"]
      : kind === "announced"
        ? ["has an announcement", "Play it"]
        : [room ? `invites you into room ${room}` : "is calling you", "Answer"];
  const accept = waiting
    ? [action(phone, "Add", `add ${name}`), action(phone, "Switch", `switch ${name}`, "main")]
    : [action(phone, yes, `answer ${name}`, "main")];
  return {
    text: `${name} ${wish}.${keyChanged ? " They have a new key, and may be someone else." : ""}`,
    grave: keyChanged,
    actions: [action(phone, "Decline", `decline ${name}`, "danger"), ...accept],
  };
}
