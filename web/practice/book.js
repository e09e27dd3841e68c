// What one student has typed for one question.
//
// Only their own entries are kept, each by itself, and never the form. So two tabs cannot undo each
// other's work, and a question that is corrected brings its own form. An entry's path is the keys
// that lead to its field, and then the part of the field: ["deflection B", "A to B", "M", "value"].

export class Book {
  constructor(store, name) {
    this.store = store;
    this.name = name;
    this.entries = new Map();
    this.refresh();
  }

  static all(store) {
    return store.under(["cover"]).map(([[name]]) => new Book(store, name));
  }

  /** Whose it is, the question that it was last opened at, and `notes` that are still to be read. */
  get cover() {
    return this.store.get(["cover", this.name]);
  }

  set cover(cover) {
    this.store.set(["cover", this.name], cover);
  }

  get paths() {
    const inOrder = (key) => key.replace(/"low"\]$/, ""); // so that a range begins with its lower limit
    const keys = [...this.entries.keys()].sort((one, other) => (inOrder(one) < inOrder(other) ? -1 : 1));
    return keys.map((key) => JSON.parse(key));
  }

  /** Takes in what other tabs have written, and says whether there was anything. */
  refresh() {
    const before = this.entries;
    const kept = this.store.under(["entry", this.name]);
    this.entries = new Map(kept.map(([path, value]) => [JSON.stringify(path), value]));
    const isNews = ([key, value]) => before.get(key) !== value;
    return before.size !== this.entries.size || [...this.entries].some(isNews);
  }

  get(path) {
    return this.entries.get(JSON.stringify(path));
  }

  set(path, value) {
    this.entries.set(JSON.stringify(path), value);
    this.store.set(["entry", this.name, ...path], value);
  }

  remove(paths) {
    for (const path of paths) {
      this.entries.delete(JSON.stringify(path));
      this.store.remove(["entry", this.name, ...path]);
    }
  }

  forget() {
    this.store.remove(["entry", this.name]);
    this.store.remove(["cover", this.name]);
  }
}
