// The problem's file on disk, and whatever stands in the way of saving it.
import { button, byId, download, element } from "/common/page.js";
import { ask, refusalOf } from "./server.js";

function withPlainEndings(text) {
  return text.replace(/\r\n?/g, "\n");
}

export class Saving {
  constructor(start, pane) {
    this.pane = pane;
    this.name = start.name;
    this.path = start.file.path;
    this.turn = Promise.resolve();
    this.actions = {
      keep: button("Download my text", () => download(this.name, pane.text)),
      load: button("Load the file from disk", () => this.inTurn(() => this.load())),
      follow: button("Open that instead", () => location.reload()),
      convert: button("The letters are right: save as UTF-8", () => this.save(true)),
    };
    this.took(start);
    this.report();
  }

  get isChanged() {
    return this.pane.text !== this.savedText;
  }

  /** `file` is what this text began from, and `disk` is what the server last said that it has. */
  took({ text, file, doubt }) {
    this.savedText = withPlainEndings(text);
    this.file = this.disk = file;
    this.doubt = doubt;
    this.failure = this.unreachable = null;
  }

  /** Each request must know what the last one wrote. */
  inTurn(action) {
    const done = this.turn.then(action).finally(() => this.report());
    this.turn = done.catch(() => {}); // it is reported through `done`
    return done;
  }

  watch() {
    return this.inTurn(() => this.look());
  }

  async look() {
    try {
      this.disk = await (await ask("file")).json();
      this.unreachable = null;
    } catch (error) {
      this.unreachable = refusalOf(error);
    }
  }

  save(areLettersRight = false) {
    return this.inTurn(() => this.write(areLettersRight).catch((error) => this.failed(error)));
  }

  async write(areLettersRight) {
    const text = this.pane.text;
    if (!this.path) {
      download(this.name, text);
      this.took({ text, file: { ...this.file, isNew: false } });
      return;
    }
    // A file that has been deleted is made again, since that overwrites nothing.
    const { version } = this.disk.isNew && this.disk.path === this.path ? this.disk : this.file;
    const file = await (await ask("save", { text, version, areLettersRight })).json();
    this.took({ text, file });
  }

  /** A reason that can be watched for is shown while it lasts, and any other until the next save. */
  async failed(error) {
    const { message } = refusalOf(error);
    await this.look();
    this.failure = this.obstacle() ? null : message;
  }

  async load() {
    try {
      const start = await (await ask("start")).json();
      if (start.file.path !== this.path || start.file.isNew) {
        this.disk = start.file;
        return;
      }
      this.pane.text = start.text;
      this.took(start);
      this.pane.view.focus();
    } catch (error) {
      const { isCutOff, sentence } = refusalOf(error);
      if (!isCutOff) this.unreadable = { version: this.disk.version, why: sentence };
    }
  }

  /** A sentence, and the buttons that go with it. */
  obstacle() {
    const { keep, load, follow, convert } = this.actions;
    if (this.unreachable) return [this.unreachable.sentence, keep];
    if (this.disk.path !== this.path) {
      const now = `The server has been restarted with ${this.disk.path || "no file"}`;
      return [`${now}. This tab still holds ${this.name}, and cannot save it there.`, keep, follow];
    }
    if (this.disk.version === this.unreadable?.version) return [this.unreadable.why, keep];
    if (this.disk.version !== this.file.version && !this.disk.isNew) {
      return ["The file has changed on disk, so it will not be saved over.", keep, load];
    }
    if (this.disk.isReadOnly) return ["The file is read-only, so it cannot be saved.", keep];
    if (this.doubt) {
      return [`${this.doubt}\nMend any letter that is wrong, since saving makes it final.`, convert];
    }
    return null;
  }

  report() {
    const isThere = this.disk.version === this.file.version && !this.file.isNew;
    const status = isThere && !this.isChanged ? "Saved" : "Not saved";
    if (byId("saved").textContent !== status) byId("saved").textContent = status;
    const failure = this.failure && [`The last save failed: ${this.failure}`, this.actions.keep];
    const [words = "", ...buttons] = this.obstacle() ?? failure ?? [];
    if (words === this.said) return; // or a screen reader would repeat it
    this.said = words;
    byId("obstacle").hidden = !words;
    byId("obstacle").replaceChildren(element("p", {}, words), ...buttons);
  }
}
