// Spreads one search over many workers, for the methods that can divide their work, such as brute
// force. The core's `Coordinator` runs on this thread and decides who does what. This file carries
// its orders and the workers' reports, which are opaque bytes, and replaces workers that die.

import type { Summary, TimedPicture, WorkProgress } from "../common/core.js";
import { type Reason, SatlabError, toError } from "../common/errors.js";
import { Coordinator } from "../generated/satlab.js";
import { PROGRESS_MS } from "../worker/protocol.js";
import type { SearchUpdate, SolveRequest } from "../worker/solve-jobs.js";
import { startOnHost } from "./host-module.js";
import { Pool } from "./pool.js";
import { Race } from "./race.js";
import { type JobExit, LONGEST_TIMER_MS } from "./runner.js";

/** A worker is replaced only this often, since a lack of memory would kill each new one too. */
const MOST_DEATHS = 3;

export interface SpreadOptions {
  /** How the text was read, which gives a picture its names. */
  summary: Summary | undefined;
  workers: number;
  silenceLimit: number;
  /** The seconds that the run has already taken. */
  elapsed: number;
  signal?: AbortSignal | undefined;
  timeout?: number | undefined;
  onProgress?: ((progress: WorkProgress) => void) | undefined;
  onPicture?: ((picture: TimedPicture) => void) | undefined;
}

interface SearchExit {
  progress: WorkProgress;
  /** What the workers have found together, if the search was completed. */
  merged?: Uint8Array;
  reason?: Reason;
}

/** Searches on many workers, then has one of them check what they found. */
export async function spread(
  pool: Pool,
  request: SolveRequest,
  options: SpreadOptions,
): Promise<JobExit<"solve">> {
  await startOnHost(await pool.module());
  const coordinator = new Coordinator(options.workers);
  const search = new Search(pool, request, options, coordinator);
  const { progress, merged, reason } = await search.run().finally(() => coordinator.free());
  const { signal, silenceLimit } = options;
  let exit: JobExit<"solve"> = { reason };
  // A check that crashes is tried once more.
  for (let tries = 0; merged && tries < 2; tries++) {
    const limits = { signal, silenceLimit, isExtra: true };
    const check = { kind: "solve", request: { ...request, merged }, ...limits } as const;
    exit = await new Race(pool, check, 1).run();
    exit.crashes?.forEach((cause) => search.crashes.add(cause));
    if (exit.reason !== "crashed") break;
  }
  const crashes = Array.from(search.crashes, (cause) => `the search lost a worker: ${cause}`);
  return { reason: exit.reason, reply: { notices: [], ...exit.reply, progress }, crashes };
}

class Search {
  readonly crashes = new Set<string>();
  readonly #pool: Pool;
  readonly #request: SolveRequest;
  readonly #options: SpreadOptions;
  readonly #coordinator: Coordinator;
  /** For each worker, the function that sends it an order. */
  readonly #tells: (((message: Uint8Array) => void) | undefined)[] = [];
  readonly #ended = new AbortController();
  #exit: SearchExit | undefined;
  #error: Error | undefined;
  #startedAt = performance.now();
  #joined = 0;

  constructor(pool: Pool, request: SolveRequest, options: SpreadOptions, coordinator: Coordinator) {
    this.#pool = pool;
    this.#request = request;
    this.#options = options;
    this.#coordinator = coordinator;
  }

  async run(): Promise<SearchExit> {
    const { signal, timeout = Infinity, elapsed, workers } = this.#options;
    const stop = (): void => this.#end({ reason: "stopped" });
    const msLeft = Math.min(LONGEST_TIMER_MS, 1000 * (timeout - elapsed));
    const timers = [
      setInterval(() => this.#guard(() => this.#show()), PROGRESS_MS),
      setTimeout(() => this.#end({ reason: "timeout" }), msLeft),
    ];
    signal?.addEventListener("abort", stop);
    if (signal?.aborted) stop();
    await Promise.all(Array.from({ length: workers }, (_, worker) => this.#keepWorker(worker)));
    timers.forEach(clearTimeout);
    signal?.removeEventListener("abort", stop);
    if (this.#error) throw this.#error;
    return this.#exit ?? { progress: this.#progress(), reason: "crashed" };
  }

  /** Keeps the worker with this index going until the search ends, and replaces it if it dies. */
  async #keepWorker(worker: number): Promise<void> {
    for (let deaths = 0; deaths <= MOST_DEATHS && !this.#ended.signal.aborted; deaths++) {
      const job = {
        kind: "search",
        request: this.#request,
        // Each worker gets a signal of its own, as Node warns of one with over ten listeners.
        signal: AbortSignal.any([this.#ended.signal]),
        silenceLimit: this.#options.silenceLimit,
        isExtra: worker >= this.#pool.size,
        onStart: (tell: (message: Uint8Array) => void) => (this.#tells[worker] = tell),
        onUpdate: (update: SearchUpdate) => this.#hear(worker, update),
      } as const;
      const { crashes } = await this.#pool.run(job).catch((error: unknown): JobExit<"search"> => {
        // A worker that could not start is one more death. Any other error would only be repeated.
        if (error instanceof SatlabError && error.kind === "internal")
          return { crashes: [error.message] };
        this.#fail(error);
        return {};
      });
      crashes?.forEach((cause) => this.crashes.add(cause));
      this.#update(() => this.#coordinator.lose(worker));
    }
  }

  #hear(worker: number, update: SearchUpdate): void {
    if (update.type === "report")
      this.#update(() => this.#coordinator.receive(worker, update.report));
    if (update.type !== "joined") return;
    this.#update(() => {
      this.#coordinator.join(worker);
      if (++this.#joined === this.#options.workers && this.#options.onPicture)
        this.#startedAt = performance.now();
    });
  }

  /**
   * Calls `tell`, which gives the coordinator some news. Then it ends the search if that is
   * complete, and otherwise sends the coordinator's new orders to the workers.
   */
  #update(tell: () => void): void {
    if (this.#ended.signal.aborted) return;
    tell();
    const merged = this.#coordinator.merged();
    if (merged) {
      this.#end({ merged });
      return;
    }
    this.#trackLanes();
    // For a picture all start together, or the first to be ready would do a small search alone.
    if (this.#options.onPicture && this.#joined < this.#options.workers) return;
    for (const { worker, message } of this.#coordinator.orders()) this.#tells[worker]?.(message);
    this.#trackLanes();
  }

  #trackLanes(): void {
    const now = performance.now() - this.#startedAt;
    if (this.#options.onPicture) this.#coordinator.track(now, this.#ended.signal.aborted);
  }

  #end(how: Omit<SearchExit, "progress">): void {
    if (this.#ended.signal.aborted) return;
    this.#exit = { progress: this.#progress(), ...how };
    this.#ended.abort();
    this.#trackLanes();
    this.#guard(() => this.#options.onPicture?.(this.#picture()));
  }

  #fail(error: unknown): void {
    this.#error ??= toError(error);
    this.#ended.abort();
  }

  /** Runs the caller's callback. If that throws, the search ends, and `run` throws the error. */
  #guard(call: () => void): void {
    try {
      call();
    } catch (error) {
      this.#fail(error);
    }
  }

  #show(): void {
    if (this.#ended.signal.aborted) return;
    this.#options.onPicture?.(this.#picture());
    this.#options.onProgress?.(this.#progress());
  }

  #picture(): TimedPicture {
    const { names = [], variables = 0 } = this.#options.summary ?? {};
    return this.#coordinator.picture(performance.now() - this.#startedAt, names, variables);
  }

  #progress(): WorkProgress {
    const { stats, share } = this.#coordinator.progress();
    const ms = 1000 * this.#options.elapsed + performance.now() - this.#startedAt;
    return { stats: { ...stats, seconds: Math.round(1000 * ms) / 1e6 }, share };
  }
}
