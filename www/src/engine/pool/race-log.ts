/** What there is to see of a race. None of it affects the answer. */

import type { RunReport } from "../common/core.js";

/** More marks would run into each other, so every other one is dropped. */
const MOST_PASSES = 120;
const LATEST_CLAUSES = 6;

/** Times are in milliseconds from the start. */
export interface Lane {
  /** Absent if it has not joined. */
  from?: number;
  to?: number;
  fate?: "won" | "stopped" | "lost";
  conflicts: number;
  /** When it passed something on. */
  passes: number[];
  sent: number;
  received: number;
}

export interface RacePicture {
  lanes: Lane[];
  now: number;
  /** In an optimisation, what is passed is the best model. */
  passesModels: boolean;
  latest: { member: number; clause: number[] }[];
}

export class RaceLog {
  readonly #picture: RacePicture;
  readonly #startedAt = performance.now();
  readonly #show: (picture: RacePicture) => void;

  constructor(size: number, passesModels: boolean, show: (picture: RacePicture) => void) {
    const lanes = Array.from({ length: size }, () => ({
      conflicts: 0,
      passes: [],
      sent: 0,
      received: 0,
    }));
    [this.#picture, this.#show] = [{ lanes, now: 0, passesModels, latest: [] }, show];
  }

  join(member: number): void {
    this.#update(member, (lane, now) => (lane.from = member === 0 ? 0 : now));
  }

  /** Its clauses go to the `others`. */
  hear(member: number, { progress, clauses }: RunReport, others: number[]): void {
    this.#update(member, (lane, now) => {
      lane.conflicts = progress.stats.conflicts ?? lane.conflicts;
      if (!clauses || others.length === 0) return;
      const { lanes, passesModels, latest } = this.#picture;
      const count = passesModels ? 1 : clauses.filter((number) => number === 0).length;
      lane.sent += count;
      for (const other of lanes.filter((_, index) => others.includes(index)))
        other.received += count;
      if (lane.passes.push(now) > MOST_PASSES)
        lane.passes = lane.passes.filter((_, index) => index % 2 === 0);
      if (passesModels) return;
      latest.unshift({ member, clause: [...clauses.subarray(0, clauses.indexOf(0))] });
      latest.splice(LATEST_CLAUSES);
    });
  }

  leave(member: number, fate: NonNullable<Lane["fate"]>): void {
    this.#update(
      member,
      (lane, now) => lane.from !== undefined && Object.assign(lane, { to: now, fate }),
    );
  }

  #update(member: number, change: (lane: Lane, now: number) => unknown): void {
    const lane = this.#picture.lanes[member];
    // Never zero, since places are shares of it.
    this.#picture.now = Math.max(0.01, performance.now() - this.#startedAt);
    if (lane) change(lane, this.#picture.now);
    this.#show({ ...this.#picture });
  }
}
