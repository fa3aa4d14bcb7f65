// A key that is on while a finger, Space or Enter holds it. A screen reader cannot hold, so its click turns it on or off.

import { setPressed } from "./dom.js";

/** @type {Set<() => void>} */
const releases = new Set();

/** The finger's lifting would not be seen. */
export function releaseAllKeys() {
  for (const release of releases) {
    release();
  }
}

addEventListener("blur", releaseAllKeys);
document.addEventListener("visibilitychange", releaseAllKeys);

/**
 * @param {HTMLElement} button
 * @param {(down: boolean) => void} change
 */
export function makeKey(button, change) {
  const release = () => set(false);

  /** @param {boolean} down */
  function set(down) {
    if (down !== releases.has(release)) {
      releases[down ? "add" : "delete"](release);
      setPressed(button, down);
      change(down);
    }
  }

  /** @param {KeyboardEvent} event */
  function type(event) {
    if (event.key === " " || event.key === "Enter") {
      event.preventDefault();
      if (!event.repeat) {
        set(event.type === "keydown");
      }
    }
  }

  let pointed = false;
  button.addEventListener("pointerdown", (event) => {
    if (event.button === 0) {
      pointed = true;
      button.setPointerCapture(event.pointerId);
      set(true);
    }
  });
  for (const end of ["pointerup", "pointercancel", "blur"]) {
    button.addEventListener(end, release);
  }
  button.addEventListener("keydown", type);
  button.addEventListener("keyup", type);
  button.addEventListener("click", (event) => {
    if (!pointed && event.detail === 0) {
      set(!releases.has(release));
    }
    pointed = false;
  });
  button.addEventListener("contextmenu", (event) => event.preventDefault());
}
