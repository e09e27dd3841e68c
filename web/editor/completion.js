// Completion from the JSON Schema. The text is often unfinished, so it is scanned and not parsed.

const ITEM = Symbol("an item of a list");

/** The keys that lead to a line, from the indentation of those above it. */
function blockPath(lines) {
  const path = [];
  let depth = Infinity;
  let isOwnLine = true;
  for (const line of lines.toReversed()) {
    if (!isOwnLine && /^\s*(#|$)/.test(line)) continue;
    const [, spaces, dash, key] = line.match(/^( *)(- +)?(?:([^:#{[]+):)?/);
    const start = spaces.length + (dash?.length ?? 0);
    if (!isOwnLine && key && start < depth) path.unshift(key.trim());
    depth = Math.min(depth, start);
    if (dash && spaces.length < depth && path[0] !== ITEM) {
      path.unshift(ITEM);
      // A list may stand at the same indentation as its key.
      depth = spaces.length + 1;
    }
    isOwnLine = false;
  }
  return path;
}

/** Where the end of a line stands: its path inside the line, and the word that has begun there. */
function inlinePath(line) {
  const levels = [{ isList: false, key: null }];
  let word = "";
  for (const character of line.replace(/^ *(- +)?/, "")) {
    const level = levels.at(-1);
    if (character === "{" || character === "[") {
      levels.push({ isList: character === "[", key: null });
    } else if ((character === "}" || character === "]") && levels.length > 1) {
      levels.pop();
    } else if (character === "," && levels.length > 1) {
      level.key = null;
    } else if (character === ":" && level.key === null && !level.isList) {
      level.key = word.trim();
    } else {
      word += character;
      continue;
    }
    word = "";
  }
  const path = levels.map((level) => (level.isList ? ITEM : level.key));
  const last = levels.at(-1);
  return {
    path: path.filter((step) => step !== null),
    word: word.trimStart(),
    isKey: !last.isList && last.key === null,
    isInBraces: levels.length > 1,
  };
}

/** A schema, with every one that it refers to or allows in its place. */
function alternatives(schema, root) {
  if (typeof schema !== "object") return [];
  const others = [...(schema.anyOf ?? []), ...(schema.oneOf ?? []), ...(schema.allOf ?? [])];
  if (schema.$ref) others.push(root.definitions[schema.$ref.split("/").at(-1)]);
  return [schema, ...others.flatMap((other) => alternatives(other, root))];
}

function inside(schema, step) {
  if (step === ITEM) return schema.items;
  return schema.properties?.[step] ?? schema.additionalProperties;
}

function schemasAt(path, root) {
  let schemas = alternatives(root, root);
  for (const step of path) {
    schemas = schemas.flatMap((schema) => alternatives(inside(schema, step), root));
  }
  return schemas;
}

function keys(schema) {
  return Object.entries(schema.properties ?? {}).map(([key, property]) => ({
    label: key,
    apply: `${key}: `,
    info: property.description,
    type: "property",
  }));
}

function values(schema) {
  const words = [...(schema.enum ?? []), ...(schema.examples ?? [])];
  return words.map((word) => ({ label: String(word), type: "enum" }));
}

/** Whether a value could stand as it is, in the schema's words or in the file's own names. */
function mayBeFinished(typed, options, text) {
  if (options.some(({ label }) => `${label} `.startsWith(`${typed} `))) return true;
  const names = text.match(/[^\s,{[]+(?= *:)/g) ?? [];
  return names.includes(typed.split(" ").at(-1));
}

/** A suggestion only ever adds to the end of what has been typed. */
export function completion(root) {
  return ({ state, pos, explicit }) => {
    const lines = state.sliceDoc(0, pos).split("\n");
    const isAtEnd = /^ *($|[,}\]#])/.test(state.sliceDoc(pos, state.doc.lineAt(pos).to));
    if (lines.at(-1).includes("#") || !isAtEnd) return null;
    const here = inlinePath(lines.at(-1));
    if (!here.word && !explicit) return null;
    const path = [...blockPath(lines), ...here.path];
    const schemas = schemasAt(path, root);
    const options = here.isKey ? schemas.flatMap(keys) : [];
    if (!here.isKey || (path.at(-1) === ITEM && !here.isInBraces)) {
      const words = schemas.flatMap(values);
      // A list would take the arrow that leaves the line.
      if (explicit || !mayBeFinished(here.word, words, state.doc.toString())) options.push(...words);
    }
    const fitting = options.filter(({ label }) => label.startsWith(here.word));
    const distinct = new Map(fitting.map((option) => [option.label, option]));
    return { from: pos - here.word.length, options: [...distinct.values()] };
  };
}
