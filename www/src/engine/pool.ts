/** Workers, started when a job needs one and kept for the next. They share one compiled module. */

import { once } from "./once.js";
import type { CompiledModule, Edition, JobKind, Platform } from "./protocol.js";
import { type Ending, type Job, Runner } from "./runner.js";

/** Even on one core, a long run must not hold up a short one. */
const LEAST_SIZE = 4;

export class Pool {
  readonly size: number;
  readonly #platform: Platform;
  readonly #modules = { starter: this.#compiler("starter"), full: this.#compiler("full") };
  /** Once the full edition has served a job, it serves them all. */
  #edition: Edition;
  readonly #idle: Record<Edition, Runner[]> = { starter: [], full: [] };
  #vacancies: number;
  /** In order of arrival. */
  readonly #waiting = new Set<() => void>();

  constructor(platform: Platform) {
    this.#platform = platform;
    this.#edition = platform.edition;
    this.#vacancies = this.size = Math.max(LEAST_SIZE, platform.cores);
  }

  async run<Kind extends JobKind>(job: Job<Kind>): Promise<Ending<Kind>> {
    if (!job.isExtra && !(await this.#enter(job.signal))) return { reason: "stopped" };
    try {
      const ending = await this.#runOn(this.#edition, job);
      if (!ending.isLeftOut) return ending;
      const retried = await this.#runOn("full", job);
      this.#keepToFull();
      return retried;
    } finally {
      if (!job.isExtra) this.#leave();
    }
  }

  /** The full module, which from now on serves every job. */
  async upgrade(): Promise<CompiledModule> {
    const compiled = await this.#modules.full();
    this.#keepToFull();
    return compiled;
  }

  #keepToFull(): void {
    this.#edition = "full";
    this.#idle.starter.splice(0).forEach((runner) => runner.retire());
  }

  async #runOn<Kind extends JobKind>(edition: Edition, job: Job<Kind>): Promise<Ending<Kind>> {
    this.#idle[edition] = this.#idle[edition].filter(({ isAlive }) => isAlive);
    const runner =
      this.#idle[edition].pop() ?? new Runner(this.#platform, this.#modules[edition]());
    try {
      return await runner.run(job);
    } finally {
      if (this.#idle[edition].length < 2 * this.size) this.#idle[edition].push(runner);
      else runner.retire();
    }
  }

  #compiler(edition: Edition): () => Promise<CompiledModule> {
    return once(async () => ({ edition, module: await this.#platform.compile(edition) }));
  }

  /** Waits for a vacancy. False if the job is stopped first. */
  async #enter(signal: AbortSignal | undefined): Promise<boolean> {
    if (signal?.aborted) return false;
    if (this.#vacancies > 0) {
      this.#vacancies--;
      return true;
    }
    return new Promise((resolve) => {
      const settle = (): void => {
        this.#waiting.delete(settle);
        signal?.removeEventListener("abort", settle);
        resolve(!signal?.aborted);
      };
      this.#waiting.add(settle);
      signal?.addEventListener("abort", settle);
    });
  }

  #leave(): void {
    const [next] = this.#waiting;
    if (next) next();
    else this.#vacancies++;
  }
}
