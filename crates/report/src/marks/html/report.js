// Sorts and filters the table, and opens one student's view at `#student/NAME`.

/**
 * @template {HTMLElement} T
 * @param {string} id
 * @param {new () => T} kind
 * @returns {T}
 */
function byId(id, kind) {
  const element = document.getElementById(id);
  if (!(element instanceof kind)) throw new Error(`the page has no #${id}`);
  return element;
}

const overview = byId("overview", HTMLElement);
const student = byId("student", HTMLElement);
const view = byId("view", HTMLElement);
const table = byId("students", HTMLTableElement);
const body = byId("rows", HTMLTableSectionElement);
const search = byId("search", HTMLInputElement);
const verdict = byId("verdict", HTMLSelectElement);
const mistake = byId("mistake", HTMLSelectElement);
const previous = byId("previous", HTMLButtonElement);
const next = byId("next", HTMLButtonElement);
const collator = new Intl.Collator(undefined, { numeric: true });
/** Letters whose accent is no combining mark. @type {Record<string, string>} */
const PLAIN = { ł: "l", đ: "d", ø: "o", ı: "i", ß: "ss", æ: "ae", œ: "oe" };
/** Each view's index by its address, which goes by name and so outlasts regrading. */
const addresses = new Map();
for (const source of document.querySelectorAll("script[data-name]")) {
  let address = `#student/${encodeURIComponent(source.getAttribute("data-name") ?? "")}`;
  while (addresses.has(address)) address += "/";
  addresses.set(address, source.id.slice("view-".length));
}
const rows = [...body.rows].map((row) => {
  const cells = [...row.cells].map((cell) => (cell.textContent ?? "").replace(/^[?-]$/, ""));
  return { row, cells, words: folded(cells.join(" ")) };
});

/** The links that Previous and Next go through. @type {HTMLElement[]} */
let tour = [];

/** @param {string} text */
function folded(text) {
  const bare = text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
  return bare.replace(/[łđøıßæœ]/g, (letter) => PLAIN[letter] ?? letter);
}

function filter() {
  const wanted = folded(search.value).split(/\s+/);
  for (const { row, words } of rows) {
    const passes =
      wanted.every((word) => words.includes(word)) &&
      ["", row.dataset.verdict].includes(verdict.value) &&
      ["", ...(row.dataset.mistakes ?? "").split(" ")].includes(mistake.value);
    row.hidden = !passes;
  }
  const shown = rows.filter(({ row }) => !row.hidden).length;
  byId("shown", HTMLOutputElement).value = `${shown} of ${rows.length} shown`;
}

/** @param {HTMLElement} button A count of a verdict, or a mistake. */
function showOnly(button) {
  search.value = "";
  verdict.value = button.dataset.verdict ?? "";
  mistake.value = button.dataset.mistake ?? "";
  filter();
  (verdict.value ? verdict : mistake).focus();
  byId("filters", HTMLElement).scrollIntoView();
}

/** @param {HTMLTableCellElement} header */
function sort(header) {
  const sign = header.getAttribute("aria-sort") === "ascending" ? -1 : 1;
  table.querySelector("[aria-sort]")?.removeAttribute("aria-sort");
  header.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
  const sorted = [...rows].sort((first, second) => {
    const [a = "", b = ""] = [first, second].map(({ cells }) => cells[header.cellIndex]);
    // An answer without a score is not a low one: it goes last either way.
    if (!a || !b) return Number(!a) - Number(!b);
    return sign * (Number(a) - Number(b) || collator.compare(a, b));
  });
  body.replaceChildren(...sorted.map(({ row }) => row));
}

/** @param {Element} part @returns {HTMLElement[]} */
function linksIn(part) {
  return [...part.querySelectorAll("a")].filter(
    (link) => link.dataset.student && !link.closest("tr")?.hidden,
  );
}

/** @param {number} step @returns {HTMLElement | undefined} */
function neighbour(step) {
  const place = tour.findIndex((link) => link.dataset.student === view.dataset.open);
  return place < 0 ? undefined : tour[place + step];
}

/** @param {HTMLElement | undefined} link */
function open(link) {
  const address = [...addresses].find(([, index]) => index === link?.dataset.student);
  if (address) location.hash = address[0];
}

function route() {
  const index = addresses.get(location.hash);
  const source = document.getElementById(`view-${index}`);
  overview.hidden = Boolean(source);
  student.hidden = !source;
  if (!source) return neighbour(0)?.focus();
  // The grader wrote this markup, and escaped every word of the student's in it.
  view.innerHTML = source.textContent ?? "";
  view.dataset.open = index;
  const pictures = document.querySelector(`#query-${index} .pictures`);
  if (pictures) view.querySelector(".pictures")?.replaceWith(pictures.cloneNode(true));
  const snippet = document.querySelector(`#query-${index} .snippet`);
  if (snippet) view.querySelector(".notes")?.after(snippet.cloneNode(true));
  if (!neighbour(0)) tour = linksIn(body);
  previous.disabled = !neighbour(-1);
  next.disabled = !neighbour(1);
  view.querySelector("h1")?.focus();
  scrollTo(0, 0);
}

/** @param {HTMLElement} button */
async function copy(button) {
  const snippet = button.previousElementSibling;
  if (!snippet) return;
  getSelection()?.selectAllChildren(snippet);
  try {
    await navigator.clipboard.writeText(snippet.textContent ?? "");
    button.textContent = "Copied";
  } catch {
    button.textContent = "Selected";
  }
}

document.addEventListener("click", (event) => {
  const target = event.target instanceof Element ? event.target.closest("a, button") : null;
  if (!(target instanceof HTMLElement) || event.ctrlKey || event.metaKey) return;
  const header = target.closest("thead th");
  const href = target.getAttribute("href") ?? "";
  if (target.dataset.student) {
    tour = linksIn(target.closest("#queue, .mistake") ?? body);
    open(target);
  } else if (href.startsWith("#line-")) view.querySelector(href)?.scrollIntoView({ block: "center" });
  else if (href.startsWith("#problem-")) view.querySelector(href)?.scrollIntoView();
  else if (header instanceof HTMLTableCellElement) sort(header);
  else if (target.dataset.verdict || target.dataset.mistake) showOnly(target);
  else if (target.matches(".copy")) void copy(target);
  else if (target === previous) open(neighbour(-1));
  else if (target === next) open(neighbour(1));
  else if (target.id === "back") location.hash = "all";
  else return;
  event.preventDefault();
});

document.addEventListener("keydown", (event) => {
  if (student.hidden || event.altKey || event.ctrlKey || event.metaKey || event.shiftKey) return;
  if (event.key === "Escape") location.hash = "all";
  if (event.key === "ArrowLeft") open(neighbour(-1));
  if (event.key === "ArrowRight") open(neighbour(1));
});

byId("filters", HTMLElement).addEventListener("input", filter);
byId("filters", HTMLElement).addEventListener("submit", (event) => event.preventDefault());
// Going back, a browser may put earlier values into the filters, and fire no `input`.
for (const name of ["pageshow", "popstate"]) addEventListener(name, () => setTimeout(filter));
addEventListener("hashchange", route);
addEventListener("beforeprint", () => document.querySelector("details")?.setAttribute("open", ""));
filter();
route();
