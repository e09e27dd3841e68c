// One question, with its form and its marking.
import { afterPause, button, capitalised, download, element } from "../common/page.js";
import { setAside } from "./aside.js";
import { Fields } from "./fields.js";
import { filled, inWords, typedPaths } from "./filling.js";
import { comments, hasWorking, workingFile } from "./working.js";

const PAUSE = 600;
const STRAYS = "The form has changed, and has no place for these lines of yours:";

export class Problem {
  /** `paper` says whose it is, its number, and the values that it was set with. */
  constructor(paper, question, engine, book) {
    this.paper = paper;
    this.question = question;
    this.engine = engine;
    this.book = book;
    this.edits = 0;
    this.checkedAt = -1;
    this.readSoon = afterPause(PAUSE, () => this.read());
    this.summary = element("div", { className: "summary", role: "status" });
    this.body = element("div");
    // The tutorial command wrote this, with the lecturer's text escaped.
    const shown = element("div", { className: "virtualwork", innerHTML: question.html });
    const opener = element("summary", {}, `Your working for problem ${paper.number}`);
    const open = typedPaths(book).length > 0;
    const details = element("details", { open }, opener, ...this.notes(), this.controls());
    this.element = element("section", { ariaLabel: `Problem ${paper.number}` }, shown, details);
    this.layOut();
    if (open) this.read();
  }

  get form() {
    return filled(this.question.form, this.book);
  }

  /** They stay, from visit to visit, until they have been read. */
  notes() {
    const notes = this.book.cover?.notes ?? [];
    if (!notes.length) return [];
    const notice = element("div", { className: "notice" }, ...notes.map((note) => element("p", {}, note)));
    const dismiss = () => {
      this.book.cover = this.question.cover;
      notice.remove();
    };
    notice.append(button("I have checked", dismiss));
    return [notice];
  }

  controls() {
    const help =
      `Fill in as much as you like. Bare numbers are in ${this.question.form.units}. Sagging and ` +
      "tension are positive. Type as you would write: 20x - 3x^2, or 155.5/EI.";
    const check = element("button", { className: "main" }, "Check");
    const save = button("Download my working", () => this.download());
    const actions = element("div", { className: "actions" }, check, save);
    const form = element("form", {}, element("p", { className: "help" }, help));
    form.append(this.body, actions, this.summary);
    form.addEventListener("submit", (event) => {
      event.preventDefault();
      this.check();
    });
    return form;
  }

  layOut() {
    const { form } = this;
    this.fields = new Fields(form, this);
    const strays = form.strays.length ? [setAside(STRAYS, this.book, form.strays)] : [];
    this.body.replaceChildren(...strays, ...this.fields.all());
  }

  /** Shows what has been typed in another tab, and leaves the typist's place as it is. */
  refresh() {
    if (!this.book.refresh()) return;
    const path = this.fields.focused;
    const { selectionStart, selectionEnd } = document.activeElement;
    this.layOut();
    this.fields.at(path)?.focus({ preventScroll: true });
    this.fields.at(path)?.setSelectionRange?.(selectionStart, selectionEnd);
    this.changed();
  }

  typed(field, path, value) {
    this.keep([[path, value]]);
    this.fields.feedbackOf(field)?.clear();
  }

  /** The focus goes to the first of these controls that there then is. */
  rearranged(entries, ...paths) {
    this.keep(entries);
    this.layOut();
    paths.map((path) => this.fields.at(path)).find(Boolean)?.focus();
    this.read();
  }

  keep(entries) {
    this.book.cover ??= this.question.cover;
    for (const [path, value] of entries) this.book.set(path, value);
    this.changed();
  }

  /** A verdict may rest on any earlier line, so none is left standing. */
  changed() {
    this.edits += 1;
    this.say();
    this.readSoon();
  }

  say(...sentences) {
    this.summary.replaceChildren(...sentences.map((sentence) => element("p", {}, sentence)));
  }

  /** Null if the form has been changed meanwhile. */
  async marked() {
    const { edits, form } = this;
    const file = workingFile(this.paper, form);
    const began = performance.now();
    const report = hasWorking(form) ? await this.engine.mark(file.text) : { lines: [] };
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
    if (input) this.summary.append(element("p", {}, button("Go to the first slip", () => input.focus())));
  }

  feedbackAt(report, line) {
    const field = report.file.fieldAt(line);
    return field && this.fields.feedbackOf(field);
  }

  show(report, withVerdicts) {
    this.fields.feedback.forEach((feedback) => feedback.clear());
    const lines = report.lines ?? [{ line: report.line, verdict: "unread", hint: report.error }];
    for (const line of lines) this.feedbackAt(report, line.line)?.show(line, withVerdicts);
  }

  download() {
    const { form } = this;
    const whose = this.paper.id.replace(/[^\p{L}\p{N}_-]+/gu, "_");
    const name = `${whose ? `${whose}-` : ""}problem-${this.paper.number}.yaml`;
    const strays = form.strays.map((path) => inWords(this.book, path));
    download(name, workingFile(this.paper, form).text + comments(strays.length ? [STRAYS, ...strays] : []));
  }
}
