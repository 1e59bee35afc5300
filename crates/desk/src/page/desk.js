// The views' addresses, the keys, and keeping up with changes made elsewhere.

import { ask } from "./api.js";
import { addressOf, catchUp, nextWaiting, placeOf, queued, seats, undo, warn } from "./decisions.js";
import { complain, part, say } from "./dom.js";
import { startSelecting } from "./evidence.js";
import { found, showMistakes, showSimilar, showStudents } from "./lists.js";
import { clear, decide, isOutdated, pick, showStudent } from "./student.js";

const POLL_MILLISECONDS = 1000;
/** @type {Record<string, () => unknown>} */
const LISTS = { queue: () => {}, students: showStudents, mistakes: showMistakes, similar: showSimilar };

/** The view that is shown, and its student. @type {{ view: string, place?: number }} */
let shown = { view: "" };
/** While this is above 0 no key decides, so none can fall on a student who is not yet shown. */
let busy = 0;

/** @param {() => unknown} action */
async function act(action) {
  document.body.ariaBusy = String(++busy > 0);
  try {
    await action();
  } catch (error) {
    complain(error);
  }
  document.body.ariaBusy = String(--busy > 0);
}

/** @param {string} view @param {number} [place] */
function reveal(view, place) {
  shown = { view, place };
  for (const id of ["student", ...Object.keys(LISTS)]) part(id).hidden = id !== view;
  for (const link of part("bar").querySelectorAll("a")) link.ariaCurrent = link.hash === `#${view}` ? "page" : null;
  const first = part(view).querySelector("h1, input");
  if (first instanceof HTMLElement) first.focus();
  scrollTo(0, 0);
}

async function route() {
  const view = location.hash.slice(1).split("/")[0] || "queue";
  const waiting = view === "queue" ? nextWaiting(-1) : undefined;
  if (waiting !== undefined) history.replaceState(null, "", addressOf(waiting));
  const address = location.hash;
  const place = waiting ?? (view === "student" ? placeOf(address) : undefined);
  if (place === undefined) {
    if (view === "student") say("The class has no student of that name.", true);
    const list = Object.hasOwn(LISTS, view) ? view : "students";
    reveal(list);
    return LISTS[list]?.();
  }
  const sheet = await ask("open", { student: place });
  if (location.hash !== address) return undefined;
  reveal("student", place);
  showStudent(place, sheet);
  // The desk then has the next submission open by the time that it is wanted.
  const next = nextWaiting(place);
  if (next !== undefined) ask("open", { student: next }).catch(() => {});
  return undefined;
}

/** @param {string} address */
function go(address) {
  if (address !== location.hash) history.pushState(null, "", address);
  return route();
}

/** Goes through the queue if the student has been in it, and else through the list. @param {number} by */
function step(by) {
  const { place = -1 } = shown;
  const tour = queued.has(place) ? [...queued].sort((a, b) => a - b) : found();
  const neighbour = tour[tour.indexOf(place) + by];
  return neighbour === undefined ? say("There is nobody further.") : go(addressOf(neighbour));
}

/** @param {string} [verdict] */
async function settle(verdict) {
  const { place = -1 } = shown;
  const before = seats[place];
  const movesOn = await decide(verdict);
  if (!movesOn) return seats[place] === before ? undefined : route();
  if (!queued.has(place)) return seats[place] === before ? step(1) : route();
  const next = nextWaiting(place);
  return go(next === undefined ? "#queue" : addressOf(next));
}

async function takeBack() {
  const place = await undo();
  return place === undefined ? route() : go(addressOf(place));
}

/** What each button does. @type {Record<string, () => unknown>} */
const ACTIONS = {
  accept: () => settle(),
  correct: () => settle("correct"),
  incorrect: () => settle("incorrect"),
  "no-answer": () => settle("no-answer"),
  clear: () => clear().then(route),
  previous: () => step(-1),
  next: () => step(1),
  select: startSelecting,
  undo: takeBack,
};
/** @type {Record<string, string>} */
const BUTTON_KEYS = { enter: "accept", c: "correct", x: "incorrect", n: "no-answer", r: "clear", l: "select", arrowleft: "previous", arrowright: "next" };
/** @type {Record<string, string>} */
const FIELD_KEYS = { g: "grammar", v: "variant", d: "verdict", s: "score", a: "adjust", m: "comment", f: "files" };
/** @type {Record<string, string>} */
const VIEW_KEYS = { q: "#queue", "/": "#students", b: "#mistakes", p: "#similar" };

/** @param {KeyboardEvent} event @returns {(() => unknown) | undefined} */
function actionFor({ key, target, ctrlKey, metaKey, altKey, shiftKey }) {
  if (!(target instanceof HTMLElement) || altKey) return undefined;
  const name = key.toLowerCase();
  const isStudent = shown.view === "student";
  if (name === "escape") return () => (isStudent ? part("name").focus({ preventScroll: true }) : target.blur());
  if (target.matches("input, select, textarea")) {
    // In the grammar, Enter begins a line.
    const saves = target.id === "grammar" ? ctrlKey || metaKey : !shiftKey;
    return name === "enter" && saves && target.closest("#form") ? ACTIONS.accept : undefined;
  }
  if (ctrlKey || metaKey || (name === "enter" && target.matches("a, button, summary"))) return undefined;
  const [view, button, field] = [VIEW_KEYS[name], BUTTON_KEYS[name], FIELD_KEYS[name]];
  if (view) return () => go(view);
  if (name === "u") return takeBack;
  if (!isStudent) return undefined;
  if (field) return () => enter(part(field));
  if (/^[1-9]$/.test(name)) return () => pick(Number(name) - 1);
  return button ? ACTIONS[button] : undefined;
}

/** @param {HTMLElement} field */
function enter(field) {
  field.focus();
  if (field instanceof HTMLInputElement) field.select();
}

async function poll() {
  try {
    const hasChanged = !busy && (await catchUp());
    if (hasChanged && shown.view === "students") showStudents();
    if (!busy && shown.view === "student" && isOutdated()) {
      say("This student's decision was changed elsewhere.", true);
      await act(route);
    }
  } catch (error) {
    warn([error instanceof Error ? error.message : null]);
  }
  setTimeout(poll, POLL_MILLISECONDS);
}

document.addEventListener("keydown", (event) => {
  const action = actionFor(event);
  if (!action) return;
  event.preventDefault();
  if (!busy && !event.repeat) void act(action);
});
for (const [id, action] of Object.entries(ACTIONS)) part(id).addEventListener("click", () => busy || act(action));
addEventListener("hashchange", () => act(route));

void act(async () => {
  const [{ title, variants, file }] = await Promise.all([ask("course"), catchUp()]);
  document.title = `${title}: review`;
  part("title").textContent = title;
  part("file").textContent = file;
  part("variants").append(...variants.map((id) => new Option(id)));
  setTimeout(poll, POLL_MILLISECONDS);
  await route();
});
