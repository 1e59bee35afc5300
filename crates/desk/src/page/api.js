// What the page may ask the desk. `../api.rs` has the same types.

/**
 * An entry of the overrides file.
 * @typedef {Partial<Record<"variant" | "file" | "grammar" | "verdict" | "comment" | "seen", string | null>
 *   & Record<"score" | "adjust", number | null>>} Override
 */
/** @typedef {{ student: number, before: Override | null, after: Override | null }} Change */
/**
 * @typedef {{ name: string, variant: string | null, verdict: string, score: number | null, reason: string,
 *   mistakes: string[], waits: boolean, decided: Override | null, revision: number }} Seat
 */
/**
 * @typedef {{ revision: number, students: [number, Seat][], trouble: string | null,
 *   marks: { revision: number, trouble: string | null, notices: string[] } }} News
 */
/**
 * @typedef {{ message: string, remedy: string | null, place: string | null, line: number | null,
 *   is_question: boolean, is_remark: boolean }} Note
 */
/**
 * @typedef {{ view: string, grammar: string | null, suggested: { verdict: string, score: string } | null,
 *   detail: { verdict: string, variant: string | null, score: string | null, success: string | null,
 *   notes: Note[] } }} Outcome
 */
/**
 * @typedef {{ file: string, text: string | null, is_cut: boolean,
 *   pictures: { name: string, url: string | null }[] }} Exhibit
 */
/** @typedef {[number, number] | null} Lines */
/** @typedef {{ kind: string, file: string, lines: Lines, variant: string, grammar: string }} Candidate */
/**
 * @typedef {{ decided: Override | null, found: Outcome, current: Outcome | null, exhibit: Exhibit, lines: Lines,
 *   run: { command: string, output: string, errors: string } | null, files: string[],
 *   candidates: Candidate[] }} Sheet
 */
/**
 * @typedef {{ course: { title: string, variants: string[], file: string }, news: News, save: News, open: Sheet,
 *   try: Outcome, file: Exhibit, similar: { students: [number, number], why: string }[] }} Answers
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
