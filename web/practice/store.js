// What is kept on the student's device. A browser may refuse to keep anything.

export class Store {
  constructor(tutorial) {
    const folder = location.pathname.replace(/index\.html$/, "");
    this.prefix = `virtualwork ${JSON.stringify([folder, tutorial.title])} `;
  }

  get(...key) {
    try {
      return JSON.parse(localStorage.getItem(this.prefix + JSON.stringify(key)));
    } catch {
      return null;
    }
  }

  /** False if it could not be kept. */
  set(key, value) {
    try {
      localStorage.setItem(this.prefix + JSON.stringify(key), JSON.stringify(value));
      return true;
    } catch {
      return false;
    }
  }

  remove(...key) {
    try {
      localStorage.removeItem(this.prefix + JSON.stringify(key));
    } catch {
      // Then nothing was kept.
    }
  }
}
