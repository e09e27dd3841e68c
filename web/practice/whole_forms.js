// Working in the site's first format, which kept each form whole, under the tutorial's title.
// It does not say what was typed and what was there already, so it is compared with the blank.
import { bytesToHex, sha256 } from "../vendor/hashes.js";
import { addedStep, emptied, isSection, outline, stepOf } from "./filling.js";
import { FOLDER, stored } from "./store.js";
import { isFilled } from "./working.js";

const PREFIX = `virtualwork [${JSON.stringify(FOLDER)},`;
const TITLE_AND_KEY = /^("(?:[^"\\]|\\.)*")\] (\[.*\])$/s;

function records(kind) {
  return stored(PREFIX).flatMap(([name, value]) => {
    const found = name.slice(PREFIX.length).match(TITLE_AND_KEY);
    const [title, key] = found ? found.slice(1).map((part) => JSON.parse(part)) : [null, []];
    return key[0] === kind ? [{ name, title, key, value }] : [];
  });
}

export function earlierIds() {
  return records("id");
}

/** Each has the `name` that its book will have, which is the same in any tab. */
export function wholeForms() {
  return records("working")
    .filter(({ value }) => Array.isArray(value?.fields))
    .map(({ name, title, key: [, id, number, given], value: form }) => ({
      name: bytesToHex(sha256(new TextEncoder().encode(JSON.stringify([name, form])))),
      storedAs: name,
      form,
      cover: { owner: id.normalize("NFC"), title, number, given, outline: outline(form), notes: [] },
    }));
}

function flat(fields) {
  return fields.flatMap((field) => field.rows ?? [field]);
}

function hasSameEnds(one, other) {
  return [stepOf(one), `${one.last} to ${one.first}`].includes(stepOf(other));
}

function hasSameLines(one, other) {
  return String(one.fields.map(stepOf)) === String(other.fields.map(stepOf));
}

function hasSameNodes(form, blank) {
  return String([form.units, ...form.nodes]) === String([blank.units, ...blank.nodes]);
}

/** The entries of a whole form, and notes on any that may not be the student's. */
export class Difference {
  constructor(form, blank, hasSameValues) {
    this.names = form.redundants.map((name, i) => blank.redundants[i] ?? name);
    this.hasSameNodes = hasSameNodes(form, blank);
    this.hasChanged = !this.hasSameNodes || !hasSameValues;
    this.entries = [];
    this.notes = [];
    this.names.forEach((name, i) => this.compare([name, "release"], form.redundants[i], name));
    this.fields(form.fields, blank.fields, []);
  }

  compare(path, value, usual = "") {
    if (value !== usual) this.entries.push([path, value]);
  }

  fields(fields, blanks, above) {
    for (const field of flat(fields).filter((each) => !isSection(each))) {
      const key = this.names[field.redundant] ?? field.key;
      const blank = flat(blanks).find((each) => each.key === key && each.kind === field.kind);
      if (field.fields) {
        if (blank || isFilled(field)) this.fields(field.fields, blank?.fields ?? [], [...above, key]);
        continue;
      }
      for (const part of field.kind === "range" ? ["low", "high"] : ["value"]) {
        this.compare([...above, key, part], field[part], blank?.[part]);
      }
    }
    const [sections, slots] = [fields.filter(isSection), blanks.filter(isSection)];
    if (this.hasSameNodes && slots.length) this.asArranged(sections, slots, above);
    else this.byTheirEnds(sections.filter(isFilled), slots, above);
  }

  /** The sections stay in the student's order, with those that they added and removed. */
  asArranged(sections, slots, above) {
    const left = [...slots];
    const remove = (slot) => this.entries.push([[...above, stepOf(slot), "isRemoved"], true]);
    sections.forEach((section, i) => {
      const fits = left.map((slot) => 2 * hasSameLines(section, slot) + hasSameEnds(section, slot));
      const place = fits.indexOf(Math.max(1, ...fits));
      const passed = left.splice(0, place < 0 ? left.length : place);
      passed.forEach(remove);
      if (place < 0) this.added(section, slots, [...above, addedStep(i)]);
      else this.section(section, left.shift(), above);
    });
    left.forEach(remove);
  }

  byTheirEnds(sections, slots, above) {
    const left = [...slots];
    sections.forEach((section, i) => {
      const place = left.findIndex((slot) => hasSameEnds(section, slot));
      if (place >= 0) this.section(section, left.splice(place, 1)[0], above);
      // No form has this step, so its entries are set aside.
      else this.ends(section, { fields: [] }, [...above, `section ${i}`]);
    });
  }

  added(section, slots, path) {
    const model = slots.findLast((slot) => hasSameLines(section, slot)) ?? slots.at(-1);
    this.entries.push([[...path, "like"], stepOf(model)]);
    this.ends(section, { fields: model.fields.map(emptied) }, path);
  }

  ends(section, blank, path) {
    for (const end of ["first", "last"]) this.compare([...path, end], section[end], blank[end]);
    this.fields(section.fields, blank.fields, path);
  }

  /** A range that differs only in its upper limit may be that of a length since corrected. */
  section(section, slot, above) {
    const path = [...above, stepOf(slot)];
    const [range, usual] = [section, slot].map(({ fields }) => fields.find(({ kind }) => kind === "range"));
    const isInDoubt =
      range && usual && hasSameEnds(section, slot) && range.low === usual.low && range.high !== usual.high;
    let { fields } = section;
    if (isInDoubt && this.hasChanged) {
      fields = fields.filter((field) => field !== range);
      if (isFilled(section)) this.entries.push([[...path, `earlier ${range.key}`, "high"], range.high]);
    } else if (isInDoubt) {
      const yours = `In ${stepOf(section)}, your ${range.label} runs to ${range.high}`;
      this.notes.push(`${yours}, where a new form has ${usual.high}. Check it against the question.`);
    }
    this.ends({ ...section, fields }, slot, path);
  }
}
