// Entries that have no field to stand in. They are shown, so that they can be copied.
import { button, element } from "../common/page.js";
import { inWords } from "./filling.js";

export function setAside(words, book, paths) {
  const lines = paths.map((path) => element("li", {}, inWords(book, path)));
  const aside = element("div", { className: "notice" }, element("p", {}, words), element("ul", {}, ...lines));
  const remove = () => {
    if (!confirm("Delete these lines? They cannot be brought back.")) return;
    book.remove(paths);
    aside.remove();
  };
  aside.append(button("Delete these lines", remove));
  return aside;
}
