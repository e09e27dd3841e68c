// The page's side of the worker, and the line that shows how its loading goes.
import { byId } from "../common/page.js";

const FAILURE = "the checker could not be loaded. Check your connection, and reload the page.";

export class Engine {
  constructor(tutorial) {
    this.isReady = false;
    this.hasFailed = false;
    this.waiting = new Map();
    this.tickets = 0;
    byId("stage").textContent = "Downloading the checker…";
    this.worker = new Worker(new URL("worker.js", import.meta.url), { type: "module" });
    this.worker.onmessage = ({ data }) => this.hear(data);
    this.worker.onerror = () => this.fail();
    this.worker.postMessage({ tutorial });
  }

  hear(message) {
    if (message.report) {
      this.waiting.get(message.ticket)(message.report);
      this.waiting.delete(message.ticket);
    } else if (message.failure) {
      console.error(message.failure);
      this.fail();
    } else if (message.isReady) {
      this.isReady = true;
      performance.mark("ready");
      this.finish("The checker is ready.");
    } else if (!this.hasFailed) {
      byId("progress").value = message.share;
      this.say(`${message.stage}…`);
    }
  }

  /** Only when it changes, or a screen reader would repeat it. */
  say(words) {
    if (byId("stage").textContent !== words) byId("stage").textContent = words;
  }

  finish(words) {
    byId("progress").hidden = true;
    this.say(words);
  }

  fail() {
    this.hasFailed = true;
    this.finish(`Sorry: ${FAILURE} Your work is kept.`);
    this.waiting.forEach((resolve) => resolve({ error: FAILURE }));
    this.waiting.clear();
  }

  /** The report on a file of working. It waits for the engine, if need be. */
  mark(working) {
    if (this.hasFailed) return Promise.resolve({ error: FAILURE });
    const ticket = ++this.tickets;
    this.worker.postMessage({ ticket, working });
    return new Promise((resolve) => this.waiting.set(ticket, resolve));
  }
}
