// One student's screen: the question, and the decision as it is being made.

import { ask } from "./api.js";
import { isSame, points, save, seats } from "./decisions.js";
import { badge, byId, complain, make, part, prose, say } from "./dom.js";
import { onLinesChosen, showEvidence, showFile, showLine } from "./evidence.js";
import { isSum, linkTo, partOf, problems, showProblems, standingOf, titleOf, variantOf, withPart } from "./problems.js";

/** @typedef {import("./api.js").Override} Override */
/** @typedef {import("./api.js").Outcome} Outcome */
/** @typedef {import("./api.js").Spot} Spot */

const grammar = byId("grammar", HTMLTextAreaElement);
const variant = byId("variant", HTMLInputElement);
const verdict = byId("verdict", HTMLSelectElement);
const score = byId("score", HTMLInputElement);
const adjust = byId("adjust", HTMLInputElement);
const comment = byId("comment", HTMLTextAreaElement);
const together = byId("together", HTMLInputElement);

/** `saved` is this screen's part of the decision. @type {{ spot: Spot, sheet: import("./api.js").Sheet, saved: Override, isTyped: boolean, isChanged: boolean } | undefined} */
let open;
/** What was typed and not saved, by its screen's address, for when the instructor comes back. @type {Map<string, Override>} */
const drafts = new Map();
let isRegrading = false;
let isBehind = false;

/** @param {Spot} spot @param {import("./api.js").Sheet} sheet @param {string[]} variants */
export function showStudent(spot, sheet, variants) {
  const [saved, kept] = [partOf(sheet.decided, spot), drafts.get(linkTo(spot))];
  const shown = kept ?? saved;
  if (open?.spot.place !== spot.place) together.checked = true;
  open = { spot, sheet, saved, isTyped: Boolean(shown.grammar), isChanged: Boolean(kept) };
  part("name").textContent = seats[spot.place]?.name ?? "";
  for (const id of ["grammar", "grammar-label", "select", "incorrect"]) part(id).hidden = isSum(spot);
  part("variant-field").hidden = variants.length < 2;
  part("variants").replaceChildren(...variants.map((id) => new Option(id)));
  grammar.value = shown.grammar ?? sheet.found.grammar ?? "";
  variant.value = shown.variant ?? "";
  verdict.value = shown.verdict?.toLowerCase() ?? "";
  score.value = String(shown.score ?? "");
  adjust.value = String(shown.adjust ?? "");
  comment.value = shown.comment ?? "";
  byId("clear", HTMLButtonElement).disabled = !isDecided() && !kept;
  const names = mates(spot).map((place) => seats[place]?.name);
  part("group").hidden = names.length === 0;
  part("mates").textContent = names.join(", ");
  showQuestion(sheet);
  showCandidates(sheet.candidates);
  showOutcome(sheet.current ?? sheet.found);
  showEvidence(spot.place, sheet);
  if (kept) void regrade();
}

function isDecided() {
  return !isSame({ ...open?.saved, problems: null }, null);
}

/** The others in the group who have the same task, and for whom the same has been decided so far. @param {Spot} spot */
function mates(spot) {
  const own = seats[spot.place];
  return seats.flatMap(({ group, decided }, place) => {
    const isMate = group && group === own?.group && place !== spot.place;
    return isMate && variantOf({ ...spot, place }) === variantOf(spot) && isSame(decided, own.decided) ? [place] : [];
  });
}

/** Whether the saved decision is no longer the one on the screen. */
export function isOutdated() {
  return Boolean(open && !isSame(open.sheet.decided, seats[open.spot.place]?.decided));
}

/** @param {import("./api.js").Sheet} sheet */
function showQuestion({ found, current, advice }) {
  const asked = (current ?? found).detail.notes.filter((note) => note.is_question);
  const earlier = found.detail.notes.find((note) => note.is_question);
  const lines = asked.map(({ message, place, remedy }) => {
    const help = (message === earlier?.message && advice) || remedy;
    return make("p", {}, make("strong", {}, ...prose(message)), " ", make("span", { className: "quiet" }, ...prose([place, help].filter(Boolean).join(". "))));
  });
  let settled = open && isSum(open.spot) ? "What you set here is about the whole submission." : "This was graded without a doubt.";
  if (isDecided()) settled = `You have decided this. ${earlier ? `The question was: ${earlier.message}` : ""}`;
  part("question").replaceChildren(...(lines.length ? lines : [make("p", {}, ...prose(settled))]));
  part("question").classList.toggle("settled", lines.length === 0);
}

/** @param {import("./api.js").Candidate[]} candidates */
function showCandidates(candidates) {
  const buttons = candidates.map(({ file, lines, variant, grammar }, index) => {
    const where = ` ${file.split("/").pop()}${lines ? `, line ${lines[0]}` : ""}${part("variant-field").hidden ? "" : `, as variant ${variant}`} `;
    const rules = make("span", { className: "quiet" }, grammar.trim().split("\n").slice(1).join("; "));
    return make("button", { type: "button", title: `${file}\n${grammar}`, onclick: () => pick(index) }, make("kbd", {}, String(index + 1)), where, rules);
  });
  part("candidates").replaceChildren(...(buttons.length ? [make("h2", {}, "Grammars in the submission"), ...buttons] : []));
}

/** @param {Outcome} outcome */
function showOutcome({ view, detail, suggested, standing, variant: found }) {
  if (!open) return;
  showProblems(open.spot, standing);
  part("outcome").replaceChildren(badge(detail.verdict), make("strong", {}, detail.score ?? ""));
  let reason = detail.success ?? detail.notes.find((note) => !note.is_remark)?.message ?? "";
  if (detail.verdict === "needs-review" && !open.isChanged) reason = suggested?.why ? `As read: ${suggested.why}` : "";
  part("because").className = "quiet";
  part("because").replaceChildren(...prose(reason));
  variant.placeholder = found ?? (isSum(open.spot) ? (variantOf(open.spot) ?? "") : "");
  // The grader wrote this markup, and escaped every word of the student's in it.
  part("view").innerHTML = view;
  const isMarked = detail.verdict !== "needs-review";
  const canConfirm = isMarked && open.sheet.decided && standingOf(open.spot)?.waits;
  let label = isMarked ? "Next" : "No suggestion";
  if (suggested) label = `Accept: ${suggested.verdict}, ${suggested.score}`;
  else if (open.isChanged || canConfirm) label = isMarked ? `Save: ${detail.verdict}, ${detail.score}` : "Save";
  part("accept-label").textContent = label;
  byId("accept", HTMLButtonElement).disabled = !isMarked && !suggested && !open.isChanged;
}

/** The decision that the form holds. Without `seen`, it is about the files as they are now. @returns {Override} */
function draft() {
  const typed = open?.isTyped && grammar.value.trim() ? grammar.value : null;
  return {
    ...open?.saved,
    ...(typed && { file: null }),
    grammar: typed,
    variant: variant.value.trim() || null,
    verdict: verdict.value || null,
    score: points(score.value),
    adjust: points(adjust.value),
    comment: comment.value.trim() || null,
    seen: null,
  };
}

/** The result under this part for the screen, and the rest of the decision as it is saved. @param {NonNullable<typeof open>} screen @param {Override} own */
function attempt({ spot, sheet }, own) {
  return ask("try", { student: spot.place, problem: spot.problem, decided: withPart(sheet.decided, spot, own) });
}

/** Shows the draft's result. One request is under way at a time, however fast the typing. */
async function regrade() {
  isBehind = true;
  if (isRegrading) return;
  isRegrading = true;
  while (isBehind && open) {
    const asked = open;
    isBehind = false;
    try {
      const outcome = await attempt(asked, draft());
      if (open === asked) showOutcome(outcome);
    } catch (error) {
      if (open !== asked) continue;
      part("outcome").replaceChildren();
      part("accept-label").textContent = "Save";
      part("because").className = "failed";
      part("because").replaceChildren(...prose(error instanceof Error ? error.message : ""));
    }
  }
  isRegrading = false;
}

/** @param {EventTarget | null} field */
function changed(field) {
  if (!open) return;
  open.isChanged = true;
  open.isTyped ||= field === grammar;
  // An earlier verdict was about another grammar, and would hide what this one earns.
  if (field === grammar || field === variant) verdict.value = "";
  byId("clear", HTMLButtonElement).disabled = false;
  void regrade();
  try {
    drafts.set(linkTo(open.spot), draft());
  } catch {
    // A number is half typed, and `regrade` says so.
  }
}

/** @param {string} text */
function takeAsAnswer(text) {
  grammar.value = text;
  changed(grammar);
  part("name").focus({ preventScroll: true });
}

/** Takes a candidate as the answer. @param {number} index */
export function pick(index) {
  const candidate = open?.sheet.candidates[index];
  if (!candidate) return;
  const isFound = candidate.variant === open?.sheet.found.variant;
  variant.value = isFound ? (open?.saved.variant ?? "") : candidate.variant;
  takeAsAnswer(candidate.grammar);
  showFile(candidate.file, candidate.lines).catch(complain);
}

/**
 * Saves the draft with this verdict, or else with the suggested one. Says whether to move on.
 * @param {string} [chosen]
 */
export async function decide(chosen) {
  if (!open) return false;
  const { spot, sheet, saved, isChanged } = open;
  const after = { ...draft(), ...(chosen && { verdict: chosen }) };
  // A score that was saved with another verdict does not go with this one.
  if (chosen && saved.score === after.score && chosen !== standingOf(spot)?.verdict) after.score = null;
  if (!chosen) {
    const outcome = isChanged ? await attempt(open, after) : (sheet.current ?? sheet.found);
    const isOpen = outcome.detail.verdict === "needs-review";
    const isConfirmed = !isOpen && sheet.decided && standingOf(spot)?.waits;
    if (outcome.suggested && after.verdict !== "needs-review") after.verdict = outcome.suggested.verdict;
    else if (!isChanged && !isConfirmed) {
      if (isOpen) say(isSum(spot) ? "Decide each problem that is open." : "There is no suggestion. Type or select the grammar, or choose a verdict.", true);
      return !isOpen;
    }
  }
  const title = await commit(after, "the");
  const { verdict, score = null } = standingOf(spot) ?? {};
  say(`Saved: ${title}, ${verdict}${score === null ? "" : `, ${score}`}.`);
  return verdict !== "needs-review" || after.verdict === "needs-review";
}

/** Takes away the draft and the saved decision. On the sum, the problems keep theirs. */
export async function clear() {
  if (open) drafts.delete(linkTo(open.spot));
  if (isDecided()) await commit({ problems: open?.saved.problems, seen: open?.saved.seen }, "clearing the");
}

/** Saves this part for the screen, and says whose it is. @param {Override} own @param {string} deed */
async function commit(own, deed) {
  if (!open) return "";
  const { spot, sheet } = open;
  const [after, others] = [withPart(sheet.decided, spot, own), together.checked ? mates(spot) : []];
  const changes = others.map((student) => ({ student, before: seats[student]?.decided ?? null, after }));
  const title = titleOf(spot) + (others.length ? `, with ${others.length} more of the group` : "");
  await save([{ student: spot.place, before: sheet.decided, after }, ...changes], `${deed} decision on ${title}`);
  drafts.delete(linkTo(spot));
  return title;
}

onLinesChosen(takeAsAnswer);
part("form").addEventListener("input", (event) => changed(event.target));
part("form").addEventListener("submit", (event) => event.preventDefault());
part("view").addEventListener("click", (event) => {
  const link = event.target instanceof Element ? event.target.closest("a[href^='#']") : null;
  if (!link || !open) return;
  event.preventDefault();
  const address = link.getAttribute("href") ?? "";
  const number = Number(address.split("-").pop());
  if (address.startsWith("#line-")) showLine(number);
  else if (problems[number - 1]) location.hash = linkTo({ place: open.spot.place, problem: number - 1 });
});
addEventListener("beforeunload", (event) => drafts.size && event.preventDefault());
