// The views' addresses, the keys, and keeping up with changes made elsewhere.

import { ask } from "./api.js";
import { addressOf, catchUp, nextWaiting, placeOf, queued, seats, undo, warn } from "./decisions.js";
import { complain, make, part, say } from "./dom.js";
import { startSelecting, turn, zoom } from "./evidence.js";
import { found, showMistakes, showSimilar, showStudents } from "./lists.js";
import { beside, linkTo, nextOpen, problems, spotAt } from "./problems.js";
import { clear, decide, isOutdated, pick, showStudent } from "./student.js";

const POLL_MILLISECONDS = 1000;
/** @type {Record<string, () => unknown>} */
const LISTS = { queue: () => {}, students: showStudents, mistakes: showMistakes, similar: showSimilar };

/** The view that is shown, and its student. @type {{ view: string } & import("./api.js").Spot} */
let shown = { view: "", place: -1 };
/** @type {string[]} */
const variants = [];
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

/** @param {string} view @param {import("./api.js").Spot} [spot] */
function reveal(view, spot = { place: -1 }) {
  shown = { view, ...spot };
  for (const id of ["student", ...Object.keys(LISTS)]) part(id).hidden = id !== view;
  for (const link of part("bar").querySelectorAll("a")) link.ariaCurrent = link.hash === `#${view}` ? "page" : null;
  const first = part(view).querySelector("h1, input");
  if (first instanceof HTMLElement) first.focus();
  scrollTo(0, 0);
}

async function route() {
  const view = location.hash.slice(1).split("/")[0] || "queue";
  const waiting = view === "queue" ? nextWaiting(-1) : undefined;
  const place = waiting ?? (view === "student" ? placeOf(location.hash) : undefined);
  if (place === undefined) {
    if (view === "student") say("The class has no student of that name.", true);
    const list = Object.hasOwn(LISTS, view) ? view : "students";
    reveal(list);
    return LISTS[list]?.();
  }
  const spot = spotAt(place, location.hash);
  history.replaceState(null, "", linkTo(spot));
  const address = location.hash;
  const sheet = await ask("open", { student: place, problem: spot.problem });
  if (location.hash !== address) return undefined;
  reveal("student", spot);
  showStudent(spot, sheet, problems[spot.problem ?? -1]?.variants ?? variants);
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
  const { place } = shown;
  const tour = queued.has(place) ? [...queued].sort((a, b) => a - b) : found();
  const neighbour = tour[tour.indexOf(place) + by];
  return neighbour === undefined ? say("There is nobody further.") : go(addressOf(neighbour));
}

/** @param {string} [verdict] */
async function settle(verdict) {
  const { place } = shown;
  const before = seats[place];
  const movesOn = await decide(verdict);
  if (!movesOn) return seats[place] === before ? undefined : route();
  const isSaved = seats[place] !== before;
  const more = nextOpen(shown);
  if (more) return go(linkTo(more));
  if (!queued.has(place)) {
    if (isSaved) return route();
    return shown.problem === undefined ? step(1) : go(linkTo(beside(shown, 1)));
  }
  const next = nextWaiting(place);
  return go(next === undefined ? "#queue" : addressOf(next));
}

async function takeBack() {
  return go((await undo()) ?? location.hash);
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
  "previous-problem": () => go(linkTo(beside(shown, -1))),
  "next-problem": () => go(linkTo(beside(shown, 1))),
  select: startSelecting,
  zoom,
  undo: takeBack,
};
/** @type {Record<string, string>} */
const BUTTON_KEYS = { enter: "accept", c: "correct", x: "incorrect", n: "no-answer", r: "clear", l: "select", z: "zoom",
  arrowleft: "previous", arrowright: "next", k: "previous-problem", j: "next-problem" };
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
  if (target.matches("input:not(#together), select, textarea")) {
    // In the grammar, Enter begins a line.
    const saves = target.id === "grammar" ? ctrlKey || metaKey : !shiftKey;
    return name === "enter" && saves && target.closest("#form") ? ACTIONS.accept : undefined;
  }
  if (ctrlKey || metaKey || (name === "enter" && target.matches("a, button, summary"))) return undefined;
  const [view, button, field] = [VIEW_KEYS[name], BUTTON_KEYS[name], FIELD_KEYS[name]];
  if (view) return () => go(view);
  if (name === "u") return takeBack;
  if (!isStudent) return undefined;
  if (part(field ?? button ?? "student").closest("[hidden]")) return undefined;
  if (field) return () => enter(part(field));
  if (name === "t") return () => part("together").click();
  if (name === "pageup" || name === "pagedown") return () => turn(name === "pageup" ? -1 : 1);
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
  const [{ title, file, ...course }] = await Promise.all([ask("course"), catchUp()]);
  variants.push(...course.variants);
  problems.push(...course.problems);
  part("variant-column").hidden = variants.length < 2;
  part("score-column").before(...problems.map(({ id }) => make("th", { className: "number of-problem", title: `Problem ${id}` }, `#${id}`)));
  document.title = `${title}: review`;
  part("title").textContent = title;
  part("file").textContent = file;
  setTimeout(poll, POLL_MILLISECONDS);
  await route();
});
