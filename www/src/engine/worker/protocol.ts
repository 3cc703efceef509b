/**
 * What a host and its workers say to each other. A worker does one job at a time, and ends each
 * with exactly one of `done`, `stopped`, `failed` and `crashed`, so messages need no job number.
 */

import type { Failure, ReadOptions, Text } from "../common/core.js";

/** How often a search shows its progress. */
export const PROGRESS_MS = 100;

export type ReadRequest = Text & ReadOptions;

/** For a running job: a coordinator's order, or else the receipt for an update, with any clauses. */
export type JobMessage = Uint8Array | Int32Array[];

export type ToWorker =
  | { type: "init"; module: WebAssembly.Module }
  | { type: "start"; kind: string; request: unknown }
  | { type: "tell"; message: JobMessage }
  /** Asks the job to reply with what it has. Ignored if the job has already ended. */
  | { type: "stop" };

export type FromWorker =
  | { type: "ready" }
  | { type: "update"; update: unknown }
  /** The job is still grounding a model. */
  | { type: "grounding" }
  /** It was stopped before it had anything to reply with. */
  | { type: "stopped"; memoryBytes: number }
  | { type: "done"; reply: unknown; memoryBytes: number }
  | { type: "failed"; failure: Failure; memoryBytes: number }
  /** The module's memory can no longer be trusted. The cause is worded for the user. */
  | { type: "crashed"; cause: string };
