import type { ReactiveControllerHost } from "lit";
import type { LinkSettings } from "../engine/link.js";
import { Playback } from "./playback.js";
import { Settler } from "./settler.js";
import type { ViewContext } from "./view.js";

/** A place in a list of steps, kept in one of a link's settings. */
export class Cursor {
  playback = new Playback(0, 0, () => undefined);
  readonly #host: ReactiveControllerHost & { context: ViewContext };
  readonly #settler: Settler;
  #steps: unknown;

  constructor(host: ReactiveControllerHost & { context: ViewContext }) {
    this.#host = host;
    this.#settler = new Settler((settings) => host.context.change(settings));
    host.addController({ hostDisconnected: () => this.#rest() });
  }

  /** Call before each drawing. New steps, or a setting that something else changed, move it. */
  follow(key: keyof LinkSettings, steps: readonly unknown[]): void {
    const { settings } = this.#host.context;
    const isMoved = this.#settler.compare(settings)(key);
    if (steps === this.#steps && !isMoved) return;
    this.#rest();
    this.#steps = steps;
    let shown = Math.floor(Number(settings[key])) || 0;
    this.playback = new Playback(steps.length, shown, () => {
      if (this.playback.isPlaying && this.playback.step === shown) return;
      shown = this.playback.step;
      this.#settler.settle({ [key]: shown > 0 ? String(shown) : undefined });
      this.#host.requestUpdate();
    });
  }

  #rest(): void {
    this.playback.pause();
    this.#settler.cancel();
  }
}
