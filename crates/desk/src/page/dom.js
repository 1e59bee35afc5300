// Making elements. Students' words only ever become text nodes here.

/**
 * @template {HTMLElement} T
 * @param {string} id
 * @param {new () => T} kind
 * @returns {T}
 */
export function byId(id, kind) {
  const element = document.getElementById(id);
  if (!(element instanceof kind)) throw new Error(`the page has no #${id}`);
  return element;
}

/** @param {string} id */
export function part(id) {
  return byId(id, HTMLElement);
}

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Partial<HTMLElementTagNameMap[Tag]>} properties
 * @param {(Node | string)[]} children
 */
export function make(tag, properties, ...children) {
  const element = document.createElement(tag);
  Object.assign(element, properties);
  element.append(...children);
  return element;
}

/** A message, with what stands between backticks as code. @param {string} text */
export function prose(text) {
  return text.split(/`([^`]*)`/).map((piece, index) => (index % 2 ? make("code", {}, piece) : piece));
}

/** @param {string} verdict */
export function badge(verdict) {
  return make("span", { className: `verdict ${verdict}` }, verdict.replace("-", " "));
}

/** @param {string} text */
export function say(text, isFailure = false) {
  part("said").replaceChildren(...prose(text));
  part("said").classList.toggle("failed", isFailure);
}

/** @param {unknown} error */
export function complain(error) {
  say(error instanceof Error ? error.message : String(error), true);
}
