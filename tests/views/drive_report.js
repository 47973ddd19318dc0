// Runs in a report after its own script, uses the page as a reader would, and leaves what it saw in
// place of the page, a fact on each line.

/** @type {string[]} */
const facts = [];
/** @param {string} selector */
const visible = (selector) =>
  [...document.querySelectorAll(selector)].filter((each) => each.getClientRects().length > 0);
/**
 * @param {string} name
 * @param {string} selector
 */
function note(name, selector) {
  facts.push(`${name}: ${visible(selector).map((each) => each.textContent?.trim()).join(" | ")}`);
}
/** @param {string} selector */
function click(selector) {
  visible(selector)[0].dispatchEvent(new MouseEvent("click", { bubbles: true }));
}
/** @param {string} text */
function search(text) {
  const box = /** @type {HTMLInputElement} */ (document.getElementById("search"));
  box.value = text;
  box.dispatchEvent(new Event("input"));
}

const links = [...document.querySelectorAll("a")].map((each) => each.getAttribute("href") ?? "");
facts.push(
  `title: ${document.title}`,
  `scripts: ${document.scripts.length}, images: ${document.images.length}`,
  `dead links: ${links.filter((link) => !document.getElementById(link.slice(1))).length}`,
  `diagrams: ${visible("article").length}`,
  `dependency graphs: ${visible(".dependencies").length}`,
  `elements: ${document.querySelectorAll("*").length}`,
);
note("rows", ".size b");
note("terminals", "#terminals span");
note("conflict cells", "td.conflict");
note("problems", ".problem pre");
if (visible(".run").length > 0) {
  note("verdicts", ".verdict");
  note("at the end", ".action");
  click("#first");
  note("at the start", ".action");
  for (let count = 0; count < 4; ++count) click("#forward");
  click("#back");
  note("at step 4", ".action");
  note("stopped", ".stopped h3");
  note("tops", ".stack li:first-child");
}
search(decodeURIComponent(location.search.slice(1)));
note("found", "article h3");
click(".rules a[href^='#n']");
note("followed", ":target h3");
facts.push(`after following: ${visible("article").length}`);
document.documentElement.textContent = `\n${facts.join("\n")}\n`;
