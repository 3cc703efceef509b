/**
 * One search on many workers. The core's coordinator decides who does what; this only carries its
 * messages, and replaces workers that die.
 */

import type { Picture, WorkProgress } from "../common/core.js";
import { SatlabError, toError } from "../common/errors.js";
import { Coordinator } from "../generated/satlab.js";
import { PROGRESS_MS } from "../worker/protocol.js";
import type { SearchUpdate, SolveRequest } from "../worker/solve-jobs.js";
import { startOnHost } from "./host-module.js";
import { Pool } from "./pool.js";
import { Race } from "./race.js";
import { type JobExit, LONGEST_TIMER_MS, type Reason } from "./runner.js";

/** A job that kills each worker that takes it, as by running out of memory, must not do so for ever. */
const MOST_DEATHS = 3;

/** A stretch of work on a worker's lane, in milliseconds from the start. */
export interface Span {
  activity: string;
  from: number;
  to?: number;
  /** The worker died, and the job was handed out again. */
  isLost?: boolean;
}

/** What there is to see of a parallel search, with who did what when. */
export interface TimedPicture extends Picture {
  lanes: Span[][];
  now: number;
}

export interface SpreadOptions {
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
  for (let tries = 0; merged && tries < 2 && (tries === 0 || exit.reason === "crashed"); tries++) {
    const check = { kind: "solve", request: { ...request, merged }, signal, silenceLimit } as const;
    exit = await new Race(pool, check, 1).run();
    exit.crashes?.forEach((cause) => search.crashes.add(cause));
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
  readonly #tells: (((message: Uint8Array) => void) | undefined)[] = [];
  readonly #lanes: Span[][];
  readonly #ended = new AbortController();
  #exit: SearchExit | undefined;
  #error: Error | undefined;
  #startedAt = performance.now();
  #joined = 0;

  constructor(pool: Pool, request: SolveRequest, options: SpreadOptions, coordinator: Coordinator) {
    [this.#pool, this.#request, this.#options, this.#coordinator] = [
      pool,
      request,
      options,
      coordinator,
    ];
    this.#lanes = Array.from({ length: options.workers }, () => []);
  }

  async run(): Promise<SearchExit> {
    const { signal, timeout = Infinity, elapsed } = this.#options;
    const stop = (): void => this.#end({ reason: "stopped" });
    const timers = [
      setInterval(() => this.#guard(() => this.#show()), PROGRESS_MS),
      setTimeout(
        () => this.#end({ reason: "timeout" }),
        Math.min(LONGEST_TIMER_MS, 1000 * (timeout - elapsed)),
      ),
    ];
    signal?.addEventListener("abort", stop);
    if (signal?.aborted) stop();
    await Promise.all(this.#lanes.map((_, worker) => this.#keepWorker(worker)));
    timers.forEach(clearTimeout);
    signal?.removeEventListener("abort", stop);
    if (this.#error) throw this.#error;
    return this.#exit ?? { progress: this.#progress(), reason: "crashed" };
  }

  /** Keeps a worker in a seat until the search ends. */
  async #keepWorker(worker: number): Promise<void> {
    for (let deaths = 0; deaths <= MOST_DEATHS && !this.#ended.signal.aborted; deaths++) {
      const job = {
        kind: "search",
        request: this.#request,
        signal: this.#ended.signal,
        silenceLimit: this.#options.silenceLimit,
        isExtra: worker >= this.#pool.size,
        onStart: (tell: (message: Uint8Array) => void) => (this.#tells[worker] = tell),
        onUpdate: (update: SearchUpdate) => this.#hear(worker, update),
      } as const;
      const { crashes } = await this.#pool.run(job).catch((error: unknown): JobExit<"search"> => {
        // A worker that could not start is one more death. A refusal would meet every worker.
        if (error instanceof SatlabError && error.kind === "internal")
          return { crashes: [error.message] };
        this.#fail(error);
        return {};
      });
      crashes?.forEach((cause) => this.crashes.add(cause));
      this.#update(() => {
        const span = this.#lanes[worker]?.at(-1);
        if (span && span.to === undefined) span.isLost = true;
        this.#coordinator.lose(worker);
      });
    }
  }

  #hear(worker: number, update: SearchUpdate): void {
    if (update.type === "report")
      this.#update(() => this.#coordinator.receive(worker, update.report));
    if (update.type !== "joined") return;
    this.#update(() => {
      this.#coordinator.join(worker);
      if (++this.#joined === this.#lanes.length && this.#options.onPicture)
        this.#startedAt = performance.now();
    });
  }

  /** Tells the coordinator something, then sends what it has to say. */
  #update(tell: () => void): void {
    if (this.#ended.signal.aborted) return;
    tell();
    const merged = this.#coordinator.merged();
    if (merged) {
      this.#end({ merged });
      return;
    }
    this.#trackLanes();
    // For a picture, all start together; otherwise the first to be ready would do a small search alone.
    if (this.#options.onPicture && this.#joined < this.#lanes.length) return;
    for (const { worker, message } of this.#coordinator.orders()) this.#tells[worker]?.(message);
    this.#trackLanes();
  }

  #trackLanes(): void {
    if (!this.#options.onPicture) return;
    const now = performance.now() - this.#startedAt;
    this.#lanes.forEach((spans, worker) => {
      const activity = this.#ended.signal.aborted ? undefined : this.#coordinator.activity(worker);
      const open = spans.at(-1)?.to === undefined ? spans.at(-1) : undefined;
      if (open?.activity === activity) return;
      if (open) open.to = now;
      if (activity) spans.push({ activity, from: now });
    });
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
    this.#options.onPicture?.(this.#picture());
    this.#options.onProgress?.(this.#progress());
  }

  #picture(): TimedPicture {
    return {
      ...this.#coordinator.picture(),
      lanes: structuredClone(this.#lanes),
      now: performance.now() - this.#startedAt,
    };
  }

  #progress(): WorkProgress {
    const { stats, share } = this.#coordinator.progress();
    const ms = 1000 * this.#options.elapsed + performance.now() - this.#startedAt;
    return { stats: { ...stats, seconds: Math.round(1000 * ms) / 1e6 }, share };
  }
}
