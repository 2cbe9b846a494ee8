// The page's side of the worker. It runs a job, and does what that job asks for on the way.

import { runtime } from "./catalogue.js";
import { reasonOf } from "./dom.js";

/** @typedef {Record<string, (...given: any[]) => unknown>} Actions */
/** @typedef {{text: string, share: number, failed: boolean}} State */

const STAGES = 4;

export class Python {
  ready = false;
  /** @type {Worker | undefined} */
  #worker;
  /** @type {Promise<void> | undefined} */
  #started;
  /** The worker answers in order. @type {{resolve(reply: string): void, reject(error: Error): void}[]} */
  #waiting = [];
  #jobs = 0;
  #show;

  /** @param {(state: State) => void} show */
  constructor(show) {
    this.#show = show;
    this.start();
  }

  start() {
    this.#started = new Promise((resolve, reject) => {
      let stage = 0;
      const fail = (/** @type {string} */ reason) => {
        const error = new Error(`Python ${this.ready ? "stopped" : "could not start"}: ${reason}`);
        this.#worker?.terminate();
        this.ready = false;
        this.#started = Promise.reject(error);
        this.#started.catch(() => this.#show({ text: error.message, share: 1, failed: true }));
        for (const each of [{ reject }, ...this.#waiting.splice(0)]) each.reject(error);
      };
      this.#show({ text: "Starting Python…", share: 0, failed: false });
      const worker = new Worker(new URL("worker.js", import.meta.url), { type: "module" });
      worker.onerror = (event) => fail(event.message || "its script could not be loaded");
      worker.onmessage = (/** @type {MessageEvent<import("./worker.js").News>} */ { data }) => {
        if ("reply" in data) this.#waiting.shift()?.resolve(data.reply);
        else if ("failed" in data) fail(data.failed);
        else if ("stage" in data)
          this.#show({ text: data.stage, share: ++stage / STAGES, failed: false });
        else {
          this.ready = true;
          this.#show({ text: "Ready", share: 1, failed: false });
          resolve();
        }
      };
      worker.postMessage(new URL(runtime, import.meta.url).href);
      this.#worker = worker;
    });
    this.#started.catch(() => {}); // Each job that needs Python gets the error.
  }

  /**
   * @param {string} name A job of hosts/web/worker/jobs.py.
   * @param {unknown[]} given
   * @param {Actions} actions
   * @returns {Promise<any>}
   */
  async run(name, given, actions = {}) {
    const job = ++this.#jobs;
    const worker = this.#worker;
    /** @type {object} */
    let message = { start: name, given };
    for (;;) {
      await this.#started;
      if (worker !== this.#worker) throw new Error("Python was started again; try once more");
      const reply = JSON.parse(await this.#exchange(JSON.stringify({ job, ...message })));
      if ("done" in reply) return reply.done;
      if ("fault" in reply) throw new Error(reply.fault);
      try {
        message = { answer: await actions[reply.ask](...reply.given) };
      } catch (error) {
        message = { fault: reasonOf(error) };
      }
    }
  }

  /**
   * @param {string} text
   * @returns {Promise<string>}
   */
  #exchange(text) {
    return new Promise((resolve, reject) => {
      this.#waiting.push({ resolve, reject });
      this.#worker?.postMessage(text);
    });
  }
}
