// What is shown under a field. A verdict has a sign and words, so that colour is not needed.
import { capitalised, element } from "../common/page.js";

const VERDICTS = {
  correct: "✓ Correct",
  rounding: "≈ Right, but for rounding",
  follows: "↳ Follows from an earlier slip",
  wrong: "✗ Wrong",
  unread: "? Not understood",
};
const NO_HINT = "No common slip gives this. Work the line again.";
let count = 0;

export class Feedback {
  /** `prefix` names the field, where several share a place. */
  constructor(inputs, prefix = "") {
    this.inputs = inputs;
    this.prefix = prefix;
    this.element = element("div", { className: "feedback", id: `feedback-${++count}` });
    inputs.forEach((input) => input.setAttribute("aria-describedby", this.element.id));
  }

  clear() {
    this.element.replaceChildren();
    this.inputs.forEach((input) => input.removeAttribute("aria-invalid"));
  }

  /** What cannot be read is said at once; other verdicts wait until they are asked for. */
  show({ verdict, hint, maths }, withVerdict) {
    this.clear();
    const parts = this.prefix ? [element("span", {}, `${this.prefix}:`)] : [];
    // The engine wrote this MathML, and escaped the student's text in it.
    if (maths) parts.push(element("span", { className: "maths", innerHTML: maths }));
    if (withVerdict || verdict === "unread") {
      parts.push(element("b", { className: verdict }, VERDICTS[verdict]));
      const advice = hint ?? (verdict === "wrong" ? NO_HINT : "");
      if (advice) parts.push(element("p", { className: verdict }, capitalised(advice)));
      if (verdict === "wrong" || verdict === "unread") {
        this.inputs.forEach((input) => input.setAttribute("aria-invalid", "true"));
      }
    }
    this.element.replaceChildren(...parts);
  }
}
