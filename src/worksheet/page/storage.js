// Keeps a student's work in their browser. Each published copy has a place of its own.

/** @import { Drawing, Identity } from "regrade/protocol.js" */

/**
 * A drawing is kept beside its text, since one that is not finished cannot be read back from that.
 * @typedef {{ text: string, drawing?: Drawing }} Work
 * @typedef {{ lineage?: string, savedAt?: number, identity?: Identity, works: Record<string, Work> }} Stored
 */

const PREFIX = "regrade:";

export class Store {
  #key;
  /** What stays the same when the instructor publishes a corrected copy. */
  lineage = "";
  /** Called when the browser refuses to keep the work. */
  onFailure = () => {};

  /** @param {string} spec */
  constructor(spec) {
    let hash = 0xcbf29ce484222325n;
    for (const byte of new TextEncoder().encode(spec))
      hash = BigInt.asUintN(64, (hash ^ BigInt(byte)) * 0x100000001b3n);
    this.#key = PREFIX + hash.toString(16);
  }

  /** @returns {Stored} */
  read(key = this.#key) {
    try {
      return { works: {}, ...JSON.parse(localStorage.getItem(key) ?? "{}") };
    } catch {
      return { works: {} };
    }
  }

  /**
   * Reads afresh first, so that another tab's work on other problems stays.
   * @param {(stored: Stored) => void} change
   */
  update(change) {
    const stored = { ...this.read(), lineage: this.lineage, savedAt: Date.now() };
    change(stored);
    try {
      localStorage.setItem(this.#key, JSON.stringify(stored));
    } catch {
      this.onFailure();
    }
  }

  /** The latest work on another copy with the same title and problems, if there is none on this one. */
  earlier() {
    const hasWork = (/** @type {Stored} */ stored) => Object.values(stored.works).some((work) => work.text);
    try {
      const others = Object.keys(localStorage).filter((key) => key.startsWith(PREFIX));
      const related = others.map((key) => this.read(key)).filter((other) => other.lineage === this.lineage);
      const latest = related.filter(hasWork).sort((a, b) => (b.savedAt ?? 0) - (a.savedAt ?? 0))[0];
      return hasWork(this.read()) ? undefined : latest;
    } catch {
      return undefined;
    }
  }
}
