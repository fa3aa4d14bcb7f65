// Text in both directions, and news that passes.

/** @import { Phone } from "./phone.js" */
/** @import { News, Reply } from "./types.js" */
import { find, onSubmit, part, write } from "./dom.js";

const MAX_LINES = 20;
const TOAST_MS = 6000;

/** Of the steps of a call, the cards show all but these. */
const WORTH_TELLING = ["text", "callLight", "callLightIn", "talksAside"];

let fading = 0;

/** @param {string} text */
export function toast(text) {
  const place = part("#toast");
  write(place, text);
  clearTimeout(fading);
  fading = setTimeout(() => write(place, ""), TOAST_MS);
}

/** @param {Phone} phone */
export function showMessages(phone) {
  const transcript = part("#transcript");
  const field = find("#text", HTMLInputElement);

  /**
   * @param {string} sender
   * @param {string} text
   */
  function note(sender, text) {
    const line = transcript.appendChild(document.createElement("p"));
    const name = line.appendChild(document.createElement("bdi"));
    name.className = "name";
    name.textContent = sender;
    line.append(`: ${text}`);
    if (transcript.children.length > MAX_LINES) {
      transcript.firstElementChild?.remove();
    }
  }

  /** @param {News} news */
  function takeNews({ code, severity, text, arguments: [sender = "", said = ""] }) {
    if (code === "text") {
      note(sender, said);
    }
    if (WORTH_TELLING.includes(code) || (severity !== "progress" && code !== "changedKey" && code !== "stationUnreached")) {
      toast(text);
    }
  }

  /** @param {Reply} reply */
  function takeReply({ line, ok, answer, reason }) {
    if (ok && line.startsWith("say ")) {
      note("You", line.slice("say ".length));
      // Only now, so that a message that was refused can be mended.
      field.value = field.value.trim() === line.slice("say ".length) ? "" : field.value;
    }
    // A key may be let go after its room has gone.
    if (answer.length > 0 || !(ok || line.startsWith("release"))) {
      toast(ok ? answer.join(" ") : reason.replace(/^./, (first) => first.toUpperCase()));
    }
  }

  onSubmit("#say", () => phone.run(`say ${field.value.trim()}`));
  phone.onNews((told) => (told.type === "news" ? takeNews(told) : takeReply(told)));
  phone.onChange(() => {
    const talks = phone.groups.some(({ kind, stage }) => stage === "open" && kind !== "announcing" && kind !== "announced");
    part("#say").hidden = !talks;
    part("#messages").hidden = !talks && transcript.children.length === 0;
  });
}
