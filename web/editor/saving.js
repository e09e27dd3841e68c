// The problem's file on disk.
import { byId, download } from "/common/page.js";
import { ask } from "./server.js";

function withPlainEndings(text) {
  return text.replace(/\r\n?/g, "\n");
}

export class Saving {
  constructor(start, pane, onRefusal) {
    this.pane = pane;
    this.onRefusal = onRefusal;
    this.name = start.name;
    this.hasFile = start.hasFile;
    this.turn = Promise.resolve();
    this.took(start);
    byId("save").addEventListener("click", () => this.save());
    byId("keep").addEventListener("click", () => download(this.name, pane.text));
    byId("reload").addEventListener("click", () => this.reload().catch(onRefusal));
    addEventListener("keydown", (event) => {
      if (event.key !== "s" || !(event.ctrlKey || event.metaKey)) return;
      event.preventDefault();
      this.save();
    });
    addEventListener("beforeunload", (event) => this.isChanged && event.preventDefault());
  }

  get isChanged() {
    return this.pane.text !== this.savedText;
  }

  took({ text, version, isNew }) {
    this.savedText = withPlainEndings(text);
    this.version = version;
    this.isNew = isNew;
    byId("conflict").hidden = true;
    this.report();
  }

  report() {
    byId("saved").textContent = this.isChanged || this.isNew ? "Not saved" : "Saved";
  }

  /** One at a time, since each must name the version that the last one wrote. */
  save() {
    this.turn = this.turn.then(() => this.write()).catch((error) => {
      if (error.status === 409) byId("conflict").hidden = false;
      else this.onRefusal(error);
    });
  }

  async write() {
    const text = this.pane.text;
    if (!this.hasFile) {
      download(this.name, text);
      this.took({ text });
      return;
    }
    const { version } = await (await ask("save", { text, version: this.version })).json();
    this.took({ text, version });
  }

  async reload() {
    const start = await (await ask("start")).json();
    if (!start.isNew) this.pane.text = start.text;
    this.took(start);
    this.pane.view.focus();
  }
}
