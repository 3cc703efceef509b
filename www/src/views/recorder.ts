/** Keeps a recorded run in step with the formula or the machine. Touches no DOM. */

import { Scene } from "../../engine/diagram/scene.js";
import { type Engine, patienceFor } from "../../engine/engine.js";
import { SatlabError, asSatlabError } from "../../engine/errors.js";
import type { SignalsRequest } from "../../engine/protocol.js";

export type Recording =
  | { phase: "working"; collisions?: number | undefined }
  | { phase: "drawn"; scene: Scene }
  | { phase: "failed"; error: SatlabError };

export class Recorder {
  state: Recording = { phase: "working" };
  /** Stays while the next one is made, so that typing does not make the picture blink. */
  lastScene: Scene | undefined;
  readonly #onChange: () => void;
  #request: SignalsRequest | undefined;
  #current = new AbortController();

  constructor(onChange: () => void) {
    this.#onChange = onChange;
  }

  cancel(): void {
    this.#current.abort();
    this.#request = undefined;
  }

  /** Does nothing if this is what it last recorded. */
  async record(engine: Engine, request: SignalsRequest): Promise<void> {
    const keys = Object.keys(request) as (keyof SignalsRequest)[];
    if (keys.every((key) => Object.is(request[key], this.#request?.[key]))) return;
    this.cancel();
    this.#request = request;
    const { signal } = (this.#current = new AbortController());
    const show = (state: Recording): void => {
      if (signal.aborted) return;
      this.state = state;
      if (state.phase === "drawn") this.lastScene = state.scene;
      this.#onChange();
    };
    try {
      show({ phase: "working" });
      if (!Number.isSafeInteger(request.budget) || request.budget < 0) {
        throw new SatlabError("usage", "the budget must be a whole number of collisions");
      }
      const run = await engine.ask("signals", request, {
        signal,
        patience: patienceFor(request.text),
        onUpdate: ({ stats }) => show({ phase: "working", collisions: stats.collisions }),
      });
      if (!signal.aborted) show({ phase: "drawn", scene: new Scene(run) });
    } catch (error) {
      show({ phase: "failed", error: asSatlabError(error) });
    }
  }
}
