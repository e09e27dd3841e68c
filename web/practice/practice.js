// The students' page: who they are, and then their questions.
import { byId } from "../common/page.js";
import { setAside } from "./aside.js";
import { Engine } from "./engine.js";
import { outline, typedPaths } from "./filling.js";
import { folded, sheetOf } from "./ids.js";
import { Problem } from "./problem.js";
import { booksFor, forgetBooks } from "./shelf.js";
import { Store, discard } from "./store.js";
import { earlierIds } from "./whole_forms.js";

const WORDS = {
  student: ["Your student ID", "No sheet has that ID. Type it as it is on your question sheet."],
  variant: ["The number of your variant", "There is no such variant. It is on your question sheet."],
};
const NOT_LOADED = "The questions could not be loaded. Check your connection, and reload the page.";
const OUT_OF_DATE = "The questions have been changed since this page was opened. Reload it.";

const store = new Store();
let problems = [];
let requests = 0;

/** Null if it cannot be had. */
async function fetchJson(address) {
  try {
    const response = await fetch(address, { cache: "no-cache" });
    return response.ok ? await response.json() : null;
  } catch {
    return null;
  }
}

function showQuestions(id, questions) {
  const { title, asks } = tutorial;
  const owner = folded(id);
  const covered = questions.map((question, i) => {
    const { version, given, form } = question;
    const cover = { owner, title, number: i + 1, version, given, outline: outline(form), notes: [] };
    return { ...question, cover };
  });
  const found = booksFor(store, owner, covered);
  problems = covered.map((question, i) => {
    const paper = { asks, id, number: i + 1, given: question.given };
    return new Problem(paper, question, engine, found.books[i]);
  });
  const others = found.others.filter((book) => typedPaths(book).length).map(otherWorking);
  byId("problems").replaceChildren(...problems.map((problem) => problem.element), ...others);
  byId("forget").hidden = false;
  byId("forget").onclick = () => forget(owner);
}

function otherWorking(book) {
  const { title, number } = book.cover;
  return setAside(`You typed this earlier, for what was problem ${number} of “${title}”:`, book, typedPaths(book));
}

/** What is wrong with them, if anything. The checker must have the very problems that are shown. */
function faultOf(questions) {
  if (questions.includes(null)) return NOT_LOADED;
  return questions.every(({ version }, i) => version === tutorial.problems[i].version) ? "" : OUT_OF_DATE;
}

/** Whether it is now shown. */
async function showSheet(typed) {
  const request = ++requests;
  const sheet = await sheetOf(tutorial, typed);
  const addresses = (sheet?.numbers ?? []).map((number, i) => `questions/${i + 1}-${number}.json`);
  const questions = await Promise.all(addresses.map(fetchJson));
  if (request !== requests) return false;
  const fault = sheet ? faultOf(questions) : WORDS[tutorial.asks][1];
  byId("unknown").textContent = fault;
  if (fault) {
    problems = [];
    byId("problems").replaceChildren();
    byId("forget").hidden = true;
    return false;
  }
  showQuestions(sheet.id, questions);
  if (tutorial.asks) store.set(["id"], sheet.id);
  return true;
}

function forget(owner) {
  if (!confirm("Remove your ID and your working from this device?")) return;
  forgetBooks(store, owner);
  store.remove(["id"]);
  earlierIds().forEach(({ name }) => discard(name));
  location.reload();
}

function begin() {
  document.title = tutorial.name;
  byId("title").innerHTML = tutorial.heading; // escaped when the site was made
  byId("course").textContent = tutorial.course;
  byId("who").addEventListener("submit", async (event) => {
    event.preventDefault();
    const typed = byId("id").value.trim().replace(/\s+/g, " ");
    if (await showSheet(typed)) byId("problems").focus({ preventScroll: true });
  });
  // A page that comes back from the browser's history has heard nothing meanwhile.
  for (const event of ["storage", "pageshow", "focus"]) {
    addEventListener(event, () => problems.forEach((problem) => problem.refresh()));
  }
  const isAtRisk = () => store.hasRefused && problems.some(({ book }) => typedPaths(book).length);
  addEventListener("input", () => (byId("unkept").hidden = !isAtRisk()));
  addEventListener("beforeunload", (event) => isAtRisk() && event.preventDefault());

  if (!tutorial.asks) return showSheet("");
  const known = store.get(["id"]) ?? earlierIds().find(({ title }) => title === tutorial.title)?.value;
  byId("id-label").textContent = WORDS[tutorial.asks][0];
  byId("id").value = known ?? "";
  byId("who").hidden = false;
  return known && showSheet(known);
}

const tutorial = await fetchJson("tutorial.json");
const engine = tutorial && new Engine(tutorial);
if (tutorial) {
  begin();
} else {
  byId("engine").hidden = true;
  byId("unknown").textContent = NOT_LOADED;
}
