/** The public types of the JavaScript API. */

export type Task = "sat" | "valid" | "count" | "enumerate" | "backbone" | "maxsat" | "qbf";

export type Status =
  "sat" | "unsat" | "valid" | "invalid" | "true" | "false" | "optimal" | "unknown";

/** Why a status is `unknown`. */
export type Reason = "stopped" | "timeout" | "crashed" | "limit";

export interface SolveOptions {
  /** Default: `qbf` for quantified input, `maxsat` for weighted input, otherwise `sat`. */
  task?: Task | undefined;
  /** A name from `catalog()`, or `auto` (the default). */
  method?: string | undefined;
  /** `formula`, `cnf`, `wcnf`, `qdimacs` or `qcir`. Default: told from the content, then from `fileName`. */
  format?: string | undefined;
  fileName?: string | undefined;
  /** The most workers that the run may use, up to 64. Default: one for each core. */
  workers?: number | undefined;
  /** Equal seeds give equal runs. Default: 0. */
  seed?: number | undefined;
  /** For the DNA methods: end the run as soon as its tube is empty. */
  earlyStop?: boolean | undefined;
  /** For the DNA methods: lowers the limit on the strands in one tube. */
  maxStrands?: number | undefined;
  /** For `cofactor`: `variables` (the default) or `clause`. */
  split?: string | undefined;
  /** For `cofactor`: a case with no more variables than this is solved, not split. */
  leafVariables?: number | undefined;
  /** For `enumerate`: the most rows, or `Infinity`. Default: 65,536, and fewer if they are very wide. */
  limit?: number | undefined;
  /** For `enumerate`: a row leaves out each variable that no longer matters to it. */
  dontCares?: boolean | undefined;
  /** For `enumerate`: gets each row as it is found. The result then has no `models`. */
  onModel?: ((model: Record<string, boolean>) => void) | undefined;
  /** If the answer is `unsat`, adds a minimal `conflict`. */
  conflict?: boolean | undefined;
  /** If the answer is `unsat` or `valid`, adds a `proof`. */
  proof?: boolean | undefined;
  /** In seconds. A run that takes longer resolves with the status `unknown`. */
  timeout?: number | undefined;
  /** Stops the run, which then resolves with the status `unknown`. */
  signal?: AbortSignal | undefined;
  /** Called about ten times a second. */
  onProgress?: ((progress: Progress) => void) | undefined;
}

export interface Stats {
  /** Reading plus solving, without start-up. */
  seconds: number;
  /** The method's counters, such as `conflicts`. */
  [counter: string]: number;
}

export interface Progress {
  stats: Stats;
  /** From 0 to 1, for methods that know where their search ends. */
  share?: number | undefined;
  /** For `maxsat`: the cost of the best model so far, in decimal. */
  cost?: string | undefined;
  /** For `maxsat`: no model costs less than this. */
  lowerBound?: string | undefined;
}

export interface Result {
  task: Task;
  /** The method that ran, with `auto` filled in. */
  method: string;
  status: Status;
  reason?: Reason;
  /**
   * The model for `sat` and `optimal`, the counterexample for `invalid`, or the best so far of an
   * unfinished `maxsat`: all checked against the input. For `qbf`, the first player's winning move.
   */
  model?: Record<string, boolean>;
  /** For `enumerate`: the models, over the projection's variables if there is one. */
  models?: Record<string, boolean>[];
  /** For `boards`: which search won, `join`, `ledger` or `random`. */
  winner?: string;
  /** For `backbone`: the variables that have the same value in every model. */
  backbone?: Record<string, boolean>;
  /** For `count`, and for `enumerate` if the list is complete. In decimal, as it may be huge. */
  count?: string;
  /** For `maxsat`: the weight that the model breaks, in decimal. */
  cost?: string;
  /** For an unfinished `maxsat`: no model costs less than this. */
  lowerBound?: string;
  /** For `maxsat`: the soft constraints that the model breaks. */
  broken?: Constraint[];
  /** Hard constraints that cannot all hold, but can if any one is dropped. */
  conflict?: Constraint[];
  proof?: Proof;
  notices: string[];
  stats: Stats;
}

/** A constraint or clause of the input. */
export interface Constraint extends Place {
  /** Its position among all of them, from 0. */
  index: number;
}

export interface Proof {
  /** In DRAT. */
  drat: string;
  /** The clauses that it refutes, in DIMACS. Absent if those are the input itself. */
  clauses?: string;
}

export type ReadOptions = Pick<SolveOptions, "task" | "format" | "fileName">;
export type StopOptions = Pick<SolveOptions, "signal" | "timeout">;

export interface ProofVerdict {
  /** `unknown` if the check was stopped. */
  status: "verified" | "rejected" | "unknown";
  /** Why it is rejected. */
  flaw?: string;
  stats: Stats;
}

export interface ConvertOptions extends ReadOptions {
  /** A name from the `targets` of `catalog()`. */
  to: string;
  /** For a result in the formula language. Default: `ascii`. */
  notation?: "ascii" | "unicode" | "latex" | undefined;
  /** For a form made of clauses: writes DIMACS (or QDIMACS or WCNF), with the names in comments. */
  dimacs?: boolean | undefined;
}

/** What a conversion has in common with its input. */
export type Keeps = "equivalence" | "count" | "satisfiability" | "duality" | "optimum";

export interface Comparison {
  status: "equivalent" | "different" | "unknown";
  /** Values under which just one of the two holds. Checked against both. */
  counterexample?: Record<string, boolean>;
  /** Which one. */
  holds?: "first" | "second";
}

export interface Conversion {
  text: string;
  /** For a form. A file format keeps every answer. */
  keeps?: Keeps | undefined;
  notices: string[];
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

/** A row of the method table. */
export interface Method {
  name: string;
  title: string;
  summary: string;
  tasks: Task[];
  /** Those that it spreads over workers. */
  parallelTasks: Task[];
  maxVariables?: number | undefined;
  /** The only kind of input that it takes, if it is for an easy case. */
  shape?: string | undefined;
}

export interface Catalog {
  tasks: Task[];
  formats: string[];
  /** What `convert` can write. */
  targets: string[];
  methods: Method[];
}

/** A stretch of the input. */
export interface Place {
  /** From 1. */
  line: number;
  /** From 1, in Unicode code points. */
  column: number;
  /** Offsets in UTF-16 code units, as JavaScript's strings count. */
  from: number;
  to: number;
}
