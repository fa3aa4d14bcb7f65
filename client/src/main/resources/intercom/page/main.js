// Puts the views on the phone, and shows its name and standing.

import { showAlerts } from "./alerts.js";
import { showAnnouncing } from "./announcing.js";
import { keepAwake } from "./awake.js";
import { UNKNOWN_PHONE } from "./closes.js";
import { showDelay } from "./delay.js";
import { showDirectory } from "./directory.js";
import { part, setPressed, write } from "./dom.js";
import { showGroups } from "./groups.js";
import { showJoining } from "./joining.js";
import { releaseAllKeys } from "./key.js";
import { showMessages } from "./messages.js";
import { Phone } from "./phone.js";
import { Routine } from "./routine.js";

const phone = new Phone();
const routine = new Routine(phone);

function standing() {
  const { connected, closed, status } = phone;
  if (!connected) {
    return closed?.code === UNKNOWN_PHONE ? "Not joined" : closed ? "Offline" : "Connecting…";
  }
  return !status?.online ? (status?.problem ? "Offline" : "Connecting…") : status.doNotDisturb ? "Do not disturb" : "Online";
}

phone.onChange(() => {
  const { connected, status, welcome, sound } = phone;
  const name = (phone.closed?.code !== UNKNOWN_PHONE && status?.name) || "Intercom";
  const caller = connected ? status?.ringing[0]?.name : undefined;
  write(part("title"), caller ? `${caller} is calling – Intercom` : name === "Intercom" ? name : `${name} – Intercom`);
  write(part("#own-name"), name);
  write(part("#standing"), standing());
  part("#standing").classList.toggle("on", standing() === "Online");
  write(part("#microphone"), sound.hasMicrophone ? (status?.muted ? "Muted" : "Microphone on") : "");
  part("#intercom").hidden = !connected;
  setPressed(part("#quiet"), status?.doNotDisturb === true);
  write(part("#host"), `Your calls pass through ${welcome?.host ? `the computer of ${welcome.host}` : "the host"}, which can hear them.`);
  if (!connected) {
    releaseAllKeys();
  }
});

part("#quiet").onclick = () => phone.run(`do-not-disturb ${phone.status?.doNotDisturb ? "off" : "on"}`);
showJoining(phone);
showAlerts(phone, routine);
showGroups(phone);
showDelay(phone);
showMessages(phone);
showDirectory(phone, routine);
showAnnouncing(phone);
keepAwake(phone);
phone.connect();
