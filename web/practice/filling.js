// The blank form, with a student's entries put in their places.

const ADDED = "+";
// The parts of a field that are typed, and what each is called after the field's own name.
const TYPED = { value: "", low: " from", high: " to", release: ", released as" };

/** What a section is called in a path: by the ends that the blank form gives it. */
export function stepOf(field) {
  return field.kind === "section" ? `${field.first} to ${field.last}` : field.key;
}

/** What a student's own section is called in a path. They are shown in this order. */
export function addedStep(order) {
  return ADDED + String(order).padStart(16, "0");
}

export function isSection(field) {
  return field.kind === "section";
}

/** Its nodes and what it asks for, by which a form may be known again. */
export function outline({ nodes, fields }) {
  return [nodes, fields.map((field) => field.redundant ?? field.key)];
}

export function emptied(field) {
  if (field.kind === "range") return { ...field, low: "", high: "" };
  if (field.kind === "value") return { ...field, value: "" };
  return { ...field, fields: field.fields.map(emptied) };
}

function isUnder(path, start) {
  return start.every((step, i) => path[i] === step);
}

/** The paths of all that has been typed, and not only chosen. */
export function typedPaths(book) {
  return book.paths.filter((path) => path.at(-1) in TYPED && book.get(path).trim());
}

/** An entry in words, for when it has no field to stand in. */
export function inWords(book, path) {
  const steps = path.slice(0, -1).map((step, i) => {
    const [first, last] = ["first", "last"].map((end) => book.get([...path.slice(0, i + 1), end]));
    const [usualFirst, usualLast] = step.split(" to ");
    return first || last ? `${first ?? usualFirst} to ${last ?? usualLast}` : step;
  });
  return `${steps.join(", ")}${TYPED[path.at(-1)]}: ${book.get(path)}`;
}

/** Each field has its `path`. `strays` are the paths of entries for which there is no field. */
export function filled(blank, book) {
  const paths = book.paths;
  const typed = typedPaths(book);
  const placed = new Set();
  const redundants = blank.redundants.map((name) => take([name, "release"], name));

  function take(path, usual) {
    placed.add(JSON.stringify(path));
    return book.get(path) ?? usual;
  }

  function fill(field, above, step = stepOf(field)) {
    if (field.kind === "bars") return { ...field, rows: field.rows.map((row) => fill(row, above)) };
    const path = [...above, step];
    const made = { ...field, path };
    for (const part of ["value", "low", "high", "first", "last", "isRemoved"]) {
      if (part in field) made[part] = take([...path, part], field[part]);
    }
    if (field.redundant !== undefined) made.key = redundants[field.redundant];
    if (field.fields) made.fields = inside(field.fields, path);
    return made;
  }

  function added(models, above) {
    const inner = paths.filter((path) => isUnder(path, above)).map((path) => path[above.length]);
    const steps = new Set(inner.filter((step) => step.startsWith(ADDED)));
    const sections = [...steps].map((step) => {
      const like = book.get([...above, step, "like"]);
      const model = models.find((each) => stepOf(each) === like) ?? models.at(-1);
      return fill(emptied(model), above, step);
    });
    // One that was removed with nothing in it is not worth bringing back.
    return sections.filter((each) => !each.isRemoved || typed.some((path) => isUnder(path, each.path)));
  }

  function inside(fields, above) {
    const usual = fields.map((field) => (isSection(field) ? { ...field, isRemoved: false } : field));
    const made = usual.map((field) => fill(field, above));
    const last = usual.findLastIndex(isSection);
    if (last >= 0) made.splice(last + 1, 0, ...added(usual.filter(isSection), above));
    return made;
  }

  const fields = inside(blank.fields, []);
  const strays = typed.filter((path) => !placed.has(JSON.stringify(path)));
  return { ...blank, redundants, fields, strays };
}
