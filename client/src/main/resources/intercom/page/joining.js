// Joining by a link, and choosing another name if the server refuses the first.

/** @import { Phone } from "./phone.js" */
import { UNKNOWN_PHONE } from "./closes.js";
import { find, onSubmit, part, write } from "./dom.js";
import { toast } from "./messages.js";

const NO_LINK = "To join, scan the code or open the link that the host shows.";

/**
 * @param {string} route
 * @param {string} body
 * @returns {Promise<string>} why it was refused, or empty
 */
async function ask(route, body) {
  try {
    const reply = await fetch(`v1/${route}`, { method: "POST", body });
    return reply.ok ? "" : (await reply.json()).reason;
  } catch {
    return "The host does not answer. Check that it is on, and that this phone is on its network.";
  }
}

/** @param {Phone} phone */
export function showJoining(phone) {
  const screen = part("#joining");
  const problem = part("#join-problem");
  const join = find("#join button", HTMLButtonElement);
  const ticket = () => location.hash.slice(1);

  async function check() {
    part("#join").hidden = !ticket();
    const removed = phone.status ? `${phone.closed?.reason} ` : "";
    write(problem, ticket() ? await ask("link", ticket()) : removed + NO_LINK);
  }

  addEventListener("hashchange", () => (screen.hidden ? forgetLink() : check()));

  onSubmit("#join", async () => {
    join.disabled = true;
    const refusal = await ask("join", `${ticket()} ${find("#name", HTMLInputElement).value}`);
    write(problem, refusal);
    join.disabled = false;
    if (!refusal) {
      phone.connect();
      phone.sound.tryMicrophone();
    }
  });

  onSubmit("#rename", async () => toast(await ask("name", find("#other-name", HTMLInputElement).value)));

  phone.onChange(() => {
    const stranger = phone.closed?.code === UNKNOWN_PHONE;
    if (stranger && screen.hidden) {
      check();
    } else if (phone.connected && ticket()) {
      forgetLink();
    }
    screen.hidden = !stranger;
    part("#rename").hidden = !(phone.connected && phone.status?.nameRefused);
  });
}

/** A bookmark, or the address shown to somebody, should not hold it. */
function forgetLink() {
  history.replaceState(null, "", location.pathname);
}
