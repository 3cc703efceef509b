/**
 * One search on many workers. The core's coordinator decides who does what; this only carries its
 * messages, and replaces workers that die.
 */

import type { CoreProgress } from "./core-types.js";
import { SatlabError, toError } from "./errors.js";
import type { Dispatcher } from "./generated/full/satlab.js";
import type { Pool } from "./pool.js";
import { type CrewUpdate, PROGRESS_MS, type SolveRequest } from "./protocol.js";
import { type Ending, LONGEST_TIMER_MS } from "./runner.js";
import type { Picture, Sight, Span } from "./sight.js";
import type { Progress, Reason } from "./types.js";

/** A job that kills each worker that takes it, as by running out of memory, must not do so for ever. */
const MOST_DEATHS = 3;

export interface SpreadOptions {
  workers: number;
  patience: number;
  /** The seconds that the run has already taken. */
  head: number;
  signal?: AbortSignal | undefined;
  timeout?: number | undefined;
  onProgress?: ((progress: Progress) => void) | undefined;
  onSight?: ((sight: Sight) => void) | undefined;
}

export interface SpreadEnding extends Progress {
  conclusion?: Uint8Array | undefined;
  reason?: Reason | undefined;
  cause?: string | undefined;
}

export async function spread(
  pool: Pool,
  request: SolveRequest,
  options: SpreadOptions,
): Promise<SpreadEnding> {
  const [core, { module }] = await Promise.all([
    import("./generated/full/satlab.js"),
    pool.upgrade(),
  ]);
  await core.default({ module_or_path: module });
  const dispatcher = new core.Dispatcher(options.workers);
  try {
    return await new Search(pool, request, options, dispatcher).run();
  } finally {
    dispatcher.free();
  }
}

class Search {
  readonly #pool: Pool;
  readonly #request: SolveRequest;
  readonly #options: SpreadOptions;
  readonly #dispatcher: Dispatcher;
  readonly #tells: (((message: Uint8Array) => void) | undefined)[] = [];
  readonly #lanes: Span[][];
  readonly #ended = new AbortController();
  #ending: SpreadEnding | undefined;
  #error: Error | undefined;
  #startedAt = performance.now();
  #joined = 0;

  constructor(pool: Pool, request: SolveRequest, options: SpreadOptions, dispatcher: Dispatcher) {
    [this.#pool, this.#request, this.#options, this.#dispatcher] = [
      pool,
      request,
      options,
      dispatcher,
    ];
    this.#lanes = Array.from({ length: options.workers }, () => []);
  }

  async run(): Promise<SpreadEnding> {
    const { signal, timeout = Infinity, head } = this.#options;
    const stop = (): void => this.#end({ reason: "stopped" });
    const timers = [
      setInterval(() => this.#guard(() => this.#show()), PROGRESS_MS),
      setTimeout(
        () => this.#end({ reason: "timeout" }),
        Math.min(LONGEST_TIMER_MS, 1000 * (timeout - head)),
      ),
    ];
    signal?.addEventListener("abort", stop);
    if (signal?.aborted) stop();
    const causes = await Promise.all(this.#lanes.map((_, worker) => this.#staff(worker)));
    timers.forEach(clearTimeout);
    signal?.removeEventListener("abort", stop);
    if (this.#error) throw this.#error;
    return this.#ending ?? { ...this.#progress(), reason: "crashed", cause: causes[0] };
  }

  /** Keeps a worker in a seat until the search ends. Returns why it gave up, if it did. */
  async #staff(worker: number): Promise<string | undefined> {
    let cause: string | undefined;
    for (let deaths = 0; deaths <= MOST_DEATHS && !this.#ended.signal.aborted; deaths++) {
      const job = {
        kind: "crew",
        request: this.#request,
        signal: this.#ended.signal,
        patience: this.#options.patience,
        isExtra: worker >= this.#pool.size,
        onStart: (tell: (message: Uint8Array) => void) => (this.#tells[worker] = tell),
        onUpdate: (update: CrewUpdate) => this.#hear(worker, update),
      } as const;
      ({ cause } = await this.#pool.run(job).catch((error: unknown): Ending<"crew"> => {
        // A worker that could not start is one more death. A refusal would meet every worker.
        if (error instanceof SatlabError && error.kind === "internal")
          return { cause: error.message };
        this.#fail(error);
        return {};
      }));
      this.#update(() => {
        const span = this.#lanes[worker]?.at(-1);
        if (span && span.to === undefined) span.isLost = true;
        this.#dispatcher.lose(worker);
      });
    }
    return cause;
  }

  #hear(worker: number, update: CrewUpdate): void {
    if (update.type === "report")
      this.#update(() => this.#dispatcher.receive(worker, update.report));
    if (update.type !== "joined") return;
    this.#update(() => {
      this.#dispatcher.join(worker);
      if (++this.#joined === this.#lanes.length && this.#options.onSight)
        this.#startedAt = performance.now();
    });
  }

  /** Tells the coordinator something, then sends what it has to say. */
  #update(tell: () => void): void {
    if (this.#ended.signal.aborted) return;
    tell();
    const conclusion = this.#dispatcher.conclusion();
    if (conclusion) {
      this.#end({ conclusion });
      return;
    }
    this.#trackLanes();
    // For a picture, all start together; otherwise the first to be ready would do a small search alone.
    if (this.#options.onSight && this.#joined < this.#lanes.length) return;
    for (const [worker, order] of this.#dispatcher.orders() as [number, Uint8Array][])
      this.#tells[worker]?.(order);
    this.#trackLanes();
  }

  #trackLanes(): void {
    if (!this.#options.onSight) return;
    const now = performance.now() - this.#startedAt;
    this.#lanes.forEach((spans, worker) => {
      const activity = this.#ended.signal.aborted ? undefined : this.#dispatcher.activity(worker);
      const open = spans.at(-1)?.to === undefined ? spans.at(-1) : undefined;
      if (open?.activity === activity) return;
      if (open) open.to = now;
      if (activity) spans.push({ activity, from: now });
    });
  }

  #end(how: Omit<SpreadEnding, keyof Progress>): void {
    if (this.#ended.signal.aborted) return;
    this.#ending = { ...this.#progress(), ...how };
    this.#ended.abort();
    this.#trackLanes();
    this.#guard(() => this.#options.onSight?.(this.#sight()));
  }

  #fail(error: unknown): void {
    this.#error ??= toError(error);
    this.#ended.abort();
  }

  /** An error in the caller's callback ends the search, and is the caller's again. */
  #guard(call: () => void): void {
    try {
      call();
    } catch (error) {
      this.#fail(error);
    }
  }

  #show(): void {
    if (this.#ended.signal.aborted) return;
    this.#options.onSight?.(this.#sight());
    this.#options.onProgress?.(this.#progress());
  }

  #sight(): Sight {
    return {
      ...(this.#dispatcher.picture() as Picture),
      lanes: structuredClone(this.#lanes),
      now: performance.now() - this.#startedAt,
    };
  }

  #progress(): Progress {
    const { counters, share } = this.#dispatcher.progress() as CoreProgress;
    const seconds =
      Math.round(1e6 * this.#options.head + 1000 * (performance.now() - this.#startedAt)) / 1e6;
    return { stats: { seconds, ...Object.fromEntries(counters) }, share };
  }
}
