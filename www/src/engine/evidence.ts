/** What backs an outcome up: the constraints to blame, and a proof. */

import type { Assignments } from "./core-types.js";
import { type Engine, patienceFor } from "./engine.js";
import { namer } from "./model.js";
import type { RunOptions } from "./options.js";
import type { Outcome } from "./outcome.js";
import type { Assembly, ReadRequest } from "./protocol.js";
import type { Constraint, Progress, ProofVerdict, StopOptions } from "./types.js";

export interface Conflict {
  constraints: Constraint[];
  /** False if the search was cut short. They conflict all the same. */
  isMinimal: boolean;
}

export interface Watching extends StopOptions {
  onUpdate?: (progress: Progress) => void;
}

export class Evidence {
  readonly #engine: Engine;
  readonly #outcome: Outcome;
  readonly #request: ReadRequest & Pick<Outcome, "task">;

  constructor(engine: Engine, text: string, outcome: Outcome) {
    this.#engine = engine;
    this.#outcome = outcome;
    this.#request = {
      text,
      format: outcome.format,
      task: outcome.task === "valid" ? "valid" : "sat",
    };
  }

  get isProvable(): boolean {
    return this.#outcome.status === "unsat" || this.#outcome.status === "valid";
  }

  /** Whether a proof refutes the input as it stands, and not clauses made from it. */
  get refutesInput(): boolean {
    return this.#request.format === "cnf" && this.#request.task === "sat";
  }

  broken(): Promise<Constraint[]> {
    return this.#locate(this.#outcome.broken ?? []);
  }

  /** `undefined` if it is cut short before it has found any. */
  async conflict(watching: Watching): Promise<Conflict | undefined> {
    const patience = patienceFor(this.#request.text);
    const reply = await this.#engine.askUntilStopped("conflict", this.#request, {
      ...watching,
      patience,
    });
    if (!reply?.constraints) return undefined;
    return { constraints: await this.#locate(reply.constraints), isMinimal: reply.isMinimal };
  }

  /** Solves again with clause learning, and says whether the proof is complete. */
  async prove(
    options: Pick<RunOptions, "signal" | "timeout" | "seed" | "onProof" | "onProgress">,
  ): Promise<boolean> {
    const { text, ...reading } = this.#request;
    return (await this.#engine.run(text, { ...reading, ...options, method: "cdcl" })).isProved;
  }

  refutedClauses(): Promise<string> {
    return this.#engine.ask("refuted", this.#request);
  }

  check(proof: Uint8Array, watching: Watching): Promise<ProofVerdict> {
    return checkProof(this.#engine, this.#request, proof, watching);
  }

  async #locate(constraints: number[]): Promise<Constraint[]> {
    return constraints.length > 0
      ? this.#engine.ask("locate", { ...this.#request, constraints })
      : [];
  }
}

export async function checkProof(
  engine: Engine,
  request: ReadRequest,
  proof: Uint8Array,
  watching: Watching,
): Promise<ProofVerdict> {
  const patience = patienceFor(request.text) + proof.length / 1e7;
  const verdict = await engine.askUntilStopped(
    "check",
    { ...request, proof },
    { ...watching, patience },
  );
  return verdict ?? { status: "unknown", stats: { seconds: watching.timeout ?? 0 } };
}

/** The code that a model stands for, or `null` if the formula is not one of register allocation. */
export function assemble(
  engine: Engine,
  formula: string,
  model: Assignments,
): Promise<Assembly | null> {
  if (!formula.startsWith("% Register allocation")) return Promise.resolve(null);
  const name = namer(model);
  const holding = Array.from(model.values).flatMap((value, index) => (value ? [name(index)] : []));
  return engine.ask("assemble", { formula, holding: holding.join("\n") });
}
