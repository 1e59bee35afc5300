// What the page may ask the desk. `../api.rs` has the same types.

/**
 * An entry of the overrides file.
 * @typedef {{ variant?: string | null, file?: string | null, grammar?: string | null, verdict?: string | null,
 *   comment?: string | null, seen?: string | null, score?: number | null, adjust?: number | null,
 *   problems?: Record<string, Override> | null }} Override
 */
/** @typedef {{ student: number, before: Override | null, after: Override | null }} Change */
/** A screen: a student's place in the class, and a problem's unless it is about the whole. @typedef {{ place: number, problem?: number }} Spot */
/** @typedef {{ id: string, points: number, variants: string[] }} Problem */
/**
 * @typedef {{ variant: string | null, verdict: string, score: number | null, reason: string, mistakes: string[],
 *   waits: boolean, problems: Standing[] }} Standing
 */
/** @typedef {Standing & { name: string, group: string | null, decided: Override | null, keys: string[], revision: number }} Seat */
/**
 * @typedef {{ revision: number, students: [number, Seat][], trouble: string | null,
 *   marks: { revision: number, trouble: string | null, notices: string[] } }} News
 */
/**
 * @typedef {{ message: string, remedy: string | null, place: string | null, line: number | null,
 *   is_question: boolean, is_remark: boolean }} Note
 */
/**
 * @typedef {{ view: string, variant: string | null, grammar: string | null, standing: Standing,
 *   suggested: { verdict: string, score: string, why: string | null } | null,
 *   detail: { verdict: string, score: string | null, success: string | null, notes: Note[] } }} Outcome
 */
/** @typedef {[number, number] | null} Lines */
/**
 * @typedef {{ title: string, file: string | null, text: string | null, is_cut: boolean, run: string | null,
 *   pictures: { name: string, url: string | null }[], lines: Lines, focus: number, depth: number,
 *   doubts: [number, number, string | null][] }} Exhibit
 */
/** @typedef {{ file: string, lines: Lines, variant: string, grammar: string }} Candidate */
/**
 * @typedef {{ decided: Override | null, found: Outcome, current: Outcome | null, advice: string | null,
 *   exhibits: Exhibit[], files: string[], candidates: Candidate[] }} Sheet
 */
/**
 * @typedef {{ course: { title: string, variants: string[], problems: Problem[], file: string }, news: News,
 *   save: News, open: Sheet, try: Outcome, file: Exhibit,
 *   similar: { students: [number, number], problem: number, why: string }[] }} Answers
 */

/**
 * JSON in which a key without a value is left out, as it is in the overrides file.
 * @param {unknown} value
 */
export function stored(value) {
  return JSON.stringify(value, (_, it) => it ?? undefined) ?? "{}";
}

/**
 * @template {keyof Answers} Question
 * @param {Question} question
 * @param {object} [details]
 * @returns {Promise<Answers[Question]>}
 */
export async function ask(question, details) {
  const request = { method: "POST", body: stored({ ask: question, ...details }) };
  const response = await fetch("api", request).catch(() => {
    throw new Error("The desk has closed. Run `cnfgrade review` again; what was saved is kept.");
  });
  if (!response.ok) throw new Error(await response.text());
  return response.json();
}
