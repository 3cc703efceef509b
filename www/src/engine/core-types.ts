/** The shapes that crate/wasm hands to JavaScript. */

import type { Place, Status, Task } from "./types.js";

export type ErrorKind =
  /** The input cannot be read. */
  | "syntax"
  /** The input is too large, for satlab or for the method. */
  | "limit"
  /** The input is fine, but the task or this version cannot take it. */
  | "unsupported"
  /** An option is wrong. */
  | "usage"
  /** satlab could not start, or has a bug. */
  | "internal";

/** A message about the input, and where it applies. */
export interface Remark {
  message: string;
  place?: Place | undefined;
}

export interface Failure extends Remark {
  /** `left-out`: the job needs the full edition of the module. */
  kind: ErrorKind | "left-out";
}

/** How a text was understood. */
export interface Summary {
  format: string;
  task: Task;
  variables: number;
  constraints: number;
  /** For QCIR. */
  gates?: number | undefined;
  /** The start of the input, fully bracketed. */
  echo: string;
  /** Of the first variables; empty if they go by their numbers. */
  names: string[];
  notices: Remark[];
}

/** Rows of values, in a form that is cheap to post even with millions of variables. */
export interface Assignments {
  /** One a line; absent if the variables go by their DIMACS numbers. */
  names?: string | undefined;
  rows: number;
  /** Row after row: 0 for false, 1 for true and 2 for either. */
  values: Uint8Array;
}

export interface CoreAnswer {
  status: Status;
  model?: Assignments | undefined;
  models?: Assignments | undefined;
  count?: string | undefined;
  cost?: string | undefined;
  /** The indices of the soft constraints that the model breaks. */
  broken?: number[] | undefined;
  backbone?: Assignments | undefined;
  /** The limit at which the run ended. */
  limit?: string | undefined;
  winner?: string | undefined;
}

/** What a run has found since it was last asked. */
export interface News {
  rows?: Assignments | undefined;
  best?: { model: Assignments; cost: string; broken: number[] } | undefined;
  lowerBound?: string | undefined;
  /** For the other members of a portfolio. */
  clauses?: Uint8Array | undefined;
  proof?: Uint8Array<ArrayBuffer> | undefined;
}

export interface CoreProgress {
  counters: [name: string, count: number][];
  share?: number;
}
