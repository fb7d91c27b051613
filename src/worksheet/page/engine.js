// The way to the library. It runs in a worker, which is replaced after a trap.

/** @import { Requests } from "regrade/protocol.js" */

const TRAPPED =
  "This is too large or too deeply nested to be checked in a browser. That does not mean that it is wrong, and you can still save it.";

export class Engine {
  #source;
  #module;
  /** @type {Worker | undefined} */
  #worker;
  /** What a new worker has to be told first. @type {object | undefined} */
  #opening;
  /** @type {Promise<unknown>} */
  #last = Promise.resolve();

  /**
   * @param {string} source The worker's script.
   * @param {string} module
   */
  constructor(source, module) {
    this.#source = URL.createObjectURL(new Blob([source], { type: "text/javascript" }));
    this.#module = module;
  }

  /**
   * Requests are answered in the order in which they are made.
   * @template {keyof Requests} Kind
   * @param {Kind} kind
   * @param {Requests[Kind][0]} body
   * @returns {Promise<Requests[Kind][1]>}
   */
  ask(kind, body) {
    const request = JSON.parse(JSON.stringify({ [kind]: body }));
    const reply = this.#last.then(async () => {
      if (!this.#worker && kind !== "open" && this.#opening) await this.#send(this.#opening);
      if (kind === "open") this.#opening = request;
      return this.#send(request);
    });
    this.#last = reply.catch(() => {});
    return /** @type {Promise<Requests[Kind][1]>} */ (reply);
  }

  /** @param {object} request */
  #send(request) {
    if (!this.#worker) {
      this.#worker = new Worker(this.#source);
      this.#worker.postMessage(this.#module);
    }
    const worker = this.#worker;
    return new Promise((resolve, reject) => {
      const restart = (/** @type {unknown} */ cause) => {
        worker.terminate();
        this.#worker = undefined;
        reject(new Error(TRAPPED, { cause }));
      };
      worker.onerror = restart;
      worker.onmessage = ({ data }) => {
        if ("trap" in data) restart(data.trap);
        else if ("error" in data) reject(new Error(data.error));
        else resolve(data.ok);
      };
      // Half of a surrogate pair is no text, and the library would refuse the whole request for it.
      worker.postMessage(JSON.stringify(request, (_, value) => (typeof value === "string" ? whole(value) : value)));
    });
  }
}

/** @param {string} text */
function whole(text) {
  return text.replace(/\p{Surrogate}/gu, "\ufffd");
}

/** @param {string | BufferSource | Blob} content */
export async function base64(content) {
  const bytes = new Uint8Array(await new Blob([content]).arrayBuffer());
  let text = "";
  for (let at = 0; at < bytes.length; at += 8192) text += String.fromCharCode(...bytes.subarray(at, at + 8192));
  return btoa(text);
}
