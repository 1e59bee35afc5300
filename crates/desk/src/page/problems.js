// An assignment's problems: which one a screen is about, and its part of a student's decision.

import { stored } from "./api.js";
import { addressOf, seats } from "./decisions.js";
import { make, part } from "./dom.js";

/** @typedef {import("./api.js").Override} Override */
/** @typedef {import("./api.js").Spot} Spot */

/** Empty without an assignment. @type {import("./api.js").Problem[]} */
export const problems = [];

/** Whether the screen is that of the sum, which has no grammar. @param {Spot} spot */
export function isSum({ problem }) {
  return problem === undefined && problems.length > 0;
}

/** @param {Spot} spot */
export function standingOf({ place, problem }) {
  return problem === undefined ? seats[place] : seats[place]?.problems[problem];
}

/** The variant that a screen is about; for a sum, that of the problems which have variants. @param {Spot} spot */
export function variantOf(spot) {
  const problem = spot.problem ?? (problems.length ? problems.findIndex(({ variants }) => variants.length > 1) : undefined);
  return standingOf({ ...spot, problem })?.variant;
}

/** @param {Spot} spot */
export function titleOf({ place, problem }) {
  return `${seats[place]?.name}${problem === undefined ? "" : `, problem ${problems[problem]?.id}`}`;
}

/** @param {Spot} spot */
export function linkTo(spot) {
  const id = problems[spot.problem ?? -1]?.id;
  return addressOf(spot.place) + (isSum(spot) ? "?sum" : id === undefined ? "" : `?problem=${encodeURIComponent(id)}`);
}

/** The screen that an address names, or else the student's first that asks for a person. @param {number} place @param {string} address @returns {Spot} */
export function spotAt(place, address) {
  const query = new URLSearchParams(address.split("?")[1]);
  const named = problems.findIndex(({ id }) => id === query.get("problem"));
  if (named >= 0) return { place, problem: named };
  if (query.has("sum") || problems.length === 0) return { place };
  return nextOpen({ place, problem: -1 }) ?? { place, problem: 0 };
}

/** The student's next screen that asks for a person. One that was left open is not gone round to. @param {Spot} spot @returns {Spot | undefined} */
export function nextOpen(spot) {
  const { place, problem } = spot;
  if (problem === undefined) return undefined;
  const open = (seats[place]?.problems ?? []).flatMap(({ waits }, index) => (waits ? [index] : []));
  const next = open.find((index) => index > problem) ?? (open.includes(problem) ? undefined : open[0]);
  if (next !== undefined) return { place, problem: next };
  return seats[place]?.waits && open.length === 0 ? { place } : undefined;
}

/** The next or the previous of the problems and the sum, going round. @param {Spot} spot @param {number} by @returns {Spot} */
export function beside({ place, problem = problems.length }, by) {
  const next = (problem + by + problems.length + 1) % (problems.length + 1);
  return next === problems.length ? { place } : { place, problem: next };
}

/** What a student's whole decision says of this screen. @param {Override | null | undefined} decided @param {Spot} spot @returns {Override} */
export function partOf(decided, { place, problem }) {
  return (problem === undefined ? decided : decided?.problems?.[seats[place]?.keys[problem] ?? ""]) ?? {};
}

/**
 * The whole decision with another part for this screen. A problem's leaves `seen` alone, since the
 * other problems may have been decided on older files.
 * @param {Override | null} decided @param {Spot} spot @param {Override} own @returns {Override | null}
 */
export function withPart(decided, { place, problem }, own) {
  let after = own;
  if (problem !== undefined) {
    const parts = Object.entries({ ...decided?.problems, [seats[place]?.keys[problem] ?? ""]: own });
    const kept = parts.filter(([, it]) => stored(it) !== "{}");
    after = { ...decided, problems: kept.length ? Object.fromEntries(kept) : null };
  }
  return stored({ ...after, seen: null }) === "{}" ? null : after;
}

/** @param {import("./api.js").Standing | undefined} standing */
export function pointsOf(standing) {
  return String(standing?.score ?? "?");
}

/** Shows each problem's mark and the sum, as links. @param {Spot} spot @param {import("./api.js").Standing} sum */
export function showProblems({ place, problem }, sum) {
  /** @param {string} title @param {import("./api.js").Standing | undefined} standing @param {number} outOf @param {number} [index] */
  const tab = (title, standing, outOf, index) => {
    const mark = make("span", { className: `verdict ${standing?.verdict}`, title: standing?.verdict }, `${pointsOf(standing)} of ${outOf}`);
    return make("a", { href: linkTo({ place, problem: index }), ariaCurrent: index === problem ? "page" : null }, `${title} `, mark);
  };
  const total = Math.round(problems.reduce((all, it) => all + it.points, 0) * 100) / 100;
  const tabs = problems.map(({ id, points }, index) => tab(`Problem ${id}`, sum.problems[index], points, index));
  part("tabs").replaceChildren(...tabs, tab("Sum", sum, total));
  part("problems").hidden = problems.length === 0;
}
