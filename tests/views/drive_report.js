// What a reader does with a report and sees of it. browse.py loads this into the page.

/** @param {string} selector */
const visible = (selector) =>
  [...document.querySelectorAll(selector)].filter((each) => each.getClientRects().length > 0);

/** @param {string} selector */
const texts = (selector) =>
  visible(selector)
    .map((each) => each.textContent?.trim())
    .join(" | ");

/**
 * The selector of a nonterminal's card.
 * @param {string} name
 */
const card = (name) => `article[data-names="${name}"]`;

/** Waits for more frames than the page takes to finish a scroll. */
async function cameToRest() {
  for (let count = 0; count < 7; ++count) await new Promise(requestAnimationFrame);
}

function selectSearchBox() {
  const box = /** @type {HTMLInputElement} */ (document.getElementById("search"));
  box.focus();
  box.select();
}

/**
 * Clicks the first such element, or the first that has this text.
 * @param {string} selector
 * @param {string} [text]
 */
function click(selector, text) {
  const element = visible(selector).find((each) => !text || each.textContent === text);
  if (!element) throw new Error(`nothing to click at ${selector}`);
  element.dispatchEvent(new MouseEvent("click", { bubbles: true, cancelable: true }));
}

/** @param {number} distance -1 for Back, and 1 for Forward */
function travel(distance) {
  return new Promise((arrived) => {
    addEventListener("popstate", () => arrived(undefined), { once: true });
    history.go(distance);
  });
}

/** @param {string} selector */
const scrollToTopOf = (selector) => void visible(selector)[0].scrollIntoView();

/** @param {string} selector */
const topOf = (selector) => Math.round(visible(selector)[0].getBoundingClientRect().top);

/** The first card or row that the window really shows, going down from near its top. */
function inView() {
  for (let y = 20; y < innerHeight; y += 10) {
    const found = document.elementFromPoint(innerWidth / 2, y)?.closest("[data-key]");
    if (!found) continue;
    const name = found.getAttribute("data-names") ?? found.firstElementChild?.textContent ?? "";
    return name.split("\n")[0];
  }
  return "nothing";
}

function deadLinks() {
  const links = [...document.querySelectorAll("a")].map((each) => each.getAttribute("href") ?? "");
  return links.filter((link) => !document.getElementById(link.slice(1))).length;
}

/** How many elements pass the right edge of the window, with no way to scroll to them. */
function clipped() {
  const isClipped = (/** @type {Element} */ each) =>
    each.getBoundingClientRect().right > innerWidth && !each.parentElement?.closest(".wide, .frame");
  return visible("body *").filter(isClipped).length;
}

/** Scrolls the grid to its far corner, and says which headers are then at its top and left. */
function headersAtTheFarCorner() {
  const frame = visible(".frame")[0];
  frame.scrollIntoView();
  frame.scrollTo(frame.scrollWidth, frame.scrollHeight);
  const { left, top, width, height } = frame.getBoundingClientRect();
  const across = document.elementFromPoint(left + width - 40, top + 10);
  const down = document.elementFromPoint(left + 10, top + height - 30);
  const scrolled = frame.scrollLeft > 0 && frame.scrollTop > 0;
  return `${scrolled} ${across?.matches("thead th")} ${down?.matches("tbody th")}`;
}
