// The pane of working to be marked. It has no file, so the tab keeps it, and saving downloads it.
import { byId, download } from "/common/page.js";
import { Pane } from "./pane.js";

const KEY = "virtualwork working";

function kept() {
  try {
    return JSON.parse(sessionStorage.getItem(KEY));
  } catch {
    return null;
  }
}

export class Marking {
  constructor(path, stem, onChange) {
    const before = kept() ?? { text: "", downloaded: "" };
    this.path = path;
    this.stem = stem;
    this.downloaded = before.downloaded;
    const changed = () => {
      this.keep();
      onChange();
    };
    this.pane = new Pane(byId("working"), "Working to be marked", before.text, changed);
    // Working that was for another file is kept too, but is not marked against this one unasked.
    byId("marking").open = before.isOpen && before.path === path;
    byId("marking").addEventListener("toggle", changed);
    byId("save-working").addEventListener("click", () => this.save());
    this.keep();
  }

  /** None unless there is something to mark. */
  get text() {
    return byId("marking").open && this.pane.text.trim() ? this.pane.text : undefined;
  }

  get isChanged() {
    return this.pane.text.trim() !== "" && this.pane.text !== this.downloaded;
  }

  save() {
    this.downloaded = this.pane.text;
    download(`${this.stem}-working.yaml`, this.downloaded);
    this.keep();
  }

  keep() {
    const { path, downloaded, pane } = this;
    let status = this.isChanged ? "Kept only in this tab" : "Downloaded";
    try {
      const isOpen = byId("marking").open;
      sessionStorage.setItem(KEY, JSON.stringify({ path, downloaded, isOpen, text: pane.text }));
    } catch {
      if (this.isChanged) status = "Not kept";
    }
    if (!pane.text.trim()) status = "";
    if (byId("working-saved").textContent !== status) byId("working-saved").textContent = status;
  }
}
