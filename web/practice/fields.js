// A form's fields as controls. What is typed goes straight into the fields' own values.
import { element } from "../common/page.js";
import { Feedback } from "./feedback.js";

const SHORT_LABEL = 11; // characters
const LONGEST_ENTRY = 300;
let count = 0;

function emptied(field) {
  if (field.kind === "range") return { ...field, low: "", high: "" };
  if (field.kind === "value") return { ...field, value: "" };
  return { ...field, fields: field.fields.map(emptied) };
}

export class Fields {
  constructor(form, onChange) {
    this.form = form;
    this.onChange = onChange;
    this.feedback = new Map();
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

  control(field, parent) {
    if (field.kind === "value") return this.value(field);
    if (field.kind === "range") return this.range(field);
    if (field.kind === "bars") return this.bars(field);
    if (field.kind === "section") return this.section(field, parent);
    return this.group(field);
  }

  input(field, property) {
    const input = element("input", {
      id: `field-${++count}`,
      value: field[property],
      maxLength: LONGEST_ENTRY,
      autocomplete: "off",
      autocapitalize: "none",
      spellcheck: false,
    });
    input.addEventListener("input", () => {
      field[property] = input.value;
      this.onChange(field);
    });
    return input;
  }

  feedbackFor(field, inputs, prefix) {
    const feedback = new Feedback(inputs, prefix);
    this.feedback.set(field, feedback);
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
    const controls = field.fields.map((each) => this.control(each, field));
    const legend = element("legend", {}, field.label);
    const opening = field.redundant === undefined ? this.feedbackFor(field, []) : this.released(field);
    const fieldset = element("fieldset", {}, legend, opening, ...controls);
    const last = field.fields.findLastIndex((each) => each.kind === "section");
    if (last >= 0) controls[last].after(this.adder(field, field.fields[last]));
    return fieldset;
  }

  released(field) {
    const input = this.input(this.form.redundants, field.redundant);
    const label = element("label", { htmlFor: input.id }, "Release");
    return element("div", { className: "entry" }, label, input, this.feedbackFor(field, [input]));
  }

  adder(group, model) {
    const words = model.isPiece ? "Add a piece" : "Add a section";
    const button = element("button", { type: "button", className: "add" }, words);
    button.addEventListener("click", () => {
      const section = emptied(model);
      const last = group.fields.findLastIndex((each) => each.kind === "section");
      group.fields.splice(last + 1, 0, section);
      const control = this.section(section, group);
      button.before(control);
      control.querySelector("select").focus();
      this.onChange(section);
    });
    return button;
  }

  section(field, group) {
    const legend = element("legend");
    const retitle = () => {
      legend.textContent = `${field.isPiece ? "Piece in" : "Section"} ${field.first} to ${field.last}`;
    };
    retitle();
    const ends = ["first", "last"].map((end) => this.end(field, end, retitle));
    const remove = element("button", { type: "button" }, "Remove");
    const from = element("label", { htmlFor: ends[0].id }, "From");
    const to = element("label", { htmlFor: ends[1].id }, "to");
    const pair = element("div", { className: "pair" }, from, ends[0], to, ends[1], remove);
    const controls = field.fields.map((each) => this.control(each, field));
    const fieldset = element("fieldset", {}, legend, pair, this.feedbackFor(field, ends), ...controls);
    remove.addEventListener("click", () => this.remove(field, group, fieldset));
    return fieldset;
  }

  /** The last section is only emptied, so that there is always one to add another after. */
  remove(section, group, fieldset) {
    const place = group.fields.indexOf(section);
    fieldset.parentElement.querySelector(":scope > .add").focus();
    if (group.fields.filter((each) => each.kind === "section").length > 1) {
      group.fields.splice(place, 1);
      fieldset.remove();
    } else {
      group.fields[place] = emptied(section);
      fieldset.replaceWith(this.section(group.fields[place], group));
    }
    this.onChange(section);
  }

  end(section, end, retitle) {
    const options = this.form.nodes.map((node) => new Option(node, node));
    const select = element("select", { id: `field-${++count}` }, ...options);
    select.value = section[end];
    select.addEventListener("change", () => {
      section[end] = select.value;
      retitle();
      this.onChange(section);
    });
    return select;
  }
}
