/** Puts a run's result together from what its worker sends, so that a stop or a crash loses none of it. */

import { joinRows } from "../common/assignments.js";
import type {
  Answer,
  Figure,
  Notice,
  RunPlan,
  RunReport,
  Stats,
  Status,
  Suggestion,
  Summary,
} from "../common/core.js";
import type { JobExit } from "../pool/runner.js";
import type { SolveUpdate } from "../worker/solve-jobs.js";
import type { RunOptions } from "./options.js";
import type { Result } from "./types.js";

/** What a run has so far. */
export interface PartialAnswer extends Partial<Answer> {
  lowerBound?: string | undefined;
  objectiveBound?: string | undefined;
}

/** A result whose models are still packed, and whose notices still know their places. */
export interface PackedResult
  extends PartialAnswer, Pick<Result, "task" | "method" | "reason" | "seed" | "stats"> {
  status: Status;
  notices: Notice[];
  suggestions: Suggestion[];
  /** What the text was read as. */
  format: string | undefined;
  /** The params that were set, as a later request for the same input needs them. */
  set: string | undefined;
  /** For a model. */
  figures: Figure[] | undefined;
  /** Whether the verdict is on an argument. */
  isArgument: boolean;
  /** Whether the run wrote a proof. */
  isProved: boolean;
}

export class Collector {
  readonly #options: RunOptions;
  readonly #startedAt = performance.now();
  #summary: Summary | undefined;
  #plan: RunPlan | undefined;
  #stats: Stats | undefined;
  #answer: PartialAnswer = {};

  constructor(options: RunOptions) {
    this.#options = options;
  }

  readonly onUpdate = (update: SolveUpdate): void => {
    if (update.type === "read") {
      this.#summary = update.summary;
      this.#options.onRead?.(update.summary);
    } else if (update.type === "started") {
      this.#plan = update.plan;
    } else {
      const { cost, lowerBound, objective, objectiveBound } = this.#take(update.report);
      this.#options.onPartial?.(this.#answer);
      this.#options.onProgress?.({
        ...update.report.progress,
        ...(cost && { cost, lowerBound }),
        ...(objective && { objective, objectiveBound }),
      });
    }
  };

  #take({ progress, answer, lowerBound, objectiveBound, rows, proof }: RunReport): PartialAnswer {
    const { onRows, onProof } = this.#options;
    if (proof) onProof?.(proof);
    if (rows) onRows?.(rows);
    let { models } = this.#answer;
    for (const more of [onRows ? undefined : rows, answer?.models])
      if (more) models = joinRows(models, more);
    this.#stats = progress.stats;
    return (this.#answer = { ...this.#answer, ...answer, models, lowerBound, objectiveBound });
  }

  result({ reply, reason, crashes = [] }: JobExit<"solve">): PackedResult {
    const { status = "unknown", limit, ...answer } = reply ? this.#take(reply) : this.#answer;
    const messages = [...(reply?.notices ?? []), ...crashes, ...(limit ? [limit] : [])];
    const why = limit ? "limit" : reason;
    const seconds = Math.round(performance.now() - this.#startedAt) / 1000;
    return {
      task: this.#summary?.task ?? this.#options.task ?? "sat",
      method: this.#plan?.method ?? this.#options.method ?? "auto",
      status,
      ...(status === "unknown" && why && { reason: why }),
      ...answer,
      format: this.#summary?.format,
      set: this.#summary?.set,
      figures: this.#summary?.model?.figures,
      isArgument: this.#summary?.premises !== undefined,
      suggestions: this.#summary?.suggestions ?? [],
      isProved: this.#plan?.isProving === true && (status === "unsat" || status === "valid"),
      notices: [...(this.#summary?.notices ?? []), ...messages.map((message) => ({ message }))],
      stats: reply?.progress.stats ?? { ...this.#stats, seconds },
    };
  }
}
