/** Keeps what a view shows in step with its input, by running a job whenever that changes. */

import { Task, TaskStatus, initialState } from "@lit/task";
import type { LitElement } from "lit";
import { silenceLimitFor } from "../../engine/api/engine.js";
import type { Progress } from "../../engine/api/types.js";
import type { Stats } from "../../engine/common/core.js";
import { SatlabError, asSatlabError } from "../../engine/common/errors.js";
import type { ReadRequest } from "../../engine/worker/protocol.js";
import { type ViewContext, readingOf } from "./view.js";

export type TaskState =
  | { phase: "working"; stats?: Stats | undefined }
  | { phase: "done" }
  | { phase: "failed"; error: SatlabError };

/** To pass on to the engine. */
export interface Watch {
  signal: AbortSignal;
  silenceLimit: number;
  onUpdate: (progress: Progress) => void;
}

export class ViewTask<Request extends ReadRequest, Value> {
  /** Stays while the next one is made, so that typing does not make the picture blink. */
  last: Value | undefined;
  readonly #host: LitElement;
  readonly #task: Task<[Request], Value>;
  #request: Request | undefined;
  #stats: Stats | undefined;
  #follows = 0;

  constructor(host: LitElement, make: (request: Request, watch: Watch) => Promise<Value>) {
    this.#host = host;
    this.#task = new Task<[Request], Value>(host, {
      autoRun: false,
      task: async ([request], { signal }) => {
        const onUpdate = ({ stats }: Progress): void => {
          if (!signal.aborted) this.#stats = stats;
          host.requestUpdate();
        };
        const making = make(request, {
          signal,
          silenceLimit: silenceLimitFor(request.text),
          onUpdate,
        });
        await Promise.allSettled([making]);
        return signal.aborted ? initialState : making;
      },
      onComplete: (value) => (this.last = value),
    });
    host.addController({
      hostConnected: () => host.requestUpdate(),
      hostDisconnected: () => {
        this.#task.abort();
        this.#request = undefined;
      },
    });
  }

  get state(): TaskState {
    const { status, error } = this.#task;
    if (status === TaskStatus.ERROR) return { phase: "failed", error: asSatlabError(error) };
    return status === TaskStatus.COMPLETE
      ? { phase: "done" }
      : { phase: "working", stats: this.#stats };
  }

  /** Runs on the editor's formula, once that has been read. */
  follow(context: ViewContext, toRequest: (formula: ReadRequest) => Request): void {
    const mine = ++this.#follows;
    if (!context.summary) return;
    void readingOf(context).then((formula) => {
      if (mine === this.#follows) this.run(toRequest(formula));
    });
  }

  /** Does nothing if this is what it last ran on. */
  run(request: Request): void {
    const keys = Object.keys(request) as (keyof Request)[];
    const isSame = keys.every((key) => Object.is(request[key], this.#request?.[key]));
    if (isSame || !this.#host.isConnected) return;
    [this.#request, this.#stats] = [request, undefined];
    void this.#task.run([request]);
  }
}
