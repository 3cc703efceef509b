/** Workers, started when a job needs one and kept for the next. They share one compiled module. */

import { once } from "./once.js";
import type { JobKind, Platform } from "./protocol.js";
import { type Ending, type Job, Runner } from "./runner.js";

/** Even on one core, a long run must not hold up a short one. */
const LEAST_SIZE = 4;

export class Pool {
  readonly #platform: Platform;
  readonly #compile = once(() => this.#platform.compile());
  #idle: Runner[] = [];
  #vacancies: number;
  /** In order of arrival. */
  readonly #waiting = new Set<() => void>();

  constructor(platform: Platform) {
    this.#platform = platform;
    this.#vacancies = Math.max(LEAST_SIZE, platform.cores);
  }

  async run<Kind extends JobKind>(job: Job<Kind>): Promise<Ending<Kind>> {
    if (!(await this.#enter(job.signal))) return { reason: "stopped" };
    let runner: Runner | undefined;
    try {
      this.#idle = this.#idle.filter(({ isAlive }) => isAlive);
      runner = this.#idle.pop() ?? new Runner(this.#platform, this.#compile());
      return await runner.run(job);
    } finally {
      if (runner?.isAlive) this.#idle.push(runner);
      this.#leave();
    }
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
