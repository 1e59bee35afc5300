// One student's screen: the question, and the decision as it is being made.

import { ask, stored } from "./api.js";
import { points, save, seats } from "./decisions.js";
import { badge, byId, complain, make, part, prose, say } from "./dom.js";
import { onLinesChosen, showEvidence, showFile, showLine } from "./evidence.js";

/** @typedef {import("./api.js").Override} Override */
/** @typedef {import("./api.js").Outcome} Outcome */

const grammar = byId("grammar", HTMLTextAreaElement);
const variant = byId("variant", HTMLInputElement);
const verdict = byId("verdict", HTMLSelectElement);
const score = byId("score", HTMLInputElement);
const adjust = byId("adjust", HTMLInputElement);
const comment = byId("comment", HTMLTextAreaElement);

/** @type {{ place: number, sheet: import("./api.js").Sheet, isTyped: boolean, isChanged: boolean } | undefined} */
let open;
/** What was typed and not saved, for when the instructor comes back. @type {Map<number, Override>} */
const drafts = new Map();
let isRegrading = false;
let isBehind = false;

/** @param {number} place @param {import("./api.js").Sheet} sheet */
export function showStudent(place, sheet) {
  const shown = drafts.get(place) ?? sheet.decided ?? {};
  open = { place, sheet, isTyped: Boolean(shown.grammar), isChanged: drafts.has(place) };
  part("name").textContent = seats[place]?.name ?? "";
  grammar.value = shown.grammar ?? sheet.found.grammar ?? "";
  variant.value = shown.variant ?? "";
  verdict.value = shown.verdict?.toLowerCase() ?? "";
  score.value = String(shown.score ?? "");
  adjust.value = String(shown.adjust ?? "");
  comment.value = shown.comment ?? "";
  byId("clear", HTMLButtonElement).disabled = !sheet.decided && !open.isChanged;
  showQuestion(sheet);
  showEvidence(place, sheet);
  showCandidates(sheet.candidates);
  showOutcome(sheet.current ?? sheet.found);
  if (open.isChanged) void regrade();
}

/** Whether the saved decision is no longer the one on the screen. */
export function isOutdated() {
  /** @param {Override | null | undefined} decided */
  const text = (decided) => stored({ ...decided, seen: null });
  return Boolean(open && text(open.sheet.decided) !== text(seats[open.place]?.decided));
}

/** @param {import("./api.js").Sheet} sheet */
function showQuestion({ found, current, decided }) {
  const asked = (current ?? found).detail.notes.filter((note) => note.is_question);
  const lines = asked.map(({ message, place, remedy }) =>
    make("p", {}, make("strong", {}, ...prose(message)), " ", make("span", { className: "quiet" }, ...prose([place, remedy].filter(Boolean).join(". ")))),
  );
  const earlier = found.detail.notes.find((note) => note.is_question);
  const settled = decided ? `You have decided this. ${earlier ? `The question was: ${earlier.message}` : ""}` : "This was graded without a doubt.";
  part("question").replaceChildren(...(lines.length ? lines : [make("p", {}, ...prose(settled))]));
  part("question").classList.toggle("settled", lines.length === 0);
}

/** @param {import("./api.js").Candidate[]} candidates */
function showCandidates(candidates) {
  const buttons = candidates.map(({ file, lines, variant, grammar }, index) => {
    const where = ` ${file.split("/").pop()}${lines ? `, lines ${lines.join(" to ")}` : ""}, as variant ${variant} `;
    const rules = make("span", { className: "quiet" }, grammar.trim().split("\n").slice(1).join("; "));
    return make("button", { type: "button", title: `${file}\n${grammar}`, onclick: () => pick(index) }, make("kbd", {}, String(index + 1)), where, rules);
  });
  part("candidates").replaceChildren(...(buttons.length ? [make("h2", {}, "Grammars in the submission"), ...buttons] : []));
}

/** @param {Outcome} outcome */
function showOutcome({ view, detail, suggested }) {
  part("outcome").replaceChildren(badge(detail.verdict), make("strong", {}, detail.score ?? ""));
  const reason = detail.success ?? detail.notes.find((note) => !note.is_remark)?.message ?? "";
  part("because").className = "quiet";
  part("because").replaceChildren(...prose(detail.verdict === "needs-review" && !open?.isChanged ? "" : reason));
  variant.placeholder = detail.variant ?? "";
  // The grader wrote this markup, and escaped every word of the student's in it.
  part("view").innerHTML = view;
  const isMarked = detail.verdict !== "needs-review";
  const canConfirm = isMarked && open?.sheet.decided && seats[open.place]?.waits;
  let label = isMarked ? "Next" : "No suggestion";
  if (suggested) label = `Accept: ${suggested.verdict}, ${suggested.score}`;
  else if (open?.isChanged || canConfirm) label = isMarked ? `Save: ${detail.verdict}, ${detail.score}` : "Save";
  part("accept-label").textContent = label;
  byId("accept", HTMLButtonElement).disabled = !isMarked && !suggested && !open?.isChanged;
}

/** The decision that the form holds. Without `seen`, it is about the files as they are now. @returns {Override} */
function draft() {
  const typed = open?.isTyped && grammar.value.trim() ? grammar.value : null;
  return {
    ...open?.sheet.decided,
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

/** Shows the draft's result. One request is under way at a time, however fast the typing. */
async function regrade() {
  isBehind = true;
  if (isRegrading) return;
  isRegrading = true;
  while (isBehind && open) {
    const asked = open;
    isBehind = false;
    try {
      const outcome = await ask("try", { student: asked.place, decided: draft() });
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
    drafts.set(open.place, draft());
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
  const isFound = candidate.variant === open?.sheet.found.detail.variant;
  variant.value = isFound ? (open?.sheet.decided?.variant ?? "") : candidate.variant;
  takeAsAnswer(candidate.grammar);
  showFile(candidate.file, candidate.lines).catch(complain);
}

/**
 * Saves the draft with this verdict, or else with the suggested one. Says whether to move on.
 * @param {string} [chosen]
 */
export async function decide(chosen) {
  if (!open) return false;
  const { place, sheet, isChanged } = open;
  const after = { ...draft(), ...(chosen && { verdict: chosen }) };
  // A score that was saved with another verdict does not go with this one.
  if (chosen && sheet.decided?.score === after.score && chosen !== seats[place]?.verdict) after.score = null;
  if (!chosen) {
    const outcome = isChanged ? await ask("try", { student: place, decided: after }) : (sheet.current ?? sheet.found);
    const isOpen = outcome.detail.verdict === "needs-review";
    const isConfirmed = !isOpen && sheet.decided && seats[place]?.waits;
    if (outcome.suggested && after.verdict !== "needs-review") after.verdict = outcome.suggested.verdict;
    else if (!isChanged && !isConfirmed) {
      if (isOpen) say("There is no suggestion. Type or select the grammar, or choose a verdict.", true);
      return !isOpen;
    }
  }
  await commit(after);
  const seat = seats[place];
  say(`Saved: ${seat?.name}, ${seat?.verdict}${seat?.score === null ? "" : `, ${seat?.score}`}.`);
  return seat?.verdict !== "needs-review" || after.verdict === "needs-review";
}

/** Takes away the draft and the saved decision. */
export async function clear() {
  if (open) drafts.delete(open.place);
  if (open?.sheet.decided) await commit(null);
}

/** @param {Override | null} after */
async function commit(after) {
  if (!open) return;
  const { place, sheet } = open;
  const what = `${after ? "the" : "clearing the"} decision on ${seats[place]?.name}`;
  await save([{ student: place, before: sheet.decided, after: stored(after) === "{}" ? null : after }], what);
  drafts.delete(place);
}

onLinesChosen(takeAsAnswer);
part("form").addEventListener("input", (event) => changed(event.target));
part("form").addEventListener("submit", (event) => event.preventDefault());
part("view").addEventListener("click", (event) => {
  const link = event.target instanceof Element ? event.target.closest("a[href^='#line-']") : null;
  if (!link) return;
  event.preventDefault();
  showLine(Number(link.getAttribute("href")?.slice("#line-".length)));
});
addEventListener("beforeunload", (event) => drafts.size && event.preventDefault());
