/** A sweep and its results. They outlast the view, so that one can look at an instance and come back. */

import type { Engine } from "../../engine/api/engine.js";
import { type Plan, type Row, instancesOf, sweep } from "../../engine/dna/sweep.js";

export class SweepRun extends EventTarget {
  static readonly #latest = new WeakMap<Engine, SweepRun>();

  readonly plan: Plan;
  readonly total: number;
  done = 0;
  isRunning = true;
  /** By instance; some may be missing. */
  readonly #rows: Row[][] = [];
  readonly #stopper = new AbortController();

  /** Starts at once, in place of the engine's last sweep. Throws if the plan is bad. */
  constructor(engine: Engine, plan: Plan, earlyStop: boolean) {
    super();
    const instances = instancesOf(engine, plan);
    [this.plan, this.total] = [plan, instances.length];
    SweepRun.of(engine)?.stop();
    SweepRun.#latest.set(engine, this);
    const onInstance = (rows: Row[], index: number): void => {
      this.#rows[index] = rows;
      this.done++;
      this.dispatchEvent(new Event("change"));
    };
    // Each worker may hold hundreds of megabytes of strands.
    const workers = Math.min(8, engine.cores);
    void sweep(engine, instances, {
      workers,
      earlyStop,
      onInstance,
      signal: this.#stopper.signal,
    }).finally(() => this.stop());
  }

  static of(engine: Engine): SweepRun | undefined {
    return SweepRun.#latest.get(engine);
  }

  get rows(): Row[] {
    return this.#rows.flat();
  }

  stop(): void {
    this.#stopper.abort();
    this.isRunning = false;
    this.dispatchEvent(new Event("change"));
  }
}
