/** The public types of the JavaScript API. */

import type {
  Answer,
  Assignments,
  Constraint,
  Converted,
  Helper,
  ReadOptions,
  RefutationStep,
  SearchOptions,
  Stats,
  Status,
  Suggestion,
  TargetOptions,
  Task,
  Value,
  WorkProgress,
} from "../common/core.js";
import type { Reason } from "../pool/runner.js";
import type { Clauses } from "./clauses.js";

export type {
  Catalog,
  ErrorKind,
  Keeps,
  Marginal,
  Method,
  Place,
  ProofVerdict,
} from "../common/core.js";
export type {
  Clauses,
  Constraint,
  Helper,
  ReadOptions,
  Reason,
  RefutationStep,
  Stats,
  Status,
  Suggestion,
  Task,
  Value,
};

export interface SolveOptions extends ReadOptions, Omit<SearchOptions, "host"> {
  /** The most workers that the run may use, up to 64. Default: one for each core. */
  workers?: number | undefined;
  /**
   * For `enumerate`: gets each row as it is found, and for a model its `values` too. The result then
   * has no `models` or `solutions`.
   */
  onModel?: ((model: Record<string, boolean>, values?: Record<string, Value>) => void) | undefined;
  /** If the answer is `unsat`, adds a minimal `conflict`. */
  conflict?: boolean | undefined;
  /** If the answer is `unsat` or `valid`, adds a `proof`. */
  proof?: boolean | undefined;
  /** If the answer is `unsat` or `valid`, adds a `refutation`, unless that takes over 2,000 steps. */
  refutation?: boolean | undefined;
  /** In seconds. A run that takes longer resolves with the status `unknown`. */
  timeout?: number | undefined;
  /** Stops the run, which then resolves with the status `unknown`. */
  signal?: AbortSignal | undefined;
  /** Called about ten times a second. */
  onProgress?: ((progress: Progress) => void) | undefined;
}

export interface RandomSolveOptions extends Omit<SolveOptions, "seed"> {
  /** `random` draws a fresh seed, which the result names. */
  seed?: number | "random" | undefined;
}

export interface Progress extends WorkProgress {
  /** For `maxsat`: the cost of the best model so far, in decimal. */
  cost?: string | undefined;
  /** For `maxsat`: no model costs less than this. */
  lowerBound?: string | undefined;
  /** The same two for a model's objective, in the user's own sign. */
  objective?: string | undefined;
  objectiveBound?: string | undefined;
}

/** Optional, and with rows of values spelt out. */
type Unpacked<Fields> = {
  [Key in keyof Fields]?: Assignments extends Fields[Key]
    ? Record<string, boolean>
    : NonNullable<Fields[Key]>;
};

export interface Result extends Unpacked<Omit<Answer, "models" | "broken" | "limit" | "tally">> {
  task: Task;
  /** The method that ran, with `auto` filled in. */
  method: string;
  status: Status;
  reason?: Reason;
  /** The seed that was drawn, if `random` was asked for. */
  seed?: number;
  /** For `enumerate`: the models, over the projection's variables if there is one. */
  models?: Record<string, boolean>[];
  /** For an unfinished `maxsat`: no model costs less than this. */
  lowerBound?: string;
  /** The same for a model's objective: none is better than this. */
  objectiveBound?: string;
  /** For a model: its unknowns in `model`, or those that the `backbone` settles. */
  values?: Record<string, Value>;
  /** For `enumerate` on a model: the same for each of the `models`. */
  solutions?: Record<string, Value>[];
  /** For `maxsat`: the soft constraints that the model breaks. */
  broken?: Constraint[];
  /** Hard constraints, or conjuncts of them, that cannot all hold, but can if any one is dropped. */
  conflict?: Constraint[];
  /** For a valid argument: premises that are enough for the conclusion, with none to spare. */
  needed?: Constraint[];
  /** For a valid argument: whether the premises contradict each other. The `needed` ones then do. */
  contradictory?: boolean;
  proof?: Proof;
  /** By resolution: the input clauses, then resolvents, and last the empty clause. It has been checked. */
  refutation?: RefutationStep[];
  /** The variables of the refutation that stand for subformulas too large to multiply out, if any do. */
  helpers?: Helper[];
  notices: string[];
  /** What else the input may mean, likeliest first. Every result of satlab's own has the list. */
  suggestions?: Suggestion[];
  stats: Stats;
}

export interface Proof {
  /** In DRAT. */
  drat: string;
  /** The clauses that it refutes, in DIMACS. Absent if those are the input itself. */
  clauses?: string;
}

export type StopOptions = Pick<SolveOptions, "signal" | "timeout">;

export interface ConvertOptions extends ReadOptions, TargetOptions {}

export interface Comparison {
  status: "equivalent" | "different" | "unknown";
  /** Values under which just one of the two holds. Checked against both. */
  counterexample?: Record<string, boolean>;
  /** For two models: the same, as values of their unknowns. */
  values?: Record<string, Value>;
  /** Which one. */
  holds?: "first" | "second";
}

export interface Conversion extends Converted {
  notices: string[];
  /** What else the input may mean, if anything. */
  suggestions?: Suggestion[];
}

export interface Allocation {
  /** The weighted formula that was solved. */
  formula: string;
  /** `optimal`, `unsat` if the registers are too few, or `unknown`. */
  status: Status;
  reason?: Reason;
  /** Assembly code, a line each. With `unknown`, the best so far if there is any. */
  code?: string[];
  /** The cycles that its loads and stores take, in decimal. */
  cost?: string;
}

/** A DIMACS literal, or text: a name, its negation or any formula. */
export type Assumption = number | string;

export interface AssumeOptions<Given extends Assumption = Assumption> extends StopOptions {
  /** What must hold in this call alone. */
  assume?: readonly Given[] | undefined;
}

export interface SolverResult<Given extends Assumption = Assumption> extends Pick<
  Result,
  "model" | "reason" | "notices" | "stats"
> {
  status: "sat" | "unsat" | "unknown";
  /** With `unsat`: assumptions that cannot all hold, as they were given. None if the clauses alone conflict. */
  failed?: Given[];
}

/** It keeps what it has learnt from one call to the next. */
export interface Solver {
  /** Gives the reader's notices. On bad input it throws a `SatlabError`, and adds nothing. */
  add(constraints: Clauses | string): string[];
  /** For all that has been added by now. Calls take turns. */
  solve<Given extends Assumption>(options?: AssumeOptions<Given>): Promise<SolverResult<Given>>;
  /** Stops any search, and frees the worker. */
  close(): void;
}
