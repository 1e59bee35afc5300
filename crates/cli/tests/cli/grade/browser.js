// Uses the report in the frame as an instructor would, and prints what it saw as JSON.

/** @param {Window} frame */
async function use(frame) {
  const page = frame.document;
  /** @param {string} selector */
  const all = (selector) => /** @type {HTMLElement[]} */ ([...page.querySelectorAll(selector)]);
  /** @param {string} selector */
  const shown = (selector) => all(selector).filter((element) => element.checkVisibility());
  /** @param {string} selector */
  const texts = (selector) => shown(selector).map((element) => element.textContent);
  const names = () => texts("#rows th");
  const settle = () => new Promise((resolve) => setTimeout(resolve, 200));
  /** @param {string} selector */
  const click = (selector) => {
    shown(selector)[0]?.click();
    return settle();
  };
  /** @param {string} key */
  const press = (key) => {
    page.activeElement?.dispatchEvent(new KeyboardEvent("keydown", { key, bubbles: true }));
    return settle();
  };

  /** @type {Record<string, unknown>} */
  const seen = { queue: texts("#queue h3 a") };
  const topOf = (/** @type {string} */ selector) => all(selector)[0]?.getBoundingClientRect().top ?? NaN;
  seen.chartsComeFirst = topOf(".mistake") < Math.min(topOf("#queue"), frame.innerHeight);
  await click("thead th:nth-child(1) button");
  seen.byName = names();
  await click("thead th:nth-child(4) button");
  await click("thead th:nth-child(4) button");
  seen.byScoreDescending = names();

  all("#search")[0]?.focus();
  page.execCommand("insertText", false, "student 2 pair");
  seen.searched = names();
  await click(".counts .needs-review");
  seen.underReview = names();
  await click(".mistake button");
  seen.withMistake = names();

  await click("#rows a");
  seen.opened = texts("h1").join();
  seen.firstLine = texts("#line-1").join();
  seen.markedRule = texts(".source mark").join();
  seen.injected = "ran" in window || all("main script, img[onerror]").length > 0;
  await press("ArrowRight");
  seen.next = texts("h1").join();
  await press("Escape");
  seen.focusAfterEscape = page.activeElement?.textContent;

  await click("#queue li:last-child a");
  seen.pictureWidths = [...page.images].map((image) => image.naturalWidth);
  return seen;
}

/** The same for an assignment, on a phone. @param {Window} frame */
async function useNarrow(frame) {
  const page = frame.document;
  const settle = () => new Promise((resolve) => setTimeout(resolve, 200));
  /** @param {string} selector */
  const click = (selector) => {
    /** @type {HTMLElement | null} */ (page.querySelector(selector))?.click();
    return settle();
  };
  /** @param {string} selector */
  const texts = (selector) =>
    [...page.querySelectorAll(selector)].filter((it) => it.checkVisibility()).map((it) => it.textContent);
  const overflows = () => page.documentElement.scrollWidth > page.documentElement.clientWidth;

  /** @type {Record<string, unknown>} */
  const seen = { classOverflows: overflows() };
  await click("thead th:nth-child(5) button");
  seen.byThirdProblem = texts("#rows th");
  await click(".counts .incorrect");
  await click("#rows tr:not([hidden]) a");
  seen.address = frame.location.hash;
  seen.studentOverflows = overflows();
  await click("a[href='#problem-2']");
  seen.problemIsAtTop = Math.abs(page.getElementById("problem-2")?.getBoundingClientRect().top ?? 9) < 2;
  await click("#back");
  seen.stillFiltered = texts("#rows th");
  return seen;
}

addEventListener("load", async () => {
  const frame = /** @type {Window} */ (frames[0]);
  const seen = await (frame.innerWidth < 600 ? useNarrow : use)(frame).catch(String);
  document.body.appendChild(document.createElement("pre")).textContent = JSON.stringify(seen);
});
