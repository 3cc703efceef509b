import type { LinkSettings } from "../engine/link.js";

const SETTLE_MS = 200;

/** Writes fast-changing state into the settings once it has come to rest, and knows its own echo. */
export class Settler {
  readonly #change: (settings: LinkSettings) => void;
  #seen: LinkSettings | undefined;
  #known: LinkSettings = {};
  #unsettled: LinkSettings = {};
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(change: (settings: LinkSettings) => void) {
    this.#change = change;
  }

  /** Tells which keys something else has changed since the last call, such as a link. */
  compare(settings: LinkSettings): (key: keyof LinkSettings) => boolean {
    if (settings === this.#seen) return () => false;
    const known = this.#known;
    this.#seen = this.#known = settings;
    return (key) => settings[key] !== known[key];
  }

  settle(changes: LinkSettings): void {
    Object.assign(this.#unsettled, changes);
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => {
      this.#known = { ...this.#known, ...this.#unsettled };
      this.#change(this.#unsettled);
      this.#unsettled = {};
    }, SETTLE_MS);
  }

  cancel(): void {
    clearTimeout(this.#timer);
    this.#unsettled = {};
  }
}
