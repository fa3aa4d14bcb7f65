// Who and what is on the server: people to call or monitor, and rooms to enter.

/** @import { Row } from "./dom.js" */
/** @import { Phone } from "./phone.js" */
/** @import { Routine } from "./routine.js" */
/** @import { Status } from "./types.js" */
import { find, fromTemplate, listIn, onSubmit, part, write } from "./dom.js";

/** @typedef {Status["people"][number]} Person */
/** @typedef {Status["rooms"][number]} ListedRoom */

const ECHO = "echo";

/**
 * @param {Phone} phone
 * @param {Routine} routine
 */
export function showDirectory(phone, routine) {
  const search = find("#search", HTMLInputElement);
  const room = find("#room", HTMLInputElement);
  const password = find("#password", HTMLInputElement);

  /** Entering a room would end it. */
  const inCall = () => phone.groups.some(({ kind }) => kind === "call");

  /**
   * @param {ListedRoom} first
   * @returns {Row<ListedRoom>}
   */
  function roomRow({ name }) {
    const element = fromTemplate("room");
    const enter = find(".enter", HTMLButtonElement, element);
    write(part(".name", element), name);
    enter.ariaLabel = `Enter ${name}`;
    return {
      element,
      show({ locked, members }) {
        write(part(".about", element), (locked ? "Has a password. " : "") + members.join(", "));
        enter.disabled = inCall();
        enter.onclick = () => {
          if (locked) {
            room.value = name;
            password.focus();
          } else {
            routine.enter(name, "");
          }
        };
      },
    };
  }

  const showPeople = listIn(
    part("#people"),
    (/** @type {Person} */ { name }) => name,
    (person) => personRow(phone, person),
  );
  const showRooms = listIn(part("#rooms"), (/** @type {ListedRoom} */ { name }) => name, roomRow);
  search.oninput = () => phone.run(`search ${search.value}`);
  onSubmit("#enter", () => {
    routine.enter(room.value, password.value);
    room.value = "";
    password.value = "";
  });

  phone.onChange(() => {
    const { people = [], rooms = [], morePeople = false } = phone.status ?? {};
    search.hidden = !morePeople && !search.value && document.activeElement !== search;
    part("#nobody").hidden = people.length > 0;
    showPeople(people);
    showRooms(rooms.filter(({ name }) => !phone.groups.some((group) => group.kind === "room" && group.name === name)));
    find("#enter-room", HTMLButtonElement).disabled = inCall();
  });
}

/**
 * @param {Phone} phone
 * @param {Person} first
 * @returns {Row<Person>}
 */
function personRow(phone, { name }) {
  const element = fromTemplate("person");
  const call = part(".call", element);
  const monitor = part(".monitor", element);
  write(part(".name", element), name);
  monitor.ariaLabel = `Monitor ${name}`;
  monitor.onclick = () => phone.run(`monitor ${name}`);
  call.onclick = () => phone.run(`${phone.status?.busy ? "add" : "call"} ${name}`);
  return {
    element,
    show({ busy }) {
      const shared = phone.groups.filter(({ members }) => members.some((member) => member.name === name)).map(({ kind }) => kind);
      const together = shared.includes("call") || shared.includes("room");
      const verb = phone.status?.busy ? "Add" : "Call";
      write(call, verb);
      call.ariaLabel = `${verb} ${name}`;
      call.hidden = together || (name === ECHO && verb === "Add");
      monitor.hidden = together || name === ECHO || shared.includes("monitoring");
      write(part(".about", element), together ? "With you" : name === ECHO ? "Plays back what you say" : busy ? "Busy" : "");
    },
  };
}
