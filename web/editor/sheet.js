// The sheet, apart from the page's own styles.

// Laying out mathematics is slow, so what is off the screen waits until it is scrolled to.
const LAZY = `
  .virtualwork > :is(.display, figure, .table) {
    content-visibility: auto;
    contain-intrinsic-block-size: auto 4em;
  }
  .virtualwork math { font-family: "STIX Two Math", math !important; }`;

export class Sheet {
  constructor(host) {
    this.root = host.attachShadow({ mode: "open" });
    const styles = new CSSStyleSheet();
    styles.replaceSync(LAZY);
    this.root.adoptedStyleSheets = [styles];
  }

  clear() {
    this.root.replaceChildren();
  }

  /** Only the blocks that differ are replaced, so that the reader's place is kept. */
  show(html) {
    const template = document.createElement("template");
    template.innerHTML = html;
    const before = this.root.firstElementChild;
    const after = template.content.firstElementChild;
    if (!before || !after || template.content.childElementCount > 1) {
      this.root.replaceChildren(template.content);
      return;
    }
    const old = [...before.children];
    const fresh = [...after.children];
    fresh.forEach((block, i) => {
      if (!old[i]) before.append(block);
      else if (!old[i].isEqualNode(block)) old[i].replaceWith(block);
    });
    old.slice(fresh.length).forEach((block) => block.remove());
  }
}
