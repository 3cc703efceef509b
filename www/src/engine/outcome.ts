/** Puts a run's outcome together from what its worker sends, so that a stop or a crash loses none of it. */

import type { CoreAnswer, News, Remark } from "./core-types.js";
import { crashMessage } from "./errors.js";
import { joinRows } from "./model.js";
import type { RunOptions } from "./options.js";
import type { Portfolio } from "./portfolio.js";
import type { SolveUpdate } from "./protocol.js";
import type { Ending } from "./runner.js";
import type { Result, Stats, Task } from "./types.js";

/** What a run can have before it ends. */
export interface Found extends Pick<CoreAnswer, "model" | "models" | "cost" | "broken"> {
  lowerBound?: string | undefined;
}

/** A result whose models are still packed, and whose notices still know their places. */
export interface Outcome
  extends CoreAnswer, Found, Pick<Result, "task" | "method" | "reason" | "stats"> {
  notices: Remark[];
  /** What the text was read as. */
  format: string | undefined;
  /** Whether the run wrote a proof. */
  isProved: boolean;
}

export class Gatherer {
  readonly #options: RunOptions;
  readonly #portfolio: Portfolio | undefined;
  readonly #startedAt = performance.now();
  #task: Task;
  #method: string;
  #format: string | undefined;
  #notices: Remark[] = [];
  #stats: Stats | undefined;
  #found: Found = {};
  #isProving = false;
  #tell: ((message: Uint8Array) => void) | undefined;

  constructor(options: RunOptions, portfolio: Portfolio | undefined) {
    this.#portfolio = portfolio;
    this.#options = options;
    this.#task = options.task ?? "sat";
    this.#method = options.method ?? "auto";
  }

  readonly onStart = (tell: (message: Uint8Array) => void): void => {
    this.#tell = tell;
  };

  readonly onUpdate = (update: SolveUpdate): void => {
    if (update.type === "read") {
      ({ task: this.#task, format: this.#format, notices: this.#notices } = update.summary);
      this.#options.onRead?.(update.summary);
    } else if (update.type === "started") {
      ({ method: this.#method, isProving: this.#isProving } = update);
    } else {
      this.#stats = update.progress.stats;
      this.#take(update.news);
      const { cost, lowerBound } = this.#found;
      this.#options.onFound?.(this.#found);
      this.#options.onProgress?.({ ...update.progress, ...(cost && { cost, lowerBound }) });
      const clauses = this.#canRace() ? this.#portfolio?.exchange(0, update) : undefined;
      this.#tell?.(clauses ?? new Uint8Array());
    }
  };

  /** A proof must come from one solver, and the other tasks report as they go. */
  #canRace(): boolean {
    return (this.#task === "sat" || this.#task === "valid") && !this.#isProving;
  }

  #take({ rows, best, lowerBound, proof }: News): void {
    const { onRows, onProof } = this.#options;
    if (proof) onProof?.(proof);
    if (rows) onRows?.(rows);
    const models = rows && !onRows ? joinRows(this.#found.models, rows) : this.#found.models;
    this.#found = { ...this.#found, ...best, models, lowerBound };
  }

  outcome({ reply, reason, cause }: Ending<"solve">): Outcome {
    if (reply?.news) this.#take(reply.news);
    const crash = cause === undefined ? [] : [crashMessage(cause)];
    const messages = [...(reply?.notices ?? []), ...crash, ...(reply?.limit ? [reply.limit] : [])];
    const status = reply?.status ?? "unknown";
    const why = reply?.limit ? "limit" : reason;
    const seconds = Math.round(performance.now() - this.#startedAt) / 1000;
    const found = reply && status !== "unknown" ? reply : this.#found;
    return {
      task: this.#task,
      method: this.#method,
      format: this.#format,
      status,
      ...(status === "unknown" && why && { reason: why }),
      model: found.model,
      models: reply?.models ? joinRows(this.#found.models, reply.models) : this.#found.models,
      cost: found.cost,
      broken: found.broken,
      lowerBound: status === "unknown" ? this.#found.lowerBound : undefined,
      count: reply?.count,
      backbone: reply?.backbone,
      winner: reply?.winner,
      isProved: this.#isProving && (status === "unsat" || status === "valid"),
      notices: [...this.#notices, ...messages.map((message) => ({ message }))],
      stats: reply?.stats ?? { ...this.#stats, seconds },
    };
  }
}
