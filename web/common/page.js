// Small helpers for both pages.

/** An element. Strings among its children are always text. */
export function element(tag, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

export function button(words, action, className = "") {
  return element("button", { type: "button", className, onclick: action }, words);
}

export function byId(id) {
  return document.getElementById(id);
}

export function pause(milliseconds) {
  return new Promise((resolve) => setTimeout(resolve, milliseconds));
}

/** Calls `action` once nothing more has happened for a while. */
export function afterPause(milliseconds, action) {
  let timer;
  return () => {
    clearTimeout(timer);
    timer = setTimeout(action, milliseconds);
  };
}

export function download(name, contents) {
  const address = URL.createObjectURL(new Blob([contents], { type: "application/octet-stream" }));
  element("a", { href: address, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(address), 60_000);
}

/** A letter that stands alone is a symbol, and M is not m. */
export function capitalised(text) {
  if (/^(?!a )\p{L}(?!\p{Ll})/u.test(text)) return text;
  return text.charAt(0).toUpperCase() + text.slice(1);
}
