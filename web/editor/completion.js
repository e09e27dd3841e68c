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

export function completion(root) {
  return (context) => {
    const lines = context.state.sliceDoc(0, context.pos).split("\n");
    if (lines.at(-1).includes("#")) return null;
    const here = inlinePath(lines.at(-1));
    if (!here.word && !context.explicit) return null;
    const path = [...blockPath(lines), ...here.path];
    const schemas = schemasAt(path, root);
    const options = here.isKey ? schemas.flatMap(keys) : [];
    if (!here.isKey || (path.at(-1) === ITEM && !here.isInBraces)) {
      options.push(...schemas.flatMap(values));
    }
    const distinct = new Map(options.map((option) => [option.label, option]));
    // A word that is whole needs no list, which would take the Enter that ends its line.
    if (!context.explicit && !here.isKey && distinct.has(here.word)) return null;
    return { from: context.pos - here.word.length, options: [...distinct.values()] };
  };
}
