// The side that shows what was handed in, and choosing lines of it.

import { ask } from "./api.js";
import { byId, complain, make, part, say } from "./dom.js";

/** @typedef {import("./api.js").Exhibit} Exhibit */
/** @typedef {import("./api.js").Lines} Lines */

/** Its values are a place among the sheet's exhibits, or a slash and a path. */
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

/** @param {HTMLElement} source @param {Exhibit["doubts"]} doubts */
function markDoubts(source, doubts) {
  for (const number of new Set(doubts.map(([line]) => line))) {
    const line = source.children[number - 1];
    /** @type {(Node | string)[]} */
    const pieces = [...(line?.textContent ?? "")];
    for (const [, column, other] of doubts.filter(([line]) => line === number)) {
      const title = other ? `May be “${other}”` : "Not legible";
      pieces[column] &&= make("span", { className: "doubt", title }, pieces[column]);
    }
    line?.replaceChildren(...pieces);
  }
}

/** @param {Exhibit["pictures"][number]} picture */
function figure({ name, url }) {
  if (url) return make("figure", {}, make("img", { src: url, alt: `The picture ${name}`, onclick: zoom }), make("figcaption", {}, name));
  if (!/^https:\/\//.test(name)) return make("p", { className: "quiet" }, `A picture that cannot be shown here: ${name}`);
  return make("p", { className: "quiet" }, "A picture on the web: ", make("a", { href: name, target: "_blank", rel: "noreferrer" }, name));
}

/** Shows the pictures at their full size, or fitted again. */
export function zoom() {
  pane.classList.toggle("zoomed");
}

/** Scrolls the text, or else the pictures. @param {number} pages */
export function turn(pages) {
  const box = (pane.matches(".zoomed") ? null : pane.querySelector("#lines")) ?? pane.firstElementChild;
  box?.scrollBy(0, 0.85 * pages * box.clientHeight);
}

/** @param {Exhibit} exhibit @param {Lines} lines */
function show({ text, pictures, run, is_cut, focus, depth, doubts }, lines) {
  const above = [...pictures.map(figure), ...(run ? [make("pre", {}, run)] : [])];
  pane.replaceChildren(...(above.length ? [make("div", { id: "pictures" }, ...above)] : []));
  pane.classList.remove("zoomed");
  const image = pane.querySelector("img");
  image?.addEventListener("load", () => image.closest("#pictures")?.scrollTo(0, depth * image.height - 40));
  byId("select", HTMLButtonElement).disabled = !text;
  part("zoom").hidden = !pictures.some(({ url }) => url);
  if (!text && !above.length) pane.append(make("p", { className: "quiet" }, "There is nothing to show here."));
  if (!text) return;
  const source = Object.assign(listing(text, lines), { tabIndex: 0, id: "lines" });
  markDoubts(source, doubts);
  pane.append(source);
  if (is_cut) pane.append(make("p", { className: "quiet" }, "The rest of this long file is left out."));
  const first = Math.max(1, Math.min(focus, source.children.length));
  [anchor, cursor] = lines ?? [first, first];
  const line = source.children[anchor - 1];
  if (line instanceof HTMLElement) source.scrollTop = line.offsetTop - source.clientHeight / (above.length ? 10 : 4);
}

/** @param {number} student @param {import("./api.js").Sheet} sheet */
export function showEvidence(student, sheet) {
  open = { student, sheet };
  const exhibits = sheet.exhibits.map(({ title }, index) => new Option(title, String(index)));
  files.replaceChildren(...exhibits, ...sheet.files.map((path) => new Option(path, `/${path}`)));
  const named = sheet.found.detail.notes.find((note) => note.is_question)?.place;
  const likeliest = sheet.files.find((path) => named?.startsWith(path));
  if (!exhibits.length && likeliest) files.value = `/${likeliest}`;
  pane.replaceChildren();
  showChosen().catch(complain);
}

/** @param {Lines} [lines] */
async function showChosen(lines) {
  const [asked, value] = [open, files.value];
  if (!asked) return;
  const exhibit = asked.sheet.exhibits[Number(value)] ?? (await ask("file", { student: asked.student, path: value.slice(1) }));
  if (open !== asked || files.value !== value) return;
  show(exhibit, lines ?? exhibit.lines);
  for (const { line, is_remark } of exhibit.file ? asked.sheet.found.detail.notes : []) {
    if (!is_remark) pane.querySelector(`[data-line="${line}"]`)?.classList.add("marked");
  }
}

/** @param {string} path @param {Lines} lines */
export function showFile(path, lines) {
  const read = open?.sheet.exhibits.findIndex(({ file }) => file === path) ?? -1;
  files.value = read < 0 ? `/${path}` : String(read);
  return showChosen(lines);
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

files.addEventListener("change", () => showChosen().catch(complain));
