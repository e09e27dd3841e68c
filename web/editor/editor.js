// The editor: what is typed goes to the server, and the sheet that comes back is shown.
import { afterPause, byId, capitalised, download, element, pause } from "/common/page.js";
import { completion } from "./completion.js";
import { Marking } from "./marking.js";
import { Pane } from "./pane.js";
import { Saving } from "./saving.js";
import { ask, refusalOf } from "./server.js";
import { Sheet } from "./sheet.js";

// Work begins as soon as the typing slackens, but a half-typed word is not complained of.
const SLACK = 120;
const PAUSE = 300;
const PATIENCE = 500; // before the page says that it is working
const WATCH = 1500; // between looks at the file and the server
const EXTENSIONS = { pdf: "pdf", latex: "tex", html: "html" };

const start = await started();
const stem = start.name.replace(/\.[^.]*$/, "");
const sheet = new Sheet(byId("sheet"));
const redrawSoon = afterPause(SLACK, () => redraw(PAUSE - SLACK));
const problem = new Pane(byId("problem"), "Problem", start.text, edited, completion(start.schema));
const marking = new Marking(start.file.path, stem, edited);
const saving = new Saving(start, problem);
let request = new AbortController();
let hasSheet = false;
let isCutOff = false;

async function started() {
  for (;;) {
    try {
      return await (await ask("start")).json();
    } catch (error) {
      byId("state").textContent = refusalOf(error).sentence;
      await pause(WATCH);
    }
  }
}

function edited() {
  request.abort(); // its remarks would be for lines that have moved
  saving.report();
  redrawSoon();
}

function fields() {
  return {
    problem: problem.text,
    working: marking.text,
    method: byId("method").value,
    detail: byId("detail").value,
    digits: Number(byId("digits").value) || null,
  };
}

/** Nothing is shown for the first `wait` milliseconds. */
async function redraw(wait = 0) {
  request.abort();
  request = new AbortController();
  isCutOff = false;
  sayOfDownload("");
  const { signal } = request;
  const began = performance.now() + wait;
  const paused = pause(wait);
  const slow = setTimeout(() => signal.aborted || showWorking(), wait + PATIENCE);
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
    if (!signal.aborted) showFailure(error);
  } finally {
    clearTimeout(slow);
  }
}

/** The remarks go, since they were of text that has been changed. */
function showWorking() {
  showRemarks([]);
  byId("state").textContent = "Working…";
}

function showFailure(error) {
  showRemarks([]);
  if (error.isCutOff) {
    isCutOff = true;
    saving.watch(); // which says so, for as long as it lasts
  } else if (error.isOfInput) {
    showRemarks([{ severity: "error", message: error.message }]);
  } else {
    // What is typed may well be right, so the sheet of something else must not stand beside it.
    sheet.clear();
    hasSheet = false;
    byId("state").textContent = refusalOf(error).sentence;
    return;
  }
  showState(false);
}

function showState(isCurrent) {
  const stale = hasSheet ? "This is the last good sheet." : "There is no sheet yet.";
  byId("state").textContent = isCurrent ? "" : stale;
}

function showRemarks(remarks) {
  problem.mark(remarks.filter(({ part }) => part === "problem"));
  marking.pane.mark(remarks.filter(({ part }) => part === "working"));
  byId("remarks").replaceChildren(...remarks.map(remarkItem));
}

function remarkItem({ severity, message, part, line }) {
  let where = capitalised(severity);
  if (part === "working") where += " in the working";
  if (line) where += `, line ${line}`;
  return element("li", { className: severity }, element("b", {}, `${where}: `), message);
}

function sayOfDownload(words) {
  byId("undelivered").textContent = words;
  byId("undelivered").hidden = !words;
}

async function downloadAs(form) {
  const name = `${stem}${marking.text ? "-marked" : ""}.${EXTENSIONS[form]}`;
  sayOfDownload("");
  try {
    download(name, await (await ask("download", { ...fields(), form })).blob());
  } catch (error) {
    if (error.isCutOff) showFailure(error);
    else sayOfDownload(`Nothing was downloaded: ${refusalOf(error).message}`);
  }
}

function shortcut(event) {
  if (!(event.ctrlKey || event.metaKey) || event.altKey || event.shiftKey) return;
  const key = event.key.toLowerCase();
  if (key === "s") {
    event.preventDefault();
    (byId("marking").contains(event.target) ? marking : saving).save();
  } else if (key === "z" && !event.target.closest(".code")) {
    event.preventDefault();
    problem.undo(); // as when an example has just been chosen
  }
}

async function watch() {
  if (!document.hidden) await saving.watch();
  if (isCutOff && !saving.unreachable?.isCutOff) redraw();
  setTimeout(watch, WATCH);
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
byId("undo").addEventListener("click", () => problem.undo());
byId("save").addEventListener("click", () => saving.save());
for (const button of byId("downloads").querySelectorAll("button")) {
  button.addEventListener("click", () => downloadAs(button.value));
}
addEventListener("keydown", shortcut);
addEventListener("beforeunload", (event) => {
  if (saving.isChanged || marking.isChanged) event.preventDefault();
});
redraw();
setTimeout(watch, WATCH);
