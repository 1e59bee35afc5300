// The views of the whole class: its students, its mistakes, and its similar answers.

import { ask } from "./api.js";
import { addressOf, points, save, seats } from "./decisions.js";
import { badge, byId, complain, make, part, prose } from "./dom.js";
import { listing } from "./evidence.js";
import { linkTo, partOf, pointsOf, problems, standingOf, variantOf, withPart } from "./problems.js";

/** @typedef {import("./api.js").Spot} Spot */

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

/** @param {Spot} spot */
function link({ place, problem }) {
  return make("a", { href: problem === undefined ? addressOf(place) : linkTo({ place, problem }) }, seats[place]?.name ?? "");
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
    const { verdict = "", score, reason = "" } = seats[place] ?? {};
    const points = make("td", { className: "number" }, String(score ?? ""));
    const name = make("th", { scope: "row" }, link({ place }));
    const parts = (seats[place]?.problems ?? []).map((it, problem) =>
      make("td", { className: "number" }, make("a", { href: linkTo({ place, problem }), className: `points-${it.verdict}` }, pointsOf(it))),
    );
    return make("tr", {}, name, make("td", { hidden: part("variant-column").hidden }, variantOf({ place }) ?? ""), make("td", {}, badge(verdict)), ...parts, points, make("td", {}, ...prose(reason)));
  });
  part("rows").replaceChildren(...rows);
  part("shown").textContent = `${rows.length} of ${seats.length} shown`;
}

export function showMistakes() {
  /** @type {Map<string, Spot[]>} */
  const makers = new Map();
  for (const place of seats.keys()) {
    for (const problem of problems.length ? problems.keys() : [undefined]) {
      for (const made of standingOf({ place, problem })?.mistakes ?? []) {
        const label = problem === undefined ? made : `Problem ${problems[problem]?.id}: ${made}`;
        const spots = makers.get(label) ?? [];
        spots.push({ place, problem });
        makers.set(label, spots);
      }
    }
  }
  const entries = [...makers].sort((a, b) => b[1].length - a[1].length).map(([label, spots]) => mistake(label, spots));
  part("mistake-list").replaceChildren(...(entries.length ? entries : ["No mistake has been found."]));
}

/** @param {string} label @param {Spot[]} spots */
function mistake(label, spots) {
  const comment = make("input", { name: "comment", placeholder: "Comment", ariaLabel: "Comment" });
  const adjust = make("input", { name: "adjust", placeholder: "± points", ariaLabel: "Points to add or take" });
  const button = make("button", {}, spots.length === 1 ? "Give to this one" : `Give to all ${spots.length}`);
  const form = document.createElement("form");
  form.append(comment, adjust, button);
  form.addEventListener("submit", async (event) => {
    event.preventDefault();
    button.disabled = true;
    await giveToAll(label, spots, comment.value.trim(), adjust.value).then(() => form.reset(), complain);
    button.disabled = false;
  });
  const names = spots.slice(0, MOST_NAMED).flatMap((spot, index) => [index ? ", " : "", link(spot)]);
  const more = spots.length > MOST_NAMED ? ` and ${spots.length - MOST_NAMED} more` : "";
  return make("div", { className: "entry" }, make("h2", {}, label), make("p", {}, ...names, more), form);
}

/** @param {string} label @param {Spot[]} spots @param {string} words @param {string} typed */
async function giveToAll(label, spots, words, typed) {
  const change = points(typed) ?? 0;
  if (!words && !change) throw new Error("Type a comment, or points to add or take.");
  const changes = spots.map((spot) => {
    const before = seats[spot.place]?.decided ?? null;
    const own = partOf(before, spot);
    const comment = [own.comment, words].filter(Boolean).join("\n") || null;
    const adjust = Math.round(((own.adjust ?? 0) + change) * 100) / 100 || null;
    return { student: spot.place, before, after: withPart(before, spot, { ...own, comment, adjust }) };
  });
  await save(changes, `the decision on all ${spots.length} with “${label}”`);
}

export async function showSimilar() {
  const pairs = (await ask("similar")).slice(0, MOST_ROWS).map(({ students, problem, why }, index) => {
    const names = make("strong", {}, students.map((place) => seats[place]?.name).join(" and "));
    const sides = make("div", { className: "sides" });
    const pair = make("details", { className: "entry", open: index === 0 }, make("summary", {}, names, ". ", ...prose(why)), sides);
    const fill = async () => sides.replaceChildren(...(await Promise.all(students.map((place) => side({ place, problem: problems.length ? problem : undefined })))));
    pair.addEventListener("toggle", () => pair.open && fill().catch(complain));
    return pair;
  });
  part("pairs").replaceChildren(...(pairs.length ? pairs : ["No two answers share enough."]));
}

/** The student's result as they wrote it, or else as it was read. @param {Spot} spot */
async function side(spot) {
  const { exhibits, found, current, decided } = await ask("open", { student: spot.place, problem: spot.problem });
  const { text, lines } = exhibits.find((it) => it.lines) ?? {};
  const written = lines && !partOf(decided, spot).grammar && text?.split("\n").slice(lines[0] - 1, lines[1]).join("\n");
  return make("div", {}, make("h3", {}, link(spot)), listing(written || ((current ?? found).grammar ?? ""), null));
}

search.addEventListener("input", showStudents);
search.addEventListener("keydown", (event) => {
  if (event.key === "Enter") part("rows").querySelector("a")?.click();
});
