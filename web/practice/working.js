// A filled-in form as a file of working: the one text that is both marked and downloaded.

const PLAIN = /^(?!- )[\w(.+-][\w(). +*/^=-]*$/;

/** Any kind of line break would put the verdicts on the wrong lines. */
function oneLine(text) {
  return text.replace(/[\s\p{Cc}]+/gu, " ").trim();
}

export function comments(lines) {
  return lines.map((line) => `# ${oneLine(line)}\n`).join("");
}

function scalar(text) {
  const tidy = oneLine(text);
  return PLAIN.test(tidy) && tidy !== "-" ? tidy : JSON.stringify(tidy);
}

export function isFilled(field) {
  if (field.isRemoved) return false;
  if (field.kind === "value") return !field.isPreset && field.value.trim() !== "";
  return (field.fields ?? field.rows ?? []).some(isFilled);
}

export function hasWorking(form) {
  return form.fields.some(isFilled);
}

function indented(lines, first = "  ", rest = first) {
  return lines.map((line, i) => ({ ...line, text: (i ? rest : first) + line.text }));
}

function sectionLines(section, siblings) {
  const isAlike = (other) => other.first === section.first && other.last === section.last;
  const heading = { text: `${scalar(`${section.first} to ${section.last}`)}:`, field: section };
  if (!section.isPiece) return [heading, ...indented(linesOf(section.fields))];
  // The pieces of one length are a list under one heading.
  const pieces = siblings.filter((other) => isAlike(other) && isFilled(other));
  if (pieces[0] !== section) return [];
  return [heading, ...pieces.flatMap((piece) => indented(linesOf(piece.fields), "  - ", "    "))];
}

function fieldLines(field, siblings) {
  if (field.kind === "value") {
    if (!field.value.trim()) return [];
    return [{ text: `${scalar(field.key)}: ${scalar(field.value)}`, field }];
  }
  if (field.kind === "range") {
    if (!field.low.trim() && !field.high.trim()) return [];
    return [{ text: `${field.key}: [${scalar(field.low)}, ${scalar(field.high)}]`, field }];
  }
  if (!isFilled(field)) return [];
  if (field.kind === "bars") return linesOf(field.rows);
  if (field.kind === "section") return sectionLines(field, siblings);
  return [{ text: `${scalar(field.key)}:`, field }, ...indented(linesOf(field.fields))];
}

function linesOf(fields) {
  return fields.flatMap((field) => fieldLines(field, fields));
}

/** The text, and the field that each of its lines came from. */
export function workingFile({ asks, id, number, given }, form) {
  const head = ["format: 1"];
  if (asks) head.push(`${asks}: ${scalar(id)}`);
  head.push(`problem: ${number}`);
  const values = Object.entries(given).map(([name, value]) => `${scalar(name)}: ${scalar(value)}`);
  if (values.length) head.push(`given: {${values.join(", ")}}`);
  const lines = head.map((text) => ({ text }));
  if (form.redundants.length) {
    const names = form.redundants.map(scalar).join(", ");
    lines.push({ text: `redundants: [${names}]`, field: form.fields[0] });
  }
  lines.push(...linesOf(form.fields));
  return {
    text: lines.map((line) => `${line.text}\n`).join(""),
    fieldAt: (line) => lines[line - 1]?.field,
  };
}
