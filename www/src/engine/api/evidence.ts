/** What backs a result up: the constraints to blame, and a proof. */

import { namer } from "../common/assignments.js";
import type { Assembly, Assignments, Constraint, ProofVerdict, Sheet } from "../common/core.js";
import { CrashError, describe } from "../common/errors.js";
import type { ReadRequest } from "../worker/protocol.js";
import type { PackedResult } from "./collector.js";
import { type Engine, silenceLimitFor } from "./engine.js";
import type { RunOptions } from "./options.js";
import type { Progress, StopOptions } from "./types.js";

export interface Conflict {
  constraints: Constraint[];
  /** False if the search was cut short. They conflict all the same. */
  isMinimal: boolean;
  /** False for premises that can all hold, and that imply the conclusion. */
  isContradiction: boolean;
  /** In a model: the unknowns that each constraint is about. */
  unknowns?: number[][];
}

export interface Watching extends StopOptions {
  onUpdate?: (progress: Progress) => void;
}

export class Evidence {
  readonly #engine: Engine;
  readonly #result: PackedResult;
  readonly #request: ReadRequest & Pick<PackedResult, "task">;

  constructor(engine: Engine, text: string, result: PackedResult) {
    this.#engine = engine;
    this.#result = result;
    this.#request = {
      text,
      format: result.format,
      set: result.set,
      task: result.task === "valid" ? "valid" : "sat",
    };
  }

  get isProvable(): boolean {
    return this.#result.status === "unsat" || this.#result.status === "valid";
  }

  /** Whether a proof refutes the input as it stands, and not clauses made from it. */
  get refutesInput(): boolean {
    return this.#request.format === "cnf" && this.#request.task === "sat";
  }

  async broken(): Promise<Constraint[]> {
    const constraints = this.#result.broken ?? [];
    return constraints.length > 0
      ? this.#engine.ask("locate", { ...this.#request, constraints })
      : [];
  }

  /**
   * The constraints that conflict, or the premises that a valid argument needs. `undefined` if it is
   * cut short before it has found any.
   */
  async conflict(watching: Watching): Promise<Conflict | undefined> {
    const silenceLimit = silenceLimitFor(this.#request.text);
    const { reply } = await this.#engine.askUntilStopped("conflict", this.#request, {
      ...watching,
      silenceLimit,
    });
    return reply?.constraints && { ...reply, constraints: reply.constraints };
  }

  /** `undefined` if it is cut short. It rejects with the kind `limit` if it finds none that is short enough. */
  async refutation(watching: Watching): Promise<Sheet | undefined> {
    const silenceLimit = silenceLimitFor(this.#request.text);
    const options = { ...watching, silenceLimit };
    return (await this.#engine.askUntilStopped("refute", this.#request, options)).reply;
  }

  /** Solves again with clause learning, and says whether the proof is complete. */
  async prove(
    options: Pick<RunOptions, "signal" | "timeout" | "seed" | "onProof" | "onProgress">,
  ): Promise<boolean> {
    const { text, ...reading } = this.#request;
    const run = await this.#engine.run(text, { ...reading, ...options, method: "cdcl" });
    if (run.reason === "crashed") throw new CrashError(run.notices.slice(-1).map(describe));
    return run.isProved;
  }

  refutedClauses(): Promise<string> {
    return this.#engine.ask("refuted", this.#request);
  }

  check(proof: Uint8Array, watching: Watching): Promise<ProofVerdict> {
    return checkProof(this.#engine, this.#request, proof, watching);
  }
}

export async function checkProof(
  engine: Engine,
  request: ReadRequest,
  proof: Uint8Array,
  watching: Watching,
): Promise<ProofVerdict> {
  const silenceLimit = silenceLimitFor(request.text) + proof.length / 1e7;
  const { reply } = await engine.askUntilStopped(
    "check",
    { ...request, proof },
    { ...watching, silenceLimit },
  );
  return reply ?? { status: "unknown", stats: { seconds: watching.timeout ?? 0 } };
}

/** The code that a model stands for, or `undefined` if the formula is not one of register allocation. */
export function assemble(
  engine: Engine,
  formula: string,
  model: Assignments,
): Promise<Assembly | undefined> {
  if (!formula.startsWith("% Register allocation")) return Promise.resolve(undefined);
  const name = namer(model);
  const holding = Array.from(model.values).flatMap((value, index) => (value ? [name(index)] : []));
  return engine.ask("assemble", { formula, holding: holding.join("\n") });
}
