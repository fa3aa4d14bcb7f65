// The key that speaks one way to everybody or to one person, and what has become of that.

/** @import { Phone } from "./phone.js" */
import { find, optionsIn, part, write } from "./dom.js";
import { makeKey } from "./key.js";

/** @param {Phone} phone */
export function showAnnouncing(phone) {
  const audience = find("#audience", HTMLSelectElement);
  const showAudience = optionsIn(audience);
  const key = part("#announce");

  /** @type {string[]} */
  let outcomes = [];

  makeKey(key, (down) => {
    outcomes = down ? [] : outcomes;
    phone.run(down ? `announce on ${audience.value.replaceAll(",", "\\,")}` : "announce off");
  });

  phone.onNews((told) => {
    if (told.type === "news" && (told.code === "playedBy" || told.code === "notPlayedBy")) {
      outcomes.push(told.text.replace(/\.?$/, "."));
      phone.changed();
    }
  });

  phone.onChange(() => {
    const people = (phone.status?.people ?? []).filter(({ name }) => name !== "echo");
    showAudience([{ value: "", label: "To everybody" }, ...people.map(({ name }) => ({ value: name, label: `To ${name}` }))]);
    const work = phone.groups.find(({ announcement }) => announcement)?.announcement;
    const speaking = work?.speaking === true && phone.status?.microphoneOpen === true;
    key.classList.toggle("live", speaking);
    const progress = speaking ? "Speak now." : work?.speaking ? "Wait for the microphone to open…" : "It is being played…";
    write(part("#announcement"), work ? progress : outcomes.join(" "));
  });
}
