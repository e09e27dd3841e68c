// What is kept on the student's device, for this site. A browser may refuse to keep anything.

export const FOLDER = location.pathname.replace(/index\.html$/, "");
const PREFIX = `virtualwork ${JSON.stringify([FOLDER])} `;

/** Each name that begins so, with its value. One that cannot be read is left as it is. */
export function stored(prefix) {
  let names;
  try {
    names = Object.keys(localStorage).filter((name) => name.startsWith(prefix));
  } catch {
    return [];
  }
  return names.flatMap((name) => {
    try {
      return [[name, JSON.parse(localStorage[name])]];
    } catch {
      return [];
    }
  });
}

export function discard(name) {
  try {
    localStorage.removeItem(name);
  } catch {
    // Then nothing was kept.
  }
}

/** A key is a list of words. */
export class Store {
  constructor() {
    this.refused = new Map(); // which lasts only as long as the page
  }

  get hasRefused() {
    return this.refused.size > 0;
  }

  get(key) {
    return this.under(key)[0]?.[1];
  }

  /** Each value whose key begins with these words, with the rest of its key. */
  under(words) {
    const prefix = PREFIX + JSON.stringify(words).slice(0, -1);
    const refused = [...this.refused].filter(([name]) => name.startsWith(prefix));
    return [...new Map([...stored(prefix), ...refused])].map(([name, value]) => [
      JSON.parse(name.slice(PREFIX.length)).slice(words.length),
      value,
    ]);
  }

  set(key, value) {
    this.refused.set(PREFIX + JSON.stringify(key), value);
    // There may be room now for what was refused before.
    for (const [name, waiting] of this.refused) {
      try {
        localStorage.setItem(name, JSON.stringify(waiting));
        this.refused.delete(name);
      } catch {
        // It waits.
      }
    }
  }

  /** With all that is under it. */
  remove(words) {
    for (const [rest] of this.under(words)) {
      const name = PREFIX + JSON.stringify([...words, ...rest]);
      this.refused.delete(name);
      discard(name);
    }
  }
}
