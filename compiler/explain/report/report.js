// The report's behaviour: a search box that hides what does not match, and a slider that moves the
// sample's parsers through their steps together.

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

function enableSearch() {
  const box = find(document, "#search", HTMLInputElement);
  const entries = [...document.querySelectorAll("[data-key]")].map((element) => ({
    element,
    key: (element.getAttribute("data-key") ?? "").toLowerCase(),
  }));
  const filter = () => {
    const wanted = box.value.trim().toLowerCase();
    document.body.classList.toggle("searching", wanted !== "");
    for (const { element, key } of entries) element.toggleAttribute("hidden", !key.includes(wanted));
  };
  box.addEventListener("input", filter);
  document.addEventListener("keydown", (event) => {
    if (event.key !== "/" || event.target === box) return;
    event.preventDefault();
    box.focus();
  });
  // A link may lead to something that the search has hidden.
  document.addEventListener("click", (event) => {
    if (box.value === "" || !(event.target instanceof Element) || !event.target.closest("a")) return;
    box.value = "";
    filter();
  });
}

/**
 * A parser that has stopped stays at its last step.
 * @param {Element} run
 * @param {HTMLCollection} steps
 * @param {number} number
 */
function showStep(run, steps, number) {
  const step = steps[Math.min(number, steps.length - 1)];
  const position = Number(step.getAttribute("data-position"));
  const tape = find(run, ".tape", HTMLElement);
  tape.querySelectorAll("kbd").forEach((token, at) => {
    token.classList.toggle("consumed", at < position);
    token.classList.toggle("current", at === position);
  });
  tape.scrollTop = find(tape, ".current", HTMLElement).offsetTop - tape.clientHeight / 2;
  find(run, ".action", HTMLElement).textContent = step.getAttribute("data-action");
  find(run, ".stack", HTMLElement).replaceChildren(step.cloneNode(true));
  run.classList.toggle("stopped", number >= steps.length - 1);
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
  goTo(last);
}

enableSearch();
enableStepping();
