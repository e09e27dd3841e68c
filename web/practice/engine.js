// The page's side of the worker, and the line that shows how its loading goes.
import { byId } from "../common/page.js";

const NOT_LOADED = "the checker could not be loaded. Check your connection, and reload the page.";
const OUR_FAULT =
  "the checker has failed. The fault is ours, and not in what you typed. " +
  "Download your working, and show it to your lecturer.";
const SLOW = "The checker is slow to come. If this stays, check your connection, and reload the page.";
const PATIENCE = 45_000; // with no progress

export class Engine {
  constructor(tutorial) {
    this.isReady = false;
    this.failure = null;
    this.waiting = new Map();
    this.tickets = 0;
    this.report("Downloading the checker");
    this.worker = new Worker(new URL("worker.js", import.meta.url), { type: "module" });
    this.worker.onmessage = ({ data }) => this.hear(data);
    this.worker.onerror = () => this.fail(NOT_LOADED);
    this.worker.postMessage({ tutorial });
  }

  hear(message) {
    if (message.ticket) {
      this.waiting.get(message.ticket)?.(message.report ?? { error: OUR_FAULT });
      this.waiting.delete(message.ticket);
    } else if (message.failure) {
      console.error(message.failure);
      this.fail(message.isOurs ? OUR_FAULT : NOT_LOADED);
    } else if (message.isReady) {
      this.isReady = true;
      performance.mark("ready");
      this.finish("The checker is ready.");
    } else if (!this.failure) {
      byId("progress").value = message.share;
      this.report(message.stage);
    }
  }

  /** A download that stalls never fails. */
  report(stage) {
    this.say(`${stage}…`);
    clearTimeout(this.stalling);
    this.stalling = setTimeout(() => this.say(SLOW), PATIENCE);
  }

  /** Only when it changes, or a screen reader would repeat it. */
  say(words) {
    if (byId("stage").textContent !== words) byId("stage").textContent = words;
  }

  finish(words) {
    clearTimeout(this.stalling);
    byId("progress").hidden = true;
    this.say(words);
  }

  fail(failure) {
    this.failure = failure;
    this.worker.terminate();
    byId("engine").className = "notice failure";
    this.finish(`Sorry: ${failure} Your work is kept.`);
    this.waiting.forEach((resolve) => resolve({ error: failure }));
    this.waiting.clear();
  }

  /** The report on a file of working. It waits for the engine, if need be. */
  mark(working) {
    if (this.failure) return Promise.resolve({ error: this.failure });
    const ticket = ++this.tickets;
    this.worker.postMessage({ ticket, working });
    return new Promise((resolve) => this.waiting.set(ticket, resolve));
  }
}
