// The class as the desk last told it, and saving and undoing decisions.

import { ask, stored } from "./api.js";
import { byId, part, prose, say } from "./dom.js";

/** @typedef {import("./api.js").Change} Change */

/** @type {import("./api.js").Seat[]} */
export const seats = [];
/** Everyone who has been in the queue since the page opened. @type {Set<number>} */
export const queued = new Set();
/** @type {{ changes: Change[], what: string, address: string }[]} */
const history = [];
let revision = 0;

/** @param {import("./api.js").News} news */
function take(news) {
  if (news.revision < revision) return false;
  revision = news.revision;
  for (const [place, seat] of news.students) {
    seats[place] = seat;
    if (seat.waits) queued.add(place);
  }
  const left = seats.filter((seat) => seat.waits).length;
  Object.assign(byId("meter", HTMLProgressElement), { max: queued.size || 1, value: (queued.size || 1) - left });
  part("left").textContent = `${left} of ${queued.size} left`;
  const { trouble, notices } = news.marks;
  const isWritten = news.marks.revision === revision;
  part("marks").textContent = isWritten ? "Marks and feedback are up to date" : "Writing marks and feedback…";
  warn([news.trouble ?? (trouble && `The marks cannot be written: ${trouble}`), ...notices]);
  return news.students.length > 0;
}

/** @param {(string | null)[]} troubles */
export function warn(troubles) {
  const text = troubles.filter(Boolean).join("\n");
  part("trouble").replaceChildren(...prose(text));
  part("trouble").hidden = !text;
}

/** Whether anybody has changed, as by another tab or an editor. */
export async function catchUp() {
  return take(await ask("news", { since: revision }));
}

/** @param {Change[]} changes @param {string} what */
export async function save(changes, what) {
  take(await ask("save", { changes, since: revision }));
  history.push({ changes, what, address: location.hash });
  byId("undo", HTMLButtonElement).disabled = false;
  say(`Saved: ${what}.`);
}

/** Takes back the last decision, and gives the address at which it was made. */
export async function undo() {
  const last = history.pop();
  byId("undo", HTMLButtonElement).disabled = history.length === 0;
  if (!last) return undefined;
  const changes = last.changes.map(({ student, before, after }) => ({ student, before: after, after: before }));
  take(await ask("save", { changes, since: revision }));
  say(`Undone: ${last.what}.`);
  return last.address;
}

/** Whether two decisions say the same. @param {(import("./api.js").Override | null | undefined)[]} pair */
export function isSame(...pair) {
  return new Set(pair.map((decided) => stored({ ...decided, seen: null }))).size === 1;
}

/** The next student in the queue after this one, going round. @param {number} place */
export function nextWaiting(place) {
  const waiting = seats.flatMap((seat, index) => (seat.waits && index !== place ? [index] : []));
  return waiting.find((index) => index > place) ?? waiting[0];
}

/** An address that goes by name, so that it outlasts a change of the class. @param {number} place */
export function addressOf(place) {
  const name = seats[place]?.name ?? "";
  const namesakes = seats.slice(0, place).filter((seat) => seat.name === name).length;
  return `#student/${encodeURIComponent(name)}${namesakes ? `/${namesakes}` : ""}`;
}

/** @param {string} address */
export function placeOf(address) {
  const [, name, namesakes] = address.replace(/\?.*/, "").split("/");
  const places = seats.flatMap((seat, place) => (encodeURIComponent(seat.name) === name ? [place] : []));
  return places[Number(namesakes ?? 0)];
}

/** A typed number, with a point or a comma. `undefined` if nothing is typed. @param {string} text */
export function points(text) {
  const number = Number(text.replace(",", ".").replace("−", "-"));
  if (!Number.isFinite(number)) throw new Error(`\`${text}\` is not a number of points`);
  return text.trim() ? number : undefined;
}
