// The report's behaviour: a search box, Back and Forward, sets that unfold, and a slider that moves
// the sample's parsers through their steps together.

/**
 * @template {Element} T
 * @param {ParentNode} root
 * @param {string} selector
 * @param {new () => T} type
 * @returns {T}
 */
function find(root, selector, type) {
  const element = root.querySelector(selector);
  if (!(element instanceof type)) throw new Error(`the page lacks ${selector}`);
  return element;
}

/**
 * @param {string} tag
 * @param {string} text
 */
function textElement(tag, text) {
  const element = document.createElement(tag);
  element.textContent = text;
  return element;
}

// Search. What it can hide has a `data-key` with the text to look in. What describes one symbol
// also has `data-names`, with a spelling of that symbol on each line.

const searchBox = find(document, "#search", HTMLInputElement);
const sections = [...document.querySelectorAll("section")];
const entries = [...document.querySelectorAll("[data-key]")].map((element) => ({
  element,
  section: element.closest("section"),
  key: element.getAttribute("data-key") ?? "",
  names: element.getAttribute("data-names")?.split("\n") ?? [],
}));
/** @typedef {(typeof entries)[number]} Entry */

const bestSlot = find(document, "#best", HTMLElement);
/** Keeps the place of the best match while that is shown at the top. */
const bestHome = document.createComment("");

/** @param {string} text */
function plainSpelling(text) {
  return text.replace(/^(["'])(.+)\1$/, "$2").toLowerCase();
}

/**
 * Rules spell a token by its name, so a search for `<=` must also look for LESS_EQUAL.
 * @param {string} query
 */
function findEntries(query) {
  const plain = plainSpelling(query);
  const names = entries
    .filter(({ names }) => names.some((name) => plainSpelling(name) === plain))
    .map(({ names }) => names[0].replace(/[^\w]/g, "\\$&"));
  const byName = new RegExp(`(^|\\W)(${names.join("|")})(\\W|$)`);
  const text = query.toLowerCase();
  return entries.filter(
    ({ key }) => key.toLowerCase().includes(text) || (names.length > 0 && byName.test(key)),
  );
}

/**
 * @param {Entry[]} found
 * @param {string} query
 */
function bestEntry(found, query) {
  const plain = plainSpelling(query);
  /** @type {((name: string) => boolean)[]} */
  const bestFirst = [
    (name) => name === query,
    (name) => plainSpelling(name) === plain,
    (name) => plainSpelling(name).startsWith(plain),
    (name) => plainSpelling(name).includes(plain),
  ];
  return bestFirst.map((fits) => found.find(({ names }) => names.some(fits))).find(Boolean);
}

/** @param {string} text */
function applySearch(text) {
  if (searchBox.value !== text) searchBox.value = text;
  const query = text.trim();
  const searching = query !== "";
  const found = searching ? findEntries(query) : entries;
  const best = searching ? bestEntry(found, query) : undefined;

  if (bestSlot.firstChild) bestHome.replaceWith(bestSlot.firstChild);
  best?.element.replaceWith(bestHome);
  if (best) bestSlot.append(best.element);

  const shown = new Set(found);
  for (const entry of entries) entry.element.toggleAttribute("hidden", !shown.has(entry));
  const filled = new Set(found.filter((entry) => entry !== best).map(({ section }) => section));
  for (const section of sections) section.hidden = searching && !filled.has(section);
  document.body.classList.toggle("searching", searching);

  const summary = found.length === 0 ? "Nothing matches" : "Press Enter to go to the first match for";
  find(document, "#status", HTMLElement).textContent = searching ? `${summary} “${query}”.` : "";
}

// Back and Forward. A browser remembers a place in pixels, but these change with the search, and as
// cards are laid out for the first time. So an entry of the history holds the search, the element
// at the top of the window, and how far from the top that was.

/** @typedef {{search: string, landmark: number, top: number}} View */

const landmarks = [...document.querySelectorAll("main :is(header, h2, [data-key])")];

/** @returns {View} */
function currentView() {
  const view = { search: searchBox.value, landmark: 0, top: -Infinity };
  for (const [number, element] of landmarks.entries()) {
    // A grid scrolls by itself, so its rows say nothing of the page.
    if (element.closest("[hidden], .grid")) continue;
    const { top, height } = element.getBoundingClientRect();
    if (height > 0 && Math.abs(top) < Math.abs(view.top)) Object.assign(view, { landmark: number, top });
  }
  return view;
}

let nextScroll = 0;

/**
 * Scrolls until `element` is `top` pixels down the window. It looks again in the next frames, in
 * which the cards that came into view get their real heights.
 * @param {Element} element
 * @param {number} top
 */
function scrollToElement(element, top, frames = 4) {
  cancelAnimationFrame(nextScroll);
  scrollBy(0, element.getBoundingClientRect().top - top);
  if (frames > 0) nextScroll = requestAnimationFrame(() => scrollToElement(element, top, frames - 1));
}

function saveView() {
  history.replaceState(currentView(), "");
}

/** Shows what the current entry of the history holds, or else the target of its address. */
function restoreView() {
  /** @type {View | null} */
  const view = history.state;
  applySearch(view?.search ?? "");
  const element = view ? landmarks[view.landmark] : document.getElementById(location.hash.slice(1));
  if (element) scrollToElement(element, view?.top ?? 12);
}

/**
 * The target may be something that the search hides.
 * @param {string} id
 */
function goToId(id) {
  saveView();
  applySearch("");
  // To a browser, a link to the present address is no new entry.
  if (location.hash === `#${id}`) history.pushState(null, "");
  else location.hash = id;
  restoreView();
  const target = document.getElementById(id);
  target?.setAttribute("tabindex", "-1");
  target?.focus({ preventScroll: true });
}

function enableNavigation() {
  history.scrollRestoration = "manual";
  addEventListener("popstate", restoreView);
  // Nothing tells a page that Back is about to be pressed.
  let nextSave = 0;
  const saveSoon = () => {
    clearTimeout(nextSave);
    nextSave = setTimeout(saveView, 300);
  };
  addEventListener("scroll", saveSoon);
  searchBox.addEventListener("input", saveSoon);
  document.addEventListener("click", (event) => {
    const link = event.target instanceof Element ? event.target.closest("a") : null;
    if (!link || event.ctrlKey || event.metaKey || event.shiftKey || event.altKey) return;
    event.preventDefault();
    if (link.matches(".skip")) find(document, "main", HTMLElement).focus();
    else goToId(link.getAttribute("href")?.slice(1) ?? "");
  });
  restoreView();
}

function enableSearch() {
  searchBox.addEventListener("input", () => {
    applySearch(searchBox.value);
    scrollToElement(document.body, 0);
  });
  searchBox.addEventListener("keydown", (event) => {
    if (event.key !== "Enter" || searchBox.value.trim() === "") return;
    const first = document.querySelector("main [data-key]:not([hidden])");
    if (!first) return;
    first.id ||= `match${landmarks.indexOf(first)}`;
    goToId(first.id);
  });
  document.addEventListener("keydown", (event) => {
    if (event.key !== "/" || event.target === searchBox) return;
    event.preventDefault();
    searchBox.focus();
    searchBox.select();
  });
}

/** The rest of a long set is in the template `sets`, with a window on each line. */
function enableUnfolding() {
  const sets = find(document, "#sets", HTMLTemplateElement).content.children;
  document.addEventListener("click", ({ target }) => {
    if (!(target instanceof HTMLButtonElement) || !target.dataset.set) return;
    if (target.ariaExpanded === "true") {
      target.previousElementSibling?.remove();
      target.textContent = target.dataset.label ?? "";
      target.ariaExpanded = "false";
      return;
    }
    const rest = document.createElement("span");
    for (const text of sets[Number(target.dataset.set)].textContent?.split("\n") ?? []) {
      rest.append(textElement("kbd", text), " ");
    }
    target.before(rest);
    target.dataset.label = target.textContent ?? "";
    target.textContent = "fewer";
    target.ariaExpanded = "true";
  });
}

// The sample.

/**
 * A step says how many rows at the bottom of the stack it keeps, and lists those above them.
 * @param {HTMLCollection} steps
 * @param {number} number
 * @returns {Node[]} the rows, top first
 */
function stackAt(steps, number) {
  /** @type {Element[]} */
  const rows = [];
  for (const step of [...steps].slice(0, number + 1)) {
    rows.length = Number(step.getAttribute("data-kept"));
    rows.push(...step.children);
  }
  return rows.reverse().map((row) => row.cloneNode(true));
}

/**
 * A parser that has stopped stays at its last step.
 * @param {Element} run
 * @param {HTMLCollection} steps
 * @param {number} wanted
 */
function showStep(run, steps, wanted) {
  const number = Math.min(wanted, steps.length - 1);
  const position = Number(steps[number].getAttribute("data-position"));
  const tape = find(run, ".tape", HTMLElement);
  tape.querySelectorAll("kbd").forEach((token, at) => {
    token.classList.toggle("consumed", at < position);
    token.classList.toggle("current", at === position);
  });
  tape.scrollTop = find(tape, ".current", HTMLElement).offsetTop - tape.clientHeight / 2;
  find(run, ".action", HTMLElement).textContent = steps[number].getAttribute("data-action");
  find(run, ".stack", HTMLElement).replaceChildren(...stackAt(steps, number));
  run.classList.toggle("stopped", number === steps.length - 1);
}

function enableStepping() {
  const runs = [...document.querySelectorAll(".run")].map((run) => ({
    run,
    steps: find(run, "template", HTMLTemplateElement).content.children,
  }));
  if (runs.length === 0) return;
  const slider = find(document, "#step", HTMLInputElement);
  const last = Math.max(...runs.map(({ steps }) => steps.length)) - 1;
  const first = Number(slider.dataset.skipped) + 1;
  /** @param {number} number */
  const goTo = (number) => {
    slider.valueAsNumber = number;
    const shown = slider.valueAsNumber;
    find(document, "#count", HTMLOutputElement).value = `step ${first + shown} of ${first + last}`;
    for (const { run, steps } of runs) showStep(run, steps, shown);
  };
  for (const [id, move] of Object.entries({ first: -last, back: -1, forward: 1, last })) {
    find(document, `#${id}`, HTMLButtonElement).onclick = () => goTo(slider.valueAsNumber + move);
  }
  slider.oninput = () => goTo(slider.valueAsNumber);
  slider.max = String(last);
  goTo(0);
}

enableStepping();
enableUnfolding();
enableSearch();
enableNavigation();
