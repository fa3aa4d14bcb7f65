// Keeps the screen on, as a phone stops a page that it does not show.

/** @import { Phone } from "./phone.js" */
import { part, write } from "./dom.js";

/** @param {Phone} phone */
export function keepAwake(phone) {
  let asked = false;

  async function ask() {
    if (asked || !phone.connected || document.hidden) {
      return;
    }
    asked = true;
    try {
      const lock = await navigator.wakeLock.request("screen");
      lock.onrelease = () => {
        asked = false;
      };
      write(part("#awake"), "The screen stays on. Keep this page in front: a closed page cannot ring.");
    } catch {
      write(part("#awake"), "The browser does not keep the screen on. Turn off the phone’s auto-lock: a closed page cannot ring.");
      // Some browsers agree only at a touch.
      document.addEventListener("click", askAgain, { once: true });
    }
  }

  function askAgain() {
    asked = false;
    ask();
  }

  phone.onChange(ask);
  document.addEventListener("visibilitychange", ask);
}
