// The side that shows what was handed in, and choosing lines of it.

import { ask } from "./api.js";
import { byId, complain, make, part, say } from "./dom.js";

/** @typedef {import("./api.js").Exhibit} Exhibit */
/** @typedef {import("./api.js").Lines} Lines */

const files = byId("files", HTMLSelectElement);
const pane = part("exhibit");
/** @type {{ student: number, sheet: import("./api.js").Sheet } | undefined} */
let open;
/** The line where a selection began, and the one that it has reached. */
let [anchor, cursor] = [0, 0];

/** A text with its lines numbered. @param {string} text @param {Lines} lines */
export function listing(text, lines) {
  const source = make("div", { className: "source" });
  text.split(/\r?\n/).forEach((words, index) => {
    const isResult = lines && lines[0] <= index + 1 && index + 1 <= lines[1];
    const line = make("div", { className: isResult ? "result" : "" }, words.replaceAll("\u2028", "\n"));
    line.dataset.line = String(index + 1);
    source.append(line);
  });
  return source;
}

/** @param {Exhibit["pictures"][number]} picture */
function figure({ name, url }) {
  if (!url) return make("p", { className: "quiet" }, `A picture that cannot be shown here: ${name}`);
  const image = make("img", { src: url, alt: `The picture ${name}` });
  image.addEventListener("click", () => image.classList.toggle("whole"));
  return make("figure", {}, image, make("figcaption", {}, name));
}

/** @param {Exhibit} exhibit @param {Lines} lines @param {HTMLElement[]} more */
function show({ text, pictures, is_cut }, lines, more = []) {
  // The result is likeliest in the last picture.
  pane.replaceChildren(...pictures.map(figure).reverse(), ...more);
  if (text) pane.append(Object.assign(listing(text, lines), { tabIndex: 0, id: "lines" }));
  if (is_cut) pane.append(make("p", { className: "quiet" }, "The rest of this long file is left out."));
  if (!pane.firstChild) pane.append(make("p", { className: "quiet" }, "There is nothing to show here."));
  byId("select", HTMLButtonElement).disabled = !text;
  [anchor, cursor] = lines ?? [1, 1];
  const first = pane.querySelector(".result");
  const isInText = first instanceof HTMLElement && pictures.length === 0;
  pane.scrollTop = isInText ? first.offsetTop - pane.clientHeight / 4 : 0;
}

/** @param {number} student @param {import("./api.js").Sheet} sheet */
export function showEvidence(student, sheet) {
  open = { student, sheet };
  const { exhibit, run } = sheet;
  const first = new Option(exhibit.file ? `${exhibit.file} (as read)` : "What the grader saw", "");
  files.replaceChildren(first, ...sheet.files.map((path) => new Option(path, path)));
  const printed = run && [`$ ${run.command}`, run.output === exhibit.text ? "" : run.output, run.errors];
  show(exhibit, sheet.lines, printed ? [make("pre", {}, printed.filter(Boolean).join("\n"))] : []);
  for (const { line, is_remark } of sheet.found.detail.notes) {
    if (!is_remark) pane.querySelector(`[data-line="${line}"]`)?.classList.add("marked");
  }
  const named = sheet.found.detail.notes.find((note) => note.is_question)?.place;
  const likeliest = sheet.files.find((path) => named?.startsWith(path)) ?? sheet.files[0];
  if (!exhibit.text && !exhibit.pictures.length && !run && likeliest) showFile(likeliest, null).catch(complain);
}

/** @param {string} path @param {Lines} lines */
export async function showFile(path, lines) {
  const asked = open;
  if (!asked) return;
  if (!path) return showEvidence(asked.student, asked.sheet);
  const isFirst = lines && path === asked.sheet.exhibit.file;
  const value = isFirst ? "" : path;
  files.value = value;
  const exhibit = isFirst ? asked.sheet.exhibit : await ask("file", { student: asked.student, path });
  if (open === asked && files.value === value) show(exhibit, lines);
}

/** @param {number} line */
export function showLine(line) {
  pane.querySelector(`[data-line="${line}"]`)?.scrollIntoView({ block: "nearest" });
}

/** Marks the selection, and gives its text. */
function selection() {
  const lines = [...part("lines").children];
  anchor = Math.max(1, Math.min(anchor, lines.length));
  cursor = Math.max(1, Math.min(cursor, lines.length));
  const chosen = new Set(lines.slice(Math.min(anchor, cursor) - 1, Math.max(anchor, cursor)));
  for (const line of lines) line.classList.toggle("chosen", chosen.has(line));
  showLine(cursor);
  return [...chosen].map((line) => `${line.textContent}\n`).join("");
}

export function startSelecting() {
  part("lines").focus({ preventScroll: true });
  selection();
  say("↑ and ↓ move, with Shift they select, and Enter takes the lines as the answer. Esc leaves.");
}

/** @param {(text: string) => void} use Gets the lines that the instructor takes as the answer. */
export function onLinesChosen(use) {
  /** @type {Record<string, number>} */
  const steps = { ArrowUp: -1, ArrowDown: 1, PageUp: -15, PageDown: 15 };
  pane.addEventListener("keydown", (event) => {
    const step = steps[event.key];
    if (document.activeElement?.id !== "lines" || (!step && event.key !== "Enter")) return;
    event.preventDefault();
    event.stopPropagation();
    if (!step) return use(selection());
    cursor += step;
    if (!event.shiftKey) anchor = cursor;
    selection();
  });
  pane.addEventListener("click", (event) => {
    const line = event.target instanceof HTMLElement && Number(event.target.dataset.line);
    if (!line) return;
    cursor = line;
    if (!event.shiftKey) anchor = line;
    startSelecting();
  });
}

files.addEventListener("change", () => showFile(files.value, null).catch(complain));
