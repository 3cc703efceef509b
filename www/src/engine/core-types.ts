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
  kind: ErrorKind;
}

/** How a text was understood. */
export interface Summary {
  format: string;
  task: Task;
  variables: number;
  constraints: number;
  /** The start of the input, fully bracketed. */
  echo: string;
  notices: Remark[];
}

export interface CoreAnswer {
  status: Status;
  values?: Uint8Array;
}

export interface CoreProgress {
  counters: [name: string, count: number][];
  share?: number;
}
