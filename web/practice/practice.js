// The students' page: who they are, and then their questions.
import { byId } from "../common/page.js";
import { bytesToHex, pbkdf2Async, sha256 } from "../vendor/hashes.js";
import { Engine } from "./engine.js";
import { Problem } from "./problem.js";
import { Store } from "./store.js";

const WORDS = {
  student: ["Your student ID", "No sheet has that ID. Type it as it is on your question sheet."],
  variant: ["The number of your variant", "There is no such variant. It is on your question sheet."],
};

async function fetchJson(address) {
  const response = await fetch(address, { cache: "no-cache" });
  if (!response.ok) throw new Error(`${address} is missing`);
  return response.json();
}

const tutorial = await fetchJson("tutorial.json");
const engine = new Engine(tutorial);
const store = new Store(tutorial);
let problems = [];

/** As the tutorial command did. The browser's own hashing is not there on plain http. */
async function scrambled(id) {
  const folded = id.normalize("NFC").toLowerCase();
  const digest = await pbkdf2Async(sha256, folded, tutorial.salt, { c: tutorial.rounds, dkLen: 12 });
  return bytesToHex(digest);
}

async function showSheet(id) {
  const numbers = tutorial.sheets[await scrambled(id)];
  byId("unknown").textContent = numbers ? "" : WORDS[tutorial.asks][1];
  const questions = await Promise.all(
    (numbers ?? []).map((number, i) => fetchJson(`questions/${i + 1}-${number}.json`)),
  );
  problems = questions.map((question, i) => {
    const paper = { asks: tutorial.asks, id, number: i + 1, given: question.given };
    return new Problem(paper, question, engine, store);
  });
  byId("problems").replaceChildren(...problems.map((problem) => problem.element));
  byId("forget").hidden = !numbers;
  if (numbers) store.set(["id"], id);
  return Boolean(numbers);
}

function showFailure(error) {
  console.error(error);
  byId("who").hidden = false;
  byId("unknown").textContent = "The questions could not be loaded. Check your connection.";
}

document.title = tutorial.title;
byId("title").textContent = tutorial.title;
byId("course").textContent = tutorial.course;
byId("who").addEventListener("submit", (event) => {
  event.preventDefault();
  const id = byId("id").value.trim().replace(/\s+/g, " ");
  showSheet(id).then((isFound) => isFound && byId("problems").focus({ preventScroll: true }), showFailure);
});
byId("forget").addEventListener("click", () => {
  if (!confirm("Remove your ID and your working from this device?")) return;
  problems.forEach((problem) => problem.forget());
  store.remove("id");
  location.reload();
});

const known = tutorial.asks ? store.get("id") : "";
if (tutorial.asks) {
  byId("id-label").textContent = WORDS[tutorial.asks][0];
  byId("id").value = known ?? "";
  byId("who").hidden = false;
}
if (known !== null) showSheet(known).catch(showFailure);
