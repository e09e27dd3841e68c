// One question, with its form and its marking.
import { afterPause, capitalised, download, element } from "../common/page.js";
import { Fields } from "./fields.js";
import { hasWorking, workingFile } from "./working.js";

const PAUSE = 600;

export class Problem {
  /** `paper` says whose it is, its number, and the values that it was set with. */
  constructor(paper, question, engine, store) {
    this.paper = paper;
    this.engine = engine;
    this.store = store;
    this.key = ["working", paper.id.toLowerCase(), paper.number, paper.given];
    this.form = store.get(...this.key) ?? question.form;
    this.fields = new Fields(this.form, (field) => this.changed(field));
    this.edits = 0;
    this.checkedAt = -1;
    this.readSoon = afterPause(PAUSE, () => this.read());
    this.summary = element("div", { className: "summary", role: "status" });
    // The tutorial command wrote this, with the lecturer's text escaped.
    const shown = element("div", { className: "virtualwork", innerHTML: question.html });
    const opener = element("summary", {}, `Your working for problem ${paper.number}`);
    const details = element("details", { open: hasWorking(this.form) }, opener, this.controls());
    this.element = element("section", { ariaLabel: `Problem ${paper.number}` }, shown, details);
    if (hasWorking(this.form)) this.read();
  }

  controls() {
    const help =
      `Fill in as much as you like. Bare numbers are in ${this.form.units}. Sagging and tension ` +
      "are positive. Type as you would write: 20x - 3x^2, or 155.5/EI.";
    const save = element("button", { type: "button" }, "Download my working");
    save.addEventListener("click", () => this.download());
    const check = element("button", { className: "main" }, "Check");
    const actions = element("div", { className: "actions" }, check, save);
    const form = element("form", {}, element("p", { className: "help" }, help));
    form.append(...this.fields.all(), actions, this.summary);
    form.addEventListener("submit", (event) => {
      event.preventDefault();
      this.check();
    });
    return form;
  }

  /** A verdict may rest on any earlier line, so none is left standing. */
  changed(field) {
    this.edits += 1;
    this.fields.feedback.get(field)?.clear();
    this.say();
    if (!this.store.set(this.key, this.form)) {
      this.say("This browser will not keep your work. Download it before you leave.");
    }
    this.readSoon();
  }

  say(...sentences) {
    this.summary.replaceChildren(...sentences.map((sentence) => element("p", {}, sentence)));
  }

  /** Null if the form has been changed meanwhile. */
  async marked() {
    const edits = this.edits;
    const file = workingFile(this.paper, this.form);
    const began = performance.now();
    const report = hasWorking(this.form) ? await this.engine.mark(file.text) : { lines: [] };
    performance.measure("check", { start: began });
    return edits === this.edits ? { ...report, file } : null;
  }

  /** Typesets each entry, and gives no verdicts. */
  async read() {
    if (this.checkedAt === this.edits) return;
    const report = await this.marked();
    if (report && this.checkedAt !== this.edits) this.show(report, false);
  }

  async check() {
    if (!hasWorking(this.form)) {
      this.say("Fill in at least one line first.");
      return;
    }
    this.checkedAt = this.edits;
    this.say(this.engine.isReady ? "Checking…" : "Waiting for the checker to load…");
    const report = await this.marked();
    if (!report) return;
    this.show(report, true);
    if (report.error) {
      this.say(`This cannot be marked: ${report.error}`);
      return;
    }
    const first = report.lines.find(({ verdict }) => verdict === "wrong" || verdict === "unread");
    this.say(`Lines: ${report.tally}. Score: ${report.score}.`, ...report.notes.map(capitalised));
    const input = first && this.feedbackAt(report, first.line)?.inputs[0];
    if (input) this.summary.append(element("p", {}, this.wayTo(input)));
  }

  wayTo(input) {
    const button = element("button", { type: "button" }, "Go to the first slip");
    button.addEventListener("click", () => input.focus());
    return button;
  }

  feedbackAt(report, line) {
    return this.fields.feedback.get(report.file.fieldAt(line));
  }

  show(report, withVerdicts) {
    this.fields.feedback.forEach((feedback) => feedback.clear());
    const lines = report.lines ?? [{ line: report.line, verdict: "unread", hint: report.error }];
    for (const line of lines) this.feedbackAt(report, line.line)?.show(line, withVerdicts);
  }

  download() {
    const whose = this.paper.id.replace(/[^\p{L}\p{N}_-]+/gu, "_");
    const name = `${whose ? `${whose}-` : ""}problem-${this.paper.number}.yaml`;
    download(name, workingFile(this.paper, this.form).text);
  }

  forget() {
    this.store.remove(...this.key);
  }
}
