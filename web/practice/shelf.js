// Which of a student's books goes with which question. Since they last came, the lecturer may have
// corrected a question, moved it, or taken it away.
import { Book } from "./book.js";
import { typedPaths } from "./filling.js";
import { discard } from "./store.js";
import { Difference, wholeForms } from "./whole_forms.js";

const CHANGED = "This question has been changed since you began it. Check your working against it.";
const NO_FORM = { nodes: [], redundants: [], fields: [] };

function isSame(one, other) {
  return JSON.stringify(one) === JSON.stringify(other);
}

/** Zero if the working cannot be for this question. Each sign outweighs all that come after it. */
function likeness(kept, set) {
  const isSameIn = (part) => isSame(kept[part], set[part]);
  const isAlike = isSameIn("outline") && isSameIn("given") && (isSameIn("title") || isSameIn("number"));
  const signs = [
    isSameIn("version"),
    isAlike && Object.keys(set.given).length > 0,
    isSameIn("title") && isSameIn("number"),
    isAlike,
  ];
  if (!signs.some(Boolean)) return 0;
  return [...signs, isSameIn("given")].reduce((sum, sign) => 2 * sum + Number(sign), 0);
}

/** The likeliest pairs first, and nothing in two of them. */
function paired(kept, questions) {
  const pairs = kept.flatMap((each) => questions.map((q) => [likeness(each.cover, q.cover), each, q]));
  const found = new Map();
  for (const [score, each, question] of pairs.sort(([one], [other]) => other - one)) {
    if (score && !found.has(question) && ![...found.values()].includes(each)) found.set(question, each);
  }
  return found;
}

/** The whole form goes only once all of it is safely in the book. */
function bookFrom(store, { name, storedAs, form, cover }, question) {
  const book = new Book(store, name);
  const hasSameValues = isSame(cover.given, question?.cover.given);
  const { entries, notes, hasChanged } = new Difference(form, question?.form ?? NO_FORM, hasSameValues);
  for (const [path, value] of entries) book.set(path, book.get(path) ?? value);
  // It has no version of its own, and is given this one only if nothing suggests another.
  const isInPlace = !hasChanged && cover.number === question.cover.number && cover.title === question.cover.title;
  const version = isInPlace ? question.cover.version : undefined;
  book.cover = { ...cover, version, notes: [...new Set(notes)] };
  if (!store.hasRefused) discard(storedAs);
  return book;
}

function reopened(book, cover) {
  const before = book.cover;
  const hasChanged = before.version !== cover.version || !isSame(before.given, cover.given);
  book.cover = { ...cover, notes: hasChanged && typedPaths(book).length ? [CHANGED] : before.notes };
  return book;
}

/** Two tabs must give it the same name. */
function newBook(store, { owner, number, version }, taken) {
  let name = `${owner} ${number} ${version}`;
  while (taken.some((book) => book.name === name)) name += "+";
  return new Book(store, name);
}

/** A site may have begun to ask for an ID, or ceased to. */
function ownedBy(owner, kept) {
  return kept.filter(({ cover }) => cover.owner === owner || !cover.owner || !owner);
}

/** A book for each question, in order, and the others that this student has. */
export function booksFor(store, owner, questions) {
  // A whole form stands in for its book, if that was left unfinished.
  const all = [...new Map([...Book.all(store), ...wholeForms()].map((each) => [each.name, each])).values()];
  const kept = ownedBy(owner, all);
  const pairs = paired(kept, questions);
  const asBook = (each, question) => (each.form ? bookFrom(store, each, question) : each);
  const books = questions.map((question) =>
    pairs.has(question)
      ? reopened(asBook(pairs.get(question), question), question.cover)
      : newBook(store, question.cover, all),
  );
  const others = kept.filter((each) => ![...pairs.values()].includes(each)).map((each) => asBook(each));
  return { books, others };
}

export function forgetBooks(store, owner) {
  ownedBy(owner, Book.all(store)).forEach((book) => book.forget());
  ownedBy(owner, wholeForms()).forEach(({ storedAs }) => discard(storedAs));
}
