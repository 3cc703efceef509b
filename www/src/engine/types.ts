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
  /** `formula` or `cnf`. Default: told from the content, then from `fileName`. */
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
}

export interface Result {
  task: Task;
  /** The method that ran, with `auto` filled in. */
  method: string;
  status: Status;
  reason?: Reason;
  /** The model for `sat` and `optimal`, the counterexample for `invalid`. Checked against the input. */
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
  notices: string[];
  stats: Stats;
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
}

export interface Catalog {
  tasks: Task[];
  formats: string[];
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
