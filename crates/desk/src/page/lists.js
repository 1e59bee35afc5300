// The views of the whole class: its students, its mistakes, and its similar answers.

import { ask } from "./api.js";
import { addressOf, points, save, seats } from "./decisions.js";
import { badge, byId, complain, make, part, prose } from "./dom.js";
import { listing } from "./evidence.js";

const MOST_ROWS = 300;
const MOST_NAMED = 30;
const search = byId("search", HTMLInputElement);
/** Letters whose accent is no combining mark. @type {Record<string, string>} */
const PLAIN = { ł: "l", đ: "d", ø: "o", ı: "i", ß: "ss", æ: "ae", œ: "oe" };

/** @param {string} text */
function folded(text) {
  const bare = text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
  return bare.replace(/[łđøıßæœ]/g, (letter) => PLAIN[letter] ?? letter);
}

/** @param {number} place */
function link(place) {
  return make("a", { href: addressOf(place) }, seats[place]?.name ?? "");
}

/** The places of the students whom the search finds. */
export function found() {
  const wanted = folded(search.value).split(/\s+/);
  return seats.flatMap(({ name, verdict, reason, mistakes, decided }, place) => {
    const words = folded([name, verdict, reason, ...mistakes, decided ? "decided" : ""].join(" "));
    return wanted.every((word) => words.includes(word)) ? [place] : [];
  });
}

export function showStudents() {
  const places = found();
  const rows = places.slice(0, MOST_ROWS).map((place) => {
    const { variant, verdict = "", score, reason = "" } = seats[place] ?? {};
    const points = make("td", { className: "number" }, String(score ?? ""));
    const name = make("th", { scope: "row" }, link(place));
    return make("tr", {}, name, make("td", {}, variant ?? ""), make("td", {}, badge(verdict)), points, make("td", {}, ...prose(reason)));
  });
  part("rows").replaceChildren(...rows);
  part("shown").textContent = `${rows.length} of ${seats.length} shown`;
}

export function showMistakes() {
  /** @type {Map<string, number[]>} */
  const makers = new Map();
  seats.forEach(({ mistakes }, place) => {
    for (const label of mistakes) makers.set(label, [...(makers.get(label) ?? []), place]);
  });
  const entries = [...makers].sort((a, b) => b[1].length - a[1].length).map(([label, places]) => mistake(label, places));
  part("mistake-list").replaceChildren(...(entries.length ? entries : ["No mistake has been found."]));
}

/** @param {string} label @param {number[]} places */
function mistake(label, places) {
  const comment = make("input", { name: "comment", placeholder: "Comment", ariaLabel: "Comment" });
  const adjust = make("input", { name: "adjust", placeholder: "± points", ariaLabel: "Points to add or take" });
  const button = make("button", {}, places.length === 1 ? "Give to this one" : `Give to all ${places.length}`);
  const form = document.createElement("form");
  form.append(comment, adjust, button);
  form.addEventListener("submit", async (event) => {
    event.preventDefault();
    button.disabled = true;
    await giveToAll(label, places, comment.value.trim(), adjust.value).then(() => form.reset(), complain);
    button.disabled = false;
  });
  const names = places.slice(0, MOST_NAMED).flatMap((place, index) => [index ? ", " : "", link(place)]);
  const more = places.length > MOST_NAMED ? ` and ${places.length - MOST_NAMED} more` : "";
  return make("div", { className: "entry" }, make("h2", {}, label), make("p", {}, ...names, more), form);
}

/** @param {string} label @param {number[]} places @param {string} words @param {string} typed */
async function giveToAll(label, places, words, typed) {
  const change = points(typed) ?? 0;
  if (!words && !change) throw new Error("Type a comment, or points to add or take.");
  const changes = places.map((student) => {
    const before = seats[student]?.decided ?? null;
    const comment = [before?.comment, words].filter(Boolean).join("\n") || null;
    const adjust = Math.round(((before?.adjust ?? 0) + change) * 100) / 100 || null;
    return { student, before, after: { ...before, comment, adjust } };
  });
  await save(changes, `the decision on all ${places.length} with “${label}”`);
}

export async function showSimilar() {
  const pairs = (await ask("similar")).slice(0, MOST_ROWS).map(({ students, why }, index) => {
    const names = make("strong", {}, students.map((place) => seats[place]?.name).join(" and "));
    const sides = make("div", { className: "sides" });
    const pair = make("details", { className: "entry", open: index === 0 }, make("summary", {}, names, ". ", ...prose(why)), sides);
    const fill = async () => sides.replaceChildren(...(await Promise.all(students.map(side))));
    pair.addEventListener("toggle", () => pair.open && fill().catch(complain));
    return pair;
  });
  part("pairs").replaceChildren(...(pairs.length ? pairs : ["No two answers share enough."]));
}

/** The student's result as they wrote it, or else as it was read. @param {number} student */
async function side(student) {
  const { exhibit, lines, found, current, decided } = await ask("open", { student });
  const written = lines && !decided?.grammar && exhibit.text?.split("\n").slice(lines[0] - 1, lines[1]).join("\n");
  return make("div", {}, make("h3", {}, link(student)), listing(written || ((current ?? found).grammar ?? ""), null));
}

search.addEventListener("input", showStudents);
search.addEventListener("keydown", (event) => {
  if (event.key === "Enter") part("rows").querySelector("a")?.click();
});
