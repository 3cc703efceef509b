/**
 * `auto` on several cores: once a search proves long, differently configured solvers join it, and
 * the first to finish answers. This only starts them, and carries learnt clauses between them.
 */

import type { Pool } from "./pool.js";
import type { SolveRequest, SolveUpdate } from "./protocol.js";
import type { Ending, Job } from "./runner.js";
import { concatenate } from "./streams.js";

/** A search that ends sooner starts no other worker. */
const ALONE_SECONDS = 0.15;
/** Nor does one that is slow only because its input is large. */
const ALONE_CONFLICTS = 1000;

const MOST_MEMBERS = 8;
/** Each member holds the whole problem, so a long text gets fewer. */
const MOST_TEXT_IN_ALL = 100e6;

export class Portfolio {
  /** Aborts when another member has the answer, or when the race is called off. */
  readonly #ended = new AbortController();
  #winner: Ending<"solve"> | undefined;
  readonly #pool: Pool;
  readonly #request: SolveRequest;
  readonly #patience: number;
  /** For each member that is in the race, the clauses that it has not been sent yet. */
  readonly #unsent: (Uint8Array[] | undefined)[];
  #hasStarted = false;

  static sizeFor(text: string, workers: number): number {
    return Math.min(workers, MOST_MEMBERS, Math.floor(MOST_TEXT_IN_ALL / (text.length + 1)));
  }

  constructor(pool: Pool, request: SolveRequest, size: number, patience: number) {
    this.#pool = pool;
    this.#request = request;
    this.#patience = patience;
    this.#unsent = Array.from({ length: size }, () => []);
  }

  /** Runs `job` as member 0. The race ends with it, and its updates must go through `exchange`. */
  async lead(job: Job<"solve">): Promise<Ending<"solve">> {
    const startedAt = performance.now();
    const signal = AbortSignal.any([this.#ended.signal, ...(job.signal ? [job.signal] : [])]);
    try {
      const own = await this.#pool.run({ ...job, request: { ...job.request, member: 0 }, signal });
      const won = this.#winner?.reply;
      if (!won) return own;
      const seconds = own.reply?.stats.seconds ?? Math.round(performance.now() - startedAt) / 1000;
      return { reply: { ...won, stats: { ...won.stats, seconds } } };
    } finally {
      this.#ended.abort();
    }
  }

  /** Takes the clauses in a member's update, and returns those that wait for it. */
  exchange(
    member: number,
    { news: { clauses }, progress }: SolveUpdate & { type: "progress" },
  ): Uint8Array {
    if (clauses) this.#unsent.forEach((unsent, other) => other !== member && unsent?.push(clauses));
    const { seconds, conflicts = 0 } = progress.stats;
    if (seconds >= ALONE_SECONDS && conflicts > ALONE_CONFLICTS) this.#start();

    const pieces = this.#unsent[member]?.splice(0) ?? [];
    return concatenate(pieces);
  }

  #start(): void {
    if (this.#hasStarted) return;
    this.#hasStarted = true;
    for (let member = 1; member < this.#unsent.length; member++) void this.#run(member);
  }

  /** A member that fails or dies only leaves the race. */
  async #run(member: number): Promise<void> {
    let tell: ((message: Uint8Array) => void) | undefined;
    const [ending] = await Promise.allSettled([
      this.#pool.run({
        kind: "solve",
        request: { ...this.#request, member },
        isExtra: true,
        signal: this.#ended.signal,
        patience: this.#patience,
        onStart: (given) => (tell = given),
        onUpdate: (update) => update.type === "progress" && tell?.(this.exchange(member, update)),
      }),
    ]);
    this.#unsent[member] = undefined;
    if (ending.status === "rejected" || (ending.value.reply?.status ?? "unknown") === "unknown")
      return;
    this.#winner ??= ending.value;
    this.#ended.abort();
  }
}
