// A filled form's fields as controls.
import { button, element } from "../common/page.js";
import { Feedback } from "./feedback.js";
import { addedStep, isSection } from "./filling.js";

const SHORT_LABEL = 11; // characters
let count = 0;

function titleOf({ isPiece, first, last }) {
  return `${isPiece ? "Piece in" : "Section"} ${first} to ${last}`;
}

export class Fields {
  /** `owner.typed` hears of an entry, and `owner.rearranged` of those that call for new controls. */
  constructor(form, owner) {
    this.form = form;
    this.owner = owner;
    this.feedback = new Map();
    this.controls = new Map();
  }

  feedbackOf({ path }) {
    return this.feedback.get(JSON.stringify(path));
  }

  /** A control is known by a path, so that its successor can be given the focus. */
  at(path) {
    return this.controls.get(JSON.stringify(path));
  }

  get focused() {
    const found = [...this.controls].find(([, control]) => control === document.activeElement);
    return found && JSON.parse(found[0]);
  }

  known(path, control) {
    this.controls.set(JSON.stringify(path), control);
    return control;
  }

  /** Lone values, such as the reactions, are gathered into groups. */
  all() {
    const groups = [];
    let lone = null;
    for (const field of this.form.fields) {
      if (field.kind === "group") {
        groups.push(this.group(field));
        lone = null;
        continue;
      }
      if (!lone) {
        const title = field.key.startsWith("reaction") ? "Reactions and forces" : "Answers";
        lone = element("fieldset", { className: "lone" }, element("legend", {}, title));
        groups.push(lone);
      }
      lone.append(this.control(field));
    }
    return groups;
  }

  control(field) {
    if (field.kind === "value") return this.value(field);
    if (field.kind === "range") return this.range(field);
    if (field.kind === "bars") return this.bars(field);
    if (field.kind === "section") return field.isRemoved ? this.removed(field) : this.section(field);
    return this.group(field);
  }

  input(field, part, value = field[part]) {
    const path = [...field.path, part];
    const input = element("input", {
      id: `field-${++count}`,
      value,
      autocomplete: "off",
      autocapitalize: "none",
      spellcheck: false,
    });
    input.addEventListener("input", () => this.owner.typed(field, path, input.value));
    return this.known(path, input);
  }

  feedbackFor(field, inputs, prefix) {
    const feedback = new Feedback(inputs, prefix);
    this.feedback.set(JSON.stringify(field.path), feedback);
    return feedback.element;
  }

  value(field) {
    const input = this.input(field, "value");
    const label = element("label", { htmlFor: input.id }, field.label);
    const className = field.label.length > SHORT_LABEL ? "entry long" : "entry";
    return element("div", { className }, label, input, this.feedbackFor(field, [input]));
  }

  range(field) {
    const [low, high] = [this.input(field, "low"), this.input(field, "high")];
    high.ariaLabel = `${field.label} runs to`;
    const from = element("label", { htmlFor: low.id }, `${field.label} runs from`);
    const pair = element("div", { className: "pair" }, from, low, "to", high);
    return element("div", {}, pair, this.feedbackFor(field, [low, high]));
  }

  bars({ rows }) {
    const heads = ["Bar", ...rows[0].fields.map((field) => field.label)];
    const head = element("tr", {}, ...heads.map((text) => element("th", { scope: "col" }, text)));
    const body = element("tbody", {}, ...rows.flatMap((row) => this.bar(row)));
    return element("table", { className: "bars" }, element("thead", {}, head), body);
  }

  bar(row) {
    const name = row.key.replace(/^bar /, "");
    const entries = element("tr", {}, element("th", { scope: "row" }, name));
    const remarks = element("td", { colSpan: row.fields.length + 1 });
    for (const field of row.fields) {
      const input = this.input(field, "value");
      input.ariaLabel = `${field.label} in ${name}`;
      entries.append(element("td", {}, input));
      remarks.append(this.feedbackFor(field, [input], field.label));
    }
    return [entries, element("tr", {}, remarks)];
  }

  group(field) {
    const controls = field.fields.map((each) => this.control(each));
    const legend = element("legend", {}, field.label);
    const opening = field.redundant === undefined ? this.feedbackFor(field, []) : this.released(field);
    const fieldset = element("fieldset", {}, legend, opening, ...controls);
    const last = field.fields.findLastIndex(isSection);
    if (last >= 0) controls[last].after(this.adder(field, field.fields[last]));
    return fieldset;
  }

  released(field) {
    const input = this.input(field, "release", field.key);
    const label = element("label", { htmlFor: input.id }, "Release");
    return element("div", { className: "entry" }, label, input, this.feedbackFor(field, [input]));
  }

  adder(group, model) {
    const add = () => {
      const path = [...group.path, addedStep(Date.now())];
      const ends = ["first", "last"].map((end) => [[...path, end], model[end]]);
      this.owner.rearranged(ends, [...path, "first"]);
    };
    return this.known([...group.path, "add"], button(model.isPiece ? "Add a piece" : "Add a section", add, "add"));
  }

  section(field) {
    const legend = element("legend", {}, titleOf(field));
    const ends = ["first", "last"].map((end) => this.end(field, end, legend));
    const remove = this.toggle("Remove", field, [...field.path.slice(0, -1), "add"]);
    const from = element("label", { htmlFor: ends[0].id }, "From");
    const to = element("label", { htmlFor: ends[1].id }, "to");
    const pair = element("div", { className: "pair" }, from, ends[0], to, ends[1], remove);
    const controls = field.fields.map((each) => this.control(each));
    return element("fieldset", {}, legend, pair, this.feedbackFor(field, ends), ...controls);
  }

  /** Its entries are still kept, so it can be brought back on any later visit. */
  removed(field) {
    const words = element("span", {}, `${titleOf(field)} is removed.`);
    return element("div", { className: "pair removed" }, words, this.toggle("Undo", field));
  }

  /** The focus stays on this button, or goes to `otherwise` if the section has left no trace. */
  toggle(words, section, otherwise) {
    const path = [...section.path, "isRemoved"];
    return this.known(path, button(words, () => this.owner.rearranged([[path, !section.isRemoved]], path, otherwise)));
  }

  end(section, end, legend) {
    const path = [...section.path, end];
    // The student's choice is shown even if the question no longer has that node.
    const options = [...new Set([...this.form.nodes, section[end]])].map((node) => new Option(node, node));
    const select = element("select", { id: `field-${++count}` }, ...options);
    select.value = section[end];
    select.addEventListener("change", () => {
      section[end] = select.value;
      legend.textContent = titleOf(section);
      this.owner.typed(section, path, select.value);
    });
    return this.known(path, select);
  }
}
