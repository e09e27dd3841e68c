// The editor: what is typed goes to the server, and the sheet that comes back is shown.
import { afterPause, byId, capitalised, download, element } from "/common/page.js";
import { completion } from "./completion.js";
import { Pane } from "./pane.js";
import { Saving } from "./saving.js";
import { Refusal, ask } from "./server.js";
import { Sheet } from "./sheet.js";

// Work begins as soon as the typing slackens, but a half-typed word is not complained of.
const SLACK = 120;
const PAUSE = 300;
const PATIENCE = 500; // before the page says that it is working
const EXTENSIONS = { pdf: "pdf", latex: "tex", html: "html" };

const start = await ask("start").then((response) => response.json(), (error) => {
  byId("state").textContent = capitalised(error.message);
  throw error;
});
const sheet = new Sheet(byId("sheet"));
const redrawSoon = afterPause(SLACK, () => redraw(PAUSE - SLACK));
const problem = new Pane(byId("problem"), "Problem", start.text, edited, completion(start.schema));
const working = new Pane(byId("working"), "Working to be marked", "", edited);
const saving = new Saving(start, problem, showRefusal);
let request = new AbortController();
let hasSheet = false;

function edited() {
  request.abort(); // its remarks would be for lines that have moved
  saving.report();
  redrawSoon();
}

function isMarking() {
  return byId("marking").open && working.text.trim() !== "";
}

function fields() {
  return {
    problem: problem.text,
    working: isMarking() ? working.text : undefined,
    method: byId("method").value,
    detail: byId("detail").value,
    digits: Number(byId("digits").value) || null,
  };
}

/** Nothing is shown for the first `wait` milliseconds. */
async function redraw(wait = 0) {
  request.abort();
  request = new AbortController();
  const { signal } = request;
  const began = performance.now() + wait;
  const paused = new Promise((resolve) => setTimeout(resolve, wait));
  const slow = setTimeout(() => {
    if (hasSheet && !signal.aborted) byId("state").textContent = "Working…";
  }, wait + PATIENCE);
  try {
    const { html, remarks } = await (await ask("sheet", fields(), signal)).json();
    await paused;
    signal.throwIfAborted();
    if (html) sheet.show(html);
    hasSheet ||= Boolean(html);
    showRemarks(remarks);
    showState(Boolean(html));
    requestAnimationFrame(() => setTimeout(() => performance.measure("sheet", { start: Math.min(began, performance.now()) })));
  } catch (error) {
    if (signal.aborted) return;
    showRefusal(error);
    showState(false);
  } finally {
    clearTimeout(slow);
  }
}

function showState(isCurrent) {
  const stale = hasSheet ? "This is the last good sheet." : "There is no sheet yet.";
  byId("state").textContent = isCurrent ? "" : stale;
}

function showRemarks(remarks) {
  problem.mark(remarks.filter(({ part }) => part === "problem"));
  working.mark(remarks.filter(({ part }) => part === "working"));
  byId("remarks").replaceChildren(...remarks.map(remarkItem));
}

function remarkItem({ severity, message, part, line }) {
  let where = capitalised(severity);
  if (part === "working") where += " in the working";
  if (line) where += `, line ${line}`;
  return element("li", { className: severity }, element("b", {}, `${where}: `), message);
}

function showRefusal(error) {
  if (!(error instanceof Refusal)) throw error;
  showRemarks([{ severity: "error", message: error.message }]);
}

async function downloadAs(form) {
  const stem = start.name.replace(/\.[^.]*$/, "") + (isMarking() ? "-marked" : "");
  const response = await ask("download", { ...fields(), form });
  download(`${stem}.${EXTENSIONS[form]}`, await response.blob());
}

function offer(id, choices) {
  byId(id).append(...choices.map((choice) => new Option(choice)));
  byId(id).addEventListener("change", () => redraw());
}

document.title = `${start.name} – virtualwork`;
byId("name").textContent = start.name;
offer("method", start.methods);
offer("detail", start.details);
offer("digits", Array.from({ length: 14 }, (_, i) => i + 2));
byId("example").append(...start.examples.map(({ title }, i) => new Option(title, i)));
byId("example").addEventListener("change", ({ target }) => {
  if (target.value) problem.text = start.examples[target.value].text;
});
byId("marking").addEventListener("toggle", () => redraw());
for (const button of byId("downloads").querySelectorAll("button")) {
  button.addEventListener("click", () => downloadAs(button.value).catch(showRefusal));
}
redraw();
