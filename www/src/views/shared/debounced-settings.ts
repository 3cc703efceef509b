import type { LinkSettings } from "../../engine/links/link.js";

const PAUSE_MS = 200;

/** Writes fast-changing state into the settings once it has come to rest, and knows its own echo. */
export class DebouncedSettings {
  readonly #change: (settings: LinkSettings) => void;
  #seen: LinkSettings | undefined;
  #known: LinkSettings = {};
  #unwritten: LinkSettings = {};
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

  write(changes: LinkSettings): void {
    Object.assign(this.#unwritten, changes);
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => {
      this.#known = { ...this.#known, ...this.#unwritten };
      this.#change(this.#unwritten);
      this.#unwritten = {};
    }, PAUSE_MS);
  }

  cancel(): void {
    clearTimeout(this.#timer);
    this.#unwritten = {};
  }
}
