import type { ReactiveControllerHost } from "lit";
import type { LinkSettings } from "../../engine/links/link.js";
import { DebouncedSettings } from "./debounced-settings.js";
import { Playback } from "./playback.js";
import type { ViewContext } from "./view.js";

/** A place in a list of steps, kept in one of a link's settings. */
export class Cursor {
  playback = new Playback(0, 0, () => undefined);
  readonly #host: ReactiveControllerHost & { context: ViewContext };
  readonly #debounced: DebouncedSettings;
  #steps: unknown;

  constructor(host: ReactiveControllerHost & { context: ViewContext }) {
    this.#host = host;
    this.#debounced = new DebouncedSettings((settings) => host.context.change(settings));
    host.addController({ hostDisconnected: () => this.#rest() });
  }

  /** Call before each drawing. New steps, or a setting that something else changed, move it. */
  follow(key: keyof LinkSettings, steps: readonly unknown[]): void {
    const { settings } = this.#host.context;
    const isMoved = this.#debounced.compare(settings)(key);
    if (steps === this.#steps && !isMoved) return;
    this.#rest();
    this.#steps = steps;
    let shown = Math.floor(Number(settings[key])) || 0;
    this.playback = new Playback(steps.length, shown, () => {
      if (this.playback.isPlaying && this.playback.step === shown) return;
      shown = this.playback.step;
      this.#debounced.write({ [key]: shown > 0 ? String(shown) : undefined });
      this.#host.requestUpdate();
    });
  }

  #rest(): void {
    this.playback.pause();
    this.#debounced.cancel();
  }
}
