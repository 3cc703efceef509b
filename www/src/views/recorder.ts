/** Keeps what a view shows in step with its input, by running a job whenever that changes. */

import { patienceFor } from "../engine/engine.js";
import { type SatlabError, asSatlabError } from "../engine/errors.js";
import type { ReadRequest } from "../engine/protocol.js";
import type { Progress, Stats } from "../engine/types.js";
import type { ViewContext } from "./view.js";

export type Recording =
  { phase: "working"; stats?: Stats } | { phase: "done" } | { phase: "failed"; error: SatlabError };

/** To pass on to the engine. */
export interface Watch {
  signal: AbortSignal;
  patience: number;
  onUpdate: (progress: Progress) => void;
}

export class Recorder<Request extends ReadRequest, Value> {
  state: Recording = { phase: "working" };
  /** Stays while the next one is made, so that typing does not make the picture blink. */
  last: Value | undefined;
  readonly #make: (request: Request, watch: Watch) => Promise<Value>;
  readonly #onChange: () => void;
  #request: Request | undefined;
  #current = new AbortController();
  #follows = 0;

  constructor(make: (request: Request, watch: Watch) => Promise<Value>, onChange: () => void) {
    this.#make = make;
    this.#onChange = onChange;
  }

  cancel(): void {
    this.#current.abort();
    this.#request = undefined;
    this.#follows++;
  }

  /** Records the editor's formula, once that has been read. */
  follow(
    { summary, settings, text }: ViewContext,
    toRequest: (formula: ReadRequest) => Request,
  ): void {
    const mine = ++this.#follows;
    if (!summary) return;
    void text().then((text) => {
      if (mine === this.#follows)
        this.record(
          toRequest({ text, format: summary.format, task: summary.task, fileName: settings.name }),
        );
    });
  }

  /** Does nothing if this is what it last recorded. */
  record(request: Request): void {
    const keys = Object.keys(request) as (keyof Request)[];
    if (keys.every((key) => Object.is(request[key], this.#request?.[key]))) return;
    this.cancel();
    this.#request = request;
    const { signal } = (this.#current = new AbortController());
    const show = (state: Recording, value = this.last): void => {
      if (signal.aborted) return;
      [this.state, this.last] = [state, value];
      this.#onChange();
    };
    show({ phase: "working" });
    const onUpdate = ({ stats }: Progress): void => show({ phase: "working", stats });
    this.#make(request, { signal, patience: patienceFor(request.text), onUpdate }).then(
      (value) => show({ phase: "done" }, value),
      (error: unknown) => show({ phase: "failed", error: asSatlabError(error) }),
    );
  }
}
